import { MUTED, type Shape } from "../charts/shapes.ts";
import { isTriangle } from "../charts/space.ts";
import { method, type Step } from "./shared/construction.ts";
import { gradientNumbers, outAndBack } from "./shared/gradient-step.ts";
import { isKink, subdifferentialAside, subgradientFan } from "./shared/subdifferential.ts";
import { projected, tex } from "./shared/tex.ts";

/** For convex f, f(u) ≥ f(x) + ⟨g, u − x⟩: nothing on the side of g is better than x. */
function cut({ x, g, result }: Step): Shape[] {
  if (!result.convex) return [];
  return [
    { name: "half-plane", beyond: x, normal: g, color: MUTED },
    { name: "cut", through: x, normal: g, color: MUTED },
  ];
}

export const subgradient = method("subgradient", {
  words: {
    name: ["Subgradient", "Субградиентный метод"],
    "step.constant-length": ["Constant length", "Постоянная длина шага"],
    "step.strongly-convex": ["Strongly convex", "Для сильно выпуклых"],
    "step.polyak": ["Polyak", "Шаг Поляка"],
    "theorem.subgradient": ["Any positive steps", "Любые положительные шаги"],
    "theorem.subgradient-strongly-convex": ["Strongly convex case", "Сильно выпуклый случай"],
    caption: ["Step against a subgradient $g$.", "Шаг против субградиента $g$."],
    halfPlane: [
      "No point of the shaded half-plane is better than $x_k$.",
      "В закрашенной полуплоскости нет точек лучше $x_k$.",
    ],
    supportingLine: [
      "Its supporting line stays below the graph.",
      "Его опорная прямая лежит не выше графика.",
    ],
  },
  caption(step) {
    const { t, result } = step;
    const isPlanar = result.dimension === 2 || isTriangle(result);
    const cutting = result.dimension === 1 ? t("supportingLine") : isPlanar && t("halfPlane");
    return [t("caption"), result.convex && cutting, isKink(step) && t("kink")].filter(Boolean).join(" ");
  },
  rule: (step) => [
    tex`x_{k+1} = ${projected(step, tex`x_k - \alpha_k g_k`)},\quad\allowbreak g_k \in \partial f(x_k)`,
  ],
  numbers: gradientNumbers,
  shapes: (step, reach) => [
    ...cut(step),
    ...(step.x.length > 1 ? subgradientFan(step, reach) : []),
    ...outAndBack(step, step.x, "−αg"),
  ],
  asides: (step) => subdifferentialAside(step, step.t),
});
