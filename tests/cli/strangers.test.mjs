// Files that someone else wrote, through every command that reads one.
import assert from "node:assert/strict";
import { closeSync, existsSync, openSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { DISC, runCli, temporaryFolder } from "../wasm/support.mjs";
import { CONTROLS, HALVES, unprintableIn } from "../wasm/unprintable.mjs";

const READERS = [["run"], ["run", "--csv"], ["run", "--json"], ["page"]];
const GOOD = JSON.stringify({ ...DISC, iterations: 2 });

function assertPrintable(words, options, expected) {
  const { status, stdout, stderr } = runCli(words, options);
  assert.equal(status, expected, `${words}: ${stderr}`);
  assert.deepEqual(unprintableIn(stdout + stderr), [], String(words));
  return stdout;
}

test("no control character reaches the terminal in a result, and JSON keeps the label", () => {
  const methods = ["projected-gradient", "frank-wolfe"].map((method) => ({ method, label: CONTROLS }));
  const input = JSON.stringify({ title: CONTROLS, minimize: "x^2", methods, iterations: 2 });
  const outputs = READERS.map((words) => assertPrintable([...words, "-"], { input }, 0));
  for (const output of outputs) assert.match(output, /mine/);
  assert.equal(JSON.parse(outputs[2]).runs[0].label, CONTROLS);
});

test("nor in an error that quotes a key, a formula, a column, a file's name or an argument", (t) => {
  const argument = CONTROLS.replace("\0", "");
  for (const problem of [
    { minimize: "x^2", [CONTROLS]: 1 },
    { minimize: `x + "${CONTROLS}` },
    { minimize: `"${"𝔸".repeat(30)}" + + ) "${"𝔸".repeat(30)}"` },
    { minimize: 'sum(T["absent"])*x', let: { T: { csv: `a,"${argument}"\n1,2` } } },
    { minimize: "x^2", let: { T: { file: CONTROLS + HALVES } } },
  ]) {
    for (const flags of [[], ["--json"]])
      assertPrintable(["run", "-", ...flags], { input: JSON.stringify(problem) }, 2);
  }
  for (const words of [[argument], ["run", argument], ["run", argument, "--json"], ["page", `--${argument}`]])
    assertPrintable(words, {}, 2);
  assertPrintable(["site", argument], { cwd: temporaryFolder(t) }, 0);
});

test("run and page take the same files, and refuse the rest with the same words", (t) => {
  const cwd = temporaryFolder(t);
  writeFileSync(join(cwd, "t.csv"), "v\n1\n2\n");
  const withTable = JSON.stringify({
    let: { T: { file: "t.csv" } },
    minimize: "(x - sum(T))^2",
    iterations: 2,
  });
  const marked = (text, marks) => "\uFEFF".repeat(marks) + text;
  const good = [marked(GOOD, 2), marked(withTable, 4), Buffer.from(marked(withTable, 2), "utf16le").swap16()];
  const bad = [
    ...[
      "",
      "null",
      '"file"',
      '["csv"]',
      GOOD.slice(0, -9),
      `${GOOD}${GOOD}`,
      marked('{"minimize": "x +"}', 3),
    ],
    ...[
      '{"let": {"T": {"file": 5}}}',
      '{"let": {"T": {"file": "."}}}',
      '{"minimize": "x^2", "start": [1e999]}',
    ],
    `{"minimize": "x^2", "file": ${"[".repeat(1e5)}${"]".repeat(1e5)}}`,
    JSON.stringify({ minimize: "x^2", title: HALVES }),
    Buffer.from([0x50, 0x4b, 3, 4]),
    Buffer.from([0xff, 0xfe, 0x7b]),
  ];
  for (const input of [...good, ...bad]) {
    const [run, page] = ["run", "page"].map((command) => runCli([command, "-"], { cwd, input }));
    const [status, name] = [good.includes(input) ? 0 : 2, String(input).slice(0, 60)];
    assert.deepEqual([run.status, page.status, page.stderr], [status, status, run.stderr], name);
    assert.doesNotMatch(run.stderr, /^\s+at /m, name);
  }
});

test("output that cannot be written is one sentence", { skip: !existsSync("/dev/full") }, (t) => {
  const full = openSync("/dev/full", "w");
  t.after(() => closeSync(full));
  const { status, stderr } = runCli(["run", "-"], { input: GOOD, stdio: ["pipe", full, "pipe"] });
  assert.deepEqual([status, stderr], [2, "Error: Cannot write the output: no space left on device.\n"]);
});
