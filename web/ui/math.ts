// TeX is typeset into DOM nodes, never markup.
import { html, type TemplateResult } from "lit";
import { guard } from "lit/directives/guard.js";
import { mathTree, pieces } from "../i18n/tex.ts";

interface Layout {
  /** Full-size fractions and sums, and lines that break at operators. */
  display?: boolean;
  /** What to show if it cannot be typeset, in place of its source. */
  instead?: string;
}

function typeset(source: string, { display = false, instead }: Layout = {}): Node {
  const tree = mathTree(source, display ? "tex" : "none");
  if (typeof tree === "string") return document.createTextNode(instead ?? tree);
  const math = tree.toNode();
  if (display) {
    math.setAttribute("displaystyle", "true");
    math.classList.add("wrapping");
  }
  return math;
}

/** A typeset formula; TeX that is refused or does not parse is shown as it was written. */
export function tex(source: string, layout: Layout = {}): TemplateResult {
  return html`${guard([source, layout.display, layout.instead], () => typeset(source, layout))}`;
}

/** Characters of TeX, or of one word, from which it may be wider than a phone's column. */
const WIDE = 24;

function typesetText(text: string): unknown[] {
  const parts = pieces(text);
  // Punctuation stays on the line of the formula before it.
  const closing = (i: number) =>
    typeof parts[i - 1] === "object" ? (/^[.,;:!?)]{1,4}/.exec(String(parts[i]))?.[0] ?? "") : "";
  return parts.map((part, i) => {
    if (typeof part === "object") {
      const kind = part.source.length > WIDE ? "unbroken wide-formula" : "unbroken";
      return html`<span class=${kind}>${part.tree.toNode()}${closing(i + 1)}</span>`;
    }
    const words = part.slice(closing(i).length);
    const hasWideWord = words.split(" ").some((word) => word.length > WIDE);
    return hasWideWord ? html`<span class="breakable">${words}</span>` : words;
  });
}

/** Plain text in which `$…$` is typeset. `\$` is a dollar sign. */
export function richText(text: string): TemplateResult {
  return html`${guard([text], () => typesetText(text))}`;
}

const GREEK =
  /^(alpha|beta|gamma|delta|epsilon|zeta|eta|theta|kappa|lambda|mu|nu|xi|rho|sigma|tau|phi|chi|psi|omega)$/;

/** A named value's name, with `$…$` round it if it is a letter. */
export function nameAsText(name: string): string {
  if (GREEK.test(name)) return `$\\${name}$`;
  return /^[a-z]$/i.test(name) ? `$${name}$` : name.replaceAll("$", "\\$");
}
