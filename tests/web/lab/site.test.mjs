import assert from "node:assert/strict";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { boxOf, SITE, startSite } from "../support/index.mjs";
import { field, seriousFindings, settled } from "./helpers.mjs";

const site = await startSite();

async function pick(page, name) {
  await page.getByRole("button", { name: "Examples" }).click();
  await page.getByRole("link", { name }).first().click();
}

test("opened from disk, the first screen has a solved example with its objective and both pictures", async (t) => {
  const page = await site.open(t, pathToFileURL(`${SITE}/index.html`).href);
  assert.ok((await settled(page)).result.runs.length >= 3);
  for (const part of [
    "minorant-statement math",
    "minorant-convergence .canvas > svg",
    ".space .canvas > svg",
  ]) {
    const { y, height } = await boxOf(page.locator(part).first());
    assert.ok(height > 10 && y + height < 768, part);
  }
});

test("an example has its own address, and a draft survives a reload and other examples", async (t) => {
  const page = await site.open(t, "index.html");
  await field(page, "minimize").fill("x^4 + oops(");
  await page.reload();
  assert.equal(await field(page, "minimize").inputValue(), "x^4 + oops(");

  await pick(page, "Quadratic on the simplex");
  await page.getByRole("heading", { name: "Quadratic on the simplex" }).waitFor();
  assert.equal(new URL(page.url()).hash, "#example=quadratic-on-simplex");
  await field(page, "iterations").fill("5");
  await page.goto(`${site.url}index.html`);
  await pick(page, "x^4 + oops(");
  await page.locator("minorant-formula mark").waitFor();
  assert.ok(await page.getByRole("button", { name: "Undo" }).isDisabled(), "undo cannot overwrite it either");

  const [chooser] = await Promise.all([
    page.waitForEvent("filechooser"),
    page.getByText("Open", { exact: true }).click(),
  ]);
  await chooser.setFiles({
    name: "a.json",
    mimeType: "application/json",
    buffer: Buffer.from('{"minimize": "x^6"}'),
  });
  await page.waitForFunction(() => Object.values(localStorage).join().includes("x^6"));
  await page.goBack();
  await page.locator("minorant-formula mark").waitFor();
  assert.equal(await field(page, "minimize").inputValue(), "x^4 + oops(");
});

test("a new problem starts clean, and hiding the editor leaves larger pictures and the sliders", async (t) => {
  const page = await site.open(t, "index.html#example=quadratic-on-cube");
  await settled(page);
  const width = async () => (await boxOf(page.locator("minorant-convergence .canvas > svg"))).width;
  const before = await width();
  await page.getByRole("button", { name: "Hide editor" }).click();
  await settled(page);
  assert.ok((await width()) > before + 100);
  assert.ok(await page.getByRole("slider", { name: "mu" }).isVisible());

  await page.getByRole("link", { name: "New problem" }).click();
  await field(page, "minimize").fill("x^2 + y^2");
  const { problem, result } = await settled(page);
  assert.deepEqual([problem.let, problem.over, result.dimension], [undefined, undefined, 2]);
});

test("a bad address, a draft of a later release and storage that throws all leave a working page", async (t) => {
  const later = JSON.stringify({ version: 2, problem: { minimize: "x" } });
  const page = await site.open(t, "index.html#draft=a", {
    init: `localStorage["minorant.draft.a"] = '${later}'`,
  });
  assert.match(await page.getByRole("alert").textContent(), /no such draft/);
  await page.goto(`${site.url}index.html#v1.abc`);
  await page.getByText("This link is incomplete").waitFor();
  assert.ok((await settled(page)).result);

  const init = 'Object.defineProperty(window, "localStorage", { get() { throw new Error("denied"); } })';
  const denied = await site.open(t, "index.html", { init });
  await field(denied, "minimize").fill("x^2 + y^2");
  assert.equal((await settled(denied)).result.optimum.upper, 0);
  await denied.getByText("would not keep your draft").waitFor();
});

test("language and theme follow the browser until they are switched, and are then remembered", async (t) => {
  const page = await site.open(t, "index.html", { locale: "ru-RU", colorScheme: "dark" });
  await page.locator('minorant-lab .theme.dark[lang="ru"]').waitFor();
  await page.getByRole("button", { name: "English" }).click();
  await page.getByRole("button", { name: "Switch to the light theme" }).click();
  await page.reload();
  await page.locator('minorant-lab .theme:not(.dark)[lang="en"]').waitFor();
});

for (const [name, options] of Object.entries({
  "wide, light, in English": {},
  "at 360 px, dark, in Russian": {
    viewport: { width: 360, height: 740 },
    colorScheme: "dark",
    locale: "ru-RU",
  },
})) {
  test(`${name}: nothing overflows and axe finds nothing serious`, async (t) => {
    const page = await site.open(t, "index.html", options);
    await settled(page);
    const check = async (where) => {
      assert.deepEqual(await seriousFindings(page), [], where);
      assert.ok(await page.evaluate(() => document.documentElement.scrollWidth <= innerWidth), where);
    };
    for (const folded of [
      "minorant-objective-form .heading button",
      "button.method",
      "summary",
      "minorant-convergence .tools button",
    ]) {
      await page.locator(folded).first().click();
    }
    for (const tab of await page.getByRole("tab").all()) {
      await tab.click();
      await settled(page);
      await check(await tab.textContent());
    }
    await page.locator(".browse").click();
    await check("gallery");
  });
}
