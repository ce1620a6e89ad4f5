// Why a text is not JSON, in the words of the person who typed it.

import { message } from "../errors.ts";
import { excerpt } from "../table/refusal.ts";
import type { Message } from "../types.ts";

const NEARBY = 200;
const NOT_FINITE = /^[-+−]?(?:nan|inf|infinity|∞)$/i;
const LITERALS = new Map([
  ["true", "true"],
  ["false", "false"],
  ["null", "null"],
  ["none", "null"],
  ["undefined", "null"],
]);

/** The first token that does not fit, with what stands around it. */
interface Stop {
  /** The name that jsonc-parser has for the error. */
  kind: string;
  token: string;
  before: string;
  after: string;
}

type Place = { line: number; column: number };

function inString({ kind, token }: Stop, place: Place): Message | undefined {
  if (kind === "InvalidEscapeCharacter" || kind === "InvalidUnicode") {
    return message(
      "json-backslash",
      "The text in quotes at line {line}, column {column} has a single backslash. In JSON every backslash is doubled.",
      place,
    );
  }
  if (kind === "InvalidCharacter") {
    return message(
      "json-control",
      "The text in quotes at line {line}, column {column} holds a tab or another control character. Write a tab as a backslash and t.",
      place,
    );
  }
  if (kind !== "UnexpectedEndOfString" || /[“”„]/.test(token)) return undefined;
  return message(
    "json-open-quote",
    "The quote at line {line}, column {column} is not closed on that line. Write a line break inside text as a backslash and n.",
    place,
  );
}

function inSpelling({ kind, token, before, after }: Stop, place: Place): Message | undefined {
  const lead = /[^\s,:[\]{}"]*$/.exec(before)?.[0] ?? "";
  const word = lead + (/^[^\s,:[\]{}"]*/.exec(token + after)?.[0] ?? "");
  const details = { ...place, text: excerpt(word) };
  if (kind === "UnexpectedEndOfString" || /^['‘’“”„«`]/.test(token)) {
    return message(
      "json-quotes",
      'Line {line}, column {column} has single or typographic quotes. JSON takes only straight double ones: "…".',
      place,
    );
  }
  if (token.startsWith("#"))
    return message("json-hash", "Line {line}, column {column}: a comment begins with //, not with #.", place);
  if (/^[;=]/.test(token)) return undefined;
  if (before.endsWith('"') && /^[\p{L}\d]/u.test(token) && /^[^\n]*"/.test(after)) {
    return message(
      "json-inner-quote",
      "The quote before line {line}, column {column} ends the text too early. Put a backslash before each quote inside a formula.",
      place,
    );
  }
  if (NOT_FINITE.test(word)) {
    return message(
      "json-not-finite",
      "Line {line}, column {column} has {text}, which is not a finite number. Give a number, or null for a value that is absent.",
      details,
    );
  }
  const literal = LITERALS.get(word.toLowerCase());
  if (literal && literal !== word) {
    return message("json-literal", "Line {line}, column {column} has {text}, which JSON spells {literal}.", {
      ...details,
      literal,
    });
  }
  const isDecimalComma = kind === "PropertyNameExpected" && /\d,$/.test(before) && /^\d/.test(token);
  const isMisspelt =
    ((/^\d/.test(token) && lead !== "") || kind === "InvalidSymbol" || kind === "UnexpectedEndOfNumber") &&
    /\d/.test(word);
  if (isDecimalComma || (isMisspelt && /^[-+−–]?[\d._]+(?:e[-+]?\d*)?$/i.test(word))) {
    return message(
      "json-number",
      "The number at line {line}, column {column} is not written as JSON writes numbers: 0.5, -2, 1e-6.",
      place,
    );
  }
  if (kind !== "InvalidSymbol") return undefined;
  if (/[\p{C}\p{Z}]/u.test(token))
    return message(
      "json-invisible",
      "There is an invisible character at line {line}, column {column}. Type that part again.",
      place,
    );
  if (/^\s*:/.test(after))
    return message(
      "json-bare-key",
      "The key {text} at line {line}, column {column} needs double quotes.",
      details,
    );
  return message(
    "json-bare-text",
    "“{text}” at line {line}, column {column} is not JSON. A formula or a word needs double quotes, and nothing may stand outside the braces.",
    details,
  );
}

function inStructure({ kind, token, before }: Stop, place: Place): Message {
  if (kind === "UnexpectedEndOfComment")
    return message(
      "json-open-comment",
      "The comment at line {line}, column {column} is never closed.",
      place,
    );
  if (kind === "TooDeep")
    return message(
      "json-nested",
      "The brackets at line {line}, column {column} are nested too deeply.",
      place,
    );
  if (kind === "EndOfFileExpected") {
    return message(
      "json-after-end",
      "The problem ends before line {line}, column {column}, but the text goes on. Is there a closing bracket too many, or an opening one too few?",
      place,
    );
  }
  if (token === "" && before.trim() === "") return message("json-empty", "The problem file is empty.");
  if (token === "")
    return message(
      "json-cut-short",
      "The JSON ends at line {line} before all its brackets are closed.",
      place,
    );
  if (kind === "ColonExpected" || token.startsWith("="))
    return message("json-colon", "A colon must follow the key, at line {line}, column {column}.", place);
  if (kind === "CommaExpected" && /^[\]}]/.test(token)) {
    return message(
      "json-bracket",
      "The bracket at line {line}, column {column} does not match the one that is open.",
      place,
    );
  }
  if (kind === "CommaExpected" || token.startsWith(";"))
    return message("json-comma", "A comma is missing at line {line}, column {column}.", place);
  if (kind === "PropertyNameExpected")
    return message("json-key", "A key in double quotes must stand at line {line}, column {column}.", place);
  return message("json-value", "A value is missing at line {line}, column {column}.", place);
}

/** The cause of the error that the library met in this stretch of the text. */
export function describeMistake(text: string, kind: string, offset: number, length: number): Message {
  const lines = text.slice(0, offset).split(/\r\n?|\n/);
  const place = { line: lines.length, column: (lines.at(-1) ?? "").length + 1 };
  const end = offset + Math.min(length, NEARBY);
  const stop = {
    kind,
    token: text.slice(offset, end),
    before: text.slice(Math.max(0, offset - NEARBY), offset),
    after: text.slice(end, end + NEARBY),
  };
  return inString(stop, place) ?? inSpelling(stop, place) ?? inStructure(stop, place);
}
