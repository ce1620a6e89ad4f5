import { contours } from "d3-contour";
import { area, group, type Mark } from "./drawing.ts";
import { MUTED } from "./palette.ts";
import type { Viewport } from "./viewport.ts";

/** Samples in rows from the top, the first and last on the edges of the plotting area. */
export interface Grid {
  viewport: Viewport;
  columns: number;
  rows: number;
  values: Float64Array;
}

/**
 * Gives the outline of {f ≤ level}, in pixels. Where f is undefined it counts as above every level.
 * A ring closes just outside the plotting area, so clipping hides that part of it.
 */
export function outlines(grid: Grid): (level: number) => number[][][] {
  const [{ columns, rows, values }, { left, right, top, bottom }] = [grid, grid.viewport];
  const depths = Array.from(values, (value) => (Number.isFinite(value) ? -value : Number.NaN));
  const tracer = contours().size([columns, rows]);
  const toPixels = ([i, j]: number[]) => [
    left + ((i - 0.5) / (columns - 1)) * (right - left),
    top + ((j - 0.5) / (rows - 1)) * (bottom - top),
  ];
  return (level) =>
    tracer
      .contour(depths, -level)
      .coordinates.flat()
      .map((ring) => ring.map(toPixels));
}

/** The tints pile up, so the picture is deeper in colour where f is lower. */
export function contourMarks(grid: Grid, levels: number[], tint: number): Mark {
  const [{ em }, ringsAt] = [grid.viewport, outlines(grid)];
  const outline = (level: number) => area(ringsAt(level), { data: { level } });
  const paint = { fill: "var(--m-accent)", fillOpacity: tint, stroke: MUTED, strokeOpacity: 0.38 };
  return group(levels.map(outline), { ...paint, strokeWidth: em / 16, data: { shape: "contours" } });
}
