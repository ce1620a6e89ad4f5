import { INK, type Shape } from "../../charts/shapes.ts";
import { hullOf } from "../vectors.ts";
import { type Construction, stepArrow } from "./construction.ts";
import { linearModel } from "./frank-wolfe.ts";
import { residualArrow } from "./mdm.ts";
import { column, position, tex } from "./tex.ts";

export const wolfeStep: Construction = {
  caption: ({ t }) => t("wolfeStep"),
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
};
