// A sum with indices against the matrix form of the same problem, at 10,000 × 50.

import { solve } from "../../dist/index.js";
import { Host } from "../../wasm/host/host.ts";
import { assertSameValue, figure, printHeader, printRow, timed, times } from "./report.mjs";

const DATA = { A: "randn(10000, 50, 1)", y: "sign(randn(10000, 1, 2))" };

const ROWS = {
  "least squares": ["norm(A*x - y)^2", "sum_{i=1}^m (a_i'*x - y_i)^2"],
  "least squares, entry by entry": ["norm(A*x - y)^2", "sum_i (sum_j A_ij x_j - y_i)^2"],
  logistic: ["mean(softplus(-y.*(A*x)))", "\\frac1m \\sum_{i=1}^m \\ln(1 + e^{-y_i a_i^\\top x})"],
  "hinge with an intercept": [
    "sum(pos(1 - y.*(A*w + b))) + norm(w)^2",
    "sum_i max(0, 1 - y_i (<w, a_i> + b)) + ||w||^2",
    ["w", "b"],
  ],
  minimax: ["max(abs(A*x - y))", "max_i |a_i'*x - y_i|"],
};

/** Reading is all that opening a problem does: the data, the formula and its analysis. */
async function measure(host, minimize, variables) {
  const problem = {
    let: DATA,
    variables,
    minimize,
    methods: [{ method: "subgradient", step: 1e-6 }],
    iterations: 300,
  };
  const opening = await timed(() => host.call("open", [1, JSON.stringify(problem), { costs: false }]));
  await host.call("close", [1]);
  const [run] = (await solve(problem)).runs;
  return { reading: opening.milliseconds, step: (1e6 * run.seconds) / run.iterations, value: run.value };
}

export async function indices({ matches, rounds }) {
  printHeader("Indices ÷ matrices", ["Problem", "Reading, ms", "Ratio", "A step, µs", "Ratio"]);
  const host = new Host();
  for (const [name, [matrix, indexed, variables]] of Object.entries(ROWS).filter(([name]) => matches(name))) {
    const trials = [];
    for (let round = 0; round < rounds; round++)
      trials.push([await measure(host, matrix, variables), await measure(host, indexed, variables)]);
    assertSameValue(trials[0][1].value, trials[0][0].value, 1e-10, indexed);
    const compared = (key) => {
      const [plain, summed] = [0, 1].map((form) => Math.min(...trials.map((pair) => pair[form][key])));
      return [`${figure(plain)} → ${figure(summed)}`, times(summed / plain)];
    };
    printRow([name, ...compared("reading"), ...compared("step")]);
  }
}
