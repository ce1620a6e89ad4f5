// Many variables: a bar for each coordinate of the iterate, and a mark for that of x*.
import * as Plot from "@observablehq/plot";
import { extent, range } from "d3-array";
import { axes, LINE, frame as plotFrame, plotOf } from "../../charts/plots.ts";
import { INK } from "../../charts/shapes.ts";
import type { Room } from "../../ui/figure.ts";
import { currentPoint, type Scene } from "../scene/scene.ts";
import { boxIn } from "../scene/viewport.ts";
import { clamp, type Vector } from "../vectors.ts";
import { words } from "../words.ts";
import { iterationOf, optimumName, type Picture } from "./picture.ts";

interface Bar {
  first: number;
  last: number;
  low: number;
  high: number;
}

/** With more coordinates than pixels, one bar spans the least and the greatest of several. */
function bars(x: Vector, most: number): Bar[] {
  const size = Math.ceil(x.length / most);
  return range(0, x.length, size).map((from) => {
    const [low = 0, high = 0] = extent(x.slice(from, from + size));
    return { first: from + 1, last: Math.min(x.length, from + size), low, high };
  });
}

function draw(scene: Scene, room: Room): SVGSVGElement {
  const { result, followed, frame, k } = scene;
  const [x, best, next] = [
    currentPoint(scene),
    result.optimum?.x ?? [],
    k === undefined ? null : frame?.next,
  ];
  const [low = 0, high = 0] = extent(
    [0, ...extent(x), ...extent(best), ...extent(next ?? [])].map((end) => clamp(end ?? 0, -1e300, 1e300)),
  );
  const pad = 0.08 * (high - low || 1);
  const box = { ...boxIn(room, true), left: Math.round(3.4 * room.em) };
  const viewport = {
    ...box,
    window: { x: [0.3 - x.length / 100, x.length * 1.01 + 0.7], y: [low - pad, high + pad] },
  } satisfies Parameters<typeof plotOf>[0];
  const width = box.right - box.left;
  const half = x.length * 4 < width ? 0.36 : 0.5;
  const sides = { x1: (bar: Bar) => bar.first - half, x2: (bar: Bar) => bar.last + half };
  const middle = (bar: Bar) => (bar.first + bar.last) / 2;
  const tips = (of: Vector) =>
    bars(of, width).flatMap((bar) => [...new Set([bar.low, bar.high])].map((y) => [middle(bar), y]));
  const r = clamp((0.3 * width) / x.length, 0.11 * room.em, 0.3 * room.em);
  const color = followed?.color ?? INK;
  const heights = { y1: (bar: Bar) => Math.min(0, bar.low), y2: (bar: Bar) => Math.max(0, bar.high) };
  return plotOf(viewport, [
    ...axes(viewport, (i) => Number.isInteger(i) && i >= 1 && i <= x.length),
    Plot.ruleY([0], { stroke: LINE }),
    next
      ? Plot.rect(bars(next, width), {
          ...sides,
          ...heights,
          stroke: color,
          strokeWidth: r / 3,
          fill: color,
          fillOpacity: 0.1,
        })
      : null,
    Plot.rect(bars(x, width), {
      ...sides,
      ...heights,
      fill: color,
      fillOpacity: 0.75,
      shapeRendering: half === 0.5 ? "crispEdges" : undefined,
      className: "iterate",
    }),
    Plot.dot(tips(best), { r, fill: INK, className: "optimum" }),
    plotFrame(),
  ]);
}

export const coordinates: Picture = {
  draw,

  legend(scene) {
    const { followed, result, lang, frame, k } = scene;
    const [t, color] = [words(lang), followed?.color ?? INK];
    return [
      { label: t("iterate", { k: iterationOf(scene) }), color, shape: "point", symbol: "square" },
      ...(k !== undefined && frame?.next ? [{ label: t("nextIterate"), color, shape: "area" as const }] : []),
      ...(result.optimum
        ? [{ label: optimumName(scene), color: INK, shape: "point" as const, symbol: "circle" as const }]
        : []),
    ];
  },

  table: (scene) => ({
    columns: ["i", words(scene.lang)("iterate", { k: iterationOf(scene) }), optimumName(scene)],
    rows: currentPoint(scene).map((value, i) => [i + 1, value, scene.result.optimum?.x[i] ?? null]),
  }),
};
