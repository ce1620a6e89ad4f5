import assert from "node:assert/strict";
import { test } from "node:test";
import { centreOf, startSite } from "../support/index.mjs";
import {
  assertAt,
  assertCorners,
  drag,
  openLab,
  problemOf,
  readPlot,
  SPACE,
  settled,
  show,
} from "./support.mjs";

const site = await startSite();
const DISC = { minimize: "(x - 3)^2 + 4y^2", over: "ball(2)", start: [-1, 1], iterations: 30 };
const P = [
  [3, 3],
  [4, 0],
  [1, 2],
];
const Q = [
  [-1, 0],
  [-2, 1],
];
const HULLS = { let: { P, Q }, minimize: "norm(x)^2", over: "hull(P) - hull(Q)", methods: ["mdm"] };

test("dragging moves the start, under CSS scaling too, while the window and the contours stay", async (t) => {
  for (const style of ["", "transform: scale(0.6); transform-origin: 30px 30px", "zoom: 1.3"]) {
    const page = await openLab(site, t, DISC, { around: (lab) => `<div style="${style}">${lab}</div>` });
    const before = await readPlot(page);
    const contours = await page.locator('[data-shape="contours"]').elementHandle();
    const { start } = await drag(page, before.at([-1, 1]), before.at([0.5, -1.5]));
    const after = await readPlot(page);
    assertAt(start, [0.5, -1.5], 0.05);
    assert.deepEqual((await problemOf(page)).start, start);
    assertAt((await after.points(".path-0"))[0], start);
    assert.deepEqual(after.ticks, before.ticks);
    assert.ok(await contours.evaluate((node) => node.isConnected));
  }
});

test("a start dragged out of the set stays on its edge, and the arrow keys move it too", async (t) => {
  const page = await openLab(site, t, DISC);
  const plot = await readPlot(page);
  const { start, notices } = await drag(page, plot.at([-1, 1]), plot.at([-2, -2]));
  assertAt(start, [-Math.SQRT2, -Math.SQRT2], 0.06);
  assert.deepEqual(notices, []);
  await page.keyboard.press("Shift+ArrowRight");
  const moved = (await settled(page)).start;
  assert.ok(moved[0] > start[0] + 0.3);
  assertAt([moved[1]], [start[1]], 0.02);
});

test("a finger drags the start without scrolling the page", async (t) => {
  const around = (lab) => `${lab}<div style="height: 3000px"></div>`;
  const page = await openLab(
    site,
    t,
    { ...DISC, start: [0, -1] },
    { around, hasTouch: true, viewport: { width: 360, height: 640 } },
  );
  const plot = await readPlot(page);
  const session = await page.context().newCDPSession(page);
  for (const [type, point] of [
    ["touchStart", [0, -1]],
    ["touchMove", [0, 0]],
    ["touchMove", [0, 1]],
    ["touchEnd"],
  ]) {
    const [x, y] = point ? plot.at(point) : [];
    await session.send("Input.dispatchTouchEvent", { type, touchPoints: point ? [{ x, y }] : [] });
  }
  assertAt((await settled(page)).start, [0, 1], 0.06);
  assert.equal(await page.evaluate(() => scrollY), 0);
});

test("the start is dragged on a line and on the triangle", async (t) => {
  const page = await openLab(site, t, { minimize: "x^2", over: "box(-2, 3)", start: [2] });
  const handle = () => centreOf(page.locator('[data-handle="start"]'));
  assertAt((await drag(page, await handle(), (await readPlot(page)).at([-1, 1]))).start, [-1], 0.03);

  await show(page, { minimize: "norm(x - [0.5, 0.3, 0.2])^2", over: "simplex", start: [0.1, 0.1, 0.8] });
  const plot = await readPlot(page);
  assertAt(
    (await drag(page, await handle(), plot.at((await plot.shape("optimum"))[0]))).start,
    [0.5, 0.3, 0.2],
  );
});

test("zooming closes in on the optimum, and Fit goes back", async (t) => {
  const page = await openLab(site, t, DISC);
  const after = async (name) => {
    await page.getByRole("button", { name }).click();
    await settled(page);
    return readPlot(page);
  };
  const unit = (plot) => plot.at([1, 0])[0] - plot.at([0, 0])[0];
  const whole = await readPlot(page);
  const close = await after("Zoom in");
  assertAt([unit(close) / unit(whole)], [2]);
  assertAt((await close.shape("optimum"))[0], [2, 0]);
  assert.deepEqual((await after("Fit the picture")).ticks, whole.ticks);
});

test("a zoomed picture follows the iterate", async (t) => {
  const methods = [{ method: "projected-gradient", step: 0.05 }];
  const page = await openLab(site, t, { ...DISC, methods, view: { k: 0 } });
  for (let i = 0; i < 3; i++) {
    await page.getByRole("button", { name: "Zoom in" }).click();
    await settled(page);
  }
  await page.getByRole("slider", { name: "Iteration" }).fill("6");
  const { runs } = await settled(page);
  assertAt((await (await readPlot(page)).shape("iterate"))[0], runs[0].trace.x[6]);
});

test("hulls: each is drawn as given, with their difference, the weights and the margin", async (t) => {
  const plot = await readPlot(await openLab(site, t, HULLS));
  assertCorners(await plot.shape("hull"), [...P, ...Q], 0.02);
  assertCorners(
    await plot.shape("set"),
    [
      [2, 2],
      [4, 3],
      [5, 2],
      [6, -1],
      [3, 1],
    ],
    0.02,
  );
  assertCorners(
    await plot.shape("weight"),
    [
      [1, 2],
      [-1, 0],
    ],
    0.02,
  );
  assertAt(
    (await plot.shape("margin-edge")).map(([x, y]) => x + y),
    [3, 3, -1, -1],
    0.04,
  );
});

test("hulls: the point whose nearest point is sought is marked, however far off", async (t) => {
  const plot = await readPlot(
    await openLab(site, t, { ...HULLS, minimize: "norm(x - [9, 7])^2", over: "hull(P)" }),
  );
  assertAt((await plot.shape("target"))[0], [9, 7], 0.03);
  assert.deepEqual(await plot.shape("origin"), []);
});

test("hulls: points are dragged, added and removed, and MDM goes on from its weights", async (t) => {
  const page = await openLab(site, t, HULLS);
  const press = async (name) => {
    await page.getByRole("button", { name, exact: true }).click();
    return settled(page);
  };
  let plot = await readPlot(page);
  const dragged = await drag(page, plot.at([-2, 1]), plot.at([0, 2]));
  assertAt((await problemOf(page)).let.Q[1], [0, 2], 0.04);
  assertAt(dragged.runs[0].trace.x[0], [2, 2], 1e-9);
  assertAt(dragged.runs[0].x, [1, 0], 0.05);

  plot = await readPlot(page);
  await page.mouse.dblclick(...plot.at([2, 0]));
  const added = await settled(page);
  assertAt((await problemOf(page)).let.P[3], [2, 0], 0.04);
  assertAt(added.runs[0].trace.x[0], dragged.runs[0].x, 1e-9);

  await page.locator('[data-handle="point-0-0"]').press("Delete");
  await settled(page);
  assert.deepEqual((await problemOf(page)).let.P.slice(0, 2), P.slice(1));
  assert.equal((await press("Add hull")).runs[0].weights.length, 3);
  await page.locator('[data-handle="point-1-0"]').focus();
  await press("Remove the selected point’s hull");
  assert.equal((await problemOf(page)).over, "hull(P) + hull(S)");
  assert.equal((await press("Add point")).set.hulls[0].points.length, 4);
  await press("Start afresh");
  assert.deepEqual((await problemOf(page)).methods, ["mdm"]);
});

test("hulls: an edit in the middle of a run goes on from that iteration", async (t) => {
  const page = await openLab(site, t, {
    ...HULLS,
    let: {
      P: [
        [3, 3],
        [4, -2],
        [1, 2],
      ],
      Q: Q.toReversed(),
    },
    view: { k: 1 },
  });
  const before = await settled(page);
  assert.ok(before.runs[0].iterations > 1);
  await page.getByRole("button", { name: "Add point" }).click();
  await page.locator('.step[data-k="0"]').waitFor();
  assertAt((await settled(page)).runs[0].trace.x[0], before.runs[0].trace.x[1], 1e-12);
});

test("hulls: points from a formula have no handles, and the page says why", async (t) => {
  const page = await openLab(site, t, { ...HULLS, let: { P: "randn(5, 2, 1)", Q } });
  assert.equal(await page.locator("[data-handle]").count(), Q.length);
  assert.match(await page.locator(`${SPACE} .hull-tools`).innerText(), /points of P come from a formula/);
});
