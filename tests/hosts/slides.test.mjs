// reveal.js scales its slides, hides most of them, and turns them on keys and swipes.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { inRoot } from "../../scripts/lib/shell.mjs";
import { PRESETS } from "../../web/embed/outputs.ts";
import { snippet } from "../../web/embed/page.ts";
import {
  assertDragFollows,
  assertSolved,
  html,
  PROBLEM,
  resultAfter,
  scriptText,
} from "../web/embed/support.mjs";
import { buildCourse, photograph, startBrowser } from "./support.mjs";

const open = await startBrowser();
const reveal = (name) => readFileSync(inRoot("node_modules/reveal.js/dist", name));

const FILES = {
  "minorant.js": scriptText(),
  "reveal.js": reveal("reveal.js"),
  "reveal.css": reveal("reveal.css"),
  "black.css": reveal("theme/black.css"),
  "index.html": html(`
    <link rel="stylesheet" href="reveal.css"><link rel="stylesheet" href="black.css">
    <div class="reveal"><div class="slides">
      <section><h1>Week 1</h1></section>
      <section>${snippet(PROBLEM, "minorant.js", { show: PRESETS.lecture.join(" ") })}</section>
      <section><h1>Questions</h1></section>
      <section></section>
      <section>${snippet(PROBLEM, "minorant.js")}</section>
    </div></div>
    <script src="reveal.js"></script>
    <script>Reveal.initialize({ transition: "none" });</script>`),
};

const slide = (page) => page.evaluate(() => Reveal.getIndices().h);

async function openAtLab(t, options) {
  const { url } = await buildCourse(t, FILES);
  const page = await open(t, `${url}index.html`, { viewport: { width: 1600, height: 1000 }, ...options });
  await page.waitForFunction(() => Reveal.isReady());
  await page.keyboard.press("ArrowRight");
  await assertSolved(page);
  await page.waitForFunction(() => {
    const { top, bottom } = document.querySelector("section.present").getBoundingClientRect();
    return Math.abs(top + bottom - innerHeight) < 4;
  });
  return page;
}

test("reveal.js: the lab solves on its slide, keeps its keys, and is dragged to scale", async (t) => {
  const page = await openAtLab(t);
  await photograph(page, "reveal");
  assert.equal(
    await page
      .locator("minorant-lab")
      .last()
      .evaluate(({ result }) => result),
    undefined,
  );
  const { y, height } = await page.locator("minorant-lab").first().boundingBox();
  assert.ok(y >= 0 && y + height <= 1000, `the lab stands from ${y} to ${y + height}`);

  await resultAfter(page, () => page.getByRole("slider", { name: "w", exact: true }).press("ArrowRight"));
  assert.equal(await slide(page), 1);
  assert.ok((await page.evaluate(() => Reveal.getScale())) > 1.2);
  await assertDragFollows(page, [50, -40]);

  await page.mouse.click(5, 5);
  await page.keyboard.press("ArrowRight");
  assert.equal(await slide(page), 2);
});

test("reveal.js: a swipe turns the slide beside the lab, and not on it", async (t) => {
  const page = await openAtLab(t, { hasTouch: true });
  const session = await page.context().newCDPSession(page);
  async function swipeLeft(x, y) {
    const touch = (type, ...touchPoints) => session.send("Input.dispatchTouchEvent", { type, touchPoints });
    await touch("touchStart", { x, y });
    for (let step = 1; step <= 5; step++) await touch("touchMove", { x: x - 30 * step, y });
    await touch("touchEnd");
  }
  const plot = await page.locator("minorant-convergence").first().boundingBox();
  await swipeLeft(plot.x + 300, plot.y + 200);
  assert.equal(await slide(page), 1);
  await swipeLeft(800, 10);
  await page.waitForFunction(() => Reveal.getIndices().h === 2);
});
