// The command line. Exit status: 0 for a result, 2 for bad input, 1 for a fault of Minorant's own.

import { version } from "../../package.json";
import { MinorantError } from "../../wasm/errors.ts";
import { type Context, commandError, usageError } from "./arguments.ts";
import { causeOf } from "./files.ts";
import { page } from "./page.ts";
import { run } from "./run.ts";
import { serve, site } from "./site.ts";
import { describeError, jsonLine } from "./terminal.ts";

const HELP = `Minorant ${version}: a laboratory for convex optimisation

  minorant run FILE            Solve a problem file and print a table of the runs
      --json                   Print the whole result instead
      --csv                    Print the traces instead
  minorant page FILE           Write one self-contained page for the problem
      -o, --output PATH        Where to write it (default: standard output)
      --show "PANEL ..."       Show only these panels
      --lang en|ru             The page's language (default: the reader's)
  minorant site DIR            Write the static site, ready to host
  minorant serve               Serve the site on localhost
      -p, --port N             The port (default: 8000, or any that is free)
  minorant --help | --version

FILE is JSON, such as {"minimize": "(x-2)^2 + 3|y|", "over": "ball(1)"} or
{"statement": "max 2x + y s.t. x + y <= 3, x, y >= 0"}; "-" reads standard input.
The exit status is 0 for a result and 2 for bad input.
`;

const COMMANDS = new Map(Object.entries({ run, page, site, serve }));
const OWN_FAULTS = ["command-fault", "solver-fault", "wasm-refused", "simd-missing"];

async function main(words: string[], context: Context): Promise<void> {
  const [name, ...rest] = words;
  if (name === "help" || words.includes("--help") || words.includes("-h"))
    return void process.stdout.write(HELP);
  if (name === "--version" || name === "-v") return console.log(version);
  const command = COMMANDS.get(name);
  if (command) return command(rest, context);
  const cause = name === undefined ? "Name a command" : `“${name}” is not a command. Choose one`;
  throw usageError(`${cause}: run, page, site or serve.`);
}

// A reader such as `head` may leave before the output ends.
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code === "EPIPE") process.exit();
  console.error(`Error: Cannot write the output: ${causeOf(error)}.`);
  process.exit(2);
});

// The status is set and the process left to end by itself: exiting would cut piped output short.
const words = process.argv.slice(2);
const context: Context = {};
try {
  await main(words, context);
} catch (thrown) {
  const error =
    thrown instanceof MinorantError
      ? thrown
      : commandError("command-fault", `Minorant itself failed: ${thrown}`);
  process.exitCode = OWN_FAULTS.includes(error.code) ? 1 : 2;
  if (words.includes("--json")) process.stdout.write(jsonLine({ error }));
  else console.error(describeError(error, context.problem));
}
