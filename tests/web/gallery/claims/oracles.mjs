import assert from "node:assert/strict";
import { below, convergesLinearly, count, error, near, nonzeros, stepsTo, sum } from "./checks.mjs";

/** How often a path turns back, left to right. */
const reversals = (x) =>
  count(x, ([now], k) => k > 1 && (now - x[k - 1][0]) * (x[k - 1][0] - x[k - 2][0]) < -1e-12);

export const oracles = {
  "two-oracles-on-polygon"({ result, at: { a, b } }) {
    const [projected, conditional] = result.runs.map(({ trace }) => trace.x);
    const excess = a + b - 3.5;
    near(result.optimum.x, [a - (1.7 * excess) / 2.7, b - excess / 2.7], 1e-9);
    for (const [x, y] of projected.slice(1)) near(x + y, 3.5, 1e-12);
    assert.equal(reversals(projected.slice(1)), 0);
    below(4, reversals(conditional));
  },

  "least-squares-on-ball"({ result, at: { s } }) {
    near(Math.hypot(...result.optimum.x), Math.min(1, s), 1e-9);
    if (s > 1) convergesLinearly(result, 0);
    below(1000 * error(result, 0), error(result, 1));
  },

  async "quadratic-on-cube"({ result, at: { mu }, solved }) {
    near([result.dimension, result.constants.L.value, result.constants.mu.value], [80, 10, mu], 1e-8);
    if (mu === 0) return;
    const weak = await solved({ mu: 0 });
    below(result.runs[0].trace.f[100] - result.optimum.upper, (1 - mu / 10) ** 100 * error(result, 0, 0));
    below(stepsTo(result, 0, 1e-6), stepsTo(weak, 0, 1e-6));
    below(error(weak, 1) / 3, error(result, 1));
  },

  "quadratic-on-simplex"({ result, at: { n } }) {
    below(n / 2, nonzeros(result.optimum.x));
    for (const run of [1, 2]) below(5 * stepsTo(result, 0, error(result, run)), 1000);
  },

  "diagonal-quadratic-on-simplex"({ result, at: { n } }) {
    for (const run of [1, 2]) below(error(result, 0, 100), error(result, run, 100));
    assert.deepEqual([result.runs[2].status, result.runs[2].iterations], ["converged", n - 1]);
  },

  "zigzag-and-away-steps"({ result, at: { a } }) {
    const [plain, ...others] = result.runs;
    near(result.optimum.x, [a, 0], 1e-9);
    assert.equal(reversals(plain.trace.x), plain.iterations - 1);
    below(0.005, plain.x[1]);
    for (const run of others) assert.ok(run.status === "converged" && run.iterations < 15);
  },

  async "strongly-convex-set"({ result, at: { s }, solved }) {
    near(Math.hypot(...result.optimum.x), Math.min(1, s), 1e-6);
    for (let k = 10; k <= 1000; k++) below(error(result, 0, k), 10 / k ** 2);
    if (s === 1) below(1e-3 / 1000 ** 2, error(result, 0));
    else below(error(result, 0), error(await solved({ s: 1 }), 0));
  },

  "strongly-convex-set-linear-rate"({ result, at: { s } }) {
    if (s >= 1.2) convergesLinearly(result, 0);
    if (s === 1) below(1e-6, error(result, 0));
    near(Math.log(error(result, 1, 20) / error(result, 1, 80)) / Math.log(4), 2, 0.3);
  },

  "nonsmooth-frank-wolfe"({ result, at: { c } }) {
    for (const [x, y] of result.runs[0].trace.x.slice(1)) near(x + y, -1, 1e-12);
    near(result.optimum.upper, -c / Math.hypot(1, c), 1e-6);
    below(0.1, error(result, 0));
    // The rate 1/√k gives a factor of √10 here.
    below(error(result, 1), Math.min(error(result, 0) / 5, error(result, 1, 20) / 2));
  },

  async "matrix-completion"({ result, at: { n }, solved, watched }) {
    const rows = Array.from({ length: n }, (_, i) => result.runs[1].x.slice(n * i, n * i + n));
    below(await watched(0, rows), 0.15);
    below(1.5 * stepsTo(result, 1, error(result, 0)), 60);
    const { x } = (await solved({ with: { iterations: 1, methods: ["frank-wolfe"] } })).runs[0];
    // In a matrix of rank 1 every 2 × 2 minor is 0.
    for (const [i, entry] of x.entries()) near(entry * x[0], x[i % n] * x[i - (i % n)], 1e-9);
  },

  async birkhoff({ result, at: { n }, solved }) {
    const first = (await solved({ with: { iterations: 1 } })).runs[0].x;
    assert.deepEqual([count(first, (entry) => entry === 1), nonzeros(first)], [n, n]);
    for (const x of [first, ...result.runs.map((run) => run.x)]) {
      for (let line = 0; line < n; line++) {
        near([sum(x.slice(n * line, n * line + n)), sum(x.filter((_, i) => i % n === line))], [1, 1], 1e-9);
      }
    }
  },

  "network-flow"({ result, at: { c } }) {
    if (c === 0) near(result.runs[0].x, [1, 0, 1, 0, 0, 1, 0, 0, 1], 1e-9);
    if (c >= 2) below(6, nonzeros(result.optimum.x));
    near(result.runs[0].x, result.optimum.x, 0.1);
  },
};
