import { INK, type Shape } from "../../charts/shapes.ts";
import { coordinateName, isTriangle } from "../scene/space.ts";
import {
  type Aside,
  type Construction,
  currentIterate,
  nextIterate,
  type Step,
  stepArrow,
} from "./construction.ts";
import { arrival, column, position, scaled, tex } from "./tex.ts";

function primal(step: Step): Shape[] {
  const corners = step.shapes.bregmanBall;
  return [...(corners ? [{ name: "bregman-ball", corners }] : []), stepArrow(step)];
}

function spaces(step: Step): Aside[] {
  const { points, k, t, result } = step;
  const { dual, dualNext } = points;
  if (!dual || !dualNext || (result.dimension > 2 && !isTriangle(result))) return [];
  const named = (x: string, y: string): Aside["axes"] => (result.dimension === 2 ? [x, y] : undefined);
  const dualShapes: Shape[] = [
    { name: "dual-step", from: dual, to: dualNext, style: "arrow", label: "−αg" },
    { name: "dual", point: dual, label: `∇d(x_${k})`, color: INK },
    { name: "dual-next", point: dualNext, label: "θ", color: INK, marker: "hollow" },
  ];
  return [
    {
      name: "primal",
      heading: t("primalSpace"),
      shapes: [...primal(step), currentIterate(step), nextIterate(step)],
      axes: named(coordinateName(result, 0), coordinateName(result, 1)),
    },
    { name: "dual", heading: t("dualSpace"), shapes: dualShapes, axes: named("θ₁", "θ₂") },
  ];
}

export const mirrorStep: Construction = {
  caption: ({ t, shapes }) => `${t("mirrorStep")} ${shapes.bregmanBall ? t("bregmanBall") : ""}`,
  rule: () => [
    tex`\theta = \nabla d(x_k) - \alpha_k g_k`,
    tex`x_{k+1} = \operatorname{argmin}_{u \in S} \{d(u) - \langle \theta, u \rangle\}`,
  ],
  numbers(step) {
    const { dual, dualNext } = step.points;
    if (!dual || !dualNext) return [arrival(step, tex`\operatorname{argmin}`)];
    return [
      tex`\theta = ${column(step, dual)} - ${scaled(step, step.g)} = ${column(step, dualNext)}`,
      tex`x_{${step.k + 1}} = ${position(step, step.next)}`,
    ];
  },
  shapes: primal,
  asides: spaces,
};
