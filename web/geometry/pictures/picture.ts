import { violationAt } from "../../../wasm/result.ts";
import type { Optimum } from "../../../wasm/types.ts";
import type { Drawing, Mark } from "../../charts/drawing.ts";
import type { LegendItem } from "../../charts/legend.ts";
import { INK, type Shape } from "../../charts/shapes.ts";
import type { Vector } from "../../charts/vectors.ts";
import type { Room, Viewport } from "../../charts/viewport.ts";
import type { NumberTable } from "../../export/table.ts";
import { coordinateName, namedLabel } from "../../i18n/names.ts";
import { plainText } from "../../i18n/tex.ts";
import { currentPoint, type Scene } from "../scene/scene.ts";
import { words } from "../words.ts";

export interface Picture {
  /** A picture with an `overlay` is drawn again only when the scene's terrain changes. */
  draw(scene: Scene, room: Room): Drawing;
  overlay?(scene: Scene, viewport: Viewport): Mark[];
  legend(scene: Scene): LegendItem[];
  table(scene: Scene): NumberTable;
}

/** Only for a convex problem is the best point that was found known to be the optimum. */
export const optimumName = ({ result, lang }: Scene) => words(lang)(result.convex ? "optimum" : "bestKnown");

export function optimumShapes({ result }: Scene, at: (optimum: Optimum) => Vector): Shape[] {
  const label = namedLabel(result.convex ? "x*" : "x_best", result);
  return result.optimum
    ? [{ name: "optimum", point: at(result.optimum), marker: "target", color: INK, label }]
    : [];
}

export const startShape = ({ k, result }: Scene, point: number[]): Shape => ({
  name: "start",
  point,
  color: INK,
  hasHandle: true,
  label: k === 0 ? undefined : namedLabel("x_0", result),
});

/** The vertex that the chosen step heads for, if its method has one. */
export const vertexOf = ({ k, frame }: Scene) =>
  k !== undefined && frame?.next ? frame.points.vertex : undefined;

export const colorOf = ({ followed }: Scene) => followed?.color ?? INK;

export function iterateName({ frame, followed, lang }: Scene): string {
  const k = frame?.k ?? followed?.run.iterations ?? 0;
  return words(lang)(followed && violationAt(followed.run, k) ? "infeasibleIterate" : "iterate", { k });
}

/** Each entry of the iterate, beside that of the optimum. */
export function entryTable(scene: Scene, heading: string, name: (i: number) => string | number): NumberTable {
  const rows = currentPoint(scene).map((value, i) => [name(i), value, scene.result.optimum?.x[i] ?? null]);
  return { columns: [heading, iterateName(scene), optimumName(scene)], rows };
}

export function pathTable({ result, runs, lang }: Scene): NumberTable {
  const names = result.start.map((_, i) => coordinateName(result, i));
  const hasViolation = runs.some(({ run }) => run.trace.violation);
  const rows = runs.flatMap(({ run: { trace }, label }) => {
    const name = plainText(label);
    const violation = (row: number) => (hasViolation ? [trace.violation?.[row] ?? 0] : []);
    return (trace.x ?? []).map((x, row) => [name, trace.k[row], ...x, trace.f[row], ...violation(row)]);
  });
  return {
    columns: [words(lang)("run"), "k", ...names, "f", ...(hasViolation ? [words(lang)("violation")] : [])],
    rows,
  };
}
