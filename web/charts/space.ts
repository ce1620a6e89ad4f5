// Where a problem's points lie in the plane of its picture.

import { sum } from "d3-array";
import type { HullTerm } from "../../wasm/mentions.ts";
import type { Result } from "../../wasm/types.ts";
import { dot, type Point, type Vector } from "./vectors.ts";

export const isTriangle = ({ dimension, set, start }: Result) =>
  dimension === 3 && set.name === "simplex" && sum(start) > 0;

/** An orthonormal basis of the plane x₁ + x₂ + x₃ = 0, which puts x₁ left, x₂ right and x₃ on top. */
const ACROSS = [-1, 1, 0].map((value) => value / Math.sqrt(2));
const UP = [-1, -1, 2].map((value) => value / Math.sqrt(6));

/** Linear, and true to lengths within the simplex, so it serves for directions as well as points. */
export function place(x: Vector): Point {
  return x.length === 3 ? [dot(x, ACROSS), dot(x, UP)] : [x[0], x[1] ?? 0];
}

/** The point of the triangle drawn at this place. One outside is moved in, until no share is below `least`. */
export function onTriangle([across, up]: Vector, total: number, least = 0): number[] {
  const shares = ACROSS.map((_, i) => Math.max(0, 1 / 3 + (across * ACROSS[i] + up * UP[i]) / total));
  const scale = (1 - 3 * least) / sum(shares);
  return shares.map((share) => total * (least + scale * share));
}

export function triangleCorners(result: Result): number[][] {
  const total = sum(result.start);
  return [0, 1, 2].map((corner) => [0, 1, 2].map((i) => (i === corner ? total : 0)));
}

/** The points of each hull as the user gave them: a subtracted hull is not mirrored. */
export function givenHulls(result: Result): number[][][] {
  const hulls = result.dimension === 2 ? (result.set.hulls ?? []) : [];
  return hulls.map(({ points, sign }) => points.map((point) => point.map((value) => sign * value + 0)));
}

/** The term of `over` in which each hull is written. None where `over` is no plain sum of terms. */
export const hullSources = ({ set: { hulls = [], terms = [] } }: Result): HullTerm[] =>
  terms.length > 0 ? hulls.map(({ term }) => terms[term]) : [];

export function hullNames({ set: { hulls = [], terms = [] } }: Result): string[] {
  return hulls.map(({ term }, i) => (!terms[term]?.isGroup && terms[term]?.name) || `C_${i + 1}`);
}
