// One variable: the graph of f with its supporting lines. The step is built on a line below it.
import { extent } from "d3-array";
import { signOf } from "../../../wasm/result.ts";
import type { Frame } from "../../../wasm/types.ts";
import { framedAxes } from "../../charts/axes.ts";
import { type Drawing, path } from "../../charts/drawing.ts";
import { INK, LINE, MUTED } from "../../charts/palette.ts";
import type { Shape } from "../../charts/shapes.ts";
import { Sketch } from "../../charts/sketch.ts";
import { thinPath } from "../../charts/thin.ts";
import type { Point, Vector } from "../../charts/vectors.ts";
import { around, isInside, span, toPixels, type Viewport } from "../../charts/viewport.ts";
import { coordinateName } from "../../i18n/names.ts";
import { isKink } from "../../methods/shared/subdifferential.ts";
import type { Scene } from "../scene/scene.ts";
import { stepShapes } from "../scene/step.ts";
import type { Terrain } from "../scene/terrain.ts";
import { words } from "../words.ts";
import { balanceShapes } from "./balance.ts";
import { drawPaths, pathLegend } from "./paths.ts";
import { colorOf, optimumShapes, type Picture, pathTable, startShape } from "./picture.ts";

/** The height at which the step is built. */
export const baseline = ({ window }: Viewport) => window.y[0] + 0.1 * span(window.y);

function pixelsOf({ terrain }: Scene): Point[] {
  const { viewport, values } = terrain as Terrain;
  const { x } = viewport.window;
  return Array.from(values, (f, i) => toPixels(viewport, [x[0] + (i * span(x)) / (values.length - 1), f]));
}

function draw(scene: Scene): Drawing {
  const { viewport } = scene.terrain as Terrain;
  const [sketch, pieces] = [new Sketch(viewport), thinPath(viewport, pixelsOf(scene))];
  sketch.marks.push(path(pieces, { stroke: INK, strokeWidth: 2.2 * sketch.pen, class: "graph" }));
  return sketch.drawing(framedAxes(viewport));
}

/** The line through (x, f(x)) with this slope, from one side of the window to the other. */
function ends({ x, value }: Frame, slope: number, { window }: Viewport): Vector[] {
  return window.x.map((u) => [u, value + slope * (u - x[0])]);
}

function supportingLines({ frame, earlier, k, lang, result }: Scene, viewport: Viewport): Shape[] {
  if (k === undefined || !frame) return [];
  const line = (name: string, of: Frame, slope: number, color?: string): Shape => {
    const [from, to] = ends(of, slope, viewport);
    return { name, from, to, style: color ? "thin" : "solid", color, isFaint: Boolean(color) };
  };
  const touch = [frame.x[0], frame.value];
  const extremes = isKink(frame)
    ? frame.shapes.subdifferential.map(([slope]) => ends(frame, slope, viewport))
    : [];
  const fan = [0, 1].map(
    (side): Shape => ({
      name: "subdifferential",
      corners: [touch, ...extremes.map((two) => two[side])],
      isOutlined: false,
    }),
  );
  const vertex = frame.points.vertex?.[0];
  const [from, to] = [0, frame.numbers.gap].map((fall) => [vertex, frame.value - signOf(result) * fall]);
  const gap: Shape[] = [
    { name: "gap", from, to, style: "arrow", label: words(lang)("gap"), color: INK },
    { name: "level", from: touch, to: from, style: "thin", color: MUTED },
  ];
  return [
    ...earlier.map((past) => line("earlier-line", past, past.g[0], MUTED)),
    ...(extremes.length > 0 ? fan : []),
    line("supporting-line", frame, frame.g[0]),
    ...(vertex === undefined ? [] : gap),
    { name: "drop", from: touch, to: [touch[0], baseline(viewport)], style: "dotted", color: MUTED },
    { name: "touch", point: touch, radius: 5.5 },
  ];
}

/** A construction's points and strokes, laid on the baseline. Its lines and half-planes have no meaning there. */
function lifted(shapes: Shape[], height: number): Shape[] {
  const lift = ([x]: Vector) => [x, height];
  return shapes.flatMap((shape): Shape[] => {
    if ("point" in shape) return [{ ...shape, point: lift(shape.point) }];
    return "from" in shape ? [{ ...shape, from: lift(shape.from), to: lift(shape.to) }] : [];
  });
}

/** The feasible set: a band along the baseline, and a line up from each end. */
function interval(outline: number[][], viewport: Viewport): Shape[] {
  const [left, right] = extent(outline, ([x]) => x);
  if (left === undefined) return [];
  const [low, high] = around(baseline(viewport), 0.06 * span(viewport.window.y));
  const corners = [
    [left, low],
    [right, low],
    [right, high],
    [left, high],
  ];
  return [
    { name: "set", corners, isOutlined: false },
    ...[left, right].map((x): Shape => ({ name: "set-end", through: [x, 0], normal: [1, 0] })),
  ];
}

export const graph: Picture = {
  draw,

  overlay(scene, viewport) {
    const { result, outline } = scene;
    const [sketch, height, color] = [new Sketch(viewport), baseline(viewport), colorOf(scene)];
    sketch.draw(interval(outline, viewport), MUTED);
    sketch.draw([{ name: "baseline", through: [0, height], normal: [0, 1], color: LINE }], color);
    sketch.nameAxes([coordinateName(result, 0), "f"]);
    for (const sample of pixelsOf(scene).filter((sample) => isInside(viewport, sample)))
      sketch.labels.avoidPoint(sample, 1);
    sketch.draw(supportingLines(scene, viewport), color);
    drawPaths(sketch, scene, (x, f) => [x[0], f]);
    const optimum = optimumShapes(scene, ({ x, value }) => [x[0], value]);
    const step = [
      ...balanceShapes(scene, viewport),
      startShape(scene, result.start),
      ...stepShapes(scene, 0.1 * span(viewport.window.x)),
    ];
    sketch.draw([...optimum, ...lifted(step, height)], color);
    return sketch.finish();
  },

  legend: (scene) => [
    ...pathLegend(scene),
    ...(scene.outline.length > 0
      ? [{ label: words(scene.lang)("feasibleSet"), color: MUTED, shape: "area" as const }]
      : []),
  ],
  table: pathTable,
};
