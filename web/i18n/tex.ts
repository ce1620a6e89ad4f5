// Reads TeX, within the limits of tex-limits.ts. It needs no browser.
import temml from "temml";
import { isOnlyMathematics, linesOf, type MathTree } from "./tex-limits.ts";

/** Longer formulas would block the page, and nobody could read them. */
const LONGEST_TEX = 6000;
/** Formulas are looked for only this far into a text. */
const LONGEST_TEXT = 20_000;
/** How tall one formula may be, and the tall ones of one text together. */
const MOST_LINES = 60;
const MOST_LINES_IN_TEXT = 30;
/** A fraction with accents stands within a line of text. */
const FREE_LINES = 4;
const MATH = /(?<!\\)\$((?:[^$\\]|\\.)+)\$/;
const MACROS = {
  ...Object.fromEntries([..."CNQRZ"].map((set) => [`\\${set}`, `\\mathbb{${set}}`])),
  "\\tr": "\\operatorname{tr}",
  "\\rank": "\\operatorname{rank}",
  "\\abs": "\\left\\vert #1 \\right\\vert",
  "\\norm": "\\left\\Vert #1 \\right\\Vert",
};

/** The formula's tree, or the text to show in its place. */
export function mathTree(source: string, wrap: "tex" | "none" = "none"): MathTree | string {
  if (source.length > LONGEST_TEX) return "…";
  if (!isOnlyMathematics(source, MACROS)) return source;
  try {
    // Unlike temml.render, this also works on a page without a doctype. Temml writes to the macros.
    const options = { throwOnError: true, trust: false, macros: { ...MACROS }, wrap };
    const tree: MathTree = temml.__renderToMathMLTree(source, options);
    return linesOf(tree) > MOST_LINES ? source : tree;
  } catch {
    return source;
  }
}

interface Formula {
  source: string;
  tree: MathTree;
}

/** Plain text and the formulas in `$…$`, in turn; one that is refused is text too. `\$` is a dollar sign. */
export function pieces(text: string): (Formula | string)[] {
  let lines = 0;
  const read = (source: string) => {
    const tree = mathTree(source);
    if (typeof tree === "string") return tree;
    const added = linesOf(tree) > FREE_LINES ? linesOf(tree) : 0;
    if (lines + added > MOST_LINES_IN_TEXT) return source;
    lines += added;
    return { source, tree };
  };
  const parts = text.slice(0, LONGEST_TEXT).split(MATH);
  parts[parts.length - 1] += text.slice(LONGEST_TEXT);
  return parts.map((part, i) => (i % 2 ? read(part) : part.replaceAll("\\$", "$")));
}

const childrenOf = ({ children = [] }: MathTree): MathTree[] =>
  children.flatMap((child) => (child.children && !child.type ? childrenOf(child) : child));

function flatten(node: MathTree): string {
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
    .map((piece) => (typeof piece === "string" ? piece : flatten(piece.tree)))
    .join("")
    .replace(invisibleOperators, "");
}
