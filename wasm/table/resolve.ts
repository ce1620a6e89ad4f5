// Reads a problem's tables for the core.

import type { Problem, Table } from "../types.ts";
import { type Reading, readTable } from "./read.ts";
import { isTableSource, mapTables, type ReadFile } from "./sources.ts";
import { type FindUsage, formulasOf, type Usage } from "./usage.ts";

const REMEMBERED_TABLES = 4;
const REMEMBERED_LENGTH = 1 << 23;
let remembered: { text: string; key: string; table: Table }[] = [];

/** Moving a slider solves again with the same table, which need not be read again. */
function readOrRecall(text: string, reading: Reading, usage: Usage): Table {
  const key = JSON.stringify([reading, usage]);
  const known = remembered.find((entry) => entry.key === key && entry.text === text);
  if (known) return known.table;
  const table = readTable(text, reading, usage);
  if (text.length <= REMEMBERED_LENGTH)
    remembered = [{ text, key, table }, ...remembered].slice(0, REMEMBERED_TABLES);
  return table;
}

/** A copy of the problem with each `{ csv }` and `{ file }` read into a `Table`. Without `readFile`, files are refused. */
export async function resolveTables(
  problem: Problem,
  findUsage: FindUsage,
  readFile?: ReadFile,
): Promise<Problem> {
  const names = Object.keys(problem?.let ?? {}).filter((name) => isTableSource(problem.let?.[name]));
  const usages =
    names.length > 0 ? await findUsage(names, formulasOf(problem), Object.keys(problem.let ?? {})) : [];
  return mapTables(problem, readFile, (text, reading, name) =>
    readOrRecall(text, reading, usages[names.indexOf(name)]),
  );
}
