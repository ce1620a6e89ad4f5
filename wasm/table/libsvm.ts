// LIBSVM text: on each line a label, and then `index:value` for the features that are not 0.

import { failure, message } from "../errors.ts";
import type { Table } from "../types.ts";
import { checkCellCount } from "./grid.ts";
import { parseNumeral, truthValue } from "./numerals.ts";
import { excerpt } from "./refusal.ts";

/** Stands in place of a delimiter. */
export const LIBSVM = "libsvm";

/** A problem has no more variables than this. */
const LAST_INDEX = 100_000;
const SAMPLE_LENGTH = 1 << 16;
const FEATURE = /^(\d+):(.+)$/;
const QUERY = /^qid:\d+$/;
const TIME = /^\d\d?:[0-5]\d(?:\.\d+)?$/;

/** Nothing here groups thousands: `1,234` is a list of labels. */
const numberIn = (word: string) => (word.includes(",") ? undefined : parseNumeral(word, "."));
const labelIn = (word: string) => numberIn(word) ?? truthValue(word);
const wordsOf = (line: string): string[] => line.replace(/#.*|^\s*```.*/, "").match(/\S+/g) ?? [];

/** `3 12:30` is a number and a time, unless a label has a plus sign or the features count from the first. */
function mayBeTimes(rows: string[][]): boolean {
  return rows.every(
    ([label, ...rest]) =>
      !label.startsWith("+") && rest.every((word) => TIME.test(word)) && !/^1:\S+ 2:/.test(rest.join(" ")),
  );
}

/** Most lines must fit, not all, so that a damaged one is reported as such. */
export function looksLikeLibsvm(text: string): boolean {
  if (!text.includes(":")) return false;
  const lines = text.slice(0, SAMPLE_LENGTH).split("\n");
  const rows = lines.map(wordsOf).filter((words) => words.length > 0);
  if (rows.length === 0 || labelIn(rows[0][0]) === undefined) return false;
  const isFeature = (word: string) =>
    QUERY.test(word) || numberIn(FEATURE.exec(word)?.[2] ?? "") !== undefined;
  if (text.length > SAMPLE_LENGTH) rows.at(-1)?.pop();
  const long = rows.filter((words) => words.length > 1);
  const fitting = long.filter(([label, ...rest]) => labelIn(label) !== undefined && rest.every(isFeature));
  return 2 * fitting.length >= long.length && !mayBeTimes(fitting);
}

function misfit(word: string, line: number) {
  return failure(
    message(
      "libsvm-misfit",
      "Line {line} has “{text}”, but a line of LIBSVM text is one number and then pairs such as 3:0.5.",
      { line, text: excerpt(word) },
    ),
  );
}

function readFeatures(words: string[], line: number): Map<number, number> {
  const features = new Map<number, number>();
  for (const word of words.filter((each) => !QUERY.test(each))) {
    const [, digits, spelt = ""] = FEATURE.exec(word) ?? [];
    const [index, value] = [Number(digits), numberIn(spelt)];
    if (value === undefined) throw misfit(word, line);
    if (index > LAST_INDEX) {
      throw failure(
        message("libsvm-index-too-large", "Line {line} has feature {index}; the limit is {limit}.", {
          line,
          index: excerpt(digits),
          limit: LAST_INDEX,
        }),
      );
    }
    if (features.has(index))
      throw failure(message("libsvm-repeated", "Line {line} gives feature {index} twice.", { line, index }));
    features.set(index, value);
  }
  return features;
}

/** Features count from 1, or from 0 if any line has a feature 0. */
export function readLibsvm(text: string): { table: Required<Omit<Table, "missing">>; ignored: number[] } {
  const rows: { line: number; label: number; features: Map<number, number> }[] = [];
  const ignored: number[] = [];
  let [first, last] = [1, 0];
  for (const [i, content] of text.split("\n").entries()) {
    const [head, ...rest] = wordsOf(content);
    if (head === undefined) {
      if (content.trim()) ignored.push(i + 1);
      continue;
    }
    const label = labelIn(head);
    if (label === undefined) throw misfit(head, i + 1);
    const features = readFeatures(rest, i + 1);
    for (const index of features.keys()) [first, last] = [Math.min(first, index), Math.max(last, index)];
    rows.push({ line: i + 1, label, features });
    checkCellCount(rows.length * (last - first + 2));
  }
  const width = last - first + 2;
  const cells = rows.map(({ label, features }) => {
    const row = new Array<number>(width).fill(0);
    row[0] = label;
    for (const [index, value] of features) row[index - first + 1] = value;
    return row;
  });
  const columns = new Array<string>(width).fill("");
  return { table: { columns, cells, lines: rows.map(({ line }) => line) }, ignored };
}
