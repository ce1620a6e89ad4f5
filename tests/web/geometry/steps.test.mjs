import assert from "node:assert/strict";
import { test } from "node:test";
import { findExample } from "../../../web/gallery/index.ts";
import { methodOf } from "../../../web/methods/index.ts";
import { boxOf, startSite } from "../support/index.mjs";
import { assertAt, assertCorners, openLab, readPlot, settled, show } from "./support.mjs";

const site = await startSite();

/** On the square, from (0, 0.5): the gradient is (−3, 1). */
const SQUARE = {
  minimize: "((x - 3)^2 + (y + 0.5)^2)/2",
  over: "box(-1, 1)",
  start: [0, 0.5],
  iterations: 20,
};
/** Frank–Wolfe never lands on this minimum, so its run lasts all 20 steps. */
const ENDLESS = { ...SQUARE, minimize: "((x - 3)^2 + (y + 1/pi)^2)/2" };
const stepping = (problem, method, k = 0) => ({ ...problem, methods: [method], view: { k } });
const aside = (page, name) => readPlot(page, `[data-aside="${name}"]`);
const numbersOf = async (page) =>
  (await page.locator(".step .numbers").allTextContents()).join(" ").replace(/[\s\u2061-\u2064]/g, "");

async function assertPoints(page, expected) {
  const plot = await readPlot(page);
  for (const [name, point] of Object.entries(expected)) assertAt((await plot.shape(name))[0], point);
  return plot;
}

test("each method's step is built from the right points", async (t) => {
  const page = await openLab(site, t, SQUARE);

  await t.test("projected gradient: the point outside, and its projection", async () => {
    await show(page, stepping(SQUARE, { method: "projected-gradient", step: 0.4 }));
    await assertPoints(page, { iterate: [0, 0.5], trial: [1.2, 0.1], next: [1, 0.1] });
    assert.equal(await numbersOf(page), "x1=P((00.5)−0.4⋅(−31))=(10.1)");
  });

  await t.test("projected gradient: the picture widens to hold the point outside", async () => {
    await show(page, stepping(SQUARE, { method: "projected-gradient", step: 1 }));
    await assertPoints(page, { trial: [3, -0.5], next: [1, -0.5] });
  });

  await t.test("a short step is written with enough digits to show, and rounding as 0", async () => {
    await show(
      page,
      stepping({ minimize: "x", over: "box(0, 9)", start: [2] }, { method: "subgradient", step: 0.001 }),
    );
    assert.equal(await numbersOf(page), "x1=P(2−0.001⋅1)=1.999");
    await show(page, stepping({ minimize: "|3x|", start: [0.3] }, { method: "subgradient", step: 0.1 }));
    assert.equal(await numbersOf(page), "x1=0.3−0.1⋅3=0");
  });

  await t.test("acceleration: the step starts from the extrapolated point", async () => {
    const { runs } = await show(page, stepping(SQUARE, { method: "accelerated-gradient", step: 0.1 }, 2));
    const [, before, now, next] = runs[0].trace.x;
    const golden = (1 + Math.sqrt(5)) / 2;
    const momentum = (golden - 1) / ((1 + Math.sqrt(1 + 4 * golden ** 2)) / 2);
    await assertPoints(page, {
      extrapolated: now.map((value, i) => value + momentum * (value - before[i])),
      next,
    });
  });

  await t.test("Frank–Wolfe: the vertex, the model's level line through it, and the gap", async () => {
    await show(page, stepping(SQUARE, { method: "frank-wolfe", step: 0.5 }));
    const plot = await assertPoints(page, { vertex: [1, -1], next: [0.5, -0.25] });
    assertAt(
      (await plot.shape("support")).map(([x, y]) => y - 3 * x),
      [-4, -4],
      0.03,
    );
    assert.match(await numbersOf(page), /⟨g0,x0−s0⟩=4\.5\(gap\)$/);
  });

  await t.test("pairwise Frank–Wolfe: the away vertex", async () => {
    await show(page, stepping({ ...SQUARE, start: [-1, 1] }, { method: "frank-wolfe", variant: "pairwise" }));
    await assertPoints(page, { vertex: [1, -1], "away-vertex": [-1, 1] });
  });

  await t.test(
    "subgradient: the half-plane away from the optimum, and the subdifferential of a kink",
    async () => {
      await show(
        page,
        stepping({ minimize: "|x| + 2|y|", start: [2, 0] }, { method: "subgradient", step: 0.5 }),
      );
      const plot = await assertPoints(page, { next: [1.5, 0] });
      assert.ok((await plot.shape("half-plane")).every(([x]) => x > 1.99));
      assertCorners(
        await (await aside(page, "subdifferential")).shape("subdifferential"),
        [
          [1, 2],
          [1, -2],
        ],
        0.03,
      );
    },
  );

  await t.test("subgradient: nothing is cut off where f is not convex", async () => {
    await show(page, stepping({ ...SQUARE, minimize: "x^2 - y^2" }, { method: "subgradient", step: 0.1 }));
    assert.deepEqual(await (await assertPoints(page, { next: [0, 0.6] })).shape("half-plane"), []);
  });

  await t.test("mirror descent: the dual step, and the Bregman ball through the next point", async () => {
    await show(page, stepping(SQUARE, { method: "mirror-descent", geometry: "euclidean", step: 0.2 }));
    const ball = await (await aside(page, "primal")).shape("bregman-ball");
    assert.ok(ball.length > 20);
    for (const [x, y] of ball) assertAt([Math.hypot(x, y - 0.5)], [0.2 * Math.sqrt(10)]);
    assertAt((await (await aside(page, "dual")).shape("dual-next"))[0], [0.6, 0.3]);
  });

  await t.test(
    "MDM: the pair, in a subtracted hull where the user put it, and the weight moved",
    async () => {
      await show(
        page,
        stepping({ minimize: "norm(x)^2", over: "hull([[3, 0]]) - hull([[1, 2], [1, -2]])" }, "mdm"),
      );
      await assertPoints(page, { giver: [1, 2], taker: [1, -2], iterate: [2, -2], next: [2, 0] });
      assert.match(await numbersOf(page), /^t=min\(1,816\)=0\.5/);
    },
  );

  await t.test("hypodifferential descent: the set and its shortest element", async () => {
    // At x = 1 it is the segment from (−1, −2) to (1, 0).
    await show(page, stepping({ minimize: "|x|", start: [1] }, "hypodifferential"));
    const plot = await aside(page, "side");
    assertCorners(
      await plot.shape("hypodifferential"),
      [
        [-1, -2],
        [1, 0],
      ],
      0.03,
    );
    assertAt((await plot.shape("shortest-tip"))[0], [0.5, -0.5], 0.03);
  });
});

test("a method with no drawing of its own gets an arrow", () => {
  const [arrow] = methodOf("newton").shapes({ x: [1, 2], next: [3, 4] });
  assert.deepEqual([arrow.from, arrow.to, arrow.style], [[1, 2], [3, 4], "arrow"]);
});

test("the player steps, scrubs and plays, and keeps its keys from the page", async (t) => {
  const methods = [{ method: "projected-gradient", step: 0.05 }, "frank-wolfe"];
  const page = await openLab(site, t, { ...ENDLESS, methods, tolerance: 0 });
  const { runs } = await settled(page);
  await page.evaluate(() => addEventListener("keydown", () => Object.assign(window, { leaked: true })));
  const press = (name) => page.getByRole("button", { name }).click();
  const standsAt = async (k, run = 0) => {
    await page.locator(`.step[data-k="${k}"]`).waitFor();
    await settled(page);
    await assertPoints(page, { iterate: runs[run].trace.x[k] });
  };

  await press("Step forward");
  await standsAt(0);
  await page.keyboard.press("ArrowRight");
  await page.keyboard.press("ArrowRight");
  await standsAt(2);
  await press("Step back");
  await standsAt(1);
  await page.getByRole("slider", { name: "Iteration" }).fill("4");
  await standsAt(4);
  assertAt((await (await readPlot(page)).points(".path-0")).at(-1), runs[0].trace.x[4]);
  await page.getByRole("combobox", { name: "Run to follow" }).selectOption("1");
  await standsAt(4, 1);

  await page.getByRole("slider", { name: "Iteration" }).press("End");
  await standsAt(20, 1);
  await page.keyboard.press("Shift+ArrowLeft");
  await standsAt(10, 1);
  await page.keyboard.press("Space");
  await page.getByRole("button", { name: "Pause" }).waitFor();
  await standsAt(20, 1);
  await page.getByRole("button", { name: "Play" }).waitFor();
  assert.equal(await page.evaluate(() => window.leaked), undefined);

  await press("Whole runs");
  await settled(page);
  assert.deepEqual(await (await readPlot(page)).shape("iterate"), []);
});

test("the player stays under the pointer as the picture above it changes", async (t) => {
  const page = await openLab(site, t, SQUARE);
  const forward = page.getByRole("button", { name: "Step forward" });
  for (const name of ["birkhoff", "matrix-completion", "lower-bound-linear-minimiser", "minkowski-sum"]) {
    await show(page, { ...findExample(name), iterations: 1, view: {} });
    const before = await boxOf(forward);
    for (const k of [0, 1]) {
      await forward.click();
      await page.locator(`.step[data-k="${k}"]`).waitFor();
      await settled(page);
      assert.deepEqual(await boxOf(forward), before, `${name}, k = ${k}`);
    }
  }
});

test("with reduced motion, play takes one step a second, and pause stops it", async (t) => {
  const page = await openLab(site, t, stepping(ENDLESS, "frank-wolfe", 8), {
    reducedMotion: "reduce",
    hasTouch: true,
  });
  const slider = page.getByRole("slider", { name: "Iteration" });
  await page.clock.install({ time: 0 });
  await page.clock.pauseAt(10_000);
  await page.getByRole("button", { name: "Play" }).dispatchEvent("click");
  await page.clock.runFor(900);
  assert.equal(await slider.inputValue(), "8");
  await page.clock.runFor(200);
  assert.equal(await slider.inputValue(), "9");
  await page.getByRole("button", { name: "Pause" }).dispatchEvent("click");
  await page.clock.runFor(5000);
  assert.equal(await slider.inputValue(), "9");
});
