import { createReadStream } from "node:fs";
import { dirname, resolve } from "node:path";
import { getSystemErrorMap } from "node:util";
import { convertTables, FILE_LIMIT, fileTooLarge } from "../../wasm/encode.ts";
import { MinorantError } from "../../wasm/errors.ts";
import { mendJson } from "../../wasm/json/parse.ts";
import { decodeText, inlineTables } from "../../wasm/table/index.ts";
import { commandError } from "./arguments.ts";

/** "no such file or directory", without Node's code, call and path around it. */
export function causeOf(error: unknown): string {
  const { errno = 0, message } = error as NodeJS.ErrnoException;
  return (errno < 0 && getSystemErrorMap().get(errno)?.[1]) || message;
}

/** Stops at the limit, since a pipe or a device may never end. */
async function readAll(stream: AsyncIterable<Buffer>): Promise<Uint8Array> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of stream) {
    size += chunk.length;
    if (size > FILE_LIMIT) throw fileTooLarge();
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

async function readBytes(path: string | undefined, explain: (cause: string) => Error): Promise<Uint8Array> {
  try {
    return await readAll(path === undefined ? process.stdin : createReadStream(path));
  } catch (error) {
    throw error instanceof MinorantError ? error : explain(causeOf(error));
  }
}

function strictJson(text: string): string {
  try {
    JSON.parse(text);
    return text;
  } catch {
    return mendJson(text);
  }
}

/** The strict JSON of a problem file, with the tables it names inlined, as every command takes it. "-" is standard input. */
export async function readProblem(path: string): Promise<string> {
  const explain = (cause: string) => commandError("file-unreadable", `Cannot read ${path}: ${cause}.`);
  const readTable = (name: string) => readBytes(resolve(dirname(path), name), (cause) => new Error(cause));
  // Each tool that saves a file may add a byte-order mark of its own.
  const text = decodeText(await readBytes(path === "-" ? undefined : path, explain)).replace(/^\uFEFF+/, "");
  return convertTables(strictJson(text), (problem) => inlineTables(problem, readTable));
}

export async function writing(path: string, write: () => Promise<void>): Promise<void> {
  try {
    await write();
  } catch (error) {
    throw commandError("file-unwritable", `Cannot write ${path}: ${causeOf(error)}.`);
  }
}
