// A drawing is plain data, which a renderer turns into a file or into nodes of the page.
// Marks are placed in pixels, and their panel's viewport maps those back to the numbers on its axes.
import type { Vector } from "./vectors.ts";
import type { Edges, Viewport } from "./viewport.ts";

export type SymbolName = "circle" | "square" | "triangle" | "diamond" | "cross" | "star" | "wye";

/** A group hands its paint down. With none, text is in ink and nothing else shows. */
export interface Paint {
  fill?: string;
  fillOpacity?: number;
  stroke?: string;
  strokeOpacity?: number;
  strokeWidth?: number;
  dashes?: string;
  cap?: "round";
  opacity?: number;
  /** With its edges on whole pixels. */
  isCrisp?: boolean;
  shift?: Vector;
  /** What the mark stands for: in SVG, its class and its `data-` attributes. */
  class?: string;
  data?: Record<string, string | number>;
}

export const SUBSCRIPT = /_(\w+)/;

export interface Lettering {
  /** By default, the drawing's `em`. */
  size?: number;
  anchor?: "start" | "middle" | "end";
  /** In `math`, `x_3` has a subscript, and letters that stand alone are italic. */
  face?: "bold" | "italic" | "math";
  /** Edged with paper, to be read over other marks. */
  hasHalo?: boolean;
  degrees?: number;
}

/** A value for each cell, row by row from the top. The colours are spread over `domain`; NaN has none. */
export interface Raster {
  values: Vector;
  columns: number;
  domain: Vector;
  colors: readonly string[];
}

type Pieces = readonly (readonly Vector[])[];

export type Mark = Paint &
  (
    | { type: "path" | "area"; pieces: Pieces }
    | { type: "rect"; edges: Edges }
    /** A symbol has the area of the disc of its radius. */
    | { type: "spot"; at: Vector; radius: number; symbol?: SymbolName }
    /** `at` is halfway up the letters. */
    | ({ type: "text"; at: Vector; text: string } & Lettering)
    | ({ type: "raster"; edges: Edges } & Raster)
    | { type: "group"; marks: Mark[]; clip?: Edges }
  );

export interface Axis {
  ticks: { value: number; label: string }[];
  title?: string;
}

/** A frame goes round a picture of space. A chart is ruled: it stands on its x axis, with a line at each y tick. */
export interface Axes {
  style: "framed" | "ruled";
  x: Axis;
  y: Axis;
}

export interface Panel {
  viewport: Viewport;
  axes?: Axes;
  marks: Mark[];
  name?: string;
}

/** Its size, and that of its text, are in each panel's viewport. */
export type Drawing = Panel[];

/** The same drawing, with more marks on its first panel. */
export function overlaid([first, ...rest]: Drawing, marks: Mark[]): Drawing {
  return [{ ...first, marks: [...first.marks, ...marks] }, ...rest];
}

export const group = (marks: Mark[], paint: Paint = {}): Mark => ({ type: "group", marks, ...paint });
export const rect = (edges: Edges, paint: Paint = {}): Mark => ({ type: "rect", edges, ...paint });
export const path = (pieces: Pieces, paint: Paint = {}): Mark => ({ type: "path", pieces, ...paint });
export const area = (pieces: Pieces, paint: Paint): Mark => ({ type: "area", pieces, ...paint });

export function spot(at: Vector, radius: number, style: Paint & { symbol?: SymbolName } = {}): Mark {
  return { type: "spot", at, radius, ...style };
}

export function text(words: string, at: Vector, style: Lettering & Paint = {}): Mark {
  return { type: "text", text: words, at, ...style };
}

/** An estimate, since a drawing is laid out where no font can be measured. */
export const textWidth = (words: string, size: number) => 0.56 * size * words.length;
