import { signOf } from "../../wasm/result.ts";
import { minus, times } from "../charts/vectors.ts";
import { method, type Step } from "./shared/construction.ts";
import { pushedStep } from "./shared/gradient-step.ts";
import { arrival, position, projected, scaled, stepSign, tex } from "./shared/tex.ts";

const ahead = (step: Step) => step.points.extrapolated ?? step.x;

export const acceleratedGradient = method("accelerated-gradient", {
  words: {
    name: ["Accelerated gradient", "Ускоренный метод"],
    "choice.restart": ["restarts", "с рестартами"],
    "theorem.accelerated": ["Accelerated rate", "Ускоренная сходимость"],
    caption: [
      "Momentum carries the point on to $y_k$, and the gradient step is taken from there.",
      "Инерция переносит точку в $y_k$, и градиентный шаг делается оттуда.",
    ],
  },
  caption: ({ t }) => t("caption"),
  rule: (step) => [
    tex`y_k = x_k + \beta_k (x_k - x_{k-1})`,
    tex`x_{k+1} = ${projected(step, tex`y_k ${stepSign(step)} \alpha_k \nabla f(y_k)`)}`,
  ],
  numbers(step) {
    // The frame's gradient is that at x; the one at y is read off the trial point y ∓ α∇f(y).
    const slope = times(
      signOf(step.result) / (step.step ?? 1),
      minus(ahead(step), step.points.trial ?? step.next),
    );
    return [
      arrival(
        step,
        projected(step, `${position(step, ahead(step))} ${stepSign(step)} ${scaled(step, slope)}`),
      ),
    ];
  },
  shapes: (step) => pushedStep(step, ahead(step), "extrapolated"),
});
