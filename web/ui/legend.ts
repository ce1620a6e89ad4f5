import {
  symbol,
  symbolCircle,
  symbolCross,
  symbolDiamond,
  symbolSquare,
  symbolStar,
  symbolTriangle,
  symbolWye,
} from "d3-shape";
import { html, type TemplateResult } from "lit";
import { guard } from "lit/directives/guard.js";
import type { RunStyle } from "./runs.ts";

/** One line of a legend. A `StyledRun` is one. */
export interface LegendItem {
  /** It may hold `$…$`. */
  label: string;
  color: string;
  symbol?: RunStyle["symbol"];
  dashes?: string;
  /** A filled patch, or the symbol alone, in place of a line. */
  shape?: "area" | "point";
  /** The run that a click on the item hides or shows. */
  index?: number;
  hidden?: boolean;
}

export function svgNode<Name extends keyof SVGElementTagNameMap>(
  name: Name,
  attributes: Record<string, string | number> = {},
): SVGElementTagNameMap[Name] {
  const node = document.createElementNS("http://www.w3.org/2000/svg", name);
  for (const [key, value] of Object.entries(attributes)) node.setAttribute(key, String(value));
  return node;
}

const SYMBOLS = {
  circle: symbolCircle,
  square: symbolSquare,
  triangle: symbolTriangle,
  diamond: symbolDiamond,
  cross: symbolCross,
  star: symbolStar,
  wye: symbolWye,
};

/** The outline of a marker around the origin, with the area of a disc of radius 4.5. */
export function symbolPath(name: RunStyle["symbol"]): string {
  return symbol(SYMBOLS[name], Math.PI * 4.5 ** 2)() ?? "";
}

/** The sample of a line or an area, on a 28 × 14 grid. */
export function swatchNode({ color, symbol: marker, dashes, shape }: Omit<LegendItem, "label">) {
  const svg = svgNode("svg", { class: "swatch", viewBox: "-14 -7 28 14", "aria-hidden": "true" });
  if (shape === "area") {
    svg.append(svgNode("path", { d: "M-12-6h24V6h-24z", fill: color, "fill-opacity": 0.2 }));
  } else if (shape !== "point") {
    const stroke = { stroke: color, "stroke-width": 2.2, "stroke-dasharray": dashes ?? "none" };
    svg.append(svgNode("path", { d: "M-14 0h28", ...stroke }));
  }
  if (marker) svg.append(svgNode("path", { d: symbolPath(marker), fill: color }));
  return svg;
}

export function swatch(item: Omit<LegendItem, "label">): TemplateResult {
  return html`${guard([item.color, item.symbol, item.dashes, item.shape], () => swatchNode(item))}`;
}
