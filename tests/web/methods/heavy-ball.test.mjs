import assert from "node:assert/strict";
import { test } from "node:test";
import { assertAt, openLab, readPlot } from "../geometry/support.mjs";
import { field, labHtml, pageHtml, settled } from "../lab/helpers.mjs";
import { startSite } from "../support/index.mjs";

const site = await startSite();

test("heavy ball's picture adds the gradient step to the push, and projects", async (t) => {
  // From (0, 0.5) to (0.6, 0.3), where the gradient is (−2.4, 0.8).
  const page = await openLab(site, t, {
    minimize: "((x - 3)^2 + (y + 0.5)^2)/2",
    over: "box(-1, 1)",
    start: [0, 0.5],
    methods: [{ method: "heavy-ball", step: 0.2 }],
    view: { k: 1 },
  });
  const plot = await readPlot(page);
  assertAt((await plot.shape("pushed"))[0], [0.9, 0.2]);
  assertAt((await plot.shape("trial"))[0], [1.38, 0.04]);
  assertAt((await plot.shape("next"))[0], [1, 0.04]);
});

test("the editor has a field for the momentum, and marks a mistake in it", async (t) => {
  const problem = { minimize: "x^2 + 9y^2", start: [1, 1], methods: ["subgradient"] };
  const page = await site.openHtml(t, pageHtml(labHtml(problem)));
  await settled(page);
  await page.getByRole("combobox", { name: "Add a method…" }).selectOption("heavy-ball");
  await field(page, "methods.1.momentum").fill("0.3");
  assert.equal((await settled(page)).result.runs[1].settings.momentum, "0.3");
  assert.match(await page.locator('[data-method="1"] button.method').innerText(), /Heavy ball, momentum 0.3/);
  await field(page, "methods.1.momentum").fill("-1");
  await page
    .locator('[data-field="methods.1.momentum"]')
    .getByText("must be finite and not negative")
    .waitFor();
});
