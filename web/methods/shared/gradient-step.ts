import { INK, MUTED, type Shape } from "../../charts/shapes.ts";
import { distance, type Vector } from "../../charts/vectors.ts";
import type { Step } from "./construction.ts";
import { arrival, position, projected, scaled, stepSign } from "./tex.ts";

/** The label of a step by this much along the gradient. */
export const gradientLabel = ({ result }: Step, amount = "α∇f") =>
  result.sense === "maximize" ? amount : `−${amount}`;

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

/** Momentum's move to y, and the gradient step from there. `name` is that of y. */
export const pushedStep = (step: Step, y: Vector, name: string): Shape[] => [
  { name: "momentum", from: step.x, to: y, style: "arrow", color: MUTED },
  ...outAndBack(step, y, gradientLabel(step)),
  { name, point: y, label: `y_${step.k}`, color: MUTED, radius: 3.5 },
];

export const gradientNumbers = (step: Step) => [
  arrival(step, projected(step, `${position(step, step.x)} ${stepSign(step)} ${scaled(step, step.g)}`)),
];
