import { html, type TemplateResult } from "lit";
import type { Catalogue } from "../../../wasm/types.ts";
import type { words } from "./words.ts";

const TOPICS = {
  statement: ["max 2x + y s.t. x + y <= 3, x, y >= 0", "\\min_x \\frac12 \\|Ax - b\\|_2^2"],
  variable: ["(x - 2)^2 + 3|y|", "x1 + x[2]", "sum(x[2:5])", "min_{w, b} ||X w + b - y||^2"],
  constraints: ["x^2 + y^2 <= 4", "ball(1), y >= 0.5", "||A x + b|| <= c'x + d", "w in simplex", "X >> 0"],
  sums: ["sum_i (a_i' x - b_i)^2", "sum(x_i^2 for i in 1:n)", "max_{i=1..m} |x_i|", "x_i <= u_i for all i"],
  operators: ["x'*A*x", "2x1 + 3(x2 - 1)", "a .* x", "x.^2", "<a, x>", "1'x"],
  norms: ["norm(A*x - b)", "||x||_1", "norm(x, inf)", "||X||_F", "max(x1, -x2, 0)"],
  data: ["[1, 2, 3]", "[1, 2; 3, 4]", "randn(20, 5)", 'T["income"]'],
  steps: ["k", "K", "n", "g", "dualnorm(g)", "f", "fstar", "L", "mu", "G", "R", "diam"],
} as const;

export function help(offered: Catalogue | undefined, t: ReturnType<typeof words>): TemplateResult {
  const topic = (text: string, examples: readonly string[]) =>
    html`<p>${text}</p><div class="row">${examples.map((example) => html`<code>${example}</code>`)}</div>`;
  const names = Object.keys(TOPICS) as (keyof typeof TOPICS)[];
  return html`<div class="boxed help scroll" tabindex="0" role="group" aria-label=${t("help")}>
    ${names.map((name) => topic(t(`help.${name}`), TOPICS[name]))}
    ${topic(t("help.functions"), offered?.functions.map(({ usage }) => usage) ?? [])}
  </div>`;
}
