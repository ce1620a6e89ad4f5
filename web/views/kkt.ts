import { css, html, nothing } from "lit";
import { lacksMultipliers, type Price, pricesOf } from "../../wasm/result.ts";
import type { Result } from "../../wasm/types.ts";
import { largest } from "../charts/vectors.ts";
import { download } from "../export/download.ts";
import { csvFile } from "../export/table.ts";
import { formatNumber, texNumber } from "../i18n/index.ts";
import { matrixTex, withAbridgedMatrices } from "../i18n/matrices.ts";
import { icons } from "../ui/icons.ts";
import { richText, tex } from "../ui/math.ts";
import { define, Part } from "../ui/part.ts";
import { words } from "./words.ts";

const MOST_RELATIONS = 40;
const MOST_ENTRIES = 6;

/** Those that matter most, in their own order. */
function dearest(prices: Price[]): Price[] {
  const ranked = prices.toSorted(
    (a, b) => Math.abs(b.rate ?? 0) - Math.abs(a.rate ?? 0) || a.slack - b.slack,
  );
  return ranked.slice(0, MOST_ENTRIES).sort((a, b) => a.entry - b.entry);
}

function multiplierOf({ multiplier }: Price, order: number | null) {
  if (!multiplier || !order) return formatNumber(multiplier?.[0], 4);
  const rounding = 1e-7 * largest(multiplier);
  const entry = (value: number) => `{${texNumber(Math.abs(value) < rounding ? 0 : value, 3)}}`;
  const source = matrixTex(order, order, (i, j) => entry(multiplier[i * order + j]));
  return html`<div class="scroll" tabindex="0">${tex(source, { display: true })}</div>`;
}

/** Each typed constraint with its slack and its multiplier, and what that price means. */
export class Kkt extends Part {
  static override styles = css`
    :host { container-type: inline-size; }
    table { width: 100%; margin-bottom: 0.6em; }
    tr > :first-child { padding-left: 0; }
    .typed { display: flex; gap: 0.7em; align-items: baseline; }
    .scroll { max-width: 26em; padding-block: 0.2em; overflow-y: hidden; }
    .number > .scroll { margin-left: auto; }
    tbody .entry { border-top-style: dotted; }
    .entry > th { padding-left: 2em; color: var(--m-muted); }
    .missing { margin-bottom: 0.6em; }
    small, footer { font-size: 0.87em; }
    footer > p { flex: 1 1 20em; }
    @container (max-width: 44em) {
      table, tbody { display: block; }
      thead { display: none; }
      tbody tr { display: flex; flex-wrap: wrap; gap: 0.1em 1.5em; padding-block: 0.5em; }
      tbody tr > *, .entry > th { min-width: 0; padding: 0; }
      th, .meaning { width: 100%; }
      .scroll { max-width: 100%; }
      .number { text-align: left; }
      .number::before { content: attr(data-name) " "; color: var(--m-muted); font-size: 0.87em; }
    }
  `;

  protected override readonly follows = ["result", "lang"];

  #meaning({ isActive, rate }: Price, order: number | null): string {
    const t = words(this.lang);
    if (!isActive) return t("price.idle");
    if (!rate) return rate === null ? "" : t("price.free");
    const size = texNumber(Math.abs(rate), 4);
    return t(rate > 0 ? "price.rises" : "price.falls", {
      change: order ? "$\\delta I$" : "$\\delta$",
      amount: `$${size === "1" ? "" : `${size}\\,`}\\delta$`,
    });
  }

  #cells(price: Price, order: number | null) {
    const t = words(this.lang);
    const slack = price.isActive
      ? html`0 <small class="muted">(${t("active")})</small>`
      : formatNumber(price.slack, 4);
    return html`<td class="number slack" data-name=${t("slack")}>${slack}</td>
      <td class="number multiplier" data-name=${t("multiplier")}>${multiplierOf(price, order)}</td>
      <td class="meaning">${richText(this.#meaning(price, order))}</td>`;
  }

  #rows(result: Result, index: number) {
    const [t, prices] = [words(this.lang), pricesOf(result, index)];
    const { tex: source, constraint, order } = result.relations[index];
    const heading = html`<th scope="row" title=${constraint}><div class="typed">
      <span class="muted">${tex(`c_{${index + 1}}`)}</span>
      <div class="scroll" tabindex="0">${tex(withAbridgedMatrices(source), { display: true, instead: constraint })}</div>
    </div></th>`;
    if (prices.length === 1)
      return html`<tr data-relation=${index}>${heading}${this.#cells(prices[0], order)}</tr>`;
    const count = { active: prices.filter(({ isActive }) => isActive).length, n: prices.length };
    const entry = (price: Price) =>
      html`<tr class="entry" data-relation=${index}>
        <th scope="row">${t("entryNumber", { n: price.entry + 1 })}</th>${this.#cells(price, order)}
      </tr>`;
    const isCut = prices.length > MOST_ENTRIES && result.optimum?.multipliers;
    return html`<tr>${heading}<td colspan="3" class="meaning muted">
        ${t("activeEntries", count)} ${isCut ? t("dearest", { n: MOST_ENTRIES }) : nothing}
      </td></tr>${dearest(prices).map(entry)}`;
  }

  /** A matrix has a row for each of its entries. */
  #save(result: Result): void {
    const t = words(this.lang);
    const rows = result.relations.flatMap(({ constraint }, index) =>
      pricesOf(result, index).flatMap(({ entry, slack, multiplier }) =>
        (multiplier ?? [null]).map((value, i, all) => [constraint, entry * all.length + i + 1, slack, value]),
      ),
    );
    const columns = [t("constraint"), t("entry"), t("slack"), t("multiplier")];
    download("multipliers.csv", csvFile({ columns, rows }));
  }

  protected override render() {
    const [result, t] = [this.result, words(this.lang, this.result?.sense)];
    if (!result) return nothing;
    const { relations, optimum } = result;
    if (relations.length === 0) return html`<p class="muted">${t("noRelations")}</p>`;
    if (!optimum) return html`<p class="muted">${t("optimum")}. ${t("noOptimum")}</p>`;
    const more = relations.length - MOST_RELATIONS;
    const notes = [
      optimum.multipliers && t("pricesNote"),
      relations.some(({ order }) => order) && t("matrixPrices"),
      more > 0 && t("moreRelations", { n: more }),
    ];
    return html`
      ${optimum.multipliers ? nothing : html`<p class="missing">${t(lacksMultipliers(result) ? "noMultipliers" : "multipliersNotFound")}</p>`}
      <table>
        <thead><tr>
          <th>${t("constraint")}</th><th class="number">${t("slack")}</th>
          <th class="number">${t("multiplier")}</th><th>${t("meaning")}</th>
        </tr></thead>
        <tbody>${relations.slice(0, MOST_RELATIONS).map((_, index) => this.#rows(result, index))}</tbody>
      </table>
      <footer class="row">
        <p class="muted">${richText(notes.filter(Boolean).join(" "))}</p>
        <button class="quiet screen-only" @click=${() => this.#save(result)}>${icons.download}${t("saveSolution")}</button>
      </footer>`;
  }
}

define("minorant-kkt", Kkt);
