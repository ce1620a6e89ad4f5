// The package's public API.

import { convertTables, encodeProblem } from "./encode.ts";
import { hasCode } from "./errors.ts";
import { inThread, inWorker } from "./host/host.ts";
import { mendJson } from "./json/parse.ts";
import { solveOn } from "./study.ts";
import { inlineTables } from "./table/index.ts";
import type { Catalogue, Problem, Progress, Result } from "./types.ts";

export { traceCsv } from "./csv.ts";
export { MinorantError } from "./errors.ts";
export { type NearestPointOptions, type NearestPointRun, nearestPoint } from "./nearest.ts";
export type * from "./types.ts";

export interface SolveOptions {
  /**
   * Stops the solve, which then resolves with its unfinished runs marked `cancelled`. If there are no runs
   * to report yet, it rejects with the code `solve-cancelled`.
   */
  signal?: AbortSignal;
  /** Called about fifty times a second. */
  onProgress?: (progress: Progress) => void;
  /** Whether to time each oracle for `run.costs`, which takes a few milliseconds. Default true. */
  costs?: boolean;
  /** Gives the content of a table named as `{ file }`. Without it such a table is refused, and no file is read. */
  readFile?: (name: string) => Uint8Array | string | Promise<Uint8Array | string>;
}

/** Solves a problem, given as an object or as JSON text. Rejects with a `MinorantError`. */
export async function solve(problem: Problem | string, options: SolveOptions = {}): Promise<Result> {
  const { signal, onProgress, costs, readFile } = options;
  const solveJson = async (json: string) => {
    const text = readFile ? await convertTables(json, (parsed) => inlineTables(parsed, readFile)) : json;
    // Analysis can be stopped only by ending its thread, so a solve that may be cancelled gets a worker.
    return solveOn(signal ? inWorker : inThread, text, { signal, onProgress, costs });
  };
  const given = encodeProblem(problem);
  try {
    return await solveJson(given);
  } catch (error) {
    // The core tries first, so that valid JSON, which may be large, is parsed only once.
    if (!hasCode(error, "json-syntax")) throw error;
    return solveJson(mendJson(given));
  }
}

/** A formula or a set as TeX. It need only parse: its names need not be defined. */
export function typeset(formula: string): Promise<string> {
  return inThread.call("typeset", [String(formula)]);
}

/** The methods, sets and functions on offer. */
export function catalogue(): Promise<Catalogue> {
  return inThread.call("catalogue", []);
}
