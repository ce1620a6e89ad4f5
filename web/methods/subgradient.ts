import { MUTED, type Shape } from "../charts/shapes.ts";
import { isTriangle } from "../charts/space.ts";
import { method, minimisedSlope, type Step } from "./shared/construction.ts";
import { gradientLabel, gradientNumbers, outAndBack } from "./shared/gradient-step.ts";
import { isKink, subdifferentialAside, subgradientFan } from "./shared/subdifferential.ts";
import { projected, stepSign, tex } from "./shared/tex.ts";

/** For convex f, f(u) ≥ f(x) + ⟨g, u − x⟩: nothing on the side of g is better than x. */
function cut(step: Step): Shape[] {
  if (!step.result.convex) return [];
  const [x, normal] = [step.x, minimisedSlope(step)];
  return [
    { name: "half-plane", beyond: x, normal, color: MUTED },
    { name: "cut", through: x, normal, color: MUTED },
  ];
}

export const subgradient = method("subgradient", {
  words: {
    name: ["Subgradient", "Субградиентный метод"],
    "step.strongly-convex": ["Strongly convex", "Для сильно выпуклых"],
    "step.polyak": ["Polyak", "Шаг Поляка"],
    "theorem.subgradient": ["Any positive steps", "Любые положительные шаги"],
    "theorem.subgradient-strongly-convex": ["Strongly convex case", "Сильно выпуклый случай"],
    "theorem.subgradient-strongly-convex.max": ["Strongly concave case", "Сильно вогнутый случай"],
    caption: ["Step against a subgradient $g$.", "Шаг против субградиента $g$."],
    "caption.max": ["Step along a supergradient $g$.", "Шаг по суперградиенту $g$."],
    halfPlane: [
      "No point of the shaded half-plane is better than $x_k$.",
      "В закрашенной полуплоскости нет точек лучше $x_k$.",
    ],
    supportingLine: [
      "Its supporting line stays below the graph.",
      "Его опорная прямая лежит не выше графика.",
    ],
    "supportingLine.max": [
      "Its supporting line stays above the graph.",
      "Его опорная прямая лежит не ниже графика.",
    ],
  },
  caption(step) {
    const { t, result } = step;
    const isPlanar = result.dimension === 2 || isTriangle(result);
    const cutting = result.dimension === 1 ? t("supportingLine") : isPlanar && t("halfPlane");
    return [t("caption"), result.convex && cutting, isKink(step) && t("kink")].filter(Boolean).join(" ");
  },
  rule: (step) => [
    tex`x_{k+1} = ${projected(step, tex`x_k ${stepSign(step)} \alpha_k g_k`)},\quad\allowbreak g_k \in \partial f(x_k)`,
  ],
  numbers: gradientNumbers,
  shapes: (step, reach) => [
    ...cut(step),
    ...(step.x.length > 1 ? subgradientFan(step, reach) : []),
    ...outAndBack(step, step.x, gradientLabel(step, "αg")),
  ],
  asides: (step) => subdifferentialAside(step, step.t),
});
