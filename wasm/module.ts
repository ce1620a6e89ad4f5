import type { LocatedMessage } from "./types.ts";
// The embind exports of bindings.cpp. Strings are JSON; any of them may be `{ "error": LocatedMessage }`.

/** One problem being solved. The caller must `delete()` it. */
export interface NativeStudy {
  /** Reads and analyses a problem, whose tables are already read. Gives `{}` or an error. */
  open(problem: string, options: string): string;
  /** Works for about this long and gives a `Progress`, with `resultSize`: roughly the numbers in the result. */
  advance(milliseconds: number): string;
  /** The `Result` so far; unfinished runs are `cancelled`. Its long arrays are in `numbers()`. */
  result(): string;
  /**
   * A view of the heap, valid until the next call. In the last `result()`, `{ "$at": i, "length": n }`
   * stands for n of these numbers from i on, in rows of `width` if that is given. NaN stands for null.
   */
  numbers(): Float64Array;
  /** The `Frame` at iteration k of a run, replayed for about this long; `null` if more time is needed. */
  frame(run: number, k: number, milliseconds: number): string;
  /** f at each point of a flat list, NaN where it is undefined. A view of the heap, valid until the next call. */
  evaluate(points: Float64Array): Float64Array;
  /** The same for one entry of a relation: 0 on its boundary, and positive outside. */
  excess(points: Float64Array, relation: number, entry: number): Float64Array;
  /** Where n ≤ 2: the corners, in order, of the part of the set inside a `Window`. */
  outline(window: string): string;
  delete(): void;
}

export interface NativeModule {
  Study: new () => NativeStudy;
  nearest: NearestCall;
  /** `{ "tex": … }` for one formula or set, which need only parse. */
  typeset(formula: string): string;
  /** The `Heading` of an objective's text. `defined` has the names of `let`. */
  readHeading(text: string, defined: string[]): string;
  /** `{ "unknowns": … }`: each `Unknown` of a problem whose tables are already read. */
  unknowns(problem: string): string;
  /** The `Call` that a formula is, or `null`. Its arguments need not parse. */
  readCall(formula: string): string;
  /** The `Usage` of each table in the formulas, which need not parse. */
  tableUsage(tables: string[], formulas: string[], defined: string[]): string;
  /** The `Catalogue`. */
  catalogue(): string;
  /** Eigen's name for the vector instructions in use. */
  simd(): string;
  /** Bytes allocated and not freed. */
  heapInUse(): number;
}

/** The hulls lie end to end: `sizes` counts the points of each. */
export interface NearestState {
  sizes: Float64Array;
  points: Float64Array;
  weights: Float64Array;
  target: Float64Array;
}

export type NearestAction =
  | { name: "step"; count: number }
  | { name: "addPoint"; hull: number; numbers: Float64Array }
  | { name: "movePoint"; hull: number; index: number; numbers: Float64Array }
  | { name: "removePoint"; hull: number; index: number }
  | { name: "removeHull"; hull: number }
  | { name: "addHull" | "setTarget"; numbers: Float64Array };

export interface NearestAnswer extends NearestState {
  x: Float64Array;
  residual: number;
  converged: boolean;
  steps: number;
}

/** The embind export of nearest_bindings.cpp. The core keeps nothing between calls. */
export type NearestCall = (
  state: NearestState,
  scheme: string,
  action: NearestAction,
) => NearestAnswer | { error: LocatedMessage };
