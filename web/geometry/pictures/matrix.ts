// A matrix variable: heat maps of the iterate and of what it is compared with.
import * as Plot from "@observablehq/plot";
import { range } from "d3-array";
import { interpolateRgbBasis } from "d3-interpolate";
import { LINE, plotIn, sheet } from "../../charts/plots.ts";
import { INK, MUTED } from "../../charts/shapes.ts";
import { formatNumber, textIn } from "../../i18n/index.ts";
import type { Room } from "../../ui/figure.ts";
import { plainText } from "../../ui/math.ts";
import { currentPoint, type Scene } from "../scene/scene.ts";
import { largest, minus, type Vector } from "../vectors.ts";
import { words } from "../words.ts";
import { iterationOf, optimumName, type Picture } from "./picture.ts";

/** ColorBrewer's RdBu, reversed. Taken from d3 it would bring every other scheme into the bundle. */
const BLUE_TO_RED = interpolateRgbBasis(
  "#053061 #2166ac #4393c3 #92c5de #d1e5f0 #f7f7f7 #fddbc7 #f4a582 #d6604d #b2182b #67001f".split(" "),
);

interface Panel {
  name: string;
  title: string;
  entries: Vector;
  /** The entry that gets the deepest colour; none for a grey image, which runs from 0 to 1. */
  limit?: number;
}

function panels(scene: Scene): Panel[] {
  const { result, frame, hints, problem, lang, k } = scene;
  const [t, x] = [words(lang), currentPoint(scene)];
  const iterate = { name: "iterate", title: t("iterate", { k: iterationOf(scene) }), entries: x };
  if (hints.grey) {
    const change = minus(x, result.start);
    const limit = Math.max(largest(change), largest(minus(scene.followed?.run.x ?? x, result.start)));
    return [
      { name: "start", title: t("start"), entries: result.start },
      { name: "change", title: t("change"), entries: change, limit },
      iterate,
    ];
  }
  const limit = Math.max(largest(x), largest(result.optimum?.x ?? []));
  const list: Panel[] = [{ ...iterate, limit }];
  if (result.optimum)
    list.push({ name: "optimum", title: optimumName(scene), entries: result.optimum.x, limit });
  for (const [i, watched] of (frame?.watch ?? []).entries()) {
    if (watched.length !== x.length) continue;
    const entries = watched.map((value) => value ?? 0);
    const title = plainText(textIn(problem.watch?.[i]?.label, lang)) || problem.watch?.[i]?.formula || "";
    list.push({ name: "watched", title, entries, limit: largest(entries) });
  }
  if (scene.followed?.run.method === "frank-wolfe") {
    // With no step to show it stays, blank, so that the player below does not move.
    const vertex = k !== undefined && frame?.next ? frame.points.vertex : undefined;
    const entries = vertex ?? x.map(() => Number.NaN);
    list.push({ name: "vertex", title: t("vertex"), entries, limit: vertex ? largest(vertex) : 0 });
  }
  return list;
}

/** A title, the image, and below it the colours with the numbers at their ends. */
function heatMap(
  { name, title, entries, limit }: Panel,
  [rows, columns]: number[],
  side: number,
  tall: number,
  em: number,
) {
  const [top, bottom] = [1.6 * em, 1.6 * em + tall];
  const box = { width: side, height: bottom + 2.4 * em, em, left: 0, right: side, top, bottom };
  const isSigned = entries.some((value) => value < -1e-9 * (limit ?? Infinity));
  const [low, high] = limit === undefined ? [0, 1] : [isSigned ? -limit : 0, limit || 1];
  const colors: Plot.ScaleOptions =
    limit === undefined
      ? { domain: [0, 1], range: ["white", "black"] }
      : { domain: [-high, high], interpolate: BLUE_TO_RED };
  const pixels = { type: "identity", axis: null } as const;
  const image = { x1: 0, x2: side, imageRendering: "pixelated" };
  const ramp = range(64).map((i) => low + ((high - low) * i) / 63);
  const ends = {
    y: bottom + 1.5 * em,
    fill: MUTED,
    fontSize: 0.85 * em,
    text: (value: number) => formatNumber(value, 2),
  };
  const plot = plotIn(box, {
    x: pixels,
    y: pixels,
    color: { type: "linear", clamp: true, ...colors },
    marks: [
      Plot.text([title], {
        x: side / 2,
        y: 0.7 * em,
        fill: INK,
        lineWidth: side / em,
        textOverflow: "ellipsis",
      }),
      Plot.raster([...entries], {
        ...image,
        width: columns,
        height: rows,
        y1: top,
        y2: bottom,
        className: name,
      }),
      Plot.raster(ramp, {
        ...image,
        width: ramp.length,
        height: 1,
        y1: bottom + 0.35 * em,
        y2: bottom + 0.8 * em,
      }),
      Plot.frame({ stroke: LINE }),
      Plot.text([low], { ...ends, x: 0, textAnchor: "start" }),
      Plot.text([high], { ...ends, x: side, textAnchor: "end" }),
    ],
  });
  plot.setAttribute("data-panel", name);
  return plot;
}

function draw(scene: Scene, { width, em }: Room): SVGSVGElement {
  const list = panels(scene);
  const [rows, columns] = scene.result.shape;
  const across = list.length === 3 || (list.length > 3 && width > 44 * em) ? Math.min(4, list.length) : 2;
  const gap = 0.8 * em;
  const side = Math.floor(
    Math.min((width - gap * (across - 1)) / across, (list.length > across ? 12 : 20) * em),
  );
  const tall = Math.round(side * Math.min(1.5, Math.max(0.25, rows / columns)));
  const height = tall + 4.2 * em;
  const left = (width - across * side - (across - 1) * gap) / 2;
  const parts = list.map((panel, i) => ({
    plot: heatMap(panel, [rows, columns], side, tall, em),
    x: left + (i % across) * (side + gap),
    y: Math.floor(i / across) * height,
  }));
  return sheet(width, Math.ceil(list.length / across) * height, parts);
}

export const matrix: Picture = {
  draw,
  legend: () => [],

  table(scene) {
    const [t, list, columns] = [words(scene.lang), panels(scene), scene.result.shape[1]];
    return {
      columns: [t("row"), t("column"), ...list.map(({ title }) => title)],
      rows: scene.result.start.map((_, i) => [
        Math.floor(i / columns) + 1,
        (i % columns) + 1,
        ...list.map(({ entries }) => (Number.isNaN(entries[i]) ? null : entries[i])),
      ]),
    };
  },
};
