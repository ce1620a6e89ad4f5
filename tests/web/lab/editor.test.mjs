import assert from "node:assert/strict";
import { test } from "node:test";
import { SLOW_TO_READ } from "../../wasm/support.mjs";
import { boxOf, startSite } from "../support/index.mjs";
import { assertFollows, drawnLines, field, labHtml, numberIn, pageHtml, settled } from "./helpers.mjs";

const site = await startSite();
const close = (actual, expected, within = 1e-6) =>
  assert.ok(Math.abs(actual - expected) <= within, `${actual} is not ${expected}`);
const chooseSet = (page, name) => page.getByRole("combobox", { name: "Over the set" }).selectOption(name);

async function openLab(t, problem) {
  const page = await (problem ? site.openHtml(t, pageHtml(labHtml(problem))) : site.open(t, "index.html"));
  await settled(page);
  return page;
}

async function typeOver(page, path, text) {
  await field(page, path).press("ControlOrMeta+a");
  await field(page, path).pressSequentially(text);
  return settled(page);
}

test("a newcomer types a problem, changes the set, and gets the right numbers and curves", async (t) => {
  const page = await openLab(t);
  await typeOver(page, "minimize", "(x-2)^2 + 3|y|");
  await chooseSet(page, "box");
  const { problem, result, error } = await settled(page);
  assert.equal(error, undefined);
  assert.equal(problem.over, "box(-1, 1)");
  assert.equal(problem.description, undefined, "the example's text is about another function");
  close(result.optimum.upper, 1);
  close(result.optimum.x[0], 1);
  assert.match(await page.locator("minorant-statement .formula").innerText(), /3\s*[|∣]\s*[y𝑦]/u);

  // The subgradient method by hand, with the steps that the run reports.
  const { trace } = result.runs[0];
  const clip = (value) => Math.max(-1, Math.min(1, value));
  let [x, y] = result.start;
  const errors = trace.step.map((step) => {
    const error = (x - 2) ** 2 + 3 * Math.abs(y) - 1;
    [x, y] = [clip(x - step * 2 * (x - 2)), clip(y - step * 3 * Math.sign(y))];
    return error;
  });
  const best = (k) => Math.max(result.floor, Math.min(...errors.slice(0, k + 1)));
  const lines = (await drawnLines(page.locator("minorant-convergence"))).filter(({ index }) => index === 0);
  assertFollows(
    lines.find(({ role }) => role === "run"),
    best,
  );
  assertFollows(
    lines.find(({ role }) => role === "raw"),
    (k) => Math.max(result.floor, errors[k]),
  );

  const cells = await page.locator("minorant-runs tbody tr").first().locator(".number").allTextContents();
  assert.equal(numberIn(cells[0]), trace.k.at(-1));
  close(numberIn(cells[1].replace("best", "")), 1 + Math.min(...errors));
});

test("every set on offer gives that newcomer a picture", async (t) => {
  const page = await openLab(t, { minimize: "(x-2)^2 + 3|y|", iterations: 20 });
  const options = page.locator("minorant-set-form option:enabled");
  const names = await options.evaluateAll((all) => all.map(({ value }) => value));
  assert.ok(names.length >= 13);
  for (const name of names) {
    await chooseSet(page, name);
    const { result, error } = await settled(page);
    assert.equal(error, undefined, name);
    assert.ok(
      result.runs.some(({ trace }) => trace.k.length > 0),
      name,
    );
  }
  assert.ok(!names.includes("birkhoff"), "an objective in y cannot be about a matrix");
  // The constraints still name y, but they are about to be replaced.
  await field(page, "minimize").fill("norm(x - 1)^2");
  await settled(page);
  for (const name of ["birkhoff", "nuclearball"]) {
    await chooseSet(page, name);
    const { result, error } = await settled(page);
    assert.deepEqual([error, result.shape], [undefined, [3, 3]], name);
  }
});

test("a mistake is underlined where it was typed, with the text kept and the last picture dimmed", async (t) => {
  const page = await openLab(t);
  const before = await settled(page);
  const text = "(x−2)² + sqr(y)";
  await field(page, "minimize").fill(text);
  const { error, result } = await settled(page);
  assert.equal(error.field, "minimize");
  assert.equal(await field(page, "minimize").inputValue(), text);
  assert.equal(await page.locator('[data-field="minimize"] mark').textContent(), "sqr");
  assert.match(await page.locator('[data-field="minimize"] .error').textContent(), /sqrt/);
  assert.deepEqual(result, before.result);
  await page.waitForFunction(
    (box) => getComputedStyle(box).opacity < 0.5,
    await page.locator(".results").elementHandle(),
  );
  assert.ok((await drawnLines(page.locator("minorant-convergence"))).length > 0);

  await page.getByRole("button", { name: "Русский" }).first().click();
  assert.match(await page.locator('[data-field="minimize"] .error').textContent(), /[а-я].*sqrt/);
  await field(page, "minimize").fill("(x−2)² + y^2");
  assert.equal((await settled(page)).error, undefined);
  assert.equal(await page.locator("minorant-formula mark").count(), 0);
});

test("mistakes in a set's argument, a value and a step are underlined in their own fields", async (t) => {
  const page = await openLab(t, {
    minimize: "x^2 + a*y^2",
    let: { a: "2" },
    over: "box(-1, 1)",
    methods: ["subgradient"],
  });
  await page.getByRole("button", { name: "Subgradient", exact: true }).first().click();
  for (const [name, good] of [
    ["To", "1"],
    ["a", "2"],
    ["Step", "0.1"],
  ]) {
    const input = page.getByRole("textbox", { name, exact: true });
    await input.fill("");
    await input.pressSequentially("max(1, oops)");
    await settled(page);
    await page.locator("minorant-formula mark").first().waitFor();
    assert.deepEqual(await page.locator("minorant-formula mark").allTextContents(), ["oops"], name);
    assert.equal(await input.inputValue(), "max(1, oops)");
    await input.fill(good);
  }
  assert.equal((await settled(page)).error, undefined);
});

test("undoing to a half-typed argument keeps the set's fields, and the cursor in them", async (t) => {
  const page = await openLab(t, { minimize: "x^2 + y^2", over: "box(−1 +, √2)" });
  const [from, to] = await field(page, "over").all();
  const isFocused = () => from.evaluate((input) => input.matches(":focus"));
  await from.press("End");
  await from.pressSequentially(" max(0, 1");
  assert.equal((await settled(page)).problem.over, "box(−1 + max(0, 1, √2)");
  await page.keyboard.press("ControlOrMeta+z");
  await settled(page);
  assert.deepEqual([await from.inputValue(), await to.inputValue(), await isFocused()], ["−1 +", "√2", true]);
});

test("a set's fields are shown while its problem is still being analysed", async (t) => {
  const page = await openLab(t, { minimize: "x^2" });
  await page.locator("minorant-lab").evaluate(
    (lab, problem) => {
      lab.problem = problem;
    },
    { ...SLOW_TO_READ, over: "box(-1, 2)" },
  );
  assert.equal(
    await page.getByRole("textbox", { name: "To", exact: true }).inputValue({ timeout: 5000 }),
    "2",
  );
});

test("half a formula is no mistake while it is typed, and one that breaks another field points there", async (t) => {
  const page = await openLab(t, { minimize: "x^2 + y^2", start: [-1, 1] });
  await page.clock.install();
  await page.clock.pauseAt(Date.now() + 60_000);
  await field(page, "minimize").fill("x^2 +");
  await page.locator('.results[aria-disabled="true"]').waitFor();
  assert.equal(await page.locator("minorant-formula mark").count(), 0);
  await page.clock.resume();
  await page.locator("minorant-formula mark").waitFor();
  assert.equal(await page.locator(".elsewhere").count(), 0);

  await field(page, "minimize").fill("y^2 - log(-1 - x^2)");
  await page.getByText("To go on, correct “Start”").waitFor();
  await page.locator('[data-field="start"] mark').waitFor();
});

test("the part that is not convex is pointed at where it was typed, and is no mistake", async (t) => {
  const page = await openLab(t, { minimize: "x^2 + sin(3y) + y^2", iterations: 20 });
  assert.equal(await page.locator('[data-field="minimize"] mark').textContent(), "sin(3y)");
  assert.match(await page.locator('[data-field="minimize"] .remark').textContent(), /convex/);
  assert.equal(await field(page, "minimize").getAttribute("aria-invalid"), "false");
  assert.equal(await page.locator('minorant-convergence [data-role="bound"]').count(), 0);
});

test("a start, dimension or method that no longer fits is set aside, and comes back when it does", async (t) => {
  const original = {
    minimize: "norm(x)^2",
    dimension: 4,
    start: [1, 2, 3, 4],
    methods: ["projected-gradient"],
  };
  const page = await openLab(t, original);
  const { problem, result, error } = await typeOver(page, "minimize", "|x| + |y - 1|");
  assert.deepEqual([error, problem, result.dimension], [undefined, { minimize: "|x| + |y - 1|" }, 2]);
  await page.getByText("The earlier start, [1, 2, 3, 4], does not fit").waitFor();
  assert.deepEqual((await typeOver(page, "minimize", "norm(x)^2")).problem, original);
});

test("an unknown name becomes a slider, whose drag redraws live and is one step to undo", async (t) => {
  const page = await openLab(t, { minimize: "x^2 + y^2", start: [1, 1] });
  await typeOver(page, "minimize", "x^2 + y^2 + c");
  await page.getByRole("button", { name: "Add a slider for c" }).click();
  close((await settled(page)).result.optimum.upper, 1);

  const box = await boxOf(page.getByRole("slider", { name: "c", exact: true }));
  await page.mouse.move(box.x + 0.3 * box.width, box.y + box.height / 2);
  await page.mouse.down();
  await page.mouse.move(box.x + box.width, box.y + box.height / 2, { steps: 8 });
  const during = await settled(page);
  close(during.result.optimum.upper, during.problem.let.c.max);
  assert.equal(during.result.runs[0].costs, null);
  await page.mouse.up();
  assert.ok((await settled(page)).result.runs[0].costs.gradient > 0);

  await page.keyboard.press("ControlOrMeta+z");
  assert.equal((await settled(page)).problem.let.c.value, 1);
  await page.getByRole("button", { name: "Redo" }).click();
  assert.deepEqual((await settled(page)).problem, during.problem);
});

test("methods are added and removed, with their variants, geometries and named steps", async (t) => {
  const page = await openLab(t, {
    minimize: "norm(x - [1, 0.5, 0])^2",
    over: "simplex",
    methods: ["subgradient"],
  });
  const choose = (name, option) => page.getByRole("combobox", { name, exact: true }).selectOption(option);
  await choose("Add a method…", "frank-wolfe");
  await choose("Variant", "pairwise");
  await choose("Add a method…", "mirror-descent");
  await choose("Geometry", "euclidean");
  await choose("Add a method…", "subgradient");
  await choose("Rule", { label: "Polyak" });
  assert.equal(await field(page, "methods.3.step").inputValue(), "(f - fstar)/norm(g)^2");
  await page.getByRole("button", { name: "Remove Subgradient", exact: true }).click();
  await field(page, "iterations").fill("7");
  const { problem, result } = await settled(page);
  assert.deepEqual(problem.methods, [
    { method: "frank-wolfe", variant: "pairwise" },
    { method: "mirror-descent", geometry: "euclidean" },
    { method: "subgradient", step: "(f - fstar)/norm(g)^2" },
  ]);
  assert.equal(result.runs[2].iterations, 7);

  await page.locator('[data-method="0"] button.method').click();
  const values = (name) =>
    page
      .getByRole("combobox", { name, exact: true })
      .evaluate((list) => [...list.options].map(({ value }) => value));
  assert.deepEqual(await values("Variant"), ["plain", "away", "pairwise", "smoothed"]);
  await choose("Method", "accelerated-gradient");
  assert.deepEqual(await values("Variant"), ["plain", "restart"]);
  await choose("Method", "mirror-descent");
  await choose("Geometry", "pnorm");
  await page.getByRole("textbox", { name: "p", exact: true }).fill("1.25");
  await chooseSet(page, "l1ball");
  const [mirror] = (await settled(page)).result.runs;
  assert.deepEqual([mirror.settings.geometry, mirror.iterations], ["pnorm(1.25)", 7]);
});

test("the JSON is a click away, and text that is not JSON stays as typed", async (t) => {
  const page = await openLab(t, { minimize: "x^2" });
  const [toggle, text] = [
    page.getByRole("button", { name: "JSON" }),
    page.getByRole("textbox", { name: /JSON/ }),
  ];
  await toggle.click();
  assert.equal(JSON.parse(await text.inputValue()).minimize, "x^2");
  await text.fill('{"minimize":   "(x-3)^2",');
  await toggle.click();
  assert.equal(await field(page, "minimize").inputValue(), "x^2");
  await toggle.click();
  assert.equal(await text.inputValue(), '{"minimize":   "(x-3)^2",');
  assert.match(await page.getByRole("alert").textContent(), /JSON/);

  for (const odd of ['"methods": 5', '"let": {"a": null}', '"title": 7', '"curves": [null]', '"over": [1]']) {
    await text.fill(`{"minimize": "x^2", ${odd}}`);
    assert.ok((await settled(page)).error, odd);
  }
  await text.fill('{"minimize":   "(x-3)^2"}');
  close((await settled(page)).result.optimum.x[0], 3);
  assert.equal(await text.inputValue(), '{"minimize":   "(x-3)^2"}');
});

test("a long run shows its progress, draws as it goes, and can be stopped", async (t) => {
  const slow = { minimize: "norm(randn(300, 100, 1)*x - 1, 1)", methods: ["subgradient"], iterations: 1e7 };
  const page = await site.openHtml(t, pageHtml(labHtml(slow)));
  await page.getByText("Running…").waitFor();
  await page.locator('minorant-convergence path[data-role="run"]').waitFor();
  await page.getByRole("button", { name: "Stop", exact: true }).click();
  const [run] = (await settled(page)).result.runs;
  assert.ok(run.status === "cancelled" && run.iterations > 0);
  await page.getByText("Stopped", { exact: true }).waitFor();
});

test("a newer edit replaces a solve that is under way", async (t) => {
  const slow = { minimize: "norm(randn(300, 100, 1)*x - 1, 1)", methods: ["subgradient"], iterations: 1e7 };
  const page = await site.openHtml(t, pageHtml(labHtml(slow)));
  await page.getByText("Running…").waitFor();
  await field(page, "iterations").fill("3");
  const [run] = (await settled(page)).result.runs;
  assert.deepEqual([run.status, run.iterations], ["iteration-limit", 3]);
});

test("when the worker keeps dying the problem stays, and can be solved again", async (t) => {
  const init = `{
    const post = Worker.prototype.postMessage;
    Worker.prototype.postMessage = function (...parts) {
      if (window.isDying && JSON.stringify(parts[0]).includes('"advance"'))
        setTimeout(() => this.dispatchEvent(new ErrorEvent("error")));
      else post.apply(this, parts);
    };
  }`;
  const page = await site.openHtml(t, pageHtml(labHtml({ minimize: "x^2 + y^2" })), { init });
  await settled(page);
  await page.evaluate("isDying = true");
  await field(page, "minimize").fill("x^2 + y^2 + 3");
  assert.equal((await settled(page)).error.code, "worker-lost");
  await page.evaluate("isDying = false");
  await page.getByRole("button", { name: "Solve again" }).click();
  const { problem, result, error } = await settled(page);
  assert.deepEqual([problem.minimize, result.optimum.upper, error], ["x^2 + y^2 + 3", 3, undefined]);
});

test("every set, method, option, step rule and theorem of the core has a Russian name", async (t) => {
  const page = await site.openHtml(
    t,
    pageHtml(labHtml({ minimize: "x^2 + y^2", iterations: 2 }, 'lang="ru"')),
  );
  await settled(page);
  const methods = await page
    .locator(".adding option")
    .evaluateAll((all) => all.slice(1).map(({ value }) => value));
  assert.ok(methods.length >= 10);
  await page.locator("minorant-lab").evaluate((lab, methods) => {
    lab.problem = { minimize: "x^2 + y^2", over: "hull([1, 2; 3, 1; 2, 3])", iterations: 2, methods };
  }, methods);
  await settled(page);
  const names = new Set(await page.locator("minorant-theorems h4").allTextContents());
  for (const method of await page.locator("button.method").all()) {
    await method.dispatchEvent("click");
    for (const name of await page.locator(".editor option").allTextContents()) names.add(name);
  }
  assert.ok(names.size > 45);
  assert.deepEqual(
    [...names].filter((name) => !/[а-яё]/i.test(name)),
    [],
  );
});
