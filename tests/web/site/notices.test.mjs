import assert from "node:assert/strict";
import { text } from "node:stream/consumers";
import { test } from "node:test";
import { field, seriousFindings, settled } from "../lab/helpers.mjs";
import { startSite } from "../support/index.mjs";

const site = await startSite();

async function listedDrafts(page) {
  await page.getByRole("button", { name: "Examples" }).click();
  const links = page.locator('dialog a[href^="#draft="] > :first-child');
  await links.first().waitFor();
  return (await links.allTextContents()).sort();
}

const asksBeforeLeaving = (page) =>
  page.evaluate(() => !dispatchEvent(new Event("beforeunload", { cancelable: true })));

test("the later of two tabs on one draft goes on in another, and is told", async (t) => {
  const first = await site.open(t, "index.html#new");
  await field(first, "minimize").fill("x^2");
  await first.waitForURL(/#draft=/);
  const second = await first.context().newPage();
  await second.goto(first.url());
  await settled(second);
  await field(first, "minimize").fill("x^4");
  await second.waitForFunction(() => Object.values(localStorage).join().includes("x^4"));
  await field(second, "minimize").fill("x^6");
  await second.getByText("Another tab has changed this draft").waitFor();
  for (const [page, formula] of [
    [first, "x^4"],
    [second, "x^6"],
  ]) {
    await page.reload();
    assert.equal(await field(page, "minimize").inputValue(), formula);
  }
  assert.deepEqual(await listedDrafts(second), ["x^4", "x^6"]);
});

test("with storage full, a draft is offered as a file, outlives other examples, and takes freed room", async (t) => {
  const page = await site.open(t, "index.html#new", { viewport: { width: 360, height: 740 } });
  await page.evaluate(() => {
    const problem = { title: "Old", minimize: { toString: 1 }, description: "x".repeat(1000) };
    localStorage["minorant.draft.old"] = JSON.stringify({ version: 1, time: 1, problem });
    for (let size = 2 ** 23; size >= 1; size /= 2) {
      try {
        localStorage.filler = (localStorage.filler ?? "") + "x".repeat(size);
      } catch {}
    }
  });
  await field(page, "minimize").fill("x^4");
  const notice = page.getByText("would not keep your draft");
  const { y, height } = await notice.boundingBox();
  assert.ok(y > 0 && y + height <= 740, "it is in sight");
  assert.deepEqual(await seriousFindings(page), []);
  assert.ok(await asksBeforeLeaving(page));

  await page.goto(`${site.url}index.html#example=lasso`);
  await page.getByText("The draft “x^4” is not saved").waitFor();
  const [file] = await Promise.all([
    page.waitForEvent("download"),
    page.getByRole("button", { name: "Download the file" }).click(),
  ]);
  assert.equal(JSON.parse(await text(await file.createReadStream())).minimize, "x^4");
  assert.ok(!(await asksBeforeLeaving(page)));

  assert.deepEqual(await listedDrafts(page), ["Old", "x^4"]);
  await page.getByRole("button", { name: "Delete the draft Old" }).click();
  await page.getByRole("link", { name: "x^4" }).click();
  await page.reload();
  assert.equal(await field(page, "minimize").inputValue(), "x^4");
});
