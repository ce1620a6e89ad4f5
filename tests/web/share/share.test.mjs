// Links, problem files and the Embed dialog, in the page.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { deflateSync } from "node:zlib";
import { snippet, standalonePage } from "../../../web/embed/page.ts";
import { readLink, writeLink } from "../../../web/share/link.ts";
import {
  assertSolved,
  button,
  downloadBy,
  dropFiles,
  frameIn,
  html,
  lab,
  PROBLEM,
  problemIn,
  resultAfter,
  SCRIPT,
  scriptText,
} from "../embed/support.mjs";
import { resultOf, startServer, startSite } from "../support/index.mjs";

const site = await startSite();
const LINK = await writeLink({ problem: PROBLEM });
const packed = (content) => `#v1.${deflateSync(content).toString("base64url")}.end`;

/** The dialog's text in this form, once it is written. */
async function output(page, form) {
  const dialog = page.getByRole("dialog");
  await button(dialog, form).click();
  await dialog.locator("button.primary:enabled").first().waitFor();
  return dialog.getByRole("textbox", { name: form, exact: true }).inputValue();
}

test("a link carries the edited problem and the view", async (t) => {
  const page = await site.open(t, `index.html${LINK}`, {
    permissions: ["clipboard-read", "clipboard-write"],
  });
  await assertSolved(page);
  await resultAfter(page, () => page.getByRole("slider", { name: "a", exact: true }).fill("1.5"));
  await page.locator("minorant-convergence .legend button").last().click();
  await button(page, "Link").click();
  const link = await output(page, "Link");
  await button(page, "Copy").click();
  await page.getByText("Copied.").waitFor();
  assert.equal(await page.evaluate(() => navigator.clipboard.readText()), link);

  const opened = await site.open(t, link);
  assert.ok(Math.abs((await resultOf(opened)).runs[0].x[0] - 1.5) < 1e-6);
  await opened.locator('minorant-convergence .legend button[aria-pressed="false"]').waitFor();
});

test("a link that cannot be opened says why, on the site and in a frame", async (t) => {
  const cases = [
    [LINK.slice(0, -20), "incomplete"],
    [LINK.slice(0, 40) + LINK.slice(44), "damaged"],
    [packed(Buffer.alloc(65 << 20, " ")), "64 MB"],
    [
      packed(JSON.stringify({ problem: { let: { T: { file: "marks.csv" } }, minimize: "x" } })),
      "cannot name a file",
    ],
  ];
  for (const file of ["index.html", "embed.html"]) {
    const page = await site.open(t, file + LINK);
    for (const [hash, reason] of cases) {
      await page.goto(site.url + file + hash);
      await page.getByRole("alert").getByText(reason).waitFor();
    }
  }
  assert.ok(!site.requests.includes("/marks.csv"));
  const russian = await site.open(t, `embed.html${cases[0][0]}`, { locale: "ru" });
  assert.match(await russian.getByRole("alert").textContent(), /[Сс]сылка/);
});

test("a link to a malformed problem shows the mistake", async (t) => {
  const page = await site.open(t, "embed.html");
  const problems = [
    {},
    { minimize: 5, let: "x", view: 7 },
    { minimize: "x", methods: [null], title: [], watch: 1 },
  ];
  for (const problem of problems) {
    await page.goto(`${site.url}embed.html${packed(JSON.stringify({ problem }))}`);
    await page.waitForFunction((text) => {
      const element = document.querySelector("minorant-lab");
      return element?.error && JSON.stringify(element.problem) === text;
    }, JSON.stringify(problem));
  }
});

test("embed.html shows a gallery example by name", async (t) => {
  const page = await site.open(t, "embed.html#example=first-steps&show=title+convergence&lang=ru");
  await resultOf(page);
  assert.match(await page.locator("h2").textContent(), /^[А-я ]+$/);
  assert.equal(await page.locator("minorant-geometry").count(), 0);
});

test("each of the dialog's four outputs shows what its preview did", async (t) => {
  const course = await startServer();
  t.after(course.close);
  const page = await site.open(t, `index.html${LINK}`);
  await button(page, "Embed").click();
  await button(page, "Plot and sliders").click();
  const assertSmall = async (where, selector = "minorant-lab") => {
    await assertSolved(where, selector);
    const shown = where.locator(selector).first();
    assert.equal(await shown.getByRole("slider").count(), 2);
    assert.equal(await shown.locator("minorant-geometry, minorant-share").count(), 0);
  };
  await assertSmall(page, "dialog minorant-lab");
  await page.getByText("works only on this computer").waitFor();

  const pasted = async (name, text) => site.open(t, course.add(name, text));
  await assertSmall(await pasted("snippet.html", html(await output(page, "Script and element"))));
  const frame = await frameIn(await pasted("iframe.html", html(await output(page, "Iframe"))));
  await assertSmall(frame);
  assert.ok(await frame.evaluate(() => document.documentElement.scrollHeight < 1.3 * innerHeight));
  await assertSmall(await site.open(t, await output(page, "Link")));
  await button(page, "HTML file").click();
  const file = await downloadBy(button(page, "Download the page"));
  assert.equal(file.name, "задача-1.html");
  await assertSmall(await pasted("file.html", file.text));
  assert.deepEqual(course.requests, ["/snippet.html", "/iframe.html", "/file.html"]);
});

test("the dialog takes another address, and its preview does not edit the lab", async (t) => {
  const page = await site.open(t, `index.html${LINK}`);
  await button(page, "Embed").click();
  const dialog = page.getByRole("dialog");
  await dialog.getByLabel("Minorant is hosted at").fill("/course/lab/index.html#example=lasso");
  await resultAfter(
    page,
    () => dialog.getByRole("slider", { name: "a", exact: true }).first().fill("1"),
    "dialog minorant-lab",
  );
  const [address, hash] = (await output(page, "Link")).split("#");
  assert.equal(address, "/course/lab/index.html");
  assert.deepEqual(await readLink(hash), { problem: PROBLEM });
  await page.keyboard.press("Escape");
  await dialog.waitFor({ state: "detached" });
  assert.deepEqual(await problemIn(page), PROBLEM);
});

test("a problem is saved, and opened again from UTF-16", async (t) => {
  const page = await site.openHtml(t, html(SCRIPT + lab()));
  await assertSolved(page);
  const { name, text } = await downloadBy(button(page, "Save"));
  assert.deepEqual([name, JSON.parse(text)], ["задача-1.json", { version: 1, ...PROBLEM }]);
  const buffer = Buffer.from(`\ufeff${text.replace('"value": 3', '"value": 1')}`, "utf16le");
  const [chooser] = await Promise.all([page.waitForEvent("filechooser"), button(page, "Open").click()]);
  await resultAfter(page, () => chooser.setFiles({ name, mimeType: "application/json", buffer }));
  await assertSolved(page, "minorant-lab", [1, 1]);
});

test("a dropped problem takes its table with it or after it, and a bad file changes nothing", async (t) => {
  const page = await site.open(t, `index.html${LINK}`);
  await assertSolved(page);
  const target = page.locator("h2").first();
  await dropFiles(target, { "week.json": '{\n"minimize": "x"\n"over": "all"}' });
  await page.getByRole("alert").getByText("line 3").waitFor();
  assert.deepEqual(await problemIn(page), PROBLEM);

  const problem = JSON.stringify({ ...PROBLEM, let: { T: { file: "data/a.csv" }, a: "sum(T)", w: 1 } });
  await resultAfter(page, () => dropFiles(target, { "a.csv": "0.25\n0.5", "week.json": problem }));
  await assertSolved(page, "minorant-lab", [0.75, 1]);
  await dropFiles(target, { "week.json": problem });
  await page.getByText("“data/a.csv”").filter({ visible: true }).first().waitFor();
  await resultAfter(page, () => dropFiles(target, { "a.csv": "1\n0.5" }));
  await assertSolved(page, "minorant-lab", [1.5, 1]);
});

test("titles, labels and column names stay text", async (t) => {
  const text = `=1+1 </script><!--<script></title><b id="made">&amp;' {{ x }}`;
  const problem = {
    ...PROBLEM,
    title: text,
    description: text,
    let: { ...PROBLEM.let, T: { csv: `"${text.replaceAll('"', '""')}",v\n1,2` } },
    methods: [{ method: "projected-gradient", label: text }],
  };
  const pages = [
    standalonePage(problem, scriptText(), { lang: `"><b id="made">` }),
    html(snippet(problem, "minorant.js")),
  ];
  for (const markup of pages) {
    const page = await site.openHtml(t, markup);
    await assertSolved(page);
    assert.deepEqual(await problemIn(page), { version: 1, ...problem });
    assert.equal(await page.locator("h2").textContent(), text);
    assert.equal(await page.title(), markup === pages[0] ? text : "Course");
    const figure = page.locator("minorant-convergence");
    await button(figure, "Save").click();
    const csv = await downloadBy(button(figure, "Save as CSV"));
    assert.match(csv.text, /'=1\+1/);
    assert.doesNotMatch(csv.text, /(?:^\ufeff?|,)"?=/m);
    await button(page, "View T").click();
    await page.getByRole("dialog").getByRole("columnheader", { name: text }).waitFor();
    assert.equal(await page.locator("#made").count(), 0);
  }
});

test("a script's own </script> and <!-- survive being inlined", async (t) => {
  const script = `window.said = ["<!--<script>", "</SCRIPT>", /(?<!--)a/u.test("--a")];`;
  const page = await site.openHtml(t, standalonePage(PROBLEM, script));
  assert.deepEqual(await page.evaluate(() => window.said), ["<!--<script>", "</SCRIPT>", false]);
});

// These files are never edited. A release that cannot open them breaks someone's course.
const fixture = (name) => readFileSync(new URL(`../../fixtures/v1/${name}`, import.meta.url), "utf8");
const VERSION_1 = {
  file: (t) =>
    site.openHtml(t, html(`${SCRIPT}<minorant-lab src="${site.add("v1.json", fixture("problem.json"))}">`)),
  link: (t) => site.open(t, fixture("link.txt").trim()),
  snippet: (t) => site.openHtml(t, html(fixture("snippet.html"))),
  iframe: async (t) => frameIn(await site.openHtml(t, html(fixture("iframe.html")))),
  draft: (t) => {
    const init = `for (const entry of Object.entries(${fixture("storage.json")})) localStorage.setItem(...entry)`;
    return site.open(t, "index.html#draft=m5abc123", { init });
  },
};
for (const [kind, open] of Object.entries(VERSION_1)) {
  test(`a version 1 ${kind} opens`, async (t) => {
    const page = await open(t);
    await assertSolved(page, "minorant-lab", [1, 2]);
    assert.deepEqual(await problemIn(page), JSON.parse(fixture("problem.json")));
  });
}
