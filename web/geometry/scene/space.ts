// Which picture suits a problem, and where its points lie in the plane of that picture.
import { sum } from "d3-array";
import type { Result } from "../../../wasm/types.ts";
import { dot, type Point, type Vector } from "../../charts/vectors.ts";
import type { Hints } from "../hints.ts";

export type Kind = "graph" | "plane" | "triangle" | "coordinates" | "matrix" | "network";

export const isTriangle = ({ dimension, set, start }: Result) =>
  dimension === 3 && set.name === "simplex" && sum(start) > 0;

export function kindOf(result: Result, hints: Hints): Kind {
  if (result.shape[1] > 1) return "matrix";
  if (hints.network?.edges.length === result.dimension) return "network";
  if (result.dimension === 1) return "graph";
  if (result.dimension === 2) return "plane";
  return isTriangle(result) ? "triangle" : "coordinates";
}

/** Whether the picture shows whole paths on axes, and so has a window. */
export const hasWindow = (kind: Kind) => kind === "graph" || kind === "plane" || kind === "triangle";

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

export function coordinateName(result: Result, index: number): string {
  const subscript = [...String(index + 1)].map((digit) => "₀₁₂₃₄₅₆₇₈₉"[Number(digit)]).join("");
  return result.letters?.[index] ?? (result.dimension === 1 ? "x" : `x${subscript}`);
}

/** The points of each hull as the user gave them: a subtracted hull is not mirrored. */
export function givenHulls(result: Result): number[][][] {
  const hulls = result.dimension === 2 ? (result.set.hulls ?? []) : [];
  return hulls.map(({ points, sign }) => points.map((point) => point.map((value) => sign * value + 0)));
}
