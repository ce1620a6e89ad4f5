// Turns shapes into marks, clipped to the plotting area, and then places their labels.

import {
  type Axes,
  area,
  type Drawing,
  group,
  type Mark,
  type Paint,
  path,
  spot,
  text,
  textWidth,
} from "./drawing.ts";
import { Labels } from "./labels.ts";
import { PAPER } from "./palette.ts";
import type { Shape } from "./shapes.ts";
import { between, centre, distance, dot, minus, plus, stretched, times, type Vector } from "./vectors.ts";
import { clipped, isInside, toPixels, type Viewport } from "./viewport.ts";

type Colored<Kind = unknown> = Extract<Shape, Kind> & { color: string };

/** Of the ring that a handle lays over its point, in pens. */
const HANDLE_RADIUS = 10;
const turned = ([x, y]: Vector) => [-y, x];

/** A stroke between two pixels, which ends in a head of this length. */
export function arrow(from: Vector, to: Vector, head: number, paint: Paint): Mark[] {
  const neck = between(to, from, (0.9 * head) / distance(from, to));
  const barb = stretched(turned(minus(to, from)), 0.38 * head);
  const tip = area([[to, plus(neck, barb), minus(neck, barb)]], { fill: paint.stroke });
  return [path([[from, neck]], paint), ...(head > 0 ? [tip] : [])];
}

export class Sketch {
  readonly marks: Mark[] = [];
  readonly labels: Labels;
  /** The width of a thin line, which grows with the text. */
  readonly pen: number;

  /** `place` is the linear map from the shapes' space to the plane of the viewport. */
  constructor(
    readonly viewport: Viewport,
    private readonly place = (x: Vector) => x,
  ) {
    this.labels = new Labels(viewport);
    this.pen = viewport.em / 13;
  }

  pixels(x: Vector): [number, number] {
    return toPixels(this.viewport, this.place(x));
  }

  draw(shapes: Shape[], usualColor: string): void {
    for (const shape of shapes) {
      const marks = this.#marksOf({ ...shape, color: shape.color ?? usualColor });
      const paint = { data: { shape: shape.name }, ...(shape.isFaint && { opacity: 0.3 }) };
      if (marks.length > 0) this.marks.push(group(marks, paint));
    }
  }

  /** The name of each axis, at its far end. */
  nameAxes(names: string[]): void {
    const { left, right, top, bottom, em } = this.viewport;
    for (const [i, name] of names.entries()) {
      const inset = Math.max(0.9 * em, 0.4 * em + textWidth(name, em) / 2);
      const at = i === 0 ? [right - inset, bottom - 0.9 * em] : [left + inset, top + 0.9 * em];
      this.marks.push(text(name, at, { face: "italic", size: 1.05 * em }));
      this.labels.avoidPoint(at, 0.7 * em);
    }
  }

  finish(): Mark[] {
    return [
      { type: "group", marks: [...this.marks, ...this.labels.draw()], clip: this.viewport, cap: "round" },
    ];
  }

  /** Finishes it as a drawing of its own. */
  drawing(axes?: Axes): Drawing {
    return [{ viewport: this.viewport, axes, marks: this.finish() }];
  }

  #label(shape: Colored, at: Vector, clearance = 0): void {
    if (!shape.label || !isInside(this.viewport, at)) return;
    this.labels.beside.push({
      at,
      clearance,
      text: shape.label,
      color: shape.color,
      isPoint: "point" in shape,
    });
  }

  #marksOf(shape: Colored): Mark[] {
    const { color, label } = shape;
    if ("point" in shape) return this.#point(shape);
    if ("from" in shape)
      return this.#segment(this.pixels(shape.from), this.pixels(shape.to), shape.style, shape);
    if ("corners" in shape) {
      const corners = shape.corners.map((corner) => this.pixels(corner));
      const outline = { stroke: color, strokeWidth: (corners.length > 2 ? 1.3 : 3) * this.pen };
      this.labels.avoidLine([...corners, ...corners.slice(0, 1)]);
      if (corners.length > 0) this.#label(shape, centre(corners));
      return [
        area([corners], { fill: color, fillOpacity: 0.14, ...(shape.isOutlined !== false && outline) }),
      ];
    }
    const [across, up] = this.place(shape.normal);
    const normal = stretched([across, -up], 1);
    if (!normal.some(Boolean)) return [];
    const [from, to] = this.#lineEnds("through" in shape ? shape.through : shape.beyond, normal);
    if ("through" in shape) {
      const ends = clipped(this.viewport, from, to);
      if (ends && label) this.labels.along.push({ text: label, color, ends, side: times(-1, normal) });
      return this.#segment(from, to, "thin", { ...shape, label: undefined });
    }
    const depth = times(distance(from, to), normal);
    const far = shape.until ? this.#lineEnds(shape.until, normal) : [plus(from, depth), plus(to, depth)];
    this.#label(shape, centre([from, to, ...far]));
    return [area([[from, to, far[1], far[0]]], { fill: color, fillOpacity: shape.until ? 0.08 : 0.13 })];
  }

  /** Two points of a line, well outside the picture on either side. */
  #lineEnds(through: Vector, normal: Vector): number[][] {
    const { width, height } = this.viewport;
    const middle = [width / 2, height / 2];
    const foot = plus(middle, times(dot(minus(this.pixels(through), middle), normal), normal));
    return [-1, 1].map((side) => plus(foot, times(side * (width + height), turned(normal))));
  }

  #point(shape: Colored<{ point: Vector }>): Mark[] {
    const [{ marker, radius = 4.5, color }, at, { pen }] = [shape, this.pixels(shape.point), this];
    if (!isInside(this.viewport, at, 20)) return [];
    const size = (marker === "target" ? 7 : marker === "none" ? 0 : radius) * pen;
    const reach = shape.hasHandle ? HANDLE_RADIUS * pen : size;
    if (reach > 0) this.labels.avoidPoint(at, 0.9 * reach);
    this.#label(shape, at, reach + 3 * pen);
    if (marker === "hollow") return [spot(at, size, { fill: PAPER, stroke: color, strokeWidth: 1.8 * pen })];
    if (marker === "disc") return [spot(at, size, { fill: color, fillOpacity: 0.3 })];
    if (marker !== "target") return [spot(at, size, { fill: color, stroke: PAPER, strokeWidth: pen })];
    return [
      spot(at, size, { stroke: PAPER, strokeWidth: 4.5 * pen, strokeOpacity: 0.7 }),
      spot(at, size, { stroke: color, strokeWidth: 1.6 * pen }),
      spot(at, 2 * pen, { fill: color }),
    ];
  }

  #segment(start: Vector, end: Vector, style: "arrow" | "solid" | "dotted" | "thin", shape: Colored): Mark[] {
    const [ends, { pen }] = [clipped(this.viewport, start, end), this];
    if (!ends || distance(...ends) < 1) return [];
    const size = distance(...ends);
    const head = style === "arrow" && isInside(this.viewport, end) ? Math.min(12 * pen, 0.6 * size) : 0;
    const strokeWidth = { arrow: 2.3, solid: 2.3, dotted: 2, thin: 1.3 }[style] * pen;
    const dashes = style === "dotted" ? `0.1 ${4.5 * pen}` : undefined;
    this.labels.avoidLine(ends);
    // A stroke too short to see needs no name.
    if (size >= 2.2 * this.viewport.em) this.#label(shape, between(...ends, 0.55), 3 * pen);
    return arrow(...ends, head, { stroke: shape.color, strokeWidth, dashes });
  }
}
