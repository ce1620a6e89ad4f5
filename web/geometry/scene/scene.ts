// Everything that one drawing needs, gathered from the core before any of it is drawn.
import { range } from "d3-array";
import type { Frame, Problem, Result } from "../../../wasm/types.ts";
import type { Grid } from "../../charts/contours.ts";
import { givenHulls, place, triangleCorners } from "../../charts/space.ts";
import { boxIn, equalAspect, grown, type Room } from "../../charts/viewport.ts";
import type { Lang } from "../../i18n/index.ts";
import { methodOf } from "../../methods/index.ts";
import type { Solver } from "../../solver/index.ts";
import { type StyledRun, styledRuns } from "../../ui/runs.ts";
import type { View } from "../../ui/view.ts";
import { type Hints, hasWindow, type Kind, kindOf, readHints } from "../hints.ts";
import type { Framing } from "./framing.ts";
import { layoutOf, type Survey, survey, surveyActive, type Terrain } from "./terrain.ts";

/** How many earlier supporting lines the graph of one variable keeps. */
const EARLIER_LINES = 5;

export interface Scene extends Request {
  hints: Hints;
  kind: Kind;
  runs: StyledRun[];
  followed?: StyledRun;
  /** The chosen iteration; with none, whole runs are shown. */
  k?: number;
  /** The followed run at `k`, or at its end if a picture needs more of that than the result holds. */
  frame?: Frame;
  earlier: Frame[];
  terrain?: Terrain;
  /** The corners of the set, within a little more than the window. */
  outline: number[][];
  /** Among hulls in the plane: the point p whose nearest point is sought, if that is the problem. */
  target?: number[];
  /** In the plane: the active constraints, each 0 on its boundary. */
  active: Grid[];
  /** The curve that one of the runs follows, such as the central path. */
  guide?: { label: string; run: number; points: number[][] };
}

export interface Request {
  problem: Problem;
  result: Result;
  view: View;
  lang: Lang;
  /** None where the picture is not shown. */
  room?: Room;
}

export function followedRun(runs: StyledRun[], view: View): StyledRun | undefined {
  const shown = runs.filter(({ hidden }) => !hidden);
  return shown.find(({ index }) => index === view.run) ?? shown[0];
}

/** The point that the picture dwells on. */
export const currentPoint = ({ frame, followed, result }: Scene) =>
  frame?.x ?? followed?.run.x ?? result.start;

/** While only the start or the iteration changes, the core is not asked again. */
function outlineOf(area: Survey, client: Solver, last?: Scene) {
  const { problem, result, kind, room, window } = area;
  if (kind === "triangle") return triangleCorners(result);
  if (result.set.name === "all") return [];
  const isSameSet =
    last?.result.tex.over === result.tex.over &&
    last.problem.over === problem.over &&
    last.problem.let === problem.let;
  if (isSameSet && last.terrain?.layout === layoutOf(area)) return last.outline;
  return client.outline(grown(equalAspect(boxIn(room, true), window).window, 1.1));
}

/** The core gives the subdifferential of what it minimises. The pictures show that of f, where `g` lies. */
function inOwnSense(frame: Frame, { sense }: Result): Frame {
  const subdifferential = frame.shapes.subdifferential?.map((slope) => slope.map((entry) => 0 - entry));
  return sense === "maximize" && subdifferential
    ? { ...frame, shapes: { ...frame.shapes, subdifferential } }
    : frame;
}

async function targetOf(result: Result, client: Solver, signal: AbortSignal): Promise<number[] | undefined> {
  const run = result.runs.findIndex(({ method, trace }) => methodOf(method).hasTarget && trace.k.length > 0);
  if (run < 0 || givenHulls(result).length === 0) return undefined;
  return (await client.frame(run, 0, signal)).points.target;
}

async function guideOf({ result, lang }: Request, runs: StyledRun[], client: Solver, last?: Scene) {
  const guided = runs.find(({ run, hidden }) => methodOf(run.method).hasPath && !hidden);
  if (!guided || !result.optimum) return undefined;
  const known = last?.result === result && last.guide?.run === guided.index ? last.guide.points : undefined;
  const points = known ?? (await client.frame(guided.index, 0)).shapes.path ?? [];
  return { label: methodOf(guided.run.method).words(lang).or("path", ""), run: guided.index, points };
}

export async function loadScene(
  request: Request,
  from: { client: Solver; framing: Framing; last?: Scene; signal: AbortSignal },
): Promise<Scene> {
  const { problem, result, view, lang, room } = request;
  const { client, framing, last, signal } = from;
  const hints = readHints(problem);
  const kind = kindOf(result, hints);
  const runs = styledRuns(result.runs, view, lang);
  const followed = followedRun(runs, view);
  const known =
    last?.result === result && last.followed?.index === followed?.index ? [last.frame, ...last.earlier] : [];
  const frameAt = (k: number) =>
    known.find((frame) => frame?.k === k) ??
    client.frame(followed?.index ?? 0, k, signal).then((frame) => inOwnSense(frame, result));

  const at = Math.min(view.k ?? Infinity, followed?.run.iterations ?? 0);
  const needsFrame = followed && (view.k !== undefined || Boolean(problem.watch?.length));
  const before = needsFrame && kind === "graph" ? range(Math.max(0, at - EARLIER_LINES), at) : [];
  const [guide, earlier, frame, target] = await Promise.all([
    room && (kind === "plane" || kind === "triangle") ? guideOf(request, runs, client, last) : undefined,
    Promise.all(before.map(frameAt)),
    needsFrame ? frameAt(at) : undefined,
    last?.result === result ? last.target : targetOf(result, client, signal),
  ]);
  const step = view.k === undefined ? undefined : frame;
  if (step && view.k !== last?.k) framing.keepInSight(place(step.x));
  const trial = step?.next && result.set.name !== "all" ? step.points.trial : undefined;
  const subject = { problem, result, hints, kind, target, trial };
  const area =
    room && hasWindow(kind) ? { ...subject, room, window: await framing.window(subject, client) } : undefined;
  const [terrain, outline] = await Promise.all([
    area && survey(area, client, last?.terrain),
    area ? outlineOf(area, client, last) : [],
  ]);
  const isSame = last?.result === result && last.terrain === terrain;
  const active = isSame
    ? last.active
    : terrain && kind === "plane"
      ? await surveyActive(terrain, result, client)
      : [];
  framing.shown = terrain?.viewport.window;
  return {
    ...request,
    hints,
    kind,
    runs,
    followed,
    k: view.k,
    frame,
    earlier,
    terrain,
    outline,
    target,
    active,
    guide,
  };
}
