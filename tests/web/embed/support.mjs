// What the tests of embedding and of real hosts share.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { settled } from "../geometry/support.mjs";
import { boxOf, centreOf, resultOf, SITE } from "../support/index.mjs";

/** Its minimum is at (min(a, 2), 1). The stars and underscores would be emphasis in Markdown. */
export const PROBLEM = {
  title: "Задача *1*",
  let: { a: { value: 3, min: 0, max: 4, step: 0.5 }, w: { value: 3, min: 1, max: 5, step: 1 } },
  minimize: "1*(x_1 - a)^2 + w*(x_2 - 1)^2",
  over: "box(0, 2)",
  start: [0.5, 0.25],
  methods: ["projected-gradient", "frank-wolfe"],
  iterations: 100,
};

export const SCRIPT = '<script src="minorant.js"></script>';
export const scriptText = () => readFileSync(join(SITE, "minorant.js"), "utf8");
export const html = (body) => `<!doctype html><meta charset="utf-8"><title>Course</title>${body}`;
export const lab = (attributes = "", problem = PROBLEM) =>
  `<minorant-lab ${attributes}><script type="application/json">${JSON.stringify(problem)}</script></minorant-lab>`;

export function assertNear(got, wanted, tolerance = 1e-6) {
  const isNear =
    got.length === wanted.length && wanted.every((value, i) => Math.abs(got[i] - value) <= tolerance);
  assert.ok(isNear, `${got} is not ${wanted}`);
}

export const curves = (page, selector = "minorant-lab") =>
  page.locator(selector).first().locator('minorant-convergence path[data-role="run"]');

/** The lab has found the minimum and drawn a curve for each run. `page` may be a frame. */
export async function assertSolved(page, selector = "minorant-lab", minimum = [2, 1]) {
  await page.locator(selector).first().scrollIntoViewIfNeeded();
  const { runs } = await resultOf(page, selector);
  assertNear(runs[0].x, minimum);
  await curves(page, selector)
    .nth(runs.length - 1)
    .waitFor({ state: "attached" });
  const plot = await boxOf(page.locator(selector).first().locator("minorant-convergence .canvas > svg"));
  assert.ok(plot.width > 150 && plot.height > 100, "the plot has no room");
}

/** Does something to the lab, and gives the result of the solve that follows. */
export async function resultAfter(page, act, selector = "minorant-lab") {
  const element = await page.locator(selector).first().elementHandle();
  const before = await element.evaluateHandle(({ result }) => result);
  await act();
  await page.waitForFunction(([{ result }, old]) => result && result !== old, [element, before]);
  return element.evaluate(({ result }) => result);
}

export const problemIn = (page) =>
  page
    .locator("minorant-lab")
    .first()
    .evaluate(({ problem }) => problem);

export async function frameIn(page, selector = "iframe") {
  return (await page.locator(selector).first().elementHandle()).contentFrame();
}

/** Drops files, given as `{ name: bytes }`, as if from the desktop. */
export async function dropFiles(target, files) {
  const listed = Object.entries(files).map(([name, bytes]) => [name, [...Buffer.from(bytes)]]);
  const dataTransfer = await target.page().evaluateHandle((given) => {
    const transfer = new DataTransfer();
    for (const [name, bytes] of given) transfer.items.add(new File([new Uint8Array(bytes)], name));
    return transfer;
  }, listed);
  await target.dispatchEvent("drop", { dataTransfer });
}

export const button = (within, name) => within.getByRole("button", { name, exact: true }).first();

/** The file that the page hands over when the button is pressed. */
export async function downloadBy(control) {
  const [download] = await Promise.all([control.page().waitForEvent("download"), control.click()]);
  return { name: download.suggestedFilename(), text: readFileSync(await download.path(), "utf8") };
}

/** Drags the start, and checks that its marker has come to rest under the pointer. */
export async function assertDragFollows(page, [right, down]) {
  const handle = page.locator('[data-handle="start"]').first();
  await handle.scrollIntoViewIfNeeded();
  const [x, y] = await centreOf(handle);
  await page.mouse.move(x, y);
  await page.mouse.down();
  await page.mouse.move(x + right, y + down, { steps: 3 });
  await page.mouse.up();
  await page.waitForFunction(
    ({ result, problem }) => String(result.start) === String(problem.start),
    await page.locator("minorant-lab").first().elementHandle(),
  );
  await settled(page);
  assertNear(await centreOf(handle), [x + right, y + down], 2);
}
