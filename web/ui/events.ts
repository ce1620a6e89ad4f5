// How a part of the page asks <minorant-lab> for a change. Parts never change their own properties.
import type { Problem } from "../../wasm/types.ts";
import type { View } from "./view.ts";

export interface Edit {
  problem: Problem;
  /** More of the same drag follows: it is one step to undo, and oracle costs can wait. */
  dragging: boolean;
  /** Successive edits of one field are one step to undo. */
  field?: string;
}

function send(from: EventTarget, type: string, detail: unknown): void {
  from.dispatchEvent(new CustomEvent(type, { detail, bubbles: true, composed: true }));
}

/** Replaces the problem with an edited copy. End a drag with one edit that is not `dragging`. */
export function editProblem(
  from: EventTarget,
  problem: Problem,
  how: Partial<Omit<Edit, "problem">> = {},
): void {
  send(from, "minorant-edit", { problem, dragging: false, ...how });
}

/** Opens another problem, with its own view. Undo brings back the one before. */
export function openProblem(from: EventTarget, problem: Problem): void {
  send(from, "minorant-open", problem);
}

/** Changes some fields of the view, such as the chosen iteration. */
export function changeView(from: EventTarget, change: View): void {
  send(from, "minorant-view", change);
}
