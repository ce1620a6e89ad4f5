// Finds every message("code", "wording", …) in the sources, for translation.

import { readFileSync } from "node:fs";
import { filesIn, inRoot } from "./shell.mjs";

/** Not hosts: the command line speaks only English. */
const FOLDERS = ["core", "wasm", "web"];
const STRING = String.raw`"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*'`;
const CALL = /(?<![\w.])(?<!function |Message )message\(/g;
// clang-format breaks a long literal into adjacent ones.
const ARGUMENTS = new RegExp(String.raw`\s*(${STRING})\s*,((?:\s*(?:${STRING}))+)\s*[,)]`, "y");

/** @typedef {{ code: string, wording: string, place: string }} Found */

/** @param {string} literals */
function textOf(literals) {
  return [...literals.matchAll(new RegExp(STRING, "g"))]
    .map(([literal]) => literal.slice(1, -1))
    .join("")
    .replace(
      /\\(?:u([\da-f]{4})|(.))/gi,
      (_, hex, plain) => plain ?? String.fromCharCode(Number(`0x${hex}`)),
    );
}

/**
 * @param {string} source
 * @param {string} file
 * @returns {Found[]}
 */
export function messagesIn(source, file) {
  const code = source.replace(/^[ \t]*(\/\/|\/?\*[ *]).*$/gm, "");
  return [...code.matchAll(CALL)].map((call) => {
    const place = `${file}:${code.slice(0, call.index).split("\n").length}`;
    ARGUMENTS.lastIndex = call.index + call[0].length;
    const found = ARGUMENTS.exec(code);
    if (!found) throw new Error(`${place}: a message's code and wording must be string literals`);
    return { code: textOf(found[1]), wording: textOf(found[2]), place };
  });
}

/** @param {RegExp} pattern */
export const sourceFiles = (pattern) => filesIn(FOLDERS, pattern);

export function allMessages() {
  return sourceFiles(/\.(cpp|hpp|ts)$/).flatMap((file) =>
    messagesIn(readFileSync(inRoot(file), "utf8"), file),
  );
}
