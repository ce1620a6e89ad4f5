import { readFile as readFromDisk, writeFile } from "node:fs/promises";
import { join, resolve } from "node:path";
import { inThread } from "../../wasm/host/host.ts";
import { Study } from "../../wasm/study.ts";
import { standalonePage } from "../../web/embed/page.ts";
import { PANELS } from "../../web/ui/view.ts";
import { type Context, readArguments, usageError } from "./arguments.ts";
import { readProblem, writing } from "./files.ts";
import { SITE } from "./site.ts";

const OPTIONS = {
  output: { type: "string", short: "o" },
  show: { type: "string" },
  lang: { type: "string" },
} as const;

function checkPanels(show: string | undefined): void {
  const unknown = show?.split(/[\s,]+/).find((name) => name && !PANELS.some((panel) => panel === name));
  if (unknown) throw usageError(`“${unknown}” is not a panel. The panels are: ${PANELS.join(", ")}.`);
}

export async function page(words: string[], context: Context): Promise<void> {
  const { values, operand } = readArguments(words, OPTIONS, "problem file, or - for standard input");
  const { output = "-", show, lang } = values;
  checkPanels(show);
  if (lang !== undefined && lang !== "en" && lang !== "ru") throw usageError("--lang takes en or ru.");
  if (output !== "-" && resolve(output) === resolve(operand)) {
    throw usageError("The page would overwrite its own problem file.");
  }
  const problem = await readProblem(operand);
  context.problem = problem;
  // The author hears of a mistake now, and not from the readers.
  await new Study(inThread, problem).check();
  const script = await readFromDisk(join(SITE, "minorant.js"), "utf8");
  const html = standalonePage(JSON.parse(problem), script, { show, lang });
  if (output === "-") process.stdout.write(html);
  else await writing(output, () => writeFile(output, html));
}
