// The path of each run, up to the chosen iteration. It is redrawn on every move of a drag, so it is plain SVG.
import { bisectRight, pairs } from "d3-array";
import type { Scene } from "../geometry/scene/scene.ts";
import { type Box, clipped, isInside, span } from "../geometry/scene/viewport.ts";
import { distance, type Point, type Vector } from "../geometry/vectors.ts";
import { svgNode, symbolPath } from "../ui/legend.ts";
import type { StyledRun } from "../ui/runs.ts";
import { PAPER } from "./shapes.ts";
import { pathData, type Sketch } from "./sketch.ts";

const MOST_MARKERS = 60;
/** Labels keep off this many steps of a path. */
const AVOIDED_STEPS = 20;

/** What can be seen of a path, as SVG path data: no move under half a pixel, and a gap where it leaves the picture. */
export function visibleLine(box: Box, path: Point[]): string {
  const pieces: Point[][] = [];
  let from = path[0];
  for (const to of path.slice(1)) {
    if (distance(from, to) < 0.5 && to !== path.at(-1)) continue;
    const [ends, last] = [clipped(box, from, to, 10), pieces.at(-1)];
    if (ends && last && distance(last[last.length - 1], ends[0]) < 0.01) last.push(ends[1]);
    else if (ends) pieces.push(ends);
    from = to;
  }
  return pieces.map((piece) => pathData(piece)).join("");
}

/** The first iterates that stand clear of one another. */
function markers(box: Box, path: Point[]): Point[] {
  const kept: Point[] = [];
  for (const [x, y] of path) {
    if (kept.length === MOST_MARKERS) break;
    const isCrowded = kept.findLast((other) => Math.hypot(other[0] - x, other[1] - y) <= 0.85 * box.em);
    if (!isCrowded && isInside(box, [x, y])) kept.push([x, y]);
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

function markerNodes({ color, symbol }: StyledRun, dots: Point[], scale: number): SVGElement {
  const d = symbolPath(symbol);
  const group = svgNode("g", { fill: color, stroke: PAPER, "stroke-width": 0.9 });
  group.append(...dots.map((dot) => svgNode("path", { d, transform: `translate(${dot}) scale(${scale})` })));
  return group;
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
    const path = whole.slice(0, bisectRight(run.trace.k, scene.k ?? Infinity));
    const isFaint = isStepping && styled !== scene.followed;
    const dots = markers(viewport, path);
    const look = svgNode("g", { opacity: isFaint ? 0.35 : 1 });
    // On a graph, a line between iterates would be taken for a chord of the function.
    if (scene.kind !== "graph") {
      const stroke = { fill: "none", stroke: color, "stroke-width": (1.9 + 2.5 * extra) * pen };
      if (isStepping && !isFaint)
        look.append(svgNode("path", { ...stroke, "stroke-opacity": 0.22, d: visibleLine(viewport, whole) }));
      const d = visibleLine(viewport, path);
      look.append(svgNode("path", { ...stroke, "stroke-opacity": 0.9, d, class: `path-${index}` }));
      if (!isFaint) for (const [from, to] of pairs(path.slice(0, AVOIDED_STEPS))) sketch.avoid(from, to);
    }
    look.append(markerNodes(styled, dots, (0.75 + 0.25 * extra) * pen));
    if (!isFaint) for (const dot of dots) sketch.labels.avoidPoint(dot, 3 * pen);
    // The figure fades the other runs' groups while the reader points at one in the legend.
    const group = svgNode("g", { "data-run": index });
    group.append(look);
    sketch.append(group);
  }
}
