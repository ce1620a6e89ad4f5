// Reads TeX, which may not link, load or style anything. It needs no browser.
import temml from "temml";

/** Longer formulas would block the page, and nobody could read them. */
const LONGEST_TEX = 6000;
const MATH = /(?<!\\)\$((?:[^$\\]|\\.)+)\$/;
const MACROS = {
  ...Object.fromEntries([..."CNQRZ"].map((set) => [`\\${set}`, `\\mathbb{${set}}`])),
  "\\tr": "\\operatorname{tr}",
  "\\rank": "\\operatorname{rank}",
  "\\abs": "\\left\\vert #1 \\right\\vert",
  "\\norm": "\\left\\Vert #1 \\right\\Vert",
};

/** A node of Temml's MathML. One with children and no type is a fragment. */
interface MathTree {
  type?: string;
  text?: string;
  children?: MathTree[];
  toNode(): MathMLElement;
}

/** The formula's tree, or the text to show in its place. */
export function mathTree(source: string, wrap: "tex" | "none" = "none"): MathTree | string {
  if (source.length > LONGEST_TEX) return "…";
  try {
    // Unlike temml.render, this also works on a page without a doctype. A formula may add to its macros.
    const safety = { throwOnError: true, trust: false, macros: { ...MACROS } };
    return temml.__renderToMathMLTree(source, { ...safety, maxSize: [10, 100], wrap });
  } catch {
    return source;
  }
}

/** Plain text and the formulas in `$…$`, in turn. `\$` is a dollar sign. */
export function pieces(text: string): string[] {
  return text.split(MATH).map((piece, i) => (i % 2 ? piece : piece.replaceAll("\\$", "$")));
}

const childrenOf = ({ children = [] }: MathTree): MathTree[] =>
  children.flatMap((child) => (child.children && !child.type ? childrenOf(child) : child));

function flatten(node: MathTree | string): string {
  if (typeof node === "string") return node;
  const parts = childrenOf(node).map(flatten);
  const [a = "", b = "", c = ""] = parts.map((part) => ([...part].length > 1 ? `(${part})` : part));
  const raised = (power: string) => ({ "2": "²", "3": "³", "∗": "*" })[power] ?? `^${power}`;
  if (node.type === "mfrac") return `${a}/${b}`;
  if (node.type === "msqrt") return `√${parts.length > 1 ? `(${parts.join("")})` : a}`;
  if (node.type === "msup") return parts[0] + raised(b);
  if (node.type === "msub") return `${parts[0]}_${b}`;
  if (node.type === "msubsup") return `${parts[0]}_${b}${raised(c)}`;
  return node.text ?? parts.join("");
}

/** Text with `$…$`, for where MathML cannot go: in an SVG, an option or an attribute. */
export function plainText(text: string): string {
  const invisibleOperators = /[\u2061-\u2064]/g;
  return pieces(text)
    .map((piece, i) => (i % 2 ? flatten(mathTree(piece)) : piece))
    .join("")
    .replace(invisibleOperators, "");
}
