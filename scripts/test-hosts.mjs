// npm run test:hosts: builds a small course with each real host, and checks in a browser that the lab works there.

import { buildProduct } from "./lib/build.mjs";
import { installTools, program, TOOLS } from "./lib/setup.mjs";
import { NODE_TEST, run } from "./lib/shell.mjs";

installTools([
  ...TOOLS.browser,
  program("mkdocs"),
  program("sphinx-build", "python3-sphinx"),
  program("pandoc"),
  program("jupyter-nbconvert"),
  program("firefox-esr"),
]);
await buildProduct();
const files = ["courses", "slides", "firefox"].map((name) => `tests/hosts/${name}.test.mjs`);
run([...NODE_TEST, "--test-concurrency=1", ...files]);
