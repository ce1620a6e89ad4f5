import { css, html, nothing } from "lit";
import { traceCsv } from "../../wasm/csv.ts";
import { shortfall, violationAt } from "../../wasm/result.ts";
import type { Result, Run } from "../../wasm/types.ts";
import { download } from "../export/download.ts";
import { formatCeiling, formatCount, formatNumber, formatSeconds, say } from "../i18n/index.ts";
import { icons } from "../ui/icons.ts";
import { swatch } from "../ui/legend.ts";
import { richText } from "../ui/math.ts";
import { define, Part } from "../ui/part.ts";
import { runLabel, runStyle } from "../ui/runs.ts";
import { words } from "./words.ts";

/** These need no explanation in view. */
const ROUTINE: Run["status"][] = ["converged", "iteration-limit", "cancelled"];

/** In seconds: browsers round their clocks to as much as this. */
const CLOCK_TICK = 1e-3;

/** Whether f agrees, to rounding, at every iteration that both runs made. Any two may share a step or two. */
function haveSameValues({ trace: a }: Run, { trace: b }: Run): boolean {
  const length = Math.min(a.f.length, b.f.length);
  const agree = (value: number, row: number) => Math.abs(value - b.f[row]) <= 1e-13 * Math.abs(value);
  return length > 3 && a.f.slice(0, length).every(agree);
}

export class Runs extends Part {
  static override styles = css`
    :host { container-type: inline-size; }
    header { justify-content: space-between; }
    header button { font-size: 0.87em; }
    table { width: 100%; }
    tr > :first-child { padding-left: 0; }
    tbody th { overflow-wrap: anywhere; }
    .label { display: flex; gap: 0.5em; align-items: baseline; }
    .swatch { translate: 0 0.12em; }
    .converged { color: var(--m-good); }
    .diverged, .unbounded { color: var(--m-error); }
    .stalled { color: var(--m-warning); }
    .not-applicable, small { color: var(--m-muted); }
    small { font-size: 0.87em; }
    .status small { display: block; }
    @container (max-width: 40em) {
      thead { display: none; }
      tbody tr { display: grid; grid-template-columns: 3fr 4fr 3fr 3fr; gap: 0 0.6em; padding-block: 0.5em; }
      th, td { padding: 0; }
      tbody th, .status { grid-column: 1 / -1; }
      tbody th { font-weight: 600; }
      .number { text-align: left; white-space: normal; font-size: 0.93em; }
      .number::before { content: attr(data-name); display: block; color: var(--m-muted); font-size: 0.87em; }
    }
  `;

  protected override readonly follows = ["result", "solving", "lang", "panels"];

  #numbers(run: Run, result: Result) {
    const { optimum, floor } = result;
    const value = run.curve === "best" ? run.best.value : run.value;
    const isInfeasible = Boolean(violationAt(run));
    const error =
      optimum && (run.trace.violation ? Math.abs(value - optimum.value) : shortfall(result, value));
    const t = words(this.lang);
    const lead = isInfeasible ? t("infeasible") : run.curve === "best" && t("best");
    const isKnown = error === null || error > floor || floor === 0;
    return [
      formatCount(run.iterations, this.lang),
      html`${lead ? html`<small>${lead} </small>` : nothing}${formatNumber(value, 7)}`,
      isKnown ? formatNumber(error, 2) : `≤ ${formatCeiling(floor)}`,
      run.seconds < CLOCK_TICK
        ? `< ${formatSeconds(CLOCK_TICK, this.lang)}`
        : formatSeconds(run.seconds, this.lang),
    ];
  }

  #row(run: Run, index: number, result: Result, headings: string[]) {
    const t = words(this.lang, result.sense);
    const applies = run.status !== "not-applicable";
    const isRunning = this.solving && run.status === "cancelled";
    const reason = isRunning ? "" : say(run.reason, this.lang);
    const twin = result.runs.slice(0, index).find((earlier) => haveSameValues(earlier, run));
    const violation = violationAt(run);
    const status = isRunning ? "running" : violation && run.status === "converged" ? "outside" : run.status;
    const cell = (text: unknown, i: number) => html`<td class="number" data-name=${headings[i]}>${text}</td>`;
    return html`<tr>
      <th scope="row"><span class="label">
        ${swatch(applies ? runStyle(index) : { color: "var(--m-line)" })}
        <span>${richText(runLabel(run, this.lang))}</span>
      </span></th>
      <td class="status" colspan=${applies ? 1 : 1 + headings.length} title=${reason}>
        <span class=${status}>${t(`status.${status}`)}</span>
        ${violation ? html`<small class="violation">${t("endsOutside", { violation: formatNumber(violation, 2) })}</small>` : nothing}
        ${ROUTINE.includes(run.status) ? nothing : html`<small>${reason}</small>`}
        ${twin ? html`<small>${richText(t("sameAs", { run: runLabel(twin, this.lang) }))}</small>` : nothing}
      </td>
      ${applies ? this.#numbers(run, result).map(cell) : nothing}
    </tr>`;
  }

  protected override render() {
    const [result, t] = [this.result, words(this.lang, this.result?.sense)];
    if (!result) return nothing;
    const error = t(result.runs.some((run) => violationAt(run)) ? "axis.absolute" : "axis.error");
    const headings = [t("iterations"), t("value"), error, t("time")];
    const save = () => download("traces.csv", new Blob(["\ufeff", traceCsv(result)], { type: "text/csv" }));
    return html`
      <header class="row">
        <h3 id="heading">${t("runs")}</h3>
        <button class="quiet screen-only" @click=${save}>${icons.download}${t("saveTraces")}</button>
      </header>
      <table aria-labelledby="heading">
        <thead><tr>
          <th>${t("method")}</th><th>${t("status")}</th>
          ${headings.map((heading) => html`<th class="number">${heading}</th>`)}
        </tr></thead>
        <tbody>${result.runs.map((run, index) => this.#row(run, index, result, headings))}</tbody>
      </table>
      ${this.solved?.methods || !this.panels.includes("editor") ? nothing : html`<p class="screen-only"><small>${t("othersDoNotApply")}</small></p>`}`;
  }
}

define("minorant-runs", Runs);
