import { css, html, nothing } from "lit";
import { bracketText } from "../../wasm/result.ts";
import type { Constant, Constants, Result } from "../../wasm/types.ts";
import { download } from "../export/download.ts";
import { csvFile } from "../export/table.ts";
import { formatCeiling, formatNumber, say } from "../i18n/index.ts";
import { variableSpaces } from "../i18n/names.ts";
import { icons } from "../ui/icons.ts";
import { richText, tex } from "../ui/math.ts";
import { define, Part } from "../ui/part.ts";
import { objectiveKey, objectiveText } from "../ui/problem.ts";
import { solutionTable, solutionTex } from "./solution.ts";
import { words } from "./words.ts";

const SYMBOLS: [keyof Constants, string][] = [
  ["L", "L"],
  ["mu", "\\mu"],
  ["G", "G"],
  ["R", "R"],
  ["diam", "\\operatorname{diam}"],
];
/** Characters of a formula shown on each side of its marked part. */
const CONTEXT = 60;

/** What the analysis found: convexity, the bracket around f*, and the constants with their basis. */
export class Analysis extends Part {
  static override styles = css`
    dl { display: grid; grid-template-columns: auto 1fr; gap: 0.5em 1.2em; align-items: baseline; margin: 0 0 1em; }
    dt { color: var(--m-muted); }
    dd { margin: 0; min-width: 0; overflow-wrap: anywhere; }
    dd.solution { gap: 0.2em 1.6em; align-items: baseline; }
    .solution > div { max-width: 100%; padding-block: 0.2em; overflow-y: hidden; }
    .solution > button { padding-inline: 0; font-size: 0.87em; }
    @container (width < 30em) {
      dl { grid-template-columns: minmax(0, 1fr); gap: 0; }
      dd + dt { margin-top: 0.5em; }
    }
    code { display: block; margin-top: 0.2em; white-space: pre-wrap; }
    mark {
      color: inherit; background: color-mix(in srgb, var(--m-warning) 18%, transparent);
      border-bottom: 2px solid var(--m-warning);
    }
    tr > :first-child { padding-left: 0; }
    th > small { margin-left: 0.4em; }
    td > small { margin-left: 0.2em; }
    small { font-size: 0.87em; }
  `;

  protected override readonly follows = ["result", "lang"];

  #responsiblePart({ convexity }: Result) {
    const { solved } = this;
    if (!solved || !("from" in convexity) || convexity.field !== objectiveKey(solved)) return nothing;
    const formula = objectiveText(solved);
    const { from = 0, to = from } = convexity;
    const before = (from > CONTEXT ? "…" : "") + formula.slice(Math.max(0, from - CONTEXT), from);
    const after = formula.slice(to, to + CONTEXT) + (to + CONTEXT < formula.length ? "…" : "");
    return html`<code>${before}<mark>${formula.slice(from, to)}</mark>${after}</code>`;
  }

  #optimum(result: Result) {
    const t = words(this.lang, result.sense);
    if (!result.optimum) return html`<dt>${t("optimum")}</dt><dd>${t("noOptimum")}</dd>`;
    const { lower, upper } = result.optimum;
    const note =
      lower === null || upper === null
        ? t("uncertified")
        : t("certified", { width: formatCeiling(upper - lower) });
    const line = (source: string) =>
      html`<div class="scroll" tabindex="0">${tex(source, { display: true })}</div>`;
    const save = () => download("solution.csv", csvFile(solutionTable(result, this.lang)));
    return html`
      <dt>${t("optimum")}</dt>
      <dd class="bracket">${bracketText(result, (end) => formatNumber(end, 12))}<p class="muted">${note}</p></dd>
      <dt>${t("bestPoint")}</dt>
      <dd class="solution row">
        ${solutionTex(result, 6).map(line)}
        <button class="quiet screen-only" @click=${save}>${icons.download}${t("saveSolution")}</button>
      </dd>`;
  }

  #constant(name: keyof Constants, constant: Constant | null | undefined) {
    const t = words(this.lang);
    if (constant === undefined) return html`<td class="muted">—</td>`;
    if (!constant) return html`<td class="muted">${t("unknown")}</td>`;
    const basis = constant.basis === "bound" && name === "mu" ? "lowerBound" : constant.basis;
    return html`<td>${formatNumber(constant.value, 5)} <small class="muted">${t(`basis.${basis}`)}</small></td>`;
  }

  /** The Euclidean constants, and beside them those of each other geometry that a run uses. */
  #constants({ constants, runs, sense }: Result) {
    const t = words(this.lang, sense);
    const geometries = new Map(
      runs
        .filter(({ trace }) => trace.k.length > 0)
        .map((run) => [String(run.settings.geometry ?? "euclidean"), run.constants]),
    );
    geometries.delete("euclidean");
    const others = [...geometries].map(([name, constants]) => ({
      label: t.or(`geometry.${name}`, t("inGeometry", { name })),
      // No theorem measures the diameter in these norms.
      constants: { ...constants, diam: undefined },
    }));
    const columns = [{ label: t("euclidean"), constants }, ...others];
    return html`<div class="scroll" tabindex="0" role="group" aria-label=${t("constants")}><table>
      <thead><tr><th>${t("constant")}</th>${columns.map(({ label }) => html`<th>${richText(label)}</th>`)}</tr></thead>
      <tbody>${SYMBOLS.map(
        ([name, symbol]) => html`<tr data-constant=${name}>
          <th scope="row">${tex(symbol)} <small class="muted">${t(`constant.${name}`)}</small></th>
          ${columns.map((column) => this.#constant(name, column.constants[name]))}
        </tr>`,
      )}</tbody>
    </table></div>
    ${others.length > 0 ? html`<p class="muted"><small>${richText(t("mirrorConstants"))}</small></p>` : nothing}`;
  }

  protected override render() {
    const [result, t] = [this.result, words(this.lang, this.result?.sense)];
    if (!result) return nothing;
    return html`<dl>
        <dt>${t("variables")}</dt><dd>${tex(variableSpaces(result).join(",\\allowbreak "), { display: true })}</dd>
        <dt>${t("smoothness")}</dt><dd>${t(result.smooth ? "smooth" : "nonsmooth")}</dd>
        <dt>${t("convexity")}</dt>
        <dd class="convexity">${say(result.convexity, this.lang)} ${this.#responsiblePart(result)}</dd>
        ${this.#optimum(result)}
      </dl>
      ${this.#constants(result)}`;
  }
}

define("minorant-constants", Analysis);
