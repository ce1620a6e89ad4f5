// How one method's step is shown. A method that has no construction of its own gets `plainStep`.
import type { Frame, Result, Run } from "../../../wasm/types.ts";
import { INK, type Shape } from "../../charts/shapes.ts";
import type { Vector } from "../vectors.ts";
import type { Say } from "../words.ts";

/** An iterate from which a step is taken. */
export interface Step extends Frame {
  next: number[];
  run: Run;
  result: Result;
  t: Say;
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

export interface Construction {
  /** One or two sentences on what is drawn. */
  caption(step: Step): string;
  /** TeX: the update rule, a line at a time. */
  rule(step: Step): string[];
  /** TeX: the same with this step's numbers. */
  numbers(step: Step): string[];
  /** `reach` is a good length for an arrow that shows only a direction. */
  shapes(step: Step, reach: number): Shape[];
  asides?(step: Step): Aside[];
}

export const currentIterate = ({ x, k }: Frame): Shape => ({
  name: "iterate",
  point: x,
  label: `x_${k}`,
  radius: 5.5,
});

export const nextIterate = ({ next, k }: Step): Shape => ({
  name: "next",
  point: next,
  label: `x_${k + 1}`,
  marker: "hollow",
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
