import { once } from "node:events";
import { cp } from "node:fs/promises";
import { createServer, type Server } from "node:http";
import type { AddressInfo } from "node:net";
import { fileURLToPath } from "node:url";
import { printable } from "../../wasm/printable.ts";
import { commandError, readArguments, usageError } from "./arguments.ts";
import { causeOf, writing } from "./files.ts";
import { staticFiles } from "./static-files.ts";

/** The built site lies beside the built command line. */
export const SITE = fileURLToPath(new URL("site", import.meta.url));

const USUAL_PORT = 8000;

export async function site(words: string[]): Promise<void> {
  const { operand: folder } = readArguments(words, {}, "folder to write the site to");
  await writing(folder, () => cp(SITE, folder, { recursive: true }));
  console.log(
    `Wrote the site to ${printable(folder)}. Open its index.html, or copy the folder to any web host.`,
  );
}

async function listen(port: number): Promise<Server> {
  const server = createServer(staticFiles(SITE)).listen(port, "127.0.0.1");
  try {
    await once(server, "listening");
    return server;
  } catch (error) {
    throw commandError("port-unavailable", `Cannot listen on port ${port}: ${causeOf(error)}.`);
  }
}

export async function serve(words: string[]): Promise<void> {
  const { port } = readArguments(words, { port: { type: "string", short: "p" } }).values;
  if (port !== undefined && !(/^\d+$/.test(port) && Number(port) < 65536)) {
    throw usageError("--port takes a number from 0 to 65535.");
  }
  const server = await (port === undefined
    ? listen(USUAL_PORT).catch(() => listen(0))
    : listen(Number(port)));
  console.log(`Minorant is at http://localhost:${(server.address() as AddressInfo).port}/`);
  console.log("Press Ctrl+C to stop.");
}
