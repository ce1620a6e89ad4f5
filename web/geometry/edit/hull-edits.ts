// Edits of a sum of hulls, written back into the problem with the weights that runs go on from.

import type { HullTerm, Span } from "../../../wasm/mentions.ts";
import type { MethodChoice, Problem, Result } from "../../../wasm/types.ts";
import { givenHulls, hullSources } from "../../charts/space.ts";

type Weights = number[][];

/** A solved problem, and for each of its runs the weights to go on from, if it offers any. */
export interface HullState {
  problem: Problem;
  result: Result;
  weights: (Weights | undefined)[];
}

export interface PointIndex {
  hull: number;
  point: number;
}

const literal = (rows: number[][]) => `[${rows.map((row) => `[${row.join(", ")}]`).join(", ")}]`;
const spliced = (text: string, { from, to }: Span, piece: string) =>
  text.slice(0, from) + piece + text.slice(to);

function withRows(problem: Problem, term: HullTerm, rows: number[][]): Problem {
  if (term.name === undefined)
    return { ...problem, over: spliced(String(problem.over), term.argument, literal(rows)) };
  const value = typeof problem.let?.[term.name] === "string" ? literal(rows) : rows;
  return { ...problem, let: { ...problem.let, [term.name]: value } };
}

/** `change` fits the weights to the edited hulls. */
function continuing(
  edited: Problem,
  { result, weights }: HullState,
  change = (old: Weights) => old,
): Problem {
  if (!weights.some(Boolean)) return edited;
  const listed = edited.methods ?? result.runs.map((run) => run.method);
  const methods = listed.map((entry, i) => {
    const choice: MethodChoice = typeof entry === "string" ? { method: entry } : entry;
    const old = weights[i];
    return old ? { ...choice, weights: change(old) } : entry;
  });
  return { ...edited, methods };
}

/** One named matrix may stand in several terms, and an edit changes them all. */
const sharesRows = (a: HullTerm, b: HullTerm) => a === b || (a.name !== undefined && a.name === b.name);

function editRows(
  state: HullState,
  hull: number,
  rows: (old: number[][], firstRow: number) => number[][],
  reweigh = (old: number[]) => old,
): Problem {
  const sources = hullSources(state.result);
  const written = givenHulls(state.result).flatMap((points, i) =>
    sources[i] === sources[hull] ? points : [],
  );
  const firstRow = state.result.set.hulls?.[hull].firstRow ?? 0;
  const edited = withRows(state.problem, sources[hull], rows(written, firstRow));
  return continuing(edited, state, (old) =>
    old.map((each, i) => (sharesRows(sources[i], sources[hull]) ? reweigh(each) : each)),
  );
}

export function movePoint(state: HullState, { hull, point }: PointIndex, to: number[]): Problem {
  return editRows(state, hull, (rows, firstRow) => rows.with(firstRow + point, to));
}

export function addPoint(state: HullState, hull: number, at: number[]): Problem {
  return editRows(
    state,
    hull,
    (rows) => [...rows, at],
    (weights) => [...weights, 0],
  );
}

/** The other points share its weight in proportion; if it had all, the first takes over. */
export function removePoint(state: HullState, { hull, point }: PointIndex): Problem {
  const reweigh = (weights: number[]) => {
    const rest = weights.toSpliced(point, 1);
    return rest.some((weight) => weight > 0) ? rest : rest.with(0, 1);
  };
  return editRows(state, hull, (rows) => rows.toSpliced(point, 1), reweigh);
}

export function addHull(state: HullState, rows: number[][]): Problem {
  const { problem } = state;
  const isFree = (name: string) => !Object.hasOwn(problem.let ?? {}, name);
  let name = ["P", "Q", "S", "T", "U", "V", "W"].find(isFree);
  for (let i = 1; name === undefined; i++) name = [`P${i}`].find(isFree);
  const edited = {
    ...problem,
    let: { ...problem.let, [name]: rows },
    over: `${problem.over} + hull(${name})`,
  };
  return continuing(edited, state, (old) => [...old, rows.map((_, i) => Number(i === 0))]);
}

/** Its named value stays, since other formulas may use it. */
export function removeHull(state: HullState, hull: number): Problem {
  const [text, sources] = [String(state.problem.over), hullSources(state.result)];
  const [before, { to }, after] = [sources[hull - 1], sources[hull], sources[hull + 1]];
  // A term that becomes the first keeps its sign only if that is a minus.
  const end = !before && state.result.set.hulls?.[1].sign === 1 ? after.from : to;
  const over = spliced(text, { from: before?.to ?? 0, to: end }, "").trimStart();
  return continuing({ ...state.problem, over }, state, (old) => old.toSpliced(hull, 1));
}

/** Whether a point can be added to this hull or taken from it. */
export function isResizable({ set }: Result, term: HullTerm): boolean {
  return term.isLiteral && !set.terms?.some((other) => other.isGroup && sharesRows(other, term));
}

export const isContinuing = ({ methods }: Problem) =>
  Array.isArray(methods) && methods.some((entry) => typeof entry === "object" && entry?.weights);

export function afresh(problem: Problem): Problem {
  const methods = problem.methods?.map((entry) => {
    if (typeof entry === "string") return entry;
    const { weights: _, ...choice } = entry;
    return Object.keys(choice).length > 1 ? choice : choice.method;
  });
  return { ...problem, methods };
}
