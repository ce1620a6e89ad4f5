// A chart of runs against a number, as the convergence plot and the sweep are.
import { range } from "d3-array";
import { rule } from "./axes.ts";
import { type Axes, type Drawing, group, type Mark, path, rect, text } from "./drawing.ts";
import { type Line, markers, markersAt, strokes } from "./lines.ts";
import { MUTED } from "./palette.ts";
import { isBroken, type Range } from "./ranges.ts";
import { labelled, linearTicks, logTicks } from "./ticks.ts";
import { type Room, scalesOf, type Viewport } from "./viewport.ts";

export interface Chart {
  lines: Line[];
  x: Range;
  y: Range;
  xLabel: string;
  yLabel: string;
  formatX: (x: number) => string;
  /** Whole numbers only, as for iterations. */
  whole?: { x?: boolean; y?: boolean };
  floorLabel?: string;
  /** Names a band above the plot, in which the runs' missing values are marked. */
  ceilingLabel?: string;
  /** A level to mark across the plot. */
  level?: { value: number; label: string };
}

/** In ems: the heights of the bands below and above the lines. */
const [FLOOR_BAND, CEILING_BAND] = [2, 2.6];

/** On a broken axis the ticks begin above the break. */
function ticksOf(axis: Range, most: number, whole = false): number[] {
  const shown = [(isBroken(axis) ? 9 : 1) * axis.domain[0], axis.domain[1]];
  const ticks = (axis.type === "log" && shown[1] > 2 * shown[0] ? logTicks : linearTicks)(shown, most);
  return whole ? ticks.filter(Number.isInteger) : ticks;
}

function note(words: string, at: number[], em: number, anchor: "start" | "end" = "start"): Mark {
  return text(words, at, { size: 0.9 * em, fill: MUTED, anchor });
}

function band(role: string, { left, right }: Viewport, top: number, bottom: number): Mark {
  return rect({ left, right, top, bottom }, { fill: MUTED, fillOpacity: 0.13, data: { role } });
}

function annotations({ y, floorLabel = "", level }: Chart, viewport: Viewport): Mark[] {
  const { left, right, bottom, em, floorBand = 0 } = viewport;
  const [marks, top]: [Mark[], number] = [[], bottom - floorBand];
  if (floorBand) {
    marks.push(
      band("floor", viewport, top, bottom),
      note(floorLabel, [left + 0.6 * em, bottom - 0.8 * em], em),
    );
  }
  if (isBroken(y)) {
    const turns = 2 * Math.round((right - left) / em);
    const corner = (i: number) => [left + ((right - left) * i) / turns, top - (i % 2 ? 0.8 : 0.5) * em];
    marks.push(
      path([range(turns + 1).map(corner)], { stroke: MUTED, strokeOpacity: 0.5, data: { mark: "break" } }),
    );
    marks.push(note("≈ 0", [left - 0.5 * em, top], em, "end"));
  }
  if (level) {
    const at = [right + 0.5 * em, scalesOf(viewport).y(level.value)];
    marks.push(rule(viewport, level.value, MUTED), note(level.label, at, em));
  }
  return marks;
}

/** Runs that miss the same value stand side by side. */
function ceiling({ lines, ceilingLabel }: Chart, viewport: Viewport): Mark[] {
  if (!ceilingLabel) return [];
  const [{ left, em }, { x: across }] = [viewport, scalesOf(viewport)];
  const top = viewport.top - CEILING_BAND * em;
  const missed = lines.map((run) => {
    const pixels = run.x.flatMap((x, row) => {
      const others = lines.filter(({ y }) => y[row] === null);
      const shift = (others.indexOf(run) - (others.length - 1) / 2) * Math.min(0.6, 1.8 / others.length);
      return run.y[row] === null ? [[across(x) + shift * em, top + 1.75 * em]] : [];
    });
    return markersAt(run, pixels, em / 3);
  });
  return [
    band("ceiling", viewport, top, viewport.top - 0.25 * em),
    note(ceilingLabel, [left + 0.6 * em, top + 0.7 * em], em),
    group(missed, { data: { role: "missed" } }),
  ];
}

export function drawChart(chart: Chart, room: Room): Drawing {
  const [{ width, height, em }, { lines, x, y, whole }] = [room, chart];
  const across = ticksOf(x, Math.max(2, Math.floor(width / (5.5 * em))), whole?.x);
  const heights = ticksOf(y, Math.floor(height / (3.2 * em)), whole?.y);
  const up = labelled(heights, y.domain, y.type === "log" && !whole?.y);
  const viewport: Viewport = {
    ...room,
    left: Math.round((0.6 * Math.max(3, ...up.map(({ label }) => label.length)) + 0.7) * em),
    right: Math.round(width - 1.6 * em),
    top: Math.round((1.9 + (chart.ceilingLabel ? CEILING_BAND : 0)) * em),
    bottom: Math.round(height - 3.1 * em),
    window: { x: x.domain, y: y.domain },
    isLog: { x: x.type === "log", y: y.type === "log" },
    floorBand: y.floor ? FLOOR_BAND * em : 0,
  };
  const ticks = across.map((value) => ({ value, label: chart.formatX(value) }));
  const axes: Axes = {
    style: "ruled",
    x: { title: chart.xLabel, ticks },
    y: { title: chart.yLabel, ticks: up },
  };
  const notes = [...annotations(chart, viewport), ...ceiling(chart, viewport)];
  return [{ viewport, axes, marks: [...notes, strokes(lines, viewport), ...markers(lines, viewport)] }];
}
