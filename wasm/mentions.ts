// What the core tells of a formula's text. Offsets count UTF-16 units, as in a JavaScript string.

import type { Sense } from "./types.ts";

export interface Span {
  from: number;
  to: number;
}

/** A formula that is one name, with or without arguments in round brackets. */
export interface Call {
  name: string;
  arguments: Span[];
}

/** What the text of an objective says besides its formula. */
export interface Heading {
  isStatement: boolean;
  sense: Sense | null;
  variables: string[];
  /** The objective and the text's own constraints; null while it does not parse. */
  tex: { minimize: string; constraints: string[] } | null;
}

/** A name that a problem uses and does not define, with its likely role and a shape that fits. */
export interface Unknown {
  name: string;
  tex: string;
  role: "variable" | "data" | "size";
  shape: [number, number];
  /** A number, or a formula for random data, that suits where it is used. */
  data: number | string;
}

/** One `hull(…)` or `hulls(…, d)` of `over`, without the sign that joins it to the one before. */
export interface HullTerm extends Span {
  /** Its first argument, the points. */
  argument: Span;
  /** A term of `hulls` holds several hulls, all of one size. */
  isGroup: boolean;
  /** The points are written out as numbers, here or in the named value. */
  isLiteral: boolean;
  /** The key of `let` that holds the points, if one does. */
  name?: string;
}
