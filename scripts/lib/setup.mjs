// Installs what a task needs and the machine lacks.

import { existsSync } from "node:fs";
import { fail, findProgram, inRoot, readJson, root, run, succeeds, TO_STDERR } from "./shell.mjs";

const PREFIXES = [
  "/usr",
  "/usr/local",
  "/opt/homebrew",
  ...(process.env.CMAKE_PREFIX_PATH?.split(":") ?? []),
];

/** @param {string} path */
const hasHeader = (path) => PREFIXES.some((prefix) => existsSync(`${prefix}/include/${path}`));

export const findChromium = () =>
  process.env.CHROMIUM ??
  findProgram("chromium", "chromium-browser", "google-chrome", "google-chrome-stable") ??
  ["/Applications/Google Chrome.app/Contents/MacOS/Google Chrome"].find(existsSync);

/** The system's own, which is the one that sees the system's NumPy. */
export const python = process.env.PYTHON ?? "/usr/bin/python3";

const hasSanitizers = () => succeeds(["sh", "-c", 'ls "$(clang++ -print-runtime-dir)"/libclang_rt.fuzzer*']);

/** @typedef {{ name: string, apt: string, isPresent: () => unknown }} Tool */

/** @type {(program: string, apt?: string) => Tool} */
export const program = (name, apt = name) => ({ name, apt, isPresent: () => findProgram(name) });

const CORE = [
  program("cmake"),
  program("ninja", "ninja-build"),
  { name: "Eigen 3.4", apt: "libeigen3-dev", isPresent: () => hasHeader("eigen3/Eigen/Core") },
  { name: "nlohmann/json", apt: "nlohmann-json3-dev", isPresent: () => hasHeader("nlohmann/json.hpp") },
];

/** @satisfies {Record<string, Tool[]>} */
export const TOOLS = {
  wasm: [
    ...CORE,
    { name: "Emscripten", apt: "emscripten", isPresent: () => findProgram("emcmake") },
    { name: "fast_float", apt: "libfast-float-dev", isPresent: () => hasHeader("fast_float/fast_float.h") },
  ],
  native: [
    ...CORE,
    { name: "a C++20 compiler", apt: "g++", isPresent: () => findProgram("c++") },
    { name: "Catch2 2.13", apt: "catch2", isPresent: () => hasHeader("catch2/catch.hpp") },
  ],
  bundle: [program("xz", "xz-utils")],
  browser: [{ name: "Chromium", apt: "chromium", isPresent: findChromium }],
  git: [program("git")],
  numpy: [
    { name: "NumPy", apt: "python3-numpy", isPresent: () => succeeds([python, "-c", "import numpy"]) },
    {
      name: "OpenBLAS",
      apt: "libopenblas0",
      isPresent: () => !findProgram("apt-get") || succeeds(["sh", "-c", "/sbin/ldconfig -p | grep openblas"]),
    },
  ],
  clang: [
    program("clang++", "clang"),
    { name: "libFuzzer", apt: "libclang-rt-dev", isPresent: hasSanitizers },
  ],
};

/** @param {Tool[]} tools */
export function installTools(tools) {
  const missing = [...new Set(tools)].filter((tool) => !tool.isPresent());
  if (missing.length === 0) return;
  const packages = missing.map((tool) => tool.apt);
  const isRoot = process.getuid?.() === 0;
  if (!findProgram("apt-get"))
    fail(`Install these, then try again: ${missing.map(({ name }) => name).join(", ")}.`);
  if (!isRoot && !findProgram("sudo"))
    fail(`Run this as root, then try again: apt-get install ${packages.join(" ")}`);
  console.error(`Installing with apt: ${packages.join(", ")}`);
  const apt = [...(isRoot ? [] : ["sudo"]), "env", "DEBIAN_FRONTEND=noninteractive", "apt-get", "-qq"];
  // One unreachable source fails the update, though the others may have all that is needed.
  run(["sh", "-c", '"$@" || true', "sh", ...apt, "update"], { stdio: ["inherit", 2, 2] });
  run([...apt, "install", "--no-install-recommends", ...packages], { stdio: ["inherit", 2, 2] });
}

/** Runs `npm ci` unless every dependency is there in the version of the lock file. */
export function installModules() {
  const { packages } = readJson("package-lock.json");
  const isCurrent = Object.keys(packages[""].devDependencies).every((name) => {
    const manifest = `node_modules/${name}/package.json`;
    return (
      existsSync(inRoot(manifest)) && readJson(manifest).version === packages[`node_modules/${name}`].version
    );
  });
  if (isCurrent) return;
  console.error("Installing the npm packages of package-lock.json");
  // An enclosing `npm pack --dry-run` or `npm install --global` must not pass its options down.
  const options = ["--include=dev", "--ignore-scripts", "--no-dry-run", "--no-global", `--prefix=${root}`];
  run(["npm", "ci", "--no-audit", "--no-fund", ...options], { stdio: TO_STDERR });
}
