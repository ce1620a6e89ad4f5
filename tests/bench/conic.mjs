// The certified optimum of two cone programmes: all of solve(), with no runs.

import assert from "node:assert/strict";
import { solve } from "../../dist/index.js";
import { figure, printHeader, printRow, timed } from "./report.mjs";

const PROBLEMS = {
  "Second-order cones: 100 variables, 50 cones of 10 rows": {
    let: { A: "randn(500, 100, 1)", b: "randn(500, 1, 2)", C: "randn(50, 100, 3)/10", c: "randn(100, 1, 4)" },
    minimize: "c'*x",
    over: "norm(A[10i - 9:10i, :]*x + b[10i - 9:10i]) <= C_i'*x + 6 for i in 1:50",
  },
  "Semidefinite, order 20: the relaxation of a cut": {
    let: { C: "randn(20, 20, 1)" },
    variables: { X: "symmetric(20)" },
    maximize: "tr(C*X)",
    over: "X >> 0, diag(X) = 1",
  },
  "Semidefinite, order 20: 40 dense equations": {
    let: { A: "randn(40, 400, 1)", C: "spd(20, 1, 10, 2)" },
    variables: { X: "symmetric(20)" },
    minimize: "tr(C*X)",
    over: "X >> 0, A*vec(X) = A*vec(eye(20))",
  },
};

export async function conic({ matches, rounds }) {
  printHeader("Cone programmes", ["Problem", "Certified in, ms", "Relative width of the bracket"]);
  for (const [name, problem] of Object.entries(PROBLEMS).filter(([name]) => matches(name))) {
    const trials = [];
    for (let round = 0; round < rounds; round++)
      trials.push(await timed(() => solve({ ...problem, methods: [] })));
    const { lower, upper, value } = trials[0].value.optimum;
    const width = (upper - lower) / Math.abs(value);
    assert.ok(
      lower !== null && upper !== null && width <= 1e-7,
      `${name} has the bracket [${lower}, ${upper}]`,
    );
    printRow([name, figure(Math.min(...trials.map((trial) => trial.milliseconds))), width.toExponential(0)]);
  }
}
