import { html, type TemplateResult } from "lit";
import type { Catalogue } from "../../../wasm/types.ts";
import type { Lang } from "../../i18n/index.ts";
import { words } from "./words.ts";

const TOPICS = {
  variable: ["(x - 2)^2 + 3|y|", "x1 + x[2]", "sum(x[2:5])"],
  operators: ["x'*A*x", "2x1 + 3(x2 - 1)", "a .* x", "x.^2"],
  norms: ["norm(A*x - b)", "||x||_1", "norm(x, inf)", "max(x1, -x2, 0)"],
  data: ["[1, 2, 3]", "[1, 2; 3, 4]", "randn(20, 5, 1)", 'T["income"]'],
  steps: ["k", "K", "n", "g", "dualnorm(g)", "f", "fstar", "L", "mu", "G", "R", "diam"],
} as const;

export function help(offered: Catalogue | undefined, lang: Lang): TemplateResult {
  const t = words(lang);
  const topic = (text: string, examples: readonly string[]) =>
    html`<p>${text}</p><div class="row">${examples.map((example) => html`<code>${example}</code>`)}</div>`;
  const names = Object.keys(TOPICS) as (keyof typeof TOPICS)[];
  return html`<div class="boxed help scroll" tabindex="0" role="group" aria-label=${t("help")}>
    ${names.map((name) => topic(t(`help.${name}`), TOPICS[name]))}
    ${topic(t("help.functions"), offered?.functions.map(({ usage }) => usage) ?? [])}
  </div>`;
}
