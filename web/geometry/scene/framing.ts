// Chooses the window: it holds the start, the optimum, the set and the paths, and moves as little as it can.

import { lacksMultipliers } from "../../../wasm/result.ts";
import type { Problem, Result, Window } from "../../../wasm/types.ts";
import { givenHulls, place, triangleCorners } from "../../charts/space.ts";
import { distance, largest, type Point, type Vector } from "../../charts/vectors.ts";
import { around, boundsOf, grown, middle, span } from "../../charts/viewport.ts";
import type { Solver } from "../../solver/index.ts";
import { objectiveText } from "../../ui/problem.ts";
import { balanceTips } from "../pictures/balance.ts";
import type { Scene } from "./scene.ts";

/** A picture with no set to frame it shows more around the optimum. */
const PADDING = { set: 1.2, open: 1.45 };
/** In units of the distance from the start to the optimum: what lies farther off is left out. */
const FARTHEST_ITERATE = 2.5;
/** In units of the paths' extent, or of the start's size: a wider set is shown only in part. */
const WIDEST_SET = 12;
/** In units of the window's size. */
const FARTHEST_TRIAL = 1.5;
/** In the same units: the length of the arrows at the optimum. */
const ARROWS = 0.25;
/** Where constraints only touch, a set this small is one point, blurred by rounding. */
const SPECK = 1e-6;
/** A run with no optimum in sight is followed for this many steps. */
const FIRST_STEPS = 4;

const isDrawable = (point: Vector) => point.every((value) => Math.abs(value) < 1e100);

interface Subject extends Pick<Scene, "problem" | "result" | "hints" | "kind" | "target"> {
  /** Where the chosen step lands before it is projected. */
  trial?: Vector;
}

function landmarks({ result, target }: Subject): Vector[] {
  const paths = result.runs.map((run) => run.trace.x ?? []);
  const goals = result.optimum ? [result.optimum.x] : paths.flatMap((path) => path.slice(0, FIRST_STEPS));
  const anchors = [result.start, ...goals.filter(isDrawable)];
  const scale = Math.max(...anchors.map((anchor) => distance(anchor, result.start))) || 1;
  const near = paths.flat().filter((x) => distance(x, result.start) <= FARTHEST_ITERATE * scale);
  const hulls = givenHulls(result);
  const marked = [...hulls.flat(), ...(hulls.length > 1 ? [[0, 0]] : []), ...(target ? [target] : [])];
  return [...anchors, ...near, ...marked].map(place);
}

/** The arrows at the optimum point out of the set, and need room there. */
async function neededWindow(subject: Subject, client: Solver): Promise<Window> {
  const { x, y } = await windowOfPaths(subject, client);
  const size = Math.max(span(x), span(y));
  if (size < SPECK && lacksMultipliers(subject.result))
    return { x: around(middle(x), 2), y: around(middle(y), 2) };
  const tips = balanceTips(subject.result, ARROWS * size);
  return boundsOf([[x[0], y[0]], [x[1], y[1]], ...tips.map(place)]);
}

async function windowOfPaths(subject: Subject, client: Solver): Promise<Window> {
  const { result, kind } = subject;
  if (kind === "triangle") return boundsOf(triangleCorners(result).map(place));
  const points = landmarks(subject);
  const bounds = boundsOf(points);
  const size = Math.max(span(bounds.x), span(bounds.y), largest(result.start));
  const diameter = result.constants.diam?.value;
  if (!diameter || (size > 0 && diameter > WIDEST_SET * size)) return bounds;
  const [x, y] = place(result.start).map((value) => around(value, 2.1 * diameter));
  return boundsOf([...points, ...(await client.outline({ x, y })).map(place)]);
}

const holds = (outer: Window, inner: Window) =>
  (["x", "y"] as const).every((axis) => outer[axis][0] <= inner[axis][0] && inner[axis][1] <= outer[axis][1]);

const fills = (outer: Window, inner: Window) =>
  Math.max(span(inner.x) / span(outer.x), span(inner.y) / span(outer.y)) > 0.5;

const centred = ({ x, y }: Window, point: Point, zoom = 1) =>
  grown({ x: around(point[0], span(x) / zoom), y: around(point[1], span(y) / zoom) }, 1);

export class Framing {
  /** While something is dragged, the window stands still. */
  isHeld = false;
  /** The last edit made in the picture, after which the window does not shrink. */
  edited?: Problem;
  /** What the picture showed last: the chosen window, widened to fit. */
  shown?: Window;
  #chosen?: Window;
  #zoomed?: Window;
  #result?: Result;
  #topic = "";

  get isZoomed(): boolean {
    return this.#zoomed !== undefined;
  }

  zoom(factor: number, point: Point): void {
    if (this.shown) this.#zoomed = centred(this.shown, point, factor);
  }

  /** A window that was zoomed moves to the iterate when that nears its edge. */
  keepInSight(point: Point): void {
    if (!this.#zoomed || this.isHeld || !isDrawable(point)) return;
    if (!holds(grown(this.#zoomed, 0.8), boundsOf([point]))) this.#zoomed = centred(this.#zoomed, point);
  }

  reset(): void {
    this.#chosen = this.#zoomed = this.#result = undefined;
  }

  async window(subject: Subject, client: Solver): Promise<Window> {
    const { problem, result, kind } = subject;
    const topic = JSON.stringify([kind, problem.title, objectiveText(problem), result.sense, problem.over]);
    if (topic !== this.#topic && problem !== this.edited && !this.isHeld) this.reset();
    this.#topic = topic;
    if (this.#zoomed) return this.#zoomed;
    if (this.#chosen && this.isHeld) return this.#chosen;
    if (!this.#chosen || result !== this.#result)
      this.#chosen = this.#choose(subject, await neededWindow(subject, client));
    if (subject.trial) this.#chosen = this.#reaching(this.#chosen, place(subject.trial));
    this.#result = result;
    return this.#chosen;
  }

  /** Widens the window to a point that lies a little way outside it. */
  #reaching(window: Window, point: Point): Window {
    const size = Math.max(span(window.x), span(window.y));
    const centre = [middle(window.x), middle(window.y)];
    const margin = { x: around(point[0], size / 8), y: around(point[1], size / 8) };
    if (holds(window, boundsOf([point])) || !(distance(point, centre) < FARTHEST_TRIAL * size)) return window;
    return boundsOf([window, margin].flatMap(({ x, y }) => [0, 1].map((end) => [x[end], y[end]])));
  }

  #choose({ problem, result, hints, kind }: Subject, needed: Window): Window {
    const hint = hints.window;
    const asked = hint?.x && { x: hint.x, y: hint.y ?? around(middle(needed.y), span(hint.x) / 100) };
    const anchors = boundsOf([result.start, result.optimum?.x ?? result.start].map(place));
    const visible = this.shown && (kind === "graph" ? { x: this.shown.x, y: needed.y } : this.shown);
    if (this.#chosen && visible) {
      if (problem === this.edited && holds(visible, givenHulls(result).length > 0 ? needed : anchors)) {
        return this.#chosen;
      }
      if (!asked && holds(visible, needed) && fills(visible, needed)) return this.#chosen;
    }
    // A hint outlives the function it was written for, so it counts only while it shows what matters.
    if (asked && kind !== "triangle" && holds(asked, anchors)) return asked;
    return grown(needed, result.set.bounded ? PADDING.set : PADDING.open);
  }
}
