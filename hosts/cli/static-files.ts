import { readFile } from "node:fs/promises";
import type { RequestListener } from "node:http";
import { extname, join, resolve, sep } from "node:path";

const TYPES: Record<string, string> = {
  ".css": "text/css; charset=utf-8",
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript; charset=utf-8",
  ".json": "application/json",
  ".png": "image/png",
  ".svg": "image/svg+xml",
};

export const contentType = (path: string) => TYPES[extname(path)] ?? "text/plain; charset=utf-8";

function fileFor(folder: string, address: string): string {
  const path = decodeURIComponent(address.split("?")[0]);
  const file = join(folder, path.endsWith("/") ? `${path}index.html` : path);
  if (!file.startsWith(folder + sep)) throw new Error("outside the folder");
  return file;
}

/** Serves the files of one folder, and nothing outside it. */
export function staticFiles(folder: string): RequestListener {
  return async (request, response) => {
    if (request.method !== "GET" && request.method !== "HEAD") {
      return void response.writeHead(405, { allow: "GET, HEAD" }).end();
    }
    try {
      const file = fileFor(resolve(folder), request.url ?? "/");
      const body = await readFile(file);
      response.writeHead(200, { "content-type": contentType(file), "cache-control": "no-cache" }).end(body);
    } catch {
      response.writeHead(404, { "content-type": "text/plain" }).end("Not found\n");
    }
  };
}
