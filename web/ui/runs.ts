// How a run looks and what it is called, the same in every view. Dashes are kept for bounds.
import type { MethodChoice, Run } from "../../wasm/types.ts";
import { type Lang, textIn } from "../i18n/index.ts";
import type { View } from "./view.ts";
import { words } from "./words.ts";

const COLOR_COUNT = 8;
/** The symbols' number is prime to that of the colours, so 56 runs all differ. */
const SYMBOLS = ["circle", "square", "triangle", "diamond", "cross", "star", "wye"] as const;

export interface RunStyle {
  color: string;
  symbol: (typeof SYMBOLS)[number];
}

/** The colour and the marker of `result.runs[index]`. */
export function runStyle(index: number): RunStyle {
  return {
    color: `var(--m-run-${(index % COLOR_COUNT) + 1})`,
    symbol: SYMBOLS[index % SYMBOLS.length] ?? "circle",
  };
}

export function methodName(method: string, lang: Lang): string {
  return words(lang).or(`method.${method}`, method);
}

/** A variant, scheme, geometry or named step rule in words; a formula stays as it is. */
export function optionName(option: string, lang: Lang): string {
  return words(lang).or(`option.${option}`, option);
}

/** The author's label, or the method with the options given. It may hold `$…$`. */
export function choiceLabel(choice: MethodChoice, lang: Lang): string {
  const options = [choice.variant, choice.geometry, choice.scheme]
    .filter((option) => option !== undefined)
    .map((option) => optionName(String(option), lang));
  const [t, step] = [words(lang), String(choice.step)];
  if (choice.step !== undefined) options.push(t.or(`option.${step}`, t("withStep", { step })));
  return textIn(choice.label, lang) || [methodName(choice.method, lang), ...options].join(", ");
}

export function runLabel(run: Run, lang: Lang): string {
  return choiceLabel({ ...run.given, method: run.method }, lang);
}

export interface StyledRun extends RunStyle {
  run: Run;
  index: number;
  label: string;
  hidden: boolean;
}

/** The runs that have something to draw, hidden ones included. */
export function styledRuns(runs: Run[], view: View, lang: Lang): StyledRun[] {
  return runs
    .map((run, index) => ({
      ...runStyle(index),
      run,
      index,
      label: runLabel(run, lang),
      hidden: view.hidden?.includes(index) ?? false,
    }))
    .filter(({ run }) => run.trace.k.length > 0);
}
