import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { boxOf, startSite } from "../support/index.mjs";
import { assertFollows, drawnLines, labHtml, numberIn, pageHtml, settled } from "./helpers.mjs";

const site = await startSite();

// With L = 4, μ = 1 and the step 1/4, y is 0 after one step and x is 2·(3/4)^k.
const QUADRATIC = {
  minimize: "(x^2 + 4y^2)/2",
  start: [2, 1],
  iterations: 20,
  methods: ["projected-gradient", { method: "projected-gradient", step: 0.3, label: "Too long" }],
  curves: [{ label: "Reference", formula: "1/(k+1)" }],
};
const error = (k) => (k === 0 ? 4 : 2 * 0.75 ** (2 * k));

async function openLab(t, problem, attributes) {
  const page = await site.openHtml(t, pageHtml(labHtml(problem, attributes)));
  const plot = page.locator("minorant-convergence");
  const show = async (quantity) => {
    await plot.getByRole("combobox").selectOption(quantity);
    return drawnLines(plot);
  };
  return { page, plot, show, ...(await settled(page)) };
}

const only = (lines, role, index = 0) => lines.filter((line) => line.role === role && line.index === index);

async function saved(page, plot, format) {
  await plot.getByRole("button", { name: "Save", exact: true }).click();
  const [download] = await Promise.all([
    page.waitForEvent("download"),
    plot.getByText(`Save as ${format}`).click(),
  ]);
  return readFileSync(await download.path());
}

test("a bound is dashed in its run's colour over its own quantity, and absent where a hypothesis fails", async (t) => {
  const { page, plot, show } = await openLab(t, QUADRATIC);
  const lines = await drawnLines(plot);
  const [[run], [bound]] = [only(lines, "run"), only(lines, "bound")];
  assertFollows(run, error);
  assertFollows(bound, (k) => 10 / k);
  assertFollows(only(lines, "curve")[0], (k) => 1 / (k + 1));
  assert.deepEqual([run.isDashed, bound.isDashed, bound.color], [false, true, run.color]);
  assert.notEqual(only(lines, "run", 1)[0].color, run.color);
  assert.deepEqual(only(lines, "bound", 1), []);

  const distances = await show("distance");
  assertFollows(only(distances, "run")[0], (k) => (k === 0 ? 5 : 2 * error(k)));
  assertFollows(only(distances, "bound")[0], (k) => 5 * 0.75 ** k);
  assertFollows(only(await show("residual"), "run")[0], (k) => (k === 0 ? Math.hypot(2, 4) : 2 * 0.75 ** k));

  const [holding, failing] = [0, 1].map((i) => page.locator("article").nth(i).locator("section").first());
  assert.match(await holding.locator(".statement").last().textContent(), /10/);
  assert.match(await failing.locator(".crossed").textContent(), /0\.3.*0\.25/s);
  assert.equal(await holding.locator(".crossed").count(), 0);
  await page.getByRole("combobox", { name: "Accuracy ε" }).selectOption("0.01");
  await settled(page);
  assert.deepEqual((await holding.locator("dd").allTextContents()).slice(0, 2), [
    "1000 iterations",
    "10 iterations",
  ]);
});

test("hovering gives the values, a click chooses the iteration, and the legend hides a run", async (t) => {
  const { page, plot } = await openLab(t, QUADRATIC);
  const tick = await boxOf(plot.locator('[data-mark="x-axis tick label"] text', { hasText: /^10$/ }));
  await page.mouse.click(tick.x + tick.width / 2, tick.y - 80);
  assert.equal(await plot.locator(".readings b").textContent(), "k = 10");
  assert.equal(
    numberIn(await plot.locator(".readings .number").first().textContent()),
    Number(error(10).toPrecision(3)),
  );
  assert.equal(await plot.locator(".chosen circle").count(), 2);
  assert.equal(await page.locator("minorant-player").getByRole("slider").inputValue(), "10");

  await page.setViewportSize({ width: 1366, height: Math.ceil(tick.y) + 40 });
  await page.mouse.move(tick.x - 30, tick.y - 80);
  await plot.locator(".readings.above").waitFor();

  await plot.getByRole("button", { name: "Too long" }).hover();
  const opacities = await plot
    .locator('[data-role="run"]')
    .evaluateAll((all) => all.map((path) => getComputedStyle(path).opacity < 1));
  assert.deepEqual(opacities, [true, false], "the other run fades");
  await plot.getByRole("button", { name: "Too long" }).click();
  assert.deepEqual(only(await drawnLines(plot), "run", 1), []);
  await plot.getByLabel("log y").uncheck();
  const [{ points, pixel }] = only(await drawnLines(plot, { log: false }), "run");
  assert.ok(points.every(({ k, value }) => Math.abs(value - error(k)) < pixel));
  await plot.getByRole("button", { name: "Time" }).click();
  await plot.locator("svg text", { hasText: "time" }).waitFor();
});

test("an error of 0 sits on a shaded floor; with no optimum, f itself is plotted", async (t) => {
  const { page, plot } = await openLab(t, { minimize: "(x - 1)^2 + 1", methods: ["projected-gradient"] });
  const top = Number(await plot.locator('[data-role="floor"]').getAttribute("y"));
  const end = Number((await plot.locator('[data-role="run"]').getAttribute("d")).split(",").at(-1));
  assert.ok(Math.abs(top - end) < 0.1);
  assert.equal(await plot.locator('[data-mark="break"]').count(), 1, "the leap to 0 breaks the axis");
  const ticks = await plot
    .locator('[data-mark="y-axis tick label"] text')
    .evaluateAll((all) => all.map((text) => text.transform.baseVal[0].matrix.f));
  assert.ok(Math.max(...ticks) < top - 10, "no tick gives the floor a value that it does not have");

  await page.locator("minorant-lab").evaluate((lab) => {
    lab.problem = {
      minimize: "x + |y|",
      methods: [{ method: "subgradient", step: 1 }, "frank-wolfe"],
      iterations: 10,
    };
  });
  assert.equal((await settled(page)).result.optimum, null);
  const [{ points, pixel }] = only(await drawnLines(plot, { log: false }), "run");
  assert.ok(points.length > 2 && points.every(({ k, value }) => Math.abs(value + k) < pixel));
  assert.match(
    await page.locator("minorant-runs tbody tr").last().innerText(),
    /Does not apply.*bounded set/s,
  );
  assert.match(await page.locator('[data-method="1"] .refusal').textContent(), /bounded set/);
});

test("runs that coincide are drawn side by side, and the table says so", async (t) => {
  const methods = ["projected-gradient", "mirror-descent", "accelerated-gradient"];
  const { page, plot } = await openLab(t, { ...QUADRATIC, methods });
  const shifts = await plot
    .locator('[data-role="run"]')
    .evaluateAll((all) => all.map((path) => Math.sign(path.transform.baseVal[0]?.matrix.e ?? 0)));
  assert.deepEqual(shifts, [-1, 1, 0]);
  assert.deepEqual(await page.locator("minorant-runs .status small").allTextContents(), [
    "Coincides with “Projected gradient”",
  ]);
});

test("for both schemes of MDM, ΣΔ is drawn above the squared distance", async (t) => {
  const { show } = await openLab(t, {
    minimize: "norm(x)^2/2",
    over: "hull([[1, 3], [-2, 2], [3, 1]]) + hull([[1, 1], [2, -1], [-1, 0.5]])",
    methods: ["greedy", "cyclic"].map((scheme) => ({ method: "mdm", scheme })),
  });
  const lines = await show("distance");
  for (const index of [0, 1]) {
    const [[run], [bound]] = [only(lines, "run", index), only(lines, "bound", index)];
    assert.ok(bound.points.length > 0);
    for (const { k, value } of bound.points)
      assert.ok(value >= run.points.find((point) => point.k === k).value);
  }
});

test("the analysis gives each constant's basis, the bracket, and the part that is not convex", async (t) => {
  const { page } = await openLab(t, QUADRATIC, 'show="constants"');
  assert.match(await page.locator('[data-constant="L"] td').innerText(), /^4 exact/);
  assert.match(await page.locator(".bracket").innerText(), /Certified/);
  await page.locator("minorant-lab").evaluate((lab) => {
    lab.problem = { minimize: "x^2 + sin(3y) + y^2" };
  });
  assert.equal(await page.locator(".convexity mark").textContent(), "sin(3y)");
  assert.match(await page.locator(".bracket").innerText(), /Nothing proves/);

  // The Hessian's largest eigenvalue is 6, and its largest entry 2.
  await page.locator("minorant-lab").evaluate((lab) => {
    lab.problem = { minimize: "sum(x)^2", dimension: 3, over: "simplex", methods: ["mirror-descent"] };
  });
  await page.getByText("With entropy").waitFor();
  const row = async (name) =>
    (await page.locator(`[data-constant="${name}"] td`).allTextContents()).map((cell) => cell.split(" ")[0]);
  assert.deepEqual(
    [await row("L"), await row("diam")],
    [
      ["6", "2"],
      ["1.4142", "—"],
    ],
  );
});

test("a sweep finds the iterations needed at each position of a slider, and costs stand side by side", async (t) => {
  const { page } = await openLab(t, {
    let: { L: { value: 4, min: 2, max: 6, step: 1 } },
    minimize: "(x^2 + L*y^2)/2",
    over: "box(-3, 3)",
    start: [2, 0],
    methods: ["projected-gradient", { method: "frank-wolfe", step: 1e-4 }],
    view: { tab: "sweep", epsilon: 1e-6 },
  });
  await page.locator("minorant-sweep p", { hasText: /^(?!Solved)/ }).waitFor({ state: "attached" });
  const [{ points }] = only(await drawnLines(page.locator("minorant-sweep"), { log: false }), "run");
  const needed = (L) => Math.ceil(Math.log(1e-6 / 2) / (2 * Math.log(1 - 1 / L)));
  assert.deepEqual(
    points.map(({ k, value }) => [k, Math.round(value)]),
    [2, 3, 4, 5, 6].map((L) => [L, needed(L)]),
  );

  assert.equal(await page.locator('[data-role="missed"] [data-run="1"] path').count(), 5);

  await page.getByRole("tab", { name: "Sweep" }).press("ArrowLeft");
  const plot = page.locator("minorant-costs .canvas > svg");
  assert.match(await plot.textContent(), /Projection.*Linear minimiser.*gradient/);
  assert.equal(await plot.locator(".cost").count(), 4);
});

test("a plot gives its numbers, and files that stand alone with labels kept as text", async (t) => {
  const label = '=1+1 <img src="x"> $\\alpha^2$';
  const { page, plot } = await openLab(t, {
    ...QUADRATIC,
    methods: [{ method: "projected-gradient", label }],
  });
  await plot.getByRole("button", { name: "Show the numbers" }).click();
  const cells = await plot.locator("tbody tr").nth(2).locator("td").allTextContents();
  assert.deepEqual(cells.slice(0, 3).map(numberIn), [2, 0.632813, 5]);

  const csv = String(await saved(page, plot, "CSV")).split("\r\n");
  assert.match(csv[0], /^\ufeffk,"'=1\+1 <img/);
  assert.ok(Math.abs(csv[3].split(",")[1] - error(2)) < 1e-12);

  const png = await saved(page, plot, "PNG");
  assert.ok(png.toString("latin1", 1, 4) === "PNG" && png.readUInt32BE(16) > 1200 && png.length > 20_000);

  const svg = await saved(page, plot, "SVG");
  assert.doesNotMatch(String(svg), /var\(|currentColor|<img/i);
  const alone = await site.open(t, site.add("plot.svg", svg));
  assert.equal(
    await alone.locator('[data-role="run"]').evaluate((path) => getComputedStyle(path).stroke),
    "rgb(0, 114, 178)",
  );
  assert.ok((await alone.locator("text").allTextContents()).includes('=1+1 <img src="x"> α²'));

  const [traces] = await Promise.all([
    page.waitForEvent("download"),
    page.getByText("Traces as CSV").click(),
  ]);
  assert.equal(
    readFileSync(await traces.path(), "utf8")
      .trim()
      .split("\n").length,
    22,
  );
});
