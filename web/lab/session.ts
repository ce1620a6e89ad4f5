// One lab's problem through its edits, and the solves that follow them.
import { failure, message } from "../../wasm/errors.ts";
import type { Problem, Progress, Result } from "../../wasm/types.ts";
import { isCancelled, MinorantError, readCall, Solver } from "../solver/index.ts";
import type { Edit } from "../ui/events.ts";
import { asTyped, BOX } from "./formula-box.ts";
import { History } from "./history.ts";
import { type Fitted, mayBeLeftover, reshapes, withLeftovers, withoutLeftovers } from "./leftovers.ts";

/** Milliseconds for which a solve outlives the drag's next edit, so that the picture keeps up. */
const PATIENCE = 500;

export interface Listener {
  /** Something to show has changed. */
  update(): void;
  /** The reader has changed the problem. */
  edited(): void;
  ended(outcome: Result | MinorantError): void;
  wantsCosts(): boolean;
}

function asMistake(error: unknown): MinorantError {
  if (error instanceof MinorantError) return error;
  return failure(message("page-fault", "Minorant itself failed: {reason}", { reason: String(error) }));
}

const hasRun = ({ runs }: Result) => runs.some(({ status }) => status !== "not-applicable");

export class Session {
  readonly solver = new Solver();
  readonly history = new History<Fitted>();
  /** The last good result, whole or partial, with its problem. */
  shown?: { problem: Problem; result: Result };
  /** The last whole one. */
  result?: Result;
  mistake?: MinorantError;
  /** The field of the last edit. */
  editedField?: string;
  /** Set while a solve is under way. */
  progress?: Progress;

  #isActive = false;
  /** The edit that has yet to be solved. */
  #pending?: Partial<Edit>;
  #turn = 0;

  constructor(private readonly listener: Listener) {}

  get problem(): Problem | undefined {
    return this.history.current?.problem;
  }

  /** Whether what is shown is still to be replaced by a result or a mistake. */
  get isBusy(): boolean {
    return Boolean(this.#pending ?? this.progress) || !(this.shown ?? this.mistake);
  }

  open(problem: Problem): void {
    this.#clear();
    this.history.push({ problem, setAside: {} });
    this.#request({});
  }

  /** For a problem that could not even be read. */
  refuse(error: unknown): void {
    this.history.forget();
    this.#clear();
    this.#end(asMistake(error));
  }

  edit(edit: Edit): void {
    const earlier = Object.entries(this.history.current?.setAside ?? {});
    const setAside = Object.fromEntries(
      earlier.filter(([key]) => !(key in edit.problem) && key !== edit.field?.split(".")[0]),
    );
    this.history.push({ problem: edit.problem, setAside }, edit);
    this.#request(edit);
    if (!edit.dragging) this.listener.edited();
  }

  /** Undoes or redoes one step. */
  travel(by: -1 | 1): void {
    if (!this.history.canMove(by)) return;
    this.history.move(by);
    this.#request({});
    this.listener.edited();
  }

  solveAgain(): void {
    this.#request({});
  }

  /** While it is not active, a session leaves its edits unsolved. */
  setActive(isActive: boolean): void {
    this.#isActive = isActive;
    if (isActive && this.#pending) this.#request(this.#pending);
  }

  /** Frees the worker's memory; the problem is solved again when next it is needed. */
  release(): void {
    this.#turn++;
    this.solver.release();
    [this.#isActive, this.#pending, this.progress] = [false, {}, undefined];
  }

  #clear(): void {
    this.#turn++;
    this.solver.release();
    this.shown = this.result = this.mistake = this.progress = this.#pending = undefined;
  }

  #request(edit: Partial<Edit>): void {
    const state = this.history.current;
    this.editedField = edit.field;
    this.#pending = this.#isActive ? undefined : edit;
    if (this.#isActive && state) this.#solve(state, edit, ++this.#turn);
    this.listener.update();
  }

  async #solve(state: Fitted, { dragging = false, field = "" }: Partial<Edit>, turn: number): Promise<void> {
    this.progress = { stage: "optimum", fraction: 0 };
    // The editor will ask this, and must not wait for the answer behind a long analysis.
    readCall(typeof state.problem.over === "string" ? state.problem.over : "all");
    // Nor must the reading of the formula box wait for the solve that it makes useless.
    if (field === BOX) this.solver.cancel();
    const filed = field === BOX ? await asTyped(state, this.shown?.problem) : state;
    if (turn !== this.#turn) return;
    this.#amend(filed);
    const first = reshapes(field) ? withLeftovers(filed) : filed;
    const attempts = [first, ...(reshapes(field) ? withoutLeftovers(first, field) : [])];
    let mistake: MinorantError | undefined;

    for (const attempt of attempts) {
      const outcome = await this.#attempt(attempt.problem, dragging, turn);
      if (turn !== this.#turn) return;
      if (outcome instanceof MinorantError) {
        if (isCancelled(outcome)) return this.#end(outcome);
        if (!mistake || mayBeLeftover(mistake.field)) mistake = outcome;
      } else if (hasRun(outcome) || !attempt.problem.methods || attempt === attempts.at(-1)) {
        this.#amend(attempt);
        return this.#end(outcome);
      }
    }
    if (mistake) this.#end(mistake);
  }

  #amend(fitted: Fitted): void {
    if (fitted.problem === this.problem) return;
    this.history.amend(fitted);
    this.listener.update();
    this.listener.edited();
  }

  async #attempt(problem: Problem, dragging: boolean, turn: number): Promise<Result | MinorantError> {
    const show = (result: Result) => {
      [this.shown, this.mistake] = [{ problem, result }, undefined];
      this.listener.update();
      return result;
    };
    const onProgress = (progress: Progress) => {
      if (turn !== this.#turn) return;
      this.progress = progress;
      this.listener.update();
    };
    const options = { patience: dragging ? PATIENCE : 0, costs: !dragging && this.listener.wantsCosts() };
    return this.solver.solve(problem, { ...options, onProgress, onPartial: show }).then(show, asMistake);
  }

  #end(outcome: Result | MinorantError): void {
    this.progress = undefined;
    if (outcome instanceof MinorantError) this.mistake = outcome;
    else this.result = outcome;
    this.listener.update();
    this.listener.ended(outcome);
  }
}
