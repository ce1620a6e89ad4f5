// Started by scripts/bench.mjs, which describes the arguments.

import { cpus } from "node:os";
import { parseArgs } from "node:util";
import { fail } from "../../scripts/lib/shell.mjs";
import { conic } from "./conic.mjs";
import { deviations } from "./deviations.mjs";
import { drag } from "./drag.mjs";
import { indices } from "./indices.mjs";
import { large } from "./large.mjs";
import { page } from "./page.mjs";
import { scaling } from "./scaling.mjs";
import { steps } from "./steps.mjs";

const SECTIONS = { steps, deviations, indices, conic, scaling, page, drag, large };

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    only: { type: "string", default: "" },
    quick: { type: "boolean" },
    rounds: { type: "string", default: "3" },
  },
});
const names = positionals.length > 0 ? positionals : Object.keys(SECTIONS);
const sections = names.map(
  (name) => SECTIONS[name] ?? fail(`The sections are ${Object.keys(SECTIONS).join(", ")}.`),
);
const rounds = Number(values.rounds);
if (!(Number.isInteger(rounds) && rounds > 0)) fail("--rounds takes a whole number above 0.");

console.log(`${cpus()[0].model}, ${cpus().length} cores, Node ${process.versions.node}. Best of ${rounds}.`);
for (const section of sections) {
  await section({ matches: (name) => name.includes(values.only), quick: values.quick, rounds });
}
