import { css, html, nothing, type PropertyValues } from "lit";
import { state } from "lit/decorators.js";
import { guard } from "lit/directives/guard.js";
import type { Result } from "../../wasm/types.ts";
import { drawChart } from "../charts/line-chart.ts";
import { clamp } from "../charts/vectors.ts";
import { type Room, scalesOf, type Viewport } from "../charts/viewport.ts";
import { formatCount } from "../i18n/index.ts";
import { namedLabel } from "../i18n/names.ts";
import { changeView } from "../ui/events.ts";
import { checkbox, segments, select } from "../ui/inputs.ts";
import { define, Part } from "../ui/part.ts";
import "../ui/figure.ts";
import type { Figure } from "../ui/figure.ts";
import type { View } from "../ui/view.ts";
import { type ConvergenceChart, convergenceChart, convergenceTable } from "./convergence-chart.ts";
import { cursors, readings } from "./cursor.ts";
import { hasBounds, quantitiesIn } from "./series.ts";
import { words } from "./words.ts";

/** The fields of the view that the drawn lines depend on. */
const DRAWN = ["quantity", "against", "xScale", "yScale", "hidden", "bounds"] as const;

const MANY_ROWS = 20_000;

export class Convergence extends Part {
  /** The place on the horizontal axis that is under the pointer. */
  @state() private hover?: number;
  /** Whether the readings must stand above the plot to be in the window. */
  #isLow = false;
  #drawn?: Result;
  #chart?: ConvergenceChart;

  static override styles = css`
    select[aria-label] { font-size: 0.9em; max-width: 15em; }
    .options { gap: 0.4em 1em; margin-top: 0.5em; font-size: 0.82em; color: var(--m-muted); }
    .options > * { display: flex; gap: 0.4em; align-items: center; }
    .readings {
      position: absolute; top: 100%; left: 0; z-index: 1; width: min(100%, 34em); padding: 0.4em 0.5em;
      box-shadow: 0 0.2em 0.8em #0002;
      font-size: 0.93em; pointer-events: none;
    }
    .readings.above { top: auto; bottom: 100%; }
    .readings td { padding: 0 0.25em; }
    .readings table { width: 100%; }
    .name { width: 100%; max-width: 0; overflow: hidden; text-overflow: ellipsis; white-space: nowrap; }
  `;

  protected override readonly follows = ["result", "view", "lang", "panels", "hover"];

  /** Long traces are drawn in a task apart from the one that received them, so that neither blocks the page. */
  protected override async scheduleUpdate(): Promise<void> {
    const rows = this.result?.runs.reduce((sum, { trace }) => sum + trace.k.length, 0) ?? 0;
    if (rows > MANY_ROWS && this.result !== this.#drawn) await new Promise((resolve) => setTimeout(resolve));
    this.#drawn = this.result;
    super.scheduleUpdate();
  }

  protected override willUpdate(changed: PropertyValues<this>): void {
    const before = changed.get("view");
    const redrawn = before !== undefined && DRAWN.some((key) => before[key] !== this.view[key]);
    if (!this.result || !(redrawn || changed.has("result") || changed.has("lang"))) return;
    this.#chart = convergenceChart(this.result, this.solved ?? this.problem, this.view, this.lang);
    this.hover = undefined;
  }

  #point(event: PointerEvent): void {
    const { shown } = event.currentTarget as Figure;
    if (!shown || !this.#chart) return;
    const [{ svg }, { viewport }] = [shown, shown.drawing[0]];
    // The box on the screen takes in any CSS scaling.
    const box = svg.getBoundingClientRect();
    const share = (event.clientX - box.left) / box.width;
    const x = scalesOf(viewport).x.invert(clamp(share * viewport.width, viewport.left, viewport.right));
    const isOver = event.composedPath().includes(svg);
    const snapped = this.#chart.whole?.x ? Math.round(x) : x;
    const needed = (2.5 + 1.4 * this.#chart.legend.length) * viewport.em;
    this.#isLow = box.bottom + needed > innerHeight && box.top > innerHeight - box.bottom;
    this.hover = isOver ? snapped : undefined;
  }

  #choose(event: PointerEvent): void {
    this.#point(event);
    if (this.hover !== undefined && this.#chart?.whole?.x && this.panels.includes("player")) {
      changeView(this, { k: this.hover });
    }
  }

  #readings(chart: ConvergenceChart) {
    const x = this.hover;
    if (x === undefined) return nothing;
    return html`<div class="boxed readings ${this.#isLow ? "above" : ""}">
      <b>${chart.whole?.x ? `k = ${formatCount(x, this.lang)}` : chart.formatX(x)}</b>
      ${readings(chart, x, this.lang)}
    </div>`;
  }

  #options(chart: ConvergenceChart, result: Result) {
    const t = words(this.lang);
    const set = (key: keyof View) => (value: unknown) => changeView(this, { [key]: value });
    const against = [
      ["iterations", t("iterations")],
      ["seconds", t("time")],
    ];
    const scale = (key: keyof View) => (isLog: boolean) => set(key)(isLog ? "log" : "linear");
    return html`<div slot="note" class="options row screen-only">
      ${segments(t("against"), against as [string, string][], this.view.against ?? "iterations", set("against"))}
      ${checkbox(t("logY"), chart.y.type === "log", scale("yScale"), !chart.canBeLog)}
      ${checkbox(t("logX"), this.view.xScale === "log", scale("xScale"))}
      ${hasBounds(result, chart.quantity) ? checkbox(t("bounds"), this.view.bounds !== false, set("bounds")) : nothing}
    </div>`;
  }

  protected override render() {
    const [chart, result, t] = [this.#chart, this.result, words(this.lang)];
    if (!chart || !result) return nothing;
    const quantities = quantitiesIn(result).map(
      (name) => [name, namedLabel(t(`quantity.${name}`), result)] as const,
    );
    const overlay = (viewport: Viewport) => cursors(chart, viewport, this.view.k, this.hover);
    // A finger leaves as soon as it lifts, so its readings stay until the next tap.
    const leave = (event: PointerEvent) => {
      if (event.pointerType !== "touch") this.hover = undefined;
    };
    return html`
      <minorant-figure name="convergence" .heading=${t("convergence")} .lang=${this.lang}
        .draw=${guard([chart], () => (room: Room) => drawChart(chart, room))} .overlay=${overlay}
        .table=${() => convergenceTable(chart, this.lang, result.sense)} .legend=${chart.legend}
        @pointermove=${this.#point} @pointerdown=${this.#point} @click=${this.#choose} @pointerleave=${leave}>
        <span slot="controls" class="screen-only">
          ${select(t("quantity"), quantities, chart.quantity, (quantity) => changeView(this, { quantity, yScale: undefined }))}
        </span>
        ${this.#readings(chart)} ${this.#options(chart, result)}
      </minorant-figure>`;
  }
}

define("minorant-convergence", Convergence);
