import { isPlainX } from "../../../wasm/result.ts";
import { hasWindow, type Kind } from "../hints.ts";
import type { Scene } from "../scene/scene.ts";
import { words } from "../words.ts";
import { coordinates } from "./coordinates.ts";
import { graph } from "./graph.ts";
import { matrix } from "./matrix.ts";
import { network } from "./network.ts";
import type { Picture } from "./picture.ts";
import { plane } from "./plane.ts";

export const pictures: Record<Kind, Picture> = {
  graph,
  plane,
  triangle: plane,
  coordinates,
  matrix,
  network,
};

/** A picture that shows only the followed run says which that is. */
export function headingOf({ kind, hints, runs, followed, lang, result }: Scene): string {
  const title = words(lang)(kind === "matrix" && hints.grey ? "headingImage" : `heading.${kind}`);
  const isNamed = !hasWindow(kind) && !isPlainX(result) && result.variables.length === 1;
  const name = isNamed ? `${title} $${result.variables[0].tex}$` : title;
  return hasWindow(kind) || runs.length < 2 || !followed ? name : `${name}: ${followed.label}`;
}
