// What can be seen of a long line, in pixels: its pieces, with few points that would not show.

import type { Line } from "./lines.ts";
import { clamp, distance, type Point, type Vector } from "./vectors.ts";
import { clipped, type Edges } from "./viewport.ts";

/** Far outside any plot, yet well inside what a browser can draw. */
const OFF_THE_PLOT = 1e5;

/**
 * A graph, with at most two points to a pixel column: the lowest and the highest,
 * in their own order, so that no spike is lost. The line's ends, and those of its gaps, are kept.
 */
export function thinGraph(
  { x, y }: Pick<Line, "x" | "y">,
  across: (x: number) => number,
  down: (y: number) => number,
): Point[][] {
  const pieces: Point[][] = [];
  let [column, lowest, highest, previous, written] = [Number.NaN, -1, -1, -1, -1];
  const write = (row: number) => {
    if (row <= written) return;
    pieces.at(-1)?.push([across(x[row]), clamp(down(y[row] as number), -OFF_THE_PLOT, OFF_THE_PLOT)]);
    written = row;
  };
  const endColumn = () => {
    write(Math.min(lowest, highest));
    write(Math.max(lowest, highest));
  };

  for (let row = 0; row <= x.length; row++) {
    const value = y[row] ?? null;
    const pixel = value === null ? Number.NaN : Math.floor(across(x[row]));
    if (value === null || !Number.isFinite(pixel)) {
      endColumn();
      write(previous);
      [column, previous] = [Number.NaN, -1];
      continue;
    }
    if (previous < 0) {
      pieces.push([]);
      write(row);
    }
    if (pixel !== column) {
      endColumn();
      column = pixel;
      lowest = highest = row;
    } else if (value < (y[lowest] as number)) lowest = row;
    else if (value > (y[highest] as number)) highest = row;
    previous = row;
  }
  return pieces;
}

/** A path that may go any way, with no move under half a pixel, and a gap where it leaves the picture. */
export function thinPath(box: Edges, path: Vector[]): Point[][] {
  const pieces: Point[][] = [];
  let from = path[0];
  for (const to of path.slice(1)) {
    if (distance(from, to) < 0.5 && to !== path.at(-1)) continue;
    const [ends, last] = [clipped(box, from, to, 10), pieces.at(-1)];
    if (ends && last && distance(last[last.length - 1], ends[0]) < 0.01) last.push(ends[1]);
    else if (ends) pieces.push(ends);
    from = to;
  }
  return pieces;
}
