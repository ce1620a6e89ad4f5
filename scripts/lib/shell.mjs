// Running other programs. Like setup.mjs, this needs nothing from node_modules.

import { spawnSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { delimiter, join, resolve } from "node:path";
import { fileURLToPath } from "node:url";

export const root = fileURLToPath(new URL("../..", import.meta.url));

/** @param {string[]} parts */
export const inRoot = (...parts) => resolve(root, ...parts);

/** @param {string[]} parts */
export const readJson = (...parts) => JSON.parse(readFileSync(inRoot(...parts), "utf8"));

/**
 * The files in these folders, at any depth, whose paths from the root match.
 * @type {(folders: string[], pattern: RegExp) => string[]}
 */
export function filesIn(folders, pattern) {
  const paths = folders.flatMap((folder) =>
    readdirSync(inRoot(folder), { recursive: true }).map((name) => `${folder}/${name}`.replaceAll("\\", "/")),
  );
  return paths.filter((path) => pattern.test(path)).sort();
}

/**
 * Ends the script with a sentence, not a stack trace.
 * @param {string} reason
 * @returns {never}
 */
export function fail(reason) {
  console.error(reason);
  process.exit(1);
}

/**
 * Runs a command in the project's root, and ends the script if it fails.
 * @param {string[]} command
 * @param {import("node:child_process").SpawnSyncOptions} [options]
 */
export function run([program, ...parameters], options = {}) {
  const { status, error } = spawnSync(program, parameters, { cwd: root, stdio: "inherit", ...options });
  if (status !== 0) fail(`Failed: ${[program, ...parameters].join(" ")}${error ? `\n${error.message}` : ""}`);
}

/** Add the files to run. */
export const NODE_TEST = [process.execPath, "--import", "tsx", "--test", "--test-reporter=spec"];

/** Standard output is left to the caller: `npm pack --json` and `npm run bench > file` depend on it. */
export const TO_STDERR = /** @type {import("node:child_process").StdioOptions} */ (["ignore", 2, 2]);

/**
 * The path of the first of these programs that is on PATH.
 * @param {string[]} names
 */
export function findProgram(...names) {
  const folders = (process.env.PATH ?? "").split(delimiter);
  return names.flatMap((name) => folders.map((folder) => join(folder, name))).find(existsSync);
}

/** @param {string[]} command */
export function succeeds([program, ...parameters]) {
  return spawnSync(program, parameters, { stdio: "ignore" }).status === 0;
}
