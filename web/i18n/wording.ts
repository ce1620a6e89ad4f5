// A wording holds `{name}` for a detail, and `{name|one|other}` (in Russian `{name|one|few|many}`)
// for the form of a word that agrees with a number.
import type { Message } from "../../wasm/types.ts";
import type { Lang } from "./language.ts";
import translations from "./messages.json";
import { formatCount, formatNumber } from "./numbers.ts";

export type Details = Record<string, string | number>;

export const PLACEHOLDER = /\{(\w+)((?:\|[^{}|]*)*)\}/g;
export const PLURAL_FORMS: Record<Lang, Intl.LDMLPluralRule[]> = {
  en: ["one", "other"],
  ru: ["one", "few", "many"],
};

const PLURAL_RULES = { en: new Intl.PluralRules("en"), ru: new Intl.PluralRules("ru") };

function agreeing(forms: string[], count: number, lang: Lang): string {
  const index = PLURAL_FORMS[lang].indexOf(PLURAL_RULES[lang].select(count));
  // Russian fractions take the same form as 2 to 4.
  return forms[index < 0 ? 1 : index] ?? "";
}

/** Four digits, or as many as it takes to tell the numbers of one sentence from each other and from whole ones. */
function digitsFor(details: Details): number {
  const numbers = Object.values(details).filter((value) => typeof value === "number");
  const distinct = (digits: number) => new Set(numbers.map((value) => value.toPrecision(digits))).size;
  const looksWhole = (digits: number) =>
    numbers.some(
      (value) =>
        Number.isInteger(Number(value.toPrecision(digits))) &&
        !Number.isInteger(Number(value.toPrecision(7))) &&
        Math.abs(value) < 100,
    );
  return [4, 6, 8].find((digits) => distinct(digits) === distinct(10) && !looksWhole(digits)) ?? 10;
}

/** Braces that name no detail, such as those of TeX, stay as they are. */
export function fill(wording: string, details: Details, lang: Lang): string {
  return wording.replace(PLACEHOLDER, (whole, name: string, forms: string) => {
    const value = Object.hasOwn(details, name) ? details[name] : undefined;
    if (value === undefined) return whole;
    if (forms) return agreeing(forms.slice(1).split("|"), Number(value), lang);
    if (typeof value === "string") return value;
    return Number.isInteger(value) ? formatCount(value, lang) : formatNumber(value, digitsFor(details));
  });
}

/** `npm run messages` keeps the file in step with the sources. */
const known: Record<string, Record<Lang, string>> = translations;

/** A message of the core or the API, in the reader's language. It is plain text. */
export function say({ code, message, details }: Message, lang: Lang): string {
  // English is filled in again only to write its fractions as the page does.
  const isAsSent =
    lang === "en" &&
    Object.values(details).every((value) => typeof value === "string" || Number.isInteger(value));
  const wording = !isAsSent && Object.hasOwn(known, code) && known[code][lang];
  return wording ? fill(wording, details, lang) : message;
}
