// A window of the plane, laid on a rectangle of pixels.
import { extent } from "d3-array";
import { scaleLinear, scaleLog } from "d3-scale";
import type { Window } from "../../wasm/types.ts";
import type { Point, Vector } from "./vectors.ts";

/** The room for a drawing, in CSS pixels before any scaling. `em` is the size of its text. */
export interface Room {
  width: number;
  height: number;
  em: number;
}

export interface Edges {
  left: number;
  right: number;
  top: number;
  bottom: number;
}

/** The whole drawing, and the edges of a plotting area in it. */
export interface Box extends Room, Edges {}

export interface Viewport extends Box {
  window: Window;
  isLog?: { x: boolean; y: boolean };
  /** The height of a band below the window. What falls below the window is drawn on top of that band. */
  floorBand?: number;
}

/** A height that suits the width, so that neighbouring plots line up. */
export function roomOf(width: number, em: number): Room {
  return { width, em, height: Math.round(Math.max(19 * em, Math.min(0.8 * width, 29 * em))) };
}

export function boxIn(room: Room, hasAxes: boolean): Box {
  const [left, below] = hasAxes ? [Math.round(2.7 * room.em), Math.round(1.7 * room.em)] : [1, 1];
  return { ...room, left, right: room.width - 1, top: 1, bottom: room.height - below };
}

export const span = ([low, high]: Vector) => high - low;
export const middle = ([low, high]: Vector) => (low + high) / 2;
export const around = (centre: number, size: number): Point => [centre - size / 2, centre + size / 2];

type Scale = ((value: number) => number) & { invert(pixel: number): number };

/** d3's own interpolation gives NaN for a value that is astronomically far off. */
const scale = (domain: Vector, range: Vector, isLog = false) =>
  (isLog ? scaleLog(domain, range) : scaleLinear(domain, range))
    .interpolate((from, to) => (t) => from + t * (to - from))
    .unknown(Number.NaN);

/** They are kept apart from the viewport, so that it stays plain data. */
const SCALES = new WeakMap<Viewport, { x: Scale; y: Scale }>();

export function scalesOf(viewport: Viewport): { x: Scale; y: Scale } {
  const known = SCALES.get(viewport);
  if (known) return known;
  const { window, left, right, top, bottom, isLog, floorBand = 0 } = viewport;
  const least = floorBand ? window.y[0] : isLog?.y ? Number.MIN_VALUE : -Infinity;
  const down = scale(window.y, [bottom - floorBand, top], isLog?.y);
  const y = Object.assign((value: number) => down(Math.max(least, value)), { invert: down.invert });
  SCALES.set(viewport, { x: scale(window.x, [left, right], isLog?.x), y });
  return scalesOf(viewport);
}

export function toPixels(viewport: Viewport, point: Vector): Point {
  const { x, y } = scalesOf(viewport);
  return [x(point[0]), y(point[1])];
}

export function fromPixels(viewport: Viewport, pixel: Vector): Point {
  const { x, y } = scalesOf(viewport);
  return [x.invert(pixel[0]), y.invert(pixel[1])];
}

/** Where a rectangle of the plane is drawn, given two opposite corners. */
export function edgesOf(viewport: Viewport, ...corners: [Vector, Vector]): Edges {
  const { x, y } = boundsOf(corners.map((corner) => toPixels(viewport, corner)));
  return { left: x[0], right: x[1], top: y[0], bottom: y[1] };
}

export function isInside(box: Edges, [x, y]: Vector, slack = 0.5): boolean {
  return x >= box.left - slack && x <= box.right + slack && y >= box.top - slack && y <= box.bottom + slack;
}

export function boundsOf(points: readonly Vector[]): Window {
  const along = (axis: number): Point => {
    const [low = 0, high = 0] = extent(points, (point) => point[axis]);
    return [low, high];
  };
  return { x: along(0), y: along(1) };
}

/** Grown by a factor. A window of no size gets one, and none is too narrow for its numbers to tell apart. */
export function grown({ x, y }: Window, factor: number): Window {
  const far = Math.max(Math.abs(middle(x)), Math.abs(middle(y)));
  const size = Math.max(span(x), span(y));
  const least = size > 1e-13 * far && size > 1e-100 ? Math.max(size / 100, 1e-9 * far) : Math.max(2, far / 5);
  const grow = (range: Point) => around(middle(range), Math.max(least, factor * span(range)));
  return { x: grow(x), y: grow(y) };
}

/** Widens the window one way, so that a unit is as long across as up. */
export function equalAspect(box: Box, { x, y }: Window): Viewport {
  const [width, height] = [box.right - box.left, box.bottom - box.top];
  const unit = Math.max(span(x) / width, span(y) / height);
  return { ...box, window: { x: around(middle(x), unit * width), y: around(middle(y), unit * height) } };
}

/** The part of a segment within the box, by Liang and Barsky's method. */
export function clipped(box: Edges, from: Vector, to: Vector, slack = 0): [Point, Point] | undefined {
  let [enter, leave] = [0, 1];
  const limits = [
    [box.left - slack, box.right + slack],
    [box.top - slack, box.bottom + slack],
  ];
  for (const [axis, [low, high]] of limits.entries()) {
    const along = to[axis] - from[axis];
    if (along === 0 && (from[axis] < low || from[axis] > high)) return undefined;
    if (along === 0) continue;
    const [a, b] = [(low - from[axis]) / along, (high - from[axis]) / along];
    [enter, leave] = [Math.max(enter, Math.min(a, b)), Math.min(leave, Math.max(a, b))];
  }
  const at = (t: number): Point => [from[0] + t * (to[0] - from[0]), from[1] + t * (to[1] - from[1])];
  const ends: [Point, Point] = [at(enter), at(leave)];
  // Rounding spoils a segment whose ends are astronomically far away.
  return enter <= leave && ends.every((end) => isInside(box, end, slack + 1)) ? ends : undefined;
}
