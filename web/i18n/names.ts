// The problem's own names in what the page writes. Methods and theorems are worded for an iterate called x.
import { entryAt, isPlainX } from "../../wasm/result.ts";
import type { Result, Variable } from "../../wasm/types.ts";
import { plainText } from "./tex.ts";

/** Letters for the vector that several variables make up. */
const STAND_INS = ["z", "u", "w", "q"];
const TEX_WORD = /\\(?:text|operatorname|mathrm|mathbb|begin|end)\{[^}]*\}|\\[a-zA-Z]+|\\.|[a-zA-Z]/g;
const LONE_LETTER = /(?<![a-zа-яё])[a-zα-ω](?![a-zа-яё])/gi;
const MOST_LISTED = 6;

export const plainName = ({ name, tex }: Pick<Variable, "name" | "tex">) =>
  /^[a-z]$/i.test(name) ? name : plainText(`$${tex}$`);

export const subscript = (text: string) => text.replace(/\d/g, (digit) => "₀₁₂₃₄₅₆₇₈₉"[Number(digit)]);

/** `w₂`, `X₁,₂` or `b`. */
export function coordinateName(result: Result, index: number): string {
  const { variable, subscripts } = entryAt(result, index);
  return plainName(variable) + subscript(subscripts.join(","));
}

function iterateOf(result: Result): Pick<Variable, "name" | "tex"> {
  const { variables } = result;
  if (variables.length === 1) return variables[0];
  const name = STAND_INS.find((letter) => variables.every((variable) => variable.name !== letter)) ?? "z";
  return { name, tex: name };
}

/** TeX that says what the iterate stands for, where that is several variables. */
export function iterateDefinition(result: Result): string | undefined {
  if (isPlainX(result) || result.variables.length === 1) return undefined;
  const names = result.variables.map(({ tex }) => tex);
  const listed = names.length > MOST_LISTED ? [names[0], "\\dots", names.at(-1)] : names;
  return `${iterateOf(result).tex} = (${listed.join(", ")})`;
}

/** TeX with the iterate's name for x. A symbol that had this name gets a tilde. */
export function namedTex(source: string, result: Result): string {
  if (isPlainX(result)) return source;
  const own = iterateOf(result).tex.trim();
  return source.replace(TEX_WORD, (word) =>
    word === "x" ? `{${own}}` : word === own ? `{\\tilde{${own}}}` : word,
  );
}

/** The same for the `$…$` of a sentence. */
export const namedProse = (text: string, result: Result) =>
  text.replace(/\$[^$]+\$/g, (formula) => namedTex(formula, result));

/** The same for a label in plain text. */
export function namedLabel(label: string, result: Result): string {
  if (isPlainX(result)) return label;
  const own = plainName(iterateOf(result));
  return label.replace(LONE_LETTER, (letter) =>
    letter === "x" ? own : letter === own ? `${own}\u0303` : letter,
  );
}

/** TeX: the space of each variable, with neighbours of one shape together. */
export function variableSpaces({ variables }: Result): string[] {
  const spaces = variables.map(({ shape: [rows, columns] }) =>
    columns > 1 ? `\\R^{${rows}\\times ${columns}}` : rows > 1 ? `\\R^{${rows}}` : "\\R",
  );
  return variables.map(({ tex }, i) => (spaces[i] === spaces[i + 1] ? tex : `${tex} \\in ${spaces[i]}`));
}
