// One slider run over its range: the iterations that each method needs to reach an accuracy.
import { shortfall } from "../../wasm/result.ts";
import type { Problem, Result, Slider } from "../../wasm/types.ts";
import type { Line } from "../charts/lines.ts";
import type { Lang } from "../i18n/index.ts";
import { sliderStep } from "../ui/problem.ts";
import { styledRuns } from "../ui/runs.ts";
import type { View } from "../ui/view.ts";

const STOPS = 11;
export const ACCURACIES = Array.from({ length: 13 }, (_, power) => Number(`1e-${power}`));

/** For each entry of `methods`, the first k at which it met each of the `ACCURACIES`. */
export type Needs = Map<string, (number | null)[]>;

/** Positions that the slider can take, evenly spread from one end to the other. */
export function stopsOf(slider: Slider): number[] {
  const { min, max } = slider;
  const step = sliderStep(slider);
  const steps = Math.floor((max - min) / step + 1e-9);
  const stops = Array.from({ length: STOPS }, (_, i) => min + step * Math.round((i * steps) / (STOPS - 1)));
  return [...new Set(stops.map((stop) => Math.min(max, Number(stop.toPrecision(12)))))];
}

/** An accuracy finer than f* is known to is never counted as reached. A violation must be as small as the error. */
export function needsIn(result: Result): Needs {
  const { runs, optimum, floor } = result;
  return new Map(
    runs.map(({ given, method, trace }) => [
      JSON.stringify([method, given]),
      ACCURACIES.map((epsilon) => {
        if (!optimum || epsilon < floor) return null;
        const { k, f, best, violation } = trace;
        const isReached = (_: number, row: number) =>
          violation
            ? Math.max(violation[row], Math.abs(shortfall(result, f[row]))) <= epsilon
            : shortfall(result, best[row]) <= epsilon;
        return k[k.findIndex(isReached)] ?? null;
      }),
    ]),
  );
}

export function sweepLines(
  { runs }: Result,
  points: { value: number; needs: Needs }[],
  epsilon: number,
  view: View,
  lang: Lang,
): Line[] {
  const x = points.map(({ value }) => value);
  return styledRuns(runs, view, lang)
    .filter(({ hidden }) => !hidden)
    .map(({ run, ...style }) => {
      const key = JSON.stringify([run.method, run.given]);
      const y = points.map(({ needs }) => needs.get(key)?.[ACCURACIES.indexOf(epsilon)] ?? null);
      return { ...style, role: "run", k: x, x, y };
    });
}

/** Whether two problems differ in nothing but where this slider stands. */
export function isSameSweep(a: Problem, b: Problem, name: string): boolean {
  const agree = (left: object = {}, right: object = {}, except: string) =>
    Object.keys({ ...left, ...right }).every(
      (key) => key === except || Reflect.get(left, key) === Reflect.get(right, key),
    );
  const [first, second] = [a.let?.[name], b.let?.[name]] as (Slider | undefined)[];
  return agree(a, b, "let") && agree(a.let, b.let, name) && agree(first, second, "value");
}
