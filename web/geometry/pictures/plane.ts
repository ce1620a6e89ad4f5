// Two variables, or three on the simplex: contours, the feasible set, the paths and the step.
import { range } from "d3-array";
import { signOf } from "../../../wasm/result.ts";
import { framedAxes } from "../../charts/axes.ts";
import { contourMarks } from "../../charts/contours.ts";
import { area, type Drawing, path } from "../../charts/drawing.ts";
import type { LegendItem } from "../../charts/legend.ts";
import { INK, MUTED, PAPER } from "../../charts/palette.ts";
import type { Shape } from "../../charts/shapes.ts";
import { Sketch } from "../../charts/sketch.ts";
import { givenHulls, place } from "../../charts/space.ts";
import { thinPath } from "../../charts/thin.ts";
import {
  centre,
  distance,
  dot,
  minus,
  type Point,
  plus,
  stretched,
  times,
  type Vector,
} from "../../charts/vectors.ts";
import { clipped, span } from "../../charts/viewport.ts";
import { formatNumber } from "../../i18n/index.ts";
import { coordinateName } from "../../i18n/names.ts";
import type { Scene } from "../scene/scene.ts";
import { stepShapes } from "../scene/step.ts";
import { contourLevels, type Terrain, valuesWithin } from "../scene/terrain.ts";
import { words } from "../words.ts";
import { ACTIVE, balanceShapes, drawActive } from "./balance.ts";
import { hullLegend, hullShapes, weightShapes } from "./hulls.ts";
import { drawPaths, pathLegend } from "./paths.ts";
import { colorOf, optimumShapes, type Picture, pathTable, startShape } from "./picture.ts";

function draw(scene: Scene): Drawing {
  const [sampled, sign] = [scene.terrain as Terrain, signOf(scene.result)];
  // The colour deepens toward the optimum, in either sense.
  const terrain = { ...sampled, values: sampled.values.map((value) => sign * value) };
  const [{ viewport }, isTriangle] = [terrain, scene.kind === "triangle"];
  const levels = contourLevels(isTriangle ? valuesWithin(terrain, scene.outline) : terrain.values);
  const sketch = new Sketch(viewport);
  sketch.marks.push(contourMarks(terrain, levels, givenHulls(scene.result).length > 1 ? 0 : 0.028));
  return sketch.drawing(isTriangle ? undefined : framedAxes(viewport));
}

/** Short strokes on the outer side of each edge, evenly spaced however short the edges of a curve are. */
function hatching({ viewport, pen }: Sketch, corners: Point[]): Vector[][] {
  const [inner, spacing] = [centre(corners), 9 * pen];
  let first = 0;
  return corners.flatMap((corner, i) => {
    const [from, to] = clipped(viewport, corner, corners[(i + 1) % corners.length]) ?? [corner, corner];
    const along = stretched(minus(to, from), 1);
    const side = Math.sign(dot([along[1], -along[0]], minus(from, inner)));
    const stroke = times(6 * pen, plus(times(side, [along[1], -along[0]]), along));
    const feet = range(first, distance(from, to), spacing).map((offset) => plus(from, times(offset, along)));
    first += feet.length * spacing - distance(from, to);
    return feet.map((foot) => [foot, plus(foot, stroke)]);
  });
}

/** The set is outlined, and all outside it is veiled. An unbounded set is hatched too, to show which side it is on. */
function drawSet(sketch: Sketch, { outline, kind, result }: Scene): void {
  if (outline.length === 0) return;
  const { left, right, top, bottom } = sketch.viewport;
  const corners = outline.map((corner) => sketch.pixels(corner));
  // The triangle has no frame to leave uncovered.
  const inset = kind === "triangle" ? -2 : 1;
  const [from, to] = [left + inset, right - inset];
  const whole = [from, to, to, from].map((x, i) => [x, i < 2 ? top + inset : bottom - inset]);
  const veil = kind === "triangle" ? 1 : outline.length > 2 ? 0.55 : 0;
  const width = outline.length > 2 ? 1.6 : outline.length === 2 ? 3 : 9;
  const fill = { fill: MUTED, fillOpacity: givenHulls(result).length > 1 ? 0.12 : 0 };
  sketch.marks.push(
    area([whole, corners], { fill: PAPER, fillOpacity: veil }),
    area([corners], { ...fill, stroke: MUTED, strokeWidth: width * sketch.pen, data: { shape: "set" } }),
  );
  if (!result.set.bounded && outline.length > 2) {
    const paint = { stroke: MUTED, strokeWidth: 0.9 * sketch.pen, data: { shape: "outside" } };
    sketch.marks.push(path(hatching(sketch, corners), paint));
  }
  sketch.labels.avoidLine([...corners, corners[0]]);
}

const cornerNames = ({ kind, outline }: Scene): Shape[] =>
  (kind === "triangle" ? outline : []).map((point) => ({
    name: "corner",
    point,
    marker: "none",
    label: `(${point.map((share) => formatNumber(share, 3)).join(", ")})`,
    color: MUTED,
  }));

function drawGuide(sketch: Sketch, { guide }: Scene): void {
  if (!guide) return;
  const [{ viewport, pen }, pixels] = [sketch, guide.points.map((point) => sketch.pixels(point))];
  const paint = { stroke: INK, strokeWidth: 2.4 * pen, dashes: `0.1 ${5 * pen}`, data: { shape: "guide" } };
  sketch.marks.push(path(thinPath(viewport, pixels), paint));
  sketch.labels.avoidLine(pixels);
}

const constraintLegend = ({ guide, active, lang }: Scene): LegendItem[] => [
  ...(guide?.points.length ? [{ label: guide.label, color: INK, dashes: "2 3" }] : []),
  ...(active.length > 0 ? [{ label: words(lang)("active"), color: ACTIVE, opacity: 0.6 }] : []),
];

export const plane: Picture = {
  draw,

  overlay(scene, viewport) {
    const { result, followed } = scene;
    const sketch = new Sketch(viewport, place);
    const start = followed?.run.trace.x?.[0] ?? result.start;
    drawActive(sketch, scene);
    drawSet(sketch, scene);
    drawGuide(sketch, scene);
    if (scene.kind === "plane") sketch.nameAxes([0, 1].map((i) => coordinateName(result, i)));
    sketch.draw([...cornerNames(scene), ...hullShapes(scene), ...weightShapes(scene)], colorOf(scene));
    drawPaths(sketch, scene, (x) => x);
    sketch.draw(balanceShapes(scene, viewport), INK);
    sketch.draw([startShape(scene, start), ...optimumShapes(scene, ({ x }) => x)], colorOf(scene));
    sketch.draw(stepShapes(scene, 0.2 * span(viewport.window.y)), colorOf(scene));
    return sketch.finish();
  },

  legend: (scene) => [...pathLegend(scene), ...hullLegend(scene), ...constraintLegend(scene)],
  table: pathTable,
};
