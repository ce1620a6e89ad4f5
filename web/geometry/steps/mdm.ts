import { INK, MUTED, type Shape } from "../../charts/shapes.ts";
import { givenHulls } from "../scene/space.ts";
import { minus } from "../vectors.ts";
import { type Construction, type Step, stepArrow } from "./construction.ts";
import { column, factor, number, tex } from "./tex.ts";

/** v = x − p, from the point p that the method approaches. */
export const residualVector = ({ points }: Step, x: number[]) =>
  points.target ? minus(x, points.target) : x;

export function residualArrow({ points, x }: Step): Shape[] {
  return points.target
    ? [{ name: "v", from: points.target, to: x, style: "arrow", label: "v", color: MUTED }]
    : [];
}

/** The two points where the user put them, which for a subtracted hull is not where they are summed. */
function pair({ result, numbers, points }: Step): Shape[] {
  const hull = givenHulls(result)[numbers.hull];
  const [from, to] = hull ? [hull[numbers.fromIndex], hull[numbers.toIndex]] : [points.from, points.to];
  if (!from || !to) return [];
  return [
    { name: "pair", from, to, style: "arrow", label: "t", color: INK },
    { name: "giver", point: from, label: "A_i", color: INK, marker: "none", hasHandle: true },
    { name: "taker", point: to, label: "A_j", color: INK, marker: "none", hasHandle: true },
  ];
}

const isCyclic = ({ run, weights }: Step) => run.settings.scheme === "cyclic" && (weights?.length ?? 0) > 1;

export const mdmStep: Construction = {
  caption(step) {
    const { t, result, numbers } = step;
    const isSubtracted = result.set.hulls?.[numbers.hull]?.sign === -1;
    return [t("mdmStep"), isSubtracted && t("subtracted"), isCyclic(step) && t("cyclicPass")]
      .filter(Boolean)
      .join(" ");
  },
  rule: () => [
    tex`t = \min\left(\lambda_i, \frac{\Delta}{\|A_i - A_j\|^2}\right)`,
    tex`v \leftarrow v - t\,(A_i - A_j)`,
  ],
  numbers(step) {
    const { points, numbers, weights } = step;
    if (!points.from || !points.to) return [];
    const difference = minus(points.from, points.to);
    const held = weights?.[numbers.hull]?.[numbers.fromIndex];
    const [v, next] = [residualVector(step, step.x), residualVector(step, step.next)];
    const squared = difference.reduce((sum, value) => sum + value * value, 0);
    return [
      tex`t = \min\left(${number(held)}, \frac{${number(numbers.delta)}}{${number(squared)}}\right) = ${number(numbers.moved)}`,
      tex`v_{${step.k + 1}} = ${column(step, v)} - ${number(numbers.moved)}\cdot ${factor(step, difference)} ${isCyclic(step) ? tex`- \dots` : ""} = ${column(step, next)}`,
    ];
  },
  shapes: (step) => [...residualArrow(step), ...pair(step), stepArrow(step)],
};
