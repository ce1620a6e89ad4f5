// The axes of a panel: where their ticks stand, and the marks that show them.

import {
  type Axes,
  type Axis,
  group,
  type Lettering,
  type Mark,
  path,
  rect,
  text,
  textWidth,
} from "./drawing.ts";
import { LINE, MUTED } from "./palette.ts";
import { labelled, linearTicks } from "./ticks.ts";
import type { Vector } from "./vectors.ts";
import { scalesOf, type Viewport } from "./viewport.ts";

export const BARE_FRAME: Axes = { style: "framed", x: { ticks: [] }, y: { ticks: [] } };

/** In ems: the size of a frame's tick labels. */
const SMALL = 0.9;

const widest = (ticks: Axis["ticks"], size: number) =>
  Math.max(0, ...ticks.map(({ label }) => textWidth(label, size)));

export function framedAxes(viewport: Viewport, isLabelled = (_x: number) => true): Axes {
  const { window, em, left, right, top, bottom } = viewport;
  const ticks = (domain: Vector, most: number) => labelled(linearTicks(domain, Math.max(3, most)), domain);
  const spacing = Math.max(3.2 * em, 1.5 * widest(ticks(window.x, 7), SMALL * em));
  // A label centred on the right edge would be cut in half.
  const across = ticks(window.x, (right - left) / spacing).filter(
    ({ value, label }) => isLabelled(value) && right - scalesOf(viewport).x(value) > textWidth(label, em) / 2,
  );
  const up = ticks(window.y, (bottom - top) / (2.84 * em));
  return { style: "framed", x: { ticks: across }, y: { ticks: up } };
}

/** A line across the plot at this height. */
export function rule(viewport: Viewport, y: number, stroke = LINE): Mark {
  return path([[viewport.left, viewport.right].map((x) => [x, scalesOf(viewport).y(y)])], { stroke });
}

/** A line one pixel wide is sharp in the middle of a pixel. */
const sharp = (pixel: number) => Math.round(pixel) + 0.5;

export function axisMarks(viewport: Viewport, { style, x, y }: Axes): Mark[] {
  const { left, right, top, bottom, em } = viewport;
  const { x: across, y: down } = scalesOf(viewport);
  const [isRuled, notch] = [style === "ruled", 0.3 * em];
  const size = isRuled ? em : SMALL * em;
  const uprights = x.ticks.map(({ value }) => [0, notch].map((v) => [sharp(across(value)), bottom + v]));
  const levels = (from: number, to: number) =>
    y.ticks.map(({ value }) => [from, to].map((u) => [u, sharp(down(value))]));
  const base = [left, right + 1].map((u) => [u, bottom + 0.5]);
  const edges = { left: left + 0.5, right: right + 0.5, top: top + 0.5, bottom: bottom + 0.5 };
  // Tick labels too long for the margin stand inside the frame.
  const isInside = !isRuled && widest(y.ticks, size) > left - 0.2 * em;
  const margin = left + (isInside ? 0.4 : -0.5) * em;
  const labels = (name: string, { ticks }: Axis, at: (value: number) => Vector, look: Lettering = {}) =>
    group(
      ticks.map(({ value, label }) => text(label, at(value), { size, fill: MUTED, ...look })),
      { data: { mark: `${name}-axis tick label` } },
    );
  return [
    isRuled ? path(levels(left, right), { stroke: LINE, strokeOpacity: 0.7 }) : rect(edges, { stroke: LINE }),
    path([...uprights, ...(isRuled ? [base] : levels(left - notch, left))], { stroke: MUTED }),
    labels("y", y, (value) => [margin, down(value)], {
      anchor: isInside ? "start" : "end",
      hasHalo: isInside,
    }),
    labels("x", x, (value) => [across(value), bottom + 1.15 * size]),
    ...(y.title ? [text(y.title, [0, 0.8 * em], { anchor: "start" })] : []),
    ...(x.title ? [text(x.title, [(left + right) / 2, bottom + 2.45 * em])] : []),
  ];
}
