// The characters that must not leave Minorant raw, listed apart from the code that removes them.

const span = (from, to) => Array.from({ length: to - from + 1 }, (_, i) => String.fromCharCode(from + i));

const UNPRINTABLE = [
  ...span(0, 0x1f),
  ...span(0x7f, 0x9f),
  ...span(0x2028, 0x202e),
  ...span(0x2066, 0x2069),
  ...["\u061c", "\u200e", "\u200f", "\ufffe", "\uffff"],
];

/** The core refuses a problem with half a surrogate pair, so the halves come apart from the rest. */
export const CONTROLS = `mine${UNPRINTABLE.join("")}𝔸`;
export const HALVES = "mine\udc00 \ud800";

/** Those in a text, but for its line ends. */
export const unprintableIn = (text) =>
  [...text.replace(/\r?\n/g, "")].filter((sign) => UNPRINTABLE.includes(sign) || /\p{Cs}/u.test(sign));
