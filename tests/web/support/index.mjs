// For browser tests: dist/site on a loopback port, and the Chromium on PATH.

import assert from "node:assert/strict";
import { once } from "node:events";
import { createServer } from "node:http";
import { after } from "node:test";
import { isDeepStrictEqual } from "node:util";
import { chromium } from "playwright-core";
import { contentType, staticFiles } from "../../../hosts/cli/static-files.ts";
import { findChromium } from "../../../scripts/lib/setup.mjs";
import { inRoot } from "../../../scripts/lib/shell.mjs";

export const SITE = inRoot("dist/site");

/**
 * Serves a folder at `url`, which ends in a slash. `add(path, body, headers)` adds a file and gives its address.
 * `requests` lists the paths that were asked for.
 */
export async function startServer(folder = SITE) {
  const added = new Map([["/favicon.ico", { body: "", headers: {} }]]);
  const requests = [];
  const files = staticFiles(folder);
  const server = createServer((request, response) => {
    const path = request.url.split("?")[0];
    if (path !== "/favicon.ico") requests.push(path);
    const file = added.get(path);
    if (file) response.writeHead(200, { "content-type": contentType(path), ...file.headers }).end(file.body);
    else files(request, response);
  });
  await once(server.listen(0, "127.0.0.1").unref(), "listening");
  const url = `http://127.0.0.1:${server.address().port}/`;
  return {
    url,
    requests,
    add(path, body, headers = {}) {
      const address = new URL(path, url);
      added.set(address.pathname, { body, headers });
      return address.href;
    },
    close() {
      server.closeAllConnections();
      server.close();
    },
  };
}

export function launchChromium(options = {}) {
  return chromium.launch({
    executablePath: findChromium() ?? assert.fail("Chromium is not on PATH"),
    ...options,
  });
}

/** The page's uncaught errors and `console.error` lines, as they come. */
export function collectErrors(page) {
  const errors = [];
  page.on("pageerror", (error) => errors.push(error.stack ?? String(error)));
  page.on("console", (line) => line.type() === "error" && errors.push(line.text()));
  return errors;
}

/**
 * One server and one browser for a test file. Await it at the file's top level:
 *
 *     const site = await startSite();
 *     test("…", async (t) => { const page = await site.open(t, "index.html"); … });
 *
 * `open(t, address, options)` gives a page in a context of its own, closed with the test, which fails if the page
 * reported an error that `options.allow` (a regular expression) does not match. `options.init` is a script to run
 * first, and the other options are those of Playwright's `newContext`. `openHtml(t, html, options)` serves
 * the markup first, with `options.headers`.
 */
export async function startSite(launchOptions = {}) {
  const [server, browser] = await Promise.all([startServer(), launchChromium(launchOptions)]);
  after(async () => {
    await browser.close();
    server.close();
  });

  async function open(t, address = "", { allow, init, ...options } = {}) {
    const context = await browser.newContext({
      viewport: { width: 1366, height: 768 },
      locale: "en-GB",
      ...options,
    });
    if (init) await context.addInitScript(init);
    const page = await context.newPage();
    const errors = collectErrors(page);
    t.after(async () => {
      await context.close();
      assert.deepEqual(
        errors.filter((error) => !allow?.test(error)),
        [],
        "the page reported errors",
      );
    });
    await page.goto(new URL(address, server.url).href);
    return page;
  }

  let pages = 0;
  function openHtml(t, html, { headers, ...options } = {}) {
    return open(t, server.add(`page-${++pages}.html`, html, headers), options);
  }

  return { ...server, browser, open, openHtml };
}

/** Waits until the lab has a result, and gives it. `page` may be a frame. */
export async function resultOf(page, selector = "minorant-lab") {
  const lab = await page.locator(selector).first().elementHandle();
  await page.waitForFunction((element) => element.result, lab);
  return lab.evaluate((element) => element.result);
}

/** Where a thing is once it stands still. A plot is replaced when it is redrawn, and has no box at that moment. */
export async function boxOf(locator) {
  const deadline = performance.now() + 30_000;
  for (let last; performance.now() < deadline; ) {
    const box = await locator.boundingBox();
    if (box && isDeepStrictEqual(box, last)) return box;
    last = box;
    await locator.evaluate(async () => {
      for (let frame = 0; frame < 2; frame++) await new Promise(requestAnimationFrame);
    });
  }
  assert.fail(`${locator} does not come to rest`);
}

export async function centreOf(locator) {
  const { x, y, width, height } = await boxOf(locator);
  return [x + width / 2, y + height / 2];
}
