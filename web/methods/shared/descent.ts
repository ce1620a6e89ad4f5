// What the methods that step against a shortest vector share.
import { INK, MUTED, type Shape } from "../../charts/shapes.ts";
import { dot, hullOf, length, minus, stretched, type Vector } from "../../charts/vectors.ts";
import { type Aside, minimisedSlope, origin, type Step, stepArrow } from "./construction.ts";
import { tex } from "./tex.ts";

/** The shortest element (v, a), for the function that is minimised. */
export function shortest(step: Step): { v: number[]; a: number } {
  const { points, g } = step;
  const element = points.shortest ?? minimisedSlope(step);
  return { v: element.slice(0, g.length), a: element[g.length] ?? 0 };
}

/** The line that the step follows. */
export function descentRay(step: Step, reach: number, label = "−γv"): Shape[] {
  const to = minus(step.x, stretched(shortest(step).v, reach));
  return [{ name: "direction", from: step.x, to, style: "dotted", color: INK }, stepArrow(step, label)];
}

function shadow(vertices: Vector[], tip: Vector, label: string): Shape[] {
  return [
    { name: "hypodifferential", corners: hullOf(vertices) },
    ...(vertices.length <= 24 ? vertices : []).map(
      (point): Shape => ({ name: "hypogradient", point, radius: 3 }),
    ),
    { name: "shortest", from: [0, 0], to: tip, style: "arrow", color: INK },
    { name: "shortest-tip", point: tip, label, color: INK, radius: 3.5 },
    origin(2),
  ];
}

/**
 * With two variables the hypodifferential is a solid, shown from above and from the side. The side
 * view is the plane that holds the shortest element, so there too it is the point nearest to 0.
 */
export function views(step: Step): Aside[] {
  const { t, shapes } = step;
  const vertices = shapes.hypodifferential;
  if (!vertices?.length) return [];
  const { v, a } = shortest(step);
  const along = v.length === 1 ? [1] : v.some(Boolean) ? stretched(v, 1) : [1, 0];
  const fromSide = vertices.map((vertex) => [dot(along, vertex), vertex[v.length]]);
  const tip = [dot(along, v), a];
  // Pieces far from active lie very deep, and would make the shortest element a speck.
  const near = fromSide.map((point) => stretched(point, Math.min(length(point), 4 * length(tip))));
  const side: Aside = {
    focus: [[0, 0], tip, ...near],
    name: "side",
    heading: t(v.length === 1 ? "hypodifferential" : "fromSide"),
    shapes: [
      { name: "slice", through: [0, 0], normal: [0, 1], color: MUTED },
      ...shadow(fromSide, tip, "(v, a)"),
    ],
    axes: ["v", "a"],
  };
  if (v.length === 1) return [side];
  const above = shadow(
    vertices.map((vertex) => vertex.slice(0, 2)),
    v,
    "v",
  );
  return [{ name: "above", heading: t("fromAbove"), shapes: above, axes: ["v₁", "v₂"] }, side];
}

/** `length` says how long the step is. */
export const caption = ({ t, numbers, x }: Step, length: string) =>
  `${t("hypodifferentialStep")} ${length} ${x.length === 2 ? t("twoViews") : ""} ${numbers.rescaled ? t("rescaled") : ""}`;

export const shortestRule = ({ result }: Step) =>
  tex`(v, a) = \operatorname{argmin}_{d${result.sense === "maximize" ? "(-f)" : "f"}(x_k)} \|(v, a)\|`;
