// What moves over the convergence plot: the chosen iteration, and the values under the pointer.
import { html, nothing, type TemplateResult } from "lit";
import { group, type Mark, path, spot } from "../charts/drawing.ts";
import type { Chart } from "../charts/line-chart.ts";
import { BOUND_DASHES, curveDashes, type Line, pixelsOfRow, rowAt } from "../charts/lines.ts";
import { MUTED, PAPER } from "../charts/palette.ts";
import type { Vector } from "../charts/vectors.ts";
import { isInside, scalesOf, type Viewport } from "../charts/viewport.ts";
import { formatCeiling, formatNumber, type Lang } from "../i18n/index.ts";
import { swatch } from "../ui/legend.ts";
import { richText } from "../ui/math.ts";
import { words } from "./words.ts";

const MOST_READINGS = 12;

/** A line up the plot at `x`, if it is there. */
export function upright(viewport: Viewport, x: number): Mark[] {
  const { top, bottom, floorBand = 0 } = viewport;
  const ends = [top, bottom - floorBand].map((y) => [scalesOf(viewport).x(x), y]);
  return isInside(viewport, ends[0], 1) ? [path([ends], { stroke: MUTED })] : [];
}

export function cursors({ lines, whole }: Chart, viewport: Viewport, k?: number, hover?: number): Mark[] {
  const runs = lines.filter(({ role }) => role === "run");
  const ring = (at: Vector, stroke: string) =>
    spot(at, viewport.em / 3, { fill: PAPER, stroke, strokeWidth: 2.5 });
  const cursor = (name: string, along: "k" | "x", value?: number) => {
    if (value === undefined) return [];
    // A run that has ended stands at its end.
    const rings = runs.flatMap((run) =>
      pixelsOfRow(run, rowAt(run[along], value), viewport).map((at) => ring(at, run.color)),
    );
    return group([...(along === "x" || whole?.x ? upright(viewport, value) : []), ...rings], { class: name });
  };
  return [cursor("chosen", "k", k), cursor("screen-only", "x", hover)].flat();
}

/** Each run's value at `x`, beside its tightest bound. */
export function readings({ lines, y: axis }: Chart, x: number, lang: Lang): TemplateResult {
  const reading = (line: Line) => line.y[rowAt(line.x, x)];
  const written = (value: number | null) =>
    value !== null && axis.floorHolds && value <= axis.floorHolds
      ? `≤ ${formatCeiling(axis.floorHolds)}`
      : formatNumber(value, axis.type === "log" ? 3 : 5);
  const row = (line: Line) => {
    const isRun = line.role === "run";
    const bounds = lines
      .filter(({ role, index }) => isRun && role === "bound" && index === line.index)
      .flatMap((bound) => reading(bound) ?? []);
    const violation = line.violation === line.y ? 0 : line.violation?.[rowAt(line.x, x)];
    return html`<tr>
      <td>${swatch({ ...line, ...(!isRun && { dashes: curveDashes(line.index) }) })}</td>
      <td class="name">${richText(line.label)}</td>
      <td class="number">${written(reading(line))}</td>
      <td class="number muted" ?hidden=${bounds.length === 0}>
        ${swatch({ color: line.color, dashes: BOUND_DASHES })} ${formatNumber(Math.min(...bounds), 2)}
      </td>
      ${violation ? html`<td class="number muted">${words(lang)("violatedBy", { violation: formatNumber(violation, 2) })}</td>` : nothing}
    </tr>`;
  };
  const listed = lines.filter(({ role }) => role === "run" || role === "curve");
  return html`<table>${listed.slice(0, MOST_READINGS).map(row)}</table>`;
}
