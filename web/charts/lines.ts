// The lines of a chart, and the markers that tell its runs apart without colour.
import { bisectRight, range } from "d3-array";
import { group, type Mark, type Paint, path, type SymbolName, spot } from "./drawing.ts";
import { PAPER } from "./palette.ts";
import { thinGraph } from "./thin.ts";
import type { Vector } from "./vectors.ts";
import { isInside, scalesOf, toPixels, type Viewport } from "./viewport.ts";

export interface Line {
  /** `raw` is the value behind a best-so-far curve; `curve` is one of the problem's `curves`. */
  role: "run" | "raw" | "bound" | "curve";
  label: string;
  color: string;
  symbol?: SymbolName;
  /** The run, or for a curve its place among the curves. */
  index: number;
  theorem?: string;
  diverged?: boolean;
  k: readonly number[];
  x: readonly number[];
  y: readonly (number | null)[];
  /** Rows where this is positive are infeasible: the line is pale there, and its markers are hollow. */
  violation?: readonly number[] | undefined;
}

export const BOUND_DASHES = "7 5";
const CURVE_DASHES = ["1 5", "11 4 1 4", "11 4 1 4 1 4", "2 9"];
const LAYERS: Line["role"][] = ["raw", "bound", "run", "curve"];
const MARKERS_TO_A_LINE = 4;
/** Rows at which two lines are compared. */
const SAMPLES = 24;

export const curveDashes = (index: number) => CURVE_DASHES[index % CURVE_DASHES.length];

/** The last row whose entry is at most `x`, or the first row. */
export const rowAt = (ascending: readonly number[], x: number) => Math.max(0, bisectRight(ascending, x) - 1);

/** Where this row is drawn, if it is in the plot. */
export function pixelsOfRow({ x, y }: Line, row: number, viewport: Viewport): Vector[] {
  return [toPixels(viewport, [x[row], y[row] ?? Number.NaN])].filter((at) => isInside(viewport, at, 1));
}

/** Whether one line would hide the other, for as long as both last. */
function coincide(a: Line, b: Line, viewport: Viewport): boolean {
  const { x: across, y: down } = scalesOf(viewport);
  const last = Math.min(a.x.length, b.x.length) - 1;
  const isTogether = (row: number) =>
    !(Math.abs(across(a.x[row]) - across(b.x[row])) > 0.5) &&
    !(Math.abs(down(a.y[row] ?? 0) - down(b.y[row] ?? 0)) > 0.5);
  // Denser at the start, where runs that end on one floor differ.
  const rows = Array.from({ length: SAMPLES }, (_, i) => Math.round(last ** ((i + 1) / SAMPLES)));
  return last > 0 && rows.every(isTogether);
}

/** Lines that coincide are drawn side by side, as on a map of the underground. */
function sideBySide(line: Line, peers: Line[], viewport: Viewport, strokeWidth: number) {
  const twins = peers.filter((other) => other === line || coincide(line, other, viewport));
  const place = twins.indexOf(line) - (twins.length - 1) / 2;
  const shift = 0.8 * strokeWidth * Math.min(1, 3 / twins.length) * place;
  return { strokeWidth, ...(shift !== 0 && { shift: [shift, -shift] }) };
}

function paintOf(line: Line, peers: Line[], viewport: Viewport): Paint {
  const { em } = viewport;
  switch (line.role) {
    case "run":
      return sideBySide(line, peers, viewport, em / 6);
    case "bound":
      return { ...sideBySide(line, peers, viewport, em / 8), dashes: BOUND_DASHES };
    case "raw":
      return { strokeWidth: em / 12, strokeOpacity: Math.max(0.14, 0.6 / peers.length) };
    case "curve":
      return { strokeWidth: em / 7, dashes: curveDashes(line.index), cap: "round" };
  }
}

export function strokes(lines: Line[], viewport: Viewport): Mark {
  const [{ left, right, top, bottom }, { x, y }] = [viewport, scalesOf(viewport)];
  const stroke = (line: Line, _: number, peers: Line[]) => {
    const { role, index, color, violation } = line;
    const data = { role, index, ...(role !== "curve" && { run: index }) };
    const paint = { stroke: color, data, ...paintOf(line, peers, viewport) };
    if (!violation) return [path(thinGraph(line, x, y), paint)];
    const feasible = { ...line, y: line.y.map((value, row) => (violation[row] ? null : value)) };
    return [
      path(thinGraph(line, x, y), { ...paint, strokeOpacity: 0.45 }),
      path(thinGraph(feasible, x, y), { ...paint, data: { mark: "feasible", run: index } }),
    ];
  };
  const marks = LAYERS.flatMap((layer) => lines.filter(({ role }) => role === layer).flatMap(stroke));
  return { type: "group", marks, clip: { left: left - 4, right: right + 4, top, bottom: bottom + 2 } };
}

/** One run's markers at these pixels. Those of infeasible iterates are hollow. */
export function markersAt(
  run: Pick<Line, "color" | "symbol" | "index">,
  pixels: Vector[],
  radius: number,
  isInfeasible: (place: number) => unknown = () => false,
) {
  const hollow = { fill: PAPER, stroke: run.color, strokeWidth: radius / 2.7, data: { mark: "infeasible" } };
  const marks = pixels.map((at, place) =>
    spot(at, radius, { symbol: run.symbol ?? "circle", ...(isInfeasible(place) ? hollow : {}) }),
  );
  return group(marks, {
    fill: run.color,
    stroke: PAPER,
    strokeWidth: radius / 4.75,
    data: { run: run.index },
  });
}

/** Every row if there is room for each. Otherwise a few, staggered by `offset` between runs, and the last. */
function markedRows({ x, y }: Line, offset: number, viewport: Viewport): number[] {
  const [{ left, right, em }, { x: across }] = [viewport, scalesOf(viewport)];
  const last = y.findLastIndex((value) => value !== null);
  const reach = Math.max(0, across(x[last]) - left) || 0;
  if (reach >= 1.5 * em * last) return [...x.keys()];
  const length = Math.ceil((MARKERS_TO_A_LINE * reach) / (right - left));
  const row = (i: number) => rowAt(x, across.invert(left + (reach * (i + offset)) / length));
  return [...range(length).map(row), last];
}

export function markers(lines: Line[], viewport: Viewport): Mark[] {
  const runs = lines.filter(({ role }) => role === "run");
  return runs.map((line, place) => {
    const marked = markedRows(line, (place + 1) / (runs.length + 1.5), viewport);
    const rows = marked.filter((row) => pixelsOfRow(line, row, viewport).length > 0);
    const pixels = rows.flatMap((row) => pixelsOfRow(line, row, viewport));
    return markersAt(line, pixels, viewport.em / 3, (i) => line.violation?.[rows[i]]);
  });
}
