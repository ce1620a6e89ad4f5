import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { bundle } from "../../../scripts/lib/bundle.mjs";
import { inRoot } from "../../../scripts/lib/shell.mjs";
import { trimming } from "../../../scripts/lib/trimming.mjs";
import { mathTree } from "../../../web/i18n/tex.ts";
import { say } from "../../../web/i18n/wording.ts";

async function importTrimmed(entry) {
  const { code } = await bundle(entry, { format: "esm", plugins: [trimming] });
  return import(`data:text/javascript,${encodeURIComponent(code)}`);
}

test("the page's Temml sets every command as the whole library does", async () => {
  const trimmed = await importTrimmed("web/i18n/tex.ts");
  const library = readFileSync(inRoot("node_modules/temml/dist/temml.mjs"), "utf8");
  const markup = (tree) => (typeof tree === "string" ? tree : tree.toMarkup());
  for (const command of new Set(library.match(/(?<=\\)\\[a-zA-Z@]+/g))) {
    const source = `${command}{a}{b}`;
    assert.equal(markup(trimmed.mathTree(source)), markup(mathTree(source)));
  }
});

test("the page's translations say what the whole file does", async () => {
  const trimmed = await importTrimmed("web/i18n/wording.ts");
  const translations = JSON.parse(readFileSync(inRoot("web/i18n/messages.json"), "utf8"));
  for (const [code, { en }] of Object.entries(translations)) {
    const sent = { code, message: en, details: { value: 1 / 3 } };
    for (const lang of ["en", "ru"]) assert.equal(trimmed.say(sent, lang), say(sent, lang));
  }
});
