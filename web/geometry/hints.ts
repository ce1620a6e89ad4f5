// Which picture suits a problem, and what its `view` asks of the pictures.
// A hint that is not well formed is ignored.
import type { Problem, Result, Window } from "../../wasm/types.ts";
import { isTriangle } from "../charts/space.ts";

export interface Hints {
  window?: Partial<Window>;
  /** A matrix variable is an image, from 0 (paper) to 1 (ink). */
  grey: boolean;
  /** Indices into `watch` of two-column matrices, each row a point. A picture is to scale, and replaces the bars. */
  chart?: { dots: number[]; lines: number[]; isPicture: boolean };
  /** The variable has an entry for each edge. Nodes count from 1. */
  network?: { edges: number[][]; nodes: number[][] };
}

const fields = (value: unknown): Record<string, unknown> => Object(value);

const isPair = (value: unknown): value is [number, number] =>
  Array.isArray(value) && value.length >= 2 && value.every(Number.isFinite);

const isMatrix = (value: unknown): value is number[][] =>
  Array.isArray(value) && value.length > 0 && value.every(isPair);

function range(value: unknown): [number, number] | undefined {
  return isPair(value) && value[0] < value[1] && value[1] - value[0] < 1e100
    ? [value[0], value[1]]
    : undefined;
}

function chart(value: unknown, problem: Problem): Hints["chart"] {
  const watched = (list: unknown) =>
    Array.isArray(list) ? list.filter((i) => Number.isInteger(i) && problem.watch?.[i]) : [];
  const [dots, lines] = [watched(fields(value).dots), watched(fields(value).lines)];
  return dots.length + lines.length > 0
    ? { dots, lines, isPicture: fields(value).picture === true }
    : undefined;
}

function network(value: unknown, problem: Problem): Hints["network"] {
  const { edges: name, nodes } = fields(value);
  const edges = typeof name === "string" ? problem.let?.[name] : undefined;
  if (!isMatrix(edges) || !isMatrix(nodes)) return undefined;
  return edges.every(([from, to]) => nodes[from - 1] && nodes[to - 1]) ? { edges, nodes } : undefined;
}

export function readHints(problem: Problem): Hints {
  const view = fields(problem.view);
  const [x, y] = [range(fields(view.window).x), range(fields(view.window).y)];
  return {
    window: x && { x, y },
    grey: view.image === "grey",
    chart: chart(view.chart, problem),
    network: network(view.network, problem),
  };
}

export type Kind = "graph" | "plane" | "triangle" | "coordinates" | "matrix" | "network";

export function kindOf(result: Result, hints: Hints): Kind {
  if (result.shape[1] > 1) return "matrix";
  if (hints.network?.edges.length === result.dimension) return "network";
  if (result.dimension === 1) return "graph";
  if (result.dimension === 2) return "plane";
  return isTriangle(result) ? "triangle" : "coordinates";
}

/** Whether the picture shows whole paths on axes, and so has a window. */
export const hasWindow = (kind: Kind) => kind === "graph" || kind === "plane" || kind === "triangle";
