// What a person sees in a terminal.

import type { MinorantError } from "../../wasm/errors.ts";
import { printable, withEscapes } from "../../wasm/printable.ts";
import { bracketText, feasibleBest, isPlainX, pricesOf, shortfall, violationAt } from "../../wasm/result.ts";
import type { Progress, Result, Run } from "../../wasm/types.ts";

const significant = (value: number, digits = 10) => String(Number(value.toPrecision(digits)));

function columns(rows: string[][], leftAligned: number): string[] {
  const widths = rows[0].map((_, i) => Math.max(...rows.map((row) => row[i]?.length ?? 0)));
  const pad = (cell: string, i: number) =>
    i < leftAligned ? cell.padEnd(widths[i]) : cell.padStart(widths[i]);
  return rows.map((row) => row.map(pad).join("  ").trimEnd());
}

function errorOf(best: number, result: Result): string {
  const { optimum, floor } = result;
  if (!optimum) return "";
  const error = shortfall(result, best);
  if (error > floor) return error.toExponential(1);
  return floor > 0 ? `≤ ${floor.toExponential(1)}` : "0";
}

function rowOf(run: Run, result: Result): string[] {
  if (run.status === "not-applicable") return [printable(run.label), run.status];
  const best = run.trace.violation ? (feasibleBest(result, run).at(-1) ?? null) : run.best.value;
  return [
    printable(run.label),
    run.status === "converged" && violationAt(run) ? "within tolerance" : run.status,
    String(run.iterations),
    significant(run.value) + (violationAt(run) ? " (infeasible)" : ""),
    best === null ? "" : significant(best),
    best === null ? "" : errorOf(best, result),
    `${(run.seconds * 1000).toFixed(1)} ms`,
  ];
}

const SHOWN_ENTRIES = 6;

function valueText(value: number | number[] | number[][]): string {
  if (typeof value === "number") return significant(value, 7);
  const shown = value.slice(0, SHOWN_ENTRIES).map(valueText);
  return `[${shown.join(", ")}${value.length > SHOWN_ENTRIES ? ", …" : ""}]`;
}

function describeOptimum(result: Result): string {
  const { optimum, sense, variables } = result;
  if (!optimum) return `f is unbounded ${sense === "maximize" ? "above" : "below"}.`;
  const isVectorX = isPlainX(result) && !result.letters && result.shape[1] === 1;
  const named = isVectorX
    ? [["x", optimum.x] as const]
    : variables.map(({ name }) => [name, optimum.point[name]] as const);
  const point = named.map(([name, value]) => `${printable(name)} = ${valueText(value)}`);
  return `${bracketText(result, significant)} at ${point.join(", ")}`;
}

const SHOWN_RELATIONS = 12;
const LONGEST_RELATION = 48;

function relationRow(result: Result, index: number): string[] {
  const { constraint, order } = result.relations[index];
  const prices = pricesOf(result, index);
  const text = printable(constraint);
  const written = (values: number[]) => valueText(values.length === 1 ? values[0] : values);
  const multipliers = prices.map(({ multiplier, rate }) =>
    order ? Math.abs(rate ?? 0) : (multiplier?.[0] ?? 0),
  );
  return [
    text.length > LONGEST_RELATION ? `${text.slice(0, LONGEST_RELATION - 1)}…` : text,
    written(prices.map(({ slack }) => slack)),
    result.optimum?.multipliers ? `${order ? "trace " : ""}${written(multipliers)}` : "none",
  ];
}

function describeMultipliers(result: Result): string[] {
  const { optimum, relations } = result;
  if (!optimum || relations.length === 0) return [];
  const rows = relations.slice(0, SHOWN_RELATIONS).map((_, index) => relationRow(result, index));
  const more = relations.length - rows.length;
  return [
    ...columns([["Constraint", "Slack", "Multiplier"], ...rows], 3),
    ...(more > 0 ? [`and ${more} more`] : []),
  ];
}

function violationNote(run: Run): string[] {
  const violation = violationAt(run)?.toExponential(1);
  return Number(violation) > 0
    ? [
        `${run.label}: The last iterate violates a constraint by ${violation}. Best f counts only feasible iterates.`,
      ]
    : [];
}

function summary({ dimension, sense, sizes, convex, smooth, constants }: Result): string {
  const known = Object.entries(constants).flatMap(([name, constant]) =>
    constant ? [`${name} = ${significant(constant.value, 6)} (${constant.basis})`] : [],
  );
  const [shape, property] = sense === "maximize" ? ["concave", "concavity"] : ["convex", "convexity"];
  const convexity = convex === null ? `${property} unknown` : convex ? shape : `not ${shape}`;
  const named = sizes.map(({ name, value }) => printable(`${name} = ${value}`));
  const total = sizes.some(({ name }) => name === "n") ? [] : [`n = ${dimension}`];
  return [...total, ...named, convexity, smooth ? "smooth" : "not smooth", ...known].join(", ");
}

export function describeResult(result: Result): string {
  const error = result.sense === "maximize" ? "f* − best f" : "Best f − f*";
  const header = ["Method", "Status", "Iterations", "Last f", "Best f", error, "Time"];
  const unusual = result.runs.filter(({ status }) => status !== "converged" && status !== "iteration-limit");
  const notes = [
    ...unusual.map(({ label, message }) => `${label}: ${message}`),
    ...result.runs.flatMap(violationNote),
    ...result.notices.map(({ message }) => `Note: ${message}`),
  ];
  const paragraphs = [
    [summary(result), describeOptimum(result)],
    describeMultipliers(result),
    columns([header, ...result.runs.map((run) => rowOf(run, result))], 2),
    notes.map(printable),
  ].map((lines) => lines.join("\n"));
  return `${paragraphs.filter(Boolean).join("\n\n")}\n`;
}

const CONTEXT = 36;

function fieldIn(problem: string, field: string): unknown {
  try {
    return field.split(".").reduce((parent, key) => parent?.[key], JSON.parse(problem));
  } catch {
    return undefined;
  }
}

/** The formula at fault with carets under the mistake, where the error says which it is. */
function underline({ field, from, to = 0 }: MinorantError, problem: string): string[] {
  if (from === undefined || !field) return [];
  const formula = fieldIn(problem, field);
  if (typeof formula !== "string") return [];
  const start = Math.max(0, from - CONTEXT);
  const width = Math.min(Math.max(1, to - from), CONTEXT);
  const excerpt = printable(formula.slice(start, from + width + CONTEXT));
  return [`  ${excerpt}`, `  ${" ".repeat(from - start)}${"^".repeat(width)}`];
}

export function describeError(error: MinorantError, problem?: string): string {
  const sentence = printable(`${error.field ? `Error in ${error.field}` : "Error"}: ${error.message}`);
  return [sentence, ...(problem ? underline(error, problem) : [])].join("\n");
}

export const jsonLine = (value: unknown) => `${withEscapes(JSON.stringify(value))}\n`;

const BAR = 30;
const REDRAW = 100;

/** A bar on standard error, if that is a terminal and the solve is slow enough to need one. */
export class ProgressBar {
  #due = performance.now() + 2 * REDRAW;
  #isDrawn = false;

  show({ stage, fraction }: Progress): void {
    if (!process.stderr.isTTY || performance.now() < this.#due) return;
    this.#due = performance.now() + REDRAW;
    this.#isDrawn = true;
    const bar = "#".repeat(Math.round(BAR * fraction)).padEnd(BAR);
    const task = stage === "optimum" ? "finding the optimum" : "running the methods";
    process.stderr.write(`\r[${bar}] ${Math.floor(100 * fraction)}% ${task}\x1b[K`);
  }

  clear(): void {
    if (this.#isDrawn) process.stderr.write("\r\x1b[K");
  }
}
