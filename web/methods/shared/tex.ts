import { largest, minus, type Vector } from "../../charts/vectors.ts";
import { texNumber } from "../../i18n/index.ts";
import type { Step } from "./construction.ts";

export const tex = String.raw;

const DIGITS = 3;
/** More would not fit a phone. */
const MOST_DIGITS = 5;

/** The braces keep a line from breaking before a power of ten. */
export const number = (value: number | null | undefined) => `{${texNumber(value ?? Number.NaN, DIGITS)}}`;

/** The entries to write out: all of a short vector, and of a long one the two that are largest in `change`. */
export function shownRows(change: Vector): number[] {
  const rows = [...change.keys()];
  if (rows.length <= 3) return rows;
  const bySize = rows.sort((a, b) => Math.abs(change[b]) - Math.abs(change[a]));
  return bySize.slice(0, 2).sort((a, b) => a - b);
}

/** What is only rounding beside `scale` is written as 0. */
function written(rows: number[], vector: Vector, scale: number, digits: number): string {
  const entries = rows.map((row) =>
    texNumber(Math.abs(vector[row]) < 1e-13 * scale ? 0 : vector[row], digits),
  );
  if (vector.length === 1) return entries[0];
  if (rows.length < vector.length) entries.push("⋮");
  return tex`\begin{pmatrix}${entries.join(tex`\\`)}\end{pmatrix}`;
}

export const column = ({ rows }: Pick<Step, "rows">, vector: Vector) =>
  written(rows, vector, largest(vector), DIGITS);

/** A point at either end of the step, with more digits where the step is too short to show in fewer. */
export function position({ rows, x, next }: Step, point: Vector): string {
  const needed = 1 + Math.ceil(Math.log10(largest(x) / largest(minus(next, x))));
  const scale = Math.max(largest(x), largest(point));
  return written(rows, point, scale, needed > DIGITS ? Math.min(needed, MOST_DIGITS) : DIGITS);
}

/** The same after an operator, where a lone negative number needs brackets. */
export function factor(step: Step, vector: Vector): string {
  return vector.length === 1 && vector[0] < 0 ? `(${column(step, vector)})` : column(step, vector);
}

/** The length of the step times a vector. */
export const scaled = (step: Step, vector: Vector) => tex`${number(step.step)}\cdot ${factor(step, vector)}`;

/** The sign before a step along the gradient: minus, or plus where f is maximised. */
export const stepSign = ({ result }: Step) => (result.sense === "maximize" ? "+" : "-");

/** The sign before f in what is minimised. */
export const objectiveSign = ({ result }: Step) => (result.sense === "maximize" ? "-" : "");

/** The projection of a point, where there is a set to project on. */
export const projected = ({ result }: Step, point: string) =>
  result.set.name === "all" ? point : tex`P\left(${point}\right)`;

/** The line that ends in the next iterate. */
export const arrival = (step: Step, expression: string) =>
  `x_{${step.k + 1}} = ${expression} = ${position(step, step.next)}`;
