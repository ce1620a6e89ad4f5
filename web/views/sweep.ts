import { css, html, nothing } from "lit";
import { state } from "lit/decorators.js";
import type { Message, Problem, Result, Slider } from "../../wasm/types.ts";
import { type Chart, drawChart } from "../charts/line-chart.ts";
import { linearRange, logRange } from "../charts/ranges.ts";
import type { Room, Viewport } from "../charts/viewport.ts";
import { formatNumber, say } from "../i18n/index.ts";
import { isCancelled, MinorantError, solveOnce } from "../solver/index.ts";
import { changeView } from "../ui/events.ts";
import { define, Part } from "../ui/part.ts";
import { upright } from "./cursor.ts";
import "../ui/figure.ts";
import { plainText } from "../i18n/tex.ts";
import { select } from "../ui/inputs.ts";
import { nameAsText } from "../ui/math.ts";
import { slidersOf, withValue } from "../ui/problem.ts";
import { styledRuns } from "../ui/runs.ts";
import { accuracyChoice, accuracyIn } from "./accuracy.ts";
import { lineTable } from "./line-table.ts";
import { ACCURACIES, isSameSweep, type Needs, needsIn, stopsOf, sweepLines } from "./sweep-data.ts";
import { words } from "./words.ts";

/** Milliseconds without an edit before a sweep begins, so that it does not slow a drag. */
const QUIET = 200;

export class Sweep extends Part {
  @state() private points: { value: number; needs: Needs; refusal?: Message }[] = [];
  #swept?: { problem: Problem; name: string; stopping: AbortController };

  static override styles = css`
    :host { max-width: 48em; }
    p { margin-top: 0.5em; font-size: 0.93em; }
    .row { gap: 0.4em 1.2em; margin-bottom: 0.4em; }
  `;

  protected override readonly follows = ["result", "solved", "view", "lang", "points"];

  #sliders(): [string, Slider][] {
    return this.solved ? slidersOf(this.solved).filter(([, { min, max }]) => min < max) : [];
  }

  #slider(): [string, Slider] | undefined {
    const sliders = this.#sliders();
    return sliders.find(([name]) => name === this.view.sweep) ?? sliders[0];
  }

  override connectedCallback(): void {
    super.connectedCallback();
    this.requestUpdate();
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.#swept?.stopping.abort();
    this.#swept = undefined;
  }

  protected override willUpdate(): void {
    const [problem, chosen, swept] = [this.solved, this.#slider(), this.#swept];
    if (problem && swept && swept.name === chosen?.[0] && isSameSweep(swept.problem, problem, swept.name))
      return;
    swept?.stopping.abort();
    this.#swept = undefined;
    if (!problem || !chosen || !this.isConnected) return;
    const stopping = new AbortController();
    this.#swept = { problem, name: chosen[0], stopping };
    this.points = [];
    setTimeout(() => this.#sweep(problem, ...chosen, stopping.signal), QUIET);
  }

  async #sweep(problem: Problem, name: string, slider: Slider, signal: AbortSignal): Promise<void> {
    for (const value of stopsOf(slider)) {
      const outcome = await solveOnce(withValue(problem, name, { ...slider, value }), {
        signal,
        costs: false,
      })
        .then((result) => ({ needs: needsIn(result) }))
        .catch((error) => {
          if (!(error instanceof MinorantError)) throw error;
          return { needs: new Map(), refusal: isCancelled(error) ? undefined : error };
        });
      if (signal.aborted) return;
      this.points = [...this.points, { value, ...outcome }];
    }
  }

  #chart(result: Result, name: string, { min, max }: Slider): Chart {
    const epsilon = accuracyIn(this.view, ACCURACIES);
    const lines = sweepLines(result, this.points, epsilon, this.view, this.lang);
    const counts = lines.flatMap(({ y }) => y.filter((count) => count !== null));
    const isLog = Math.min(...counts) > 0 && Math.max(...counts) > 30 * Math.min(...counts);
    return {
      lines,
      x: { type: "linear", domain: [min, max] },
      y: isLog ? logRange(lines, 0) : linearRange(lines, 0),
      whole: { y: true },
      xLabel: plainText(nameAsText(name)),
      yLabel: words(this.lang, this.result?.sense)("axis.sweep", { epsilon: formatNumber(epsilon) }),
      formatX: (x) => formatNumber(x),
      ...(lines.some(({ y }) => y.includes(null)) && { ceilingLabel: words(this.lang)("notReached") }),
    };
  }

  #note(chart: Chart, name: string, slider: Slider) {
    const t = words(this.lang);
    const [done, total] = [this.points.length, stopsOf(slider).length];
    if (done < total) return t("sweeping", { done, total });
    const refused = this.points.find(({ refusal }) => refusal);
    if (refused?.refusal)
      return `${name} = ${formatNumber(refused.value)}: ${say(refused.refusal, this.lang)}`;
    return `${t("sweepNote")} ${chart.ceilingLabel ? t("sweepGaps") : ""}`;
  }

  protected override render() {
    const [result, chosen, t] = [this.result, this.#slider(), words(this.lang)];
    if (!result || !this.solved) return nothing;
    if (!chosen) return html`<p class="muted">${t("noSlider")}</p>`;
    const [name, slider] = chosen;
    const chart = this.#chart(result, name, slider);
    const names = this.#sliders().map(([each]) => [each, plainText(nameAsText(each))] as const);
    const draw = (room: Room) => drawChart(chart, { ...room, height: Math.min(room.height, 22 * room.em) });
    return html`
      <div class="row">
        <label>${t("slider")} ${select(t("slider"), names, name, (sweep) => changeView(this, { sweep }))}</label>
        ${accuracyChoice(this, ACCURACIES)}
      </div>
      <minorant-figure name="sweep" .heading=${t("sweepHeading")} .lang=${this.lang} .draw=${draw}
        .overlay=${(viewport: Viewport) => upright(viewport, slider.value)}
        .legend=${styledRuns(result.runs, this.view, this.lang)}
        .table=${() => lineTable(chart.lines, name, ({ label }) => plainText(label))}>
        <p slot="note" class="muted">${this.#note(chart, name, slider)}</p>
      </minorant-figure>`;
  }
}

define("minorant-sweep", Sweep);
