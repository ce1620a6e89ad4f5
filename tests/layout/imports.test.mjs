// Dependencies point one way: hosts → web → wasm.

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
