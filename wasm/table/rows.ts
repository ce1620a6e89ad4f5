// Text to rows of cells, for one delimiter.
import Papa from "papaparse";
import { isMissing, isNumeral, isWord, truthValue } from "./numerals.ts";

/** Delimiters that are not one literal character. */
export const SPACES = " ";
export const WIDE_SPACES = "  ";
export const COMMA_AND_SPACE = ", ";
export const NO_DELIMITER = "";

export const isAligned = (delimiter: string) => delimiter === SPACES || delimiter === WIDE_SPACES;

export interface Row {
  line: number;
  cells: string[];
  /** Which cells are numbers, with either decimal mark, or true or false. */
  numeric: boolean[];
  /** A blank line stands above it. */
  apart: boolean;
  /** It begins with a comment mark. */
  comment: boolean;
  /** In aligned text, where each cell begins. */
  offsets?: number[];
}

type Split = (line: number, cells: string[], offsets?: number[]) => void;

const COMMENT = /^(?:#|%(?!$)|\/\/)/;
/** Code fences, and the rules that Markdown and database shells draw. */
const DECORATION = /^(?:```.*|[ |+:=_-]*)$/;
const RULE = /```|---|===|___/;
const ALIGNED_CELL = /"([^"]*(?:""[^"]*)*)"(?![^ \t])|[^ \t]+/g;
const WIDELY_ALIGNED_CELL = /"([^"]*(?:""[^"]*)*)"(?![^ \t])|[^ \t]+(?: [^ \t]+)*/g;
const UNUSED_DELIMITER = "\u001f";

/** One kind of line end, plain spaces for alignment, and none of the invisible marks that come with copied text. */
export function normaliseText(text: string): string {
  return text
    .replace(/\r{1,2}\n|[\r\u0085\u2028\u2029]/g, "\n")
    .replace(/[\ufeff\u200b\u200e\u200f\u202a-\u202e\u2060]/g, "")
    .replaceAll("\u001a", "")
    .replace(/\u00a0(?=[ \u00a0])|(?<=[ \u00a0])\u00a0/g, " ");
}

function splitAligned(text: string, pattern: RegExp, emit: Split): void {
  text.split("\n").forEach((content, i) => {
    const found = [...content.matchAll(pattern)];
    const remark = found.findIndex((match, j) => j > 0 && /^#(?: |$)/.test(match[0]));
    const kept = remark > 0 && isNumeral(found[remark - 1][0]) ? found.slice(0, remark) : found;
    const cells = kept.map((match) => match[1]?.replaceAll('""', '"') ?? match[0]);
    emit(
      i + 1,
      cells,
      kept.map((match) => match.index),
    );
  });
}

/** A quote opens a cell only directly after the delimiter, but people type a space there. */
function withoutSpacesBeforeQuotes(text: string, delimiter: string): string {
  return text.replace(/"[^"]*"| +/g, (found, at: number) => {
    const opensCell = at === 0 || text[at - 1] === delimiter || text[at - 1] === "\n";
    return found[0] === " " && opensCell && text[at + found.length] === '"' ? "" : found;
  });
}

function splitDelimited(text: string, delimiter: string, emit: Split): void {
  const options = { delimiter, newline: "\n" as const };
  const tight = text.includes(' "') ? withoutSpacesBeforeQuotes(text, delimiter) : text;
  const records: string[][] = [];
  let wellQuoted = true;
  Papa.parse<string[]>(tight, {
    ...options,
    step({ data, errors }, parser) {
      records.push(data);
      if (errors.length === 0) return;
      wellQuoted = false;
      parser.abort();
    },
  });
  if (wellQuoted) {
    let line = 1;
    for (const cells of records) {
      emit(line, cells);
      line += 1;
      for (const cell of cells) if (cell.includes("\n")) line += cell.split("\n").length - 1;
    }
    return;
  }
  // A stray quote would swallow the lines below it, so each line is read by itself.
  tight.split("\n").forEach((content, i) => {
    const parsed = content.includes('"') ? Papa.parse<string[]>(content, options) : undefined;
    emit(i + 1, parsed?.errors.length === 0 ? parsed.data[0] : content.split(delimiter));
  });
}

const isTruth = (cell: string) => truthValue(cell) !== undefined;

/**
 * A column may be named “true”, as in `true,predicted`. It is, in the first row to have such a word and no number,
 * if another word there stands above a number, or if the row is the first of its block and the only one with such words.
 */
function unmarkNames(all: Row[]): void {
  const rows = all.filter(({ comment }) => !comment);
  const at = rows.findIndex(({ cells }) => cells.some(isTruth));
  const [above, row, below] = [rows[at - 1], rows[at], rows[at + 1]];
  if (!row || !below || row.cells.some(isNumeral)) return;
  if (above?.numeric.includes(true) && !row.apart) return;
  const namesNumbers = row.cells.some((cell, j) => !row.numeric[j] && isWord(cell) && below.numeric[j]);
  const opensBlock = row.apart || above?.cells.length !== row.cells.length;
  const isAlone = () => rows.every((other) => other === row || !other.cells.some(isTruth));
  if (namesNumbers || (opensBlock && isAlone())) row.numeric.fill(false);
}

/** The rows that hold anything, with their cells trimmed. */
export function splitRows(text: string, delimiter: string): Row[] {
  const rows: Row[] = [];
  let apart = false;
  const emit: Split = (line, raw, offsets) => {
    const cells = raw.map((cell) => cell.trim());
    if (cells.every((cell) => cell === "")) {
      apart = true;
      return;
    }
    const numeric = cells.map((cell) => isNumeral(cell) || isTruth(cell));
    if (!numeric.includes(true) && RULE.test(cells.join()) && DECORATION.test(cells.join(" "))) return;
    const namesRowNumbers = cells[0] === "#" && !offsets && Boolean(cells[1]);
    const comment = COMMENT.test(cells[0]) && !isMissing(cells[0]) && !namesRowNumbers;
    rows.push({ line, cells, numeric, apart, comment, offsets });
    apart = false;
  };
  if (isAligned(delimiter)) {
    splitAligned(text, delimiter === SPACES ? ALIGNED_CELL : WIDELY_ALIGNED_CELL, emit);
  } else {
    const unframed = delimiter === "|" ? text.replace(/^ *\|(.*)\| *$/gm, "$1") : text;
    splitDelimited(unframed, delimiter || UNUSED_DELIMITER, emit);
  }
  unmarkNames(rows);
  return rows;
}

/** A comment as the row it would be without its mark: NumPy and gnuplot write headers so. */
export function uncommented(row: Row): Row {
  const first = row.cells[0].replace(/^[#%/]+\s*/, "");
  const cells = first === "" && row.offsets ? row.cells.slice(1) : [first, ...row.cells.slice(1)];
  return { ...row, cells, numeric: cells.map(isNumeral), offsets: undefined };
}
