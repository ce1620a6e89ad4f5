// Reading a result in the problem's own terms: its variables and its sense.
import type { Result, Variable } from "./types.ts";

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
