import { INK, type Shape } from "../charts/shapes.ts";
import { givenHulls } from "../charts/space.ts";
import { dot, minus } from "../charts/vectors.ts";
import { method, residualArrow, type Step, stepArrow } from "./shared/construction.ts";
import { column, factor, number, tex } from "./shared/tex.ts";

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

export const mdm = method("mdm", {
  words: {
    name: ["MDM", "МДМ"],
    "theorem.mdm": ["Distance to the solution", "Расстояние до решения"],
    "bounded.mdm": ["‖v − v*‖²", "‖v − v*‖²"],
    "bound.mdm": ["$\\sum\\Delta$, the bound", "Оценка $\\sum\\Delta$"],
    caption: [
      "The weight $t$ moves from $A_i$, the point in use that lies farthest along $v$, to $A_j$, which lies least far; $\\Delta = \\langle A_i - A_j, v\\rangle$.",
      "Вес $t$ переносится с $A_i$, используемой точки с наибольшей проекцией на $v$, на точку $A_j$ с наименьшей; $\\Delta = \\langle A_i - A_j, v\\rangle$.",
    ],
    subtracted: [
      "This hull is subtracted, so its points count with a minus sign.",
      "Эта оболочка вычитается, поэтому её точки берутся со знаком минус.",
    ],
    cyclicPass: [
      "This is the first move of a pass over all the hulls.",
      "Это первый перенос в обходе всех оболочек.",
    ],
  },
  hasTarget: true,
  caption(step) {
    const { t, result, numbers } = step;
    const isSubtracted = result.set.hulls?.[numbers.hull]?.sign === -1;
    return [t("caption"), isSubtracted && t("subtracted"), isCyclic(step) && t("cyclicPass")]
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
    const [v, next] = [step.x, step.next].map((x) => (points.target ? minus(x, points.target) : x));
    const squared = dot(difference, difference);
    return [
      tex`t = \min\left(${number(held)}, \frac{${number(numbers.delta)}}{${number(squared)}}\right) = ${number(numbers.moved)}`,
      tex`v_{${step.k + 1}} = ${column(step, v)} - ${number(numbers.moved)}\cdot ${factor(step, difference)} ${isCyclic(step) ? tex`- \dots` : ""} = ${column(step, next)}`,
    ];
  },
  shapes: (step) => [...residualArrow(step), ...pair(step), stepArrow(step)],
});
