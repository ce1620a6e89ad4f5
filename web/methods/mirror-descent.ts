import { INK, type Shape } from "../charts/shapes.ts";
import { isTriangle } from "../charts/space.ts";
import { coordinateName } from "../i18n/names.ts";
import { currentIterate, method, nextIterate, type Step, stepArrow } from "./shared/construction.ts";
import { gradientLabel } from "./shared/gradient-step.ts";
import { arrival, column, position, scaled, stepSign, tex } from "./shared/tex.ts";

function primal(step: Step): Shape[] {
  const corners = step.shapes.bregmanBall;
  return [...(corners ? [{ name: "bregman-ball", corners }] : []), stepArrow(step)];
}

export const mirrorDescent = method("mirror-descent", {
  words: {
    name: ["Mirror descent", "Зеркальный спуск"],
    "choice.euclidean": ["Euclidean", "евклидова геометрия"],
    "choice.entropy": ["entropy", "энтропия"],
    "choice.pnorm": ["p-norm", "p-норма"],
    "step.accuracy": ["For a given accuracy", "Для заданной точности"],
    "theorem.mirror": ["Any positive steps", "Любые положительные шаги"],
    "theorem.mirror-smooth": ["Smooth case", "Гладкий случай"],
    caption: [
      "The map $\\nabla d$ takes the point to the dual space; the step is made there and mapped back.",
      "Отображение $\\nabla d$ переводит точку в двойственное пространство; шаг делается там и отображается обратно.",
    ],
    bregmanBall: [
      "The next point has the least linear model in the shaded Bregman ball.",
      "В новой точке линейная модель минимальна на закрашенном шаре Брэгмана.",
    ],
    "bregmanBall.max": [
      "The next point has the greatest linear model in the shaded Bregman ball.",
      "В новой точке линейная модель максимальна на закрашенном шаре Брэгмана.",
    ],
    primalSpace: ["Primal space", "Прямое пространство"],
    dualSpace: ["Dual space", "Двойственное пространство"],
  },
  caption: ({ t, shapes }) => `${t("caption")} ${shapes.bregmanBall ? t("bregmanBall") : ""}`,
  rule: (step) => [
    tex`\theta = \nabla d(x_k) ${stepSign(step)} \alpha_k g_k`,
    tex`x_{k+1} = \operatorname{argmin}_{u \in S} \{d(u) - \langle \theta, u \rangle\}`,
  ],
  numbers(step) {
    const { dual, dualNext } = step.points;
    if (!dual || !dualNext) return [arrival(step, tex`\operatorname{argmin}`)];
    return [
      tex`\theta = ${column(step, dual)} ${stepSign(step)} ${scaled(step, step.g)} = ${column(step, dualNext)}`,
      tex`x_{${step.k + 1}} = ${position(step, step.next)}`,
    ];
  },
  shapes: primal,
  asides(step) {
    const { points, k, t, result } = step;
    const { dual, dualNext } = points;
    if (!dual || !dualNext || (result.dimension > 2 && !isTriangle(result))) return [];
    const named = (...axes: [string, string]) => (result.dimension === 2 ? axes : undefined);
    const dualShapes: Shape[] = [
      { name: "dual-step", from: dual, to: dualNext, style: "arrow", label: gradientLabel(step, "αg") },
      { name: "dual", point: dual, label: `∇d(x_${k})`, color: INK },
      { name: "dual-next", point: dualNext, label: "θ", color: INK, marker: "hollow" },
    ];
    return [
      {
        name: "primal",
        heading: t("primalSpace"),
        shapes: [...primal(step), currentIterate(step), nextIterate(step)],
        axes: named(coordinateName(result, 0), coordinateName(result, 1)),
      },
      { name: "dual", heading: t("dualSpace"), shapes: dualShapes, axes: named("θ₁", "θ₂") },
    ];
  },
});
