// The lab after its worker has run out of memory or been lost.
import assert from "node:assert/strict";
import { after, test } from "node:test";
import { ENDLESS } from "../../wasm/support.mjs";
import { collectErrors, launchChromium, startServer } from "../support/index.mjs";
import { assertNear, assertSolved, html, lab, PROBLEM, problemIn, resultAfter, SCRIPT } from "./support.mjs";

/** A WebAssembly heap of at most 64 MB. */
const [server, browser] = await Promise.all([
  startServer(),
  launchChromium({ args: ["--js-flags=--wasm-max-mem-pages=1024"] }),
]);
after(() => browser.close().finally(server.close));

async function openLab(t, problem) {
  const page = await browser.newPage({ locale: "en" });
  const errors = collectErrors(page);
  t.after(() => page.close().then(() => assert.deepEqual(errors, [])));
  await page.goto(server.add("lab.html", html(SCRIPT + lab('show="sliders convergence"', problem))));
  await assertSolved(page);
  return page;
}

const slider = (page, name) => page.getByRole("slider", { name, exact: true });

test("running out of memory is reported, the edit is kept, and the next one is solved", async (t) => {
  const m = { value: 1, min: 1, max: 4001, step: 4000 };
  const problem = {
    ...PROBLEM,
    let: { ...PROBLEM.let, m, B: "rand(m, 5000, 1)" },
    minimize: `${PROBLEM.minimize} + mean(B)`,
  };
  const page = await openLab(t, problem);
  await slider(page, "m").fill("4001");
  await page.getByRole("alert").getByText("not enough memory").waitFor();
  assert.deepEqual(await problemIn(page), { ...problem, let: { ...problem.let, m: { ...m, value: 4001 } } });
  await resultAfter(page, () => slider(page, "m").fill("1"));
  await assertSolved(page);
  assert.equal(await page.getByRole("alert").count(), 0);
});

test("a worker lost between edits, or during a solve, costs nothing but time", async (t) => {
  const page = await openLab(t, PROBLEM);
  const loseWorker = async () => {
    const worker = page.workers().at(-1);
    await Promise.all([worker.waitForEvent("close"), worker.evaluate(() => close()).catch(() => {})]);
  };
  await loseWorker();
  assertNear((await resultAfter(page, () => slider(page, "a").fill("1"))).runs[0].x, [1, 1]);

  const long = { ...ENDLESS, iterations: 30_000 };
  const { runs } = await resultAfter(page, async () => {
    await page
      .workers()
      .at(-1)
      .evaluate(() => {
        addEventListener("message", ({ data }) => JSON.stringify(data).includes('"advance"') && close());
      });
    await page.$eval("minorant-lab", (element, problem) => void Object.assign(element, { problem }), long);
  });
  assert.deepEqual([runs[0].iterations, await problemIn(page)], [long.iterations, long]);
});
