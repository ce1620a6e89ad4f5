// The lines of the convergence plot. A bound is drawn only over the quantity that it bounds.
import { feasibleBest, shortfall } from "../../wasm/result.ts";
import type { Problem, Quantity, Result, Run } from "../../wasm/types.ts";
import type { Line } from "../charts/lines.ts";
import { INK } from "../charts/palette.ts";
import { type Lang, textIn } from "../i18n/index.ts";
import { type StyledRun, styledRuns } from "../ui/runs.ts";
import type { View } from "../ui/view.ts";

export type Plotted = NonNullable<View["quantity"]>;
type Values = Line["y"];
type Piece = Pick<Line, "role" | "y" | "theorem" | "violation">;

type ErrorOf = (value: number) => number;

/** What bounds the current value bounds the best value too. */
function isDrawnOn(plot: Plotted, bounded: Quantity, run: Run): boolean {
  const shown = plot === "error" ? run.curve : plot;
  return bounded === shown || (bounded === "value" && shown === "best");
}

function bounds(run: Run, plot: Plotted): Piece[] {
  return run.theorems
    .filter(({ quantity }) => isDrawnOn(plot, quantity, run))
    .map(({ id, bound }) => ({ role: "bound", y: bound, theorem: id }));
}

function ownCurve({ curve, trace }: Run, measure: ErrorOf): Piece[] {
  const values = trace.f.map(measure);
  if (trace.violation) return [{ role: "run", y: values, violation: trace.violation }];
  if (curve === "value" || trace.f.every((value, row) => value === trace.best[row]))
    return [{ role: "run", y: values }];
  return [
    { role: "raw", y: values },
    { role: "run", y: trace.best.map(measure) },
  ];
}

function fromTheorems(run: Run, quantity: Quantity & Plotted): Piece[] {
  const actual = run.theorems.find((theorem) => theorem.quantity === quantity)?.actual;
  return actual ? [{ role: "run", y: actual }, ...bounds(run, quantity)] : [];
}

const traced = (y: Values | undefined): Piece[] =>
  y?.some((value) => value !== null) ? [{ role: "run", y }] : [];

/** An infeasible iterate may have a better value than f*. */
const errorIn = (result: Result, { trace }: Run): ErrorOf =>
  trace.violation ? (value) => Math.abs(shortfall(result, value)) : (value) => shortfall(result, value);

const PIECES: Record<Plotted, (run: Run, result: Result) => Piece[]> = {
  error: (run, result) => [...ownCurve(run, errorIn(result, run)), ...bounds(run, "error")],
  f: (run) => ownCurve(run, Number),
  best: (run, result) => [
    ...traced(feasibleBest(result, run).map((best) => (best === null ? best : shortfall(result, best)))),
    ...bounds(run, "best"),
  ],
  mean: (run) => fromTheorems(run, "mean"),
  distance: (run) => fromTheorems(run, "distance"),
  residual: (run) => traced(run.trace.residual),
  violation: ({ trace: { violation } }) => (violation ? [{ role: "run", y: violation, violation }] : []),
  step: (run) => traced(run.trace.step),
  atoms: (run) => traced(run.trace.atoms),
};

/** Whether the quantity is how far a value of f falls short of f*. */
export const isError = (quantity: Plotted) => ["error", "best", "mean"].includes(quantity);

/** Where a theorem about this quantity of this run is drawn. */
export function plotFor(quantity: Quantity, run: Run): Plotted {
  return quantity === "value" || quantity === run.curve ? "error" : quantity;
}

/** Whether a plot of this quantity has bounds to draw. */
export function hasBounds({ runs }: Result, quantity: Plotted): boolean {
  return runs.some((run) => run.theorems.some((theorem) => isDrawnOn(quantity, theorem.quantity, run)));
}

/** The quantities that this result has something to show for, the default first. */
export function quantitiesIn(result: Result): Plotted[] {
  const { runs, optimum } = result;
  const bounded = runs.flatMap((run) => run.theorems.map(({ quantity }) => plotFor(quantity, run)));
  const theorems = (["best", "mean", "distance"] as const).filter((name) => bounded.includes(name));
  const traces = (["residual", "violation", "step", "atoms"] as const).filter((name) =>
    runs.some((run) => PIECES[name](run, result).length > 0),
  );
  return [...(optimum ? (["error"] as const) : []), "f", ...theorems, ...traces];
}

function linesOfRun({ run, label, color, symbol, index }: StyledRun, pieces: Piece[], view: View): Line[] {
  const { k, seconds } = run.trace;
  const shared = { label, color, symbol, index, k, diverged: run.status === "diverged" };
  return pieces
    .filter(({ role }) => role !== "bound" || view.bounds !== false)
    .map((piece) => ({ ...shared, ...piece, x: view.against === "seconds" ? seconds : k }));
}

export function linesOf(result: Result, solved: Problem, quantity: Plotted, view: View, lang: Lang): Line[] {
  const lines = styledRuns(result.runs, view, lang)
    .filter(({ hidden }) => !hidden)
    .flatMap((styled) => linesOfRun(styled, PIECES[quantity](styled.run, result), view));
  if (!isError(quantity) || view.against === "seconds") return lines;
  const curves = result.curves.map(({ label, k, value }, index): Line => {
    const translated = textIn(solved.curves?.[index]?.label, lang) || label;
    return { role: "curve", label: translated, color: INK, index, k, x: k, y: value };
  });
  return [...lines, ...curves];
}
