// Draws shapes over a plot, in its pixels, and then their labels.

import { place } from "../geometry/scene/space.ts";
import { clipped, isInside, toPixels, type Viewport } from "../geometry/scene/viewport.ts";
import {
  between,
  centre,
  clamp,
  distance,
  dot,
  minus,
  plus,
  stretched,
  times,
  type Vector,
} from "../geometry/vectors.ts";
import { svgNode } from "../ui/legend.ts";
import { Labels } from "./labels.ts";
import { INK, PAPER, type Shape } from "./shapes.ts";

type Attributes = Record<string, string | number>;

const FARTHEST_PIXEL = 1e6;
/** Of the ring that a handle lays over its point, in pens. */
const HANDLE_RADIUS = 10;
const turned = ([x, y]: Vector) => [-y, x];

export function pathData(points: readonly Vector[], closed = false): string {
  const pixel = (value: number) => clamp(value, -FARTHEST_PIXEL, FARTHEST_PIXEL).toFixed(2);
  return points.map((point, i) => `${i ? "L" : "M"}${point.map(pixel)}`).join("") + (closed ? "Z" : "");
}

export class Sketch {
  readonly viewport: Viewport;
  readonly labels: Labels;
  /** The width of a thin line, which grows with the text. */
  readonly pen: number;
  readonly #content = svgNode("g", { "stroke-linejoin": "round", "stroke-linecap": "round" });

  constructor(viewport: Viewport) {
    this.viewport = viewport;
    this.labels = new Labels(viewport);
    this.pen = viewport.em / 13;
  }

  pixels(x: Vector): [number, number] {
    return toPixels(this.viewport, place(x));
  }

  append(...nodes: Element[]): void {
    this.#content.append(...nodes);
  }

  draw(shapes: Shape[], color: string): void {
    for (const shape of shapes) {
      const group = svgNode("g", { "data-shape": shape.name, color: shape.color ?? color, fill: "none" });
      if (shape.isFaint) group.setAttribute("opacity", "0.3");
      const anchor = this.#drawShape(shape, group);
      if (group.firstChild) this.#content.append(group);
      if (anchor && shape.label && isInside(this.viewport, anchor.at)) {
        this.labels.add({
          ...anchor,
          text: shape.label,
          color: shape.color ?? color,
          isPoint: "point" in shape,
        });
      }
    }
  }

  /** Keeps labels off a stroke between two pixels. */
  avoid(from: Vector, to: Vector): void {
    const ends = clipped(this.viewport, from, to);
    if (ends) this.labels.avoidSegment(...ends);
  }

  /** The name of each axis, at its far end. */
  nameAxes([across, up]: string[]): void {
    const { left, right, top, bottom, em } = this.viewport;
    const style = { fill: INK, "font-style": "italic", "font-size": 1.05 * em, "text-anchor": "middle" };
    const inset = 0.9 * em;
    for (const [name, x, y] of [
      [across, right - inset, bottom - inset],
      [up, left + inset, top + inset],
    ] as const) {
      const text = svgNode("text", { ...style, x, y: y + 0.3 * em });
      text.textContent = name;
      this.#content.append(text);
      this.labels.avoidPoint([x, y], 0.7 * em);
    }
  }

  /** The drawing, in a nested SVG that clips it to the plotting area. */
  clip(): SVGSVGElement {
    const { left: x, top: y, right, bottom } = this.viewport;
    const [width, height] = [right - x, bottom - y];
    const clip = svgNode("svg", { x, y, width, height, viewBox: [x, y, width, height].join(" ") });
    this.#content.append(...this.labels.draw());
    clip.append(this.#content);
    return clip;
  }

  /** Replaces the plot's previous sketch. */
  finish(plot: SVGSVGElement): void {
    const clip = this.clip();
    clip.setAttribute("data-sketch", "");
    plot.querySelector(":scope > [data-sketch]")?.remove();
    plot.append(clip);
  }

  #stroke(width: number, more: Attributes = {}): Attributes {
    return { stroke: "currentColor", "stroke-width": width * this.pen, ...more };
  }

  #drawShape(shape: Shape, group: SVGElement): { at: Vector; clearance: number } | undefined {
    if ("point" in shape) return this.#point(shape, group);
    if ("from" in shape)
      return this.#segment(this.pixels(shape.from), this.pixels(shape.to), shape.style, group);
    if ("corners" in shape) {
      const corners = shape.corners.map((corner) => this.pixels(corner));
      const fill = { fill: "currentColor", "fill-opacity": 0.14, d: pathData(corners, true) };
      group.append(
        svgNode("path", shape.isOutlined === false ? fill : this.#stroke(corners.length > 2 ? 1.3 : 3, fill)),
      );
      for (const [i, corner] of corners.entries()) this.avoid(corner, corners[(i + 1) % corners.length]);
      return corners.length > 0 ? { at: centre(corners), clearance: 0 } : undefined;
    }
    const [across, up] = place(shape.normal);
    const normal = stretched([across, -up], 1);
    if (!normal.some(Boolean)) return undefined;
    const [from, to] = this.#lineEnds("through" in shape ? shape.through : shape.beyond, normal);
    if ("through" in shape) {
      const [ends, text] = [clipped(this.viewport, from, to), shape.label];
      const color = group.getAttribute("color") ?? INK;
      if (ends && text)
        this.labels.addCaption({ text, color, from: ends[0], to: ends[1], side: times(-1, normal) });
      return void this.#segment(from, to, "thin", group);
    }
    const depth = times(distance(from, to), normal);
    const far = shape.until ? this.#lineEnds(shape.until, normal) : [plus(from, depth), plus(to, depth)];
    const d = pathData([from, to, far[1], far[0]], true);
    group.append(svgNode("path", { d, fill: "currentColor", "fill-opacity": shape.until ? 0.08 : 0.13 }));
    return { at: centre([from, to, ...far]), clearance: 0 };
  }

  /** Two points of a line, well outside the picture on either side. */
  #lineEnds(through: Vector, normal: Vector): number[][] {
    const { width, height } = this.viewport;
    const middle = [width / 2, height / 2];
    const foot = plus(middle, times(dot(minus(this.pixels(through), middle), normal), normal));
    return [-1, 1].map((side) => plus(foot, times(side * (width + height), turned(normal))));
  }

  #point({ point, marker, radius = 4.5, hasHandle }: Extract<Shape, { point: Vector }>, group: SVGElement) {
    const at = this.pixels(point);
    if (!isInside(this.viewport, at, 20)) return undefined;
    const circle = (r: number, attributes: Attributes) =>
      group.append(svgNode("circle", { cx: at[0], cy: at[1], r: r * this.pen, ...attributes }));
    const size = marker === "target" ? 7 : marker === "none" ? 0 : radius;
    if (marker === "target") circle(size, { ...this.#stroke(4.5), stroke: PAPER, "stroke-opacity": 0.7 });
    if (marker === "target") circle(size, this.#stroke(1.6));
    if (marker === "target") circle(2, { fill: "currentColor" });
    if (marker === "hollow") circle(size, this.#stroke(1.8, { fill: PAPER }));
    if (marker === "disc") circle(size, { fill: "currentColor", "fill-opacity": 0.3 });
    if (marker === "none") circle(0, {});
    if (!marker) circle(size, { fill: "currentColor", stroke: PAPER, "stroke-width": this.pen });
    const reach = (hasHandle ? HANDLE_RADIUS : size) * this.pen;
    if (reach > 0) this.labels.avoidPoint(at, 0.9 * reach);
    return { at, clearance: reach + 3 * this.pen };
  }

  #segment(start: Vector, end: Vector, style: "arrow" | "solid" | "dotted" | "thin", group: SVGElement) {
    const ends = clipped(this.viewport, start, end);
    if (!ends || distance(...ends) < 1) return undefined;
    const [from, to] = ends;
    const size = distance(from, to);
    const head = style === "arrow" && isInside(this.viewport, end) ? Math.min(12 * this.pen, 0.6 * size) : 0;
    const neck = between(to, from, (0.9 * head) / size);
    const width = { arrow: 2.3, solid: 2.3, dotted: 2, thin: 1.3 }[style];
    const dots: Attributes = style === "dotted" ? { "stroke-dasharray": `0.1 ${4.5 * this.pen}` } : {};
    group.append(svgNode("path", this.#stroke(width, { d: pathData([from, neck]), ...dots })));
    if (head > 0) {
      const barb = stretched(turned(minus(to, from)), 0.38 * head);
      const d = pathData([to, plus(neck, barb), minus(neck, barb)], true);
      group.append(svgNode("path", { d, fill: "currentColor" }));
    }
    this.labels.avoidSegment(from, to);
    // A stroke too short to see needs no name.
    return size < 2.2 * this.viewport.em
      ? undefined
      : { at: between(from, to, 0.55), clearance: 3 * this.pen };
  }
}
