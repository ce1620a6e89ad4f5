// What the core tells of a formula's text. Offsets count UTF-16 units, as in a JavaScript string.

export interface Span {
  from: number;
  to: number;
}

/** A formula that is one name, with or without arguments in round brackets. */
export interface Call {
  name: string;
  arguments: Span[];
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
