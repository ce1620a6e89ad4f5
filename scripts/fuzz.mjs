// npm run fuzz [-- SECONDS [formula | tex | problem]]: libFuzzer on the readers, starting from the gallery and
// from the course problems of the tests.

import { mkdirSync, writeFileSync } from "node:fs";
import { buildSanitized } from "./lib/cmake.mjs";
import { fail, filesIn, inRoot, readJson, run } from "./lib/shell.mjs";

const LONGEST_INPUT = 2048;

const gallery = filesIn(["web/gallery"], /\.json$/).map((file) => readJson(file));

const courses = filesIn(["tests/core/language/fixtures"], /\.json$/).flatMap((file) => readJson(file));
/** @type {string[]} */
const statements = courses.map(({ problem }) => problem.statement ?? problem.minimize ?? problem.maximize);

/** @type {Record<string, unknown[]>} */
const SEEDS = {
  formula: [
    ...gallery.flatMap((problem) => [
      problem.minimize,
      problem.statement,
      problem.over,
      ...Object.values(problem.let ?? {}),
    ]),
    ...statements,
  ],
  tex: statements,
  problem: [...gallery, ...courses.map(({ problem }) => problem)].map((problem) =>
    JSON.stringify({ ...problem, description: undefined }),
  ),
};

/** @type {(reader: string, seconds: string) => void} */
function fuzz(reader, seconds) {
  const [corpus, findings] = ["corpus", "findings"].map((name) => inRoot("build/fuzz", reader, name));
  for (const folder of [corpus, findings]) mkdirSync(folder, { recursive: true });
  for (const [i, seed] of SEEDS[reader].entries()) {
    if (typeof seed === "string" && seed.length <= LONGEST_INPUT) writeFileSync(`${corpus}/seed-${i}`, seed);
  }
  run([
    `${buildSanitized([`fuzz_${reader}`])}/fuzz_${reader}`,
    corpus,
    `-dict=${inRoot("tests/fuzz/words.dict")}`,
    `-artifact_prefix=${findings}/`,
    `-max_total_time=${seconds}`,
    `-max_len=${LONGEST_INPUT}`,
    "-timeout=120",
    "-rss_limit_mb=4096",
    "-verbosity=0",
    "-print_funcs=0",
    "-print_final_stats=1",
  ]);
}

const [seconds = "60", ...named] = process.argv.slice(2);
if (!/^[1-9]\d*$/.test(seconds) || named.some((name) => !(name in SEEDS))) {
  fail("Usage: npm run fuzz -- SECONDS [formula | tex | problem]");
}
for (const reader of named.length > 0 ? named : Object.keys(SEEDS)) fuzz(reader, seconds);
