// Two variables, or three on the simplex: contours, the feasible set, the paths and the step.
import { range } from "d3-array";
import { contourNodes } from "../../charts/contours.ts";
import { drawPaths } from "../../charts/paths.ts";
import { axes, frame, plotOf } from "../../charts/plots.ts";
import { INK, MUTED, PAPER, type Shape } from "../../charts/shapes.ts";
import { pathData, Sketch } from "../../charts/sketch.ts";
import { formatNumber } from "../../i18n/index.ts";
import { svgNode } from "../../ui/legend.ts";
import type { Scene } from "../scene/scene.ts";
import { coordinateName, givenHulls } from "../scene/space.ts";
import { contourLevels, type Terrain, valuesWithin } from "../scene/terrain.ts";
import { clipped, span } from "../scene/viewport.ts";
import { stepShapes } from "../steps/index.ts";
import { centre, distance, dot, minus, type Point, plus, stretched, times } from "../vectors.ts";
import { hullLegend, hullShapes, weightShapes } from "./hulls.ts";
import { optimumShape, type Picture, pathTable, startShape } from "./picture.ts";

function landscape(scene: Scene, terrain: Terrain): SVGSVGElement {
  const { viewport, values } = terrain;
  const isTriangle = scene.kind === "triangle";
  const plot = plotOf(viewport, isTriangle ? [] : [...axes(viewport), frame()]);
  const sketch = new Sketch(viewport);
  const hasHulls = givenHulls(scene.result).length > 1;
  sketch.append(
    contourNodes(
      terrain,
      contourLevels(isTriangle ? valuesWithin(terrain, scene.outline) : values),
      hasHulls ? 0 : 0.028,
    ),
  );
  plot.prepend(sketch.clip());
  return plot;
}

/** Short strokes on the outer side of each edge. */
function hatching({ viewport, pen }: Sketch, corners: Point[]): string {
  const inner = centre(corners);
  const strokes = corners.flatMap((corner, i) => {
    const [from, to] = clipped(viewport, corner, corners[(i + 1) % corners.length]) ?? [corner, corner];
    const along = stretched(minus(to, from), 1);
    const side = Math.sign(dot([along[1], -along[0]], minus(from, inner)));
    const stroke = times(6 * pen, plus(times(side, [along[1], -along[0]]), along));
    const feet = range(0, distance(from, to), 9 * pen).map((offset) => plus(from, times(offset, along)));
    return feet.map((foot) => pathData([foot, plus(foot, stroke)]));
  });
  return strokes.join("");
}

/** The set is outlined, and all outside it is veiled. An unbounded set is hatched too, to show which side it is on. */
function drawSet(sketch: Sketch, { outline, kind, result }: Scene): void {
  if (outline.length === 0) return;
  const { left, right, top, bottom } = sketch.viewport;
  const corners = outline.map((corner) => sketch.pixels(corner));
  // The triangle has no frame to leave uncovered.
  const inset = kind === "triangle" ? -2 : 1;
  const whole = `M${left + inset},${top + inset}H${right - inset}V${bottom - inset}H${left + inset}Z`;
  const d = pathData(corners, true);
  const veil = kind === "triangle" ? 1 : outline.length > 2 ? 0.55 : 0;
  const width = outline.length > 2 ? 1.6 : outline.length === 2 ? 3 : 9;
  const fill = { fill: MUTED, "fill-opacity": givenHulls(result).length > 1 ? 0.12 : 0 };
  sketch.append(
    svgNode("path", { d: whole + d, fill: PAPER, "fill-opacity": veil, "fill-rule": "evenodd" }),
    svgNode("path", { d, ...fill, stroke: MUTED, "stroke-width": width * sketch.pen, "data-shape": "set" }),
  );
  if (!result.set.bounded && outline.length > 2) {
    const style = { stroke: MUTED, "stroke-width": 0.9 * sketch.pen, "data-shape": "outside" };
    sketch.append(svgNode("path", { d: hatching(sketch, corners), ...style }));
  }
  for (const [i, corner] of corners.entries()) sketch.avoid(corner, corners[(i + 1) % corners.length]);
}

const cornerNames = ({ kind, outline }: Scene): Shape[] =>
  (kind === "triangle" ? outline : []).map((point) => ({
    name: "corner",
    point,
    marker: "none",
    label: `(${point.map((share) => formatNumber(share, 3)).join(", ")})`,
    color: MUTED,
  }));

export const plane: Picture = {
  draw: (scene) => landscape(scene, scene.terrain as Terrain),

  overlay(plot, scene) {
    const { result, followed, terrain } = scene;
    if (!terrain) return;
    const sketch = new Sketch(terrain.viewport);
    const start = followed?.run.trace.x?.[0] ?? result.start;
    drawSet(sketch, scene);
    if (scene.kind === "plane") sketch.nameAxes([0, 1].map((i) => coordinateName(result, i)));
    sketch.draw(
      [...cornerNames(scene), ...hullShapes(scene), ...weightShapes(scene)],
      followed?.color ?? INK,
    );
    drawPaths(sketch, scene, (x) => x);
    const landmarks = [
      startShape(scene, start),
      ...(result.optimum ? [optimumShape(scene, result.optimum.x)] : []),
    ];
    const reach = 0.2 * span(terrain.viewport.window.y);
    sketch.draw([...landmarks, ...stepShapes(scene, reach)], followed?.color ?? INK);
    sketch.finish(plot);
  },

  legend: (scene) => [...scene.runs, ...hullLegend(scene)],
  table: pathTable,
};
