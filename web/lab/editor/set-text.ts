// `over` as the editor shows it: a set of the catalogue with its arguments, or free text.
import type { Call } from "../../../wasm/mentions.ts";
import { sizeOf } from "../../../wasm/result.ts";
import type { Catalogue, Problem, Result } from "../../../wasm/types.ts";
import { isSlider, namedValues } from "../../ui/problem.ts";
import { readValue } from "./text.ts";

export type SetKind = Catalogue["sets"][number];

export interface SetText {
  over: string;
  /** None for free text, which is then the only piece. */
  kind?: SetKind;
  pieces: { text: string; from: number }[];
}

export const freeText = (over: string): SetText => ({ over, pieces: [{ text: over, from: 0 }] });

/** `call` is what the core makes of `over`. */
export function setText(over: string, call: Call | null, kinds: SetKind[]): SetText {
  const kind = kinds.find(({ name }) => name === call?.name);
  if (!call || !kind || call.arguments.length > kind.arguments.length) return freeText(over);
  return { over, kind, pieces: call.arguments.map(({ from, to }) => ({ text: over.slice(from, to), from })) };
}

export function writeSet(kind: SetKind, texts: string[]): SetText {
  const given = texts.slice(0, texts.findLastIndex((text) => text.trim() !== "") + 1);
  let from = kind.name.length + 1;
  const pieces = texts.map((text) => {
    const piece = { text, from };
    from += text.length + ", ".length;
    return piece;
  });
  return { over: given.length > 0 ? `${kind.name}(${given.join(", ")})` : kind.name, kind, pieces };
}

/** The catalogue's examples are for the plane: this widens a first argument with two columns to n. */
function widened(kind: SetKind, example: string, n: number): string {
  const value = readValue(example);
  if (n === 2 || !Array.isArray(value)) return example;
  if (!Array.isArray(value[0])) return `ones(${n})`;
  if (kind.name === "ellipsoid") return `diag(1:${n})`;
  return `randn(${value.length}, ${n}, 1)`;
}

/** A set that is ready to solve over. An argument takes the named value of its own name, if that is a number. */
export function exampleSet(kind: SetKind, problem: Problem, result: Result | undefined): SetText {
  const numbers = namedValues(problem).filter(([, value]) => typeof value === "number" || isSlider(value));
  const texts = kind.arguments.map(({ name, example, optional }, place) => {
    if (optional) return "";
    if (typeof readValue(example) === "number" && numbers.some(([known]) => known === name)) return name;
    return place === 0 ? widened(kind, example, result?.dimension ?? 2) : example;
  });
  return writeSet(kind, texts);
}

export function exampleConstraints(result: Result | undefined): SetText {
  const variables = result?.variables ?? [];
  if (variables.length < 2) {
    const name = variables[0]?.name ?? "x";
    return freeText(`sum(${name}) <= 1, ${name} >= 0`);
  }
  const totals = variables.map((variable) =>
    sizeOf(variable) > 1 ? `sum(${variable.name})` : variable.name,
  );
  return freeText([`${totals.join(" + ")} <= 1`, ...variables.map(({ name }) => `${name} >= 0`)].join(", "));
}
