import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { test } from "node:test";
import Papa from "papaparse";
import { catalogue, MinorantError, solve, traceCsv, typeset } from "../../dist/index.js";
import { inRoot } from "../../scripts/lib/shell.mjs";
import { inThread } from "../../wasm/host/host.ts";
import { assertNear, DISC, ENDLESS, SLOW_TO_READ } from "./support.mjs";

test("the shipped core is vectorised", async () => {
  assert.match((await inThread.call("diagnostics", [])).simd, /SSE2/);
});

test("an object and its JSON text give the same, right answer", async () => {
  for (const problem of [DISC, JSON.stringify(DISC), `\uFEFF${JSON.stringify(DISC)}`]) {
    const { optimum, runs } = await solve(problem);
    assertNear(optimum.upper, 16);
    assert.equal(runs[0].status, "converged");
    assertNear(runs[0].x[0], 0.6);
    assertNear(runs[0].x[1], 0.8);
  }
});

test("a result is plain data, with null for what is missing, and outlives later solves", async () => {
  const methods = [{ method: "subgradient", step: 0.25 }];
  const result = await solve({ minimize: "x^2 + y^2", start: [8, 4], methods, iterations: 2 });
  await solve({ dimension: 100_000, minimize: "norm(x - 1)^2", methods: ["projected-gradient"] });
  const { k, f, x, step, residual } = result.runs[0].trace;
  assert.deepEqual(
    { k, f, x, step, residual },
    {
      k: [0, 1, 2],
      f: [80, 20, 5],
      x: [
        [8, 4],
        [4, 2],
        [2, 1],
      ],
      step: [0.25, 0.25, null],
      residual: [null, null, null],
    },
  );
  assert.doesNotMatch(JSON.stringify(result), /\$at/);
});

test("a mistake rejects with its field and place", async () => {
  const error = await solve({ minimize: "x^2 + oops" }).catch((reason) => reason);
  assert.ok(error instanceof MinorantError && error instanceof Error);
  assert.deepEqual([error.name, error.field, error.from, error.to], ["MinorantError", "minimize", 6, 10]);
  assert.match(error.message, /oops/);
  assert.deepEqual(Object.keys(JSON.parse(JSON.stringify(error))), [
    "code",
    "field",
    "message",
    "details",
    "from",
    "to",
  ]);
});

test("what JSON cannot hold is refused by field", async () => {
  const cycle = [];
  cycle.push(cycle);
  const cases = [
    [{ let: { a: Number.NaN } }, "let.a", "number-not-finite"],
    [
      {
        let: {
          A: [
            [1, 2],
            [3, Infinity],
          ],
        },
      },
      "let.A",
      "number-not-finite",
    ],
    [{ let: { s: { value: 1, min: -Infinity, max: 2 } } }, "let.s", "number-not-finite"],
    [{ start: new Float64Array([1, Number.NaN]) }, "start", "number-not-finite"],
    [
      { methods: ["wolfe", { method: "subgradient", step: Number.NaN }] },
      "methods.1.step",
      "number-not-finite",
    ],
    [{ start: new Array(2) }, "start", "value-not-json"],
    [{ iterations: 10n }, "iterations", "value-not-json"],
    [{ over: () => "simplex" }, "over", "value-not-json"],
    [{ let: new Map() }, "let", "value-not-json"],
    [{ let: { c: cycle } }, "let.c", "value-too-deep"],
  ];
  for (const [part, field, code] of cases) await assert.rejects(solve({ ...DISC, ...part }), { field, code });
});

test("what is no problem at all is refused", async () => {
  for (const problem of [undefined, null, 3, [], {}, "", "{", "x^2", '{"minimize": "\ud800"}']) {
    await assert.rejects(
      solve(problem),
      (error) => error instanceof MinorantError && error.code !== "solver-fault",
    );
  }
});

test("typed arrays are vectors, and an undefined key is absent", async () => {
  const { optimum } = await solve({
    let: { c: new Float32Array([1, 2]) },
    minimize: "norm(x - c)^2",
    over: undefined,
  });
  assertNear(optimum.x[1], 2);
});

test("a table's file is read only through readFile", async () => {
  const problem = { let: { T: { file: "package.json" } }, minimize: 'norm(x - T["v"])^2' };
  await assert.rejects(solve(problem), { field: "let.T", code: "table-no-files" });
  const { optimum } = await solve(problem, { readFile: () => "u;v\n1;2,5\n3;4,5\n" });
  assertNear(optimum.x[1], 4.5);
});

test("solves that overlap keep apart", async () => {
  const centres = [1, 2, 3, 4, 5, 6];
  const solving = centres.map((c) =>
    solve({ let: { c }, minimize: "(x - c)^2" }, c % 2 ? {} : { signal: new AbortController().signal }),
  );
  for (const [i, { optimum }] of (await Promise.all(solving)).entries()) assertNear(optimum.x[0], centres[i]);
});

test("progress rises to the end, and timers run meanwhile", async () => {
  const seen = [];
  let ticks = 0;
  const timer = setInterval(() => ticks++, 1);
  await solve({ ...ENDLESS, iterations: 100_000 }, { onProgress: (progress) => seen.push(progress) });
  clearInterval(timer);
  const fractions = seen.filter(({ stage }) => stage !== "optimum").map(({ fraction }) => fraction);
  assert.deepEqual(
    fractions,
    fractions.toSorted((a, b) => a - b),
  );
  assert.deepEqual(seen.at(-1), { stage: "done", fraction: 1 });
  assert.ok(seen.length > 2 && ticks > 0);
});

test("a solve that is aborted resolves with what it has", async () => {
  const controller = new AbortController();
  let slices = 0;
  const onProgress = ({ stage }) => stage === "runs" && ++slices === 3 && controller.abort();
  const [run] = (await solve(ENDLESS, { signal: controller.signal, onProgress })).runs;
  assert.equal(run.status, "cancelled");
  assert.ok(run.iterations > 0 && run.iterations < ENDLESS.iterations);
  assert.equal(run.trace.k.at(-1), run.iterations);
  assert.equal(slices, 3);
});

test("a solve that is aborted before it has runs rejects, even in mid-analysis", async () => {
  await assert.rejects(solve(DISC, { signal: AbortSignal.abort() }), { code: "solve-cancelled" });
  await assert.rejects(solve(SLOW_TO_READ, { signal: AbortSignal.timeout(500) }), {
    code: "solve-cancelled",
  });
  assertNear((await solve(DISC, { signal: new AbortController().signal })).optimum.upper, 16);
});

test("the library leaves the process as it found it, and lets it end", () => {
  const script = `
    const { solve } = await import("minorant");
    await solve({ minimize: "x^2" });
    await solve({ minimize: "x^2" }, { signal: new AbortController().signal });
    console.log(process.listenerCount("uncaughtException") + process.listenerCount("unhandledRejection"));`;
  const options = { cwd: inRoot(), encoding: "utf8", timeout: 60_000 };
  assert.equal(execFileSync(process.execPath, ["--input-type=module", "-e", script], options), "0\n");
});

test("typeset needs no values, and the catalogue lists the methods", async () => {
  assert.match(await typeset("sqrt(a*x)"), /\\sqrt/);
  await assert.rejects(typeset("1 +"), MinorantError);
  assert.ok((await catalogue()).methods.some(({ name }) => name === "frank-wolfe"));
});

test("the traces as CSV keep every digit, and labels stay text", async () => {
  const methods = ["=1+1", 'a,"b"\nc'].map((label) => ({ method: "subgradient", step: 0.1, label }));
  const result = await solve({ minimize: "x^2 - 3", start: [-1], methods, iterations: 3 });
  const rows = Papa.parse(traceCsv(result).trimEnd(), { header: true }).data;
  assert.deepEqual(
    rows.map(({ label }) => label),
    [...Array(4).fill("'=1+1"), ...Array(4).fill('a,"b" c')],
  );
  assert.deepEqual(
    rows.slice(0, 4).map(({ f }) => Number(f)),
    result.runs[0].trace.f,
  );
  assert.deepEqual([rows[0].x1, rows[3].step, rows[4].run], ["-1", "", "2"]);
});

test("a cancel does not wait for a huge result to be handed over", async () => {
  const stopping = new AbortController();
  const methods = Array(12).fill({ method: "subgradient", step: 1e-3 });
  const problem = { dimension: 50_000, minimize: "norm(x - 1)^2", methods, iterations: 1e6 };
  const onProgress = ({ stage }) => stage === "runs" && stopping.abort();
  await assert.rejects(solve(problem, { signal: stopping.signal, onProgress }), { code: "solve-cancelled" });
});
