// The problem's `watch` formulas at the chosen iteration: numbers, bars, or a chart of points and lines.
import * as Plot from "@observablehq/plot";
import { extent, pairs, range } from "d3-array";
import { html } from "lit";
import { axes, LINE, frame as plotFrame, plotIn, plotOf } from "../../charts/plots.ts";
import { INK, MUTED } from "../../charts/shapes.ts";
import { Sketch } from "../../charts/sketch.ts";
import { formatNumber, textIn } from "../../i18n/index.ts";
import type { Room } from "../../ui/figure.ts";
import type { LegendItem } from "../../ui/legend.ts";
import { plainText, richText } from "../../ui/math.ts";
import { runStyle } from "../../ui/runs.ts";
import type { Scene } from "../scene/scene.ts";
import { boundsOf, boxIn, grown } from "../scene/viewport.ts";
import { words } from "../words.ts";

const MOST_WRITTEN_BARS = 12;
const MOST_BARS = 400;

interface Watched {
  index: number;
  label: string;
  names: string[];
  values: (number | null)[];
}

function watchedIn({ problem, frame, lang }: Scene): Watched[] {
  return (frame?.watch ?? []).map((values, index) => {
    const { label, formula = "", names = [] } = problem.watch?.[index] ?? {};
    const name = (i: number) => plainText(textIn(names[i], lang)) || String(i + 1);
    return { index, values, label: textIn(label, lang) || formula, names: values.map((_, i) => name(i)) };
  });
}

function drawBars({ values, names }: Watched, color: string, { width, em }: Room): SVGSVGElement {
  const shown = range(Math.min(values.length, MOST_BARS));
  const [low = 0, high = 0] = extent([0, ...shown.map((i) => values[i] ?? 0)]);
  const box = { width, em, height: 9 * em, left: 0, right: width, top: 1.3 * em, bottom: 7.3 * em };
  const y = (i: number) => values[i] ?? 0;
  // All to the same decimal place, so that no label is wider than its bar.
  const unit = 10 ** (Math.ceil(Math.log10(high - low || 1)) - 2);
  const written = (i: number) => formatNumber(values[i] && Math.round(y(i) / unit) * unit, 3);
  const every = Math.ceil((shown.length * 2.2 * em) / width);
  return plotIn(box, {
    x: { type: "band", domain: shown, axis: null, padding: 0.2 },
    y: { domain: [low, high > low ? high : 1], axis: null },
    marks: [
      Plot.barY(shown, { x: (i) => i, y, fill: (i) => (y(i) === high ? color : MUTED), className: "bars" }),
      Plot.ruleY([0], { stroke: LINE }),
      Plot.axisX(
        shown.filter((i) => i % every === 0),
        { tickFormat: (i) => names[i], tickSize: 0, label: null, fontWeight: 600 },
      ),
      Plot.text(
        shown.filter((i) => shown.length <= MOST_WRITTEN_BARS || y(i) === high),
        {
          x: (i) => i,
          y: (i) => Math.max(0, y(i)),
          text: written,
          dy: -0.65 * em,
          fontSize: 0.85 * em,
          fill: INK,
        },
      ),
    ],
  });
}

interface Series extends LegendItem {
  points: number[][];
}

function chartSeries(scene: Scene, watched: Watched[]): Series[] {
  const { dots = [], lines = [] } = scene.hints.chart ?? {};
  const series = (index: number) => {
    const { label = "", values = [] } = watched[index] ?? {};
    const rows = range(0, values.length - 1, 2).map((i) => [
      values[i] ?? Number.NaN,
      values[i + 1] ?? Number.NaN,
    ]);
    return { label, points: rows.filter((row) => row.every(Number.isFinite)) };
  };
  return [
    ...dots.map(
      (index, i): Series => ({
        ...series(index),
        color: i ? runStyle(i + 3).color : INK,
        symbol: runStyle(2 * i).symbol,
        shape: "point",
      }),
    ),
    ...lines.map(
      (index, i): Series => ({
        ...series(index),
        color: scene.followed?.color ?? INK,
        dashes: i ? "2 3" : undefined,
      }),
    ),
  ];
}

/** The window follows the dots, which usually stand still while the lines move. */
function drawChart(series: Series[], room: Room): SVGSVGElement {
  const dots = series.filter(({ symbol }) => symbol);
  const window = grown(boundsOf((dots.length > 0 ? dots : series).flatMap(({ points }) => points)), 1.15);
  const viewport = { ...boxIn({ ...room, height: Math.round(0.65 * room.height) }, true), window };
  const marks = dots.map(({ points, color, symbol }) =>
    Plot.dot(points, { fill: color, symbol, r: 0.25 * room.em }),
  );
  const plot = plotOf(viewport, [...axes(viewport), plotFrame(), ...marks]);
  const sketch = new Sketch(viewport);
  for (const { points, color, dashes } of series.filter(({ symbol }) => !symbol)) {
    sketch.draw(
      pairs(points).map(([from, to]) => ({
        name: "chart-line",
        from,
        to,
        style: dashes ? "dotted" : "solid",
      })),
      color,
    );
  }
  sketch.finish(plot);
  return plot;
}

function chart(scene: Scene, watched: Watched[]) {
  const [t, series] = [words(scene.lang), chartSeries(scene, watched)];
  const rows = () =>
    series.flatMap(({ label, points }) => points.map((point) => [plainText(label), ...point]));
  return html`<minorant-figure class="chart" name="data" .lang=${scene.lang} .heading=${t("headingData")}
    .draw=${(room: Room) => drawChart(series, room)} .legend=${series}
    .table=${() => ({ columns: ["", "x", "y"], rows: rows() })}></minorant-figure>`;
}

function bars(scene: Scene, watched: Watched) {
  const table = () => ({
    columns: ["", words(scene.lang)("value")],
    rows: watched.values.map((value, i) => [watched.names[i], value]),
  });
  return html`<minorant-figure class="watch" name="watch" .lang=${scene.lang} .heading=${watched.label} .table=${table}
    .draw=${(room: Room) => drawBars(watched, scene.followed?.color ?? INK, room)}></minorant-figure>`;
}

/** Single numbers, and plots. */
export function watchedViews(scene: Scene) {
  const watched = watchedIn(scene);
  const { dots = [], lines = [] } = scene.hints.chart ?? {};
  // The picture of a matrix variable shows those of its own size.
  const isElsewhere = ({ index, values }: Watched) =>
    [...dots, ...lines].includes(index) ||
    (scene.kind === "matrix" && !scene.hints.grey && values.length === scene.result.dimension);
  const number = ({ label, values }: Watched) =>
    html`<p class="watch">${richText(label)}: <b class="number">${formatNumber(values[0], 3)}</b></p>`;
  const rest = watched.filter((one) => !isElsewhere(one));
  return {
    numbers: rest.filter(({ values }) => values.length === 1).map(number),
    plots: [
      ...(scene.hints.chart && watched.length > 0 ? [chart(scene, watched)] : []),
      ...rest.filter(({ values }) => values.length > 1).map((one) => bars(scene, one)),
    ],
  };
}
