// The reader's drafts, as one tab sees them. Only the reader ever removes one.
import type { Problem } from "../../wasm/types.ts";
import { isRecord } from "../ui/problem.ts";
import { forget, keysAfter, quietly, recall, remember } from "./storage.ts";

const VERSION = 1;
const DRAFT = "draft.";

export interface Draft {
  id: string;
  /** When it was last edited, as `Date.now()`. */
  time: number;
  problem: Problem;
  /** Storage refused it, so it lasts only as long as this tab. */
  isUnsaved?: boolean;
}

/** What is damaged, or was written by a later release, is neither shown nor touched. */
function parse(id: string, text = ""): Draft | undefined {
  const stored: unknown = quietly(() => JSON.parse(text));
  if (!isRecord(stored) || stored.version !== VERSION || !isRecord(stored.problem)) return undefined;
  const time = typeof stored.time === "number" ? stored.time : 0;
  return { id, time, problem: stored.problem as unknown as Problem };
}

/** Two tabs may start a draft in the same millisecond. */
const newId = () => Date.now().toString(36) + Math.random().toString(36).slice(2, 8);

export class Drafts {
  /** Each draft's stored text when this tab last opened or wrote it. */
  readonly #seen = new Map<string, string | undefined>();
  readonly #unsaved = new Map<string, Draft>();

  get unsaved(): Draft[] {
    return [...this.#unsaved.values()];
  }

  /** The latest first. */
  all(): Draft[] {
    return keysAfter(DRAFT)
      .filter((id) => !this.#unsaved.has(id))
      .flatMap((id) => parse(id, recall(DRAFT + id)) ?? [])
      .concat(this.unsaved)
      .sort((a, b) => b.time - a.time);
  }

  open(id: string): Problem | undefined {
    if (this.#unsaved.has(id)) return this.#unsaved.get(id)?.problem;
    this.#seen.set(id, recall(DRAFT + id));
    return parse(id, this.#seen.get(id))?.problem;
  }

  /** Gives the draft's id, which is a new one if none is given or another tab has written to that draft. */
  save(problem: Problem, given?: string): string {
    const id = given === undefined || this.#isChangedElsewhere(given) ? newId() : given;
    if (given !== undefined) this.#unsaved.delete(given);
    this.#write({ id, time: Date.now(), problem });
    return id;
  }

  /** The room that this frees goes to the drafts that did not fit. */
  remove(id: string): void {
    forget(DRAFT + id);
    this.#unsaved.delete(id);
    for (const draft of this.unsaved) if (!this.#isChangedElsewhere(draft.id)) this.#write(draft);
  }

  #isChangedElsewhere(id: string): boolean {
    const stored = recall(DRAFT + id);
    return stored !== undefined && stored !== this.#seen.get(id);
  }

  #write({ id, time, problem }: Draft): void {
    const text = quietly(() => JSON.stringify({ version: VERSION, time, problem }));
    if (text !== undefined && remember(DRAFT + id, text)) {
      this.#seen.set(id, text);
      this.#unsaved.delete(id);
    } else this.#unsaved.set(id, { id, time, problem, isUnsaved: true });
  }
}
