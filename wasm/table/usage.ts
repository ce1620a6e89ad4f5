// What a problem's formulas say about one of its tables. It only ever decides between readings that fit equally well.
import type { Problem } from "../types.ts";

export interface Usage {
  /** The formulas need at least this many columns. */
  width: number;
  /** The columns that they name. */
  names: string[];
  /** They pick columns only by name, so the order of the columns does not matter. */
  byName: boolean;
}

export const UNKNOWN_USAGE: Usage = { width: 1, names: [], byName: false };

/** Asks the core how these formulas use each of these tables. `defined` has all the names of `let`. */
export type FindUsage = (tables: string[], formulas: string[], defined: string[]) => Promise<Usage[]>;

export function formulasOf(problem: Problem): string[] {
  const listed = [problem.methods, problem.curves, problem.watch].flat();
  const { minimize, maximize, statement, over, start, dimension, iterations } = problem;
  const sizes = Array.isArray(problem.variables) ? undefined : problem.variables;
  const members = [problem.let, sizes, start, ...listed, problem.assume].flatMap((record) =>
    typeof record === "object" && !Array.isArray(record) ? Object.values(record ?? {}) : [],
  );
  return [minimize, maximize, statement, over, start, dimension, iterations, ...members]
    .flat()
    .filter((value) => typeof value === "string");
}
