import { INK, type Shape } from "../charts/shapes.ts";
import { minus } from "../charts/vectors.ts";
import { linearModel, method, type Step, stepArrow } from "./shared/construction.ts";
import { arrival, number, position, scaled, tex } from "./shared/tex.ts";

/** Each kind of step moves along the difference of two points. */
function direction({ x, next, points, numbers, run }: Step) {
  const { vertex = next, awayVertex } = points;
  if (awayVertex && run.settings.variant === "pairwise") {
    return { kind: "pairwiseStep", name: "s_k - v_k", head: vertex, tail: awayVertex } as const;
  }
  if (awayVertex && numbers.awayStep)
    return { kind: "awayStep", name: "x_k - v_k", head: x, tail: awayVertex } as const;
  return { kind: "frankWolfeStep", name: "s_k - x_k", head: vertex, tail: x } as const;
}

export const frankWolfe = method("frank-wolfe", {
  words: {
    name: ["Frank–Wolfe", "Франк — Вульф"],
    "choice.away": ["away steps", "с шагами отхода"],
    "choice.pairwise": ["pairwise", "попарный"],
    "choice.smoothed": ["smoothed", "со сглаживанием"],
    "choice.short": ["short step", "короткий шаг"],
    "step.open-loop": ["Open loop, 2/(k+2)", "Стандартный, 2/(k+2)"],
    "step.short": ["Short step", "Короткий шаг"],
    "theorem.frank-wolfe": ["Smooth convex case", "Гладкий выпуклый случай"],
    "theorem.frank-wolfe.max": ["Smooth concave case", "Гладкий вогнутый случай"],
    frankWolfeStep: [
      "The linear model is least at $s$, and the step goes along the segment to it.",
      "Линейная модель минимальна в $s$, и шаг делается по отрезку к этой точке.",
    ],
    "frankWolfeStep.max": [
      "The linear model is greatest at $s$, and the step goes along the segment to it.",
      "Линейная модель максимальна в $s$, и шаг делается по отрезку к этой точке.",
    ],
    smoothedModel: [
      "Here $g$ is the gradient of $f$ with its kinks rounded off, less so at each step.",
      "Здесь $g$ — градиент функции $f$ со сглаженными изломами; с каждым шагом сглаживание слабее.",
    ],
    awayStep: [
      "An away step: moving off $v$, the worst vertex in use, promises more than moving to $s$.",
      "Шаг отхода: уйти от $v$, худшей из используемых вершин, выгоднее, чем идти к $s$.",
    ],
    pairwiseStep: [
      "Weight moves from $v$, the worst vertex in use, to the best vertex $s$.",
      "Вес переносится с $v$, худшей из используемых вершин, на лучшую вершину $s$.",
    ],
    gapBounds: [
      "The model’s fall from $x_k$ to $s$ is the gap, which bounds $f(x_k) - f^*$.",
      "Убывание модели от $x_k$ до $s$ — это зазор; он оценивает $f(x_k) - f^*$ сверху.",
    ],
    "gapBounds.max": [
      "The model’s rise from $x_k$ to $s$ is the gap, which bounds $f^* - f(x_k)$.",
      "Рост модели от $x_k$ до $s$ — это зазор; он оценивает $f^* - f(x_k)$ сверху.",
    ],
  },
  hasVertex: true,
  caption(step) {
    const { t, run, result } = step;
    if (run.settings.variant === "smoothed") return `${t("smoothedModel")} ${t("frankWolfeStep")}`;
    return `${t(direction(step).kind)} ${result.convex ? t("gapBounds") : ""}`;
  },
  rule: (step) => [
    tex`s_k = \operatorname{${step.result.sense === "maximize" ? "argmax" : "argmin"}}_{s \in S} \langle g_k, s \rangle`,
    tex`x_{k+1} = x_k + \gamma_k (${direction(step).name})`,
  ],
  numbers(step) {
    const { head, tail } = direction(step);
    const { k, numbers, t, result } = step;
    const [from, to] = result.sense === "maximize" ? "sx" : "xs";
    return [
      arrival(step, `${position(step, step.x)} + ${scaled(step, minus(head, tail))}`),
      tex`\langle g_{${k}}, ${from}_{${k}} - ${to}_{${k}} \rangle = ${number(numbers.gap ?? Infinity)}\quad\text{(${t("gap")})}`,
    ];
  },
  shapes(step) {
    const { vertex, awayVertex } = step.points;
    const { head, tail } = direction(step);
    const shapes: Shape[] = [
      ...linearModel(step),
      { name: "segment", from: tail, to: head, style: "dotted", color: INK },
      stepArrow(step),
    ];
    if (vertex) shapes.push({ name: "vertex", point: vertex, label: "s", color: INK });
    if (awayVertex)
      shapes.push({ name: "away-vertex", point: awayVertex, label: "v", color: INK, marker: "hollow" });
    return shapes;
  },
});
