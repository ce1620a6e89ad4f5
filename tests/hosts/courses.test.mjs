// The recipes of docs/embedding.md, each built by its real generator.
import assert from "node:assert/strict";
import { rmSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { iframe, snippet } from "../../web/embed/page.ts";
import { writeLink } from "../../web/share/link.ts";
import {
  assertSolved,
  button,
  downloadBy,
  frameIn,
  PROBLEM,
  problemIn,
  scriptText,
} from "../web/embed/support.mjs";
import { startServer } from "../web/support/index.mjs";
import { buildCourse, photograph, startBrowser } from "./support.mjs";

const open = await startBrowser();

async function assertIntact(page) {
  await assertSolved(page);
  assert.deepEqual(await problemIn(page), { version: 1, ...PROBLEM });
}

/** Both sites send the reader to their search box or next page on a single key. */
async function assertKeepsKeys(page, keys) {
  const address = page.url();
  for (const key of keys) await page.locator("minorant-convergence .legend button").first().press(key);
  assert.equal(await page.evaluate(() => document.activeElement.localName), "minorant-lab");
  assert.equal(page.url(), address);
}

test("MkDocs", async (t) => {
  const files = {
    "mkdocs.yml": "site_name: Course\ntheme: { name: mkdocs, highlightjs: false }\n",
    "docs/minorant.js": scriptText(),
    "docs/index.md": "# Course\n",
    "docs/week1.md": `# Week 1\n\nSome *text*.\n\n${snippet(PROBLEM, "../minorant.js")}\n\nMore *text*.\n`,
  };
  const { url } = await buildCourse(t, files, ["mkdocs", "build", "--strict"]);
  const page = await open(t, `${url}site/week1/index.html`, { allow: /404/ });
  await assertIntact(page);
  await photograph(page, "mkdocs");
  await assertKeepsKeys(page, ["p", "s"]);
});

test("Sphinx", async (t) => {
  const element = snippet(PROBLEM, "").replace(/<script defer>.*\n/, "");
  const files = {
    "conf.py": 'html_static_path = ["_static"]\nhtml_js_files = ["minorant.js"]\n',
    "_static/minorant.js": scriptText(),
    "index.rst": `Week 1\n======\n\n.. raw:: html\n\n${element.replace(/^/gm, "   ")}\n`,
  };
  const { url } = await buildCourse(t, files, ["sphinx-build", "-W", "-b", "html", ".", "site"]);
  const page = await open(t, `${url}site/index.html`);
  await assertIntact(page);
  await photograph(page, "sphinx");
  await assertKeepsKeys(page, ["/"]);
});

test("Pandoc, with everything inlined", async (t) => {
  const files = {
    "minorant.js": scriptText(),
    "notes.md": `---\ntitle: Week 1\n---\n\nSome *text*.\n\n${snippet(PROBLEM, "minorant.js")}\n`,
  };
  const { folder } = await buildCourse(t, files, [
    "pandoc",
    "--self-contained",
    "notes.md",
    "-o",
    "notes.html",
  ]);
  rmSync(join(folder, "minorant.js"));
  const page = await open(t, pathToFileURL(join(folder, "notes.html")).href, { offline: true });
  await assertIntact(page);
  await photograph(page, "pandoc");

  await button(page, "Embed").click();
  await button(page, "HTML file").click();
  const { url } = await buildCourse(t, {
    "lab.html": (await downloadBy(button(page, "Download the page"))).text,
  });
  await assertIntact(await open(t, `${url}lab.html`));
});

test("a Jupyter notebook exported by nbconvert", async (t) => {
  const hosted = await startServer();
  t.after(hosted.close);
  const frame = iframe(PROBLEM, `${hosted.url}embed.html${await writeLink({ problem: PROBLEM })}`, 600);
  const cell = (markup) => ({
    cell_type: "code",
    execution_count: 1,
    metadata: {},
    source: "HTML(lab)",
    outputs: [{ output_type: "display_data", metadata: {}, data: { "text/html": markup } }],
  });
  const cells = [cell(snippet(PROBLEM, `${hosted.url}minorant.js`)), cell(frame)];
  const files = { "week1.ipynb": JSON.stringify({ nbformat: 4, nbformat_minor: 4, metadata: {}, cells }) };
  const { url } = await buildCourse(t, files, ["jupyter-nbconvert", "--to", "html", "week1.ipynb"]);
  const page = await open(t, `${url}week1.html`, { allow: /Not allowed to load local resource/ });
  await assertIntact(page);
  await photograph(page, "nbconvert");
  await page.locator("iframe.minorant").scrollIntoViewIfNeeded();
  await assertSolved(await frameIn(page, "iframe.minorant"));
});
