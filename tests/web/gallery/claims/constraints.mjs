import assert from "node:assert/strict";
import { range } from "d3-array";
import { below, count, distance, near, sum } from "./checks.mjs";

const multipliersOf = ({ optimum }) => optimum.multipliers.flatMap(({ value }) => value);

/** The barrier's gap falls each time that it reaches a centre. */
function centresOf({ trace: { residual, f } }) {
  const lower = residual.map((gap, k) => (gap === null ? -Infinity : f[k] - gap));
  return range(1, f.length).filter((k) => lower[k] - lower[k - 1] > 0.1 * residual[k] && residual[k] > 1e-8);
}

export const constraints = {
  "kkt-on-disc"({ result, at: { a } }) {
    const [{ x }, [disc, line]] = [result.optimum, multipliersOf(result)];
    const size = Math.hypot(2, a);
    near(x, a > 1.5 ? [0.8, 0.6] : [2 / size, a / size], 1e-7);
    near([disc, line], a > 1.5 ? [1.5, 2 * a - 3] : [size - 1, 0], 1e-6);
    near([2 * (2 - x[0]), 2 * (a - x[1])], [2 * disc * x[0], 2 * disc * x[1] + line], 1e-6);
    const outside = result.runs[1];
    assert.ok(outside.trace.violation.slice(1, 6).every((violation) => violation > 0));
    near(outside.x, x, 1e-6);
  },

  async "shadow-prices"({ result, at: { b }, solved }) {
    const prices = multipliersOf(result).slice(0, 3);
    near(prices, b < 12 ? [0, 0, 2.5] : b < 24 ? [0, 1.5, 1] : [3, 2.5, 0], 1e-7);
    near(4 * prices[0] + 12 * prices[1] + b * prices[2], result.optimum.value, 1e-7);
    near((await solved({ b: b + 1 })).optimum.value - result.optimum.value, prices[2], 1e-7);
  },

  async "central-path"({ result, at: { s }, solved }) {
    const [run] = result.runs;
    const centres = centresOf(run);
    near(result.optimum.x, [8, 3], 1e-8);
    for (const [x, y] of run.trace.x) below(0, Math.min(2 + x - y, 26 - x - 6 * y, 19 - 2 * x - y, x, y));
    for (const [i, k] of centres.entries()) {
      // At a centre the barrier's slope in x cancels that of t·f.
      const [x, y] = run.trace.x[k];
      const t = 1 / (26 - x - 6 * y) + 2 / (19 - 2 * x - y) - 1 / (2 + x - y) - 1 / x;
      below(run.trace.f[k] + 20, Math.min(5 / t, run.trace.residual[k]));
      if (i > 0) near(run.trace.residual[centres[i - 1]] / run.trace.residual[k] / s, 1, 0.01);
    }
    if (s < 10) return;
    const slow = centresOf((await solved({ s: 2 })).runs[0]);
    below(centres.length, slow.length);
    below(slow.at(-1) / slow.length, centres.at(-1) / centres.length);
  },

  "smallest-circle"({ result, at: { a } }) {
    const points = [
      [0, 0],
      [4, -0.5],
      [1.5, 3.5],
      [1, 1],
      [2.5, 0.5],
      [a, 2],
    ];
    const [{ u, r }, weights] = [result.optimum.point, multipliersOf(result)];
    near(sum(weights), 1, 1e-7);
    near(
      [0, 1].map((j) => sum(points.map((point, i) => weights[i] * point[j]))),
      u,
      1e-6,
    );
    assert.ok([2, 3].includes(count(weights, (weight) => weight > 0)));
    for (const [i, point] of points.entries()) {
      below(distance(point, u), r + 1e-9);
      assert.equal(weights[i] > 0, distance(point, u) > r - 1e-7);
    }
    assert.equal(weights[5] > 0, a > 4.47);
  },

  async portfolio({ result, at: { sigma }, solved }) {
    const [price] = multipliersOf(result);
    const [less, more] = await Promise.all([-0.01, 0.01].map((change) => solved({ sigma: sigma + change })));
    near((more.optimum.value - less.optimum.value) / 0.02, price, 1e-3);
    if (sigma > 20) near([price, ...result.optimum.x], [0, 0, 0, 0, 1], 1e-7);
    else below(multipliersOf(await solved({ sigma: sigma + 2 }))[0], price);
  },

  "max-cut"({ result, at: { E } }) {
    const { value, point, multipliers } = result.optimum;
    const cuts = range(32).map((side) => count(E, ([i, j]) => ((side >> (i - 1)) ^ (side >> (j - 1))) & 1));
    assert.deepEqual([Math.max(...cuts), sum(cuts) / 32], [4, 2.5]);
    near(value, 4.52, 0.005);
    for (const [i, j] of E) near(point.X[i - 1][j - 1], Math.cos((144 * Math.PI) / 180), 1e-6);
    near(2.5 + sum(multipliers[0].value), value, 1e-6);
  },

  "no-multiplier"({ result, at: { a } }) {
    const { x, multipliers, balance } = result.optimum;
    const depth = Math.sqrt(1 - a * a);
    near(x, [0, 1 - depth], 1e-6);
    if (a < 1) return near(multipliersOf(result), [0.25 / depth, 0.25 / depth], 1e-6);
    assert.equal(multipliers, null);
    near(
      [...balance.descent, ...balance.normals.flatMap(({ normal }) => normal)],
      [0, -1, -2, 0, 2, 0],
      1e-6,
    );
  },
};
