// Finds the delimiter by reading the top of the text with each, and counting the rows that come out whole.
import type { TableReading } from "../types.ts";
import { findLayout, isData, type Layout } from "./layout.ts";
import { isNumeral } from "./numerals.ts";
import { COMMA_AND_SPACE, NO_DELIMITER, type Row, SPACES, splitRows, WIDE_SPACES } from "./rows.ts";
import type { Usage } from "./usage.ts";

/** These never stand inside a number, so they win a tie. */
const UNMISTAKABLE = ["\t", ";", "|"];
const CANDIDATES = [...UNMISTAKABLE, COMMA_AND_SPACE, ",", WIDE_SPACES, SPACES, NO_DELIMITER];
const SAMPLE_LENGTHS = [1 << 13, 1 << 17];
const LONGEST_LINE = 1 << 17;

interface Trial {
  delimiter: string;
  layout: Layout;
  score: number;
}

/** Numbers left joined, or a delimiter left on the end or before a last number: the mark of a cut in the wrong place. */
function isMiscut(cell: string): boolean {
  const parts = cell.replaceAll('"', "").split(/[ \t,;|]+/);
  return (
    parts.length > 1 &&
    (/[,;]$|[;\t][-−]?\d+$/.test(cell) || parts.every((part) => part === "" || isNumeral(part)))
  );
}

/** Tabs typed to line the columns up: every row has as many entries, after more tabs or fewer. */
function isPaddedWithTabs({ header, body }: Layout): boolean {
  const rows = header ? [header, ...body] : body;
  const varies = (measure: (row: Row) => number) => new Set(rows.map(measure)).size > 1;
  return (
    varies(({ cells }) => cells.length) &&
    varies(({ cells }) => cells.findLastIndex(Boolean)) &&
    !varies(({ cells }) => cells.filter(Boolean).length)
  );
}

/** The names are joined by a delimiter that the rows have too: all of them or, uncut, at least one. */
function hasUncutNames({ header, misfit, body, width }: Layout): boolean {
  const marks = (header ?? misfit)?.cells.flatMap((name) => name.match(/(?<=\S)[,;|\t](?=\S)/g) ?? []) ?? [];
  const rowsWith = (mark: string) => body.filter(({ cells }) => cells.some((cell) => cell.includes(mark)));
  return [...new Set(marks)].some((mark) => rowsWith(mark).length >= (width > 1 ? body.length : 1));
}

function attempt(text: string, delimiter: string, header?: boolean): Trial {
  const layout = findLayout(splitRows(text, delimiter), delimiter, header);
  const isWhole = (row: Row) =>
    row.cells.slice(layout.width).every((cell) => cell === "") &&
    isData(row, { ...layout, width: (layout.numeric.at(-1) ?? 0) + 1 }) &&
    !row.cells.some((cell, j) => !row.numeric[j] && isMiscut(cell));
  const cutsAtSpaces = delimiter.trim() === "" && delimiter !== "\t";
  const isSuspect =
    (cutsAtSpaces && hasUncutNames(layout)) || (delimiter === "\t" && isPaddedWithTabs(layout));
  return { delimiter, layout, score: layout.body.filter(isWhole).length - (isSuspect ? 1 : 0) };
}

/** Those that pass the test, unless none does. */
function prefer(trials: Trial[], test: (trial: Trial) => unknown): Trial[] {
  const passed = trials.filter(test);
  return passed.length > 0 ? passed : trials;
}

/** A sentence above one column is as likely a title above two. */
function isNamed({ layout: { header, body, width } }: Trial): boolean {
  if (!header || body[0]?.apart) return false;
  return width > 1 || header.cells[0].split(" ").length < 3;
}

/** A delimiter that only the header holds is part of a name. */
const isCut = ({ body, width }: Layout) => width > 1 && body.some(({ cells }) => cells.length > 1);

function mayDivide(text: string, delimiter: string): boolean {
  // As in `0,5, 1,25`, where only the space tells a delimiter from a decimal comma.
  if (delimiter === COMMA_AND_SPACE) return /\d,\d+, [-−]?\d|\d, [-−]?\d+,\d/.test(text);
  return delimiter === SPACES || text.includes(delimiter);
}

const hasColumn = ({ header }: Layout, name: string) =>
  header?.cells.some((cell) => cell.toLowerCase() === name.toLowerCase());

function bestTrials(text: string, { header, decimal }: TableReading, usage: Usage): Trial[] {
  const trials = CANDIDATES.filter((delimiter) => mayDivide(text, delimiter))
    .map((delimiter) => attempt(text, delimiter, header))
    .filter(({ delimiter, layout }) => layout.numeric.length > 0 && (isCut(layout) || !delimiter));
  const top = Math.max(...trials.map(({ score }) => score));
  let best = trials.filter(({ score }) => score === top);
  const certain = best.find(({ delimiter }) => UNMISTAKABLE.includes(delimiter));
  if (certain) return [certain];
  if (decimal) best = prefer(best, ({ delimiter }) => (delimiter === ",") === (decimal === "."));
  best = prefer(best, ({ layout }) => layout.width >= usage.width);
  best = prefer(best, ({ layout }) => usage.names.every((name) => hasColumn(layout, name)));
  best = prefer(best, isNamed);
  const bodies = best.map(({ layout }) => JSON.stringify(layout.body.map(({ cells }) => cells)));
  return best.filter((_, i) => bodies.indexOf(bodies[i]) === i);
}

/** Whole lines of about this length in all, unless the last is far too long. */
function sampleOf(text: string, length: number): string {
  const most = text.slice(0, length + LONGEST_LINE);
  const end = most.indexOf("\n", length);
  if (end >= 0) return most.slice(0, end);
  return most.length === text.length ? text : most.replace(/\D{1,9}$/, "");
}

/** The delimiters that fit best, likeliest first: one if the text leaves no doubt, none if it has no numbers. */
export function findDelimiters(text: string, given: TableReading, usage: Usage): string[] {
  let best: Trial[] = [];
  for (const length of SAMPLE_LENGTHS) {
    const sample = sampleOf(text, length);
    best = bestTrials(sample, given, usage);
    if (sample.length === text.length || (best.length === 1 && best[0].score > 5)) break;
  }
  return best.map(({ delimiter }) => delimiter);
}
