// Many variables: a bar for each coordinate of the iterate, and a mark for that of x*.
import { extent, range } from "d3-array";
import type { Window } from "../../../wasm/types.ts";
import { framedAxes, rule } from "../../charts/axes.ts";
import { type Drawing, group, rect, spot } from "../../charts/drawing.ts";
import type { LegendItem } from "../../charts/legend.ts";
import { INK } from "../../charts/palette.ts";
import { clamp, type Vector } from "../../charts/vectors.ts";
import { boxIn, edgesOf, type Room, toPixels } from "../../charts/viewport.ts";
import { currentPoint, type Scene } from "../scene/scene.ts";
import { words } from "../words.ts";
import { colorOf, entryTable, iterateName, optimumName, type Picture } from "./picture.ts";

/** With more coordinates than pixels, one bar spans the least and the greatest of several. */
function bars(x: Vector, most: number) {
  const size = Math.ceil(x.length / most);
  return range(0, x.length, size).map((from) => {
    const [low = 0, high = 0] = extent(x.slice(from, from + size));
    return { first: from + 1, last: Math.min(x.length, from + size), low, high };
  });
}

const nextPoint = ({ k, frame }: Scene) => (k === undefined ? null : frame?.next);

function draw(scene: Scene, room: Room): Drawing {
  const [x, best, next] = [currentPoint(scene), scene.result.optimum?.x ?? [], nextPoint(scene) ?? []];
  const [low = 0, high = 0] = extent(
    [0, ...extent(x), ...extent(best), ...extent(next)].map((end) => clamp(end ?? 0, -1e300, 1e300)),
  );
  const pad = 0.08 * (high - low || 1);
  const window: Window = { x: [0.3 - x.length / 100, x.length * 1.01 + 0.7], y: [low - pad, high + pad] };
  const viewport = { ...boxIn(room, true), left: Math.round(3.4 * room.em), window };
  const width = viewport.right - viewport.left;
  const half = x.length * 4 < width ? 0.36 : 0.5;
  const radius = clamp((0.3 * width) / x.length, 0.11 * room.em, 0.3 * room.em);
  const color = colorOf(scene);
  const rects = (of: Vector) =>
    bars(of, width).map(({ first, last, low, high }) =>
      rect(edgesOf(viewport, [first - half, Math.min(0, low)], [last + half, Math.max(0, high)])),
    );
  const tips = bars(best, width).flatMap(({ first, last, low, high }) =>
    [...new Set([low, high])].map((y) => spot(toPixels(viewport, [(first + last) / 2, y]), radius)),
  );
  const marks = [
    rule(viewport, 0),
    group(rects(next), { stroke: color, strokeWidth: radius / 3, fill: color, fillOpacity: 0.1 }),
    group(rects(x), { fill: color, fillOpacity: 0.75, isCrisp: half === 0.5, class: "iterate" }),
    group(tips, { fill: INK, class: "optimum" }),
  ];
  const axes = framedAxes(viewport, (i) => Number.isInteger(i) && i >= 1 && i <= x.length);
  return [{ viewport, axes, marks }];
}

function legend(scene: Scene): LegendItem[] {
  const color = colorOf(scene);
  const items: LegendItem[] = [{ label: iterateName(scene), color, shape: "point", symbol: "square" }];
  if (nextPoint(scene)) items.push({ label: words(scene.lang)("nextIterate"), color, shape: "area" });
  if (scene.result.optimum)
    items.push({ label: optimumName(scene), color: INK, shape: "point", symbol: "circle" });
  return items;
}

export const coordinates: Picture = { draw, legend, table: (scene) => entryTable(scene, "i", (i) => i + 1) };
