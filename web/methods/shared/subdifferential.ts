import { greatest } from "d3-array";
import type { Frame } from "../../../wasm/types.ts";
import { INK, type Shape } from "../../charts/shapes.ts";
import { distance, length, plus, times } from "../../charts/vectors.ts";
import { type Aside, origin, type Step } from "./construction.ts";

export const isKink = (frame: Frame) => (frame.shapes.subdifferential?.length ?? 0) > 1;

/** The subgradient, and at a kink all the others, drawn from x at one scale. */
export function subgradientFan(frame: Frame, reach: number): Shape[] {
  const { x, g } = frame;
  const extremes = isKink(frame) ? frame.shapes.subdifferential : [];
  const scale = reach / (Math.max(...[g, ...extremes].map(length)) || 1);
  const tips = extremes.map((extreme) => plus(x, times(scale, extreme)));
  const tip = plus(x, times(scale, g));
  const arrow: Shape = {
    name: "subgradient",
    from: x,
    to: tip,
    style: "arrow",
    label: "g",
    color: INK,
  };
  if (tips.length === 0) return [arrow];
  const rays = tips.length === 2 ? tips : [];
  const outermost = greatest(tips, (corner) => distance(corner, tip)) ?? x;
  return [
    ...rays.map((to): Shape => ({ name: "extreme-subgradient", from: x, to, style: "dotted", color: INK })),
    { name: "subdifferential", corners: tips, color: INK },
    { name: "subdifferential-name", point: outermost, marker: "none", label: "∂f", color: INK },
    arrow,
  ];
}

/** At a kink: the subdifferential in the space of gradients, with one of its elements. */
export function subdifferentialAside(frame: Frame, t: Step["t"], chosen = frame.g, label = "g"): Aside[] {
  const corners = frame.shapes.subdifferential;
  if (!isKink(frame) || frame.x.length !== 2) return [];
  const shapes: Shape[] = [
    { name: "subdifferential", corners },
    ...corners.map((point): Shape => ({ name: "extreme-subgradient", point, radius: 3.5 })),
    { name: "subgradient", from: [0, 0], to: chosen, style: "arrow", label, color: INK },
    origin(2),
  ];
  return [
    {
      name: "subdifferential",
      heading: t("subdifferential", { k: frame.k }),
      shapes,
      axes: ["g₁", "g₂"],
    },
  ];
}
