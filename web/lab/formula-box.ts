// The formula box takes an objective or a whole statement. Only the core can tell which, so it is filed after the edit.
import type { Problem } from "../../wasm/types.ts";
import { readHeading } from "../solver/index.ts";
import { namedValues, objectiveKey, objectiveText, withObjective } from "../ui/problem.ts";
import { type Fitted, settingAside } from "./leftovers.ts";

/** The field that the box's edits and mistakes go by, whichever key holds its text. */
export const BOX = "minimize";

export const formField = (field: string) => (field === "maximize" || field === "statement" ? BOX : field);

export const headingOf = (problem: Problem) =>
  readHeading(
    objectiveText(problem),
    namedValues(problem).map(([name]) => name),
  );

/** Undefined while the text does not parse. */
async function hasOwnConstraints(problem: Problem): Promise<boolean | undefined> {
  const tex = (await headingOf(problem))?.tex;
  return tex ? tex.constraints.length > 0 : undefined;
}

/** A text that says whether to minimise or to maximise is a `statement`. */
async function underItsKey(problem: Problem): Promise<Problem> {
  const [heading, key] = [await headingOf(problem), objectiveKey(problem)];
  if (!heading || Boolean(heading.sense) === (key === "statement")) return problem;
  return withObjective(problem, heading.sense ? "statement" : "minimize", objectiveText(problem));
}

/**
 * An edited problem with the box's text under its key. Constraints typed into the box replace `over` for as long as
 * they are there, unless `over` already stood beside such constraints in the problem last `solved`.
 */
export async function asTyped(edited: Fitted, solved?: Problem): Promise<Fitted> {
  const problem = await underItsKey(edited.problem);
  const isConstrained = await hasOwnConstraints(problem);
  const { over, ...others } = edited.setAside;
  if (over !== undefined && isConstrained === false)
    return { problem: { ...problem, over }, setAside: others };
  const filed = { ...edited, problem };
  if (!isConstrained || problem.over === undefined) return filed;
  const stoodBeside = solved?.over === problem.over && (await hasOwnConstraints(solved));
  return stoodBeside ? filed : settingAside(filed, ["over"]);
}
