import type { Line } from "../charts/lines.ts";
import type { NumberTable } from "../export/table.ts";

/** The lines' numbers, with a row for each k that any of them has. */
export function lineTable(
  lines: Line[],
  first: string,
  nameOf: (line: Line) => string,
  /** The heading of a run's column of times, if it is to have one. */
  timeOf?: (line: Line) => string,
): NumberTable {
  const columns = lines.flatMap((line) => [
    ...(timeOf && line.role === "run" ? [{ name: timeOf(line), k: line.k, values: line.x }] : []),
    { name: nameOf(line), k: line.k, values: line.y },
  ]);
  const rows = new Map<number, (number | null)[]>();
  for (const [place, { k, values }] of columns.entries()) {
    for (const [row, key] of k.entries()) {
      const cells = rows.get(key) ?? [key, ...columns.map(() => null)];
      cells[place + 1] = values[row];
      rows.set(key, cells);
    }
  }
  return {
    columns: [first, ...columns.map(({ name }) => name)],
    rows: [...rows].sort(([a], [b]) => a - b).map(([, cells]) => cells),
  };
}
