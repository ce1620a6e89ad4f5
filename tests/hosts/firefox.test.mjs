import assert from "node:assert/strict";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import puppeteer from "puppeteer-core";
import { findProgram } from "../../scripts/lib/shell.mjs";
import { standalonePage } from "../../web/embed/page.ts";
import { writeLink } from "../../web/share/link.ts";
import { assertNear, PROBLEM, scriptText } from "../web/embed/support.mjs";
import { startServer } from "../web/support/index.mjs";
import { buildCourse, photograph } from "./support.mjs";

/** Firefox's own background requests go to the test's server, and end there. */
function confinedTo(server) {
  const { hostname, port } = new URL(server.url);
  const proxies = ["http", "ssl"].flatMap((scheme) => [
    [`network.proxy.${scheme}`, hostname],
    [`network.proxy.${scheme}_port`, Number(port)],
  ]);
  return {
    ...Object.fromEntries(proxies),
    "network.proxy.type": 1,
    "network.proxy.failover_direct": false,
    "network.proxy.allow_bypass": false,
    "network.dns.disabled": true,
  };
}

test("Firefox solves and draws, from a link and from a file on disk", async (t) => {
  const server = await startServer();
  const { folder } = await buildCourse(t, { "lab.html": standalonePage(PROBLEM, scriptText()) });
  const browser = await puppeteer.launch({
    browser: "firefox",
    executablePath: findProgram("firefox-esr", "firefox"),
    extraPrefsFirefox: confinedTo(server),
  });
  t.after(() => browser.close().finally(server.close));
  const page = await browser.newPage();
  await page.setViewport({ width: 1366, height: 768 });
  const errors = [];
  page.on("pageerror", (error) => errors.push(String(error)));

  const link = `${server.url}embed.html${await writeLink({ problem: PROBLEM })}`;
  for (const address of [link, pathToFileURL(`${folder}/lab.html`).href]) {
    await page.goto(address);
    await page.waitForFunction(() => document.querySelector("minorant-lab")?.result);
    assertNear(await page.$eval("minorant-lab", ({ result }) => result.runs[0].x), [2, 1]);
    const curve = await page.waitForSelector(
      'minorant-lab >>> minorant-convergence >>> path[data-role="run"]',
    );
    assert.ok((await curve.evaluate((path) => path.getTotalLength())) > 100);
  }
  await photograph(page, "firefox");
  assert.deepEqual(errors, []);
});
