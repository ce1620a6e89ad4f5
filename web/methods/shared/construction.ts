// What the page knows of a method: its words, and how its step is shown.
import { signOf, violationAt } from "../../../wasm/result.ts";
import type { Frame, Result, Run } from "../../../wasm/types.ts";
import { INK, MUTED, type Shape } from "../../charts/shapes.ts";
import { times, type Vector } from "../../charts/vectors.ts";
import { catalogue, type Entries, type Translate } from "../../i18n/catalogue.ts";
import { words } from "./words.ts";

/** An iterate from which a step is taken. */
export interface Step<Own extends Entries = Record<never, never>> extends Frame {
  next: number[];
  run: Run;
  result: Result;
  t: Translate<typeof words.entries & Own>;
  /** The entries of a vector that its formulas write out. */
  rows: number[];
}

/** A small picture of another space, fitted to its shapes. */
export interface Aside {
  name: string;
  heading: string;
  shapes: Shape[];
  /** The points that it must hold, if not all those of its shapes. */
  focus?: Vector[];
  /** The names of its axes; with none it has no scales. */
  axes?: [string, string];
}

interface Description<Own extends Entries> {
  /** Beside those that methods share. */
  words: Own;
  /** It seeks the nearest point to `points.target`, which its frames give. */
  hasTarget?: boolean;
  /** It steps toward `points.vertex`, for which a picture of matrices keeps a place. */
  hasVertex?: boolean;
  /** It follows a curve, which its frames give as `shapes.path` and its word `path` names. */
  hasPath?: boolean;
  /** One or two sentences on what is drawn. */
  caption(step: Step<NoInfer<Own>>): string;
  /** TeX: the update rule, a line at a time. */
  rule(step: Step<NoInfer<Own>>): string[];
  /** TeX: the same with this step's numbers. */
  numbers(step: Step<NoInfer<Own>>): string[];
  /** `reach` is a good length for an arrow that shows only a direction. */
  shapes(step: Step<NoInfer<Own>>, reach: number): Shape[];
  asides?(step: Step<NoInfer<Own>>): Aside[];
}

/** The `id` is its name in the core. */
export function method<const Own extends Entries>(id: string, description: Description<Own>) {
  const picture: Description<Record<never, never>> = description;
  return { ...picture, id, words: catalogue({ ...words.entries, ...picture.words }) };
}

export const currentIterate = ({ x, k }: Frame, isInfeasible = false): Shape => ({
  name: "iterate",
  point: x,
  label: `x_${k}`,
  radius: 5.5,
  ...(isInfeasible && { marker: "hollow" }),
});

/** In a run that may leave the set, hollow means infeasible. */
export const nextIterate = ({ next, k, run }: Step): Shape => ({
  name: "next",
  point: next,
  label: `x_${k + 1}`,
  ...(violationAt(run, k + 1) !== 0 && { marker: "hollow" }),
});

export const stepArrow = ({ x, next }: Step, label?: string): Shape => ({
  name: "step",
  from: x,
  to: next,
  style: "arrow",
  label,
});

export const origin = (size: number): Shape => ({
  name: "origin",
  point: new Array(size).fill(0),
  label: "0",
  color: INK,
  radius: 3,
});

/** v = x − p, from the point p that the method approaches. */
export const residualArrow = ({ points: { target }, x }: Step): Shape[] =>
  target ? [{ name: "v", from: target, to: x, style: "arrow", label: "v", color: MUTED }] : [];

/** The subgradient of what is minimised, which under `maximize` is −f. It points where things get worse. */
export const minimisedSlope = ({ g, result }: Step) => times(signOf(result), g);

/** Two level lines of the linear model: through x, and through the vertex, where it supports the set. */
export function linearModel(step: Step): Shape[] {
  const { x, points, t } = step;
  const { vertex, gradient: normal = minimisedSlope(step) } = points;
  if (!vertex) return [];
  return [
    { name: "gap", beyond: x, until: vertex, normal },
    { name: "level", through: x, normal, label: t("gap") },
    { name: "support", through: vertex, normal, color: INK, label: t("linearModel") },
  ];
}
