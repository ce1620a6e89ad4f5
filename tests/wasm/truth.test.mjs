// What is said of raw data, kinks and the edges of domains. Each answer is a closed form, or that of the same
// problem in well-scaled variables.
import assert from "node:assert/strict";
import { test } from "node:test";
import { solve } from "../../dist/index.js";

const solved = (problem) => solve({ iterations: 200, ...problem }, { costs: false });

function assertNear(got, want, tolerance, about) {
  assert.ok(Math.abs(got - want) <= tolerance * (1 + Math.abs(want)), `${about}: ${got} is not ${want}`);
}

async function assertOptimum(problem, least, { certified = true, tolerance = 1e-7 } = {}) {
  const result = await solved(problem);
  const { lower, upper } = result.optimum;
  assertNear(upper, least, tolerance, problem.minimize);
  assert.ok(
    (lower ?? -Infinity) <= least + 1e-12 * (1 + Math.abs(least)),
    `${problem.minimize}: lower ${lower}`,
  );
  if (certified) assertNear(lower ?? Number.NaN, least, tolerance, `the certificate of ${problem.minimize}`);
  return result;
}

test("rounding does not refute convexity", async () => {
  for (const minimize of [
    "0.7(x + y)^2 - 0.3(x + y)^2 - 0.4(x + y)^2",
    "0.3x*y - 0.1x*y - 0.2x*y + y^2",
    "0.6x^2 - 0.2x^2 - 0.4x^2 + y^2",
    "-log((1 + tanh(x))/2) + 0.1x^2",
    "-log(1 - 1/(1 + exp(-2x))) - x",
  ]) {
    const { convex, optimum } = await solved({ minimize });
    assert.notEqual(convex, false, minimize);
    assert.ok(optimum, minimize);
  }
});

test("rounding does not prove convexity", async () => {
  for (const problem of [
    { minimize: "1e16*(x - y)^2 - (x + y)^2", over: "box(-1, 1)" },
    { minimize: "1e15*(x + y + z)^2 + 5(x - z)^2 - (x - y)^2", over: "ball(1)" },
    { minimize: "((x - 1e9)^2 - 1)^2", start: [1e9] },
    { minimize: "abs((x - 1e8)^2 - 1)", start: [1e8] },
    { minimize: "1e-15*(sin(3x) + 0.1x^2)", start: [2], assume: { convex: true } },
    { minimize: "(1e9x)^4 - 3(1e9x)^2 + 1e9x", start: [2e-9], assume: { convex: true } },
  ]) {
    const { convex, optimum, runs } = await solved(problem);
    assert.notEqual(convex, true, problem.minimize);
    assert.equal(optimum.lower, null, problem.minimize);
    assert.deepEqual(
      runs.flatMap((run) => run.theorems),
      [],
    );
  }
});

test("a far minimum or an underflow is not a fall without limit", async () => {
  for (const [minimize, least] of [
    ["-log(x) + 1e-18x + (x - 2y)^2", 1 - Math.log(1e18)],
    ["-sqrt(x) + 1e-9x + (x - y)^2", -2.5e8],
    ["1e-30x^2 - x + (x - y)^2", -2.5e29],
    ["log(1/(1 + exp(x))) + 0.0001x^2 + y^2", -2500],
    ["log(1 - tanh(x)) + 0.01x^2 + y^2", Math.LN2 - 100],
  ]) {
    const { optimum, runs } = await solved({ minimize, start: [1, 1] });
    assert.ok(optimum.upper >= least && (optimum.lower ?? -Infinity) <= least, minimize);
    assert.ok(
      runs.every(({ status }) => status !== "unbounded"),
      minimize,
    );
  }
});

test("a covariance of too few observations is singular, and the problem unbounded", async () => {
  for (const [rows, columns, seed] of [
    [4, 7, 1],
    [4, 7, 2],
    [20, 50, 3],
  ]) {
    const data = { R: `0.02*randn(${rows}, ${columns}, ${seed})`, S: "R'*R", m: `rand(${columns}, 1, 9)/10` };
    const { convex, optimum } = await solved({ let: data, minimize: "x'*S*x - m'*x", over: "sum(x) = 1" });
    assert.deepEqual([convex, optimum], [true, null]);
  }
});

test("a method leaves a kink where the chain rule gives 0 and no subgradient", async () => {
  const data = { A: "randn(10, 3, 1)", b: "if(randn(10, 1, 2) > 0, 1, 0)", z: "A*x" };
  const methods = [{ method: "subgradient", step: "0.1" }];
  const plain = await solved({ let: data, minimize: "sum(softplus(z) - b.*z)", methods });
  const safe = await solved({
    let: data,
    minimize: "sum(max(z, 0) - b.*z + log(1 + exp(-abs(z))))",
    methods,
  });
  assertNear(safe.runs[0].trace.f[1], plain.runs[0].trace.f[1], 1e-6, "the first step");
  assertNear(safe.optimum.upper, plain.optimum.upper, 1e-10, "f*");
});

test("a certificate at a kink, a singular root or a jump rests on a true subgradient", async () => {
  const assume = { convex: true };
  await assertOptimum({ minimize: "pos(x) - pos(-x) + x^2", assume }, -0.25);
  await assertOptimum({ minimize: "if(x > 0, x - sqrt(x), 0)", over: "box(0, 1)", assume }, -0.25);
  const entropy = { minimize: "sum(if(x > 0, x.*log(x), 0))", over: "simplex", start: [1, 0, 0], assume };
  await assertOptimum(entropy, -Math.log(3));
  await assertOptimum({ minimize: "sqrt(x^2 + 2x*y + y^2) - x", over: "box(-1, 1)" }, -1);
  await assertOptimum({ minimize: "sqrt(4x^2 - 4x*y + y^2) + (x - 1)^2" }, 0);
});

test("a condition that is 0 on the edge of the set does not flicker", async () => {
  const options = { certified: false };
  await assertOptimum({ minimize: "if(x + y + z > 1, -50, (x - 0.2)^2)", over: "simplex" }, 0);
  const disc = { minimize: "if(x^2 + y^2 > 1, -100, (x - 2)^2 + (y - 1)^2)", over: "ball(1)" };
  await assertOptimum(disc, (Math.sqrt(5) - 1) ** 2, options);
  const half = { minimize: "if(x + 3y > 0.7, -100, (x - 2)^2 + (y - 1)^2)", over: "x + 3y <= 0.7" };
  await assertOptimum(half, 4.3 ** 2 / 10, options);
});

test("the optimum follows the edge of a domain", async () => {
  await assertOptimum({ minimize: "(x - y)^2.5 + (x + 1)^2 + (y - 1)^2", start: [1, 0] }, 2);
  const rest = "(x + 3)^2 + (y + 1)^2";
  await assertOptimum({ minimize: `(x + y)^1.5 + ${rest}`, over: "ball(5)", start: [1, 1] }, 8);
  await assertOptimum({ minimize: `sqrt(x + y) + ${rest}`, start: [1, 1] }, 8, { certified: false });
});

test("raw data gets the bracket of the same fit in a centred variable, and a notice", async () => {
  const v = "sin(1:20) + (1:20)/3";
  for (const [t, A, minimize, over] of [
    ...["norm(r)^2", "norm(r)", "norm(r, 1)", "norm(r, inf)", "sum(huber(r, 0.3))"].map((loss) => [
      "1.7e12 + 60000*(1:20)",
      "hcat(ones(20), t)",
      loss,
    ]),
    ...["x2 >= 0", "box(-1e9, 1e9)", "ball(1e9)"].map((set) => [
      "1.7e9 + 60*(1:20)",
      "hcat(ones(20), t)",
      "norm(r)^2",
      set,
    ]),
    ["1990 + (1:20)", "hcat(ones(20), t, t.^2, t.^3)", "norm(r)^2"],
  ]) {
    const problem = (time) => ({ let: { t: time, v, A, r: "A*x - v" }, minimize, over });
    const centred = await solved(problem("(1:20)/10 - 1"));
    const raw = await assertOptimum(problem(t), centred.optimum.upper, { tolerance: 1e-6 });
    const hasNotice = ({ notices }) => notices.some(({ code }) => code === "columns-differ-in-scale");
    assert.deepEqual([hasNotice(raw), hasNotice(centred)], [true, false]);
  }
});

test("upper is f at x, however much the formula cancels there", async () => {
  await assertOptimum({ minimize: "x^2 + 2x*y + y^2 + 2", start: [1e10, 7 - 1e10] }, 2);
  const options = { certified: false };
  await assertOptimum({ minimize: "x^2 - 2e8x + 1e16 + 4" }, 4, options);
  const far = { minimize: "4x^2 - 4x*y + y^2 + 5", over: "x >= 1e8", start: [3e8, 6e8 + 1] };
  const { optimum, runs } = await solved(far);
  assertNear(optimum.upper, (2 * optimum.x[0] - optimum.x[1]) ** 2 + 5, 1e-12, "upper");
  assert.ok(runs.every((run) => run.best.value >= optimum.upper));
});

test("converged means a millionth of the first error, whatever the units", async () => {
  const methods = ["projected-gradient", "accelerated-gradient", "heavy-ball"];
  const stiff = await solved({ minimize: "1e12*(x - 1e4)^2 + (y - 1)^2", start: [1e4, 0], methods });
  assert.ok(stiff.runs.every(({ status }) => status !== "converged"));
  const { runs } = await solved({ minimize: "1e-14*((x - 1)^2 + 3(y - 2)^2)", methods });
  for (const run of runs)
    assert.ok(run.status === "converged" && run.value <= 1e-6 * run.trace.f[0], run.method);
  const well = await solved({ minimize: "1e-14*(x^2 - 1)^2", start: [2], methods: ["projected-gradient"] });
  assertNear(Math.abs(well.runs[0].x[0]), 1, 1e-3, "the bottom of the well");
});

test("a gradient that is 0 by underflow is not convergence", async () => {
  const { runs } = await solved({ minimize: "1 - exp(-x^2)", start: [30] });
  assert.deepEqual([...new Set(runs.map(({ status }) => status))], ["stalled"]);
});

test("a tolerance that the author gives is on the residual alone", async () => {
  const { runs } = await solved({
    minimize: "1e-14*(x - 1)^2",
    tolerance: 1e-9,
    methods: ["projected-gradient"],
  });
  assert.deepEqual([runs[0].status, runs[0].iterations], ["converged", 0]);
});

test("a run has diverged only if it is still growing", async () => {
  const statusOf = async (minimize, method, step) =>
    (await solved({ minimize, start: [1, 2], methods: [{ method, step }], iterations: 101 })).runs[0].status;
  assert.equal(await statusOf("1e9*norm(x, 1)", "subgradient", "1"), "iteration-limit");
  assert.equal(await statusOf("norm(x)^2", "projected-gradient", "1.1"), "diverged");
});

test("a bound stops at the error that lost steps leave, and promises nothing below it", async () => {
  const methods = ["subgradient", "mirror-descent"].map((method) => ({ method, step: "4" }));
  const { runs } = await solved({
    minimize: "abs(x - 1e17 - 1024) + 3",
    start: [1e17],
    methods,
    iterations: 2000,
  });
  for (const { theorems, cards } of runs) {
    assert.ok(theorems[0].bound.slice(1).every((bound) => bound >= 1024));
    assert.ok(cards[0].needs.every(({ promised }) => promised === null));
    assert.equal(cards[0].hypotheses.at(-1).code, "rounding-raises-bound");
  }
});

test("a count of steps is promised from the proved G, not from the slopes met so far", async () => {
  const promised = async (minimize) => {
    const methods = [{ method: "subgradient", step: "0.01" }];
    const { runs } = await solved({ minimize, start: [10, 0.001], methods, iterations: 10 });
    return runs[0].cards[0].needs.find(({ epsilon }) => epsilon === 1).promised;
  };
  // R²/(2α(ε − αG²/2)), with G = 10.
  assert.equal(await promised("max(abs(x), 10*abs(y))"), Math.ceil(100.000001 / 0.01));
  assert.equal(await promised("x^2 + abs(y)"), null);
});

test("R is exact only where a minimiser exists", async () => {
  const basis = async (problem) => (await solved(problem)).constants.R.basis;
  const separable = {
    A: [
      [1, 2],
      [1, 3],
      [1, -1],
    ],
    b: [1, 1, -1],
  };
  assert.equal(await basis({ let: separable, minimize: "sum(softplus(-b.*(A*x)))" }), "observed");
  assert.equal(await basis({ minimize: "1/x", over: "x >= 1" }), "observed");
  assert.equal(await basis({ minimize: "sqrt(x^2 + 1) - x" }), "observed");
  assert.equal(await basis({ minimize: "(x - 1)^4" }), "exact");
  assert.equal(await basis({ minimize: "softplus(x) + softplus(-2x)" }), "exact");
});

test("default steps stay in bounds, and inside the domain", async () => {
  for (const [minimize, start] of [
    ["x^4 + 100y^4 + abs(x - y)", [3, 0.01]],
    ["(x - 100)^2 + 1e6*(y - 1e-6)^2 + abs(x)", [0, 0]],
  ]) {
    for (const run of (await solved({ minimize, start })).runs)
      assert.notEqual(run.status, "diverged", run.method);
  }
  const likelihood = {
    let: { w: [1, 4, 9] },
    minimize: "sum(w./x)",
    over: "simplex",
    methods: ["frank-wolfe"],
  };
  assertNear((await solved(likelihood)).runs[0].best.value, 36, 1e-6, "Frank–Wolfe");
});
