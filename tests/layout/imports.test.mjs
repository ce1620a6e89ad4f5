// Dependencies point one way: hosts → web → wasm, and without a cycle between the folders of web.

import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { posix } from "node:path";
import { test } from "node:test";
import ts from "typescript";
import { inRoot } from "../../scripts/lib/shell.mjs";

const LAYERS = ["hosts", "web", "wasm"];

const imports = LAYERS.flatMap((layer) =>
  readdirSync(inRoot(layer), { recursive: true }).map((name) => `${layer}/${name.replaceAll("\\", "/")}`),
)
  .filter((file) => file.endsWith(".ts"))
  .flatMap((from) =>
    ts
      .preProcessFile(readFileSync(inRoot(from), "utf8"))
      .importedFiles.filter(({ fileName }) => fileName.startsWith("."))
      .map(({ fileName }) => [from, posix.join(posix.dirname(from), fileName)]),
  );

test("no layer imports from one above it", () => {
  const depth = (file) => LAYERS.indexOf(file.split("/")[0]);
  assert.ok(imports.some(([from, to]) => depth(from) < depth(to)));
  assert.deepEqual(
    imports.filter(([from, to]) => depth(to) >= 0 && depth(to) < depth(from)),
    [],
  );
});

test("no folder of web imports itself through others", () => {
  const folder = (file) => file.split("/")[1];
  let left = imports.filter(
    ([from, to]) => from.startsWith("web/") && to.startsWith("web/") && folder(from) !== folder(to),
  );
  assert.ok(left.length > 0);
  // An import is on no cycle if nothing leads to its folder, or nothing on from the imported one.
  for (let before = Infinity; left.length < before; ) {
    before = left.length;
    const [sources, targets] = [0, 1].map((end) => new Set(left.map((pair) => folder(pair[end]))));
    left = left.filter(([from, to]) => targets.has(folder(from)) && sources.has(folder(to)));
  }
  assert.deepEqual(
    left.map((pair) => pair.join(" → ")),
    [],
  );
});
