// "#core", which scripts/lib/bundle.mjs makes from Emscripten's output.

import type { NativeModule } from "../module.ts";

export interface CoreSettings {
  instantiateWasm(imports: WebAssembly.Imports, done: (instance: WebAssembly.Instance) => void): object;
  printErr(line: string): void;
}

export function createCore(settings: CoreSettings): Promise<NativeModule>;

/**
 * The WebAssembly binary, after lengths.ts and operands.ts, as xz in base64. A server's gzip would leave it half as
 * large again.
 */
export const packedBinary: string;
