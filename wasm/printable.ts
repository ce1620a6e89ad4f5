// Text from a problem file on its way to a terminal, a spreadsheet or markup.

/** What steers a terminal, reorders or breaks a line, or cannot stand in XML. Each is one UTF-16 unit. */
const UNPRINTABLE = /[\p{Cc}\p{Cs}\p{Bidi_Control}\u2028\u2029\ufffe\uffff]/gu;

/** With a space for each such character, so that offsets into the text still hold. */
export const printable = (text: string) => text.replace(UNPRINTABLE, " ");

export const unicodeEscape = (unit: string) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`;

/** JSON or minified JavaScript with the same meaning: but for line feeds, these stand only in its literals. */
export function withEscapes(code: string): string {
  return code.replace(UNPRINTABLE, (unit) => (unit === "\n" ? unit : unicodeEscape(unit)));
}
