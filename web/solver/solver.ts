import { encodeProblem } from "../../wasm/encode.ts";
import { cancelled, isCancelled } from "../../wasm/errors.ts";
import { inWorker } from "../../wasm/host/host.ts";
import { type RunOptions, Study } from "../../wasm/study.ts";
import type { Frame, Problem, Result, StudyOptions, Window } from "../../wasm/types.ts";

export interface SolverOptions extends Omit<RunOptions, "signal">, StudyOptions {
  /**
   * The previous solve may still finish and resolve, if that takes it no more than this many milliseconds
   * in all. A drag needs it: otherwise edits that come faster than solves would never be drawn. Default 0.
   */
  patience?: number;
}

class Request {
  readonly stopping = new AbortController();
  /** Unset while it waits for the request before it. */
  began: number | undefined;
  isDropped = false;

  timer: ReturnType<typeof setTimeout> | undefined;

  dropIn(milliseconds: number): void {
    this.timer ??= setTimeout(() => this.drop(), milliseconds);
  }

  drop(): void {
    this.isDropped = true;
    this.stopping.abort();
  }
}

/** One element's solves: the latest edit wins, and the study behind the last result stays open for questions. */
export class Solver {
  readonly #requests = new Set<Request>();
  #queue: Promise<unknown> = Promise.resolve();
  #shown: Study | undefined;

  constructor(private readonly host = inWorker) {}

  /** Cancels the previous solve, which then rejects as cancelled. Tables must be inline: no file is read. */
  async solve(problem: Problem | string, options: SolverOptions = {}): Promise<Result> {
    this.#dropRequests(options.patience ?? 0);
    const study = new Study(this.host, encodeProblem(problem), { costs: options.costs });
    const request = new Request();
    this.#requests.add(request);
    const result = this.#queue.then(() => this.#run(study, request, options));
    this.#queue = result.catch(() => {});
    return result;
  }

  /** Ends the solve in progress. It resolves with what it has, or rejects as cancelled if that is nothing. */
  stop(): void {
    for (const request of this.#requests) request.stopping.abort();
  }

  /** Gives up the solve in progress, which rejects as cancelled. The last result stays open. */
  cancel(): void {
    this.#dropRequests(0);
  }

  /** How iteration k of a run was built. This and the next three concern the last result, partial or whole. */
  async frame(run: number, k: number, signal?: AbortSignal): Promise<Frame> {
    return this.#study().frame(run, k, signal);
  }

  /** f at each point of a flat list; NaN where it is undefined. */
  async evaluate(points: Float64Array): Promise<Float64Array> {
    return this.#study().evaluate(points);
  }

  /** The same for one entry of a relation: 0 on its boundary, and positive outside. */
  async excess(points: Float64Array, relation: number, entry: number): Promise<Float64Array> {
    return this.#study().excess(points, relation, entry);
  }

  /** Where n ≤ 2: the corners, in order, of the part of the set inside the window. */
  async outline(window: Window): Promise<number[][]> {
    return this.#study().outline(window);
  }

  /** Cancels everything and frees the worker's memory. The solver can be used again. */
  release(): void {
    this.cancel();
    this.#show(undefined);
  }

  #dropRequests(patience: number): void {
    for (const request of this.#requests) {
      const left = request.began === undefined ? 0 : request.began + patience - performance.now();
      if (left <= 0) request.drop();
      else request.dropIn(left);
    }
  }

  async #run(study: Study, request: Request, { onProgress, onPartial }: SolverOptions): Promise<Result> {
    request.began = performance.now();
    let partial: Result | undefined;
    try {
      const result = await study.run({
        signal: request.stopping.signal,
        onProgress: (progress) => request.isDropped || onProgress?.(progress),
        onPartial: (soFar) => {
          if (request.isDropped) return;
          partial = soFar;
          if (onPartial) this.#show(study);
          onPartial?.(soFar);
        },
      });
      if (request.isDropped) throw cancelled();
      this.#show(study);
      return result;
    } catch (error) {
      if (request.isDropped) throw cancelled();
      if (!partial || !isCancelled(error)) throw error;
      // Stopped inside a step so long that the worker had to be ended, or with too large a result.
      this.#show(study);
      return partial;
    } finally {
      clearTimeout(request.timer);
      this.#requests.delete(request);
      if (this.#shown !== study) study.close();
    }
  }

  #show(study: Study | undefined): void {
    if (this.#shown !== study) this.#shown?.close();
    this.#shown = study;
  }

  #study(): Study {
    if (!this.#shown) throw cancelled();
    return this.#shown;
  }
}
