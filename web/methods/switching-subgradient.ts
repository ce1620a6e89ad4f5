import { MUTED } from "../charts/shapes.ts";
import { minus } from "../charts/vectors.ts";
import { method, stepArrow } from "./shared/construction.ts";
import { gradientLabel } from "./shared/gradient-step.ts";
import { arrival, factor, number, position, scaled, stepSign, tex } from "./shared/tex.ts";

export const switchingSubgradient = method("switching-subgradient", {
  words: {
    name: ["Switching subgradient", "Субградиентный с переключениями"],
    "option.epsilon": ["Allowed violation ε", "Допустимое нарушение ε"],
    "label.epsilon": ["ε = {value}", "допуск {value}"],
    linearised: ["linearised constraint", "линеаризация"],
    productive: [
      "No constraint is farther off than $\\varepsilon$, so the step improves $f$. Nothing is projected, and it may leave the set.",
      "Ни одно ограничение не нарушено больше чем на $\\varepsilon$, поэтому шаг улучшает $f$. Проекции нет, и он может вывести из множества.",
    ],
    corrective: [
      "The constraint $c$ is farther off than $\\varepsilon$. The step ignores $f$, and goes to where the linear model of $c$ is 0.",
      "Ограничение $c$ нарушено больше чем на $\\varepsilon$. Шаг не учитывает $f$ и ведёт туда, где линейная модель $c$ равна нулю.",
    ],
  },
  caption: ({ t, numbers }) => t(numbers.productive ? "productive" : "corrective"),
  rule: (step) => [
    step.numbers.productive
      ? tex`x_{k+1} = x_k ${stepSign(step)} \alpha_k g_k,\quad\allowbreak g_k \in \partial f(x_k)`
      : tex`x_{k+1} = x_k - \frac{c(x_k)}{\|h_k\|^2} h_k,\quad\allowbreak h_k \in \partial c(x_k)`,
  ],
  numbers(step) {
    const { x, next, g, k, numbers } = step;
    const { productive, distance, epsilon } = numbers;
    const move = productive ? `${stepSign(step)} ${scaled(step, g)}` : `- ${factor(step, minus(x, next))}`;
    return [
      tex`c(x_{${k}})_+/\|h_{${k}}\| = ${number(distance)} ${productive ? tex`\le` : ">"} \varepsilon = ${number(epsilon)}`,
      arrival(step, `${position(step, x)} ${move}`),
    ];
  },
  shapes(step) {
    if (step.numbers.productive) return [stepArrow(step, gradientLabel(step, "αg"))];
    const [through, normal] = [step.next, minus(step.x, step.next)];
    return [
      { name: "half-plane", beyond: through, normal, color: MUTED },
      { name: "cut", through, normal: minus(through, step.x), color: MUTED, label: step.t("linearised") },
      stepArrow(step),
    ];
  },
});
