import { printable } from "./printable.ts";
import { entryAt, feasibleBest, isPlainX } from "./result.ts";
import type { Result, Run } from "./types.ts";

type Cell = string | number | null | undefined;

/**
 * A sign with which a spreadsheet starts a formula, wherever a cell could begin. One that splits on semicolons
 * does not see the quotes round a text as quotes, so a cell may begin inside it.
 */
const FORMULA_START = /((?:^|[,;])[\s"]*)([=+\-@＝＋－＠])/g;

function cellText(cell: Cell): string {
  if (Number.isFinite(cell)) return String(cell);
  const text = printable(String(cell ?? "")).replace(FORMULA_START, "$1'$2");
  return /[",;]|^['\s]|\s$/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/** Rows as CSV, with no text that a spreadsheet would take for a formula. */
export function toCsv(rows: Cell[][], lineEnd = "\n"): string {
  return rows.map((row) => row.map(cellText).join(",") + lineEnd).join("");
}

const mayBeInfeasible = ({ runs }: Result) => runs.some(({ trace }) => trace.violation);

function rowsOf(result: Result, run: Run, coordinates: number, theorems: string[]): Cell[][] {
  const [{ trace }, best, hasViolation] = [run, feasibleBest(result, run), mayBeInfeasible(result)];
  const claims = theorems.map((id) => run.theorems.find((theorem) => theorem.id === id));
  return trace.k.map((k, row) => [
    run.method,
    run.label,
    k,
    trace.f[row],
    best[row],
    trace.step[row],
    trace.residual[row],
    trace.seconds[row],
    ...(hasViolation ? [trace.violation?.[row] ?? 0] : []),
    ...Array.from({ length: coordinates }, (_, i) => trace.x?.[row][i]),
    ...claims.flatMap((claim) => [claim?.actual[row], claim?.bound[row]]),
  ]);
}

const COLUMNS = ["run", "method", "label", "k", "f", "best", "step", "residual", "seconds"];

const columnsOf = (result: Result) => (mayBeInfeasible(result) ? [...COLUMNS, "violation"] : COLUMNS);

function entryHeading(result: Result, index: number): string {
  const { variable, subscripts } = entryAt(result, index);
  if (isPlainX(result)) return `x${index + variable.origin[0]}`;
  const heading = variable.name + subscripts.join("_");
  return columnsOf(result).includes(heading) ? `x.${heading}` : heading;
}

/** Every run's trace as one table: a row for each run and iteration, and an empty cell for each null. */
export function traceCsv(result: Result): string {
  const { runs, dimension } = result;
  const coordinates = runs.some((run) => run.trace.x) ? dimension : 0;
  const theorems = [...new Set(runs.flatMap((run) => run.theorems.map(({ id }) => id)))];
  const header = [
    ...columnsOf(result),
    ...Array.from({ length: coordinates }, (_, i) => entryHeading(result, i)),
    ...theorems.flatMap((id) => [`${id}.actual`, `${id}.bound`]),
  ];
  const rows = runs.flatMap((run, i) =>
    rowsOf(result, run, coordinates, theorems).map((row) => [i + 1, ...row]),
  );
  return toCsv([header, ...rows]);
}
