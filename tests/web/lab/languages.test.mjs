import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { allMessages, messagesIn, sourceFiles } from "../../../scripts/lib/messages.mjs";
import { inRoot } from "../../../scripts/lib/shell.mjs";
import * as i18n from "../../../web/i18n/index.ts";
import { fill, PLACEHOLDER, PLURAL_FORMS } from "../../../web/i18n/wording.ts";
import * as methods from "../../../web/methods/registry.ts";

const translations = JSON.parse(readFileSync(inRoot("web/i18n/messages.json"), "utf8"));

/** Each placeholder outside `$…$`, with its plural forms if it has any. */
function placeholders(wording) {
  return [...wording.replace(/\$[^$]*\$/g, "").matchAll(PLACEHOLDER)].map(([, name = "", forms = ""]) => ({
    name,
    forms: forms.split("|").slice(1),
  }));
}

/** What is wrong with a pair of wordings. */
function faultsOf(en, ru) {
  if (!en || !ru) return ["is missing"];
  const names = (wording) => [...new Set(placeholders(wording).map(({ name }) => name))].sort().join();
  const hasWrongForms = (wording, lang) =>
    placeholders(wording).some(({ forms }) => forms.length > 0 && forms.length !== PLURAL_FORMS[lang].length);
  const isProse = /[a-z]{3,} [a-z]{2,}/i.test(en.replace(/\$[^$]*\$|\{[^}]*\}/g, ""));
  return [
    names(en) !== names(ru) && "has other placeholders in Russian",
    (hasWrongForms(en, "en") || hasWrongForms(ru, "ru")) && "has the wrong number of plural forms",
    isProse && !/[а-яё]/i.test(ru) && "is not in Russian",
  ].filter(Boolean);
}

test("the check of a translation can fail", () => {
  assert.deepEqual(faultsOf("{n} {n|step|steps}", "{n} {n|шаг|шага|шагов}"), []);
  for (const ru of ["", "ещё {m}", "{n} {n|шаг|шага}", "take another {n}"]) {
    assert.equal(faultsOf("take another {n}", ru).length, 1, ru);
  }
});

test("messages are found in C++ and TypeScript, however they are laid out", () => {
  const source = `Message message(const char* code, const char* wording);
    // message(of, a comment)
    throw Error(message("a", "One \\"{x}\\" "
                        "\\u2014 two.", {{"x", 1}})).at(span);
    failure(message(\n"b",\n'Say "b".',\n)); error_message(c);`;
  assert.deepEqual(messagesIn(source, "f"), [
    { code: "a", wording: 'One "{x}" — two.', place: "f:3" },
    { code: "b", wording: 'Say "b".', place: "f:5" },
  ]);
  assert.throws(() => messagesIn('message(bad ? "a" : "b", "c")', "f"), /f:1: .* literals/);
});

test("every message of the core and the API has its Russian, and none is stale", () => {
  const messages = allMessages();
  assert.ok(messages.length > 100);
  const faults = messages.flatMap(({ code, wording, place }) => {
    const { en, ru } = translations[code] ?? { en: wording };
    const found = en === wording ? faultsOf(en, ru) : ["has another English wording on file"];
    return found.map((fault) => `${place}: ${code} ${fault}`);
  });
  const unused = Object.keys(translations).filter((code) => !messages.some((found) => found.code === code));
  assert.deepEqual([...faults, ...unused.map((code) => `${code} is not used`)], [], "run: npm run messages");
});

test("every word of the page is in both languages", async () => {
  const files = sourceFiles(/^web\/.*\/words\.ts$/);
  assert.ok(files.length >= 5);
  const areas = await Promise.all(
    files.map(async (id) => ({ id, ...(await import(pathToFileURL(inRoot(id)))) })),
  );
  for (const { id, words } of [...areas, ...Object.values(methods)]) {
    const faults = Object.entries(words.entries).flatMap(([key, [en, ru]]) =>
      faultsOf(en, ru).map((fault) => `${key} ${fault}`),
    );
    assert.deepEqual(faults, [], id);
  }
});

test("words agree with their numbers", () => {
  const steps = (n) => fill("{n} {n|шаг|шага|шагов}", { n }, "ru");
  assert.deepEqual([0, 1, 3, 11, 21, 1.5].map(steps), [
    "0 шагов",
    "1 шаг",
    "3 шага",
    "11 шагов",
    "21 шаг",
    "1.5 шага",
  ]);
  assert.equal(fill("{n} {n|step|steps}, $x_{k}$", { n: 25000 }, "en"), "25,000 steps, $x_{k}$");
});

test("a sentence rounds its numbers, but never until they look equal or whole", () => {
  const above = (step, limit) => fill("{step} > {limit}", { step, limit }, "en");
  assert.equal(above(0.3, 1 / 7), "0.3 > 0.1429");
  assert.equal(above(0.250001, 0.25), "0.250001 > 0.25");
  assert.equal(fill("not {value}", { value: 2.00001 }, "en"), "not 2.00001");
  const details = { residual: 4.44089e-16, tolerance: 1e-12 };
  assert.match(i18n.say({ code: "within-tolerance", message: "", details }, "en"), /4\.441×10⁻¹⁶.* 10⁻¹²/);
  assert.deepEqual([1.2e-7, 3e-7, 9.1e-7].map(i18n.formatCeiling), ["2×10⁻⁷", "3×10⁻⁷", "10⁻⁶"]);
});

test("a message unknown to the page stays in English", () => {
  assert.equal(i18n.say({ code: "constructor", message: "New.", details: {} }, "ru"), "New.");
});

test("the language is the first that is spoken", () => {
  assert.equal(i18n.chooseLanguage([null, "", "de", "RU-ru", "en"]), "ru");
  assert.equal(i18n.chooseLanguage(["rue"]), "en");
  assert.equal(i18n.textIn({ ru: "только так" }, "en"), "только так");
});

test("numbers are written as on a blackboard", () => {
  const cases = [
    [0, "0"],
    [-0.125, "−0.125"],
    [0.99996, "1"],
    [123456.7, "123457"],
    [9.99996e-8, "10⁻⁷"],
    [3.2e21, "3.2×10²¹"],
    [null, "—"],
  ];
  for (const [value, text] of cases) assert.equal(i18n.formatNumber(value), text);
  assert.equal(i18n.texNumber(-2.5e-7), "-2.5\\cdot 10^{-7}");
  assert.equal(i18n.formatSeconds(0.0000123, "ru"), "12\u00a0мкс");
  assert.equal(i18n.formatSeconds(0.000999, "en"), "1\u00a0ms");
  assert.equal(i18n.formatSeconds(1.5, "en"), "1.5\u00a0s");
});
