// What each example's text says, as checks that hold wherever its sliders stand. A claim is given:
//   result                  the example solved at the sliders' present values
//   at                      those values, and the example's other named values
//   isDefault               whether they are the values that the file gives
//   solved(changes)         the same with other values or, under `with`, other fields of the problem
//   watched(index, x)       a `watch` formula at a point

import assert from "node:assert/strict";
import { classify } from "../../../../scripts/digits/network.mjs";
import { below, near, stepsTo } from "./checks.mjs";
import { constraints } from "./constraints.mjs";
import { hulls } from "./hulls.mjs";
import { limits } from "./limits.mjs";
import { mirror } from "./mirror.mjs";
import { oracles } from "./oracles.mjs";
import { subgradient } from "./subgradient.mjs";

export const claims = {
  "first-steps"({ result }) {
    const { runs, optimum } = result;
    const [mirrored, projected, accelerated] = [
      "mirror-descent",
      "projected-gradient",
      "accelerated-gradient",
    ].map((method) => runs.findIndex((run) => run.method === method));
    near(runs[mirrored].trace.x.slice(0, 50).flat(), runs[projected].trace.x.slice(0, 50).flat(), 1e-12);
    below(stepsTo(result, accelerated, 0.1), stepsTo(result, projected, 0.1));
    for (const run of runs) near(run.x, optimum.x, 0.3);
  },

  "linear-programme"({ result, at: { c }, isDefault }) {
    const [projected, conditional] = result.runs;
    const vertex = c < 1 ? [1, 3.5] : c < 4 ? [4, 2] : [5, 0];
    for (const x of [result.optimum.x, projected.x, conditional.trace.x[1]]) near(x, vertex, 1e-8);
    near(result.optimum.value, c * vertex[0] + 2 * vertex[1], 1e-8);
    const slack = ([x, y]) => Math.min(8 - x - 2 * y, 10 - 2 * x - y, 3.5 - y);
    below(0.1, slack(projected.trace.x[1]));
    // At some prices the slide is shorter than one step.
    if (isDefault) near(slack(projected.trace.x.at(-2)), 0, 1e-9);
  },

  async "misread-digit"({ result, at, solved, isDefault }) {
    const [{ x, theorems }] = result.runs;
    assert.equal(classify(at, result.start), 3);
    for (const [i, pixel] of x.entries()) below(Math.abs(pixel - result.start[i]), at.epsilon + 1e-12);
    assert.deepEqual(theorems, []);
    if (isDefault || at.epsilon >= 0.3) assert.equal(classify(at, x), at.target);
    if (!isDefault) return;
    assert.equal(result.convex, false);
    for (let target = 0; target < 10; target++)
      assert.equal(classify(at, (await solved({ epsilon: 0.3, target })).runs[0].x), target);
  },

  ...subgradient,
  ...limits,
  ...mirror,
  ...oracles,
  ...constraints,
  ...hulls,
};
