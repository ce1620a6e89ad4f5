import assert from "node:assert/strict";
import { test } from "node:test";
import { boxOf, startSite } from "../support/index.mjs";
import { field, labHtml, pageHtml, settled } from "./helpers.mjs";

const site = await startSite();
const SMALL = { let: { a: { value: 1, min: 0, max: 2 } }, minimize: "|x - a| + 2|y + 2|", iterations: 30 };
const styleOf = (locator, name) => locator.evaluate((node, key) => getComputedStyle(node)[key], name);

test("a lab takes its problem from example, src, inline JSON or its property, and shows the panels named", async (t) => {
  site.add("week3.json", JSON.stringify({ minimize: "(x - 5)^2" }));
  const early = `<minorant-lab id="early" show="runs"></minorant-lab>
    <script>early.problem = { minimize: "(x - 7)^2" }; ended = []; addEventListener("minorant-result", (e) => ended.push(e.target.id))</script>`;
  const body = `${early}<minorant-lab id="named" example="quadratic-on-simplex" show="objective"></minorant-lab>
    <minorant-lab id="loaded" src="week3.json" show="objective"></minorant-lab>
    <minorant-lab id="wrong" example="no-such"></minorant-lab>
    ${labHtml(SMALL, 'id="inline" show="convergence sliders" lang="ru"')}`;
  const options = { viewport: { width: 900, height: 3000 } };
  const page = await site.openHtml(t, pageHtml(body).replace('.js"', '.js" defer'), options);
  assert.equal((await settled(page, "#early")).result.runs[0].trace.f[0], 49);
  assert.equal((await settled(page, "#named")).result.dimension, 200);
  assert.equal((await settled(page, "#loaded")).result.runs[0].trace.f[0], 25);
  assert.deepEqual((await settled(page, "#inline")).problem, SMALL);
  assert.match(await page.locator("#wrong [role=alert]").textContent(), /no-such/);
  assert.deepEqual(await page.evaluate(() => ended.sort()), ["early", "inline", "loaded", "named"]);
  assert.deepEqual(await page.locator("#inline h3").allTextContents(), ["Сходимость"]);
  assert.equal(await page.locator("#inline").getByRole("slider").count(), 1);
  assert.equal(await page.evaluate(() => localStorage.length), 0);
});

test("styles leak neither way, while the page's language, darkness and CSS properties are followed", async (t) => {
  const style = `<style>* { letter-spacing: 9px; text-transform: uppercase; font-size: 40px !important }
    minorant-lab { --minorant-run-1: rgb(1, 2, 3) }</style>`;
  const page = await site.openHtml(t, pageHtml(`<button id="own">Own</button>${labHtml(SMALL)}`, style));
  await settled(page);
  const heading = page.locator("minorant-convergence h3");
  const styles = await Promise.all(
    ["letterSpacing", "textTransform", "fontSize"].map((key) => styleOf(heading, key)),
  );
  assert.deepEqual(styles, ["normal", "none", "15px"]);
  assert.equal(await styleOf(page.locator("#own"), "borderRadius"), "0px");
  assert.equal(
    await styleOf(page.locator('minorant-convergence [data-role="run"]').first(), "stroke"),
    "rgb(1, 2, 3)",
  );

  assert.equal(await styleOf(page.locator(".theme"), "colorScheme"), "light");
  await page.evaluate(() => {
    document.body.style.color = "#eee";
    document.documentElement.lang = "ru-RU";
  });
  await page.locator(".theme.dark").waitFor();
  assert.equal(await heading.textContent(), "Сходимость");
});

test("twenty labs share one worker and solve only when they are seen", async (t) => {
  const labs = Array.from({ length: 20 }, (_, i) => labHtml(SMALL, `id="lab${i}" show="convergence"`));
  const page = await site.openHtml(t, pageHtml(labs.join("")));
  const solved = () =>
    page.locator("minorant-lab").evaluateAll((all) => all.map((lab) => Boolean(lab.result)));
  await settled(page, "#lab0");
  assert.ok(!(await solved()).slice(4).includes(true));
  await page.locator("#lab19").scrollIntoViewIfNeeded();
  await settled(page, "#lab19");
  assert.equal((await solved())[10], false);
  assert.equal(page.workers().length, 1);
});

test("a lab survives being hidden, moved and removed, and its script being loaded twice", async (t) => {
  const body = `<div id="box" hidden>${labHtml(SMALL, 'id="lab"')}</div><script src="minorant.js?again"></script>`;
  const page = await site.openHtml(t, pageHtml(body));
  const lab = await page.locator("#lab").elementHandle();
  await page.evaluate(() => box.removeAttribute("hidden"));
  await settled(page);
  await field(page, "minimize").fill("|x - 3| + |y|");
  await lab.evaluate((element) => document.body.append(element));
  await settled(page);
  await lab.evaluate((element) => element.remove());
  await lab.evaluate((element) => box.append(element));
  assert.ok(Math.abs((await settled(page)).result.optimum.x[0] - 3) < 1e-9);
  await page.locator("minorant-convergence .canvas > svg").click();
  await page.locator("minorant-geometry .formula").first().waitFor();
});

test("keys and swipes stay inside, pointing is right under CSS scaling, and printing keeps the pictures", async (t) => {
  const listen = `<script>heard = []; for (const type of ["keydown", "touchstart", "pointerdown"])
    document.addEventListener(type, (event) => heard.push(event.key ?? type))</script>`;
  const body = `<div style="scale: 0.6; transform-origin: 0 0">${labHtml(SMALL)}</div>${listen}`;
  const page = await site.openHtml(t, pageHtml(body), { hasTouch: true });
  await settled(page);
  await page.getByRole("slider", { name: "a", exact: true }).press("ArrowRight");
  await field(page, "minimize").press("Space");
  await settled(page);
  const tab = page.getByRole("tab", { name: "Theorems" });
  await tab.evaluate((button) => {
    button.focus({ preventScroll: true });
    addEventListener("scrollend", () => Object.assign(window, { restsAt: scrollY }));
  });
  await page.keyboard.press("PageDown");
  // The key scrolls smoothly, and scrollTo does not end that: the plot would go on moving under the finger.
  await page.waitForFunction(() => window.restsAt > 0);
  await page.evaluate(() => scrollTo(0, 0));
  const plot = page.locator("minorant-convergence");
  const tick = await boxOf(plot.locator('[data-mark="x-axis tick label"] text', { hasText: /^20$/ }));
  await page.touchscreen.tap(tick.x + tick.width / 2, tick.y - 50);
  // The browser makes a click of the touch a moment later.
  await plot.locator(".chosen").waitFor({ state: "attached" });
  assert.equal(await page.locator("minorant-player").getByRole("slider").inputValue(), "20");
  assert.deepEqual(await page.evaluate(() => heard), ["PageDown"], "only a clicker gets through");

  await page.emulateMedia({ media: "print" });
  assert.equal(await field(page, "minimize").isVisible(), false);
  assert.ok(await plot.locator(".canvas > svg").isVisible());
  assert.equal(await styleOf(page.locator("article").last(), "contentVisibility"), "visible");
});

test("everything works under a policy that forbids inline styles and scripts", async (t) => {
  const policy = "default-src 'none'; script-src 'self' 'wasm-unsafe-eval'; worker-src blob:";
  const headers = { "content-security-policy": policy };
  const page = await site.openHtml(t, pageHtml(labHtml({ ...SMALL, title: "$\\frac{a}{b}$" })), { headers });
  await page.locator("minorant-convergence .canvas > svg").click();
  for (const tab of await page.getByRole("tab").all()) await tab.click();
  await page.locator("minorant-sweep .canvas > svg").waitFor();
  assert.equal(await styleOf(page.locator(".editing"), "display"), "grid");
});
