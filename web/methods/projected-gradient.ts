import { method } from "./shared/construction.ts";
import { gradientNumbers, leavesSet, outAndBack } from "./shared/gradient-step.ts";
import { projected, tex } from "./shared/tex.ts";

export const projectedGradient = method("projected-gradient", {
  words: {
    name: ["Projected gradient", "Проекция градиента"],
    "theorem.projected-gradient": ["Convex case", "Выпуклый случай"],
    "theorem.projected-gradient-strongly-convex": ["Strongly convex case", "Сильно выпуклый случай"],
    inside: [
      "The step against the gradient ends at a feasible point, so nothing is projected.",
      "Шаг против градиента приводит в допустимую точку, проектировать не нужно.",
    ],
    outside: [
      "The step against the gradient leaves the set, and the projection $P$ returns to its nearest point.",
      "Шаг против градиента выводит из множества, и проекция $P$ возвращает в его ближайшую точку.",
    ],
  },
  caption: (step) => step.t(leavesSet(step) ? "outside" : "inside"),
  rule: (step) => [`x_{k+1} = ${projected(step, tex`x_k - \alpha_k \nabla f(x_k)`)}`],
  numbers: gradientNumbers,
  shapes: (step) => outAndBack(step, step.x, "−α∇f"),
});
