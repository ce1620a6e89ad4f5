// Puts each label beside its anchor, on the side where it covers least.
import { least, range, sum } from "d3-array";
import { type Box, isInside } from "../geometry/scene/viewport.ts";
import { between, clamp, distance, minus, plus, stretched, times, type Vector } from "../geometry/vectors.ts";
import { svgNode } from "../ui/legend.ts";
import { PAPER } from "./shapes.ts";

export interface Label {
  text: string;
  at: Vector;
  color: string;
  /** The radius of what stands at the anchor. */
  clearance: number;
  isPoint: boolean;
}

/** Words written along a line, on the side of the unit vector `side`. */
export interface Caption {
  text: string;
  color: string;
  from: Vector;
  to: Vector;
  side: Vector;
}

interface Rectangle {
  x: number;
  y: number;
  width: number;
  height: number;
}

const MATH_FONT = '"STIX Two Text", Cambria, "Times New Roman", "DejaVu Serif", serif';
const SUBSCRIPT = /_(\w+)/;
const CAPTION_PLACES = [0.25, 0.75, 0.15, 0.85, 0.35, 0.65, 0.5, 0.08, 0.92];
const SIDES = [-1, -3, 1, 3, -2, 0, 2, 4].map((eighths) => (eighths * Math.PI) / 4);

/** A lone letter is a variable, in italics. Words and numbers stand upright. */
function spans(text: string, size: number): SVGElement[] {
  let shift = 0;
  return text.split(SUBSCRIPT).flatMap((piece, i) => {
    const lowered = i % 2 ? 0.25 * size : 0;
    return piece
      .split(/(\p{L}+)/u)
      .filter(Boolean)
      .map((part) => {
        const span = svgNode("tspan", { dy: lowered - shift, "font-size": lowered ? 0.72 * size : size });
        if (/^\p{L}{1,2}$/u.test(part)) span.setAttribute("font-style", "italic");
        span.textContent = part;
        shift = lowered;
        return span;
      });
  });
}

const widthOf = (text: string, size: number) =>
  text.split(SUBSCRIPT).reduce((sum, piece, i) => sum + piece.length * (i % 2 ? 0.42 : 0.56) * size, 0);

const overlap = (a: Rectangle, b: Rectangle) =>
  Math.max(0, (a.width + b.width) / 2 - Math.abs(a.x - b.x)) *
  Math.max(0, (a.height + b.height) / 2 - Math.abs(a.y - b.y));

/** Symbols are large; words and numbers, which say less, are small. */
const sizeOf = (text: string, em: number) =>
  (/^[\d(]|\p{L}{3}/u.test(text.replace(SUBSCRIPT, "")) ? 1 : 1.3) * em;

function textNode({ text, color }: Pick<Label, "text" | "color">, size: number, [x, y]: Vector, degrees = 0) {
  const node = svgNode("text", {
    transform: `translate(${x},${y}) rotate(${degrees})`,
    y: 0.28 * size,
    "text-anchor": "middle",
    fill: color,
    stroke: PAPER,
    "stroke-width": 0.2 * size,
    "stroke-opacity": 0.75,
    "paint-order": "stroke",
    "font-family": MATH_FONT,
  });
  node.append(...spans(text, size));
  return node;
}

export class Labels {
  readonly #box: Box;
  readonly #labels: Label[] = [];
  readonly #captions: Caption[] = [];
  readonly #taken: Rectangle[] = [];

  constructor(box: Box) {
    this.#box = box;
  }

  add(label: Label): void {
    this.#labels.push(label);
  }

  addCaption(caption: Caption): void {
    this.#captions.push(caption);
  }

  avoidPoint([x, y]: Vector, radius: number): void {
    this.#taken.push({ x, y, width: 2 * radius, height: 2 * radius });
  }

  avoidSegment(from: Vector, to: Vector): void {
    const count = Math.ceil(distance(from, to) / 6);
    for (const i of range(count)) this.avoidPoint(between(from, to, i / count), 2);
  }

  /** What was drawn last matters most, so its label chooses first. */
  draw(): SVGElement[] {
    return [
      ...this.#labels.toReversed().flatMap((label) => this.#beside(label)),
      ...this.#captions.flatMap((caption) => this.#along(caption)),
    ];
  }

  #covered(spot: Rectangle): number {
    return this.#taken.reduce((sum, other) => sum + overlap(spot, other), 0);
  }

  /** Nothing where every side is crowded: a label on top of another would spoil both. */
  #beside(label: Label): SVGElement[] {
    const { left, right, top, bottom, em } = this.#box;
    const { at, clearance, text } = label;
    const height = sizeOf(text, em);
    const width = widthOf(text, height) + 0.3 * height;
    // A label nearer to another named point would be read as that point's.
    const rivals = this.#labels.filter((other) => other.isPoint && distance(other.at, at) > 0.3 * em);
    const spots = [0, 0.6 * height].flatMap((extra) =>
      SIDES.map((side) => {
        const [across, down, gap] = [Math.cos(side), Math.sin(side), clearance + extra];
        const x = at[0] + across * gap + (Math.round(across) * width) / 2;
        const y = at[1] + down * gap + (Math.round(down) * height) / 2;
        const spot = {
          x: clamp(x, left + width / 2, right - width / 2),
          y: clamp(y, top + height / 2 + 2, bottom - height / 2 - 2),
          width,
          height,
        };
        const away = (point: Vector) => distance(point, [spot.x, spot.y]);
        const misleads = rivals.some((rival) => away(rival.at) < away(at));
        return { spot, cost: this.#covered(spot) + 3 * extra + (misleads ? 0.4 * width * height : 0) };
      }),
    );
    const best = least(spots, ({ cost }) => cost);
    if (!best || best.cost > 0.6 * width * height) return [];
    this.#taken.push(best.spot, best.spot, best.spot);
    return [textNode(label, height, [best.spot.x, best.spot.y])];
  }

  #along(caption: Caption): SVGElement[] {
    const { text, from, to, side } = caption;
    const size = sizeOf(text, this.#box.em);
    const width = widthOf(text, size);
    const along = stretched(minus(to, from), to[0] < from[0] ? -1 : 1);
    const places = CAPTION_PLACES.flatMap((share) => {
      const middle = plus(between(from, to, share), times(0.8 * size, side));
      const letters = range(-width / 2, width / 2 + 1, size / 2).map((offset) =>
        plus(middle, times(offset, along)),
      );
      const cells = letters.map(([x, y]) => ({ x, y, width: 0.7 * size, height: 0.7 * size }));
      const fits = letters.every((letter) => isInside(this.#box, letter, -size / 2));
      return fits ? [{ middle, cells, cost: sum(cells, (cell) => this.#covered(cell)) }] : [];
    });
    const best = least(places, ({ cost }) => cost);
    if (!best || best.cost > 0.15 * width * size) return [];
    this.#taken.push(...best.cells);
    return [textNode(caption, size, best.middle, (Math.atan2(along[1], along[0]) * 180) / Math.PI)];
  }
}
