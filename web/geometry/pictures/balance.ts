// The KKT conditions at the optimum: the active constraints, and −∇f as a sum of their normals.
import { pairs } from "d3-array";
import type { Normal, Result } from "../../../wasm/types.ts";
import { outlines } from "../../charts/contours.ts";
import { path } from "../../charts/drawing.ts";
import { INK } from "../../charts/palette.ts";
import type { Shape } from "../../charts/shapes.ts";
import type { Sketch } from "../../charts/sketch.ts";
import { length, minus, plus, stretched, times, type Vector } from "../../charts/vectors.ts";
import { isInside, span, type Viewport } from "../../charts/viewport.ts";
import { subscript } from "../../i18n/names.ts";
import type { Scene } from "../scene/scene.ts";

export const ACTIVE = "var(--m-warning)";
/** Of the window's shorter side: the usual length of the longest arrow, and the least. */
const [REACH, LEAST_REACH] = [0.3, 0.1];

interface Arrow {
  name: string;
  label: string;
  vector: Vector;
}

/** As the KKT section numbers it, with the entry where the relation has several. */
export function numberOf({ relation, entry }: Normal, { optimum }: Result): string {
  return `${relation + 1}${(optimum?.slacks[relation].length ?? 0) > 1 ? `,${entry + 1}` : ""}`;
}

export const descentName = ({ sense, smooth }: Result) =>
  `${sense === "maximize" ? "" : "−"}${smooth ? "∇f" : "g"}`;

/** The descent and then its parts, to one scale on which the longest is 1. With no multipliers only directions count. */
export function arrowsOf(result: Result): Arrow[] {
  const { balance, multipliers } = result.optimum ?? {};
  if (!balance?.normals.length || !balance.descent.some(Boolean)) return [];
  const parts = balance.normals.map((each): Arrow => {
    const index = subscript(numberOf(each, result));
    return each.multiplier === null
      ? { name: "normal", label: `∇c${index}`, vector: stretched(each.normal, 0.8) }
      : { name: "normal", label: `λ${index}∇c${index}`, vector: times(each.multiplier, each.normal) };
  });
  const vector = multipliers ? balance.descent : stretched(balance.descent, 1);
  const all = [
    { name: "descent", label: descentName(result), vector },
    ...parts,
    ...(balance.rest ? [{ name: "rest", label: "ν", vector: balance.rest }] : []),
  ];
  const longest = Math.max(...all.map((arrow) => length(arrow.vector)));
  return all
    .map((arrow) => ({ ...arrow, vector: times(1 / longest, arrow.vector) }))
    .filter((arrow, i) => i === 0 || length(arrow.vector) > 1e-6);
}

export const balanceTips = (result: Result, reach: number) =>
  arrowsOf(result).map(({ vector }) => plus(result.optimum?.x ?? [], times(reach, vector)));

/** The arrows are shortened to end inside the window, as long as they can still be read. */
function reachIn({ window }: Viewport, from: Vector, arrows: Arrow[]): number {
  const ranges = [window.x, window.y].slice(0, from.length);
  const side = Math.min(...ranges.map(span));
  const limits = arrows.flatMap(({ vector }) =>
    ranges.map(
      (range, i) => Math.abs((range[vector[i] > 0 ? 1 : 0] - from[i]) / vector[i]) * 0.85 || Infinity,
    ),
  );
  return Math.max(LEAST_REACH * side, Math.min(REACH * side, ...limits));
}

/** They are left out while a step is shown, which has arrows of its own. */
export function balanceShapes({ result, k }: Scene, viewport: Viewport): Shape[] {
  const [arrows, from] = [arrowsOf(result), result.optimum?.x];
  if (k !== undefined || !from || arrows.length === 0) return [];
  const [[descent, ...parts], reach] = [arrows, reachIn(viewport, from, arrows)];
  const tip = (vector: Vector) => plus(from, times(reach, vector));
  const draw = ({ name, label, vector }: Arrow, color: string): Shape[] => [
    { name, from, to: tip(vector), style: "arrow", color },
    { name: "tip", point: tip(vector), marker: "none", label, color },
  ];
  const isSum = Boolean(result.optimum?.multipliers);
  if (isSum && from.length === 1) return [{ ...draw(descent, INK)[0], label: descent.label }];
  if (isSum && parts.length === 1)
    return draw({ ...descent, label: `${descent.label} = ${parts[0].label}` }, INK);
  // Two parts make a parallelogram. More are laid end to end.
  const sides: Vector[][] = parts.length === 2 ? [[parts[1].vector, descent.vector]] : [];
  parts.reduce(
    (sum, { vector }) => {
      if (sum.some(Boolean)) sides.push([sum, plus(sum, vector)]);
      return plus(sum, vector);
    },
    minus(from, from),
  );
  return [
    ...(isSum ? sides : []).map(
      ([a, b]): Shape => ({ name: "sum", from: tip(a), to: tip(b), style: "dotted", color: ACTIVE }),
    ),
    ...parts.flatMap((part) => draw(part, ACTIVE)),
    ...draw(descent, INK),
  ];
}

export function drawActive({ marks, pen, viewport }: Sketch, { active }: Scene): void {
  const paint = { stroke: ACTIVE, strokeWidth: 3.4 * pen, opacity: 0.6, data: { shape: "active" } };
  for (const grid of active) {
    // A ring closes along the frame, which is no part of the boundary.
    const edges = outlines(grid)(0).flatMap((ring) => pairs(ring));
    marks.push(
      path(
        edges.filter((ends) => ends.some((end) => isInside(viewport, end))),
        paint,
      ),
    );
  }
}
