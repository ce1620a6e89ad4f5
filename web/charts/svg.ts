// Renders a drawing as a tree of SVG elements, and that as markup. Neither needs a browser.
import * as d3 from "d3-shape";
import { printable } from "../../wasm/printable.ts";
import { splitExponent } from "../i18n/numbers.ts";
import { axisMarks } from "./axes.ts";
import { type Drawing, group, type Mark, type Paint, SUBSCRIPT } from "./drawing.ts";
import { INK, PAPER } from "./palette.ts";
import { pngAddress } from "./png.ts";
import { clamp, type Vector } from "./vectors.ts";
import type { Edges } from "./viewport.ts";

type Attributes = Record<string, string | number | false | undefined>;

export interface SvgElement {
  name: string;
  attributes: Record<string, string>;
  children: (SvgElement | string)[];
}

const FACES = {
  bold: { "font-weight": 600 },
  italic: { "font-style": "italic" },
  math: { "font-family": '"STIX Two Text", Cambria, "Times New Roman", "DejaVu Serif", serif' },
};
const STRETCHED = { preserveAspectRatio: "none", "image-rendering": "pixelated" };
const FARTHEST_PIXEL = 1e6;
const SYMBOLS = {
  circle: d3.symbolCircle,
  square: d3.symbolSquare,
  triangle: d3.symbolTriangle,
  diamond: d3.symbolDiamond,
  cross: d3.symbolCross,
  star: d3.symbolStar,
  wye: d3.symbolWye,
};

const rounded = (value: number) => Math.round(1e4 * value) / 1e4;
const moved = (by: Vector) => `translate(${by.map(rounded)})`;
const sized = ({ left: x, top: y, right, bottom }: Edges) => ({ x, y, width: right - x, height: bottom - y });

export function element(name: string, given: Attributes, children: SvgElement["children"] = []): SvgElement {
  const attributes: SvgElement["attributes"] = {};
  for (const [key, value] of Object.entries(given)) {
    if (value !== undefined && value !== false)
      attributes[key] = String(typeof value === "number" ? rounded(value) : value);
  }
  return { name, attributes, children };
}

const painted = (paint: Paint): Attributes => ({
  class: paint.class,
  fill: paint.fill,
  "fill-opacity": paint.fillOpacity,
  stroke: paint.stroke,
  "stroke-opacity": paint.strokeOpacity,
  "stroke-width": paint.strokeWidth,
  "stroke-dasharray": paint.dashes,
  "stroke-linecap": paint.cap,
  opacity: paint.opacity,
  "shape-rendering": paint.isCrisp && "crispEdges",
  transform: paint.shift && moved(paint.shift),
  ...Object.fromEntries(Object.entries(paint.data ?? {}).map(([key, value]) => [`data-${key}`, `${value}`])),
});

function pathData(points: readonly Vector[], isClosed: boolean): string {
  const pixel = (value: number) => Math.round(100 * clamp(value, -FARTHEST_PIXEL, FARTHEST_PIXEL)) / 100;
  const moves = points.map(([x, y], i) => `${i ? "L" : "M"}${pixel(x)},${pixel(y)}`).join("");
  return moves && isClosed ? `${moves}Z` : moves;
}

/** A lone letter is a variable, in italics. Words and numbers stand upright. */
function mathSpans(words: string, size: number): SvgElement[] {
  const spans = (piece: string) =>
    (piece.match(/\p{L}+|\P{L}+/gu) ?? []).map((part) =>
      element("tspan", { "font-style": /^\p{L}{1,2}$/u.test(part) && "italic" }, [part]),
    );
  const [lowered, raised] = [{ dy: size / 4, "font-size": 0.72 * size }, { dy: -size / 4 }];
  return words
    .split(SUBSCRIPT)
    .map((piece, i) => element("tspan", i % 2 ? lowered : i ? raised : {}, spans(piece)));
}

/** A final exponent is set in real digits, as superscripts are tiny. */
function plainSpans(words: string, size: number): SvgElement["children"] {
  const [[base, exponent], raised] = [splitExponent(words), { dy: -0.4 * size, "font-size": 0.8 * size }];
  return exponent ? [base, element("tspan", raised, [exponent])] : [base];
}

function textElement(mark: Extract<Mark, { type: "text" }>, em: number): SvgElement {
  const { size = em, degrees, face } = mark;
  const halo = { stroke: PAPER, strokeWidth: 0.2 * size, strokeOpacity: 0.75 };
  const attributes = {
    ...painted({ fill: INK, ...(mark.hasHalo && halo), ...mark }),
    transform: moved(mark.at) + (degrees ? ` rotate(${rounded(degrees)})` : ""),
    y: (face === "math" ? 0.28 : 0.33) * size,
    "text-anchor": mark.anchor ?? "middle",
    "paint-order": mark.hasHalo && "stroke",
    "font-size": size,
    ...(face && FACES[face]),
  };
  return element("text", attributes, (face === "math" ? mathSpans : plainSpans)(mark.text, size));
}

export function markElement(mark: Mark, em: number): SvgElement {
  if (mark.type === "text") return textElement(mark, em);
  const own = (name: string, attributes: Attributes, children?: SvgElement[]) =>
    element(name, { ...painted(mark), ...attributes }, children);
  switch (mark.type) {
    case "path":
    case "area":
      return own("path", { d: mark.pieces.map((piece) => pathData(piece, mark.type === "area")).join("") });
    case "rect":
      return own("rect", sized(mark.edges));
    case "raster":
      return own("image", { ...sized(mark.edges), ...STRETCHED, href: pngAddress(mark) });
    case "spot": {
      const { at, radius, symbol } = mark;
      if (!symbol) return own("circle", { cx: at[0], cy: at[1], r: radius });
      return own("path", {
        d: d3.symbol(SYMBOLS[symbol], Math.PI * radius ** 2)() ?? "",
        transform: moved(at),
      });
    }
    case "group": {
      const children = mark.marks.map((child) => markElement(child, em));
      // A nested SVG clips without needing an id that is unique in the page.
      const box = mark.clip && sized(mark.clip);
      return own(box ? "svg" : "g", box ? { ...box, viewBox: Object.values(box).join(" ") } : {}, children);
    }
  }
}

export function svgElement(drawing: Drawing): SvgElement {
  const { width, height, em } = drawing[0].viewport;
  const panels = drawing.map(({ viewport, axes, marks, name }) => {
    const guides = axes ? axisMarks(viewport, axes) : [];
    // Rules lie under the marks, and a frame over them.
    const layers = axes?.style === "ruled" ? [...guides, ...marks] : [...marks, ...guides];
    return markElement(group(layers, name ? { data: { panel: name } } : {}), em);
  });
  const defaults = { fill: "none", "fill-rule": "evenodd", "stroke-linejoin": "round" };
  return element("svg", { width, height, viewBox: `0 0 ${width} ${height}`, ...defaults }, panels);
}

const escaped = (words: string) => printable(words).replace(/[&<>"]/g, (sign) => `&#${sign.charCodeAt(0)};`);

/** `resolve` gives the value of each colour. */
export function markup(node: SvgElement | string, resolve: (color: string) => string): string {
  if (typeof node === "string") return escaped(node);
  const attributes = Object.entries(node.attributes).map(
    ([key, value]) => ` ${key}="${escaped(key === "fill" || key === "stroke" ? resolve(value) : value)}"`,
  );
  const children = node.children.map((child) => markup(child, resolve));
  return `<${node.name}${attributes.join("")}>${children.join("")}</${node.name}>`;
}
