// npm test [-- native | node | web | package | sanitized ...]: the first four unless some are named.

import { readdirSync } from "node:fs";
import { availableParallelism } from "node:os";
import { buildProduct } from "./lib/build.mjs";
import { buildNative, buildSanitized, runNativeTests } from "./lib/cmake.mjs";
import { installTools, TOOLS } from "./lib/setup.mjs";
import { fail, filesIn, inRoot, NODE_TEST, run } from "./lib/shell.mjs";

/** @type {Promise<string> | undefined} */
let product;

/** Every other folder of tests/ belongs to the suite `node`. */
const APART = ["web", "package", "hosts"];

/** @param {string[]} folders */
async function runNodeTests(folders) {
  product ??= buildProduct();
  const env = { ...process.env, MINORANT_CORE: await product };
  const files = filesIn(["tests"], /\.test\.mjs$/).filter((file) => folders.includes(file.split("/")[1]));
  run([...NODE_TEST, `--test-concurrency=${Math.min(4, availableParallelism())}`, ...files], { env });
}

/** @type {Record<string, { tools: import("./lib/setup.mjs").Tool[], run: () => unknown }>} */
const SUITES = {
  native: { tools: TOOLS.native, run: () => runNativeTests(buildNative()) },
  node: {
    tools: TOOLS.native,
    run() {
      buildNative(["solve"]);
      return runNodeTests(readdirSync(inRoot("tests")).filter((folder) => !APART.includes(folder)));
    },
  },
  web: { tools: TOOLS.browser, run: () => runNodeTests(["web"]) },
  package: { tools: TOOLS.git, run: () => runNodeTests(["package"]) },
  sanitized: { tools: TOOLS.clang, run: () => runNativeTests(buildSanitized()) },
};

const names = process.argv.length > 2 ? process.argv.slice(2) : ["native", "node", "web", "package"];
const suites = names.map((name) => SUITES[name] ?? fail(`The suites are ${Object.keys(SUITES).join(", ")}.`));
installTools(suites.flatMap((suite) => suite.tools));
for (const suite of suites) await suite.run();
