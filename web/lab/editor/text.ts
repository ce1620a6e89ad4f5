// Between what a field shows and what the problem file holds. The core does the real parsing.
import type { Text } from "../../../wasm/types.ts";
import type { Lang } from "../../i18n/index.ts";
import { isRecord } from "../../ui/problem.ts";

const isNumbers = (value: unknown) =>
  Array.isArray(value) && value.length > 0 && value.every(Number.isFinite);

export function textOf(value: unknown): string {
  if (value === undefined) return "";
  if (Array.isArray(value)) return `[${value.map(textOf).join(", ")}]`;
  return typeof value === "string" ? value : JSON.stringify(value);
}

/** A shape as a size is typed. */
export const shapeText = (shape: [number, number]) => textOf(shape[1] === 1 ? shape[0] : shape);

/** A number or an array of numbers where the text is plainly one; else a formula. */
export function readValue(text: string): string | number | number[] | number[][] | undefined {
  if (text.trim() === "") return undefined;
  try {
    const value = JSON.parse(text);
    const isMatrix = Array.isArray(value) && value.length > 0 && value.every(isNumbers);
    return Number.isFinite(value) || isNumbers(value) || isMatrix ? value : text;
  } catch {
    return text;
  }
}

/** An author's text with this language's version replaced. */
export function withText(text: Text | undefined, lang: Lang, typed: string): Text | undefined {
  if (!isRecord(text)) return typed || undefined;
  return { ...text, [lang]: typed };
}
