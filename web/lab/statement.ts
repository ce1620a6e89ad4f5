import { css, html, nothing, type PropertyValues } from "lit";
import { state } from "lit/decorators.js";
import type { Result } from "../../wasm/types.ts";
import { formatNumber } from "../i18n/index.ts";
import { typeset } from "../solver/index.ts";
import { tex } from "../ui/math.ts";
import { define, Part } from "../ui/part.ts";
import { words } from "./words.ts";

/** Each constraint is typeset apart, so that lines break between them first. */
const BETWEEN_CONSTRAINTS = /(?<=,)\s*\\quad\b/;

/** f* to the digits that its bracket settles. */
function optimalValue({ lower, upper }: NonNullable<Result["optimum"]>): string {
  if (lower === null) return `f* ≤ ${formatNumber(upper, 6)}`;
  if (formatNumber(lower, 6) === formatNumber(upper, 6)) return `f* = ${formatNumber(upper, 6)}`;
  if (Math.max(-lower, upper) < 1e-9) return "f* ≈ 0";
  if (upper - lower < 1e-5 * Math.abs(upper)) return `f* ≈ ${formatNumber(upper, 5)}`;
  return `${formatNumber(lower, 6)} ≤ f* ≤ ${formatNumber(upper, 6)}`;
}

/** The problem as a textbook would print it, following the typing, and the gist of its analysis. */
export class Statement extends Part {
  @state() private typed = { minimize: "", over: "" };

  static override styles = css`
    :host { display: flex; flex-wrap: wrap; gap: 0 2em; align-items: baseline; justify-content: space-between; }
    .formula {
      display: flex; flex-wrap: wrap; gap: 0.2em 1.1em; align-items: baseline;
      min-height: 2.3em; max-width: 100%; max-height: 9em; padding-block: 0.4em; font-size: 1.25em;
    }
    .formula > span { display: flex; flex-wrap: wrap; gap: 0 0.6em; align-items: baseline; }
    .formula .muted { font-size: 0.8em; white-space: nowrap; }
    @container (width < 30em) {
      .formula { font-size: 1.1em; }
    }
    .stale { visibility: hidden; }
    .gist { font-size: 0.93em; }
  `;

  protected override willUpdate(changed: PropertyValues<this>): void {
    if (!changed.has("problem") && !changed.has("result")) return;
    for (const key of ["minimize", "over"] as const) {
      const formula = this.problem[key];
      const show = (source: string) => {
        if (this.problem[key] === formula && this.typed[key] !== source)
          this.typed = { ...this.typed, [key]: source };
      };
      if (formula === undefined) show("");
      else if (this.result && this.solved?.[key] === formula) show(this.result.tex[key]);
      // Half a formula does not parse, and the last whole one stays.
      else typeset(String(formula)).then(show, () => {});
    }
  }

  #gist({ convex, smooth, optimum }: Result): string {
    const t = words(this.lang);
    return [
      t(`convex.${convex}`),
      t(smooth ? "smooth" : "nonsmooth"),
      optimum ? optimalValue(optimum) : t("unbounded"),
    ].join(" · ");
  }

  protected override render() {
    const t = words(this.lang);
    const clause = (word: string, source: string) =>
      source
        ? html`<span><span class="muted">${word}</span>${source.split(BETWEEN_CONSTRAINTS).map((part) => tex(part, { display: true }))}</span>`
        : nothing;
    return html`
      <div class="formula scroll" tabindex="0" role="group" aria-label=${t("statement")}>
        ${clause(t("minimize"), this.typed.minimize)}
        ${this.problem.over === "all" ? nothing : clause(t("over"), this.typed.over)}
      </div>
      ${this.result ? html`<p class="gist muted ${this.mistake ? "stale" : ""}">${this.#gist(this.result)}</p>` : nothing}`;
  }
}

define("minorant-statement", Statement);
