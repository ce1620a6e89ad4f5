import type { HullTerm } from "../../../wasm/mentions.ts";
import type { Result } from "../../../wasm/types.ts";

/** The term of `over` in which each hull is written. None where `over` is no plain sum of terms. */
export const hullSources = ({ set: { hulls = [], terms = [] } }: Result): HullTerm[] =>
  terms.length > 0 ? hulls.map(({ term }) => terms[term]) : [];

export function hullNames({ set: { hulls = [], terms = [] } }: Result): string[] {
  return hulls.map(({ term }, i) => (!terms[term]?.isGroup && terms[term]?.name) || `C_${i + 1}`);
}
