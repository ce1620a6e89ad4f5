import { method } from "./shared/construction.ts";
import { caption, descentRay, shortest, shortestRule, views } from "./shared/descent.ts";
import { arrival, column, number, position, scaled, tex } from "./shared/tex.ts";

export const hypodifferential = method("hypodifferential", {
  words: {
    name: ["Hypodifferential descent", "Гиподифференциальный спуск"],
    length: ["The step goes along $-v$.", "Шаг делается вдоль $-v$."],
  },
  caption: (step) => caption(step, step.t("length")),
  rule: (step) => [shortestRule(step), tex`x_{k+1} = x_k - \gamma_k v`],
  numbers(step) {
    const { v, a } = shortest(step);
    return [
      tex`v = ${column(step, v)},\quad a = ${number(a)}`,
      arrival(step, `${position(step, step.x)} - ${scaled(step, v)}`),
    ];
  },
  shapes: descentRay,
  asides: views,
});
