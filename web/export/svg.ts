// A drawing as a file that stands alone, with its heading and legend drawn in. It needs no browser.
import { type Drawing, group, type Mark, text, textWidth } from "../charts/drawing.ts";
import { type LegendItem, swatchMark } from "../charts/legend.ts";
import { colorIn, PAPER } from "../charts/palette.ts";
import { element, markElement, markup, svgElement } from "../charts/svg.ts";
import type { Room } from "../charts/viewport.ts";
import { plainText } from "../i18n/tex.ts";

export interface Captioned {
  drawing: Drawing;
  /** It may hold `$…$`. */
  heading: string;
  legend: LegendItem[];
}

export interface Look {
  font: string;
  color(color: string): string;
  textWidth(words: string, size: number, isBold?: boolean): number;
}

/** For where there is no page to take the look from. Widths leave room for a broad font. */
export const lookOf = (theme: "light" | "dark"): Look => ({
  font: "system-ui, sans-serif",
  color: (color) => colorIn(theme, color),
  textWidth: (words, size, isBold) => (isBold ? 1.25 : 1.1) * textWidth(words, size),
});

/** Lays the legend out in rows below the drawing, and gives the corner that it reaches. */
function legendRows(legend: LegendItem[], { width, height, em }: Room, look: Look) {
  const top = height + 3.2 * em;
  const marks: Mark[] = [];
  let [x, y, right] = [em, top + em / 2, width + em];
  for (const item of legend.filter(({ hidden }) => !hidden)) {
    const label = plainText(item.label);
    const length = 2.4 * em + look.textWidth(label, em);
    if (x > em && x + length > width + em) [x, y] = [em, y + 1.6 * em];
    marks.push(swatchMark(item, [x + em, y], em), text(label, [x + 2.4 * em, y], { anchor: "start" }));
    right = Math.max(right, x + length);
    x += length + 1.2 * em;
  }
  return { marks, right, bottom: marks.length > 0 ? y + em / 2 : top };
}

export function svgText(figure: Captioned, look = lookOf("light")): string {
  const [{ drawing }, heading] = [figure, plainText(figure.heading)];
  const { em } = drawing[0].viewport;
  const { marks, right, bottom } = legendRows(figure.legend, drawing[0].viewport, look);
  const width = Math.ceil(Math.max(right, em + look.textWidth(heading, em, true)) + em);
  const height = Math.ceil(bottom + em);
  const body = svgElement(drawing);
  const size = { width, height, viewBox: `0 0 ${width} ${height}` };
  const svg = element("svg", { xmlns: "http://www.w3.org/2000/svg", ...size, "font-family": look.font }, [
    element("rect", { width, height, fill: PAPER }),
    element("svg", { ...body.attributes, x: em, y: 2.6 * em, overflow: "visible" }, body.children),
    markElement(group([text(heading, [em, 1.5 * em], { anchor: "start", face: "bold" }), ...marks]), em),
  ]);
  return markup(svg, look.color);
}
