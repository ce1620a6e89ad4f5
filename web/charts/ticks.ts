// Where an axis has its ticks, and how they are written.
import { ticks } from "d3-array";
import { formatNumber, powerOfTen } from "../i18n/index.ts";
import type { Axis } from "./drawing.ts";
import { largest, type Vector } from "./vectors.ts";
import { span } from "./viewport.ts";

/** Round values for a logarithmic axis: powers of ten, with more between them if those are few. */
export function logTicks([low, high]: Vector, most: number): number[] {
  const [first, last] = [Math.floor(Math.log10(low)), Math.ceil(Math.log10(high))];
  const stride = Math.max(1, Math.ceil((Math.log10(high) - Math.log10(low)) / most));
  const powers = Array.from({ length: last - first + 1 }, (_, i) => first + i);
  const within = (multiples: number[]) =>
    powers
      .filter((power) => power % stride === 0)
      .flatMap((power) => multiples.map((multiple) => Number(`${multiple}e${power}`)))
      .filter((tick) => tick >= low && tick <= high);
  const choices = [[1], [1, 2, 5], [1, 1.5, 2, 3, 4, 5, 6, 8]].map(within);
  return choices.find((values) => stride > 1 || values.length >= 3) ?? choices[2];
}

/** Round values, with about `most` steps between them at the most: d3 may take a step √2 times shorter than asked. */
export const linearTicks = ([low, high]: Vector, most: number) => ticks(low, high, most / 1.41);

/** With enough digits to tell neighbours apart. On a logarithmic axis they are all powers of ten if they can be. */
export function labelled(values: number[], domain: Vector, isLog = false): Axis["ticks"] {
  const digits = Math.min(15, 2 + Math.ceil(Math.log10(Math.max(1, largest(domain) / span(domain)))));
  const power = (value: number) => Math.round(Math.log10(value));
  const arePowers = isLog && values.every((value) => value === Number(`1e${power(value)}`));
  return values.map((value) => ({
    value,
    label: arePowers && value !== 1 && value !== 10 ? powerOfTen(power(value)) : formatNumber(value, digits),
  }));
}
