// A problem file as people write it: JSON, with comments, trailing commas or a Markdown fence around it.

import { createScanner, type JSONVisitor, printParseErrorCode, visit } from "jsonc-parser";
import { failure, message } from "../errors.ts";
import type { Problem } from "../types.ts";
import { describeMistake } from "./mistakes.ts";

const FENCE = /^[ \t]*(?:`{3,}|~{3,}).*/gm;
/** The library recurses, and is safe to this depth. The core's own limit is tighter. */
const DEEPEST = 1000;

/** The text's one fenced block, if it has one. What stands above is blanked, so that lines keep their numbers. */
function unfenced(text: string): string {
  const fences = /^\s*\{/.test(text) ? [] : [...text.matchAll(FENCE)];
  if (fences.length === 0 || fences.length > 2) return text;
  const [from, to] = [fences[0].index + fences[0][0].length, fences[1]?.index ?? text.length];
  return text.slice(0, from).replace(/[^\r\n]+/g, "") + text.slice(from, to);
}

/**
 * Strict JSON: without the fence, comments, trailing commas, and the odd spaces that come with text copied from a
 * page. A refusal names the cause, and its line and column.
 */
export function mendJson(typed: string): string {
  const text = unfenced(typed);
  const cuts: [from: number, length: number][] = [];
  let depth = 0;
  let lastComma: number | undefined;
  const value = () => {
    lastComma = undefined;
  };
  const begin = (offset: number) => {
    if (++depth > DEEPEST) throw failure(describeMistake(text, "TooDeep", offset, 1));
    value();
  };
  const end = () => {
    if (lastComma !== undefined) cuts.push([lastComma, 1]);
    depth -= 1;
    value();
  };
  const visitor: JSONVisitor = {
    onObjectBegin: begin,
    onArrayBegin: begin,
    onObjectEnd: end,
    onArrayEnd: end,
    onLiteralValue: value,
    onSeparator(mark, offset) {
      if (mark === ",") lastComma = offset;
    },
    onComment: (offset, length) => cuts.push([offset, length]),
    onError(code, offset, length) {
      const isSpace = length > 0 && /^[\s\u200b]+$/.test(text.slice(offset, offset + length));
      if (!isSpace) throw failure(describeMistake(text, printParseErrorCode(code), offset, length));
      cuts.push([offset, length]);
    },
  };
  visit(text, visitor, { allowTrailingComma: true });
  let [kept, copied] = ["", 0];
  for (const [from, length] of cuts.sort(([a], [b]) => a - b)) {
    kept += text.slice(copied, from);
    copied = from + length;
  }
  return kept + text.slice(copied);
}

function parseLeniently(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return JSON.parse(mendJson(text));
  }
}

/** The problem in a file's text. It need only be an object: the core judges what it holds. */
export function parseProblemFile(text: string): Problem {
  const problem = parseLeniently(text);
  if (typeof problem === "object" && problem !== null && !Array.isArray(problem)) return problem as Problem;
  throw failure(
    message("file-not-problem", "This is not a problem file, which is one JSON object in braces."),
  );
}

/** Whether a text of unknown kind opens as a problem file does. */
export function looksLikeProblem(text: string): boolean {
  const json = unfenced(text).trimStart();
  const scanner = createScanner(json, true);
  scanner.scan();
  return json[scanner.getTokenOffset()] === "{";
}
