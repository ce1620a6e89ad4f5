import { signOf } from "../../wasm/result.ts";
import { times } from "../charts/vectors.ts";
import { method, type Step } from "./shared/construction.ts";
import { descentRay, shortest } from "./shared/descent.ts";
import { gradientLabel } from "./shared/gradient-step.ts";
import { isKink, subdifferentialAside, subgradientFan } from "./shared/subdifferential.ts";
import { arrival, position, scaled, stepSign, tex } from "./shared/tex.ts";

/** The shortest element of ∂f. */
const slope = (step: Step) => times(signOf(step.result), shortest(step).v);

export const steepestDescent = method("steepest-descent", {
  words: {
    name: ["Steepest descent", "Наискорейший спуск"],
    caption: [
      "The step goes against the shortest subgradient $v$.",
      "Шаг делается против кратчайшего субградиента $v$.",
    ],
    "caption.max": [
      "The step goes along the shortest supergradient $v$.",
      "Шаг делается по кратчайшему суперградиенту $v$.",
    ],
  },
  caption: (step) => `${step.t("caption")} ${isKink(step) ? step.t("kink") : ""}`,
  rule: (step) => [
    tex`v = \operatorname{argmin}_{g \in \partial f(x_k)} \|g\|`,
    tex`x_{k+1} = x_k ${stepSign(step)} \gamma_k v`,
  ],
  numbers: (step) => [
    arrival(step, `${position(step, step.x)} ${stepSign(step)} ${scaled(step, slope(step))}`),
  ],
  shapes: (step, reach) => [
    ...(step.x.length > 1 && isKink(step)
      ? subgradientFan(step, reach).filter(({ name }) => name !== "subgradient")
      : []),
    ...descentRay(step, reach, gradientLabel(step, "γv")),
  ],
  asides: (step) => subdifferentialAside(step, step.t, slope(step), "v"),
});
