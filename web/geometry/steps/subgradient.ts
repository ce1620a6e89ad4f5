import { MUTED, type Shape } from "../../charts/shapes.ts";
import { isTriangle } from "../scene/space.ts";
import type { Construction, Step } from "./construction.ts";
import { gradientNumbers, outAndBack } from "./projected.ts";
import { isKink, subdifferentialAside, subgradientFan } from "./subdifferential.ts";
import { projected, tex } from "./tex.ts";

/** For convex f, f(u) ≥ f(x) + ⟨g, u − x⟩: nothing on the side of g is better than x. */
function cut({ x, g, result }: Step): Shape[] {
  if (!result.convex) return [];
  return [
    { name: "half-plane", beyond: x, normal: g, color: MUTED },
    { name: "cut", through: x, normal: g, color: MUTED },
  ];
}

export const subgradientStep: Construction = {
  caption(step) {
    const { t, result } = step;
    const isPlanar = result.dimension === 2 || isTriangle(result);
    const cutting = result.dimension === 1 ? t("supportingLine") : isPlanar && t("halfPlane");
    return [t("subgradientStep"), result.convex && cutting, isKink(step) && t("kink")]
      .filter(Boolean)
      .join(" ");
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
  asides: (step) => subdifferentialAside(step, step.result, step.t),
};
