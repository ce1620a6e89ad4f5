// The problem file and the result, as the core reads and writes them.

import type { HullTerm } from "./mentions.ts";
import type { MethodOptions } from "./method-options.ts";

/** Plain text, or one text for each language. `$…$` is typeset. */
export type Text = string | { en?: string; ru?: string };

export interface Slider {
  value: number;
  min: number;
  max: number;
  step?: number;
}

/** How to read a table where its text allows more than one reading. */
export interface TableReading {
  delimiter?: string;
  decimal?: "." | ",";
  header?: boolean;
  encoding?: string;
  /** The unnamed first column only numbers the rows, and is dropped. */
  index?: boolean;
  /** Lines above the table. */
  skip?: number;
  /** Leaves out the rows that lack a number, or a label, in a column that the formulas use. */
  missing?: "drop";
}

export type TableSource = ({ csv: string } | { file: string }) & TableReading;

/** A table once read: a cell is a number, true or false, or the text that stood there. `lines` are the rows' line numbers. */
export interface Table {
  columns: string[];
  cells: (number | string | boolean)[][];
  lines?: number[];
  missing?: "drop";
}

export type Formula = string | number;
export type NamedValue = Formula | number[] | number[][] | Slider | TableSource | Table;

export interface MethodChoice extends MethodOptions {
  method: string;
  label?: Text;
}

export type Sense = "minimize" | "maximize";
/** n, `[rows, columns]`, `"symmetric(n)"` or `"auto"`. */
export type Size = Formula | [Formula, Formula];
export type Start = Formula | number[] | number[][];

/** It has exactly one of `minimize`, `maximize` and `statement`. */
export interface Problem {
  $schema?: string;
  version?: number;
  title?: Text;
  description?: Text;
  let?: Record<string, NamedValue>;
  /** In the order in which they make up the result's `x`. */
  variables?: string[] | Record<string, Size>;
  dimension?: Size;
  minimize?: string;
  maximize?: string;
  /** The whole problem as one text, plain or TeX. */
  statement?: string;
  over?: string | string[];
  start?: Start | Record<string, Start>;
  methods?: (string | MethodChoice)[];
  iterations?: Formula;
  tolerance?: number;
  assume?: { convex?: boolean; L?: Formula; mu?: Formula; G?: Formula; fstar?: Formula };
  curves?: { label?: Text; formula: string }[];
  /** Formulas in the variables that the page shows at the chosen iteration; `names` label a vector's entries. */
  watch?: { label?: Text; formula: string; names?: Text[] }[];
  /** How the page first shows the problem. The core ignores it. */
  view?: Record<string, unknown>;
}

/** An English sentence, with the code and details from which the page says it in another language. */
export interface Message {
  code: string;
  message: string;
  details: Record<string, string | number>;
}

/** A message about one field; `from` and `to` are string offsets into its formula. */
export interface LocatedMessage extends Message {
  field: string;
  from?: number;
  to?: number;
}

export interface Constant {
  value: number;
  basis: "exact" | "bound" | "assumed" | "observed";
}

export type Constants = Record<"L" | "mu" | "G" | "R" | "diam", Constant | null>;

export type Status =
  "converged" | "iteration-limit" | "stalled" | "diverged" | "unbounded" | "not-applicable" | "cancelled";

/** Parallel arrays; row 0 is the start. */
export interface Trace {
  k: number[];
  f: number[];
  /** The least f so far, or the greatest under `maximize`, over every iteration, feasible or not. */
  best: number[];
  step: (number | null)[];
  residual: (number | null)[];
  /** Time since the run began, interpolated between readings of the clock. */
  seconds: number[];
  /** Where n ≤ 3. */
  x?: number[][];
  /** The number of atoms in use, for methods that keep them. */
  atoms?: number[];
  /** For methods that may leave the set: the most by which a constraint fails, and 0 at a feasible iterate. */
  violation?: number[];
}

/** What a theorem bounds: min f(x_i) − f*, f(mean) − f*, f(x_k) − f*, or ‖x_k − x*‖². */
export type Quantity = "best" | "mean" | "value" | "distance";

/** A theorem whose hypotheses hold. The arrays are parallel to the trace. */
export interface Theorem {
  id: string;
  quantity: Quantity;
  actual: (number | null)[];
  bound: (number | null)[];
}

/** The case for or against one theorem about the run's method. */
export interface TheoremCard {
  id: string;
  quantity: Quantity;
  holds: boolean;
  /** TeX: the statement, and the same with this problem's numbers. */
  statement: string;
  instance: string | null;
  hypotheses: (Message & { holds: boolean })[];
  /** For each power of ten: the iterations that the theorem asks for, and those the run took. Null if unknown or never. */
  needs: { epsilon: number; promised: number | null; actual: number | null }[];
  /** The quantity fell like value^k (`linear`) or k^−value (`power`). */
  rate: { kind: "linear" | "power"; value: number } | null;
}

/** Seconds for one call of each oracle that the method uses. */
export interface Costs {
  gradient: number;
  projection: number | null;
  linearMinimiser: number | null;
}

export interface Run {
  method: string;
  /** The author's label in English, or the method with the options that were given. */
  label: string;
  /** The entry of `methods` as given, and the same with every default filled in. */
  given: MethodChoice;
  settings: MethodChoice;
  status: Status;
  message: string;
  /** The same sentence, for translation. */
  reason: LocatedMessage | Message;
  iterations: number;
  seconds: number;
  /** A run that does not apply stands at the start, with an empty trace. */
  x: number[];
  value: number;
  best: { x: number[]; value: number };
  /** `best` for a method that is no descent method: its curve is the best value so far. */
  curve: "best" | "value";
  /** In the norm of the run's geometry. */
  constants: Constants;
  costs: Costs | null;
  /** Present if the method can go on from them, as its option `weights`. */
  weights?: number[][];
  trace: Trace;
  theorems: Theorem[];
  cards: TheoremCard[];
}

export interface Variable {
  name: string;
  tex: string;
  /** Rows and columns; a vector has one column. */
  shape: [number, number];
  /** Where its entries, by rows, begin in `x`. */
  offset: number;
  /** The numbers of its first row and column: 0 where the formulas count from 0, else 1. */
  origin: [number, number];
}

/** One link of a typed comparison. `from` and `to` are string offsets into its field. */
export interface Relation {
  constraint: string;
  tex: string;
  sign: string;
  field: string;
  from: number;
  to: number;
  /** Of a matrix inequality. */
  order: number | null;
}

/**
 * They belong to the Lagrangian of the minimised function, with the term λ(left − right) for ≤ and =, and
 * λ(right − left) for ≥. A matrix inequality has order² entries for each of its matrices.
 */
export interface Multipliers {
  constraint: string;
  value: number[];
  active: boolean[];
}

/** The gradient at the optimum of an active constraint: one entry, or one matrix, of a relation. */
export interface Normal {
  relation: number;
  entry: number;
  normal: number[];
  multiplier: number | null;
}

/** descent = Σ multiplier·normal + rest, where there are multipliers. */
export interface Balance {
  /** Minus the gradient of the minimised function. */
  descent: number[];
  normals: Normal[];
  /** The part that named sets bear. */
  rest: number[] | null;
}

/** `lower` ≤ f* ≤ `upper`. One end is `value`; the other is null without a certificate. */
export interface Optimum {
  lower: number | null;
  upper: number | null;
  /** f at `x`. */
  value: number;
  x: number[];
  /** The same point, by variable. */
  point: Record<string, number | number[] | number[][]>;
  /** Parallel to `relations`; null where none were found. */
  multipliers: Multipliers[] | null;
  /** Parallel to `relations`: the room left in each entry, or the least eigenvalue of each matrix. */
  slacks: number[][];
  /** Where n ≤ 2 and there are relations. */
  balance: Balance | null;
}

export interface Result {
  sense: Sense;
  variables: Variable[];
  /** The sizes that the formulas name and the data settle. */
  sizes: { name: string; tex: string; value: number }[];
  dimension: number;
  /** Rows and columns of the one variable; several make one column. */
  shape: [number, number];
  /** `["x", "y"]` where the formula names coordinates by letter, else null. */
  letters: string[] | null;
  /** The objective uses y or z as a coordinate, and not only the constraints. */
  lettersInObjective: boolean;
  /** `minimize` is the objective, in either sense. `over` is all the `constraints` on a line. */
  tex: { minimize: string; over: string; constraints: string[] };
  relations: Relation[];
  set: {
    /** A named set, however it was typed; or `product`, or `intersection`. */
    name: string;
    bounded: boolean;
    /** For a sum of hulls with n ≤ 3 and at most 2,000 points: each hull's points as summed, so negated where subtracted. */
    hulls?: { points: number[][]; sign: 1 | -1; term: number; firstRow: number }[];
    /** With `hulls`, which count their `term` and `firstRow` from 0. Empty unless `over` is a plain sum. */
    terms?: HullTerm[];
  };
  start: number[];
  smooth: boolean;
  /** Of the problem: under `maximize`, whether f is concave. */
  convex: boolean | null;
  /** Why `convex` is what it is; where it is not proved, the part of the formula responsible. */
  convexity: LocatedMessage | Message;
  constants: Constants;
  optimum: Optimum | null;
  /** Errors in f below this are not known: the bracket's width, or rounding. */
  floor: number;
  notices: (LocatedMessage | Message)[];
  curves: { label: string; k: number[]; value: (number | null)[] }[];
  runs: Run[];
}

export interface Progress {
  stage: "optimum" | "runs" | "done";
  /** From 0 to 1. */
  fraction: number;
}

/**
 * How one step is built. Each method names its own `points`, `numbers` and `shapes`.
 * Under `maximize` those are of the minimised −f, while `value` and `g` are of f.
 * Where n ≤ 2, `shapes.subdifferential` lists the extreme subgradients at x, in order round their hull.
 */
export interface Frame {
  k: number;
  x: number[];
  value: number;
  g: number[];
  /** Null at the last iterate. */
  next: number[] | null;
  step: number | null;
  residual: number | null;
  /** Null unless the method's iterates may be infeasible. */
  violation: number | null;
  points: Record<string, number[]>;
  numbers: Record<string, number>;
  shapes: Record<string, number[][]>;
  weights?: number[][];
  /** The values of the problem's `watch` formulas. */
  watch: (number | null)[][];
}

/** A rectangle of the plane; for one variable only `x` counts. */
export interface Window {
  x: [number, number];
  y: [number, number];
}

export interface MethodOption {
  name: string;
  /** A `number` is a formula in the constants; a `formula` may use k too, and a `step` may name a rule. */
  kind: "choice" | "geometry" | "weights" | "number" | "formula" | "step";
  about: string;
  /** The `text` is what a problem file holds. */
  choices: { id: string; text: string }[];
}

/** What the core offers, read from its registries. */
export interface Catalogue {
  methods: {
    name: string;
    options: MethodOption[];
    theorems: string[];
    /** Named rules and ready formulas; empty for a method that takes no step. */
    steps: { id: string; formula: string }[];
    /** The first of each is the default. */
    geometries: string[];
    variants: string[];
    schemes: string[];
  }[];
  sets: {
    name: string;
    /** The set needs a matrix variable. */
    matrix: boolean;
    arguments: { name: string; example: string; optional: boolean }[];
  }[];
  functions: { name: string; usage: string }[];
}

export interface StudyOptions {
  /** Measure the cost of each oracle, which takes a few milliseconds. Default true. */
  costs?: boolean;
}
