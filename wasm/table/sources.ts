// The tables of a problem's `let`: their keys, their files, and inlining them for a link or a page.

import { failure, MinorantError, message } from "../errors.ts";
import type { NamedValue, Problem, TableSource } from "../types.ts";
import { decodeText } from "./decode.ts";
import type { Reading } from "./read.ts";
import { checkSize } from "./refusal.ts";

/** Gives the content of a file that a problem names. */
export type ReadFile = (name: string) => Uint8Array | string | Promise<Uint8Array | string>;

const isObject = (value: unknown): value is object =>
  typeof value === "object" && value !== null && !Array.isArray(value);
const isString = (value: unknown) => typeof value === "string";
const isBoolean = (value: unknown) => typeof value === "boolean";

/** Each key of a table, with its test and an example of a good value. */
const KEYS = new Map<string, [isValid: (value: unknown) => boolean, example: string]>([
  ["csv", [isString, String.raw`"t,v\n1,2"`]],
  ["file", [(value) => isString(value) && value !== "", '"data.csv"']],
  ["delimiter", [(value) => isString(value) && /^(?:[^\d\r\n"\ufeff]?|[ ,] |libsvm)$/.test(value), '";"']],
  ["decimal", [(value) => value === "." || value === ",", '"." / ","']],
  ["header", [isBoolean, "true / false"]],
  ["index", [isBoolean, "true / false"]],
  ["skip", [(value) => Number.isInteger(value) && Number(value) >= 0, "2"]],
  ["missing", [(value) => value === "drop", '"drop"']],
  ["encoding", [isString, '"windows-1251"']],
]);

export function isTableSource(value: unknown): value is TableSource {
  return isObject(value) && ("csv" in value || "file" in value);
}

function checkSource(source: TableSource): void {
  for (const [key, value] of Object.entries(source)) {
    const rule = KEYS.get(key);
    if (!rule) {
      const keys = [...KEYS.keys()].join(", ");
      throw failure(
        message("table-unknown-key", "A table has no key “{key}”. Its keys are: {keys}.", { key, keys }),
      );
    }
    if (value !== undefined && !rule[0](value)) {
      const details = { key, example: rule[1] };
      throw failure(message("table-bad-key", "A table's “{key}” must be like this: {example}.", details));
    }
  }
  const { csv, file } = source as { csv?: string; file?: string };
  if ((csv === undefined) === (file === undefined)) {
    throw failure(message("table-two-sources", "A table needs either “csv” or “file”, and not both."));
  }
}

async function fileText(file: string, encoding: string | undefined, readFile?: ReadFile): Promise<string> {
  if (!readFile) {
    throw failure(
      message(
        "table-no-files",
        "The file “{file}” cannot be read from here. Put its text in “csv” or, in a page, drop the file on the lab.",
        {
          file,
        },
      ),
    );
  }
  let content: Uint8Array | string;
  try {
    content = await readFile(file);
  } catch (error) {
    if (error instanceof MinorantError) throw error;
    const cause = error instanceof Error ? error.message : String(error);
    throw failure(
      message("table-unreadable", "The file “{file}” could not be read: {cause}", { file, cause }),
    );
  }
  checkSize(content.length);
  return typeof content === "string" ? content : decodeText(content, encoding);
}

type Convert = (text: string, reading: Reading, name: string) => NamedValue;

/** Anything that is not a problem with tables is passed on as it is, for the core to judge. */
export async function mapTables(
  problem: Problem,
  readFile: ReadFile | undefined,
  convert: Convert,
): Promise<Problem> {
  if (!isObject(problem) || !isObject(problem.let)) return problem;
  const entries = Object.entries(problem.let);
  for (const entry of entries) {
    const [name, source] = entry;
    if (!isTableSource(source)) continue;
    try {
      checkSource(source);
      const { csv, file = "", encoding, ...reading } = source as Reading & { csv?: string; file?: string };
      entry[1] = convert(csv ?? (await fileText(file, encoding, readFile)), reading, name);
    } catch (error) {
      throw error instanceof MinorantError ? failure(error.toJSON(), `let.${name}`) : error;
    }
  }
  return { ...problem, let: Object.fromEntries(entries) };
}

/** A copy of the problem that stands alone: each `{ file }` becomes a `{ csv }`. */
export function inlineTables(problem: Problem, readFile?: ReadFile): Promise<Problem> {
  return mapTables(problem, readFile, (csv, reading) => ({ csv, ...reading }));
}
