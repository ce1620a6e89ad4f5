// Where a lab must work: from disk, across origins, in a sandbox, under a policy, and with less of a browser.
import assert from "node:assert/strict";
import { cpSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, test } from "node:test";
import { pathToFileURL } from "node:url";
import { iframe, standalonePage } from "../../../web/embed/page.ts";
import { writeLink } from "../../../web/share/link.ts";
import { ENDLESS } from "../../wasm/support.mjs";
import { SITE, startServer, startSite } from "../support/index.mjs";
import {
  assertSolved,
  button,
  downloadBy,
  frameIn,
  html,
  lab,
  PROBLEM,
  resultAfter,
  SCRIPT,
  scriptText,
} from "./support.mjs";

const [site, other] = await Promise.all([startSite(), startServer()]);
const folder = mkdtempSync(join(tmpdir(), "minorant "));
cpSync(SITE, folder, { recursive: true });
after(() => {
  other.close();
  rmSync(folder, { recursive: true });
});

const LINK = await writeLink({ problem: PROBLEM });
const POLICY = "default-src 'none'; img-src 'self' data:; script-src 'self' 'wasm-unsafe-eval'";
const policy = (text) => ({ headers: { "content-security-policy": text } });

function onDisk(name, text) {
  if (text) writeFileSync(join(folder, name), text);
  return pathToFileURL(join(folder, name)).href;
}

test("from disk: the element, a link, and embed.html", async (t) => {
  const addresses = [
    onDisk("notes.html", html(SCRIPT + lab())),
    onDisk("index.html") + LINK,
    onDisk("embed.html") + LINK,
  ];
  for (const address of addresses) {
    const page = await site.open(t, address);
    await assertSolved(page);
    assert.equal(page.workers().length, 1);
  }
});

test("from disk, src says why it cannot load", async (t) => {
  const address = onDisk("src.html", html(`${SCRIPT}<minorant-lab src="week3.json"></minorant-lab>`));
  const page = await site.open(t, address, { allow: /week3\.json|Failed to load resource/ });
  await page.getByRole("alert").getByText("opened from disk").waitFor();
});

test("a page on disk exports a page that stands alone, and so does that one", async (t) => {
  let address = onDisk("index.html") + LINK;
  for (const name of ["first.html", "second.html"]) {
    const page = await site.open(t, address, { offline: true });
    await assertSolved(page);
    await button(page, "Embed").click();
    await button(page, "HTML file").click();
    const { text } = await downloadBy(button(page, "Download the page"));
    assert.match(text, /Permission is hereby granted/);
    assert.ok(text.length < scriptText().length + 5000);
    address = onDisk(name, text);
  }
  await assertSolved(await site.open(t, address, { offline: true }));
});

test("the script may come from another origin, into a page that is not UTF-8", async (t) => {
  other.add("bare.js", scriptText(), { "content-type": "text/javascript" });
  const markup = `<script src="${other.url}bare.js"></script>${lab('lang="ru"', { ...PROBLEM, title: "" })}`;
  const page = await site.openHtml(t, markup, {
    headers: { "content-type": "text/html; charset=windows-1251" },
  });
  await assertSolved(page);
  await button(page, "Встроить").waitFor();
  assert.equal(page.workers().length, 1);
});

test("src loads a problem, and the tables that it names beside it", async (t) => {
  const problem = { ...PROBLEM, let: { T: { file: "data.csv" }, a: "sum(T)", w: 1 } };
  const open = { "access-control-allow-origin": "*" };
  other.add("week3/data.csv", "v\n0,25\n1,25", open);
  const address = other.add(
    "week3/problem.json",
    Buffer.from(`\ufeff${JSON.stringify(problem)}`, "utf16le"),
    open,
  );
  const page = await site.openHtml(t, html(`${SCRIPT}<minorant-lab src="${address}"></minorant-lab>`));
  await assertSolved(page, "minorant-lab", [1.5, 1]);
});

test("in a sandbox, where storage throws", async (t) => {
  other.add("alone.html", standalonePage(PROBLEM, scriptText()));
  for (const path of [`embed.html${LINK}`, `index.html${LINK}`, "alone.html"]) {
    const markup = `<iframe sandbox="allow-scripts" width="1200" height="700" src="${other.url}${path}"></iframe>`;
    const frame = await frameIn(await site.openHtml(t, html(markup)));
    await assertSolved(frame);
    await assert.rejects(frame.evaluate(() => localStorage));
    const { runs } = await resultAfter(frame, () =>
      frame.getByRole("slider", { name: "a", exact: true }).fill("1"),
    );
    assert.ok(Math.abs(runs[0].x[0] - 1) < 1e-6);
  }
});

test("under a policy that allows only its script, WebAssembly and blob workers", async (t) => {
  const page = await site.openHtml(t, html(SCRIPT + lab()), policy(`${POLICY}; worker-src blob:`));
  await assertSolved(page);
  assert.equal(page.workers().length, 1);
  await button(page, "Embed").click();
  await assertSolved(page, "dialog minorant-lab");

  const embed = (await fetch(`${site.url}embed.html`)).text();
  const address = site.add("strict-embed.html", await embed, policy(`${POLICY}; worker-src blob:`).headers);
  await assertSolved(await site.open(t, address + LINK));
});

test("where workers are forbidden it solves in slices, and the page stays alive", async (t) => {
  const options = { ...policy(`${POLICY}; worker-src 'none'`), allow: /worker/i };
  const page = await site.openHtml(t, html(SCRIPT + lab()), options);
  await assertSolved(page);
  assert.equal(page.workers().length, 0);
  await page.$eval("minorant-lab", (element, problem) => void Object.assign(element, { problem }), ENDLESS);
  await page.locator("minorant-convergence").waitFor();
  const { runs } = await resultAfter(page, () => button(page, "Stop").click());
  assert.equal(runs[0].status, "cancelled");
});

test("without WebAssembly SIMD it says so", async (t) => {
  for (const init of ["WebAssembly.validate = () => false", "delete globalThis.WebAssembly"]) {
    const page = await site.openHtml(t, html(SCRIPT + lab('show="convergence"')), { init });
    await page.getByRole("alert").getByText("SIMD").waitFor();
  }
});

test("it asks for nothing but its script, whatever a link's text holds", async (t) => {
  const description = String.raw`<img src="a.png"> $\includegraphics{b.png}$ $\href{c.html}{c}$ $\style{background:url(d.png)}{d}$`;
  const page = await site.open(t, "about:blank");
  const requests = [];
  page.context().on("request", (request) => requests.push(request.url().split("#")[0]));
  await page.goto(`${site.url}embed.html${await writeLink({ problem: { ...PROBLEM, description } })}`);
  await assertSolved(page);
  await button(page, "Embed").click();
  await assertSolved(page, "dialog minorant-lab");
  assert.deepEqual(
    requests.filter((url) => !/^(?:blob|data):/.test(url)),
    [`${site.url}embed.html`, `${site.url}minorant.js`],
  );
});

test("a frame reports its height, and a page with the script follows it up and down", async (t) => {
  const frameTag = iframe(PROBLEM, `${other.url}embed.html${LINK}`, 200);
  const listener = "<script>addEventListener('message', ({ data }) => { window.report = data; })</script>";
  const page = await site.openHtml(
    t,
    html(`${listener}${frameTag}<iframe id="plain" height="200"></iframe>`),
  );
  const frame = await frameIn(page);
  await assertSolved(frame);
  await page.waitForFunction(
    () => window.report?.height > 400 && window.report.subject === "lti.frameResize",
  );

  const fits = () => Math.abs(innerHeight - document.querySelector("minorant-lab").offsetHeight) <= 1;
  await page.addScriptTag({ url: "minorant.js" });
  await frame.waitForFunction(fits);
  await frame.$eval("minorant-lab", (element) => element.setAttribute("show", "sliders"));
  await frame.waitForFunction(() => innerHeight < 150);
  await frame.waitForFunction(fits);
  assert.equal(await page.$eval("#plain", ({ clientHeight }) => clientHeight), 200);
});
