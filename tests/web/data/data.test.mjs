// Bringing a table into the page. The fits are checked against closed forms.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { test } from "node:test";
import { solve } from "../../../dist/index.js";
import { readTable } from "../../../wasm/table/read.ts";
import { offeredProblem } from "../../../web/data/offers.ts";
import {
  assertNear,
  assertSolved,
  button,
  dropFiles,
  html,
  lab,
  problemIn,
  resultAfter,
  SCRIPT,
} from "../embed/support.mjs";
import { startSite } from "../support/index.mjs";

const site = await startSite();

/** v = 1 + 2t, but for an error of 10 in the middle. */
const LINE = "t;v\n0;1\n0,5;2\n1;13\n1,5;4\n2;5\n";

const DROP = "Leave out rows with missing values";

async function openLab(t, attributes) {
  const page = await site.openHtml(t, html(SCRIPT + lab(attributes)));
  await assertSolved(page);
  return { page, dialog: page.getByRole("dialog") };
}

async function paste(page, text) {
  await button(page, "Add a table").click();
  await page.getByLabel("The table’s text").fill(text);
}

async function previewed(dialog) {
  await dialog.locator('[aria-busy="false"] table').waitFor();
  return dialog
    .locator("tr")
    .evaluateAll((rows) => rows.map(({ cells }) => [...cells].map((cell) => cell.textContent).join("|")));
}

test("a pasted table is previewed, named and added", async (t) => {
  const { page, dialog } = await openLab(t);
  await paste(page, "Lab 3\n\nwho\tt\tv\nAnn\t0,5\t1\nBob\t1,5\t\n");
  assert.deepEqual(await previewed(dialog), ["line|who|t|v", "4|Ann|0.5|1", "5|Bob|1.5|empty"]);
  await dialog.getByText("Left out: line 1.").waitFor();
  await dialog.getByText("“v” lacks a number on line 5.").waitFor();
  await dialog.getByLabel("Name", { exact: true }).fill("x1");
  assert.ok(await button(dialog, "Add to this problem").isDisabled());
  await dialog.getByLabel("Name", { exact: true }).fill("marks");
  await resultAfter(page, () => button(dialog, "Add to this problem").click());

  const use = (a) =>
    page.$eval(
      "minorant-lab",
      (element, a) => {
        element.problem = { ...element.problem, let: { ...element.problem.let, a } };
      },
      a,
    );
  await resultAfter(page, () => use('mean(marks["t"])'));
  await assertSolved(page, "minorant-lab", [1, 1]);
  await use('mean(marks["v"])');
  await page.waitForFunction(() => /line 5\b/i.test(document.querySelector("minorant-lab").error?.message));
});

test("two readings must be chosen between, and the choice is kept", async (t) => {
  const { page, dialog } = await openLab(t);
  await paste(page, "a\tb\n1,234\t2\n2,500\t3");
  await dialog.getByText("“1,234” on line 2 can be read in two ways").waitFor();
  assert.ok(await button(dialog, "Add to this problem").isDisabled());
  assert.ok(await button(dialog, "Least squares").isDisabled());
  await dialog.getByRole("button", { name: "decimal comma 1.234" }).click();
  assert.deepEqual((await previewed(dialog)).slice(1), ["2|1.234|2", "3|2.5|3"]);
  await button(dialog, "Add to this problem").click();

  await button(page, "View T").click();
  await dialog.getByLabel("Fractions").selectOption("decimal point");
  assert.deepEqual((await previewed(dialog)).slice(1), ["2|1234|2", "3|2500|3"]);
  await button(dialog, "Replace T in this problem").click();
  assert.equal((await problemIn(page)).let.T.decimal, ".");
});

test("a dropped Windows-1251 file becomes a median regression, in Russian", async (t) => {
  const { page, dialog } = await openLab(t, 'lang="ru"');
  const bytes = [0xe2, 0xf0, 0xe5, 0xec, 0xff, ...Buffer.from(LINE.slice(1))];
  await dropFiles(page.locator("h2"), { "опыт.csv": bytes });
  await dialog.getByRole("columnheader", { name: "время" }).waitFor();
  const { runs } = await resultAfter(page, () => button(dialog, "Медианная регрессия").click());
  assertNear(runs[0].x, [1, 2]);
});

test("the error about a gap drops its rows in one click, with the editor or without", async (t) => {
  const problem = { let: { T: { csv: "t,v\n1,1\n2,\n3,5" } }, minimize: 'norm(x1 - T["v"])^2' };
  const page = await site.openHtml(t, html(SCRIPT + lab("", problem)));
  for (const within of [page.locator(".notice.mistake"), page.locator('[data-field="minimize"]')]) {
    const { optimum } = await resultAfter(page, () => button(within, DROP).click());
    assertNear(optimum.x, [3]);
    await page.getByText("Rows of T left out for a missing value: 1 of 3").waitFor();
    await button(page, "Undo").click();
  }
});

test("the dialog drops rows, keeps the chosen columns, and offers true and false as numbers", async (t) => {
  const { page, dialog } = await openLab(t);
  await paste(page, "v,ok\n1,False\n,True\n3,True");
  assert.deepEqual((await previewed(dialog)).slice(1), ["2|1|0", "3|empty|1", "4|3|1"]);
  await dialog.getByLabel("Explain").selectOption("v");
  await dialog.getByLabel(DROP).check();
  await dialog.getByLabel("ok", { exact: true }).check();
  const { runs } = await resultAfter(page, () => button(dialog, "Median regression").click());
  assertNear(runs[0].x, [1, 2]);
});

test("a dropped file is LIBSVM text or a fenced problem, as its text shows", async (t) => {
  const { page, dialog } = await openLab(t);
  const fenced = '```json\n// mine\n{"minimize": "(x - 7)^2",}\n```';
  const { optimum } = await resultAfter(page, () => dropFiles(page.locator("h2"), { "answer.md": fenced }));
  assertNear(optimum.x, [7]);
  await dropFiles(page.locator("minorant-statement"), { heart: "+1 1:0.5\n-1 2:3\n" });
  assert.deepEqual((await previewed(dialog)).slice(1), ["1|1|0.5|0", "2|-1|0|3"]);
  await resultAfter(page, () => button(dialog, "Median regression").click());
  const { T, b } = (await problemIn(page)).let;
  assert.deepEqual([T.delimiter, b], ["libsvm", "T[:, 1]"]);
});

test("a chosen file that is no table says so, and the next one is read", async (t) => {
  const { page, dialog } = await openLab(t);
  await button(page, "Add a table").click();
  const choose = async (name, text) => {
    const [chooser] = await Promise.all([
      page.waitForEvent("filechooser"),
      button(dialog, "Choose a file").click(),
    ]);
    await chooser.setFiles({ name, mimeType: "text/plain", buffer: Buffer.from(text) });
  };
  await choose("book.xlsx", "PK\x03\x04");
  await dialog.getByRole("alert").getByText("Save the sheet as CSV").waitFor();
  await choose("line.csv", "t,v\n1,0\n3,1\n5,2");
  await dialog.getByLabel("Explain").selectOption("t");
  const { runs } = await resultAfter(page, () => button(dialog, "Chebyshev fit").click());
  assertNear(runs[0].x, [1, 2]);
});

test("both dialogs fit a phone and have no serious accessibility fault", async (t) => {
  const { page, dialog } = await openLab(t);
  await page.setViewportSize({ width: 360, height: 740 });
  await page.addScriptTag({
    content: readFileSync(createRequire(import.meta.url).resolve("axe-core/axe.min.js"), "utf8"),
  });
  const preview = () => paste(page, "a\tb\n1,234\t\n2,500\t3").then(() => previewed(dialog));
  for (const open of [preview, () => button(page, "Embed").click()]) {
    await open();
    assert.ok(await dialog.evaluate((box) => box.scrollWidth <= box.clientWidth));
    const { violations } = await dialog.evaluate((box) => window.axe.run(box));
    const serious = violations.filter(({ impact }) => impact === "serious" || impact === "critical");
    assert.deepEqual(
      serious.map(({ id, nodes }) => [id, nodes[0].html]),
      [],
    );
    await page.keyboard.press("Escape");
  }
});

function offered(offer, csv, predictors, response, name = "T") {
  return offeredProblem(offer, { name, source: { csv }, table: readTable(csv), response, predictors });
}

async function assertOffer(wanted, ...offer) {
  const { runs } = await solve(offered(...offer));
  assert.equal(runs[0].status, "converged");
  assertNear(runs[0].x, wanted);
}

test("the offers find the fits that the data were made for, whatever the table is called", async () => {
  for (const name of ["T", "A", "b", "P", "p", "n", "y"]) {
    await assertOffer([1, 2], "median", LINE, [0], 1, name);
    await assertOffer([6, 2], "chebyshev", LINE, [0], 1, name);
    await assertOffer([1, 1], "hull", "u,v\n2,0\n0,2\n3,3", [0], 1, name);
  }
  await assertOffer([4], "median", LINE, [], 1);
  await assertOffer([7], "chebyshev", LINE, [], 1);
});

test("least squares converges on columns of unlike sizes, and gives coefficients in their units", async () => {
  // The errors are orthogonal to the ones and to each column.
  const rows = [
    [1000, 0.1, 1],
    [1000, 0.3, -1],
    [3000, 0.1, -1],
    [3000, 0.3, 1],
  ].map(([u, v, error]) => [u, v, 5 + 0.002 * u - 30 * v + error]);
  const cases = [
    [`"a ""b""",$v$,w\n${rows.join("\n")}`, [0, 1], 2, [5, 0.002, -30]],
    [LINE, [0], 1, [3, 2]],
  ];
  for (const [csv, predictors, response, coefficients] of cases) {
    const problem = offered("squares", csv, predictors, response, "X");
    const { runs } = await solve(problem);
    assert.equal(runs[0].status, "converged");
    const shown = { let: { ...problem.let, wanted: coefficients }, start: runs[0].x, iterations: 0 };
    const check = await solve({ ...shown, minimize: `norm(${problem.watch[0].formula} - wanted)` });
    assertNear([check.runs[0].value], [0]);
  }
});
