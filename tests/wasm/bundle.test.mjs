import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { gzipSync } from "node:zlib";
import { packedBinary } from "#core";
import { inRoot } from "../../scripts/lib/shell.mjs";
import { markFunctions, restoreLengths } from "../../wasm/engine/lengths.ts";
import { putOperandsBack, setOperandsApart } from "../../wasm/engine/operands.ts";

const script = readFileSync(inRoot("dist/site/minorant.js"), "utf8");

test("minorant.js is at most 900 KB gzipped", (t) => {
  const size = gzipSync(script).length;
  t.diagnostic(`${size} bytes, of which the WebAssembly is ${Buffer.from(packedBinary, "base64").length}`);
  assert.ok(size <= 900_000, `${size} bytes`);
});

test("minorant.js holds the WebAssembly once", () => {
  assert.equal(script.split(packedBinary).length, 2);
});

test("minorant.js can stand inside a script element as it is", () => {
  assert.doesNotMatch(script, /<!--|<\/script/i);
});

test("setting operands apart can be undone, however the bytes end", () => {
  const apart = setOperandsApart(Uint8Array.of(0x20, 1, 0x28, 2, 0x88, 3, 0x41, 0x20, 0x22, 4));
  assert.deepEqual([...apart.subarray(8)], [0x20, 0x28, 2, 0x41, 0x20, 0x22, 1, 4, 0x88, 3]);
  for (const bytes of [
    [],
    [0x20],
    [0x20, 0x21, 0x22],
    [7, 0x21, 0x20, 5, 0x22, 0],
    [0x36, 2],
    [0x28, 2, 0xff],
  ]) {
    assert.deepEqual([...putOperandsBack(setOperandsApart(Uint8Array.from(bytes)))], bytes);
  }
});

test("marks stand for the lengths of functions, short and long", () => {
  const long = [...Array(199).fill(0xf7), 0x0b];
  const head = [0, 0x61, 0x73, 0x6d, 1, 0, 0, 0, 3, 1, 10, 10, 0xce, 1, 2];
  for (const tail of [[], [11, 1, 0]]) {
    const binary = Uint8Array.of(...head, 2, 0, 0x0b, 0xc8, 1, ...long, ...tail);
    assert.equal(markFunctions(binary).includes(0xc8), false);
    assert.deepEqual(restoreLengths(markFunctions(binary)), binary);
  }
});

test("the notices name the bundled libraries, and travel with the script", () => {
  const notices = readFileSync(inRoot("dist/NOTICES.txt"), "utf8");
  for (const name of [
    "lit-html",
    "d3-scale",
    "d3-array",
    "temml",
    "comlink",
    "papaparse",
    "Eigen",
    "Lohmann",
  ]) {
    assert.ok(notices.includes(name), name);
  }
  assert.ok(script.includes(notices));
});
