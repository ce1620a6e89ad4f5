// Reading a result in the problem's own terms: its variables and its sense.
import type { Result, Run, Variable } from "./types.ts";

export const sizeOf = ({ shape: [rows, columns] }: Variable) => rows * columns;

/** Whether the variable is the usual x, whole or as the coordinates x, y and z. */
export const isPlainX = ({ letters, variables }: Result) =>
  letters !== null || (variables.length === 1 && variables[0].name === "x");

/** The variable that holds this entry of `x`, and its subscripts there: none for a number, two in a matrix. */
export function entryAt({ variables }: Result, index: number): { variable: Variable; subscripts: number[] } {
  const variable = variables.findLast(({ offset }) => offset <= index) ?? variables[0];
  const { shape, offset, origin } = variable;
  const place = [
    origin[0] + Math.floor((index - offset) / shape[1]),
    origin[1] + ((index - offset) % shape[1]),
  ];
  return { variable, subscripts: place.slice(0, shape[1] > 1 ? 2 : shape[0] > 1 ? 1 : 0) };
}

/** What f is multiplied by to give the function that is minimised. */
export const signOf = ({ sense }: Pick<Result, "sense">) => (sense === "maximize" ? -1 : 1);

/** How far a value of f falls short of f*, in either sense. */
export const shortfall = (result: Result, value: number) =>
  signOf(result) * (value - (result.optimum?.value ?? 0)) + 0;

/** By how much iterate k, or the last, is infeasible. Undefined if the trace does not say. */
export function violationAt({ trace, iterations }: Run, k = iterations): number | undefined {
  return trace.violation?.[trace.k.indexOf(Math.min(k, iterations))];
}

/** `trace.best` over the feasible iterates alone; null until there is one. A value that beats the certificate is none. */
export function feasibleBest(result: Result, { trace }: Run): (number | null)[] {
  const { f, violation } = trace;
  if (!violation) return trace.best;
  let best: number | null = null;
  return f.map((value, row) => {
    const isFeasible =
      violation[row] === 0 && !(isCertified(result) && shortfall(result, value) < -result.floor);
    if (isFeasible && (best === null || signOf(result) * (value - best) < 0)) best = value;
    return best;
  });
}

/** One inequality, equation or matrix of a relation, at the optimum. */
export interface Price {
  entry: number;
  slack: number;
  isActive: boolean;
  /** One number, or a matrix by rows; null where none was found. */
  multiplier: number[] | null;
  /** The derivative of f* as the right side is raised: for a matrix, by a multiple of the identity. */
  rate: number | null;
}

export function pricesOf(result: Result, relation: number): Price[] {
  const { sign, order } = result.relations[relation];
  const found = result.optimum?.multipliers?.[relation];
  const side = order ?? 1;
  const direction = signOf(result) * (sign.startsWith(">") ? 1 : -1);
  return (result.optimum?.slacks[relation] ?? []).map((slack, entry) => {
    const first = entry * side ** 2;
    const multiplier = found?.value.slice(first, first + side ** 2) ?? null;
    const trace = multiplier?.reduce((sum, value, i) => (i % (side + 1) ? sum : sum + value), 0);
    const rate = trace === undefined ? null : direction * trace + 0;
    return { entry, slack, isActive: found?.active[first] ?? slack === 0, multiplier, rate };
  });
}

/** Whether it is known that no multipliers exist, and not only that none were found. */
export const lacksMultipliers = ({ notices }: Result) =>
  notices.some(({ code }) => code === "no-multipliers");

export const isCertified = ({ optimum }: Result) =>
  optimum !== null && optimum.lower !== null && optimum.upper !== null;

/** What is known of f*, with its ends as `write` gives them. */
export function bracketText({ optimum }: Result, write: (value: number) => string): string {
  const [low, high] = [optimum?.lower, optimum?.upper].map((end) =>
    typeof end === "number" ? write(end) : "",
  );
  if (low === high) return `f* = ${high}`;
  return high ? `${low && `${low} ≤ `}f* ≤ ${high}` : `f* ≥ ${low}`;
}
