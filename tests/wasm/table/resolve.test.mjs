import assert from "node:assert/strict";
import { test } from "node:test";
import { decodeText, inlineTables } from "../../../wasm/table/index.ts";
import { formulasOf } from "../../../wasm/table/usage.ts";
import { resolveTables } from "./support.mjs";

const TEXT = "время;v\r\n0,5;1\r\n";
const WINDOWS_1251 = Buffer.from([0xe2, 0xf0, 0xe5, 0xec, 0xff, ...Buffer.from(TEXT.slice(5))]);
const utf16 = (text) => Buffer.from(text, "utf16le");

test("text is decoded by its mark, or by its look", () => {
  const saved = [
    Buffer.from(TEXT),
    Buffer.from(`\ufeff${TEXT}`),
    utf16(`\ufeff${TEXT}`),
    utf16(`\ufeff${TEXT}`).swap16(),
    utf16(TEXT),
    utf16(TEXT).swap16(),
    WINDOWS_1251,
  ];
  for (const bytes of saved) assert.equal(decodeText(bytes), TEXT);
  assert.equal(decodeText(Buffer.from("Größe;année", "latin1")), "Größe;année");
  assert.equal(decodeText(Buffer.from([0xc4, 0xc1]), "koi8-r"), "да");
  assert.equal(decodeText(Buffer.concat([Buffer.from(TEXT), Buffer.from([0xff])])), `${TEXT}\ufffd`);
});

test("what is not text is refused by name", () => {
  assert.throws(() => decodeText(Buffer.from("PK\x03\x04…")), { code: "input-workbook" });
  assert.throws(() => decodeText(Buffer.from([1, 0, 0, 0, 0, 9])), { code: "input-not-text" });
  assert.throws(() => decodeText(Buffer.from("t,v\n1,2\0\n")), { code: "input-not-text" });
  assert.throws(() => decodeText(Buffer.from("1"), "klingon"), { code: "input-unknown-encoding" });
  assert.throws(() => decodeText(new Uint8Array(2 ** 26 + 1)), /64 MB/);
});

const withTable = (T) => Object.freeze({ let: Object.freeze({ n: 2, T }), minimize: "x" });

test("a file is read through the caller, and the problem is left as it was", async () => {
  const problem = withTable({ file: "a.csv", header: true });
  const readFile = async (name) => ({ "a.csv": WINDOWS_1251 })[name];
  assert.deepEqual(
    await resolveTables(problem, readFile),
    withTable({ columns: ["время", "v"], cells: [[0.5, 1]], lines: [2] }),
  );
  assert.deepEqual(await inlineTables(problem, readFile), withTable({ csv: TEXT, header: true }));
});

test("an error names the table", async () => {
  const cases = [
    [{ file: "a.csv" }, "table-no-files"],
    [{ csv: "" }, "table-empty"],
    [{ csv: 5 }, "table-bad-key"],
    [{ csv: "1", decimal: ";" }, "table-bad-key"],
    [{ csv: "1", delimiter: "ab" }, "table-bad-key"],
    [{ csv: "1", delimeter: ";" }, "table-unknown-key"],
    [{ csv: "1", file: "a.csv" }, "table-two-sources"],
  ];
  for (const [source, code] of cases)
    await assert.rejects(resolveTables(withTable(source)), { code, field: "let.T" });
  const unreadable = resolveTables(withTable({ file: "a.csv" }), () => Promise.reject(new Error("locked")));
  await assert.rejects(unreadable, { field: "let.T", message: /a\.csv.*locked/ });
});

test("what is not a problem is left for the core to judge", async () => {
  for (const problem of [null, 5, [], { let: [] }, { let: null }, { let: { a: null } }]) {
    assert.deepEqual(await resolveTables(problem), problem);
  }
});

test("a table's usage is looked for in every key that holds a formula", () => {
  const problem = {
    maximize: "objective",
    statement: "statement",
    over: ["first", "second"],
    variables: { w: "size", X: ["rows", 2] },
    start: { w: "start" },
  };
  assert.deepEqual(formulasOf(problem).sort(), [
    "first",
    "objective",
    "rows",
    "second",
    "size",
    "start",
    "statement",
  ]);
});
