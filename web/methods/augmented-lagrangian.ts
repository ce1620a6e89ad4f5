import { violationAt } from "../../wasm/result.ts";
import { INK, MUTED, type Shape } from "../charts/shapes.ts";
import { minus, plus, stretched } from "../charts/vectors.ts";
import { method, minimisedSlope, type Step, stepArrow } from "./shared/construction.ts";
import { gradientLabel } from "./shared/gradient-step.ts";
import { number, objectiveSign, position, tex } from "./shared/tex.ts";

/** Every iterate but the start is a minimiser, where the penalty's gradient cancels that of f. */
const isHeldOutside = ({ run, k }: Step) => k > 0 && Boolean(violationAt(run, k));

export const augmentedLagrangian = method("augmented-lagrangian", {
  words: {
    name: ["Augmented Lagrangian", "Модифицированная функция Лагранжа"],
    "option.penalty": ["Penalty", "Штраф"],
    "label.penalty": ["penalty {value}", "штраф {value}"],
    penalty: ["penalty", "штраф"],
    inside: [
      "The step minimises $f$ with a penalty in place of the constraints, so it may leave the set.",
      "Шаг минимизирует $f$ со штрафом вместо ограничений и потому может вывести из множества.",
    ],
    "inside.max": [
      "The step minimises $-f$ with a penalty in place of the constraints, so it may leave the set.",
      "Шаг минимизирует $-f$ со штрафом вместо ограничений и потому может вывести из множества.",
    ],
    outside: [
      "At $x_k$ the pull of $f$ and the push of the penalty cancel. The violation is added to the multipliers $\\lambda$, which shift the penalty for the next step.",
      "В точке $x_k$ притяжение $f$ уравновешено штрафом. Нарушение добавляется к множителям $\\lambda$, и они сдвигают штраф для следующего шага.",
    ],
  },
  caption: (step) => step.t(isHeldOutside(step) ? "outside" : "inside"),
  rule: (step) => [
    tex`x_{k+1} = \operatorname{argmin}_x \, {${objectiveSign(step)}f(x) + \tfrac{p}{2} \|(c(x) + \lambda_k/p)_+\|^2}`,
    tex`\lambda_{k+1} = (\lambda_k + p\,c(x_{k+1}))_+`,
  ],
  numbers: (step) => [
    tex`p = ${number(step.step)},\quad\allowbreak \|\lambda_{${step.k}}\|_\infty = ${number(step.numbers.multiplier)},\quad\allowbreak x_{${step.k + 1}} = ${position(step, step.next)}`,
  ],
  shapes(step, reach) {
    const [from, slope] = [step.x, stretched(minimisedSlope(step), reach)];
    const label = gradientLabel(step, "∇f");
    const forces: Shape[] = [
      { name: "pull", from, to: minus(from, slope), style: "arrow", label, color: INK },
      { name: "push", from, to: plus(from, slope), style: "arrow", label: step.t("penalty"), color: MUTED },
    ];
    return [...(isHeldOutside(step) ? forces : []), stepArrow(step)];
  },
});
