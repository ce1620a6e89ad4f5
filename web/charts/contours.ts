import { contours } from "d3-contour";
import type { Terrain } from "../geometry/scene/terrain.ts";
import { svgNode } from "../ui/legend.ts";
import { pathData } from "./sketch.ts";

/**
 * The outline of {f ≤ level}, in pixels. Where f is undefined it counts as above every level.
 * A ring closes just outside the plotting area, so clipping hides that part of it.
 */
export function sublevelOutlines({ viewport, columns, rows, values }: Terrain): (level: number) => string {
  const { left, right, top, bottom } = viewport;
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
      .map((ring) => pathData(ring.map(toPixels), true))
      .join("");
}

/** The tints pile up, so the picture is deeper in colour where f is lower. */
export function contourNodes(terrain: Terrain, levels: number[], tint: number): SVGElement {
  const outline = sublevelOutlines(terrain);
  const group = svgNode("g", {
    "data-shape": "contours",
    fill: "var(--m-accent)",
    "fill-opacity": tint,
    "fill-rule": "evenodd",
    stroke: "var(--m-muted)",
    "stroke-opacity": 0.38,
    "stroke-width": terrain.viewport.em / 16,
    "stroke-linejoin": "round",
  });
  group.append(...levels.map((level) => svgNode("path", { d: outline(level), "data-level": level })));
  return group;
}
