import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { test } from "node:test";
import { cross, range } from "d3-array";
import { solve } from "../../../dist/index.js";
import { accuracy, train } from "../../../scripts/digits/network.mjs";
import { inRoot } from "../../../scripts/lib/shell.mjs";
import { examples, findExample } from "../../../web/gallery/index.ts";
import { claims } from "./claims/index.mjs";

const names = examples.map(({ name }) => name);
const slidersOf = (problem) =>
  Object.entries(problem.let ?? {}).filter(([, value]) => value.max !== undefined);

/**
 * Where the sliders stand: as the file has them, and with each at either end. GALLERY=every tries each notch of
 * each slider, and every corner of their ranges.
 */
function settingsOf(problem) {
  const sliders = slidersOf(problem);
  const ends = sliders.map(([key, { min, max }]) => [{ [key]: min }, { [key]: max }]);
  if (process.env.GALLERY !== "every") return [{}, ...ends.flat()];
  const notches = sliders.flatMap(([key, { min, max, step }]) =>
    range(min, max + step / 2, step).map((value) => ({ [key]: Number(value.toPrecision(12)) })),
  );
  return [
    {},
    ...notches,
    ...(ends.length > 1 ? cross(...ends, (...each) => Object.assign({}, ...each)) : []),
  ];
}

function solverOf(problem) {
  return ({ with: fields, ...values } = {}) =>
    solve({ ...problem, let: { ...problem.let, ...values }, ...fields }, { costs: false });
}

/** A `watch` formula at a point, as the objective of a problem that takes no step. */
function watcherOf(problem) {
  return async (index, start) => {
    const fields = {
      minimize: problem.watch[index].formula,
      start,
      iterations: 0,
      methods: [{ method: "subgradient", step: 1 }],
    };
    return (await solverOf(problem)({ with: fields })).runs[0].value;
  };
}

test("every file is listed under its name, claimed for, and named in the manual", () => {
  const files = readdirSync(inRoot("web/gallery")).filter((file) => file.endsWith(".json"));
  const manual = readFileSync(inRoot("docs/gallery.md"), "utf8");
  assert.deepEqual(files.map((file) => file.replace(".json", "")).sort(), names.toSorted());
  assert.deepEqual(Object.keys(claims).sort(), names.toSorted());
  for (const name of names) {
    assert.deepEqual(findExample(name), JSON.parse(readFileSync(inRoot(`web/gallery/${name}.json`), "utf8")));
    assert.ok(manual.includes(`\`${name}\``), name);
  }
});

test("every title, description and label is in both languages", () => {
  for (const { name, problem } of examples) {
    const labelled = [problem.methods ?? [], problem.curves ?? [], problem.watch ?? []].flat();
    for (const text of [
      problem.title,
      problem.description,
      ...labelled.flatMap(({ label }) => label ?? []),
    ]) {
      assert.ok(text.en && text.ru, name);
      assert.ok(/[а-я]/i.test(text.ru) || /^\$[^$]+\$$/.test(text.ru), `${name}: ${text.ru}`);
    }
  }
});

for (const { name, problem } of examples) {
  test(`${name} shows what its text claims, wherever its sliders stand`, async () => {
    const defaults = Object.fromEntries(slidersOf(problem).map(([key, { value }]) => [key, value]));
    for (const setting of settingsOf(problem)) {
      const moved = { ...problem, let: { ...problem.let, ...defaults, ...setting } };
      const [solved, isDefault] = [solverOf(moved), Object.keys(setting).length === 0];
      try {
        const result = await solved();
        const expected = name === "no-multiplier" && moved.let.a === 1 ? ["no-multipliers"] : [];
        assert.deepEqual(
          result.notices.map(({ code }) => code),
          expected,
        );
        for (const { status, message } of result.runs)
          assert.ok(["converged", "iteration-limit"].includes(status), message);
        await claims[name]({ result, at: moved.let, isDefault, solved, watched: watcherOf(moved) });
      } catch (error) {
        throw new Error(`With ${JSON.stringify(setting)}: ${error.message}`, { cause: error });
      }
    }
  });
}

test("the script trains the network in the gallery, which reads new digits", () => {
  const { W1, b1, W2, b2 } = findExample("misread-digit").let;
  assert.deepEqual(train(), { W1, b1, W2, b2 });
  assert.ok(accuracy({ W1, b1, W2, b2 }) > 0.98);
});
