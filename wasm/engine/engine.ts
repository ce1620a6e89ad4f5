// The core behind plain data, so that it can stand on either side of a thread boundary.

import type { PackedResult } from "../decode.ts";
import { convertTables } from "../encode.ts";
import { failure, MinorantError, message } from "../errors.ts";
import type { Call, Heading, Unknown } from "../mentions.ts";
import type { NativeStudy, NearestCall } from "../module.ts";
import { type Reading, type Survey, surveyTable } from "../table/read.ts";
import { resolveTables } from "../table/resolve.ts";
import type { Usage } from "../table/usage.ts";
import type { Catalogue, Frame, Progress, StudyOptions, Window } from "../types.ts";
import { type Core, loadCore } from "./load.ts";

/** A WebAssembly heap never shrinks. One that has grown past this is dropped when its last study closes. */
const LARGEST_IDLE_HEAP = 256 * 2 ** 20;

function parse<Value>(json: string): Value {
  const value = JSON.parse(json);
  if (value?.error) throw new MinorantError(value.error);
  return value;
}

function describeTrap(trap: unknown): MinorantError {
  const cause = String(trap);
  if (/OOM|enlarge memory|out of memory|allocation failed|invalid string length/i.test(cause)) {
    return failure(
      message("memory-exhausted", "There is not enough memory for this problem. Make it smaller."),
    );
  }
  return failure(
    message("solver-fault", "The solver failed on this problem and was restarted: {cause}", { cause }),
  );
}

/** Calls must not overlap. The caller numbers the studies, so that it can reopen one that was lost. */
export class Engine {
  #core: Core | undefined;
  #studies = new Map<number, NativeStudy>();

  /** Answers at once: a sign of life. */
  async ping(): Promise<void> {}

  async open(id: number, problem: string, options: StudyOptions): Promise<void> {
    await this.close(id);
    const text = await this.#withTablesRead(problem);
    await this.#guard((core) => {
      const study = new core.Study();
      this.#studies.set(id, study);
      parse(study.open(text, JSON.stringify(options)));
    });
  }

  advance(id: number, milliseconds: number): Promise<Progress & { resultSize: number }> {
    return this.#ask(id, (study) => parse(study.advance(milliseconds)));
  }

  result(id: number): Promise<PackedResult> {
    return this.#ask(id, (study) => {
      const json = study.result();
      if (json.startsWith('{"error"')) parse(json);
      return { json, numbers: study.numbers().slice() };
    });
  }

  frame(id: number, run: number, k: number, milliseconds: number): Promise<Frame | null> {
    return this.#ask(id, (study) => parse(study.frame(run, k, milliseconds)));
  }

  evaluate(id: number, points: Float64Array): Promise<Float64Array> {
    return this.#ask(id, (study) => study.evaluate(points).slice());
  }

  excess(id: number, points: Float64Array, relation: number, entry: number): Promise<Float64Array> {
    return this.#ask(id, (study) => study.excess(points, relation, entry).slice());
  }

  outline(id: number, window: Window): Promise<number[][]> {
    return this.#ask(id, (study) => parse(study.outline(JSON.stringify(window))));
  }

  async close(id: number): Promise<void> {
    if (!this.#studies.has(id)) return;
    await this.#ask(id, (study) => study.delete());
    this.#studies.delete(id);
    if (this.#studies.size === 0 && this.#heapSize() > LARGEST_IDLE_HEAP) this.#core = undefined;
  }

  async survey(table: string, reading: Reading): Promise<Survey> {
    return surveyTable(table, reading);
  }

  typeset(formula: string): Promise<string> {
    return this.#guard((core) => parse<{ tex: string }>(core.typeset(formula)).tex);
  }

  readHeading(text: string, defined: string[]): Promise<Heading> {
    return this.#guard((core) => parse(core.readHeading(text, defined)));
  }

  async unknowns(problem: string): Promise<Unknown[]> {
    const text = await this.#withTablesRead(problem);
    return this.#guard((core) => parse<{ unknowns: Unknown[] }>(core.unknowns(text)).unknowns);
  }

  readCall(formula: string): Promise<Call | null> {
    return this.#guard((core) => parse(core.readCall(formula)));
  }

  tableUsage(tables: string[], formulas: string[], defined: string[] = []): Promise<Usage[]> {
    return this.#guard((core) => parse(core.tableUsage(tables, formulas, defined)));
  }

  catalogue(): Promise<Catalogue> {
    return this.#guard((core) => parse(core.catalogue()));
  }

  nearest(...call: Parameters<NearestCall>): Promise<ReturnType<NearestCall>> {
    return this.#guard((core) => core.nearest(...call));
  }

  /** The vector instructions in use, and the bytes of the heap. */
  diagnostics(): Promise<{ simd: string; heapInUse: number; heapSize: number }> {
    return this.#guard((core) => ({
      simd: core.simd(),
      heapInUse: core.heapInUse(),
      heapSize: this.#heapSize(),
    }));
  }

  #withTablesRead(problem: string): Promise<string> {
    return convertTables(problem, (parsed) => resolveTables(parsed, this.tableUsage.bind(this)));
  }

  #heapSize(): number {
    return this.#core?.memory.buffer.byteLength ?? 0;
  }

  async #ask<Value>(id: number, work: (study: NativeStudy) => Value): Promise<Value> {
    const study = this.#studies.get(id);
    if (!study) throw failure(message("study-lost", "The solver no longer holds this problem."));
    return this.#guard(() => work(study));
  }

  /** The core returns bad input as data. Anything thrown is a trap, after which its heap cannot be trusted. */
  async #guard<Value>(work: (core: Core) => Value): Promise<Value> {
    this.#core ??= await loadCore();
    try {
      return work(this.#core);
    } catch (error) {
      if (error instanceof MinorantError) throw error;
      this.#core = undefined;
      this.#studies.clear();
      throw describeTrap(error);
    }
  }
}
