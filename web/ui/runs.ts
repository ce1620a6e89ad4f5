// How a run looks and what it is called, the same in every view. Dashes are kept for bounds.
import type { Run } from "../../wasm/types.ts";
import type { LegendItem } from "../charts/legend.ts";
import { MUTED } from "../charts/palette.ts";
import type { Lang } from "../i18n/index.ts";
import { choiceLabel } from "../methods/index.ts";
import type { View } from "./view.ts";
import { words } from "./words.ts";

const COLOR_COUNT = 8;
/** The symbols' number is prime to that of the colours, so 56 runs all differ. */
const SYMBOLS = ["circle", "square", "triangle", "diamond", "cross", "star", "wye"] as const;

/** The colour and the marker of `result.runs[index]`. */
export function runStyle(index: number) {
  return {
    color: `var(--m-run-${(index % COLOR_COUNT) + 1})`,
    symbol: SYMBOLS[index % SYMBOLS.length],
  };
}

export const runLabel = (run: Run, lang: Lang) => choiceLabel(run.given, lang);

/** The key to hollow markers, if any of these traces or lines has one. */
export function infeasibleLegend(
  traces: { violation?: readonly number[] | undefined }[],
  lang: Lang,
): LegendItem[] {
  const isNeeded = traces.some(({ violation }) => violation?.some(Boolean));
  return isNeeded ? [{ label: words(lang)("infeasibleIterate"), color: MUTED, shape: "ring" }] : [];
}

export interface StyledRun extends ReturnType<typeof runStyle> {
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
