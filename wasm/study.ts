// One problem held by an engine. It keeps the problem's text, and so outlives the engine: if that is
// replaced, the next call opens the problem again and repeats as much of the work as the call needs.

import { decodeResult } from "./decode.ts";
import { cancelled, hasCode } from "./errors.ts";
import type { Host } from "./host/host.ts";
import { withGrace } from "./host/signals.ts";
import type { Frame, Progress, Result, StudyOptions, Window } from "./types.ts";

/** All in milliseconds. A slice is short enough for a page that has to solve on its main thread. */
const SLICE = 20;
/** How long a cancelled call may go on before its worker is ended. */
const GRACE = 100;
const FIRST_PARTIAL = 150;
const BETWEEN_PARTIALS = 250;
/** In numbers. Handing over a larger result would take longer than a cancel may. */
const LARGEST_CANCELLED_RESULT = 1e6;

export interface RunOptions {
  signal?: AbortSignal;
  onProgress?: (progress: Progress) => void;
  /** The result so far, a few times a second; its unfinished runs are `cancelled`. */
  onPartial?: (result: Result) => void;
}

let lastId = 0;

export class Study {
  readonly #id = ++lastId;
  #opening: Promise<void> | undefined;
  #closed = false;
  /** How far the engine's copy has come, and how far the last result had. */
  #progress: Progress | undefined;
  #shown: Progress | undefined;
  #resultSize = 0;
  #replays: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly host: Host,
    private readonly problem: string,
    private readonly options: StudyOptions = {},
  ) {}

  /** Reads and analyses the problem, without running it. */
  check(): Promise<void> {
    return this.#whileOpen(async () => {});
  }

  /** Solves to the end, or until the signal fires. Rejects as cancelled if there is then no result to give quickly. */
  async run({ signal, onProgress, onPartial }: RunOptions = {}): Promise<Result> {
    if (signal?.aborted) throw cancelled();
    let nextPartial = performance.now() + FIRST_PARTIAL;
    return withGrace(signal, GRACE, (deadline) =>
      this.#whileOpen(async () => {
        while (!signal?.aborted && this.#progress?.stage !== "done") {
          const progress = await this.#advance(deadline);
          onProgress?.(progress);
          if (!onPartial || signal?.aborted || progress.stage !== "runs") continue;
          const began = performance.now();
          if (began < nextPartial) continue;
          onPartial(await this.#result(deadline));
          // However large the traces, most of the time goes to solving.
          nextPartial = performance.now() + Math.max(BETWEEN_PARTIALS, 5 * (performance.now() - began));
        }
        if (signal?.aborted && this.#resultSize > LARGEST_CANCELLED_RESULT) throw cancelled();
        return this.#result();
      }, deadline),
    );
  }

  /** Replays run one after another, since each would undo the other's progress. */
  frame(run: number, k: number, signal?: AbortSignal): Promise<Frame> {
    const replay = this.#replays.then(() =>
      this.#whileOpen(async () => {
        for (;;) {
          if (signal?.aborted || this.#closed) throw cancelled();
          if (this.#isBehind()) await this.#advance();
          else {
            const frame = await this.host.call("frame", [this.#id, run, k, SLICE]);
            if (frame) return frame;
          }
        }
      }),
    );
    this.#replays = replay.catch(() => {});
    return replay;
  }

  evaluate(points: Float64Array): Promise<Float64Array> {
    return this.#whileOpen(() => this.host.call("evaluate", [this.#id, points]));
  }

  excess(points: Float64Array, relation: number, entry: number): Promise<Float64Array> {
    return this.#whileOpen(() => this.host.call("excess", [this.#id, points, relation, entry]));
  }

  outline(window: Window): Promise<number[][]> {
    return this.#whileOpen(() => this.host.call("outline", [this.#id, window]));
  }

  /** Frees the engine's copy. Calls that are still waiting reject as cancelled. */
  close(): void {
    this.#closed = true;
    if (this.#opening) this.host.call("close", [this.#id]).catch(() => {});
  }

  async #advance(deadline?: AbortSignal): Promise<Progress> {
    const { resultSize, ...progress } = await this.host.call("advance", [this.#id, SLICE], deadline);
    [this.#progress, this.#resultSize] = [progress, resultSize];
    return progress;
  }

  async #result(deadline?: AbortSignal): Promise<Result> {
    const packed = await this.host.call("result", [this.#id], deadline);
    this.#shown = this.#progress;
    return decodeResult(packed);
  }

  #isBehind(): boolean {
    const [now, then] = [this.#progress, this.#shown];
    if (!then || now?.stage === "done") return false;
    if (!now || now.stage !== then.stage) return then.stage !== "optimum";
    return now.fraction < then.fraction;
  }

  /** A worker that dies twice under the same work is taken to have died of it. */
  async #whileOpen<Value>(work: () => Promise<Value>, deadline?: AbortSignal): Promise<Value> {
    for (let deaths = 0; ; ) {
      if (this.#closed) throw cancelled();
      this.#opening ??= this.host.call("open", [this.#id, this.problem, this.options], deadline);
      const opening = this.#opening;
      try {
        await opening;
        return await work();
      } catch (error) {
        const isLost = hasCode(error, "study-lost") || (hasCode(error, "worker-lost") && ++deaths < 2);
        if (!isLost) throw error;
        if (this.#opening === opening) this.#opening = this.#progress = undefined;
      }
    }
  }
}

/** Solves a problem, given as JSON text, and frees it. */
export async function solveOn(
  host: Host,
  problem: string,
  options: RunOptions & StudyOptions,
): Promise<Result> {
  const study = new Study(host, problem, { costs: options.costs });
  try {
    return await study.run(options);
  } finally {
    study.close();
  }
}
