import { INK, type Shape } from "../../charts/shapes.ts";
import { distance, type Vector } from "../vectors.ts";
import type { Construction, Step } from "./construction.ts";
import { arrival, position, projected, scaled, tex } from "./tex.ts";

/** Whether the projection moved the trial point by more than rounding. */
export function leavesSet({ points: { trial }, next, x }: Step): boolean {
  return trial !== undefined && distance(trial, next) > 1e-9 * distance(trial, x);
}

/** The step along the gradient from a point, and the way back to the set. */
export function outAndBack(step: Step, from: Vector, label: string): Shape[] {
  const trial = step.points.trial ?? step.next;
  const out: Shape = { name: "step", from, to: trial, style: "arrow", label };
  if (!leavesSet(step)) return [out];
  return [
    { name: "projection", from: trial, to: step.next, style: "dotted", label: "P", color: INK },
    out,
    { name: "trial", point: trial, color: INK, radius: 3.5 },
  ];
}

export const gradientNumbers = (step: Step) => [
  arrival(step, projected(step, `${position(step, step.x)} - ${scaled(step, step.g)}`)),
];

export const projectedStep: Construction = {
  caption: (step) => step.t(leavesSet(step) ? "projectedOutside" : "projectedInside"),
  rule: (step) => [`x_{k+1} = ${projected(step, tex`x_k - \alpha_k \nabla f(x_k)`)}`],
  numbers: gradientNumbers,
  shapes: (step) => outAndBack(step, step.x, "−α∇f"),
};
