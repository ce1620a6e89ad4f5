// The followed run's step at the chosen iteration.
import { violationAt } from "../../../wasm/result.ts";
import type { Shape } from "../../charts/shapes.ts";
import { minus } from "../../charts/vectors.ts";
import { namedLabel } from "../../i18n/names.ts";
import { methodOf } from "../../methods/index.ts";
import { currentIterate, nextIterate, type Step } from "../../methods/shared/construction.ts";
import { isKink, subgradientFan } from "../../methods/shared/subdifferential.ts";
import { shownRows } from "../../methods/shared/tex.ts";
import type { Scene } from "./scene.ts";

/** None while whole runs are shown, and at the last iterate. */
export function stepOf({ frame, followed, result, lang, k }: Scene): Step | undefined {
  if (k === undefined || !frame?.next || !followed) return undefined;
  const rows = shownRows(minus(frame.next, frame.x));
  const { run } = followed;
  return { ...frame, next: frame.next, run, result, t: methodOf(run.method).words(lang, result.sense), rows };
}

export const namedShapes = (shapes: Shape[], { result }: Scene): Shape[] =>
  shapes.map((shape) => (shape.label ? { ...shape, label: namedLabel(shape.label, result) } : shape));

/** What is drawn at the chosen iteration. */
export const stepShapes = (scene: Scene, reach: number) => namedShapes(construction(scene, reach), scene);

function construction(scene: Scene, reach: number): Shape[] {
  const { frame, followed, k } = scene;
  if (k === undefined || !frame) return [];
  const step = stepOf(scene);
  const current = currentIterate(frame, Boolean(followed && violationAt(followed.run, k)));
  if (!step) return [...(isKink(frame) && frame.x.length > 1 ? subgradientFan(frame, reach) : []), current];
  return [...methodOf(step.run.method).shapes(step, reach), nextIterate(step), current];
}
