import type { Text } from "../../wasm/types.ts";

export const LANGUAGES = ["en", "ru"] as const;
export type Lang = (typeof LANGUAGES)[number];

/** The first of these language tags that Minorant speaks, or English. */
export function chooseLanguage(tags: readonly (string | null | undefined)[]): Lang {
  const primaries = tags.map((tag) => tag?.toLowerCase().split(/[-_]/)[0]);
  return primaries.find((primary): primary is Lang => LANGUAGES.some((lang) => lang === primary)) ?? "en";
}

/** An author's text in this language, or in the other if that is all there is. */
export function textIn(text: Text | undefined, lang: Lang): string {
  const chosen = typeof text === "object" ? (text?.[lang] ?? text?.en ?? text?.ru) : text;
  return typeof chosen === "string" ? chosen : "";
}
