import assert from "node:assert/strict";
import { test } from "node:test";
import { centreOf, startSite } from "../support/index.mjs";
import { assertAt, openLab, readPlot, SPACE, show } from "./support.mjs";

const site = await startSite();

const CUT_DISC = {
  minimize: "(x - 2)^2 + (y - 2.6)^2",
  over: "x^2 + y^2 <= 1, y <= 0.6, x >= -5",
  start: [0, 0],
};
const minus = (a, b) => a.map((value, i) => value - b[i]);
const unit = (a) => a.map((value) => value / Math.hypot(...a));

/** Each arrow of this name, from its tail to its tip. */
async function arrows(plot, name) {
  const points = await plot.shape(name);
  return points.flatMap((tail, i) => (i % 5 ? [] : [minus(points[i + 2], tail)]));
}

test("the normals of the active constraints, times their multipliers, add up to the descent", async (t) => {
  const page = await openLab(site, t, { ...CUT_DISC, methods: ["barrier"] });
  const flipped = { ...CUT_DISC, minimize: undefined, maximize: `-(${CUT_DISC.minimize})` };
  for (const name of ["−∇f", "∇f"]) {
    const plot = await readPlot(page);
    const [[descent], [disc, line, ...others]] = [
      await arrows(plot, "descent"),
      await arrows(plot, "normal"),
    ];
    const scale = descent[0] / 2.4;
    assertAt((await plot.shape("descent"))[0], [0.8, 0.6]);
    assertAt(descent, [2.4 * scale, 4 * scale]);
    assertAt(disc, [2.4 * scale, 1.8 * scale]);
    assertAt(line, [0, 2.2 * scale]);
    assert.ok(scale > 0.05 && others.length === 0);
    assert.equal(await page.locator(`${SPACE} [data-shape="active"]`).count(), 2);
    for (const point of await plot.points('[data-shape="active"] >> nth=0'))
      assertAt([Math.hypot(...point)], [1]);
    const note = (await page.locator(".balance").textContent()).replace(/\s/g, "");
    assert.ok(note.startsWith(`${name}=1.5∇c1+2.2∇c2`), note);
    await show(page, { ...flipped, methods: ["barrier"] });
  }
});

test("a named set bears its own part, and one variable has one arrow", async (t) => {
  const mixed = { minimize: "(x - 2)^2 + y^2", over: "ball(1), y >= 0.6", methods: ["barrier"] };
  const page = await openLab(site, t, mixed);
  assertAt(unit((await arrows(await readPlot(page), "rest"))[0]), [0.8, 0.6], 0.02);
  await show(page, { minimize: "(x - 2)^2", over: "x^2 <= 1", start: [0], methods: ["barrier"] });
  const plot = await readPlot(page);
  assertAt((await plot.shape("descent"))[0], [1]);
  assert.ok((await arrows(plot, "descent"))[0][0] > 0);
});

test("with no multiplier, the normals are shown across the descent", async (t) => {
  const page = await openLab(site, t, "no-multiplier");
  const plot = await readPlot(page);
  const drawn = [...(await arrows(plot, "descent")), ...(await arrows(plot, "normal"))];
  assertAt(drawn.flatMap(unit), [0, -1, -1, 0, 1, 0]);
  assert.deepEqual(await plot.shape("sum"), []);
  assert.match(await page.locator(".balance").innerText(), /No multiples of the normals add up/);
  await show(page, { minimize: "y", over: "(x - 1)^2 + y^2 <= 1, (x + 1)^2 + y^2 <= 1", iterations: 3 });
  const curves = await (await readPlot(page)).shape("active");
  assert.ok(
    curves.some(([, y]) => y > 0.9),
    "the window shows the discs around a set of one point",
  );
});

test("the barrier's picture has the central path, the centre on it and Newton's step", async (t) => {
  // On the unit disc the centre is −(√(1 + 2t²) − 1)/(2t) times (1, 1).
  const problem = { minimize: "x + y", over: "x^2 + y^2 <= 1", start: [0.6, -0.2], methods: ["barrier"] };
  const page = await openLab(site, t, { ...problem, view: { k: 0 } });
  const plot = await readPlot(page);
  const weight = Number((await page.locator(".formula.numbers").first().textContent()).match(/[\d.]+/)[0]);
  const centre = -(Math.sqrt(1 + 2 * weight ** 2) - 1) / (2 * weight);
  assertAt((await plot.shape("centre"))[0], [centre, centre]);
  assertAt((await plot.shape("step"))[0], [0.6, -0.2]);
  const path = await plot.shape("guide");
  for (const [x, y] of path) assertAt([x], [y]);
  assertAt([...path[0], ...path.at(-1)], [0, 0, -Math.SQRT1_2, -Math.SQRT1_2], 0.02);
  assert.deepEqual(await plot.shape("descent"), []);
});

test("an iterate outside is hollow, the player gives its violation, and the step shows what moves it", async (t) => {
  const problem = { minimize: "(x - 2)^2 + y^2", over: "x^2 + y^2 <= 1", start: [0, 0], view: { k: 1 } };
  const page = await openLab(site, t, {
    ...problem,
    methods: [{ method: "switching-subgradient", step: 0.4 }],
  });
  let plot = await readPlot(page);
  assertAt(await centreOf(page.locator(`${SPACE} [data-mark="infeasible"]`)), plot.at([1.6, 0]), 1);
  assert.match(await page.locator(".standing").innerText(), /infeasible: violation 1\.56/);
  for (const [x] of await plot.shape("cut")) assertAt([x], [1.6 - 1.56 / 3.2]);
  assertAt((await plot.shape("next"))[0], [1.6 - 1.56 / 3.2, 0]);

  await show(page, { ...problem, methods: ["augmented-lagrangian"] });
  plot = await readPlot(page);
  assertAt([...(await arrows(plot, "push")), ...(await arrows(plot, "pull"))].flatMap(unit), [-1, 0, 1, 0]);
  await page.getByRole("button", { name: "To the start" }).click();
  await page.getByText("This iterate is feasible.").waitFor();
});
