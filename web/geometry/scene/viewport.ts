// A window of the plane, laid on a rectangle of pixels.
import { extent } from "d3-array";
import type { Window } from "../../../wasm/types.ts";
import type { Room } from "../../ui/figure.ts";
import type { Point, Vector } from "../vectors.ts";

/** The whole picture, and the edges of its plotting area, in pixels. */
export interface Box extends Room {
  left: number;
  right: number;
  top: number;
  bottom: number;
}

export interface Viewport extends Box {
  window: Window;
}

export function boxIn(room: Room, hasAxes: boolean): Box {
  const [left, below] = hasAxes ? [Math.round(2.7 * room.em), Math.round(1.7 * room.em)] : [1, 1];
  return { ...room, left, right: room.width - 1, top: 1, bottom: room.height - below };
}

export const span = ([low, high]: Vector) => high - low;
export const middle = ([low, high]: Vector) => (low + high) / 2;
export const around = (centre: number, size: number): Point => [centre - size / 2, centre + size / 2];

export function toPixels({ window, left, right, top, bottom }: Viewport, [x, y]: Vector): Point {
  return [
    left + ((x - window.x[0]) / span(window.x)) * (right - left),
    bottom - ((y - window.y[0]) / span(window.y)) * (bottom - top),
  ];
}

export function fromPixels({ window, left, right, top, bottom }: Viewport, [x, y]: Vector): Point {
  return [
    window.x[0] + ((x - left) / (right - left)) * span(window.x),
    window.y[0] + ((bottom - y) / (bottom - top)) * span(window.y),
  ];
}

export function isInside(box: Box, [x, y]: Vector, slack = 0.5): boolean {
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
export function clipped(box: Box, from: Vector, to: Vector, slack = 0): [Point, Point] | undefined {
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
