// What the page's bundle leaves out of its inputs, because no reader can reach it.

import { readFileSync } from "node:fs";
import { inRoot } from "./shell.mjs";

/** Temml's ready build has three extensions. The largest is for chemistry, which web/i18n/tex-limits.ts refuses. */
const TEMML_EXTENSIONS = ["texvc/texvc.js", "physics/physics.js"];

/** The extensions are scripts that expect a variable `temml`. */
function temmlWithoutChemistry() {
  const extensions = TEMML_EXTENSIONS.map((path) =>
    readFileSync(inRoot("node_modules/temml/contrib", path), "utf8"),
  );
  return ['import temml from "../temml.js";', ...extensions, "export default temml;"].join("\n");
}

/**
 * A message arrives in English, and the page words it again only to write its numbers.
 * @param {string} path
 */
function withoutFixedEnglish(path) {
  const keep = (/** @type {string} */ key, /** @type {any} */ value) =>
    key === "en" && !value.includes("{") ? undefined : value;
  return JSON.stringify(JSON.parse(readFileSync(path, "utf8"), keep));
}

/** @type {import("esbuild").Plugin} */
export const trimming = {
  name: "trimming",
  setup(build) {
    build.onLoad({ filter: /temml[\\/]dist[\\/]temml\.mjs$/ }, () => ({ contents: temmlWithoutChemistry() }));
    build.onLoad({ filter: /i18n[\\/]messages\.json$/ }, ({ path }) => ({
      contents: withoutFixedEnglish(path),
      loader: "json",
    }));
  },
};
