import { INK, type Shape } from "../charts/shapes.ts";
import { hullOf } from "../charts/vectors.ts";
import { linearModel, method, residualArrow, stepArrow } from "./shared/construction.ts";
import { column, position, tex } from "./shared/tex.ts";

export const wolfe = method("wolfe", {
  words: {
    name: ["Wolfe’s algorithm", "Алгоритм Вульфа"],
    caption: [
      "The vertex $s$ joins the corral $C$. The next point is the nearest in their affine hull, once the vertices that would get negative weight are dropped.",
      "Вершина $s$ добавляется в набор $C$. Новая точка — ближайшая в его аффинной оболочке после удаления вершин, которые получили бы отрицательный вес.",
    ],
  },
  hasTarget: true,
  caption: ({ t }) => t("caption"),
  rule: () => [
    tex`s_k = \operatorname{argmin}_{s \in S} \langle v_k, s \rangle`,
    tex`C_{k+1} \subseteq C_k \cup \{s_k\}`,
  ],
  numbers: (step) => [
    tex`s_{${step.k}} = ${column(step, step.points.vertex ?? step.next)},\quad\allowbreak x_{${step.k + 1}} = ${position(step, step.next)}`,
  ],
  shapes(step) {
    const { vertex = step.next } = step.points;
    const corral = step.shapes.corral ?? [];
    const corners = step.x.length === 2 ? hullOf([...corral, vertex]) : [...corral, vertex];
    return [
      ...linearModel(step).filter(({ name }) => name === "support"),
      { name: "corral", corners },
      ...corral.map((point): Shape => ({ name: "corral-point", point, color: INK, radius: 3.5 })),
      ...residualArrow(step),
      stepArrow(step),
      { name: "vertex", point: vertex, label: "s", color: INK },
    ];
  },
});
