// Reading and editing a problem without changing it. It may hold anything that JSON can.
import type { Problem, Slider } from "../../wasm/types.ts";

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

export function isSlider(value: unknown): value is Slider {
  return isRecord(value) && [value.value, value.min, value.max].every(Number.isFinite);
}

/** The key that holds the text of the formula box. */
export const objectiveKey = (problem: Problem) =>
  (["statement", "maximize"] as const).find((key) => problem[key] !== undefined) ?? "minimize";

export function objectiveText(problem: Problem): string {
  const text: unknown = problem[objectiveKey(problem)];
  return typeof text === "string" ? text : (JSON.stringify(text) ?? "");
}

/** The objective under another key, which takes the place of its own. */
export function withObjective(problem: Problem, key: ReturnType<typeof objectiveKey>, text: string): Problem {
  const old = objectiveKey(problem);
  const entries = Object.entries(problem).map(([each, value]) => [each === old ? key : each, value]);
  return { ...Object.fromEntries(entries), [key]: text };
}

/** The declared variables, each with its size. */
export function declaredVariables({ variables }: Problem): [name: string, size: unknown][] {
  if (Array.isArray(variables)) return variables.map((name) => [String(name), "auto"]);
  return isRecord(variables) ? Object.entries(variables) : [];
}

/** They are a plain list unless one has a size. */
export function withVariables(problem: Problem, declared: [name: string, size: unknown][]): Problem {
  const isList = declared.every(([, size]) => size === "auto");
  const variables = isList ? declared.map(([name]) => name) : Object.fromEntries(declared);
  return withFields(problem, { variables: declared.length > 0 ? variables : undefined });
}

export function namedValues(problem: Problem): [name: string, value: unknown][] {
  return isRecord(problem.let) ? Object.entries(problem.let) : [];
}

export function slidersOf(problem: Problem): [name: string, slider: Slider][] {
  return namedValues(problem).filter((entry): entry is [string, Slider] => isSlider(entry[1]));
}

/** A copy with these fields replaced in their places; those given as undefined are left out. */
export function withFields<T extends object>(record: T, fields: { [Key in keyof T]?: unknown }): T {
  const entries = Object.entries({ ...record, ...fields });
  return Object.fromEntries(entries.filter(([, value]) => value !== undefined)) as T;
}

export function withValue(problem: Problem, name: string, value: unknown): Problem {
  const values = withFields(problem.let ?? {}, { [name]: value });
  return withFields(problem, { let: Object.keys(values).length > 0 ? values : undefined });
}

/** The author's step; else 1 between whole ends more than 10 apart, else a round hundredth or so of the range. */
export function sliderStep({ value, min, max, step }: Slider): number {
  if (step !== undefined) return step;
  if ([value, min, max].every(Number.isInteger) && max - min > 10) return 1;
  return max > min ? Number(`1e${Math.floor(Math.log10((max - min) / 50))}`) : 1;
}

/** A slider around this value, from 0 if it can be. */
export function sliderAround(value: number): Slider {
  const reach = 5 * 10 ** Math.ceil(Math.log10(Math.abs(value) / 2 || 0.1));
  const end = Number(reach.toPrecision(1));
  return { value, min: value > 0 ? 0 : -end, max: end };
}
