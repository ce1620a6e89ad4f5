// The columns of a problem's tables, as values for a name that lacks one.
import { isTableSource } from "../../wasm/table/index.ts";
import type { Problem, Table } from "../../wasm/types.ts";
import { surveyTable } from "../solver/index.ts";
import { isRecord, namedValues } from "../ui/problem.ts";
import { describeColumns } from "./draft.ts";
import { columnFormula } from "./offers.ts";

async function tableOf(value: unknown): Promise<Table | undefined> {
  if (isTableSource(value) && "csv" in value) {
    const { csv, ...reading } = value;
    return (await surveyTable(csv, reading)).table;
  }
  const isRead = isRecord(value) && Array.isArray(value.columns) && Array.isArray(value.cells);
  return isRead ? (value as unknown as Table) : undefined;
}

/** For each table, a formula for each of its columns of numbers. */
export async function numericColumns(problem: Problem): Promise<string[][]> {
  const columnsOf = async ([name, value]: [string, unknown]) => {
    const table = await tableOf(value);
    if (!table) return [];
    return describeColumns(table).flatMap(({ numeric }, j) =>
      numeric ? [columnFormula(name, table, j)] : [],
    );
  };
  const tables = await Promise.all(namedValues(problem).map(columnsOf));
  return tables.filter((columns) => columns.length > 0);
}
