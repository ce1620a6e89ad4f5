import assert from "node:assert/strict";
import { test } from "node:test";
import Papa from "papaparse";
import { toCsv } from "../../wasm/csv.ts";
import { CONTROLS, HALVES, unprintableIn } from "./unprintable.mjs";

const SIGNS = [...'=+-@＝,;\t\r\n" a'];
const textsOf = (length) =>
  length === 0 ? [""] : textsOf(length - 1).flatMap((text) => SIGNS.map((sign) => text + sign));

test("no short text becomes a formula, whatever splits the cells and whether or not it heeds quotes", () => {
  for (const text of [1, 2, 3, 4].flatMap(textsOf)) {
    const csv = toCsv([[text, 1, text]]);
    const parsed = [",", ";", "\t"].flatMap((delimiter) => Papa.parse(csv, { delimiter }).data.flat());
    const formulas = [...parsed, ...csv.split(/[,;\t\r\n]/)].filter((cell) => /^[\s"]*[=+\-@＝]/.test(cell));
    assert.deepEqual(formulas, [], JSON.stringify(text));
    assert.equal(parsed[1], "1");
  }
});

test("numbers stay numbers, and harmless text stays as it is", () => {
  const row = [-1.5, -1e-300, 1e21, 'a, "b"; c', "f - f* = 1", "Шаг 𝔸"];
  assert.deepEqual(Papa.parse(toCsv([row]), { delimiter: "," }).data[0], row.map(String));
  assert.equal(toCsv([[null, undefined, -Infinity]]), `,,"'-Infinity"\n`);
});

test("no control character gets into a cell", () => {
  const csv = toCsv([[CONTROLS, HALVES]]);
  assert.deepEqual([unprintableIn(csv), csv.split("\n").length], [[], 2]);
});
