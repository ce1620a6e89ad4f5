import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { startSite } from "../support/index.mjs";
import { assertFollows, drawnLines, field, labHtml, pageHtml, seriousFindings, settled } from "./helpers.mjs";

const site = await startSite();

async function open(t, problem, attributes) {
  const page = await site.openHtml(t, pageHtml(labHtml(problem, attributes)));
  return { page, ...(await settled(page)) };
}

const cells = async (page, name) =>
  (await page.locator(`minorant-kkt td.${name}`).allTextContents()).map((text) =>
    text.replace(/\s+/g, " ").trim(),
  );

test("the KKT section is closed at first, and then prices each constraint", async (t) => {
  const { page } = await open(t, { statement: "max 3x + 5y s.t. x <= 9, 2y = 12, -3x - 2y >= -18" });
  assert.equal(await page.locator("minorant-kkt").count(), 0);
  await page.getByRole("tab", { name: "KKT conditions" }).click();
  await page.locator("minorant-kkt table").waitFor();
  assert.deepEqual(await cells(page, "slack"), ["7", "0 (active)", "0 (active)"]);
  assert.deepEqual(await cells(page, "multiplier"), ["0", "1.5", "1"]);
  const [idle, equation, reversed] = await cells(page, "meaning");
  assert.match(idle, /room to spare/);
  assert.match(equation, /raises .* by about 1\.5 ?δ/);
  assert.match(reversed, /lowers .* by about δ/);
  assert.deepEqual(await seriousFindings(page), []);
});

test("a problem with no typed constraint has no KKT tab", async (t) => {
  const { page } = await open(t, { minimize: "x + y", over: "ball(1)" });
  assert.equal(await page.getByRole("tab").count(), 4);
});

test("of a long constraint the dearest entries are listed, and the file has all", async (t) => {
  const problem = { minimize: "||x - (1:200)||^2", over: "x <= 100.5", methods: ["projected-gradient"] };
  const { page } = await open(t, problem, 'show="kkt"');
  assert.match((await cells(page, "meaning"))[0], /100 of 200/);
  assert.deepEqual(await cells(page, "multiplier"), ["189", "191", "193", "195", "197", "199"]);
  const [file] = await Promise.all([page.waitForEvent("download"), page.getByText("Save as CSV").click()]);
  assert.equal(
    readFileSync(await file.path(), "utf8")
      .trim()
      .split("\n").length,
    201,
  );
});

test("a matrix inequality has a matrix for its multiplier, and a missing multiplier is explained", async (t) => {
  const matrix = { variables: { X: "symmetric(2)" }, minimize: "tr([2, 1; 1, 3]*X)", over: "X >> eye(2)" };
  const { page } = await open(t, { ...matrix, methods: ["barrier"] }, 'show="kkt"');
  assert.deepEqual(await page.locator("minorant-kkt .multiplier mn").allTextContents(), ["2", "1", "1", "3"]);
  assert.match((await cells(page, "meaning"))[0], /δI .* raises .* 5 ?δ/);
  const discs = { minimize: "y", over: "(x - 1)^2 + y^2 <= 1, (x + 1)^2 + y^2 <= 1", methods: ["barrier"] };
  const { page: russian } = await open(t, discs, 'show="kkt" lang="ru"');
  assert.deepEqual(await cells(russian, "multiplier"), ["—", "—"]);
  assert.match(await russian.locator(".missing").innerText(), /не существует/);
});

test("an infeasible run is plotted by its distance from f*, and its value is marked", async (t) => {
  const problem = { minimize: "(x - 2)^2 + y^2", over: "x^2 + y^2 <= 1", start: [0, 0], iterations: 8 };
  const { page, result } = await open(t, { ...problem, methods: ["augmented-lagrangian"] });
  const [{ f, violation }, plot] = [result.runs[0].trace, page.locator("minorant-convergence")];
  assert.ok(f[8] < 1);
  assertFollows((await drawnLines(plot))[0], (k) => Math.abs(f[k] - 1));
  assert.equal(await plot.locator('.canvas [data-mark="infeasible"]').count(), 8);
  assert.match(await plot.locator(".canvas > svg").textContent(), /\|f − f\*\|/);
  assert.match(
    await page.locator("minorant-runs tbody").innerText(),
    /violates a constraint by.*infeasible 0\.9/s,
  );
  await plot.getByRole("combobox").selectOption({ label: "Violation" });
  await settled(page);
  const [line] = await drawnLines(plot);
  assertFollows({ ...line, points: line.points.slice(1) }, (k) => violation[k]);
});

test("the editor offers each new set ready to solve, and keeps a mixture as typed", async (t) => {
  const { page } = await open(t, { minimize: "sum((x - 2).^2)", dimension: 3, iterations: 5 });
  const choice = page.getByRole("combobox", { name: "Over the set" });
  for (const name of ["ellipsoid", "secondorder", "semidefinite", "spectraplex", "spectralball"]) {
    await choice.selectOption(name);
    const { result, error } = await settled(page);
    assert.deepEqual([error, result.set.name], [undefined, name]);
  }
  const { page: mixed } = await open(t, { minimize: "x + y", over: "ball(1), y >= 0.5", iterations: 5 });
  assert.equal(await field(mixed, "over").inputValue(), "ball(1), y >= 0.5");
  await field(mixed, "over").fill("ball(1), ball(1, [1, 0])");
  assert.equal((await settled(mixed)).result.set.name, "intersection");
  assert.equal(await field(mixed, "over").inputValue(), "ball(1), ball(1, [1, 0])");
});
