// The path of each run, up to the chosen iteration.
import { bisectRight } from "d3-array";
import { group, type Mark, path } from "../../charts/drawing.ts";
import { markersAt } from "../../charts/lines.ts";
import type { Sketch } from "../../charts/sketch.ts";
import { thinPath } from "../../charts/thin.ts";
import { distance, type Point, type Vector } from "../../charts/vectors.ts";
import { type Box, isInside, span } from "../../charts/viewport.ts";
import { infeasibleLegend, type StyledRun } from "../../ui/runs.ts";
import type { Scene } from "../scene/scene.ts";

const MOST_MARKERS = 60;
/** Labels keep off this many steps of a path. */
const AVOIDED_STEPS = 20;

/** The first iterates that stand clear of one another. */
function markers(box: Box, path: Point[]): Point[] {
  const kept: Point[] = [];
  for (const point of path) {
    const [x, y] = point;
    if (kept.length === MOST_MARKERS) break;
    const isCrowded = kept.findLast((other) => Math.hypot(other[0] - x, other[1] - y) <= 0.85 * box.em);
    if (!isCrowded && isInside(box, point)) kept.push(point);
  }
  return kept;
}

/** How many runs above this one retrace its path. It is drawn wider for each, so that it still shows. */
function retracings(run: StyledRun, above: StyledRun[], tolerance: number): number {
  const early = (run.run.trace.x ?? []).slice(0, 10);
  const retraces = ({ run: { trace } }: StyledRun) =>
    early.length > 1 && early.every((x, k) => !trace.x?.[k] || distance(x, trace.x[k]) < tolerance);
  return above.filter((other) => other.run.iterations > 0 && retraces(other)).length;
}

/** `position` says where an iterate with this value is drawn. */
export function drawPaths(sketch: Sketch, scene: Scene, position: (x: Vector, f: number) => Vector): void {
  const { viewport, pen } = sketch;
  const isStepping = scene.k !== undefined;
  const others = scene.runs.filter((run) => !run.hidden && run !== scene.followed).reverse();
  const layers = [...others, ...(scene.followed ? [scene.followed] : [])];
  for (const [layer, styled] of layers.entries()) {
    const extra = Math.min(3, retracings(styled, layers.slice(layer + 1), span(viewport.window.x) / 500));
    const { run, color, index } = styled;
    const whole = (run.trace.x ?? []).map((x, row) => sketch.pixels(position(x, run.trace.f[row])));
    const shown = whole.slice(0, bisectRight(run.trace.k, scene.k ?? Infinity));
    const isFaint = isStepping && styled !== scene.followed;
    const dots = markers(viewport, shown);
    const lines: Mark[] = [];
    // On a graph, a line between iterates would be taken for a chord of the function.
    if (scene.kind !== "graph") {
      if (isStepping && !isFaint) lines.push(path(thinPath(viewport, whole), { strokeOpacity: 0.22 }));
      lines.push(path(thinPath(viewport, shown), { strokeOpacity: 0.9, class: `path-${index}` }));
      if (!isFaint) sketch.labels.avoidLine(shown.slice(0, AVOIDED_STEPS));
    }
    if (!isFaint) for (const dot of dots) sketch.labels.avoidPoint(dot, 3 * pen);
    // The figure fades the marks of other runs while the reader points at one in the legend.
    const paint = { stroke: color, strokeWidth: (1.9 + 2.5 * extra) * pen, data: { run: index } };
    const isInfeasible = (i: number) => run.trace.violation?.[shown.indexOf(dots[i])];
    const marks = [group(lines, paint), markersAt(styled, dots, (3.4 + 1.1 * extra) * pen, isInfeasible)];
    sketch.marks.push(group(marks, { opacity: isFaint ? 0.35 : 1 }));
  }
}

export function pathLegend({ runs, lang }: Scene) {
  const traces = runs.flatMap(({ run, hidden }) => (hidden ? [] : run.trace));
  return [...runs, ...infeasibleLegend(traces, lang)];
}
