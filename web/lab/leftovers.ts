// What a problem's earlier self must not impose on what is typed over it.
import type { Problem, Text } from "../../wasm/types.ts";
import { examples } from "../gallery/index.ts";
import { LANGUAGES, textIn } from "../i18n/index.ts";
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

/** What an example says about its own objective and set. */
const COMMENTARY = ["title", "description", "assume", "curves", "watch", "view"] as const;

const isSame = (a: unknown, b: unknown) => JSON.stringify(a) === JSON.stringify(b);

const sharesText = (a: Text | undefined, b: Text | undefined) =>
  LANGUAGES.some((lang) => textIn(a, lang) !== "" && textIn(a, lang) === textIn(b, lang));

/** A title alone proves nothing, as anyone may give it to a problem of their own. */
function comesFrom(problem: Problem, example: Problem): boolean {
  if (sharesText(problem.description, example.description)) return true;
  if (problem.minimize !== example.minimize) return false;
  return sharesText(problem.title, example.title) || problem.over === example.over;
}

/** The entries, languages or keys of a field that are not the example's. Undefined if none is left. */
function ownPart(value: unknown, original: unknown): unknown {
  if (Array.isArray(value) && Array.isArray(original)) {
    const own = value.filter((entry) => !original.some((given) => isSame(entry, given)));
    return own.length > 0 ? own : undefined;
  }
  if (isRecord(value) && isRecord(original)) {
    const own = Object.entries(value).filter(([key, entry]) => !isSame(entry, original[key]));
    return own.length > 0 ? Object.fromEntries(own) : undefined;
  }
  const wordings = isRecord(original) ? Object.values(original) : [original];
  return wordings.includes(value) ? undefined : value;
}

/** Once its objective or set is another, what a gallery example says is no longer true. The reader's part stays. */
export function withoutExample(problem: Problem): Problem {
  const without = (rest: Problem, example: Problem) =>
    withFields(rest, Object.fromEntries(COMMENTARY.map((key) => [key, ownPart(rest[key], example[key])])));
  return examples
    .map((example) => example.problem)
    .filter((example) => comesFrom(problem, example))
    .reduce(without, problem);
}

/** A method's weights belong to the hulls that they were found for. */
export function withoutWeights(problem: Problem): Problem {
  const methods = problem.methods?.map((entry) =>
    isRecord(entry) ? withFields(entry, { weights: undefined }) : entry,
  );
  return withFields(problem, { methods });
}
