// One engine, shared by taking turns. Only one call is out at a time, so it is always known whose call
// a worker is stuck in, and a call that is given up while it waits costs nothing.

import type { Engine } from "../engine/engine.ts";
import type { Answer, Dispatch, Method } from "../engine/main.ts";
import { cancelled, failure, MinorantError, message } from "../errors.ts";
import { unlessAborted, withTimeout } from "./signals.ts";
import { callingThread, type Spawn, spawnWorker, type Thread } from "./thread.ts";

const LONGEST_START = 15_000;
/** A worker that has been idle this long must answer a ping, within as long again. */
const IDLE = 1000;

function workerLost(): MinorantError {
  return failure(
    message("worker-lost", "The solver stopped unexpectedly, perhaps for lack of memory, and was restarted."),
  );
}

interface Connection {
  dispatch: Dispatch;
  /** Fires when the worker has died or been ended; abort it to end the worker. Absent on the calling thread. */
  life?: AbortController;
}

export class Host {
  #connection: Connection | undefined;
  #queue: Promise<unknown> = Promise.resolve();
  #lastAnswer = 0;

  /** Without `spawn`, or where it fails, the engine runs on the calling thread. */
  constructor(private readonly spawn?: Spawn) {}

  /** When the signal fires this rejects at once, and a worker still busy with the call is replaced. */
  async call<Name extends Method>(
    method: Name,
    parameters: Parameters<Engine[Name]>,
    signal?: AbortSignal,
  ): Promise<Awaited<ReturnType<Engine[Name]>>> {
    const turn = this.#queue.then(async () => {
      const answer = await this.#send(method, parameters, signal);
      if ("error" in answer) throw new MinorantError(answer.error);
      return answer.value as Awaited<ReturnType<Engine[Name]>>;
    });
    this.#queue = turn.catch(() => {}).then(() => {});
    return await unlessAborted(turn, signal);
  }

  async #send(method: Method, parameters: unknown[], signal?: AbortSignal): Promise<Answer> {
    const { dispatch, life } = await this.#connect();
    if (signal?.aborted) throw cancelled();
    const interrupt = () => life?.abort();
    signal?.addEventListener("abort", interrupt);
    try {
      return await dispatch(method, parameters);
    } finally {
      signal?.removeEventListener("abort", interrupt);
      this.#lastAnswer = performance.now();
    }
  }

  async #connect(): Promise<Connection> {
    const known = this.#connection;
    if (known?.life && performance.now() - this.#lastAnswer > IDLE) await answers(known, IDLE);
    if (known && !known.life?.signal.aborted) return known;
    requireSimd();
    const worker = this.spawn && (await startWorker(this.spawn));
    this.#connection = worker ?? callingThread();
    return this.#connection;
  }
}

/** Ends a worker that does not answer in time. */
async function answers({ dispatch, life }: Connection, milliseconds: number): Promise<boolean> {
  try {
    await withTimeout(dispatch("ping", []), milliseconds);
    return true;
  } catch {
    life?.abort();
    return false;
  }
}

async function startWorker(spawn: Spawn): Promise<Connection | undefined> {
  const life = new AbortController();
  let thread: Thread;
  try {
    thread = await spawn(() => life.abort());
  } catch {
    return undefined;
  }
  life.signal.addEventListener("abort", () => thread.terminate?.());
  const connection: Connection = {
    dispatch: (method, parameters) =>
      unlessAborted(thread.dispatch(method, parameters), life.signal, workerLost),
    life,
  };
  return (await answers(connection, LONGEST_START)) ? connection : undefined;
}

/** Neither starts anything until it is called. */
export const inThread = new Host();
export const inWorker = new Host(spawnWorker);

/** A module whose one function returns a vector: `(func (result v128) i32.const 0 i8x16.splat)`. */
const SIMD_PROBE = [
  0, 97, 115, 109, 1, 0, 0, 0, 1, 5, 1, 96, 0, 1, 123, 3, 2, 1, 0, 10, 8, 1, 6, 0, 65, 0, 253, 15, 11,
];

function requireSimd(): void {
  if (typeof WebAssembly === "object" && WebAssembly.validate(new Uint8Array(SIMD_PROBE))) return;
  throw failure(
    message(
      "simd-missing",
      "Minorant needs WebAssembly with SIMD, which this browser lacks or has turned off. Use Chrome 103, Firefox 113, Safari 17 or later.",
    ),
  );
}
