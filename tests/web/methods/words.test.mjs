import assert from "node:assert/strict";
import { test } from "node:test";
import { catalogue } from "../../../dist/index.js";
import { choiceLabel, methodOf, theoremName } from "../../../web/methods/index.ts";
import * as registry from "../../../web/methods/registry.ts";

const { methods } = await catalogue();

test("every method of the catalogue has its file, which names all that it offers in both languages", async () => {
  for (const { name, options, theorems } of methods) {
    const method = methodOf(name);
    assert.deepEqual(Object.values(await import(`../../../web/methods/${name}.ts`)), [method], name);
    const offers = options
      .filter(({ kind }) => kind !== "weights")
      .flatMap(({ name: option, kind, choices }) => [
        `option.${option}`,
        ...(kind === "choice" || kind === "geometry" ? [] : [`label.${option}`]),
        ...choices.map(({ id }) => `${kind === "step" ? "step" : "choice"}.${id}`),
      ]);
    for (const key of ["name", ...offers, ...theorems.map((id) => `theorem.${id}`)]) {
      assert.match(method.words("en").or(key, ""), /[a-z]/i, `${name}: ${key}`);
      assert.match(method.words("ru").or(key, ""), /[а-яё]/i, `${name}: ${key}`);
    }
  }
  assert.equal(Object.keys(registry).length, methods.length);
});

test("a theorem's id belongs to one method, and finds its name", () => {
  const ids = methods.flatMap(({ theorems }) => theorems);
  assert.deepEqual([...new Set(ids)], ids);
  assert.deepEqual(
    [theoremName("mirror-smooth", "ru"), theoremName("newer", "ru")],
    ["Гладкий случай", "newer"],
  );
});

test("a label gives the options in words, whatever their order in the file", () => {
  const labels = [
    [{ method: "frank-wolfe", step: "short", variant: "away" }, "Frank–Wolfe, away steps, short step"],
    [{ method: "mirror-descent", step: 0.5, geometry: "pnorm(1.5)" }, "Mirror descent, pnorm(1.5), step 0.5"],
    [{ method: "mdm", weights: [[1]] }, "MDM"],
    [{ method: "newer", step: "1/L" }, "newer, step 1/L"],
  ];
  for (const [choice, label] of labels) assert.equal(choiceLabel(choice, "en"), label);
});
