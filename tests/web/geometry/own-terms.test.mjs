// The pictures in the problem's own names and sense.
import assert from "node:assert/strict";
import { test } from "node:test";
import { startSite } from "../support/index.mjs";
import { assertAt, assertCorners, drag, openLab, problemOf, readPlot, SPACE, show } from "./support.mjs";

const site = await startSite();
const plain = (text) => text.normalize("NFKC").replace(/[\s\u2061-\u2064]/g, "");
const textsOf = async (page, selector) => (await page.locator(selector).allTextContents()).map(plain);
const stepping = (method, more) => ({ methods: [{ method, ...more }], iterations: 5, view: { k: 0 } });

test("maximising −f draws what minimising f does, with every step written uphill", async (t) => {
  const f = "(x - 2)^2 + 2(y - 1)^2";
  const page = await openLab(site, t, { minimize: f });
  const drawn = async (problem) => {
    await show(page, { ...problem, over: "box(-1, 1.5)", start: [-0.5, 0] });
    const paths = await page
      .locator(`${SPACE} .canvas > svg path`)
      .evaluateAll((all) => all.map((path) => path.getAttribute("d")));
    return { paths, board: (await textsOf(page, ".step .formula")).join(" ") };
  };
  const boards = {
    subgradient: /xk\+αkgk.*\+0\.1⋅\(54\)/,
    "projected-gradient": /xk\+αk∇f.*\+0\.1⋅\(54\)/,
    "accelerated-gradient": /yk\+αk∇f.*\+0\.1⋅\(54\)/,
    "heavy-ball": /yk\+αk∇f.*\+0\.1⋅\(54\)/,
    "mirror-descent": /\)\+αkgk.*\+0\.1⋅\(54\)/,
    "frank-wolfe": /argmax.*⟨g0,s0−x0⟩=16/,
  };
  for (const [method, board] of Object.entries(boards)) {
    const down = await drawn({ minimize: f, ...stepping(method, { step: 0.1 }) });
    const up = await drawn({ maximize: `-(${f})`, ...stepping(method, { step: 0.1 }) });
    assert.match(up.board, board);
    // Only the arrow of g, a line and its head, points the other way.
    const differing = up.paths.filter((path) => !down.paths.includes(path));
    assert.ok(differing.length <= (method === "subgradient" ? 3 : 0), `${method}: ${differing.length}`);
  }
});

test("at a kink of a maximised f the superdifferential holds the direction of the step", async (t) => {
  const problem = { maximize: "x - |y| - x^2", start: [0, 0], ...stepping("steepest-descent") };
  const page = await openLab(site, t, problem);
  const aside = await readPlot(page, '[data-aside="subdifferential"]');
  assertCorners(
    await aside.shape("extreme-subgradient"),
    [
      [1, -1],
      [1, 1],
    ],
    0.03,
  );
  assert.match((await textsOf(page, ".step .numbers"))[0], /\+0\.5⋅\(10\)/);
});

test("axes, points and rules have the variables' names, and a dragged start stays by variable", async (t) => {
  const problem = { statement: "min_{a, b} (a - 2)^2 + 3(b - 1)^2", start: { a: 0, b: 0 } };
  const page = await openLab(site, t, { ...problem, ...stepping("projected-gradient") });
  const labels = await textsOf(page, `${SPACE} svg text`);
  for (const name of ["a", "b", "z*", "z1"]) assert.ok(labels.includes(name), name);
  assert.match((await textsOf(page, ".step .caption"))[0], /Herez=\(a,b\)/);
  const plot = await readPlot(page);
  await drag(page, plot.at([0, 0]), plot.at([1, 0.5]));
  const { start } = await problemOf(page);
  assertAt([start.a, start.b], [1, 0.5], 0.03);

  await show(page, { variables: { y: 2 }, minimize: "||y - 1||^2", ...stepping("accelerated-gradient") });
  assert.match((await textsOf(page, ".step .rule"))[0], /^y(~|\u0303)k=yk\+βk\(yk−yk−1\)/);
  await show(page, { variables: { w: 3, b: 1 }, minimize: "||w - 1||^2 + b^2" });
  assert.deepEqual(await textsOf(page, `${SPACE} [data-mark="x-axis tick label"] text`), [
    "w1",
    "w2",
    "w3",
    "b",
  ]);
});

test("hulls in a statement or a list are drawn, and only the start can be dragged", async (t) => {
  const values = {
    P: [
      [1, 2],
      [3, 1],
      [2, 4],
    ],
  };
  const page = await openLab(site, t, {
    let: values,
    variables: { x: 2 },
    statement: "min ||x||^2 s.t. x in hull(P)",
  });
  for (const next of [undefined, { let: values, minimize: "||x||^2", over: ["hull(P)"] }]) {
    if (next) await show(page, next);
    assertCorners(await (await readPlot(page)).shape("hull-point"), values.P, 0.03);
    const handles = await page
      .locator("[data-handle]")
      .evaluateAll((all) => all.map(({ dataset }) => dataset.handle));
    assert.deepEqual([handles, await page.locator(".hull-tools").count()], [["start"], 0]);
  }
});
