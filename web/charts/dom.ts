import type { SvgElement } from "./svg.ts";

/** Builds the nodes one by one, so that no text is ever parsed as markup. */
export function svgNode({ name, attributes, children }: SvgElement): SVGElement {
  const node = document.createElementNS("http://www.w3.org/2000/svg", name);
  for (const key in attributes) node.setAttribute(key, attributes[key]);
  for (const child of children) node.append(typeof child === "string" ? child : svgNode(child));
  return node;
}
