// The construction of each method's step, by the method's name.
import type { Shape } from "../../charts/shapes.ts";
import type { Scene } from "../scene/scene.ts";
import { minus } from "../vectors.ts";
import { words } from "../words.ts";
import { acceleratedStep } from "./accelerated.ts";
import { type Construction, currentIterate, nextIterate, type Step } from "./construction.ts";
import { frankWolfeStep } from "./frank-wolfe.ts";
import { globalHypodifferentialStep, hypodifferentialStep } from "./hypodifferential.ts";
import { mdmStep } from "./mdm.ts";
import { mirrorStep } from "./mirror.ts";
import { plainStep } from "./plain.ts";
import { projectedStep } from "./projected.ts";
import { steepestStep } from "./steepest.ts";
import { isKink, subgradientFan } from "./subdifferential.ts";
import { subgradientStep } from "./subgradient.ts";
import { shownRows } from "./tex.ts";
import { wolfeStep } from "./wolfe.ts";

const CONSTRUCTIONS = new Map([
  ["subgradient", subgradientStep],
  ["mirror-descent", mirrorStep],
  ["projected-gradient", projectedStep],
  ["accelerated-gradient", acceleratedStep],
  ["frank-wolfe", frankWolfeStep],
  ["mdm", mdmStep],
  ["wolfe", wolfeStep],
  ["steepest-descent", steepestStep],
  ["hypodifferential", hypodifferentialStep],
  ["global-hypodifferential", globalHypodifferentialStep],
]);

export const constructionOf = (method: string): Construction => CONSTRUCTIONS.get(method) ?? plainStep;

/** None while whole runs are shown, and at the last iterate. */
export function stepOf({ frame, followed, result, lang, k }: Scene): Step | undefined {
  if (k === undefined || !frame?.next || !followed) return undefined;
  const rows = shownRows(minus(frame.next, frame.x));
  return { ...frame, next: frame.next, run: followed.run, result, t: words(lang), rows };
}

/** What is drawn at the chosen iteration. */
export function stepShapes(scene: Scene, reach: number): Shape[] {
  const { frame, k } = scene;
  if (k === undefined || !frame) return [];
  const step = stepOf(scene);
  if (!step)
    return [
      ...(isKink(frame) && frame.x.length > 1 ? subgradientFan(frame, reach) : []),
      currentIterate(frame),
    ];
  return [...constructionOf(step.run.method).shapes(step, reach), nextIterate(step), currentIterate(frame)];
}
