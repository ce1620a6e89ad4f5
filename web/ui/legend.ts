import { html, type TemplateResult } from "lit";
import { guard } from "lit/directives/guard.js";
import { svgNode } from "../charts/dom.ts";
import { type Swatch, swatchMark } from "../charts/legend.ts";
import { element, markElement } from "../charts/svg.ts";

export function swatch(item: Swatch): TemplateResult {
  const attributes = { class: "swatch", viewBox: "-14 -7 28 14", "aria-hidden": "true" };
  const draw = () => svgNode(element("svg", attributes, [markElement(swatchMark(item, [0, 0], 14), 14)]));
  return html`${guard([item.color, item.opacity, item.symbol, item.dashes, item.shape], draw)}`;
}
