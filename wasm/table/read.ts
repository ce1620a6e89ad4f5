// Text to a table. Where the text allows two readings, both are offered and neither is taken silently.

import { failure, message } from "../errors.ts";
import type { Message, Table, TableReading } from "../types.ts";
import { findMarks } from "./decimal.ts";
import { findDelimiters } from "./delimiter.ts";
import { checkCellCount, gridOf } from "./grid.ts";
import { findLayout, type Layout, mayBeHeader } from "./layout.ts";
import { LIBSVM, looksLikeLibsvm, readLibsvm } from "./libsvm.ts";
import { type Decimal, parseNumeral, truthValue } from "./numerals.ts";
import { checkSize, excerpt } from "./refusal.ts";
import { isAligned, normaliseText, type Row, splitRows } from "./rows.ts";
import { UNKNOWN_USAGE, type Usage } from "./usage.ts";

export type Reading = TableReading & { index?: boolean; skip?: number };

/** A question that the text does not answer. The table is read by the first choice meanwhile. */
export interface Doubt {
  option: "delimiter" | "decimal" | "header" | "index";
  choices: (string | boolean)[];
  reason: Message;
}

export interface Survey {
  table: Required<Omit<Table, "missing">>;
  /** How it was read. */
  reading: { delimiter: string; decimal: Decimal; header: boolean; index: boolean };
  doubts: Doubt[];
  /** The lines that hold something and are not in the table: titles, comments, units and footers. */
  ignored: number[];
}

/** Drops what stands above the table and keeps the line numbers. Excel's `sep=;` line names the delimiter. */
function prepare(source: string, skip = 0): { text: string; declared?: string } {
  const text = normaliseText(source);
  const declared = /^"?sep=(.)"?[,;\t]*\n/i.exec(text)?.[1];
  let [start, skipped] = [0, 0];
  for (; skipped < Math.max(skip, declared ? 1 : 0) && start < text.length; skipped++) {
    start = text.indexOf("\n", start) + 1 || text.length;
  }
  return {
    text: "\n".repeat(skipped) + text.slice(start),
    declared: declared === '"' ? undefined : declared,
  };
}

/** Counted before splitting, so that a table past the limit takes no time or memory. */
function countCells(text: string, delimiter: string): number {
  const aligned = isAligned(delimiter);
  const mark = delimiter.charCodeAt(0);
  let count = 0;
  for (let i = 0, previous = 10; i < text.length; i++) {
    const code = text.charCodeAt(i);
    if (code === 10 || (aligned ? code <= 32 && previous > 32 : code === mark)) count += 1;
    previous = code;
  }
  return count;
}

function noNumbers(text: string) {
  const lines = text.trim().split("\n", 2);
  if (lines[0] === "") return failure(message("table-empty", "The table is empty."));
  return failure(
    message("table-no-numbers", "The table has no column of numbers. It has lines such as “{text}”.", {
      text: excerpt(lines[1] || lines[0]),
    }),
  );
}

function delimiterDoubt(text: string, line: number, choices: string[]): Doubt {
  const reason = message(
    "table-which-delimiter",
    "Line {line}, “{text}”, can be cut into columns in more than one way. Give the table {options}.",
    {
      line,
      text: excerpt(text.split("\n", line)[line - 1].trim()),
      options: choices.map((choice) => `"delimiter": ${JSON.stringify(choice)}`).join(" / "),
    },
  );
  return { option: "delimiter", choices, reason };
}

/** Between spaces, words that do not fit the columns are a title, unless `1 250` as one number makes them fit. */
function fitsWithThousands(names: Row, body: Row[]): boolean {
  const isGroup = (cell: string, j: number, cells: string[]) =>
    /^\d{3}(?:[.,]\d+)?$/.test(cell) && /^[-−]?\d{1,3}$/.test(cells[j - 1] ?? "");
  const fits = ({ cells }: Row) => cells.length - cells.filter(isGroup).length <= names.cells.length;
  return names.cells.length < body[0].cells.length && body.every(fits);
}

function headerDoubt(layout: Layout, delimiter: string): Doubt | undefined {
  const { misfit, body, width } = layout;
  if (misfit && (!isAligned(delimiter) || fitsWithThousands(misfit, body))) {
    const reason = message(
      "table-header-misfit",
      'Line {line} has {found} names, but the rows have {width} cells. Are there commas or spaces inside numbers? If that line is only a title, give the table "header": false.',
      { line: misfit.line, found: misfit.cells.length, width },
    );
    return { option: "header", choices: [false], reason };
  }
  if (!mayBeHeader(layout)) return undefined;
  const reason = message(
    "table-which-header",
    'Line {line}, “{text}”, may be column names or data. Give the table "header": true / "header": false.',
    { line: body[0].line, text: excerpt(body[0].cells.join(" | ")) },
  );
  return { option: "header", choices: [false, true], reason };
}

function decimalDoubt(cell: string, line: number): Doubt {
  const reason = message(
    "table-which-decimal",
    '“{cell}” on line {line} may be {point} or {comma}. Give the table "decimal": "." for the first, or "decimal": "," for the second.',
    { cell, line, point: String(parseNumeral(cell, ".")), comma: String(parseNumeral(cell, ",")) },
  );
  return { option: "decimal", choices: [".", ","], reason };
}

function indexDoubt(): Doubt {
  const reason = message(
    "table-which-index",
    'The first column has no name and may only number the rows, as R and pandas write it. Give the table "index": true to leave it out, or "index": false to keep it.',
  );
  return { option: "index", choices: [true, false], reason };
}

function hasRowNumbers(names: string[], rows: string[][]): boolean {
  if (names[0] !== "" || !names[1]) return false;
  return (
    rows.every(([cell]) => /^\d+$/.test(cell)) && new Set(rows.map(([cell]) => cell)).size === rows.length
  );
}

function surveyLibsvm(text: string): Survey {
  const { table, ignored } = readLibsvm(text);
  if (table.cells.length === 0) throw noNumbers(text);
  return {
    table,
    reading: { delimiter: LIBSVM, decimal: ".", header: false, index: false },
    doubts: [],
    ignored,
  };
}

/** Reads the table, and says how, and what it had to guess. */
export function surveyTable(source: string, given: Reading = {}, usage: Usage = UNKNOWN_USAGE): Survey {
  checkSize(source.length);
  const { text, declared } = prepare(source, given.skip);
  const stated = given.delimiter ?? declared;
  // LIBSVM text has no names and no row numbers. A table with names, if only in a comment, is an ordinary one.
  const isOrdinary = given.header || given.index || usage.names.some((name) => text.includes(name));
  if (stated === LIBSVM || (stated === undefined && !isOrdinary && looksLikeLibsvm(text)))
    return surveyLibsvm(text);
  const delimiters = stated === undefined ? findDelimiters(text, given, usage) : [stated];
  if (delimiters.length === 0) throw noNumbers(text);
  const [delimiter] = delimiters;
  checkCellCount(countCells(text, delimiter));
  const all = splitRows(text, delimiter);
  const layout = findLayout(all, delimiter, given.header);
  if (layout.body.length === 0) throw noNumbers(text);

  const { names, rows } = gridOf(layout);
  const lines = layout.body.map(({ line }) => line);
  const marks = given.decimal
    ? { columns: names.map(() => given.decimal), usual: given.decimal, undecided: undefined }
    : findMarks(rows, delimiter);
  const asksIndex = given.index === undefined && !usage.byName && hasRowNumbers(names, rows);
  const first = (given.index ?? asksIndex) && names.length > 1 ? 1 : 0;
  const { undecided } = marks;
  const doubts = [
    delimiters.length > 1 && delimiterDoubt(text, lines[0], delimiters),
    given.header !== false && headerDoubt(layout, delimiter),
    undecided && decimalDoubt(rows[undecided.row][undecided.column], lines[undecided.row]),
    asksIndex && indexDoubt(),
  ].filter((doubt) => typeof doubt === "object");

  const cellsOf = (row: string[]) =>
    row
      .map((cell, j) => parseNumeral(cell, marks.columns[j] ?? marks.usual) ?? truthValue(cell) ?? cell)
      .slice(first);
  const taken = new Set([layout.header?.line, ...lines]);
  return {
    table: { columns: names.slice(first), cells: rows.map(cellsOf), lines },
    reading: { delimiter, decimal: marks.usual, header: layout.header !== undefined, index: first === 1 },
    doubts,
    ignored: all.map(({ line }) => line).filter((line) => !taken.has(line)),
  };
}

/** The table, if there is only one way to read it; otherwise an error that names the option to give. */
export function readTable(text: string, given: Reading = {}, usage: Usage = UNKNOWN_USAGE): Table {
  const { table, doubts } = surveyTable(text, given, usage);
  if (doubts.length > 0) throw failure(doubts[0].reason);
  return given.missing ? { ...table, missing: given.missing } : table;
}
