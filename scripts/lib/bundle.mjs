// From core.js and the TypeScript to dist/: the library, the command line and the site.

import { execFileSync } from "node:child_process";
import { chmodSync, cpSync, existsSync, mkdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { build } from "esbuild";
import { tsImport } from "tsx/esm/api";
import { describeOptions } from "./method-options.mjs";
import { notices } from "./notices.mjs";
import { fail, filesIn, inRoot, readJson, root, run, TO_STDERR } from "./shell.mjs";
import { trimming } from "./trimming.mjs";

const { version } = readJson("package.json");

/**
 * @param {string} entry
 * @param {import("esbuild").BuildOptions} options
 * @returns {Promise<{ code: string, inputs: string[] }>}
 */
export async function bundle(entry, options) {
  const { outputFiles, metafile } = await build({
    absWorkingDir: root,
    entryPoints: [entry],
    bundle: true,
    minify: true,
    target: "es2022",
    charset: "utf8",
    legalComments: "none",
    loader: { ".css": "text", ".svg": "text", ".txt": "text", ".csv": "text" },
    ...options,
    metafile: true,
    write: false,
  });
  const used = Object.entries(Object.values(metafile.outputs)[0].inputs).filter(
    ([, use]) => use.bytesInOutput > 0,
  );
  return { code: outputFiles[0].text, inputs: used.map(([path]) => path) };
}

/** @type {(path: string, text: string) => void} */
function write(path, text) {
  mkdirSync(inRoot(path, ".."), { recursive: true });
  writeFileSync(inRoot(path), text);
}

/**
 * Writes "#core", which wasm/engine/core.d.ts describes.
 * @param {string} path
 */
async function packCore(path) {
  const source = readFileSync(path, "utf8");
  const base64 =
    source.match(/AGFzbQEAAA[\w+/=]+/)?.[0] ?? fail(`${path} has no WebAssembly in base64 inside it.`);
  // WebAssembly has no alignment for position bits to model, and the decoder allocates the whole dictionary.
  const xz = ["--check=crc32", "--lzma2=preset=6e,dict=2MiB,pb=0"];
  const { setOperandsApart } = await tsImport("../../wasm/engine/operands.ts", import.meta.url);
  const { markFunctions, restoreLengths } = await tsImport("../../wasm/engine/lengths.ts", import.meta.url);
  const binary = Buffer.from(base64, "base64");
  const marked = markFunctions(binary);
  if (!binary.equals(restoreLengths(marked.slice())))
    fail("The WebAssembly holds the mark of wasm/engine/lengths.ts. Choose another.");
  const input = setOperandsApart(marked);
  const packed = execFileSync("xz", xz, { input, maxBuffer: input.length }).toString("base64");
  const glue = source.replace(base64, "");
  write("build/js/core.mjs", `${glue}\nexport { createCore };\nexport const packedBinary = "${packed}";\n`);
}

/** Writes "#engine", which wasm/host/launch.d.ts describes. */
async function bundleEngine() {
  const { code, inputs } = await bundle("wasm/engine/main.ts", { format: "iife", globalName: "engine" });
  write("build/js/engine.mjs", `export function launch() {\n${code}return engine;\n}\n`);
  return inputs;
}

/**
 * The byte order mark makes the script UTF-8 in a page of any encoding. An exported page gets the script from
 * the named function's source, so the notices stand inside that. Pandoc inlines the script as it is, where an
 * HTML comment's opening would hide the closing tag.
 * @type {(code: string, licences: string) => string}
 */
function elementScript(code, licences) {
  const comment = `/*! Minorant ${version}\n\n${licences.replaceAll("*/", "* /")}*/`;
  return `\uFEFF(function minorantBundle() {\n${code.replaceAll("<!--", "<!\\x2d-")}${comment}\n})();\n`;
}

function writeDeclarations() {
  const output = inRoot("dist/types/index.d.ts");
  const written = existsSync(output) ? statSync(output).mtimeMs : 0;
  if (filesIn(["wasm"], /\.ts$/).every((file) => statSync(inRoot(file)).mtimeMs < written)) return;
  run([process.execPath, "node_modules/typescript/bin/tsc", "-p", "wasm/tsconfig.types.json"], {
    stdio: TO_STDERR,
  });
}

/** @param {string} core the path of core.js */
export async function bundleAll(core) {
  await packCore(core);
  const engineInputs = await bundleEngine();
  const [library, cli, element] = await Promise.all([
    bundle("wasm/index.ts", { format: "esm" }),
    bundle("hosts/cli/main.ts", {
      format: "esm",
      platform: "node",
      mainFields: ["browser", "module", "main"],
    }),
    bundle("web/main.ts", { format: "iife", plugins: [trimming] }),
  ]);
  const licences = notices([...engineInputs, ...library.inputs, ...cli.inputs, ...element.inputs]);
  const banner = `/*! Minorant ${version}, MIT licence. NOTICES.txt has the licences of the libraries inside. */\n`;
  write("dist/index.js", banner + library.code);
  write("dist/cli.js", `#!/usr/bin/env node\n${banner}${cli.code}`);
  chmodSync(inRoot("dist/cli.js"), 0o755);
  write("dist/site/minorant.js", elementScript(element.code, licences));
  cpSync(inRoot("web/site"), inRoot("dist/site"), {
    recursive: true,
    filter: (path) => !path.endsWith(".ts"),
  });
  const { catalogue } = await import(pathToFileURL(inRoot("dist/index.js")).href);
  const schema = readJson("wasm/problem.schema.json");
  const options = describeOptions(await catalogue(), schema.definitions);
  for (const folder of ["dist", "dist/site"]) {
    write(`${folder}/NOTICES.txt`, licences);
    write(`${folder}/problem.schema.json`, `${JSON.stringify(schema, null, 2)}\n`);
  }
  writeDeclarations();
  write("dist/types/method-options.d.ts", options);
}
