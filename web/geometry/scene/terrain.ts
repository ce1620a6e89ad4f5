// The objective, sampled over the window.

import { extent, quantileSorted, range, sum } from "d3-array";
import { polygonContains } from "d3-polygon";
import type { Result, Window } from "../../../wasm/types.ts";
import type { Grid } from "../../charts/contours.ts";
import { onTriangle, place } from "../../charts/space.ts";
import type { Point } from "../../charts/vectors.ts";
import { boxIn, equalAspect, fromPixels, type Room, span } from "../../charts/viewport.ts";
import type { Solver } from "../../solver/index.ts";
import { objectiveText } from "../../ui/problem.ts";
import type { Scene } from "./scene.ts";

const COLUMNS = 128;
const GRAPH_SAMPLES = 600;
const LEVELS = 13;

/** A graph has one row. */
export interface Terrain extends Grid {
  /** Where it was sampled, and from what. */
  layout: string;
  source: unknown[];
}

/**
 * Levels whose contours lie about evenly apart, however steep f is. The area inside a contour
 * grows as the square of its radius, so they are the quantiles at (i/count)².
 */
export function contourLevels(values: Float64Array, count = LEVELS): number[] {
  const sorted = [...values.filter(Number.isFinite).sort()];
  const at = (i: number) => quantileSorted(sorted, (i / (count + 1)) ** 1.8) ?? 0;
  const [low, high] = [sorted[0], sorted[sorted.length - 1]];
  if (!(high - low > 1e-13 * Math.abs(high))) return [];
  return [...new Set(range(1, count + 1).map(at))].filter((level) => level < high);
}

/** The heights that a graph shows. A pole would flatten all the rest, so it runs off the picture. */
export function heights(values: Float64Array): [number, number] {
  const sorted = [...values.filter(Number.isFinite).sort()];
  const [least = 0, most = 0] = extent(sorted);
  const [lower, upper] = [0.1, 0.9].map((share) => quantileSorted(sorted, share) ?? 0);
  const [low, high] = [Math.max(least, 2 * lower - upper), Math.min(most, 2 * upper - lower)];
  const size = high - low > 1e-13 * Math.abs(high) ? high - low : Math.max(1, Math.abs(high));
  return [low - 0.3 * size, low + 1.08 * size];
}

/** Where in the plane a sample is taken. */
function placeOf({ viewport, columns, rows }: Omit<Terrain, "values">, sample: number): Point {
  const { left, right, top, bottom } = viewport;
  const across = left + ((right - left) * (sample % columns)) / (columns - 1);
  const down = top + ((bottom - top) * Math.floor(sample / columns)) / Math.max(1, rows - 1);
  return fromPixels(viewport, [across, down]);
}

function samplePoints(grid: Omit<Terrain, "values">, result: Result): Float64Array {
  const [n, total, count] = [result.dimension, sum(result.start), grid.columns * grid.rows];
  const points = new Float64Array(n * count);
  for (let i = 0; i < count; i++) {
    const x = n === 3 ? onTriangle(placeOf(grid, i), total, 1e-9) : placeOf(grid, i);
    for (let j = 0; j < n; j++) points[n * i + j] = x[j];
  }
  return points;
}

/** Samples outside the triangle repeat the values on its edges, and would crowd the contours there. */
export function valuesWithin(terrain: Terrain, corners: number[][]): Float64Array {
  const polygon = corners.map(place);
  return terrain.values.filter((_, i) => polygonContains(polygon, placeOf(terrain, i)));
}

/** The value of each active constraint over the same grid. */
export function surveyActive(terrain: Terrain, result: Result, client: Solver): Promise<Grid[]> {
  const normals = result.optimum?.balance?.normals ?? [];
  const points = normals.length > 0 ? samplePoints(terrain, result) : new Float64Array();
  return Promise.all(
    normals.map(async ({ relation, entry }) => ({
      ...terrain,
      values: await client.excess(points, relation, entry),
    })),
  );
}

export interface Survey extends Pick<Scene, "problem" | "result" | "kind"> {
  window: Window;
  room: Room;
}

export const layoutOf = ({ kind, window, room, result }: Survey) =>
  JSON.stringify([kind, window, room, result.variables, result.sense]);

const same = (a: ArrayLike<unknown>, b: ArrayLike<unknown>) =>
  a.length === b.length && Array.prototype.every.call(a, (value, i) => Object.is(value, b[i]));

/** Gives `last` itself while f and the window are unchanged, so that nothing is contoured again. */
export async function survey(what: Survey, client: Solver, last?: Terrain): Promise<Terrain> {
  const { problem, result, kind, window, room } = what;
  const layout = layoutOf(what);
  const source = [layout, objectiveText(problem), problem.let, kind === "triangle" && problem.over];
  if (last && same(source, last.source)) return last;

  const box = boxIn(room, kind !== "triangle");
  const viewport = kind === "graph" ? { ...box, window } : equalAspect(box, window);
  const rows = Math.round((COLUMNS * span(viewport.window.y)) / span(viewport.window.x));
  const grid = {
    viewport,
    layout,
    source,
    ...(kind === "graph" ? { columns: GRAPH_SAMPLES, rows: 1 } : { columns: COLUMNS, rows }),
  };
  const values = await client.evaluate(samplePoints(grid, result));
  if (last?.layout === layout && same(values, last.values)) return Object.assign(last, { source });
  if (kind === "graph") grid.viewport = { ...box, window: { x: window.x, y: heights(values) } };
  return { ...grid, values };
}
