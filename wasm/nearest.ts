// A run of MDM that can be stepped, and whose points can be changed between steps.

import { failure, MinorantError, message } from "./errors.ts";
import { inThread } from "./host/host.ts";
import type { NearestAction, NearestAnswer, NearestState } from "./module.ts";

export type Point = ArrayLike<number>;

export interface NearestPointOptions {
  /** The point p whose nearest point in the sum is sought. Default: the origin. */
  target?: Point;
  scheme?: "greedy" | "cyclic";
  /** One array for each hull, rescaled to sum to 1. Default: all weight on each hull's first point. */
  weights?: readonly Point[];
}

const MOST_NUMBERS = 25_000_000;
const LARGEST_INDEX = 2 ** 31 - 1;

function list<Item>(value: ArrayLike<Item>, field: string): ArrayLike<Item> {
  const isList = Array.isArray(value) || (ArrayBuffer.isView(value) && "length" in value);
  if (isList && value.length > 0) return value;
  throw failure(message("nearest-not-a-list", "This must be an array that is not empty."), field);
}

function numbers(value: Point, count: number, field: string): Float64Array {
  if (list(value, field).length !== count) {
    const details = { count, given: value.length };
    throw failure(
      message("nearest-wrong-length", "This must have {count} numbers, not {given}.", details),
      field,
    );
  }
  for (let i = 0; i < count; i++) {
    if (Number.isFinite(value[i])) continue;
    throw failure(message("nearest-not-a-number", "This must be a finite number."), `${field}.${i}`);
  }
  return Float64Array.from(value);
}

function whole(value: number, field: string): number {
  if (Number.isInteger(value) && value >= 0 && value <= LARGEST_INDEX) return value;
  const details = { limit: LARGEST_INDEX };
  throw failure(
    message("nearest-not-whole", "This must be a whole number from 0 to {limit}.", details),
    field,
  );
}

function room(count: number, field: string): Float64Array {
  if (count <= MOST_NUMBERS) return new Float64Array(count);
  const details = { limit: MOST_NUMBERS };
  throw failure(
    message("mdm-too-many-numbers", "The hulls would hold more than the limit of {limit} numbers.", details),
    field,
  );
}

function writeRows(rows: readonly Point[], dimension: number, field: string, into: Float64Array, at: number) {
  for (const [i, row] of rows.entries())
    into.set(numbers(row, dimension, `${field}.${i}`), at + i * dimension);
}

function firstState(hulls: readonly (readonly Point[])[], options: NearestPointOptions): NearestState {
  const sizes = Float64Array.from(list(hulls, "hulls"), (hull, k) => list(hull, `hulls.${k}`).length);
  const dimension = list(hulls[0]?.[0] ?? [], "hulls.0.0").length;
  const points = room(dimension * sizes.reduce((sum, size) => sum + size), "hulls");
  const weights = new Float64Array(points.length / dimension);
  if (options.weights !== undefined && list(options.weights, "weights").length !== hulls.length) {
    const details = { hulls: hulls.length, lists: options.weights.length };
    throw failure(
      message(
        "mdm-weights-count",
        "There must be a list of weights for each of the {hulls} hulls, not {lists}.",
        details,
      ),
      "weights",
    );
  }
  let first = 0;
  for (const [k, hull] of hulls.entries()) {
    writeRows(hull, dimension, `hulls.${k}`, points, first * dimension);
    if (options.weights) weights.set(numbers(options.weights[k] ?? [], hull.length, `weights.${k}`), first);
    first += hull.length;
  }
  return {
    sizes,
    points,
    weights,
    target: numbers(options.target ?? new Float64Array(dimension), dimension, "target"),
  };
}

async function act(state: NearestState, scheme: string, action: NearestAction): Promise<NearestAnswer> {
  const answer = await inThread.call("nearest", [state, scheme, action]);
  if ("error" in answer) throw new MinorantError(answer.error);
  return answer;
}

/**
 * Hulls and their points are numbered from 0, in the order in which they were added. Calls take effect in
 * the order in which they are made. One that rejects, with a `MinorantError`, changes nothing.
 */
export class NearestPointRun {
  readonly #scheme: string;
  #state: NearestAnswer;
  #iterations = 0;
  #queue: Promise<unknown> = Promise.resolve();

  /** Use `nearestPoint`. */
  constructor(state: NearestAnswer, scheme: string) {
    this.#state = state;
    this.#scheme = scheme;
  }

  /** The current point of the sum. */
  get x(): number[] {
    return Array.from(this.#state.x);
  }

  /** ΣΔ, which is at least ‖x − x*‖². */
  get residual(): number {
    return this.#state.residual;
  }

  /** The residual is down to the rounding of the data. */
  get converged(): boolean {
    return this.#state.converged;
  }

  get iterations(): number {
    return this.#iterations;
  }

  get weights(): number[][] {
    return this.#byHull((point) => this.#state.weights[point] ?? 0);
  }

  get hulls(): number[][][] {
    const { points, x } = this.#state;
    return this.#byHull((point) => Array.from(points.subarray(point * x.length, (point + 1) * x.length)));
  }

  /** Takes this many steps, or fewer if the run converges. */
  async step(count = 1): Promise<void> {
    return this.#act({ name: "step", count: whole(count, "count") });
  }

  /** The new point has no weight, so x stays where it is. */
  async addPoint(hull: number, point: Point): Promise<void> {
    return this.#act({ name: "addPoint", hull: whole(hull, "hull"), numbers: this.#point(point) });
  }

  /** The point keeps its weight. */
  async movePoint(hull: number, index: number, point: Point): Promise<void> {
    const place = { hull: whole(hull, "hull"), index: whole(index, "index") };
    return this.#act({ name: "movePoint", ...place, numbers: this.#point(point) });
  }

  /** Its weight is shared among the hull's other points in proportion to theirs, or goes to the first. */
  async removePoint(hull: number, index: number): Promise<void> {
    return this.#act({ name: "removePoint", hull: whole(hull, "hull"), index: whole(index, "index") });
  }

  /** The new hull starts at its first point. */
  async addHull(points: readonly Point[]): Promise<void> {
    const dimension = this.#state.x.length;
    const rows = room(list(points, "points").length * dimension, "points");
    writeRows(points, dimension, "points", rows, 0);
    return this.#act({ name: "addHull", numbers: rows });
  }

  /** The sum of no hulls is the origin. */
  async removeHull(hull: number): Promise<void> {
    return this.#act({ name: "removeHull", hull: whole(hull, "hull") });
  }

  async setTarget(point: Point): Promise<void> {
    return this.#act({ name: "setTarget", numbers: this.#point(point) });
  }

  #point(point: Point): Float64Array {
    return numbers(point, this.#state.x.length, "point");
  }

  #byHull<Item>(item: (point: number) => Item): Item[][] {
    let point = 0;
    return Array.from(this.#state.sizes, (length) => Array.from({ length }, () => item(point++)));
  }

  #act(action: NearestAction): Promise<void> {
    const turn = this.#queue.then(async () => {
      this.#state = await act(this.#state, this.#scheme, action);
      this.#iterations += this.#state.steps;
    });
    this.#queue = turn.catch(() => {});
    return turn;
  }
}

/** Starts MDM on the Minkowski sum of the hulls of these lists of points. Nothing has to be freed. */
export async function nearestPoint(
  hulls: readonly (readonly Point[])[],
  options: NearestPointOptions = {},
): Promise<NearestPointRun> {
  const scheme = String(options?.scheme ?? "greedy");
  const state = await act(firstState(hulls, options ?? {}), scheme, { name: "step", count: 0 });
  return new NearestPointRun(state, scheme);
}
