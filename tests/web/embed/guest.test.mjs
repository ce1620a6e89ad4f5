// <minorant-lab> on someone else's page.
import assert from "node:assert/strict";
import { test } from "node:test";
import { ENDLESS } from "../../wasm/support.mjs";
import { boxOf, resultOf, startSite } from "../support/index.mjs";
import {
  assertDragFollows,
  assertNear,
  assertSolved,
  curves,
  html,
  lab,
  resultAfter,
  SCRIPT,
} from "./support.mjs";

const site = await startSite();
const SMALL = 'show="convergence sliders"';
const open = (t, body, options) => site.openHtml(t, html(body), options);
const slider = (page) => page.getByRole("slider", { name: "a", exact: true });
const solvedLabs = (page) =>
  page.$$eval("minorant-lab", (labs) => labs.map(({ result }) => result !== undefined));

test("show picks the panels", async (t) => {
  const page = await open(t, SCRIPT + lab(SMALL));
  await assertSolved(page);
  assert.equal(await page.getByRole("slider").count(), 2);
  const others = "h2, textarea, minorant-share, minorant-geometry, minorant-runs, minorant-sections";
  assert.equal(await page.locator(others).count(), 0);
});

test("twenty labs share one worker, and each solves when it comes into view", async (t) => {
  const page = await open(t, SCRIPT + `<p style="height: 600px"></p>${lab(SMALL)}`.repeat(20));
  await assertSolved(page);
  assert.deepEqual((await solvedLabs(page)).slice(2), Array(18).fill(false));
  await assertSolved(page, "minorant-lab:nth-of-type(20)");
  assert.deepEqual((await solvedLabs(page)).slice(2, 17), Array(15).fill(false));
  for (let n = 2; n < 20; n++) await assertSolved(page, `minorant-lab:nth-of-type(${n})`);
  assert.equal(page.workers().length, 1);
});

test("a hidden lab waits, and draws at its true width once shown", async (t) => {
  const page = await open(
    t,
    `${SCRIPT}${lab(`id="seen" ${SMALL}`)}<div hidden style="width: 500px">${lab(SMALL)}</div>`,
  );
  await assertSolved(page, "#seen");
  assert.deepEqual(await solvedLabs(page), [true, false]);
  await page.$eval("body > div", (box) => box.removeAttribute("hidden"));
  await assertSolved(page, "div > minorant-lab");
  const { width } = await boxOf(page.locator("div > minorant-lab minorant-convergence .canvas > svg"));
  assert.ok(width > 440 && width <= 500, `${width}`);
});

test("a lab that is moved, or removed and put back, keeps its edits and goes on solving", async (t) => {
  const page = await open(t, `${SCRIPT}${lab()}<aside></aside>`);
  await assertSolved(page);
  await resultAfter(page, () => slider(page).fill("1.5"));
  await page.$eval("minorant-lab", (element) => document.querySelector("aside").append(element));
  await assertSolved(page, "aside > minorant-lab", [1.5, 1]);
  await page.$eval("minorant-lab", async (element) => {
    element.remove();
    await new Promise((resolve) => setTimeout(resolve, 50));
    document.body.append(element);
  });
  await assertSolved(page, "body > minorant-lab", [1.5, 1]);
  await slider(page).fill("0.5");
  await page.waitForFunction(
    () => Math.abs(document.querySelector("minorant-lab").result.runs[0].x[0] - 0.5) < 1e-6,
  );
});

test("removing a lab stops its solve and leaves the worker to the others", async (t) => {
  const page = await open(t, SCRIPT + lab(`id="long" ${SMALL}`, ENDLESS), {
    init: () => {
      const { postMessage } = Worker.prototype;
      window.calls = 0;
      Worker.prototype.postMessage = function (...parameters) {
        window.calls += 1;
        postMessage.apply(this, parameters);
      };
    },
  });
  await page.getByRole("progressbar").waitFor();
  await page.$eval(
    "#long",
    (element, markup) => Object.assign(element, { outerHTML: markup }) && 0,
    lab(SMALL),
  );
  await assertSolved(page);
  const calls = await page.evaluate(() => window.calls);
  await page.waitForTimeout(400);
  assert.ok((await page.evaluate(() => window.calls)) <= calls + 2, "the worker is still being called");
});

test("the script may be loaded twice, before or after the element", async (t) => {
  const page = await open(t, `${lab(`id="one" ${SMALL}`)}${SCRIPT}${SCRIPT}${lab(`id="two" ${SMALL}`)}`);
  await assertSolved(page, "#one");
  await assertSolved(page, "#two");
  assert.equal(page.workers().length, 1);
});

/** Every computed property of every element that the locator finds. */
const stylesOf = (locator) =>
  locator.evaluateAll((elements) =>
    elements.map((element) => {
      const style = getComputedStyle(element);
      return Object.fromEntries([...style].map((name) => [name, style.getPropertyValue(name)]));
    }),
  );

test("the page's styles do not reach in", async (t) => {
  const page = await open(t, `${SCRIPT}<main style="width: 1200px">${lab('theme="light"')}</main>`);
  await assertSolved(page);
  const inside = page
    .locator("minorant-lab")
    .locator("h2, button, minorant-runs td, minorant-convergence text");
  const before = await stylesOf(inside);
  await page.addStyleTag({
    content: `
      main { color: red; font: italic 900 40px/3 cursive; text-align: right; letter-spacing: 4px; text-indent: 9px;
        text-transform: uppercase; white-space: pre; text-shadow: 1px 1px red; direction: rtl; cursor: wait; }
      h2, button, td, svg, text, div { display: none !important; margin: 30px; }`,
  });
  assert.ok(before.length > 20);
  assert.deepEqual(await stylesOf(inside), before);
});

test("the lab's styles and names do not reach out", async (t) => {
  const page = await open(
    t,
    `<h2>Notes</h2><p class="row muted error theme"><button>Next</button></p>${lab()}`,
  );
  const outside = page.locator("body > h2, body > p, body > p > button");
  const surroundings = () =>
    page.evaluate(() => ({
      globals: Object.keys(window).filter((name) => !/^(?:lit|reactiveElement|__playwright)/.test(name)),
      sheets: document.styleSheets.length + document.adoptedStyleSheets.length,
      page: [document.title, location.href, localStorage.length, document.body.getAttribute("style")],
    }));
  const before = [await stylesOf(outside), await surroundings()];
  await page.addScriptTag({ url: "minorant.js" });
  await assertSolved(page);
  await resultAfter(page, () => slider(page).fill("1"));
  await page.evaluate(() => scrollTo(0, 0));
  assert.deepEqual([await stylesOf(outside), await surroundings()], before);
});

test("CSS properties theme it", async (t) => {
  const style = "--minorant-run-1: rgb(1, 2, 3); --minorant-text: rgb(4, 5, 6); --minorant-font: cursive";
  const page = await open(t, `${SCRIPT}<div style="${style}">${lab()}</div>`);
  await assertSolved(page);
  const [[curve], [title]] = [await stylesOf(curves(page)), await stylesOf(page.locator("h2"))];
  assert.deepEqual(
    [curve.stroke, title.color, title["font-family"]],
    ["rgb(1, 2, 3)", "rgb(4, 5, 6)", "cursive"],
  );
});

test("its keys, touches and drags are not heard by the page", async (t) => {
  const page = await open(t, `${SCRIPT}<button id="own">Next</button>${lab()}`, { hasTouch: true });
  await assertSolved(page);
  await page.evaluate(() => {
    window.heard = [];
    for (const type of ["keydown", "keyup", "touchstart", "touchend", "pointerdown"]) {
      document.addEventListener(type, () => window.heard.push(type));
    }
  });
  const { runs } = await resultAfter(page, () => slider(page).press("Home"));
  assertNear(runs[0].x, [0, 1]);
  await page.locator("h2").tap();
  await page.locator("h2").click();
  assert.deepEqual(await page.evaluate(() => window.heard), []);
  await page.locator("#own").press("ArrowRight");
  assert.deepEqual(await page.evaluate(() => window.heard), ["keydown", "keyup"]);
});

for (const scaling of [
  "transform: scale(0.6)",
  "transform: scale(1.4); transform-origin: 0 0",
  "zoom: 1.3",
]) {
  test(`the start follows the pointer under ${scaling}`, async (t) => {
    const page = await open(
      t,
      `${SCRIPT}<div style="width: 600px; ${scaling}">${lab('show="geometry"')}</div>`,
    );
    await resultOf(page);
    await assertDragFollows(page, [40, -30]);
  });
}

test("it prints its pictures, in dark ink and without its controls", async (t) => {
  const page = await open(t, SCRIPT + lab('theme="dark"'));
  await assertSolved(page);
  await page.setViewportSize({ width: 700, height: 1000 });
  await page.emulateMedia({ media: "print" });
  await assertSolved(page);
  assert.equal(await page.locator("minorant-share:visible, textarea:visible").count(), 0);
  const [{ color }] = await stylesOf(page.locator("h2"));
  assert.ok(
    color.match(/\d+/g).every((channel) => channel < 80),
    color,
  );
  const plots = await page
    .locator("minorant-figure svg:not(.icon, .swatch)")
    .evaluateAll((all) => all.map((plot) => plot.getBoundingClientRect().right));
  assert.ok(plots.length >= 2 && plots.every((right) => right <= 700), `${plots}`);
  assert.match((await page.pdf()).toString("latin1", 0, 5), /^%PDF/);
});
