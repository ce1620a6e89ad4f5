// Whole statements, own variables and undefined names, in the editor.
import assert from "node:assert/strict";
import { text } from "node:stream/consumers";
import { test } from "node:test";
import { assertNear, SLOW_TO_READ } from "../../wasm/support.mjs";
import { startSite } from "../support/index.mjs";
import { assertFollows, drawnLines, field, labHtml, pageHtml, seriousFindings, settled } from "./helpers.mjs";

const site = await startSite();
const PLAN = "max 2x + y s.t. x + y <= 3, x, y >= 0";
const SVM = String.raw`\min_{w, b} \frac{1}{2}\|w\|_2^2 + C \sum_{i=1}^m \max\{0, 1 - y_i (w^\top x_i + b)\}`;

async function openLab(t, problem, attributes) {
  const page = await site.openHtml(t, pageHtml(labHtml(problem, attributes)));
  await settled(page);
  return page;
}

async function enter(page, path, typed) {
  await field(page, path).fill(typed);
  return settled(page);
}

async function press(page, name) {
  await page.getByRole("button", { name, exact: true }).click();
  return settled(page);
}

/** Mathematical letters as plain ones, without spaces. */
const shown = async (page, selector) =>
  (await page.locator(selector).allTextContents()).map((each) =>
    each.normalize("NFKC").replace(/[\s\u2061-\u2064]/g, ""),
  );
const marked = (page, path) => page.locator(`[data-field="${path}"] mark`).textContent();

test("a typed statement is maximised, replaces the earlier set while it has constraints, and is undone whole", async (t) => {
  const original = { minimize: "x^2 + y^2", over: "ball(1)", iterations: 20 };
  const page = await openLab(t, original);
  await field(page, "minimize").press("ControlOrMeta+a");
  await field(page, "minimize").pressSequentially(PLAN);
  const { problem, result } = await settled(page);
  assert.deepEqual(problem, { statement: PLAN, iterations: 20 });
  assertNear(result.optimum.value, 6, 1e-9);
  assert.deepEqual(await shown(page, "minorant-statement .clause > .muted"), ["maximise", "subjectto"]);
  assert.deepEqual(await shown(page, "minorant-statement .parts > div"), ["x+y≤3", "x≥0", "y≥0"]);
  assert.deepEqual(await shown(page, ".gist"), ["x,y∈R·concave·smooth·f*=6atx=3,y=0"]);
  await page.getByText("the earlier set, ball(1), is not used").waitFor();

  const overBall = await enter(page, "minimize", "max 3x + 4y");
  assert.deepEqual(overBall.problem, { statement: "max 3x + 4y", over: "ball(1)", iterations: 20 });
  assertNear(overBall.result.optimum.value, 5, 1e-9);
  assert.equal((await enter(page, "minimize", "3x + 4y")).problem.minimize, "3x + 4y");
  const undo = page.getByRole("button", { name: "Undo" });
  while (await undo.isEnabled()) await undo.click();
  assert.deepEqual((await settled(page)).problem, original);
});

test("typing a statement does not wait for the long analysis of the problem before it", async (t) => {
  const page = await site.openHtml(t, pageHtml(labHtml(SLOW_TO_READ)));
  await page.getByText("Finding the optimum").waitFor();
  await field(page, "minimize").fill(PLAN);
  await page.getByRole("heading", { name: "Problem", exact: true }).waitFor({ timeout: 4000 });
  assert.equal(await page.locator("minorant-lab").evaluate((lab) => lab.problem.statement), PLAN);
});

test("a set that stands beside a statement's own constraints stays through its edits", async (t) => {
  const page = await openLab(t, { statement: PLAN, over: "x <= 1" });
  const { problem, result } = await enter(page, "minimize", PLAN.replace("3", "4"));
  assert.equal(problem.over, "x <= 1");
  assertNear(result.optimum.value, 5, 1e-9);
});

test("pasted TeX is typeset before it has data, and one click solves it", async (t) => {
  const page = await openLab(t, { minimize: "x^2 + y^2", start: [1, 1], iterations: 20 });
  const { error } = await enter(page, "minimize", SVM);
  assert.deepEqual([error.code, await marked(page, "minimize")], ["several-unknown-names", "C"]);
  assert.match((await shown(page, "minorant-statement .formula"))[0], /^minimise12.*∑i=1m/);
  await page.locator('[data-unknown="x"]').waitFor();
  assert.deepEqual(await seriousFindings(page), []);
  const { problem, result } = await press(page, "Make up data for all");
  assert.deepEqual(
    [problem.statement, Object.keys(problem.let), problem.let.C.value],
    [SVM, ["C", "y", "x"], 1],
  );
  assert.deepEqual(Object.keys(result.optimum.point).sort(), ["b", "w"]);
  assert.match((await shown(page, ".gist"))[0], /^w∈R5,b∈R,m=20·convex/);
  await page.getByText("The earlier start, [1, 1], does not fit").waitFor();
});

test("a paste of several lines keeps them, and its constraints", async (t) => {
  const pasted = String.raw`\begin{aligned}
\max_{u, v} \quad & u + 2v \\
\text{s.t.} \quad & u + v \le 4 \\
& u, v \ge 1
\end{aligned}`;
  const page = await openLab(t, { minimize: "x^2" });
  const { problem, result } = await enter(page, "minimize", pasted);
  assert.deepEqual(problem, { statement: pasted });
  assertNear(result.optimum.value, 7, 1e-9);
});

test("undefined names become variables, which can be sized, and give way to the next problem", async (t) => {
  const page = await openLab(t, { minimize: "x^2" });
  await enter(page, "minimize", "||u - 1||^2 + (v - 2)^2");
  assert.deepEqual((await press(page, "All are variables")).problem.variables, ["u", "v"]);
  const sized = await enter(page, "variables.u", "3");
  assert.deepEqual([sized.problem.variables, sized.result.dimension], [{ u: 3, v: "auto" }, 4]);
  assert.deepEqual((await enter(page, "start.v", "5")).result.start, [0, 0, 0, 5]);
  const next = await enter(page, "minimize", "x^2 + y^2");
  assert.deepEqual([next.error, next.problem], [undefined, { minimize: "x^2 + y^2" }]);
  assert.deepEqual((await enter(page, "minimize", "||u||^2 + v^2")).problem.variables, { u: 3, v: "auto" });
});

test("one name becomes a variable beside x, or random data of the shape that fits", async (t) => {
  const page = await openLab(t, { let: { A: "randn(7, 3)" }, minimize: "||A*x - b||^2 + (t - 1)^2" });
  assert.equal((await press(page, "Give b random 7×1 data")).problem.let.b, "randn(7)");
  const { problem, result } = await press(page, "Make t a variable");
  assert.deepEqual([problem.variables, result.dimension], [["x", "t"], 4]);
});

test("undefined names take a table's columns", async (t) => {
  const T = { csv: "a,kind,c,price\n1,p,0,2\n0,q,1,3\n1,p,1,5" };
  const page = await openLab(t, { let: { T }, statement: "min_w ||X w - y||^2" });
  const choice = (name) => page.getByRole("combobox", { name: `Take ${name} from a column of a table` });
  await choice("y").selectOption('T["price"]');
  await choice("y").waitFor({ state: "detached" });
  await choice("X").selectOption('hcat(T["a"], T["c"])');
  const { w } = (await settled(page)).result.optimum.point;
  assertNear(Math.hypot(w[0] - 2, w[1] - 3), 0, 1e-6);
});

test("the maximum of one number is minimised, and one click maximises it", async (t) => {
  const page = await openLab(t, { minimize: "max(3x + 4y)", over: "ball(1)" });
  assertNear((await settled(page)).result.optimum.value, -5, 1e-9);
  await page.getByRole("button", { name: "Maximise it" }).click();
  await page.getByRole("heading", { name: "Maximise" }).waitFor();
  const { problem, result } = await settled(page);
  assert.deepEqual(problem, { maximize: "3x + 4y", over: "ball(1)" });
  assertNear(result.optimum.value, 5, 1e-9);
  assert.equal((await enter(page, "minimize", "x + y")).problem.maximize, "x + y");
  assert.equal((await enter(page, "minimize", "min x + y")).result.sense, "minimize");
});

test("a mistake is underlined in each field that can hold one", async (t) => {
  const good = {
    variables: { w: 2 },
    maximize: "-||w||^2",
    over: ["w >= 0", "sum(w) >= 1"],
    start: { w: 1 },
  };
  const page = await openLab(t, good);
  const texts = { minimize: good.maximize, "over.1": good.over[1], "variables.w": "2", "start.w": "1" };
  for (const [path, typed] of Object.entries(texts)) {
    await enter(page, path, `${typed} + q`);
    assert.equal(await marked(page, path), "q", path);
    assert.deepEqual((await enter(page, path, typed)).problem, good);
  }
  await enter(page, "minimize", String.raw`\max_w -\|w\|^2 + \frac{1}{`);
  assert.equal(await marked(page, "minimize"), "{");
});

test("a maximised problem is plotted and listed by how far it falls short", async (t) => {
  const methods = [{ method: "projected-gradient", step: 0.25 }];
  const page = await openLab(t, { maximize: "7 - (t - 4)^2", methods, iterations: 8 });
  const plot = page.locator("minorant-convergence minorant-figure");
  const [run] = (await drawnLines(plot)).filter(({ role }) => role === "run");
  assertFollows(run, (k) => 16 / 4 ** k);
  assert.match(await plot.locator(".canvas > svg").textContent(), /f\* − f/);
  assert.match(await page.locator('minorant-runs [data-name="f* − f"]').textContent(), /2\.4×10⁻⁴/);
  assert.match((await shown(page, "minorant-theorems .statement"))[0], /^f∗−f\(tk\)/);
});

test("the solution is shown by variable, a matrix as a matrix, and is saved whole", async (t) => {
  const problem = { let: { A: "[1, 2, 3; 4, 5, 6]" }, statement: "min_{X, t} ||X - A||_F^2 + (t - 7)^2" };
  const page = await openLab(t, { ...problem, view: { tab: "constants" } }, 'lang="ru"');
  assert.deepEqual(await shown(page, ".solution mtr"), ["123", "456"]);
  assert.equal((await shown(page, ".solution > div"))[1], "t=7");
  const [file] = await Promise.all([page.waitForEvent("download"), page.locator(".solution button").click()]);
  const rows = (await text(await file.createReadStream())).trim().split("\r\n");
  assert.deepEqual([rows.length, rows[4].slice(0, 6), rows[7].slice(0, 4)], [8, "X,2,1,", "t,,,"]);
});

test("too many or too long formulas are abridged in the typeset problem", async (t) => {
  const terms = Array.from({ length: 400 }, (_, i) => `(x - ${i})^2`);
  const over = Array.from({ length: 35 }, (_, i) => `x >= ${i}`).join(", ");
  const page = await openLab(t, { minimize: terms.join(" + "), over, iterations: 1 });
  assert.match(
    await page.locator("minorant-statement .formula").textContent(),
    /too long to typeset.*and 5 more/s,
  );
});

test("a statement survives as a draft, under its text", async (t) => {
  const page = await site.open(t, "index.html#new");
  await settled(page);
  const { problem } = await enter(page, "minimize", PLAN);
  await page.waitForFunction(() =>
    Object.values(localStorage).some((stored) => stored.includes("statement")),
  );
  await page.reload();
  assert.deepEqual((await settled(page)).problem, problem);
  await page.getByRole("button", { name: "Examples" }).click();
  await page.getByRole("link", { name: PLAN }).waitFor();
});
