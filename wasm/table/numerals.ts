// Numbers as people and spreadsheets spell them.

export type Decimal = "." | ",";

/** Nearly every cell is one of these, and needs no closer look. */
const PLAIN = /^-?\d{1,99}(?:[.,]\d+)?$/;
const LONGEST = 400;

/** Thousands may be grouped, in threes throughout, by spaces, apostrophes or the other mark. */
function spelling(decimal: Decimal, group: Decimal): RegExp {
  const whole = String.raw`[1-9]\d{0,2}([ '${group}])\d{3}(?:\1\d{3})*|\d+`;
  // "5." is how NumPy prints a whole number; "5," is a number with a delimiter left on it.
  const fraction = decimal === "." ? String.raw`\.\d*` : String.raw`,\d+`;
  return new RegExp(String.raw`^[+-]?(?:(?:${whole})(?:${fraction})?|[${decimal}]\d+)(?:e[+-]?\d+)?$`);
}

const SPELLINGS = { ".": spelling(".", ","), ",": spelling(",", ".") };

/** Typographic and full-width characters as their plain forms. Superscripts stay: 10² is not 102. */
function plainForm(cell: string): string {
  return cell
    .replace(/[\uff0b-\uff19]/g, (wide) => String.fromCharCode(wide.charCodeAt(0) - 0xfee0))
    .replace(/[\u2010-\u2013\u2212]/g, "-")
    .replace(/[\u00a0\u2007\u2009\u200a\u202f]/g, " ")
    .replace(/\u2019/g, "'")
    .replace(/[EеЕ]|[dD](?=[+-])/g, "e");
}

/** The cell's value with this decimal mark, or undefined if it is not a finite number. */
export function parseNumeral(cell: string, decimal: Decimal): number | undefined {
  if (PLAIN.test(cell)) {
    const group = cell.indexOf(decimal === "." ? "," : ".");
    if (group < 0) return Number(decimal === "." ? cell : cell.replace(",", "."));
    if (group !== cell.length - 4) return undefined;
  }
  if (cell.length > LONGEST) return undefined;
  const plain = plainForm(cell);
  if (!SPELLINGS[decimal].test(plain)) return undefined;
  const value = Number(
    decimal === "." ? plain.replace(/[ ',]/g, "") : plain.replace(/[ '.]/g, "").replace(",", "."),
  );
  return Number.isFinite(value) ? value : undefined;
}

export function isNumeral(cell: string): boolean {
  return PLAIN.test(cell) || parseNumeral(cell, ".") !== undefined || parseNumeral(cell, ",") !== undefined;
}

/** 1 for true and 0 for false, in any letter case, and as a Russian spreadsheet writes them. */
export function truthValue(cell: string): number | undefined {
  if (/^(?:true|истина)$/i.test(cell)) return 1;
  return /^(?:false|ложь)$/i.test(cell) ? 0 : undefined;
}

const MISSING =
  /^(?:|[-–—−?.…]+|n[/.]?a\.?|<na>|[+-]?(?:nan|inf|infinity|∞)|null|none|missing|н\/д|нет(?: данных)?)$/i;
const SPREADSHEET_ERROR = /^#(?:#+|n\/a|н\/д|[\p{Lu}/0]+[!?])$/iu;

/** The cell stands where a number is lacking: it is no column name and no comment. */
export function isMissing(cell: string): boolean {
  return MISSING.test(cell) || SPREADSHEET_ERROR.test(cell);
}

/** The cell is a word, not a number, a gap, or a damaged number such as `1.2.3` or `$5`. */
export function isWord(cell: string): boolean {
  return !isMissing(cell) && !isNumeral(cell) && (/\p{L}/u.test(cell) || !/\d/.test(cell));
}
