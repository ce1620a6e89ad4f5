// The methods' words and step pictures, by their names in the core, which may be newer than the page.
import type { MethodChoice, Sense } from "../../wasm/types.ts";
import { minus } from "../charts/vectors.ts";
import { type Lang, textIn } from "../i18n/index.ts";
import { fill } from "../i18n/wording.ts";
import * as registry from "./registry.ts";
import { method, stepArrow } from "./shared/construction.ts";
import { arrival, factor, position } from "./shared/tex.ts";

const METHODS = Object.values(registry);

/** All that is known of any method: where it went. */
const plain = method("", {
  words: { caption: ["The arrow leads to the next iterate.", "Стрелка ведёт к следующему приближению."] },
  caption: ({ t }) => t("caption"),
  rule: () => ["x_{k+1} = x_k + d_k"],
  numbers: (step) => [arrival(step, `${position(step, step.x)} + ${factor(step, minus(step.next, step.x))}`)],
  shapes: (step) => [stepArrow(step, "d")],
});

export const methodOf = (name: string) => METHODS.find(({ id }) => id === name) ?? plain;

export const methodName = (name: string, lang: Lang) => methodOf(name).words(lang).or("name", name);

/** A theorem's id is its own among all methods. */
export const theoremWord = (part: string, id: string, usual: string, lang: Lang, sense?: Sense) =>
  METHODS.reduce((word, { words }) => words(lang, sense).or(`${part}.${id}`, word), usual);

export const theoremName = (id: string, lang: Lang, sense?: Sense) =>
  theoremWord("theorem", id, id, lang, sense);

/** The author's label, or the method with the options given. It may hold `$…$`. */
export function choiceLabel(choice: MethodChoice, lang: Lang): string {
  const known = methodOf(choice.method).words;
  const options = Object.keys(known.entries).flatMap((key) => {
    const name = key.match(/^option\.(.*)/)?.[1];
    if (name === undefined || choice[name] === undefined) return [];
    const [t, value] = [known(lang), String(choice[name])];
    return t.or(`choice.${value}`, fill(t.or(`label.${name}`, "{value}"), { value }, lang));
  });
  return textIn(choice.label, lang) || [methodName(choice.method, lang), ...options].join(", ");
}
