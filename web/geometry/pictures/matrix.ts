// A matrix variable: heat maps of the iterate and of what it is compared with.
import { range } from "d3-array";
import { entryAt } from "../../../wasm/result.ts";
import { BARE_FRAME } from "../../charts/axes.ts";
import { type Drawing, type Mark, type Panel, text, textWidth } from "../../charts/drawing.ts";
import { MUTED } from "../../charts/palette.ts";
import { largest, minus, type Vector } from "../../charts/vectors.ts";
import type { Box, Room } from "../../charts/viewport.ts";
import { formatNumber, textIn } from "../../i18n/index.ts";
import { plainText } from "../../i18n/tex.ts";
import { methodOf } from "../../methods/index.ts";
import { currentPoint, type Scene } from "../scene/scene.ts";
import { words } from "../words.ts";
import { iterateName, optimumName, type Picture, vertexOf } from "./picture.ts";

const GREYS = ["white", "black"];
/** ColorBrewer's RdBu, reversed. */
const BLUE_TO_RED =
  "#053061 #2166ac #4393c3 #92c5de #d1e5f0 #f7f7f7 #fddbc7 #f4a582 #d6604d #b2182b #67001f".split(" ");

interface Image {
  name: string;
  title: string;
  entries: Vector;
  /** The entry that gets the deepest colour; none for a grey image, which runs from 0 to 1. */
  limit?: number;
}

function images(scene: Scene): Image[] {
  const { result, frame, hints, problem, lang } = scene;
  const [t, x] = [words(lang), currentPoint(scene)];
  const iterate = { name: "iterate", title: iterateName(scene), entries: x };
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
  const list: Image[] = [{ ...iterate, limit }];
  if (result.optimum)
    list.push({ name: "optimum", title: optimumName(scene), entries: result.optimum.x, limit });
  for (const [i, watched] of (frame?.watch ?? []).entries()) {
    if (watched.length !== x.length) continue;
    const entries = watched.map((value) => value ?? 0);
    const title = plainText(textIn(problem.watch?.[i]?.label, lang)) || problem.watch?.[i]?.formula || "";
    list.push({ name: "watched", title, entries, limit: largest(entries) });
  }
  if (scene.followed && methodOf(scene.followed.run.method).hasVertex) {
    // With no step to show it stays, blank, so that the player below does not move.
    const vertex = vertexOf(scene);
    const entries = vertex ?? x.map(() => Number.NaN);
    list.push({ name: "vertex", title: t("vertex"), entries, limit: vertex ? largest(vertex) : 0 });
  }
  return list;
}

function shortened(title: string, width: number, em: number): string {
  const [letters, most] = [[...title], Math.floor(width / textWidth("n", em))];
  return letters.length > most ? `${letters.slice(0, most - 1).join("")}…` : title;
}

/** A title, the image, and below it the colours with the numbers at their ends. */
function heatMap({ name, title, entries, limit }: Image, [rows, columns]: number[], box: Box): Panel {
  const { left, right, top, bottom, em } = box;
  const isSigned = entries.some((value) => value < -1e-9 * (limit ?? Infinity));
  const [low, high] = limit === undefined ? [0, 1] : [isSigned ? -limit : 0, limit || 1];
  const [domain, colors] = limit === undefined ? [[0, 1], GREYS] : [[-high, high], BLUE_TO_RED];
  const ramp = range(64).map((i) => low + ((high - low) * i) / 63);
  const strip = { left, right, top: bottom + 0.35 * em, bottom: bottom + 0.8 * em };
  const end = (value: number, x: number, anchor: "start" | "end") =>
    text(formatNumber(value, 2), [x, bottom + 1.5 * em], { fill: MUTED, size: 0.85 * em, anchor });
  const marks: Mark[] = [
    text(shortened(title, right - left + 0.8 * em, em), [(left + right) / 2, top - 0.9 * em]),
    { type: "raster", edges: box, values: entries, columns, domain, colors },
    { type: "raster", edges: strip, values: ramp, columns: ramp.length, domain, colors },
    end(low, left, "start"),
    end(high, right, "end"),
  ];
  return { name, viewport: { ...box, window: { x: [0, columns], y: [rows, 0] } }, axes: BARE_FRAME, marks };
}

function draw(scene: Scene, { width, em }: Room): Drawing {
  const list = images(scene);
  const [rows, columns] = scene.result.shape;
  const across = list.length === 3 || (list.length > 3 && width > 44 * em) ? Math.min(4, list.length) : 2;
  const gap = 0.8 * em;
  const side = Math.floor(
    Math.min((width - gap * (across - 1)) / across, (list.length > across ? 12 : 20) * em),
  );
  const tall = Math.round(side * Math.min(1.5, Math.max(0.25, rows / columns)));
  const rowHeight = tall + 4.2 * em;
  const room = { width, height: Math.ceil(list.length / across) * rowHeight, em };
  const margin = (width - across * side - (across - 1) * gap) / 2;
  return list.map((image, i) => {
    const corner = [margin + (i % across) * (side + gap), Math.floor(i / across) * rowHeight + 1.6 * em];
    const [left, top] = corner.map(Math.floor);
    return heatMap(image, [rows, columns], { ...room, left, right: left + side, top, bottom: top + tall });
  });
}

export const matrix: Picture = {
  draw,
  legend: () => [],

  table(scene) {
    const [t, list] = [words(scene.lang), images(scene)];
    return {
      columns: [t("row"), t("column"), ...list.map(({ title }) => title)],
      rows: scene.result.start.map((_, i) => [
        ...entryAt(scene.result, i).subscripts,
        ...list.map(({ entries }) => (Number.isNaN(entries[i]) ? null : entries[i])),
      ]),
    };
  },
};
