import { method } from "./shared/construction.ts";
import { caption, descentRay, shortest, shortestRule, views } from "./shared/descent.ts";
import { arrival, factor, number, position, tex } from "./shared/tex.ts";

export const globalHypodifferential = method("global-hypodifferential", {
  words: {
    name: ["Global hypodifferential descent", "Глобальный гиподифференциальный спуск"],
    length: ["Its depth $a$ sets the length of the step.", "Его глубина $a$ задаёт длину шага."],
  },
  caption: (step) => caption(step, step.t("length")),
  rule: (step) => [shortestRule(step), "x_{k+1} = x_k + v/a"],
  numbers(step) {
    const { v, a } = shortest(step);
    return [arrival(step, tex`${position(step, step.x)} + \frac{1}{${number(a)}}\cdot ${factor(step, v)}`)];
  },
  shapes: (step, reach) => descentRay(step, reach, "v/a"),
  asides: views,
});
