import { max } from "d3-array";
import { css, html, nothing, type PropertyValues } from "lit";
import type { Costs, Run } from "../../wasm/types.ts";
import { type Drawing, rect, spot, text } from "../charts/drawing.ts";
import { edgesOf, type Room, toPixels, type Viewport } from "../charts/viewport.ts";
import { formatSeconds, type Lang } from "../i18n/index.ts";
import { define, Part } from "../ui/part.ts";
import "../ui/figure.ts";
import { plainText } from "../i18n/tex.ts";
import { type StyledRun, styledRuns } from "../ui/runs.ts";
import { words } from "./words.ts";

const ORACLES: (keyof Costs)[] = ["projection", "linearMinimiser", "gradient"];

/** A row for the name of each oracle, and below it one for each run that calls it. */
function drawCosts(runs: StyledRun[], lang: Lang, { width, em }: Room): Drawing {
  const rows = ORACLES.flatMap((oracle) => {
    const bars = runs.flatMap(({ run, hidden, color, symbol }) => {
      const seconds = run.costs?.[oracle];
      return hidden || typeof seconds !== "number" ? [] : [{ seconds, color, symbol }];
    });
    return bars.length > 0 ? [words(lang)(`oracle.${oracle}`), ...bars] : [];
  });
  const longest = max(rows, (row) => (typeof row === "string" ? 0 : row.seconds)) || 1;
  const count = Math.max(1, rows.length);
  const height = 1.6 * em * count;
  const box = { width, height, em, left: 1.4 * em, right: width - 5 * em, top: 0, bottom: height };
  const viewport: Viewport = { ...box, window: { x: [0, longest], y: [count - 0.5, -0.5] } };
  const marks = rows.flatMap((row, i) => {
    const [, y] = toPixels(viewport, [0, i]);
    if (typeof row === "string") return [text(row, [0, y + 2], { anchor: "start", face: "bold" })];
    const edges = edgesOf(viewport, [0, i - 0.31], [row.seconds, i + 0.31]);
    return [
      spot([em / 2, y], em / 3.2, { symbol: row.symbol, fill: row.color }),
      rect(edges, { fill: row.color, class: "cost" }),
      text(formatSeconds(row.seconds, lang), [edges.right + 6, y], { anchor: "start" }),
    ];
  });
  return [{ viewport, marks }];
}

/** The time of one call of each oracle, as bars on one scale. */
export class OracleCosts extends Part {
  /** The last runs that were timed: during a drag none are. */
  #timed: Run[] = [];

  static override styles = css`:host { max-width: 48em; } p { margin-top: 0.5em; font-size: 0.93em; }`;

  protected override readonly follows = ["result", "view", "lang"];

  protected override willUpdate(changed: PropertyValues<this>): void {
    if (!changed.has("result")) return;
    const runs = this.result?.runs.filter(({ trace }) => trace.k.length > 0) ?? [];
    if (runs.length === 0 || runs.some(({ costs }) => costs)) this.#timed = this.result?.runs ?? [];
  }

  protected override render() {
    const t = words(this.lang);
    const runs = styledRuns(this.#timed, this.view, this.lang);
    if (runs.length === 0) return this.result ? html`<p class="muted">${t("noCosts")}</p>` : nothing;
    const table = () => ({
      columns: [t("method"), ...ORACLES.map((oracle) => t("column.seconds", { run: t(`oracle.${oracle}`) }))],
      rows: runs.map(({ label, run }) => [
        plainText(label),
        ...ORACLES.map((oracle) => run.costs?.[oracle] ?? null),
      ]),
    });
    return html`<minorant-figure name="costs" .heading=${t("costsHeading")} .lang=${this.lang} .legend=${runs}
      .draw=${(room: Room) => drawCosts(runs, this.lang, room)} .table=${table}>
      <p slot="note" class="muted">${t("costsNote")}</p>
    </minorant-figure>`;
  }
}

define("minorant-costs", OracleCosts);
