// Units and origins must not change what is said of a problem: f becomes c·F((x − shift)/s).
import assert from "node:assert/strict";
import { test } from "node:test";
import { solve } from "../../dist/index.js";
import { forSeeds } from "./table/seeded.mjs";

const ROUNDS = Number(process.env.SCALE_ROUNDS ?? 12);

/** In u, with r = A(u − p). Each has its infimum in closed form, at u = p unless it is not attained. */
const KINDS = [
  { f: "norm(r)^2 + 1", convex: true, least: 1 },
  { f: "norm(r, 1) - 2", convex: true, least: -2 },
  { f: "norm(r) + norm(r, inf)", convex: true, least: 0 },
  { f: "sum(softplus(r) + softplus(-r))", convex: true, least: 8 * Math.LN2 },
  { f: "logsumexp(vcat(r, -r))", convex: true, least: Math.log(8) },
  { f: "sum(huber(r, 0.5)) + sum(r.^4) + 3", convex: true, least: 3 },
  { f: "sum(exp(r) - r)", convex: true, least: 4 },
  { f: "max(r[1]^2, abs(r[2]), pos(r[3]))", convex: true, least: 0 },
  { f: "(u - p)'*(A'*A)*(u - p) + 1", convex: true, least: 1 },
  { f: "(r[1] + r[2])^2 + 1", convex: true, least: 1 },
  { f: "sum(max(r, 0) - r/2 + log(1 + exp(-abs(r))))", convex: true, least: 4 * Math.LN2 },
  { f: "-sum(log(1/(1 + exp(-r))) + log(1 - 1/(1 + exp(-r))))", convex: true, least: 8 * Math.LN2 },
  { f: "exp(-r[1]) + r[2]^2", convex: true, least: 0, free: true, attained: false },
  { f: "(r[1]^2 - 1)^2 + r[2]^2", convex: false, least: 0, free: true },
  { f: "norm(r)^2/10 - sum(cos(3r))", convex: false, least: -4 },
  { f: "sum(min(abs(r), 0.5))", convex: false, least: 0 },
  { f: "r[1]^2 - r[2]", convex: true, least: -Infinity, free: true },
  { f: "r[1]^2 - r[2]^2", convex: false, least: -Infinity, free: true },
];

const SETS = ["all", "box(o - 2s, o + 2s)", "ball(3s, o)", "sum(x) <= 2o + 3s"];

function draw(kind, random) {
  const power = (low, high) => Number(`1e${low + random.below(high - low + 1)}`);
  const s = power(-12, 12);
  const shift = random.chance(0.3) ? 0 : Math.min(1e9, s * power(0, 9));
  const c = power(-12, 12);
  const entry = () => (random.below(21) - 10) / 10;
  const A = [0, 1, 2, 3].map((i) => [0, 1].map((j) => entry() + (i === j ? 2.5 : 0)));
  const problem = {
    let: { c, s, o: shift, A, p: [entry(), entry()], u: "(x - o)/s", r: "A*(u - p)" },
    minimize: `c*(${kind.f})`,
    over: kind.free ? "all" : random.pick(SETS),
    start: [shift + 1.5 * s, shift - 1.25 * s],
    iterations: 150,
  };
  // The offsets of r are rounded beside the shift, and slopes are at most about 100.
  return { problem, c, rounding: c * 1e3 * Number.EPSILON * (1 + shift / s) };
}

function check(kind, { c, rounding }, result, tally) {
  const least = c * kind.least;
  assert.notEqual(result.convex, !kind.convex, "the verdict on convexity flipped");
  tally.decided += Number(result.convex !== null);
  if (least === -Infinity) return assert.equal(result.optimum?.lower ?? null, null);
  assert.ok(result.optimum, "a bounded problem is called unbounded");
  const { lower, upper } = result.optimum;
  assert.ok(upper >= least - rounding, `upper ${upper} is below ${least}`);
  assert.ok((lower ?? -Infinity) <= least + rounding, `lower ${lower} is above ${least}`);
  tally.certified += Number(lower !== null && upper - lower <= 1e-7 * c + rounding);
  if (kind.attained === false) assert.notEqual(result.constants.R?.basis, "exact");
  for (const run of result.runs.filter(({ status }) => status !== "not-applicable")) {
    assert.notEqual(run.status, "unbounded", run.method);
    assert.ok(run.best.value >= upper, `${run.method} beats upper`);
    if (kind.convex && run.status === "converged") {
      const allowed = 1e-6 * (run.trace.f[0] - least) + rounding;
      assert.ok(run.value - least <= allowed, `${run.method} converged ${run.value - least} above f*`);
      tally.converged++;
    }
    for (const { id, actual, bound } of run.theorems) {
      const row = bound.findIndex((value, i) => value !== null && actual[i] > value + 1e-12 * actual[0]);
      assert.equal(row, -1, `${id} is crossed: ${actual[row]} > ${bound[row]}`);
      tally.bounds++;
    }
  }
}

test("no verdict flips, no bracket misses and no bound is crossed, in any units and from any origin", async () => {
  const tally = { decided: 0, certified: 0, converged: 0, bounds: 0 };
  await forSeeds(ROUNDS, async (random) => {
    for (const kind of KINDS) {
      const drawn = draw(kind, random);
      const result = await solve(drawn.problem, { costs: false });
      assert.doesNotThrow(() => check(kind, drawn, result, tally), JSON.stringify(drawn.problem));
    }
  });
  // Saying "not known" of everything would pass the rest.
  const least = { decided: 13, certified: 10, converged: 10, bounds: 25 };
  for (const [claim, count] of Object.entries(least)) assert.ok(tally[claim] >= count * ROUNDS, claim);
});
