import { method } from "./shared/construction.ts";
import { descentLine, descentRay, shortest } from "./shared/descent.ts";
import { isKink, subdifferentialAside, subgradientFan } from "./shared/subdifferential.ts";
import { tex } from "./shared/tex.ts";

export const steepestDescent = method("steepest-descent", {
  words: {
    name: ["Steepest descent", "Наискорейший спуск"],
    caption: [
      "The step goes against the shortest subgradient $v$.",
      "Шаг делается против кратчайшего субградиента $v$.",
    ],
  },
  caption: (step) => `${step.t("caption")} ${isKink(step) ? step.t("kink") : ""}`,
  rule: () => [tex`v = \operatorname{argmin}_{g \in \partial f(x_k)} \|g\|`, tex`x_{k+1} = x_k - \gamma_k v`],
  numbers: (step) => [descentLine(step)],
  shapes: (step, reach) => [
    ...(step.x.length > 1 && isKink(step)
      ? subgradientFan(step, reach).filter(({ name }) => name !== "subgradient")
      : []),
    ...descentRay(step, reach),
  ],
  asides: (step) => subdifferentialAside(step, step.t, shortest(step).v, "v"),
});
