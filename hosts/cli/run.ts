import { solve, traceCsv } from "../../wasm/index.ts";
import { type Context, readArguments, usageError } from "./arguments.ts";
import { readProblem } from "./files.ts";
import { describeResult, jsonLine, ProgressBar } from "./terminal.ts";

export async function run(words: string[], context: Context): Promise<void> {
  const options = { json: { type: "boolean" }, csv: { type: "boolean" } } as const;
  const { values, operand } = readArguments(words, options, "problem file, or - for standard input");
  if (values.json && values.csv) throw usageError("Choose one of --json and --csv.");
  const text = await readProblem(operand);
  context.problem = text;
  const bar = new ProgressBar();
  const solving = solve(text, {
    costs: values.json === true,
    onProgress: (progress) => bar.show(progress),
  });
  const result = await solving.finally(() => bar.clear());
  if (values.json) process.stdout.write(jsonLine(result));
  else process.stdout.write(values.csv ? traceCsv(result) : describeResult(result));
}
