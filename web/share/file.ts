// Problem files: from bytes, from an address, and back to text.
import { encodeProblem } from "../../wasm/encode.ts";
import { failure, MinorantError, message } from "../../wasm/errors.ts";
import { parseProblemFile } from "../../wasm/json/parse.ts";
import { checkSize, decodeText, inlineTables } from "../../wasm/table/index.ts";
import type { Problem } from "../../wasm/types.ts";
import { type Lang, textIn } from "../i18n/language.ts";

const LINE_LENGTH = 100;

export function readProblemFile(bytes: Uint8Array): Problem {
  return parseProblemFile(decodeText(bytes));
}

/** Refuses a file past the limit before reading any of it. */
export async function bytesOf(file: Blob): Promise<Uint8Array> {
  checkSize(file.size);
  return new Uint8Array(await file.arrayBuffer());
}

async function bodyOf(response: Response): Promise<Uint8Array> {
  let size = 0;
  const counter = new TransformStream<Uint8Array<ArrayBuffer>, Uint8Array<ArrayBuffer>>({
    transform(piece, controller) {
      size += piece.length;
      checkSize(size);
      controller.enqueue(piece);
    },
  });
  const pieces: BlobPart[] = [];
  await response.body
    ?.pipeThrough(counter)
    .pipeTo(new WritableStream({ write: (piece) => void pieces.push(piece) }));
  return bytesOf(new Blob(pieces));
}

async function request(address: string, base: string): Promise<{ bytes: Uint8Array; url: string }> {
  try {
    const response = await fetch(new URL(address, base));
    if (response.ok) return { bytes: await bodyOf(response), url: response.url };
    const details = { address, status: response.status };
    throw failure(
      message("load-status", "“{address}” could not be loaded: the server answered {status}.", details),
    );
  } catch (error) {
    if (error instanceof MinorantError) throw error;
  }
  if (base.startsWith("file:") && !/^https?:/i.test(address)) {
    throw failure(
      message(
        "load-from-disk",
        "A page opened from disk may not load “{address}”. Put the problem inside the element, or serve the page.",
        { address },
      ),
    );
  }
  throw failure(
    message(
      "load-failed",
      "“{address}” could not be loaded. Its server may be down, or closed to this page.",
      {
        address,
      },
    ),
  );
}

/** Loads and inlines the tables that an author's problem names, relative to `base`. Never for a link. */
export function loadTables(problem: Problem, base = document.baseURI): Promise<Problem> {
  return inlineTables(problem, async (name) => (await request(name, base)).bytes);
}

/** The problem at an address, with its tables inlined. */
export async function loadProblem(address: string): Promise<Problem> {
  const { bytes, url } = await request(address, document.baseURI);
  return loadTables(readProblemFile(bytes), url);
}

function format(value: unknown, indent: string): string {
  if (typeof value !== "object" || value === null) return JSON.stringify(value);
  const inner = `${indent}  `;
  const isList = Array.isArray(value);
  const members = Object.entries(value).map(
    ([key, member]) => (isList ? "" : `${JSON.stringify(key)}: `) + format(member, inner),
  );
  const isFlat = Object.values(value).every((member) => typeof member !== "object");
  const line = members.join(", ");
  const isVector = isList && typeof value[0] === "number";
  if (isFlat && indent && (isVector || line.length < LINE_LENGTH))
    return isList ? `[${line}]` : `{ ${line} }`;
  const lines = `\n${inner}${members.join(`,\n${inner}`)}\n${indent}`;
  return isList ? `[${lines}]` : `{${lines}}`;
}

/** The text of a problem file, with each vector on a line and the format's version first. */
export function problemText(problem: Problem): string {
  return format({ version: 1, ...JSON.parse(encodeProblem(problem)) }, "");
}

/** A name for a saved file, without its ending, made from the problem's title. */
export function fileName(problem: Problem, lang: Lang): string {
  const parts = textIn(problem.title, lang)
    .toLowerCase()
    .match(/[\p{L}\d]+/gu);
  return parts?.join("-").slice(0, 60) ?? "problem";
}
