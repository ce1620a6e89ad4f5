import assert from "node:assert/strict";
import { test } from "node:test";
import { rowAt } from "../../../web/charts/lines.ts";
import { linearRange, logRange } from "../../../web/charts/ranges.ts";
import { thinGraph } from "../../../web/charts/thin.ts";
import { logTicks } from "../../../web/charts/ticks.ts";
import { linesOf, quantitiesIn } from "../../../web/views/series.ts";
import { isSameSweep, needsIn, stopsOf } from "../../../web/views/sweep-data.ts";

const run = (y, more) => ({ role: "run", x: y.map((_, k) => k), y, ...more });

test("thinning keeps the ends and each pixel column's extremes, with two points to a column", () => {
  const y = Array.from({ length: 100_001 }, (_, k) => Math.round(1000 * Math.sin(k * k)));
  y[31_234] = 5000;
  const points = thinGraph(run(y), (k) => k / 250, Number).flat();
  assert.ok(points.length <= 2 * 401 + 2);
  assert.deepEqual(
    [points[0], points.at(-1)],
    [
      [0, y[0]],
      [400, y.at(-1)],
    ],
  );
  for (let column = 0; column < 400; column++) {
    const all = y.slice(250 * column, 250 * column + 250);
    const near = points.filter(([x]) => x >= column && x <= column + 1).map(([, value]) => value);
    assert.ok(near.includes(Math.min(...all)) && near.includes(Math.max(...all)), `column ${column}`);
  }
});

test("a line has a gap where it has no value, or no place on a logarithmic axis", () => {
  const written = (pieces) => pieces.map((piece) => piece.join(" "));
  assert.deepEqual(written(thinGraph(run([null, 1, 2, null, 3, 4]), Number, Number)), ["1,1 2,2", "4,3 5,4"]);
  assert.deepEqual(written(thinGraph(run([7, 1]), Math.log, Number)), ["0,1"]);
});

test("the floor stands at the uncertainty of f*, or twenty decades down if there is none", () => {
  const falling = Array.from({ length: 40 }, (_, k) => 2 * 10 ** -k);
  for (const [known, floor] of [
    [3e-12, 3e-12],
    [0, 1e-20],
  ]) {
    const axis = logRange([run(falling)], known);
    assert.deepEqual([axis.floor, axis.floorHolds], [floor, floor]);
  }
  assert.equal(logRange([run([1, 1e-3])], 1e-12).floor, undefined);
});

test("decades that every line leaps over are left out, but not those that a bound passes through", () => {
  const exact = run([1, 1e-3, 0]);
  const { floor, floorHolds } = logRange([exact], 1e-12);
  assert.deepEqual([floor, floorHolds], [1e-5, 1e-12]);
  assert.equal(logRange([exact, run([1, 1e-5, 1e-10], { role: "bound" })], 1e-12).floor, 1e-12);
});

test("axes are finite and in order, whatever the runs", () => {
  for (const y of [[], [0], [0, 0], [5], [-1e-17], [1e308, -1e308], [5e-324, 1e308], [null], [1e10, 1e10]]) {
    for (const { domain } of [
      logRange([run(y)], 0),
      logRange([run(y)], 1e-9),
      linearRange([run(y)], undefined),
    ]) {
      assert.ok(domain.every(Number.isFinite) && domain[0] < domain[1], `${y} gives ${domain}`);
    }
    assert.ok(logRange([run(y)], 0).domain[0] > 0);
  }
});

test("a diverging run does not flatten the others, and the end of a bound stays in view", () => {
  assert.ok(logRange([run([1, 1e-3]), run([1, 1e200], { diverged: true })], 0).domain[1] < 1e7);
  assert.ok(logRange([run([1, 1e-3]), run([1e12, 1e8], { role: "bound" })], 0).domain[1] > 1e8);
  assert.deepEqual(logTicks([3e-13, 20], 5), [1e-12, 1e-9, 1e-6, 1e-3, 1]);
});

test("a bound is drawn only over a quantity that it bounds", () => {
  const trace = { k: [0, 1], f: [3, 4], best: [3, 3], step: [1, null], residual: [null, null] };
  const theorems = ["best", "mean", "distance", "value"].map((id) => ({
    id,
    quantity: id,
    actual: [9, 8],
    bound: [null, 10],
  }));
  const result = (curve) => ({
    optimum: { value: 1 },
    curves: [],
    runs: [{ method: "m", given: {}, curve, trace, theorems }],
  });
  const drawn = (curve, quantity) =>
    linesOf(result(curve), {}, quantity, {}, "en").map((line) => line.theorem ?? line.y);
  assert.deepEqual(drawn("value", "error"), [[2, 3], "value"]);
  assert.deepEqual(drawn("best", "error"), [[2, 3], [2, 2], "best", "value"]);
  assert.deepEqual(drawn("value", "mean"), [[9, 8], "mean"]);
  assert.deepEqual(drawn("value", "best"), [[2, 2], "best", "value"]);
  assert.deepEqual(drawn("value", "f"), [[3, 4]]);
  assert.deepEqual(quantitiesIn(result("value")), ["error", "f", "best", "mean", "distance", "step"]);
  assert.equal(quantitiesIn({ ...result("value"), optimum: null })[0], "f");
  assert.deepEqual(
    [-1, 0, 4, 5, 99].map((x) => rowAt([0, 2, 5], x)),
    [0, 0, 1, 2, 2],
  );
});

test("a sweep stops only where its slider can, and counts no accuracy finer than f* is known to", () => {
  assert.deepEqual(stopsOf({ value: 1, min: 1, max: 4, step: 1 }), [1, 2, 3, 4]);
  assert.deepEqual(stopsOf({ value: 0, min: 0, max: 0.3, step: 0.1 }), [0, 0.1, 0.2, 0.3]);
  const runs = [{ trace: { k: [0, 5, 9], best: [3, 1.05, 1] } }];
  const [needs] = needsIn({ runs, optimum: { value: 1 }, floor: 5e-3 }).values();
  assert.deepEqual(needs.slice(0, 4), [5, 5, 9, null]);
  const rising = [{ trace: { k: [0, 5, 9], best: [-1, 0.95, 1] } }];
  assert.deepEqual(
    [...needsIn({ sense: "maximize", runs: rising, optimum: { value: 1 }, floor: 5e-3 }).values()],
    [needs],
  );
  const problem = (value, max = 2) => ({ minimize: "a*x^2", let: { a: { value, min: 0, max } } });
  assert.ok(isSameSweep(problem(1), problem(2), "a") && !isSameSweep(problem(1), problem(1, 3), "a"));
});
