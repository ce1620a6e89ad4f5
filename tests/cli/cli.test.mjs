import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { get } from "node:http";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { test } from "node:test";
import { inRoot } from "../../scripts/lib/shell.mjs";
import { assertNear, CLI, DISC, ENDLESS, runCli, temporaryFolder } from "../wasm/support.mjs";

const piped = (problem, ...options) => runCli(["run", "-", ...options], { input: JSON.stringify(problem) });
const LONG = { ...ENDLESS, iterations: 10_000 };

test("run prints a table, and says why a method does not apply", () => {
  const { status, stdout, stderr } = piped({
    ...DISC,
    over: "box(-inf, 1)",
    methods: ["projected-gradient", "frank-wolfe"],
  });
  assert.deepEqual([status, stderr], [0, ""]);
  assert.match(stdout, /^projected-gradient +converged +\d+ +13 +13 /m);
  assert.match(stdout, /^frank-wolfe: .*bounded/m);
});

test("run lists the multipliers, and takes no infeasible value for the best", () => {
  const { stdout } = piped({
    minimize: "(x - 2)^2 + y^2",
    over: "x^2 + y^2 <= 1, y >= -3",
    start: [0, 0],
    methods: ["augmented-lagrangian"],
    iterations: 3,
  });
  assert.match(stdout, /^x\^2 \+ y\^2 <= 1 +0 +1\ny >= -3 +3 +0$/m);
  assert.match(stdout, /^augmented-lagrangian +iteration-limit +3 +0\.\d+ \(infeasible\) +4 /m);
  assert.match(stdout, /last iterate violates a constraint by \d/);
});

const OWN_NAMES = { let: { c: [1, 2] }, statement: "max_{w, b} 5 - sum_{i=1}^m (w_i - c_i)^2 - (b - 3)^2" };

test("run speaks of a maximised problem in its own sense, names and sizes", () => {
  const methods = [{ method: "projected-gradient", step: 0.25 }];
  const { stdout } = piped({ ...OWN_NAMES, methods, iterations: 1 });
  assert.match(stdout, /^n = 3, m = 2, concave, /);
  assert.match(stdout, /^f\* = 5 at w = \[1, 2\], b = 3$/m);
  assert.match(stdout, /f\* − best f.*\n.* 1\.5 +1\.5 +3\.5e\+0 /);
  assert.match(piped({ maximize: "x" }).stdout, /^f is unbounded above/m);
  assert.match(
    piped({ maximize: "x^3", over: "box(-1, 1)" }).stdout,
    /not concave.*\nf\* ≥ 1 at x = \[1\]$/m,
  );
  const matrix = { let: { A: "[1, 2; 3, 4]" }, minimize: "||X - A||_F^2" };
  assert.match(piped(matrix).stdout, / at X = \[\[1, 2\], \[3, 4\]\]$/m);
});

test("the traces name each coordinate after its variable", () => {
  const coordinates = (problem) => piped(problem, "--csv").stdout.match(/seconds,(.*?),[a-z-]+\.actual/)[1];
  assert.equal(coordinates(OWN_NAMES), "w1,w2,b");
  assert.equal(coordinates({ minimize: "(x - 1)^2 + y^2" }), "x1,x2");
  assert.equal(coordinates({ variables: ["f", "u"], minimize: "(f - 1)^2 + u^2" }), "x.f,u");
});

test("a mistake is underlined in a statement, in an entry of a list and in one variable's start", () => {
  const places = [
    [{ statement: String.raw`\min_w \|w\|^2 + q` }, "statement"],
    [{ minimize: "x^2", over: ["x >= 0", "x <= q"] }, "over.1"],
    [{ minimize: "w^2", start: { w: "1 + q" } }, "start.w"],
  ];
  for (const [problem, field] of places) {
    const [sentence, formula, carets] = piped(problem).stderr.split("\n");
    assert.ok(sentence.startsWith(`Error in ${field}:`), sentence);
    assert.equal(formula.slice(carets.indexOf("^"), carets.length), "q");
  }
});

test("large output arrives whole through a pipe", () => {
  assert.equal(JSON.parse(piped(LONG, "--json").stdout).runs[0].trace.f.length, 10_001);
  assert.equal(piped(LONG, "--csv").stdout.trimEnd().split("\n").length, 10_002);
});

test("a reader that leaves early is no error", async () => {
  const child = spawn(process.execPath, [CLI, "run", "-", "--csv"]);
  child.stdin.end(JSON.stringify(LONG));
  child.stdout.once("data", () => child.stdout.destroy());
  const [errors, [status]] = await Promise.all([text(child.stderr), once(child, "close")]);
  assert.deepEqual([errors, status], ["", 0]);
});

test("a mistake is underlined on standard error, or is JSON on standard output", () => {
  const problem = { minimize: "x^2 + oops" };
  const plain = piped(problem);
  assert.deepEqual([plain.status, plain.stdout], [2, ""]);
  assert.match(plain.stderr, /^Error in minimize: .*\n {2}x\^2 \+ oops\n {8}\^{4}\n$/);
  const json = piped(problem, "--json");
  assert.deepEqual([json.status, JSON.parse(json.stdout).error.field, json.stderr], [2, "minimize", ""]);
});

test("wrong arguments and unreadable files exit with 2 and one sentence", (t) => {
  const cwd = temporaryFolder(t);
  writeFileSync(join(cwd, "p.json"), JSON.stringify(DISC));
  const cases = {
    "": /Name a command/,
    solve: /not a command/,
    run: /Name the problem file/,
    "run p.json q.json": /too many/,
    "run p.json --fast": /--fast/,
    "run absent.json": /absent\.json: no such file/,
    "run .": /directory/,
    "page p.json --show plot": /not a panel/,
    "page p.json --lang fr": /en or ru/,
    "page p.json -o p.json": /overwrite/,
    "page p.json -o absent/p.html": /Cannot write/,
    "site p.json": /Cannot write/,
    "serve --port high": /--port/,
  };
  for (const [words, cause] of Object.entries(cases)) {
    const { status, stderr } = runCli(words.split(" ").filter(Boolean), { cwd });
    assert.equal(status, 2, words);
    assert.match(stderr, cause);
    assert.equal(stderr.trimEnd().split("\n").length, 1);
  }
});

test("--help and --version", () => {
  assert.match(runCli(["run", "--help"]).stdout, /minorant run FILE/);
  assert.equal(runCli(["--version"]).stdout.trim(), JSON.parse(readFileSync(inRoot("package.json"))).version);
});

/** A problem in UTF-16 with its table beside it. The median of the column is 2.5. */
function courseFolder(t) {
  const cwd = temporaryFolder(t);
  const problem = {
    title: "</script>",
    let: { T: { file: "t.csv" } },
    dimension: 1,
    minimize: 'sum(abs(x - T["v"]))',
  };
  mkdirSync(join(cwd, "week"));
  writeFileSync(join(cwd, "week/p.json"), `\uFEFF${JSON.stringify(problem)}`, "utf16le");
  writeFileSync(join(cwd, "week/t.csv"), "u,v\n1,1\n2,2.5\n3,7.125\n");
  return { cwd, problem };
}

test("a table is found beside the problem file, or in the working directory for standard input", (t) => {
  const { cwd, problem } = courseFolder(t);
  const input = JSON.stringify(problem);
  const outcome = (file, options) => JSON.parse(runCli(["run", file, "--json"], options).stdout);
  assertNear(outcome("week/p.json", { cwd }).optimum.x[0], 2.5, 1e-6);
  assertNear(outcome("-", { cwd: join(cwd, "week"), input }).optimum.x[0], 2.5, 1e-6);
  assert.equal(outcome("-", { cwd, input }).error.field, "let.T");
});

test("page inlines the tables, and writes nothing for a wrong problem", (t) => {
  const { cwd } = courseFolder(t);
  assert.equal(runCli(["page", "week/p.json", "-o", "out.html"], { cwd }).status, 0);
  assert.match(readFileSync(join(cwd, "out.html"), "utf8"), /3,7\.125/);
  assert.equal(runCli(["page", "-", "-o", "bad.html"], { cwd, input: '{"minimize": "x +"}' }).status, 2);
  assert.deepEqual(readdirSync(cwd).sort(), ["out.html", "week"]);
});

test("site adds the site to a folder, and keeps what else is there", (t) => {
  const folder = temporaryFolder(t);
  writeFileSync(join(folder, "mine.txt"), "");
  assert.equal(runCli(["site", folder]).status, 0);
  const names = readdirSync(folder);
  for (const name of ["index.html", "embed.html", "minorant.js", "NOTICES.txt", "mine.txt"]) {
    assert.ok(names.includes(name), name);
  }
});

test("serve gives the site and nothing outside it", async (t) => {
  const server = spawn(process.execPath, [CLI, "serve", "--port", "0"]);
  t.after(() => server.kill());
  const [, port] = String(await once(server.stdout, "data")).match(/http:\/\/localhost:(\d+)\//);
  const ask = async (path) => {
    const [response] = await once(get({ host: "127.0.0.1", port, path }), "response");
    return {
      status: response.statusCode,
      type: response.headers["content-type"],
      body: await text(response),
    };
  };
  assert.match((await ask("/?lang=ru")).body, /minorant\.js/);
  assert.match((await ask("/minorant.js")).type, /javascript/);
  for (const path of ["/../cli.js", "/%2e%2e/cli.js", "/%", "/%00"])
    assert.equal((await ask(path)).status, 404, path);
  const second = runCli(["serve", "--port", port]);
  assert.equal(second.status, 2);
  assert.match(second.stderr, /in use/);
});
