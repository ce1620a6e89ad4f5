import assert from "node:assert/strict";
import { test } from "node:test";
import { solve } from "../../../dist/index.js";
import { givenHulls, hullSources } from "../../../web/charts/space.ts";
import * as edits from "../../../web/geometry/edit/hull-edits.ts";
import { Solver } from "../../../web/solver/index.ts";

const P = [
  [3, 3],
  [2, -1],
  [1, 2],
];
const Q = [
  [-1, 0],
  [-2, 1],
];

async function stateOf(over, named = { P, Q }, more = { methods: ["mdm", "wolfe"] }) {
  const problem = { let: named, minimize: "norm(x)^2", over, ...more };
  const result = await solve(problem);
  return { problem, result, weights: result.runs.map((run) => run.weights) };
}

const hullsAfter = async (problem) => givenHulls(await solve(problem));

test("a moved point is written where it was given, however that was", async () => {
  const spellings = [
    ["hull(P) - hull(Q)", { P, Q }],
    ["hull( P )−hull([-1, 0; −2, 1])", { P }],
    ["hull(P) + hull([[-1, 0], [-2, 1e0]])", { P }],
    ["hull(P) - hull(Q)", { P, Q: "[-1, 0; -2, 1]" }],
    ["hull(Т₁) − hull(Q_1)", { Т_1: P, "Q₁": Q }],
  ];
  for (const [over, named] of spellings) {
    const moved = edits.movePoint(await stateOf(over, named), { hull: 1, point: 1 }, [-4, 0.5]);
    assert.deepEqual(await hullsAfter(moved), [P, [Q[0], [-4, 0.5]]], over);
  }
});

test("a point of hulls(P, d) is the right row, and such hulls keep their size", async () => {
  const state = await stateOf("hull(Q) + hulls(P, 2)", { P: [...P, [5, 5]], Q });
  assert.deepEqual(edits.movePoint(state, { hull: 2, point: 0 }, [0, 7]).let.P, [P[0], P[1], [0, 7], [5, 5]]);
  const sources = hullSources(state.result);
  assert.deepEqual(
    sources.map((source) => edits.isResizable(state.result, source)),
    [true, false, false],
  );
});

test("the places are those of the text at hand, though an open problem differs only in spaces", async () => {
  const solver = new Solver();
  for (const over of ["hull(P)-hull(Q)", "hull( P )  −  hull( Q )"]) {
    const result = await solver.solve({ let: { P, Q }, minimize: "norm(x)^2", over });
    assert.deepEqual(
      hullSources(result).map(({ argument }) => over.slice(argument.from, argument.to)),
      ["P", "Q"],
    );
  }
  solver.release();
});

test("hulls under a common sign, or from a table, are not edited", async () => {
  assert.deepEqual(hullSources((await stateOf("hull(P) - (hull(Q) + hull(P))")).result), []);
  const { result } = await stateOf("hull(T)", { T: { csv: "1;2\n3;4" } });
  assert.equal(hullSources(result)[0].isLiteral, false);
});

test("points from a formula have no rows to edit", async () => {
  const { result } = await stateOf("hull(2*P) + hull(W) + hull([1, pi; 0, 0]) + hull(Q)", {
    P,
    Q,
    W: "randn(3, 2, 1)",
  });
  assert.deepEqual(
    hullSources(result).map(({ isLiteral }) => isLiteral),
    [false, false, false, true],
  );
});

test("after a point is added, MDM starts where it had ended", async () => {
  for (const more of [{ methods: ["mdm"] }, {}]) {
    const state = await stateOf("hull(P) - hull(Q)", { P, Q }, more);
    const mdm = ({ runs }) => runs.find(({ method }) => method === "mdm");
    const added = edits.addPoint(state, 0, [0, 0]);
    const { trace, x } = mdm(await solve(added));
    assert.ok(Math.hypot(...trace.x[0].map((value, i) => value - mdm(state.result).x[i])) < 1e-12);
    assert.ok(Math.hypot(x[0] - 1, x[1]) < 1e-9);
    assert.deepEqual(mdm(await solve(edits.afresh(added))).trace.x[0], [4, 3]);
  }
});

test("the weight of a removed point goes to the others", async () => {
  const state = await stateOf("hull(P)");
  const startAfter = async (weights) => {
    const removed = edits.removePoint({ ...state, weights: [[weights]] }, { hull: 0, point: 0 });
    return (await solve(removed)).runs[0].trace.x[0];
  };
  assert.deepEqual(await startAfter([0.5, 0.25, 0.25]), [1.5, 0.5]);
  assert.deepEqual(await startAfter([1, 0, 0]), P[1]);
});

test("a matrix that stands in two hulls grows in both", async () => {
  const added = edits.addPoint(await stateOf("hull(P) + hull(P)"), 1, [1, 1]);
  assert.deepEqual(
    added.methods[0].weights.map((weights) => weights.length),
    [4, 4],
  );
});

test("hulls are added under a free name and removed with their sign", async () => {
  const state = await stateOf("hull(P) - hull(Q)");
  assert.deepEqual(await hullsAfter(edits.addHull(state, [[0, 1]])), [P, Q, [[0, 1]]]);
  assert.equal(edits.removeHull(state, 1).over, "hull(P)");
  const three = await stateOf("−hull(P) + hull(Q) - hull(P)");
  assert.deepEqual(
    [0, 1].map((hull) => edits.removeHull(three, hull).over),
    ["hull(Q) - hull(P)", "−hull(P) - hull(P)"],
  );
  const { set, runs } = await solve(edits.removeHull(state, 0));
  assert.deepEqual([set.hulls.length, set.hulls[0].sign, runs[0].iterations], [1, -1, 0]);
});
