import { method } from "./shared/construction.ts";
import { gradientLabel, gradientNumbers, leavesSet, outAndBack } from "./shared/gradient-step.ts";
import { projected, stepSign, tex } from "./shared/tex.ts";

export const projectedGradient = method("projected-gradient", {
  words: {
    name: ["Projected gradient", "Проекция градиента"],
    "theorem.projected-gradient": ["Convex case", "Выпуклый случай"],
    "theorem.projected-gradient.max": ["Concave case", "Вогнутый случай"],
    "theorem.projected-gradient-strongly-convex": ["Strongly convex case", "Сильно выпуклый случай"],
    "theorem.projected-gradient-strongly-convex.max": ["Strongly concave case", "Сильно вогнутый случай"],
    inside: [
      "The step against the gradient ends at a feasible point, so nothing is projected.",
      "Шаг против градиента приводит в допустимую точку, проектировать не нужно.",
    ],
    "inside.max": [
      "The step along the gradient ends at a feasible point, so nothing is projected.",
      "Шаг по градиенту приводит в допустимую точку, проектировать не нужно.",
    ],
    outside: [
      "The step against the gradient leaves the set, and the projection $P$ returns to its nearest point.",
      "Шаг против градиента выводит из множества, и проекция $P$ возвращает в его ближайшую точку.",
    ],
    "outside.max": [
      "The step along the gradient leaves the set, and the projection $P$ returns to its nearest point.",
      "Шаг по градиенту выводит из множества, и проекция $P$ возвращает в его ближайшую точку.",
    ],
  },
  caption: (step) => step.t(leavesSet(step) ? "outside" : "inside"),
  rule: (step) => [`x_{k+1} = ${projected(step, tex`x_k ${stepSign(step)} \alpha_k \nabla f(x_k)`)}`],
  numbers: gradientNumbers,
  shapes: (step) => outAndBack(step, step.x, gradientLabel(step)),
});
