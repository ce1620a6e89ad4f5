// What a problem's earlier self must not impose on what is typed over it.
import type { Problem } from "../../wasm/types.ts";
import { examples } from "../gallery/index.ts";
import { textIn } from "../i18n/index.ts";
import { isRecord, withFields } from "../ui/problem.ts";

export type Leftovers = Pick<Problem, "start" | "dimension" | "methods">;
type Key = keyof Leftovers;

/** What to leave out, least first. */
const ATTEMPTS: Key[][] = [
  ["start"],
  ["dimension"],
  ["start", "dimension"],
  ["methods"],
  ["start", "methods"],
  ["dimension", "methods"],
  ["start", "dimension", "methods"],
];

/** Whether an edit of this field can leave others behind. */
export const reshapes = (field: string | undefined) =>
  ["minimize", "over", "dimension"].includes(field ?? "");

/** The problem without each choice of leftovers, never the field just edited. */
export function withoutLeftovers(
  problem: Problem,
  edited: string,
): { problem: Problem; setAside: Leftovers }[] {
  return ATTEMPTS.filter((keys) => keys.every((key) => key !== edited && problem[key] !== undefined)).map(
    (keys) => ({
      problem: withFields(problem, Object.fromEntries(keys.map((key) => [key, undefined]))),
      setAside: Object.fromEntries(keys.map((key) => [key, problem[key]])),
    }),
  );
}

/** Whether it is a gallery example still, with at most its values and methods changed. */
export function isExample({ title }: Problem): boolean {
  return examples.some(({ problem }) => textIn(problem.title, "en") === textIn(title, "en"));
}

/** Once its objective or set is another, what a gallery example says and assumes is no longer true. */
export function withoutExample(problem: Problem): Problem {
  if (!isExample(problem)) return problem;
  const { title, description, assume, curves, watch, view, ...rest } = problem;
  return rest;
}

/** A method's weights belong to the hulls that they were found for. */
export function withoutWeights(problem: Problem): Problem {
  const methods = problem.methods?.map((entry) =>
    isRecord(entry) ? withFields(entry, { weights: undefined }) : entry,
  );
  return withFields(problem, { methods });
}
