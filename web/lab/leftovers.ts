// What a problem's earlier self must not impose on what is typed over it.
import { range } from "d3-array";
import type { Problem, Text } from "../../wasm/types.ts";
import { examples } from "../gallery/index.ts";
import { LANGUAGES, textIn } from "../i18n/index.ts";
import { isRecord, objectiveText, withFields } from "../ui/problem.ts";

export type Leftovers = Pick<Problem, "start" | "dimension" | "variables" | "methods" | "over">;

/** A problem, and what no longer fits it. That comes back as soon as it does. */
export interface Fitted {
  problem: Problem;
  setAside: Leftovers;
}

/** What may be left out to make a problem work, least first. */
const KEYS = ["start", "dimension", "variables", "methods"] as const;
const ATTEMPTS = range(1, 2 ** KEYS.length).map((choice) => KEYS.filter((_, i) => choice & (2 ** i)));

/** Whether an edit of this field can leave others behind. */
export const reshapes = (field: string) => /^(minimize|over|dimension|variables|let$)/.test(field);

/** A complaint about a leftover hides the mistake that matters. */
export const mayBeLeftover = (field: string) => KEYS.some((key) => field.startsWith(key));

export function settingAside({ problem, setAside }: Fitted, keys: (keyof Leftovers)[]): Fitted {
  return {
    problem: withFields(problem, Object.fromEntries(keys.map((key) => [key, undefined]))),
    setAside: { ...setAside, ...Object.fromEntries(keys.map((key) => [key, problem[key]])) },
  };
}

/** The problem with its leftovers back in it. Whether `over` comes back is for the formula box to say. */
export function withLeftovers(fitted: Fitted): Fitted {
  const { over, ...others } = fitted.setAside;
  if (Object.keys(others).length === 0) return fitted;
  return { problem: { ...fitted.problem, ...others }, setAside: over === undefined ? {} : { over } };
}

/** The problem without each choice of leftovers, never the field just edited. */
export function withoutLeftovers(whole: Fitted, edited: string): Fitted[] {
  const isSpare = (key: keyof Leftovers) => !edited.startsWith(key) && whole.problem[key] !== undefined;
  return ATTEMPTS.filter((keys) => keys.every(isSpare)).map((keys) => settingAside(whole, keys));
}

/** What an example says about its own objective and set. */
const COMMENTARY = ["title", "description", "assume", "curves", "watch", "view"] as const;

const isSame = (a: unknown, b: unknown) => JSON.stringify(a) === JSON.stringify(b);

const sharesText = (a: Text | undefined, b: Text | undefined) =>
  LANGUAGES.some((lang) => textIn(a, lang) !== "" && textIn(a, lang) === textIn(b, lang));

/** A title alone proves nothing, as anyone may give it to a problem of their own. */
function comesFrom(problem: Problem, example: Problem): boolean {
  if (sharesText(problem.description, example.description)) return true;
  if (objectiveText(problem) !== objectiveText(example)) return false;
  return sharesText(problem.title, example.title) || isSame(problem.over, example.over);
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
