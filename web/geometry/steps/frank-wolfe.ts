import { INK, type Shape } from "../../charts/shapes.ts";
import { minus } from "../vectors.ts";
import { type Construction, type Step, stepArrow } from "./construction.ts";
import { arrival, gap, position, scaled, tex } from "./tex.ts";

/** Each kind of step moves along the difference of two points. */
function direction({ x, next, points, numbers, run }: Step) {
  const { vertex = next, awayVertex } = points;
  if (awayVertex && run.settings.variant === "pairwise") {
    return { kind: "pairwiseStep", name: "s_k - v_k", head: vertex, tail: awayVertex } as const;
  }
  if (awayVertex && numbers.awayStep)
    return { kind: "awayStep", name: "x_k - v_k", head: x, tail: awayVertex } as const;
  return { kind: "frankWolfeStep", name: "s_k - x_k", head: vertex, tail: x } as const;
}

/** Two level lines of the linear model: through x, and through the vertex, where it supports the set. */
export function linearModel({ x, g, points, t }: Step): Shape[] {
  const { vertex, gradient: normal = g } = points;
  if (!vertex) return [];
  return [
    { name: "gap", beyond: x, until: vertex, normal },
    { name: "level", through: x, normal, label: t("gap") },
    { name: "support", through: vertex, normal, color: INK, label: t("linearModel") },
  ];
}

export const frankWolfeStep: Construction = {
  caption(step) {
    const { t, run, result } = step;
    if (run.settings.variant === "smoothed") return `${t("smoothedModel")} ${t("frankWolfeStep")}`;
    const gap = result.convex ? t("gapBounds") : "";
    return `${t(direction(step).kind)} ${gap}`;
  },
  rule: (step) => [
    tex`s_k = \operatorname{argmin}_{s \in S} \langle g_k, s \rangle`,
    tex`x_{k+1} = x_k + \gamma_k (${direction(step).name})`,
  ],
  numbers(step) {
    const { head, tail } = direction(step);
    return [arrival(step, `${position(step, step.x)} + ${scaled(step, minus(head, tail))}`), gap(step)];
  },
  shapes(step) {
    const { vertex, awayVertex } = step.points;
    const { head, tail } = direction(step);
    const shapes: Shape[] = [
      ...linearModel(step),
      { name: "segment", from: tail, to: head, style: "dotted", color: INK },
      stepArrow(step),
    ];
    if (vertex) shapes.push({ name: "vertex", point: vertex, label: "s", color: INK });
    if (awayVertex)
      shapes.push({ name: "away-vertex", point: awayVertex, label: "v", color: INK, marker: "hollow" });
    return shapes;
  },
};
