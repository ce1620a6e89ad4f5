// Many variables: a bar for each coordinate of the iterate, and a mark for that of x*.
import { extent, range } from "d3-array";
import { sizeOf } from "../../../wasm/result.ts";
import type { Result, Window } from "../../../wasm/types.ts";
import { framedAxes, rule } from "../../charts/axes.ts";
import { type Axis, type Drawing, group, path, rect, spot } from "../../charts/drawing.ts";
import type { LegendItem } from "../../charts/legend.ts";
import { INK, LINE } from "../../charts/palette.ts";
import { clamp, type Vector } from "../../charts/vectors.ts";
import { boxIn, edgesOf, type Room, toPixels } from "../../charts/viewport.ts";
import { coordinateName, plainName } from "../../i18n/names.ts";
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

/** One variable's entries are numbered. Several are named: entry by entry if there is room, in ems, else each once. */
function entryTicks(result: Result, numbered: Axis["ticks"], room: number): Axis["ticks"] {
  const { variables, dimension } = result;
  if (variables.length === 1)
    return numbered.map(({ value, label }) => ({
      value,
      label: variables[0].origin[0] ? label : String(value - 1),
    }));
  if (2.4 * dimension < room)
    return range(dimension).map((i) => ({ value: i + 1, label: coordinateName(result, i) }));
  const stride = Math.ceil((2.4 * variables.length) / room);
  return variables
    .filter((_, i) => i % stride === 0)
    .map((variable) => ({ value: variable.offset + (sizeOf(variable) + 1) / 2, label: plainName(variable) }));
}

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
  const borders = scene.result.variables
    .slice(1)
    .map(({ offset }) => window.y.map((y) => toPixels(viewport, [offset + 0.5, y])));
  if (borders.length > 0) marks.unshift(path(borders, { stroke: LINE, strokeWidth: room.em / 12 }));
  const axes = framedAxes(viewport, (i) => Number.isInteger(i) && i >= 1 && i <= x.length);
  const ticks = entryTicks(scene.result, axes.x.ticks, width / room.em);
  return [{ viewport, axes: { ...axes, x: { ticks } }, marks }];
}

function legend(scene: Scene): LegendItem[] {
  const color = colorOf(scene);
  const items: LegendItem[] = [{ label: iterateName(scene), color, shape: "point", symbol: "square" }];
  if (nextPoint(scene)) items.push({ label: words(scene.lang)("nextIterate"), color, shape: "area" });
  if (scene.result.optimum)
    items.push({ label: optimumName(scene), color: INK, shape: "point", symbol: "circle" });
  return items;
}

export const coordinates: Picture = {
  draw,
  legend,
  table: (scene) => entryTable(scene, "", (i) => coordinateName(scene.result, i)),
};
