import { plus, times } from "../charts/vectors.ts";
import { method, type Step } from "./shared/construction.ts";
import { gradientLabel, outAndBack, pushedStep } from "./shared/gradient-step.ts";
import { arrival, factor, number, position, projected, scaled, stepSign, tex } from "./shared/tex.ts";

const pushed = ({ x, numbers, points }: Step) => plus(x, times(numbers.momentum, points.lastMove));
const isPushed = ({ numbers, points }: Step) => numbers.momentum > 0 && points.lastMove.some(Boolean);

export const heavyBall = method("heavy-ball", {
  words: {
    name: ["Heavy ball", "Тяжёлый шарик"],
    "option.momentum": ["Momentum", "Инерция"],
    "label.momentum": ["momentum {value}", "инерция {value}"],
    "theorem.heavy-ball": ["Polyak’s tuning", "Параметры Поляка"],
    pushed: [
      "Momentum repeats the share $\\beta$ of the last move, to $y_k$. The step from there goes against the gradient at $x_k$.",
      "Инерция повторяет долю $\\beta$ прошлого сдвига и приводит в $y_k$. Оттуда делается шаг против градиента в точке $x_k$.",
    ],
    "pushed.max": [
      "Momentum repeats the share $\\beta$ of the last move, to $y_k$. The step from there goes along the gradient at $x_k$.",
      "Инерция повторяет долю $\\beta$ прошлого сдвига и приводит в $y_k$. Оттуда делается шаг по градиенту в точке $x_k$.",
    ],
    atRest: [
      "There is no momentum here, so this is a plain step against the gradient.",
      "Инерции здесь нет, поэтому это обычный шаг против градиента.",
    ],
    "atRest.max": [
      "There is no momentum here, so this is a plain step along the gradient.",
      "Инерции здесь нет, поэтому это обычный шаг по градиенту.",
    ],
  },
  caption: (step) => step.t(isPushed(step) ? "pushed" : "atRest"),
  rule: (step) => [
    tex`y_k = x_k + \beta_k (x_k - x_{k-1})`,
    `x_{k+1} = ${projected(step, tex`y_k ${stepSign(step)} \alpha_k \nabla f(x_k)`)}`,
  ],
  numbers(step) {
    const push = tex`${number(step.numbers.momentum)}\cdot ${factor(step, step.points.lastMove)}`;
    const y = position(step, pushed(step));
    return [
      `y_{${step.k}} = ${position(step, step.x)} + ${push} = ${y}`,
      arrival(step, projected(step, `${y} ${stepSign(step)} ${scaled(step, step.g)}`)),
    ];
  },
  shapes(step) {
    const y = pushed(step);
    return isPushed(step) ? pushedStep(step, y, "pushed") : outAndBack(step, y, gradientLabel(step));
  },
});
