// npm run lint [-- biome | types | format | tidy ...]: the first three unless some are named.

import { execFile, execFileSync } from "node:child_process";
import { relative } from "node:path";
import { promisify } from "node:util";
import { configureSanitized, JOBS } from "./lib/cmake.mjs";
import { installModules, installTools, program, TOOLS } from "./lib/setup.mjs";
import { fail, filesIn, inRoot, readJson, root, run } from "./lib/shell.mjs";

/** @param {string[]} folders */
const cppFiles = (...folders) => filesIn(folders, /\.[ch]pp$/).map((file) => inRoot(file));

/** Each folder is one file of the unity build, since Eigen costs every file some fifteen seconds. */
function nativeUnits() {
  const folder = configureSanitized();
  /** @type {{ file: string }[]} */
  const commands = readJson(folder, "compile_commands.json");
  return commands.map(({ file }) => [file, "-p", folder]);
}

function bindingUnits() {
  installTools(TOOLS.wasm);
  const target = execFileSync("em++", ["--cflags"], { encoding: "utf8" }).trim().split(/\s+/);
  const headers = ["-Icore", "-isystem/usr/include/eigen3", "-idirafter/usr/include"];
  const sources = cppFiles("wasm").filter((file) => file.endsWith(".cpp"));
  return sources.map((file) => [file, "--", "-std=c++20", ...target, ...headers]);
}

async function tidy() {
  installTools([program("clang-tidy")]);
  const units = [...nativeUnits(), ...bindingUnits()];
  const work = async () => {
    for (let unit = units.shift(); unit; unit = units.shift()) {
      try {
        await promisify(execFile)("clang-tidy", ["--quiet", "--config-file=.clang-tidy", ...unit], {
          cwd: root,
          maxBuffer: 2 ** 26,
        });
        console.log(`Tidy: ${relative(root, unit[0])}`);
      } catch (error) {
        const { stdout, message } = /** @type {Error & { stdout?: string }} */ (error);
        console.error(stdout || message);
        process.exitCode = 1;
      }
    }
  };
  await Promise.all(Array.from({ length: JOBS }, work));
}

/** @type {Record<string, () => unknown>} */
const CHECKS = {
  biome: () => run([inRoot("node_modules/.bin/biome"), "check", "--error-on-warnings"]),
  types: () => run([inRoot("node_modules/.bin/tsc")]),
  format() {
    installTools([program("clang-format")]);
    run(["clang-format", "--dry-run", "--Werror", ...cppFiles("core", "wasm", "tests")]);
  },
  tidy,
};

const names = process.argv.length > 2 ? process.argv.slice(2) : ["biome", "types", "format"];
const checks = names.map((name) => CHECKS[name] ?? fail(`The checks are ${Object.keys(CHECKS).join(", ")}.`));
installModules();
for (const check of checks) await check();
