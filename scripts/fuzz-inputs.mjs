// npm run fuzz:inputs [-- SECONDS [table | problem | link]]: seeded properties of the readers that are written in TypeScript.

import { installModules } from "./lib/setup.mjs";
import { fail, NODE_TEST, run } from "./lib/shell.mjs";

/** @type {Record<string, string>} */
const READERS = {
  table: "tests/wasm/table/properties.test.mjs",
  problem: "tests/wasm/json.test.mjs",
  link: "tests/web/share/link-properties.test.mjs",
};

const [seconds = "60", ...named] = process.argv.slice(2);
if (!/^[1-9]\d*$/.test(seconds) || named.some((name) => !Object.hasOwn(READERS, name))) {
  fail("Usage: npm run fuzz:inputs -- SECONDS [table | problem | link]");
}
installModules();
const env = { ...process.env, PROPERTY_SECONDS: seconds };
for (const reader of named.length > 0 ? named : Object.keys(READERS)) {
  run([...NODE_TEST, READERS[reader]], { env });
}
