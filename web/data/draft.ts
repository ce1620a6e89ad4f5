// A table on its way into a problem: its text, the choices made so far, and how it then reads.
import { MinorantError } from "../../wasm/errors.ts";
import { decodeText, type Reading, type Survey } from "../../wasm/table/index.ts";
import type { Message, Problem, Table, TableSource } from "../../wasm/types.ts";
import type { NamedBytes } from "../share/open.ts";
import { surveyTable } from "../solver/index.ts";

export interface Draft {
  /** A file is decoded afresh when the encoding is changed; without one the table is `text`. */
  file?: NamedBytes;
  text: string;
  reading: Reading;
}

export interface Examined {
  text: string;
  survey?: Survey;
  /** The table as each answer to the first doubt would make it. */
  alternatives?: (Survey["table"] | undefined)[];
  fault?: Message;
}

async function surveyOrFault(text: string, reading: Reading): Promise<Examined> {
  try {
    return { text, survey: await surveyTable(text, reading) };
  } catch (error) {
    return { text, fault: asFault(error) };
  }
}

function asFault(error: unknown): Message {
  if (error instanceof MinorantError) return error;
  throw error;
}

/** The reading is done in the worker, so that a large table does not block the page. */
export async function examine({ file, text, reading }: Draft): Promise<Examined> {
  let decoded = text;
  try {
    if (file) decoded = decodeText(file.bytes, reading.encoding);
  } catch (error) {
    return { text, fault: asFault(error) };
  }
  const examined = await surveyOrFault(decoded, reading);
  const doubt = examined.survey?.doubts[0];
  if (!doubt) return examined;
  const answered = doubt.choices.map((choice) =>
    surveyOrFault(decoded, { ...reading, [doubt.option]: choice }),
  );
  return { ...examined, alternatives: (await Promise.all(answered)).map(({ survey }) => survey?.table) };
}

/** The delimiter and header are written down, so that the table reads as previewed whatever the formulas say. */
export function sourceOf(text: string, survey: Survey, { encoding: _, ...chosen }: Reading): TableSource {
  const { delimiter, header } = survey.reading;
  const stated = Object.entries(chosen).filter(([, value]) => value !== undefined);
  return { csv: text, delimiter, header, ...Object.fromEntries(stated) };
}

export interface Column {
  /** Most of its cells are numbers. */
  numeric: boolean;
  varies: boolean;
  /** The rows whose cells are not numbers. */
  gaps: number[];
}

export function describeColumns({ columns, cells }: Table): Column[] {
  return columns.map((_, j) => {
    const gaps = [...cells.keys()].filter((i) => typeof cells[i][j] !== "number");
    const first = cells.find((row) => typeof row[j] === "number")?.[j];
    const varies = cells.some((row) => typeof row[j] === "number" && row[j] !== first);
    return { numeric: 2 * gaps.length <= cells.length, varies, gaps };
  });
}

/** The last complete column, or the label of LIBSVM text, explained by the other complete ones that vary. */
export function suggestRoles(
  columns: Column[],
  reading?: Reading,
): { response: number; predictors: number[] } {
  const complete = [...columns.keys()].filter((j) => columns[j].gaps.length === 0);
  const response =
    complete.at(reading?.delimiter === "libsvm" ? 0 : -1) ?? columns.findLastIndex(({ numeric }) => numeric);
  return { response, predictors: complete.filter((j) => j !== response && columns[j].varies) };
}

export function freeName(problem: Problem): string {
  let name = "T";
  for (let number = 2; problem.let?.[name] !== undefined; number++) name = `T${number}`;
  return name;
}

/** `let` may not define the variable, its coordinates, or what a step formula is given. */
export function isGoodName(name: string): boolean {
  return /^[A-Za-z]\w*$/.test(name) && !/^(?:[kgf]|x_?\d*|pi|inf)$/.test(name);
}
