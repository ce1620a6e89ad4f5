// The start that a place in the picture stands for.
import { extent, least, sum } from "d3-array";
import { polygonContains } from "d3-polygon";
import { sizeOf } from "../../../wasm/result.ts";
import type { Problem, Result } from "../../../wasm/types.ts";
import { onTriangle } from "../../charts/space.ts";
import {
  centre,
  clamp,
  distance,
  minus,
  nearestOnSegment,
  type Point,
  plus,
  stretched,
  type Vector,
} from "../../charts/vectors.ts";
import { span, type Viewport } from "../../charts/viewport.ts";
import { isRecord } from "../../ui/problem.ts";
import type { Scene } from "../scene/scene.ts";

/** The entropic step never leaves a face, so a dragged start stays this far inside the triangle. */
const LEAST_SHARE = 0.002;

export const pixelSize = ({ window, left, right }: Viewport) => span(window.x) / (right - left);

/** With no more decimals than it takes to tell one pixel from the next. */
export function rounded(point: Vector, pixel: number): number[] {
  const decimals = clamp(Math.ceil(-Math.log10(pixel)), 0, 100);
  return point.map((value) => Number(value.toFixed(decimals)) + 0);
}

/** A place outside the set stands for the nearest one within, so that the start slides along the edge. */
function inPolygon(at: Vector, outline: number[][], pixel: number): number[] {
  const isInside = (point: Vector) => polygonContains(outline as Point[], point as Point);
  if (outline.length === 0 || isInside(rounded(at, pixel))) return rounded(at, pixel);
  const feet = outline.map((corner, i) => nearestOnSegment(at, corner, outline[(i + 1) % outline.length]));
  const nearest = least(feet, (foot) => distance(foot, at)) ?? feet[0];
  const inward = rounded(plus(nearest, stretched(minus(centre(outline), nearest), pixel)), pixel);
  return outline.length > 2 && isInside(inward) ? inward : nearest;
}

export function startAt(at: Vector, { kind, outline, result }: Scene, viewport: Viewport): number[] {
  const pixel = pixelSize(viewport);
  if (kind === "graph") {
    const [low = -Infinity, high = Infinity] = extent(outline, ([x]) => x);
    return [clamp(rounded(at, pixel)[0], low, high)];
  }
  if (kind === "plane") return inPolygon(at, outline, pixel);
  const total = sum(result.start);
  const [first, second] = rounded(onTriangle(at, total, LEAST_SHARE), Math.min(pixel, total / 999));
  return [first, second, Number((total - first - second).toPrecision(12))];
}

/** A start that was given by variable stays so. */
export function withStart(problem: Problem, { variables }: Result, point: number[]): Problem {
  if (!isRecord(problem.start)) return { ...problem, start: point };
  const parts = variables.map((variable) => {
    const entries = point.slice(variable.offset, variable.offset + sizeOf(variable));
    return [variable.name, entries.length > 1 ? entries : entries[0]];
  });
  return { ...problem, start: Object.fromEntries(parts) };
}
