import type { Edit } from "../ui/events.ts";

const MOST_STATES = 200;
/** Milliseconds of quiet after which typing in the same field is a new step. */
const PAUSE = 1200;

type Change = Partial<Omit<Edit, "problem">>;

/** States to undo and redo. A whole drag, or a burst of typing in one field, is one step. */
export class History<State> {
  #states: State[] = [];
  #at = -1;
  #last?: Change & { time: number };

  get current(): State | undefined {
    return this.#states[this.#at];
  }

  canMove(by: -1 | 1): boolean {
    return this.#states[this.#at + by] !== undefined;
  }

  push(state: State, change: Change = {}, time = performance.now()): void {
    const last = this.#last;
    const isSameField = last !== undefined && last.field === change.field;
    const continues =
      isSameField && (last.dragging || (change.field !== undefined && time - last.time < PAUSE));
    this.#states = [...this.#states.slice(0, continues ? this.#at : this.#at + 1), state].slice(-MOST_STATES);
    this.#at = this.#states.length - 1;
    this.#last = { ...change, time };
  }

  /** Replaces the current state without making a step of it. */
  amend(state: State): void {
    this.#states[this.#at] = state;
  }

  forget(): void {
    [this.#states, this.#at, this.#last] = [[], -1, undefined];
  }

  move(by: -1 | 1): void {
    if (this.canMove(by)) this.#at += by;
    this.#last = undefined;
  }
}
