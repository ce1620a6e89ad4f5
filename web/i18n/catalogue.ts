// Each area of the page keeps what it says in its own words.ts:
//
//   export const words = catalogue({
//     steps: ["{n} {n|step|steps}", "{n} {n|шаг|шага|шагов}"],
//   });
//   words("ru")("steps", { n: 3 });
//
// An entry `key.max` stands for `key` in `words(lang, "maximize")`.
import type { Sense } from "../../wasm/types.ts";
import type { Lang } from "./language.ts";
import { type Details, fill } from "./wording.ts";

export type Entries = Record<string, readonly [english: string, russian: string]>;

type WithoutMath<S> = S extends `${infer Before}$${string}$${infer After}`
  ? `${Before}${WithoutMath<After>}`
  : S;
type Names<S> = S extends `${string}{${infer Inside}}${infer Rest}`
  ? (Inside extends `${infer Name}|${string}` ? Name : Inside) | Names<Rest>
  : never;
type DetailsFor<Needed extends string> = [Needed] extends [never]
  ? [details?: Details]
  : [details: Record<Needed, string | number>];

export interface Translate<E extends Entries> {
  <Key extends keyof E>(key: Key, ...details: DetailsFor<Names<WithoutMath<E[Key][0]>>>): string;
  /** For a key made from a name in the core's registries, which may be newer than the page. */
  or(key: string, fallback: string): string;
}

export function catalogue<const E extends Entries>(entries: E) {
  const speak = (lang: Lang, sense?: Sense): Translate<E> => {
    const entry = (key: string) =>
      Object.hasOwn(entries, key) ? entries[key]?.[lang === "ru" ? 1 : 0] : undefined;
    const find = (key: string) => (sense === "maximize" && entry(`${key}.max`)) || entry(key);
    const t = (key: keyof E, details: Details = {}) => fill(find(String(key)) ?? "", details, lang);
    return Object.assign(t, { or: (key: string, fallback: string) => find(key) ?? fallback });
  };
  return Object.assign(speak, { entries });
}
