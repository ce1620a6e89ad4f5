// How a page solves. All its elements share one worker, which starts with the first call.
// Every promise here rejects with a MinorantError; those for which `isCancelled` holds are not worth showing.

import { encodeProblem } from "../../wasm/encode.ts";
import { inWorker } from "../../wasm/host/host.ts";
import type { Call, Heading, Unknown } from "../../wasm/mentions.ts";
import { type RunOptions, solveOn } from "../../wasm/study.ts";
import type { Reading, Survey } from "../../wasm/table/index.ts";
import type { Catalogue, Problem, Result, StudyOptions } from "../../wasm/types.ts";

export { isCancelled, MinorantError } from "../../wasm/errors.ts";
export { Solver, type SolverOptions } from "./solver.ts";

/** A solve on the side, as for a sweep: it disturbs no `Solver`, and keeps nothing. */
export async function solveOnce(
  problem: Problem | string,
  options: RunOptions & StudyOptions = {},
): Promise<Result> {
  return solveOn(inWorker, encodeProblem(problem), options);
}

/** A formula or a set as TeX. It need only parse. */
export function typeset(formula: string): Promise<string> {
  return inWorker.call("typeset", [formula]);
}

let lastRead: { formula: string; call: Promise<Call | null> } | undefined;

/** The name and the arguments of a formula that is one call; null for any other, or if the core has failed. */
export function readCall(formula: string): Promise<Call | null> {
  if (lastRead?.formula === formula) return lastRead.call;
  const call = inWorker.call("readCall", [formula]).catch(() => {
    lastRead = undefined;
    return null;
  });
  lastRead = { formula, call };
  return call;
}

let lastHeading: { question: string; heading: Promise<Heading | null> } | undefined;

/** What an objective's text says; null if it cannot be split into words, or if the core has failed. */
export function readHeading(text: string, defined: string[]): Promise<Heading | null> {
  const question = JSON.stringify([text, defined]);
  if (lastHeading?.question === question) return lastHeading.heading;
  const heading = inWorker.call("readHeading", [text, defined]).catch(() => {
    lastHeading = undefined;
    return null;
  });
  lastHeading = { question, heading };
  return heading;
}

/** The names that a problem leaves undefined. */
export async function unknownsOf(problem: Problem): Promise<Unknown[]> {
  return inWorker.call("unknowns", [encodeProblem(problem)]);
}

/** Reads a table's text, and says how. */
export function surveyTable(text: string, reading: Reading): Promise<Survey> {
  return inWorker.call("survey", [text, reading]);
}

/** Set once `catalogue()` has answered. */
export let knownCatalogue: Catalogue | undefined;

export async function catalogue(): Promise<Catalogue> {
  knownCatalogue ??= await inWorker.call("catalogue", []);
  return knownCatalogue;
}
