import { INK, MUTED, type Shape } from "../charts/shapes.ts";
import { minus } from "../charts/vectors.ts";
import { method, stepArrow } from "./shared/construction.ts";
import { arrival, number, objectiveSign, position, scaled, tex } from "./shared/tex.ts";

export const barrier = method("barrier", {
  words: {
    name: ["Barrier", "Барьерный метод"],
    "option.growth": ["Growth of t", "Рост t"],
    "label.growth": ["growth {value}", "рост {value}"],
    path: ["Central path", "Центральный путь"],
    newton: ["Newton", "Ньютон"],
    caption: [
      "Newton’s steps seek $x^*(t)$, the minimiser of $\\varphi_t$ on the central path. Once they are there, $t$ grows.",
      "Шаги Ньютона ищут $x^*(t)$ — точку минимума $\\varphi_t$ на центральном пути. Когда она достигнута, $t$ растёт.",
    ],
    damped: ["The full step is too long, and is cut short.", "Полный шаг слишком длинный, и он укорочен."],
    gapBounds: [
      "The last centre proves that the error is at most the gap.",
      "Последний пройденный центр гарантирует, что погрешность не больше зазора.",
    ],
  },
  hasPath: true,
  caption: ({ t, step, residual, result }) =>
    [t("caption"), (step ?? 1) < 1 && t("damped"), residual !== null && result.convex && t("gapBounds")]
      .filter(Boolean)
      .join(" "),
  rule: (step) => [
    tex`\varphi_t(x) = ${objectiveSign(step)}t\,f(x) - \textstyle\sum_j \ln(-c_j(x))`,
    tex`x_{k+1} = x_k - \alpha_k \nabla^2\varphi_t(x_k)^{-1} \nabla\varphi_t(x_k)`,
  ],
  numbers(step) {
    const { x, next, numbers, points, residual, t } = step;
    const gap = residual === null ? "" : tex`,\quad\allowbreak \text{${t("gap")}} = ${number(residual)}`;
    return [
      `t = ${number(numbers.t)}${gap}`,
      arrival(step, `${position(step, x)} + ${scaled(step, minus(points.newton ?? next, x))}`),
    ];
  },
  shapes(step) {
    const { newton, centre } = step.points;
    const shapes: Shape[] = [];
    if (newton && (step.step ?? 1) < 1) {
      shapes.push(
        { name: "full-step", from: step.next, to: newton, style: "thin", color: MUTED },
        { name: "newton", point: newton, label: step.t("newton"), color: MUTED, radius: 3.5 },
      );
    }
    if (centre) shapes.push({ name: "centre", point: centre, label: "x*(t)", color: INK });
    return [...shapes, stepArrow(step)];
  },
});
