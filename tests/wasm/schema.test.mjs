import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import Ajv from "ajv";
import { catalogue, solve } from "../../dist/index.js";
import { inRoot } from "../../scripts/lib/shell.mjs";
import { galleryProblems } from "./support.mjs";

const schema = JSON.parse(readFileSync(inRoot("dist/problem.schema.json"), "utf8"));
const isValid = new Ajv().compile(schema);

test("every gallery example fits the schema", () => {
  const examples = galleryProblems();
  assert.ok(examples.length > 0);
  for (const { name, problem } of examples)
    assert.ok(isValid(problem), `${name}: ${JSON.stringify(isValid.errors)}`);
});

test("the schema and the core accept a problem with every key", async () => {
  const problem = {
    $schema: "problem.schema.json",
    version: 1,
    title: "Every key",
    description: { en: "All", ru: "Все" },
    let: {
      a: 1,
      s: { value: 1, min: 0, max: 2, step: 1 },
      T: { csv: "1;2\n3;4", delimiter: ";", header: false },
      U: { csv: "1 2:3", delimiter: "libsvm", missing: "drop" },
      V: { columns: ["ok"], cells: [[true]], missing: "drop" },
    },
    variables: { x: 2 },
    dimension: 2,
    minimize: "norm(T*x - a*s)^2",
    maximize: undefined,
    statement: undefined,
    over: "ball(1)",
    start: [0, 0],
    methods: ["subgradient", { method: "frank-wolfe", variant: "away", label: "Away" }],
    iterations: 3,
    tolerance: 0,
    assume: { convex: true, L: 100 },
    curves: [{ label: "1/k", formula: "1/k" }],
    watch: [{ formula: "x", names: ["u", "v"] }],
    view: { k: 1 },
  };
  assert.deepEqual(Object.keys(problem), Object.keys(schema.properties));
  assert.ok(isValid(problem), JSON.stringify(isValid.errors));
  assert.equal((await solve(problem)).runs.length, 2);
});

test("the schema and the core accept each way to give variables, a sense, constraints and a start", async () => {
  const problems = [
    { statement: "max 2x + y s.t. x + y <= 3, x, y >= 0" },
    { variables: ["u", "v"], maximize: "-u^2 - v^2", over: ["u >= 1", "v <= 2"], start: { u: 2, v: "1/2" } },
    {
      let: { x: [1, 2], k: 2 },
      variables: { w: "auto", S: "symmetric(k)" },
      minimize: "||w - x||^2 + ||S||_F^2",
    },
  ];
  for (const problem of problems) {
    assert.ok(isValid(problem), JSON.stringify(isValid.errors));
    assert.ok((await solve(problem)).optimum);
  }
});

test("what the schema refuses, the core refuses", async () => {
  const faults = [
    { minimize: undefined },
    { minimise: "x" },
    { version: 2 },
    { maximize: "-x^2" },
    { statement: "min x^2" },
    { variables: "x" },
    { variables: ["x", "x"] },
    { variables: { x: [1, 2, 3] } },
    { over: [1] },
    { start: { x: {} } },
    { let: { s: { value: 1, min: 0 } } },
    { let: { T: { csv: "1", file: "t.csv" } } },
    { let: { T: { csv: "1", missing: "zero" } } },
    { dimension: 0 },
    { iterations: -1 },
    { tolerance: -1 },
    { methods: [{ step: 1 }] },
    { methods: [{ method: "subgradient", stepsize: 1 }] },
    { assume: { smooth: true } },
    { curves: [{ label: "no formula" }] },
  ];
  for (const fault of faults) {
    const problem = { minimize: "x^2", ...fault };
    assert.ok(!isValid(problem), JSON.stringify(fault));
    await assert.rejects(solve(problem), { name: "MinorantError" }, JSON.stringify(fault));
  }
});

test("the schema has every method and option of the catalogue, each with its type", async () => {
  const { methods } = await catalogue();
  assert.deepEqual(
    schema.definitions.methodName.examples,
    methods.map(({ name }) => name),
  );
  const fitting = { choice: ["a"], geometry: ["a"], weights: [[[1]]] };
  for (const { name: method, options } of methods) {
    for (const { name, kind } of options) {
      const fits = (value) => isValid({ minimize: "x^2", methods: [{ method, [name]: value }] });
      assert.deepEqual(["a", 1, [[1]], true].filter(fits), fitting[kind] ?? ["a", 1], `${method}: ${name}`);
    }
  }
});
