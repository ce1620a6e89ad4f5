// The best point, by variable.
import { entryAt, sizeOf } from "../../wasm/result.ts";
import type { Result, Variable } from "../../wasm/types.ts";
import { largest } from "../charts/vectors.ts";
import type { NumberTable } from "../export/table.ts";
import { type Lang, texNumber } from "../i18n/index.ts";
import { abridged, matrixTex } from "../i18n/matrices.ts";
import { words } from "./words.ts";

/** TeX: `name = value` for each variable. What is only rounding is written as 0. */
export function solutionTex({ optimum, start, variables }: Result, digits: number): string[] {
  if (!optimum) return [];
  const rounding = 1e-13 * Math.max(largest(optimum.x), largest(start));
  const written = (variable: Variable) => {
    const [rows, columns] = variable.shape;
    const entry = (i: number) => {
      const value = optimum.x[variable.offset + i];
      return `{${texNumber(Math.abs(value) < rounding ? 0 : value, columns > 1 ? 4 : digits)}}`;
    };
    if (sizeOf(variable) === 1) return entry(0);
    if (columns === 1)
      return `\\mathopen(${abridged(rows, entry, "\\dots").join(",\\allowbreak ")}\\mathclose)`;
    return matrixTex(rows, columns, (i, j) => entry(i * columns + j));
  };
  return variables.map((variable) => `${variable.tex} = ${written(variable)}`);
}

export function solutionTable(result: Result, lang: Lang): NumberTable {
  const t = words(lang);
  const rows = (result.optimum?.x ?? []).map((value, i) => {
    const { variable, subscripts } = entryAt(result, i);
    return [variable.name, subscripts[0] ?? null, subscripts[1] ?? null, value];
  });
  return { columns: [t("variable"), t("row"), t("column"), t("value")], rows };
}
