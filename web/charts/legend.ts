import { group, type Mark, path, rect, type SymbolName, spot } from "./drawing.ts";
import { PAPER } from "./palette.ts";
import type { Vector } from "./vectors.ts";

/** One line of a legend. A `StyledRun` is one. */
export interface LegendItem {
  /** It may hold `$…$`. */
  label: string;
  color: string;
  opacity?: number;
  symbol?: SymbolName;
  dashes?: string;
  /** A filled patch, the symbol alone, or a ring, in place of a line. */
  shape?: "area" | "point" | "ring";
  /** The run that a click on the item hides or shows. */
  index?: number;
  hidden?: boolean;
}

export type Swatch = Omit<LegendItem, "label">;

/** The sample of a line or an area: one em high and two wide, about the pixel `at`. */
export function swatchMark({ color, opacity, symbol, dashes, shape }: Swatch, at: Vector, em: number): Mark {
  const [x, y] = at;
  const edges = { left: x - 0.86 * em, right: x + 0.86 * em, top: y - 0.43 * em, bottom: y + 0.43 * em };
  const ends = [x - em, x + em].map((end) => [end, y]);
  const marks: Mark[] = [];
  if (shape === "area") marks.push(rect(edges, { fill: color, fillOpacity: 0.2 }));
  if (!shape) marks.push(path([ends], { stroke: color, strokeWidth: 0.157 * em, dashes }));
  if (shape === "ring")
    marks.push(spot(at, 0.32 * em, { fill: PAPER, stroke: color, strokeWidth: 0.12 * em }));
  if (symbol) marks.push(spot(at, 0.32 * em, { symbol, fill: color }));
  return group(marks, { opacity });
}
