// Problem files that are not quite JSON.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { test } from "node:test";
import { solve } from "../../dist/index.js";
import { MinorantError } from "../../wasm/errors.ts";
import { looksLikeProblem, parseProblemFile } from "../../wasm/json/parse.ts";
import { assertNear, CLI } from "./support.mjs";
import { mutate, property } from "./table/seeded.mjs";

const PROBLEM = {
  title: "a // b, /* c */ ,] ,} ``` NaN 'd' “e” \\",
  let: { T: { csv: "v\n1\n2\n" }, c: [[1], [2]] },
  minimize: 'norm(x - T["v"] - c)^2',
  methods: [],
};
const TOKENS = JSON.stringify(PROBLEM).match(/"(?:[^"\\]|\\.)*"|./g);
const BETWEEN = ["", "", " ", "\n", "\r\n", " \u00a0 ", "// it's \"odd, ]\n", "/* [{ , */", "/*\n*/"];
const AROUND = [
  ["", ""],
  ["```json\n", "\n```\n"],
  ["~~~\r\n", "\r\n~~~"],
  ["Here is {the} problem:\n\n```\n", "\n```\nGood luck!"],
];

function typed(random) {
  const hasComma = (token, i) => "]}".includes(token) && !"[{".includes(TOKENS[i - 1]) && random.chance(0.5);
  const tokens = TOKENS.flatMap((token, i) => (hasComma(token, i) ? [",", token] : [token]));
  return random.pick(AROUND).join(tokens.map((token) => random.pick(BETWEEN) + token).join(""));
}

property("comments, trailing commas and a fence change nothing", 500, (random) => {
  const text = typed(random);
  assert.deepEqual(parseProblemFile(text), PROBLEM, text);
  assert.ok(looksLikeProblem(text), text);
});

const PIECES = [..."{}[],:\"'\\/*#\n\t0.-e\u00a0", "//", "/*", "```", "NaN", "True", "\u0001"];

property(
  "a spoilt problem file is read, or refused with a cause",
  3000,
  (random) => {
    const text = mutate(random, typed(random), PIECES);
    try {
      parseProblemFile(text);
      return "read";
    } catch (error) {
      assert.ok(error instanceof MinorantError, `${error.stack} on ${JSON.stringify(text)}`);
      assert.doesNotMatch(error.message, /undefined|\{\w+\}/);
      return "refused";
    }
  },
  (share) => assert.ok(share("read") > 0.02 && share("refused") > 0.5),
);

test("a refusal names the cause, and its place in the text as typed", async () => {
  // The mistake stands after the ‸.
  const mistakes = {
    "json-not-finite": ['"a": ‸NaN}', '"a": [1, ‸Infinity]}', '"a": ‸-Infinity}', '"a": ‸inf}'],
    "json-quotes": ["‸'a': 1}", "\"a\": ‸'x + y'}", "‸“a”: 1}", '"a": ‸«x»}', '"a": ‸"x”}'],
    "json-bare-key": ["‸minimize: 1}", "‸шаг : 1}"],
    "json-literal": ['"a": ‸True}', '"a": ‸FALSE}', '"a": ‸None}'],
    "json-bare-text": ['"a": ‸simplex}', '"a": 1‸/2}', '"a": 2‸x}'],
    "json-number": ['"a": ‸.5}', '"a": ‸5.}', '"a": ‸+1}', '"a": ‸−1}', '"a": 0‸1}', '"a": 0,‸5}'],
    "json-comma": ['"a": 1 ‸"b": 2}', '"a": [1 ‸2]}', '"a": [[1]‸[2]]}', '"a": 1‸; "b": 2}'],
    "json-colon": ['"a" ‸1}', '"a" ‸= 1}'],
    "json-value": ['"a": ‸}', '"a": [1,‸,2]}', '"a": [‸,]}'],
    "json-key": ["‸1: 2}"],
    "json-hash": ["‸# note\n}"],
    "json-inner-quote": ['"a": "T["‸v"]"}', '"a": "T["‸цена"]"}'],
    "json-backslash": [String.raw`"a": ‸"\lambda"}`],
    "json-control": ['"a": ‸"1\t2"}'],
    "json-open-quote": ['"a": ‸"t,v\n1,2"}'],
    "json-open-comment": ["‸/* note }"],
    "json-invisible": ['"a": ‸\u20601}'],
    "json-bracket": ['"a": [1‸}', '"a": 1‸]'],
    "json-after-end": ['"a": 1}‸}', '"a": 1} ‸{"a": 2}'],
    "json-cut-short": ['"a": [1, 2‸', '"a": 1,‸'],
  };
  for (const [code, lines] of Object.entries(mistakes)) {
    for (const line of lines) {
      const text = `See:\r\n\`\`\`json\n{ /* one\n two */ "b": [1,],\n${line.replace("‸", "")}`;
      const { code: given, details } = await solve(text).catch((error) => error);
      assert.deepEqual([given, details.line, details.column], [code, 5, line.indexOf("‸") + 1], line);
    }
  }
  await assert.rejects(solve(" \n"), { code: "json-empty" });
  assert.throws(() => parseProblemFile("[".repeat(1e6)), { code: "json-nested" });
  assert.throws(() => parseProblemFile("```\n{}\n```\n```\n{}\n```"), MinorantError);
});

test("a table is not taken for a problem file", () => {
  for (const text of ["t,v\n1,2", "// note\n1 2", "```\n1,2\n```", ""])
    assert.ok(!looksLikeProblem(text), text);
});

test("the API and each command read such a file, with the files that it names", async () => {
  const text = '```json\n{"let": {"T": {"file": "a.csv",},}, // data\n"minimize": "(x - sum(T))^2",}\n```';
  assertNear((await solve(text, { readFile: () => "v\n1\n2" })).optimum.x[0], 3);
  const command = (name, formula) =>
    spawnSync(process.execPath, [CLI, name, "-"], {
      input: `{"minimize": "${formula}", /**/}`,
      encoding: "utf8",
      maxBuffer: 2 ** 24,
    });
  assert.match(command("run", "(x - 3)^2").stdout, /at x = \[3\]/);
  assert.match(command("page", "(x - 3)^2").stdout, /\(x - 3\)\^2/);
  for (const name of ["run", "page"]) assert.match(command(name, "x + foo").stderr, /x \+ foo\n {6}\^{3}/);
});
