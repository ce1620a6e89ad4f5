import { INK, type Shape } from "../../charts/shapes.ts";
import type { NumberTable } from "../../export/table.ts";
import type { Room } from "../../ui/figure.ts";
import type { LegendItem } from "../../ui/legend.ts";
import { plainText } from "../../ui/math.ts";
import type { Scene } from "../scene/scene.ts";
import { coordinateName } from "../scene/space.ts";
import { words } from "../words.ts";

export interface Picture {
  /** A picture with an `overlay` is drawn again only when the scene's terrain changes. */
  draw(scene: Scene, room: Room): SVGSVGElement;
  overlay?(plot: SVGSVGElement, scene: Scene): void;
  legend(scene: Scene): LegendItem[];
  table(scene: Scene): NumberTable;
}

/** Only for a convex problem is the best point that was found known to be the optimum. */
export const optimumName = ({ result, lang }: Scene) => words(lang)(result.convex ? "optimum" : "bestKnown");

export const optimumShape = ({ result }: Scene, point: number[]): Shape => ({
  name: "optimum",
  point,
  marker: "target",
  color: INK,
  label: result.convex ? "x*" : "x_best",
});

export const startShape = ({ k }: Scene, point: number[]): Shape => ({
  name: "start",
  point,
  color: INK,
  hasHandle: true,
  label: k === 0 ? undefined : "x_0",
});

export const iterationOf = ({ frame, followed }: Scene) => frame?.k ?? followed?.run.iterations ?? 0;

export function pathTable({ result, runs, lang }: Scene): NumberTable {
  const names = result.start.map((_, i) => coordinateName(result, i));
  const rows = runs.flatMap(({ run: { trace }, label }) => {
    const name = plainText(label);
    return (trace.x ?? []).map((x, row) => [name, trace.k[row], ...x, trace.f[row]]);
  });
  return { columns: [words(lang)("run"), "k", ...names, "f"], rows };
}
