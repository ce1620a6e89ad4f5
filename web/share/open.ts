// What to do with the files that a person chose or dropped.
import { looksLikeProblem } from "../../wasm/json/parse.ts";
import { decodeText, isTableSource } from "../../wasm/table/index.ts";
import type { Problem } from "../../wasm/types.ts";
import { namedValues, withValue } from "../ui/problem.ts";
import { bytesOf, readProblemFile } from "./file.ts";

export interface NamedBytes {
  name: string;
  bytes: Uint8Array;
}

/** A problem to open, the present one with the tables it was waiting for, or a table to look at. */
export type Opened = { open: Problem } | { edit: Problem } | { table: NamedBytes };

function isProblemFile({ name, bytes }: NamedBytes): boolean {
  if (/\.(?:json|csv|tsv)$/i.test(name)) return /\.json$/i.test(name);
  return looksLikeProblem(decodeText(bytes));
}

/** A browser gives files without their folders, so a table is matched by its last name. */
function withTables(problem: Problem, files: NamedBytes[]): Problem {
  let filled = problem;
  for (const [name, source] of namedValues(problem)) {
    if (!isTableSource(source) || !("file" in source)) continue;
    const { file, encoding, ...reading } = source;
    const found = files.find((given) => given.name === String(file).split(/[\\/]/).at(-1));
    if (!found) continue;
    filled = withValue(filled, name, { csv: decodeText(found.bytes, encoding), ...reading });
  }
  return filled;
}

export async function openFiles(chosen: File[], present: Problem): Promise<Opened> {
  const files = await Promise.all(
    chosen.map(async (file) => ({ name: file.name, bytes: await bytesOf(file) })),
  );
  const problemFile = files.find(isProblemFile);
  if (problemFile) return { open: withTables(readProblemFile(problemFile.bytes), files) };
  const filled = withTables(present, files);
  return filled === present ? { table: files[0] } : { edit: filled };
}

/** Shows the browser's file chooser. Resolves only if something is chosen. */
export function chooseFiles(multiple: boolean): Promise<File[]> {
  const input = Object.assign(document.createElement("input"), { type: "file", multiple });
  return new Promise((resolve) => {
    input.addEventListener("change", () => input.files?.length && resolve([...input.files]));
    input.click();
  });
}
