import { XzReadableStream } from "xz-decompress";
import { createCore, packedBinary } from "#core";
import { failure, message } from "../errors.ts";
import type { NativeModule } from "../module.ts";
import { restoreLengths } from "./lengths.ts";
import { putOperandsBack } from "./operands.ts";

export type Core = NativeModule & { memory: WebAssembly.Memory };

let compiled: WebAssembly.Module | undefined;

async function unpack(): Promise<BufferSource> {
  const text = atob(packedBinary);
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  const inflated = new Response(new XzReadableStream(new Blob([bytes]).stream()));
  return restoreLengths(putOperandsBack(new Uint8Array(await inflated.arrayBuffer())));
}

async function instantiate(module: WebAssembly.Module): Promise<Core> {
  let exported: unknown[] = [];
  const core = await new Promise<NativeModule>((resolve, reject) => {
    createCore({
      instantiateWasm(imports, done) {
        WebAssembly.instantiate(module, imports)
          .then((instance) => {
            exported = Object.values(instance.exports);
            done(instance);
          })
          .catch(reject);
        return {};
      },
      // What Emscripten prints before it aborts, it also throws.
      printErr() {},
    }).then(resolve, reject);
  });
  const [memory] = exported.filter((value) => value instanceof WebAssembly.Memory);
  return Object.assign(core, { memory });
}

/** A new instance of the core, with a heap of its own. */
export async function loadCore(): Promise<Core> {
  try {
    compiled ??= await WebAssembly.compile(await unpack());
    return await instantiate(compiled);
  } catch (error) {
    throw failure(
      message("wasm-refused", "WebAssembly could not be started: {cause}", { cause: String(error) }),
    );
  }
}
