import assert from "node:assert/strict";
import { test } from "node:test";
import { examples, findExample } from "../../../web/gallery/index.ts";
import { startSite } from "../support/index.mjs";
import { assertAt, assertCorners, openLab, readPlot, SPACE, show } from "./support.mjs";

const site = await startSite();
const BOWL = {
  minimize: "(x - 2)^2 + 4(y - 1)^2",
  start: [-0.5, -0.5],
  methods: ["projected-gradient"],
  iterations: 30,
};

test("two variables: contours are level, and the set, the path and the optimum are where the numbers say", async (t) => {
  const page = await openLab(site, t, BOWL);
  const { runs, optimum } = await show(page, { ...BOWL, over: "l1ball(1.5)" });
  const plot = await readPlot(page);
  const unit = ([first, second]) => Math.abs((second[1] - first[1]) / (second[0] - first[0]));
  assertAt([unit(plot.ticks[0])], [unit(plot.ticks[1])], 1e-3);
  assertCorners(await plot.shape("set"), [
    [1.5, 0],
    [0, 1.5],
    [-1.5, 0],
    [0, -1.5],
  ]);
  assertAt((await plot.shape("optimum"))[0], optimum.x);
  const path = await plot.points(".path-0");
  for (const k of [0, 1, 2, 3]) assertAt(path[k], runs[0].trace.x[k]);

  const contour = `[data-shape="contours"] path:nth-child(6)`;
  const level = Number(await page.locator(contour).getAttribute("data-level"));
  const inside = (await plot.points(contour)).filter((point) =>
    point.every((value) => Math.abs(value) < 1.5),
  );
  assert.ok(inside.length > 20);
  for (const [x, y] of inside) assertAt([(x - 2) ** 2 + 4 * (y - 1) ** 2], [level]);
});

test("every kind of set is drawn", async (t) => {
  const page = await openLab(site, t, BOWL);
  const near = (a, b) => Math.abs(a - b) < 0.02;
  const boundaries = {
    "box(-1, 0.5)": ([x, y]) => [x, y].every((value) => near(value, -1) || near(value, 0.5)),
    "ball(1, [0.5, 0])": ([x, y]) => near(Math.hypot(x - 0.5, y), 1),
    "lpball(4, 1)": ([x, y]) => near((x ** 4 + y ** 4) ** 0.25, 1),
    simplex: ([x, y]) => near(x + y, 1) && near(x * y, 0),
    "hyperplane([1, 2], 1)": ([x, y]) => near(x + 2 * y, 1),
    "halfspace([1, 2], 1)": ([x, y]) => x + 2 * y < 1.02,
    "affine([1, 0; 0, 1], [1, 0.5])": ([x, y]) => near(x, 1) && near(y, 0.5),
    "x + y <= 1, x >= -1, y >= -1": ([x, y]) => [x, y].every((value) => near(value, -1) || near(value, 2)),
    "flow([1, 2; 1, 2], 1, 2)": ([x, y]) => near(x + y, 1) && near(x * y, 0),
    "hull([0, 0; 1, 0]) + hull([0, 0; 0, 1])": ([x, y]) => near(x * (1 - x), 0) && near(y * (1 - y), 0),
  };
  for (const [over, isOnBoundary] of Object.entries(boundaries)) {
    await show(page, { ...BOWL, over });
    const corners = await (await readPlot(page)).shape("set");
    assert.ok(corners.length > 0 && corners.every(isOnBoundary), `${over}: ${JSON.stringify(corners)}`);
  }
});

test("a half-plane is hatched on its outer side", async (t) => {
  const page = await openLab(site, t, BOWL);
  for (const sign of [1, -1]) {
    await show(page, {
      ...BOWL,
      start: [sign < 0 ? 3 : -1, 0],
      minimize: `(x - 1 - ${sign})^2 + y^2`,
      over: `halfspace([${sign}, 0], ${sign})`,
    });
    const tips = (await (await readPlot(page)).shape("outside")).filter((_, i) => i % 2);
    assert.ok(tips.length > 10 && tips.every(([x]) => sign * (x - 1) > 0.01), `${tips}`);
  }
});

test("undefined regions, diverging runs and flat functions leave a sound picture", async (t) => {
  const page = await openLab(site, t, BOWL);
  const awkward = [
    { minimize: "x + y - log(x) - log(y)", start: [3, 0.1] },
    { ...BOWL, methods: [{ method: "projected-gradient", step: 50 }], iterations: 1000 },
    { minimize: "x + 2y" },
    { minimize: "0*x + 0*y" },
    { minimize: "x^2 + y^2" },
    { minimize: "(x - 1e9)^2 + y^2", start: [1e9 + 1, 1] },
    { minimize: "1/x + x", start: [0.05] },
    { minimize: "|x| + |y|", methods: ["projected-gradient"] },
  ];
  for (const problem of awkward) {
    for (const view of [{}, { k: 1 }]) {
      await show(page, { ...problem, view });
      const markup = await page.locator(`${SPACE} .canvas > svg`).innerHTML();
      assert.doesNotMatch(markup, /NaN|Infinity|undefined/, problem.minimize);
      assert.match(markup, /data-shape="start"/, problem.minimize);
      assert.match(markup, /x-axis tick label/, problem.minimize);
    }
  }
});

test("one variable: the supporting line touches the graph, and a kink has a fan", async (t) => {
  const problem = {
    minimize: "|x - 1| + x^2/4",
    start: [-2],
    methods: [{ method: "subgradient", step: 1.5 }],
    iterations: 5,
  };
  const page = await openLab(site, t, { ...problem, view: { k: 0 } });
  const plot = await readPlot(page);
  const graph = await plot.points(".graph");
  const line = await plot.shape("supporting-line");
  assert.ok(graph.length > 100 && line.length === 2);
  for (const [x, f] of graph) assertAt([f], [Math.abs(x - 1) + x ** 2 / 4], 0.02);
  for (const [x, f] of line) assertAt([f], [4 - 2 * (x + 2)], 0.02);

  await show(page, { ...problem, view: { k: 1 } });
  const [touch, ...ends] = (await (await readPlot(page)).shape("subdifferential")).slice(0, 3);
  assertAt(
    ends.map(([x, f]) => (f - touch[1]) / (x - touch[0])).sort((a, b) => a - b),
    [-0.5, 1.5],
    0.02,
  );
});

test("three variables on the simplex: a point is the weighted mean of the triangle's corners", async (t) => {
  const page = await openLab(site, t, {
    minimize: "norm(x - [1, 0.6, 0.4])^2",
    over: "simplex(2)",
    start: [0.2, 0.2, 1.6],
  });
  const plot = await readPlot(page);
  const corners = await plot.shape("set");
  const mean = (shares) =>
    [0, 1].map((axis) => corners.reduce((sum, corner, i) => sum + shares[i] * corner[axis], 0));
  assertAt((await plot.shape("optimum"))[0], mean([0.5, 0.3, 0.2]), 0.5);
  assertAt((await plot.shape("start"))[0], mean([0.1, 0.1, 0.8]), 0.5);
});

test("many variables: the bars are the iterate's coordinates, and so is the table", async (t) => {
  const methods = [{ method: "projected-gradient", step: 0.25 }];
  const page = await openLab(site, t, { minimize: "norm(x - [1, 2, 3, 4])^2", methods, view: { k: 1 } });
  const heights = await page
    .locator(`${SPACE} .iterate rect`)
    .evaluateAll((bars) => bars.map((bar) => bar.height.baseVal.value));
  const plot = await readPlot(page);
  assertAt(
    heights.map((height) => height / (plot.at([0, 0])[1] - plot.at([0, 1])[1])),
    [0.5, 1, 1.5, 2],
  );
  assertCorners(
    await plot.points(".optimum"),
    [1, 2, 3, 4].map((i) => [i, i]),
    0.02,
  );
  await page.getByRole("button", { name: "Show the numbers" }).click();
  assert.deepEqual(await page.locator(`${SPACE} tbody tr:last-child td`).allTextContents(), ["x₄", "2", "4"]);
});

test("a matrix is a heat map, row by row", async (t) => {
  const page = await openLab(site, t, {
    dimension: [2, 3],
    minimize: "norm(x - [0, 0, 1; -1, 0, 0])^2",
    methods: ["projected-gradient"],
  });
  const tints = await page
    .locator('[data-panel="iterate"] image')
    .first()
    .evaluate(async (node) => {
      const image = Object.assign(new Image(), { src: node.href.baseVal });
      await image.decode();
      const context = new OffscreenCanvas(3, 2).getContext("2d");
      context.drawImage(image, 0, 0);
      const { data } = context.getImageData(0, 0, 3, 2);
      const isUpright = node.getCTM().d > 0;
      return (
        isUpright &&
        Array.from({ length: 6 }, (_, i) => Math.round((data[4 * i] - data[4 * i + 2]) / 100) + 0)
      );
    });
  assert.deepEqual(tints, [0, 0, 1, -1, 0, 0]);
});

test("the digit is shown with its change and its scores, which end on the target", async (t) => {
  const page = await openLab(site, t, "misread-digit");
  const panels = await page
    .locator("[data-panel]")
    .evaluateAll((nodes) => nodes.map((node) => node.dataset.panel));
  assert.deepEqual(panels, ["start", "change", "iterate"]);
  const heights = await page
    .locator(".bars rect")
    .evaluateAll((bars) => bars.map((bar) => bar.height.baseVal.value));
  assert.equal(
    heights.indexOf(Math.max(...heights)),
    await page.locator("minorant-lab").evaluate((lab) => lab.problem.let.target.value),
  );
});

test("a 100 × 100 completion and a 50 × 50 Birkhoff problem are solved and drawn", async (t) => {
  const page = await openLab(site, t, BOWL);
  for (const [name, n] of [
    ["matrix-completion", 100],
    ["birkhoff", 50],
  ]) {
    const problem = findExample(name);
    const { shape, runs } = await show(page, { ...problem, let: { ...problem.let, n }, iterations: 10 });
    assert.deepEqual(shape, [n, n]);
    for (const { trace } of runs) assert.ok(trace.best[10] < trace.f[0], name);
    const drawn = await page
      .locator('[data-panel="iterate"] image')
      .first()
      .evaluate(async (node) => {
        const image = Object.assign(new Image(), { src: node.href.baseVal });
        await image.decode();
        return [image.height, image.width];
      });
    assert.deepEqual(drawn, [n, n]);
  }
});

test("every example shows a typeset step that fits a phone", async (t) => {
  const page = await openLab(site, t, BOWL, { viewport: { width: 360, height: 700 } });
  for (const { name, problem } of examples) {
    await show(page, { ...problem, iterations: 3, view: { ...problem.view, k: 0 } });
    const lines = await page
      .locator(".step .formula")
      .evaluateAll((nodes) =>
        nodes.map(
          (node) =>
            Boolean(node.querySelector("math")) &&
            node.scrollWidth <= node.clientWidth + 1 &&
            !node.textContent.includes("?"),
        ),
      );
    assert.ok(lines.length >= 2 && lines.every(Boolean), `${name}: ${lines}`);
  }
});
