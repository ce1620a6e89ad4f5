// Vectors and matrices in TeX, cut to a size that can be read.
import { range } from "d3-array";

const MOST_SHOWN = 8;
const INNERMOST_MATRIX = /\\begin\{pmatrix\}((?:(?!\\begin).)*?)\\end\{pmatrix\}/g;

/** The first few of `count` items, and `more` for the rest. */
export const abridged = (count: number, item: (i: number) => string, more: string) => [
  ...range(Math.min(count, MOST_SHOWN)).map(item),
  ...(count > MOST_SHOWN ? [more] : []),
];

export function matrixTex(rows: number, columns: number, entry: (i: number, j: number) => string): string {
  const row = (i: number) => abridged(columns, (j) => entry(i, j), "\\cdots").join("&");
  return `\\begin{pmatrix}${abridged(rows, row, "⋮").join("\\\\ ")}\\end{pmatrix}`;
}

/** The core writes every entry of a matrix that was typed out. */
export function withAbridgedMatrices(source: string): string {
  return source.replace(INNERMOST_MATRIX, (_, body: string) => {
    const cells = body.split("\\\\").map((row) => row.split(/(?<!\\)&/));
    return matrixTex(cells.length, cells[0].length, (i, j) => cells[i][j] ?? "");
  });
}
