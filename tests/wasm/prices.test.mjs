import assert from "node:assert/strict";
import { test } from "node:test";
import { solve, traceCsv } from "../../dist/index.js";
import { feasibleBest, pricesOf } from "../../wasm/result.ts";

const OUTSIDE = { minimize: "(x - 2)^2 + y^2", over: "x^2 + y^2 <= 1", start: [0, 0], iterations: 4 };

test("a price is the slope of f* in the right side, for every sign and either sense", async () => {
  const bowl = "(x - 2)^2 + (y - 1)^2";
  const matrix = { variables: { X: "symmetric(2)" } };
  const cases = [
    ...[
      "x^2 + y^2 <= 1 + d",
      "x + y >= 5 + d",
      "x + y = 1 + d",
      "x + y = 5 + d",
      "4 < x + d",
      "1 > x + d",
    ].map((over) => [bowl, { over }]),
    ["||X - [1, 2; 2, 1]||_F^2", { ...matrix, over: "X >> d*eye(2)" }],
    ["||X - [1, 2; 2, 1]||_F^2", { ...matrix, over: "X << (1 + d)*eye(2)" }],
  ];
  for (const [f, rest] of cases) {
    for (const objective of [{ minimize: f }, { maximize: `-(${f})` }]) {
      const at = (d) => solve({ ...objective, ...rest, let: { d }, methods: ["barrier"], iterations: 0 });
      const [less, here, more] = [await at(-1e-4), await at(0), await at(1e-4)];
      const [slope, [{ rate }]] = [(more.optimum.value - less.optimum.value) / 2e-4, pricesOf(here, 0)];
      assert.ok(
        Math.abs(slope) > 0.1 && Math.abs(slope - rate) < 1e-4,
        `${rest.over}: ${slope}, not ${rate}`,
      );
    }
  }
});

test("the traces give each violation, and no infeasible value as the best", async () => {
  const result = await solve({ ...OUTSIDE, methods: ["augmented-lagrangian", "projected-gradient"] });
  const [header, ...rows] = traceCsv(result)
    .trim()
    .split("\n")
    .map((line) => line.split(","));
  const column = (name, run) =>
    rows.filter(([own]) => own === run).map((row) => Number(row[header.indexOf(name)]));
  assert.deepEqual(column("violation", "1"), result.runs[0].trace.violation);
  assert.ok(column("f", "1").at(-1) < result.optimum.lower);
  assert.deepEqual(column("best", "1"), [4, 4, 4, 4, 4]);
  assert.ok(column("violation", "2").every((violation) => violation === 0));
  assert.doesNotMatch(traceCsv(await solve({ ...OUTSIDE, methods: ["barrier"] })), /violation/);
});

test("a value that beats the certificate is not the best, however small its violation", () => {
  const result = { sense: "maximize", floor: 1e-15, optimum: { lower: 1, upper: 1, value: 1 } };
  const trace = { f: [3, 0, 0.5, 0.2, 1 + 1e-8], violation: [1, 0, 0, 0, 0] };
  assert.deepEqual(feasibleBest(result, { trace }), [null, 0, 0.5, 0.5, 0.5]);
});
