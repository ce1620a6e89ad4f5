// The KKT conditions at the optimum: the active constraints, and −∇f as a sum of their normals.
import { html, nothing } from "lit";
import { lacksMultipliers } from "../../../wasm/result.ts";
import type { Normal, Result } from "../../../wasm/types.ts";
import { outlines } from "../../charts/contours.ts";
import { path } from "../../charts/drawing.ts";
import { INK } from "../../charts/palette.ts";
import type { Shape } from "../../charts/shapes.ts";
import type { Sketch } from "../../charts/sketch.ts";
import { length, minus, plus, stretched, times, type Vector } from "../../charts/vectors.ts";
import { span, type Viewport } from "../../charts/viewport.ts";
import { texNumber } from "../../i18n/index.ts";
import { withAbridgedMatrices } from "../../i18n/matrices.ts";
import { subscript } from "../../i18n/names.ts";
import { tex } from "../../ui/math.ts";
import type { Scene } from "../scene/scene.ts";
import { words } from "../words.ts";

export const ACTIVE = "var(--m-warning)";
/** Of the window's shorter side: the usual length of the longest arrow, and the least. */
const [REACH, LEAST_REACH] = [0.3, 0.1];
const MOST_WRITTEN = 4;

interface Arrow {
  name: string;
  label: string;
  vector: Vector;
}

/** As the KKT section numbers it, with the entry where the relation has several. */
function numberOf({ relation, entry }: Normal, { optimum }: Result): string {
  return `${relation + 1}${(optimum?.slacks[relation].length ?? 0) > 1 ? `,${entry + 1}` : ""}`;
}

const descentName = ({ sense, smooth }: Result) => `${sense === "maximize" ? "" : "−"}${smooth ? "∇f" : "g"}`;

/** The descent and then its parts, to one scale on which the longest is 1. With no multipliers only directions count. */
function arrowsOf(result: Result): Arrow[] {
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

export function drawActive({ marks, pen }: Sketch, { active }: Scene): void {
  const paint = { stroke: ACTIVE, strokeWidth: 3.4 * pen, strokeOpacity: 0.6, data: { shape: "active" } };
  for (const grid of active) if (grid.values.length > 0) marks.push(path(outlines(grid)(0), paint));
}

/** The same sum in numbers, and the constraints that it names. */
export function balanceNote({ result, k, kind, lang }: Scene) {
  const { balance, multipliers } = result.optimum ?? {};
  if (k !== undefined || !balance || arrowsOf(result).length === 0 || kind === "matrix") return nothing;
  const t = words(lang);
  const normals = balance.normals.filter(({ multiplier }) => multiplier !== 0);
  const terms = normals.map(
    (each) => `${texNumber(each.multiplier ?? 0, 3)}\\,\\nabla c_{${numberOf(each, result)}}`,
  );
  const sum = [...terms, ...(balance.rest ? ["\\nu"] : [])].join(" + ").replaceAll("+ -", "- ");
  const name = descentName(result);
  const named = [...new Set(normals.map(({ relation }) => relation))]
    .slice(0, MOST_WRITTEN)
    .map((relation) => {
      const { tex: source, constraint } = result.relations[relation];
      const formula = `c_{${relation + 1}}\\colon\\ ${withAbridgedMatrices(source)}`;
      return html`<span class="muted">${tex(formula, { display: true, instead: constraint })}</span>`;
    });
  return html`<p slot="note" class="balance row">
    <span>${multipliers ? tex(`${name} = ${sum}`, { display: true }) : t(lacksMultipliers(result) ? "noBalance" : "balanceNotFound", { name })}</span>
    ${named} ${balance.rest ? html`<span class="muted">${t("rest")}</span>` : nothing}
  </p>`;
}
