// The edits that give an undefined name a meaning.
import type { Unknown } from "../../../wasm/mentions.ts";
import type { Problem } from "../../../wasm/types.ts";
import { declaredVariables, sliderAround, withValue, withVariables } from "../../ui/problem.ts";

const COORDINATES = ["x", "y", "z"];
/** `let` may define these only once the variables are listed. */
const RESERVED = ["x", "f", "g", "k"];

/** An undeclared x, y or z that is taken for a variable needs no decision. */
export const isSettled = ({ name, role }: Unknown) => role === "variable" && COORDINATES.includes(name);

const likelyVariables = (all: Unknown[]) => all.filter(({ role }) => role === "variable");

function declaring(problem: Problem, added: Unknown[]): Problem {
  const sizes = added.map(({ name }): [string, string] => [name, "auto"]);
  return withVariables(problem, [...declaredVariables(problem), ...sizes]);
}

/** Listing any variables means listing them all, so the likely ones come too. */
export const asVariables = (problem: Problem, all: Unknown[], chosen: Unknown[]) =>
  declaring(
    problem,
    all.filter((unknown) => unknown.role === "variable" || chosen.includes(unknown)),
  );

/** A slider, or a formula for random data. */
export const plausibleValue = ({ data, role }: Unknown) =>
  typeof data === "string"
    ? data
    : role === "size"
      ? { value: data, min: 1, max: 5 * data, step: 1 }
      : sliderAround(data);

export function asValue(problem: Problem, all: Unknown[], name: string, value: unknown): Problem {
  const others = likelyVariables(all).filter((variable) => variable.name !== name);
  return withValue(RESERVED.includes(name) ? declaring(problem, others) : problem, name, value);
}

export function withPlausibleData(problem: Problem, all: Unknown[], chosen: Unknown[]): Problem {
  const data = chosen.filter(({ role }) => role !== "variable");
  const isPlain = likelyVariables(all).every(isSettled) && !data.some(({ name }) => RESERVED.includes(name));
  const declared = isPlain ? problem : declaring(problem, likelyVariables(all));
  return data.reduce((edited, unknown) => withValue(edited, unknown.name, plausibleValue(unknown)), declared);
}
