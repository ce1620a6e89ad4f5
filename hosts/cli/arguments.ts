import { type ParseArgsConfig, parseArgs } from "node:util";
import { failure, type MinorantError } from "../../wasm/errors.ts";

/** What a command has read so far, for an error to quote. */
export interface Context {
  problem?: string;
}

/** The command line speaks only English, so these sentences are no part of the page's catalogue. */
export function commandError(code: string, text: string): MinorantError {
  return failure({ code, message: text, details: {} });
}

export function usageError(text: string): MinorantError {
  return commandError("usage", `${text} See minorant --help.`);
}

/** Reads a command's options, and its one operand if it has a name for one. */
export function readArguments<const Options extends ParseArgsConfig["options"]>(
  args: string[],
  options: Options,
  operand?: string,
) {
  const parse = () => {
    try {
      return parseArgs({ args, options, allowPositionals: true });
    } catch (error) {
      throw usageError(`${(error as Error).message.split(/\.\s/)[0]}.`);
    }
  };
  const { values, positionals } = parse();
  const wanted = operand ? 1 : 0;
  if (operand && !positionals[0]) throw usageError(`Name the ${operand}.`);
  if (positionals.length > wanted) throw usageError(`“${positionals[wanted]}” is one argument too many.`);
  return { values, operand: positionals[0] };
}
