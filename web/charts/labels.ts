// Puts each label beside its anchor, on the side where it covers least.
import { least, pairs, range, sum } from "d3-array";
import { type Mark, SUBSCRIPT, text, textWidth } from "./drawing.ts";
import { between, clamp, distance, minus, plus, stretched, times, type Vector } from "./vectors.ts";
import { type Box, clipped, isInside } from "./viewport.ts";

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
  ends: [Vector, Vector];
  side: Vector;
}

interface Rectangle {
  x: number;
  y: number;
  width: number;
  height: number;
}

const CAPTION_PLACES = [0.25, 0.75, 0.15, 0.85, 0.35, 0.65, 0.5, 0.08, 0.92];
const SIDES = [-1, -3, 1, 3, -2, 0, 2, 4].map((eighths) => (eighths * Math.PI) / 4);

const widthOf = (words: string, size: number) =>
  sum(words.split(SUBSCRIPT), (piece, i) => textWidth(piece, i % 2 ? 0.75 * size : size));

const overlap = (a: Rectangle, b: Rectangle) =>
  Math.max(0, (a.width + b.width) / 2 - Math.abs(a.x - b.x)) *
  Math.max(0, (a.height + b.height) / 2 - Math.abs(a.y - b.y));

/** Symbols are large; words and numbers, which say less, are small. */
const sizeOf = (words: string, em: number) =>
  (/^[\d(]|\p{L}{3}/u.test(words.replace(SUBSCRIPT, "")) ? 1 : 1.3) * em;

const written = (label: Label | Caption, size: number, at: Vector, degrees = 0) =>
  text(label.text, at, { fill: label.color, size, degrees, face: "math", hasHalo: true });

export class Labels {
  readonly beside: Label[] = [];
  readonly along: Caption[] = [];
  readonly #taken: Rectangle[] = [];

  constructor(private readonly box: Box) {}

  avoidPoint([x, y]: Vector, radius: number): void {
    this.#taken.push({ x, y, width: 2 * radius, height: 2 * radius });
  }

  avoidLine(points: Vector[]): void {
    for (const [start, end] of pairs(points)) {
      const [from, to] = clipped(this.box, start, end) ?? [start, start];
      const count = Math.ceil(distance(from, to) / 6);
      for (const i of range(count)) this.avoidPoint(between(from, to, i / count), 2);
    }
  }

  /** What was drawn last matters most, so its label chooses first. */
  draw(): Mark[] {
    return [
      ...this.beside.toReversed().flatMap((label) => this.#place(label)),
      ...this.along.flatMap((caption) => this.#lay(caption)),
    ];
  }

  #covered(spot: Rectangle): number {
    return this.#taken.reduce((sum, other) => sum + overlap(spot, other), 0);
  }

  /** Nothing where every side is crowded: a label on top of another would spoil both. */
  #place(label: Label): Mark[] {
    const { left, right, top, bottom, em } = this.box;
    const { at, clearance, text } = label;
    const height = sizeOf(text, em);
    const width = widthOf(text, height) + 0.3 * height;
    // A label nearer to another named point would be read as that point's.
    const rivals = this.beside.filter((other) => other.isPoint && distance(other.at, at) > 0.3 * em);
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
    return [written(label, height, [best.spot.x, best.spot.y])];
  }

  #lay(caption: Caption): Mark[] {
    const [{ text, side }, [from, to]] = [caption, caption.ends];
    const size = sizeOf(text, this.box.em);
    const width = widthOf(text, size);
    const along = stretched(minus(to, from), to[0] < from[0] ? -1 : 1);
    const places = CAPTION_PLACES.flatMap((share) => {
      const middle = plus(between(from, to, share), times(0.8 * size, side));
      const letters = range(-width / 2, width / 2 + 1, size / 2).map((offset) =>
        plus(middle, times(offset, along)),
      );
      const cells = letters.map(([x, y]) => ({ x, y, width: 0.7 * size, height: 0.7 * size }));
      const fits = letters.every((letter) => isInside(this.box, letter, -size / 2));
      return fits ? [{ middle, cells, cost: sum(cells, (cell) => this.#covered(cell)) }] : [];
    });
    const best = least(places, ({ cost }) => cost);
    if (!best || best.cost > 0.15 * width * size) return [];
    this.#taken.push(...best.cells);
    return [written(caption, size, best.middle, (Math.atan2(along[1], along[0]) * 180) / Math.PI)];
  }
}
