// npm run bench [-- SECTION... --only TEXT --rounds N --quick]
// The sections are steps, deviations, indices, conic, scaling, page, drag and large. --only keeps the rows whose name has
// that text in it, and --quick leaves out the native build and plain JavaScript.

import { buildProduct } from "./lib/build.mjs";
import { run } from "./lib/shell.mjs";

await buildProduct();
run([process.execPath, "--import", "tsx", "tests/bench/main.mjs", ...process.argv.slice(2)]);
