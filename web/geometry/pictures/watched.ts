// The problem's `watch` formulas at the chosen iteration: numbers, bars, or a chart of points and lines.
import { extent, range } from "d3-array";
import { html } from "lit";
import type { Window } from "../../../wasm/types.ts";
import { framedAxes, rule } from "../../charts/axes.ts";
import { type Drawing, group, path, rect, spot, text } from "../../charts/drawing.ts";
import type { LegendItem, Swatch } from "../../charts/legend.ts";
import { INK, MUTED } from "../../charts/palette.ts";
import { Sketch } from "../../charts/sketch.ts";
import { thinPath } from "../../charts/thin.ts";
import { boundsOf, boxIn, edgesOf, equalAspect, grown, type Room, toPixels } from "../../charts/viewport.ts";
import { formatNumber, textIn } from "../../i18n/index.ts";
import { plainText } from "../../i18n/tex.ts";
import { richText } from "../../ui/math.ts";
import { runStyle } from "../../ui/runs.ts";
import type { Scene } from "../scene/scene.ts";
import { words } from "../words.ts";
import { colorOf } from "./picture.ts";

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

function drawBars({ values, names }: Watched, color: string, { width, em }: Room): Drawing {
  const shown = range(Math.min(values.length, MOST_BARS));
  const [low = 0, high = 0] = extent([0, ...shown.map((i) => values[i] ?? 0)]);
  const box = { width, em, height: 9 * em, left: 0, right: width, top: 1.3 * em, bottom: 7.3 * em };
  const y = (i: number) => values[i] ?? 0;
  // All to the same decimal place, so that no label is wider than its bar.
  const unit = 10 ** (Math.ceil(Math.log10(high - low || 1)) - 2);
  const written = (i: number) => formatNumber(values[i] && Math.round(y(i) / unit) * unit, 3);
  const every = Math.ceil((shown.length * 2.2 * em) / width);
  const window: Window = { x: [-0.6, shown.length - 0.4], y: [low, high > low ? high : 1] };
  const viewport = { ...box, window };
  const bars = shown.map((i) =>
    rect(edgesOf(viewport, [i - 0.4, 0], [i + 0.4, y(i)]), { fill: y(i) === high ? color : MUTED }),
  );
  const labels = shown.flatMap((i) => {
    const [x, tip] = toPixels(viewport, [i, Math.max(0, y(i))]);
    const isWritten = shown.length <= MOST_WRITTEN_BARS || y(i) === high;
    return [
      ...(i % every === 0 ? [text(names[i], [x, box.bottom + em], { face: "bold" })] : []),
      ...(isWritten ? [text(written(i), [x, tip - 0.65 * em], { size: 0.85 * em })] : []),
    ];
  });
  return [{ viewport, marks: [group(bars, { class: "bars" }), rule(viewport, 0), ...labels] }];
}

interface Series extends LegendItem {
  points: number[][];
}

function chartSeries(scene: Scene, watched: Watched[]): Series[] {
  const { dots = [], lines = [] } = scene.hints.chart ?? {};
  const series = (index: number, look: Swatch): Series => {
    const { label = "", values = [] } = watched[index] ?? {};
    const rows = range(0, values.length - 1, 2).map((i) => [i, i + 1].map((j) => values[j] ?? Number.NaN));
    return { ...look, label, points: rows.filter((row) => row.every(Number.isFinite)) };
  };
  return [
    ...dots.map((index, i) =>
      series(index, {
        color: i ? runStyle(i + 3).color : INK,
        symbol: runStyle(2 * i).symbol,
        shape: "point",
      }),
    ),
    ...lines.map((index, i) => series(index, { color: colorOf(scene), dashes: i ? "2 3" : undefined })),
  ];
}

/** The window follows the dots, which usually stand still while the lines move. */
function drawChart(series: Series[], room: Room, isPicture = false): Drawing {
  const dots = series.filter(({ symbol }) => symbol);
  const window = grown(
    boundsOf((dots.length > 0 ? dots : series).flatMap(({ points }) => points)),
    isPicture ? 1.5 : 1.15,
  );
  const box = boxIn({ ...room, height: Math.round((isPicture ? 1 : 0.65) * room.height) }, true);
  const viewport = isPicture ? equalAspect(box, window) : { ...box, window };
  const sketch = new Sketch(viewport);
  for (const { points, color, symbol, dashes } of series) {
    const [pixels, { pen, marks }] = [points.map((point) => sketch.pixels(point)), sketch];
    const stroke = dashes ? { strokeWidth: 2 * pen, dashes: `0.1 ${4.5 * pen}` } : { strokeWidth: 2.3 * pen };
    if (symbol) for (const at of pixels) marks.push(spot(at, room.em / 4, { symbol, fill: color }));
    else
      marks.push(
        path(thinPath(viewport, pixels), { stroke: color, ...stroke, data: { shape: "chart-line" } }),
      );
  }
  return sketch.drawing(framedAxes(viewport));
}

function chart(scene: Scene, watched: Watched[]) {
  const [t, series] = [words(scene.lang), chartSeries(scene, watched)];
  const rows = () =>
    series.flatMap(({ label, points }) => points.map((point) => [plainText(label), ...point]));
  return html`<minorant-figure class="chart ${scene.hints.chart?.isPicture ? "space" : ""}" name="data" .lang=${scene.lang} .heading=${t("headingData")}
    .draw=${(room: Room) => drawChart(series, room, scene.hints.chart?.isPicture)} .legend=${series}
    .table=${() => ({ columns: ["", "x", "y"], rows: rows() })}></minorant-figure>`;
}

function bars(scene: Scene, watched: Watched) {
  const table = () => ({
    columns: ["", words(scene.lang)("value")],
    rows: watched.values.map((value, i) => [watched.names[i], value]),
  });
  return html`<minorant-figure class="watch" name="watch" .lang=${scene.lang} .heading=${watched.label} .table=${table}
    .draw=${(room: Room) => drawBars(watched, colorOf(scene), room)}></minorant-figure>`;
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
