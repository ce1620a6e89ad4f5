// Observable Plot, set up the same way for every picture.
import * as Plot from "@observablehq/plot";
import { ticks } from "d3-array";
import type { Box, Viewport } from "../geometry/scene/viewport.ts";
import { span } from "../geometry/scene/viewport.ts";
import { largest } from "../geometry/vectors.ts";
import { formatNumber } from "../i18n/index.ts";
import { svgNode } from "../ui/legend.ts";
import { MUTED, PAPER } from "./shapes.ts";

export const LINE = "var(--m-line)";

/** A plot that can be nested in another: it has no style sheet, and takes its font from outside. */
export function plotIn(box: Box, options: Plot.PlotOptions): SVGSVGElement {
  const plot = Plot.plot({
    width: box.width,
    height: box.height,
    marginLeft: box.left,
    marginRight: box.width - box.right,
    marginTop: box.top,
    marginBottom: box.height - box.bottom,
    figure: false,
    ...options,
  }) as SVGSVGElement;
  plot.querySelector("style")?.remove();
  for (const name of ["font-size", "font-family", "class"]) plot.removeAttribute(name);
  for (const group of plot.querySelectorAll("g[aria-label]")) {
    group.setAttribute("data-mark", group.getAttribute("aria-label") ?? "");
    group.removeAttribute("aria-label");
  }
  return plot;
}

/** Enough digits to tell neighbouring ticks apart. */
function tickFormat(domain: [number, number]): (value: number) => string {
  const digits = 2 + Math.ceil(Math.log10(Math.max(1, largest(domain) / span(domain))));
  return (value) => formatNumber(value, Math.min(15, digits));
}

/** Tick labels too long for the margin stand inside the frame. */
export function axes(
  { window, em, left, right, top, bottom }: Viewport,
  isLabelled = (_x: number) => true,
): Plot.Markish[] {
  const [formatX, formatY] = [tickFormat(window.x), tickFormat(window.y)];
  const width = (label: string) => 0.54 * em * label.length;
  const widest = (values: number[], format: typeof formatX) =>
    Math.max(0, ...values.map((value) => width(format(value))));
  const style = { label: null, tickSize: 0.3 * em, color: MUTED, fontSize: 0.9 * em };
  const spacing = Math.max(4.5 * em, 2 * widest(ticks(...window.x, 5), formatX));
  // A label centred on the right edge would be cut in half.
  const fits = (x: number) => ((window.x[1] - x) / span(window.x)) * (right - left) > width(formatX(x)) / 2;
  const across = ticks(...window.x, Math.max(2, (right - left) / spacing)).filter(
    (x) => fits(x) && isLabelled(x),
  );
  const up = ticks(...window.y, Math.max(2, (bottom - top) / (4 * em)));
  const inside = { textAnchor: "start", tickPadding: -0.7 * em, textStroke: PAPER } as const;
  return [
    Plot.axisX(across, { ...style, tickFormat: formatX }),
    Plot.axisY(up, {
      ...style,
      tickFormat: formatY,
      ...(widest(up, formatY) > left - 0.2 * em ? inside : {}),
    }),
  ];
}

/** A plot of the viewport's window. */
export function plotOf(viewport: Viewport, marks: Plot.Markish[]): SVGSVGElement {
  const { x, y } = viewport.window;
  return plotIn(viewport, { x: { domain: x, axis: null }, y: { domain: y, axis: null }, marks });
}

export const frame = () => Plot.frame({ stroke: LINE });

/** Several plots as one picture, each with its top left corner at the given place. */
export function sheet(width: number, height: number, parts: { plot: SVGSVGElement; x: number; y: number }[]) {
  const svg = svgNode("svg", { width, height, viewBox: `0 0 ${width} ${height}`, fill: "currentColor" });
  for (const { plot, x, y } of parts) {
    for (const [name, value] of Object.entries({ x, y, overflow: "visible" }))
      plot.setAttribute(name, String(value));
    svg.append(plot);
  }
  return svg;
}
