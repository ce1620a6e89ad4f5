// Which rows are the table, which names its columns, and which are only words above and below it.
import { type Decimal, isMissing, isWord, parseNumeral } from "./numerals.ts";
import { isAligned, type Row, uncommented } from "./rows.ts";

export interface Layout {
  width: number;
  /** The columns that hold mostly numbers. */
  numeric: number[];
  header?: Row;
  body: Row[];
  /** Words directly above the body that are too few or too many to name its columns. */
  misfit?: Row;
}

type Shape = Pick<Layout, "width" | "numeric">;

const UNIT =
  /^(?:[([].*[)\]]|%|°\w?|(?:[kcmµμnMG]?(?:m|g|s|l|L|V|A|W|J|N|Pa|Hz|mol)|K|h|min|sec|deg|rad|[кмс]?(?:м|г|с|л|В|А|Вт|Дж|Н|Па|Гц)|ч|мин|сек|руб\.?|шт\.?|USD|EUR|[$€₽])(?:\^?[23²³])?(?:\/.{1,6})?)$/;
const TOTAL = /^(?:(?:grand )?totals?|итого|всего):?$/i;
const STATISTIC = /^(?:sum|mean|average|сумма|среднее):?$/i;
const MOST_SUMMARIES = 4;
const PROSE = /^\D.*(?::(?: |$)|\p{L} \p{L})/u;

const hasNumber = (row: Row) => row.numeric.includes(true);
const filled = (row: Row) => row.cells.filter((cell) => cell !== "");
const hasSummaryLabel = (row: Row) => [TOTAL, STATISTIC].some((label) => label.test(filled(row)[0]));

function commonestWidth(rows: Row[]): number {
  const counts = new Map<number, number>();
  for (const { cells } of rows) counts.set(cells.length, (counts.get(cells.length) ?? 0) + 1);
  return [...counts].sort(([a, m], [b, n]) => n - m || b - a)[0]?.[0] ?? 0;
}

function shapeOf(rows: Row[]): Shape {
  const bearing = rows.filter(hasNumber);
  const width = commonestWidth(bearing);
  const numbers = new Int32Array(width);
  const others = new Int32Array(width);
  for (const row of bearing.filter(({ cells }) => cells.length === width)) {
    row.cells.forEach((cell, j) => {
      if (row.numeric[j]) numbers[j] += 1;
      else if (!isMissing(cell)) others[j] += 1;
    });
  }
  return { width, numeric: [...numbers.keys()].filter((j) => numbers[j] > 0 && numbers[j] >= others[j]) };
}

/** Every column of numbers has a number or a gap here, and some have a number. */
export function isData(row: Row, { width, numeric }: Shape): boolean {
  return (
    row.cells.length >= width &&
    numeric.some((j) => row.numeric[j]) &&
    numeric.every((j) => row.numeric[j] || isMissing(row.cells[j]))
  );
}

/** Where labels stand in the first column, `#1` and `#ff0000` are labels. */
function withoutComments(rows: Row[]): Row[] {
  const plain = rows.filter((row) => !row.comment);
  if (plain.length === rows.length) return rows;
  const shape = shapeOf(plain.some(hasNumber) ? plain : rows);
  const isLabelled = (row: Row) =>
    !shape.numeric.includes(0) && /^#\w/.test(row.cells[0]) && isData(row, shape);
  return rows.filter((row) => !row.comment || isLabelled(row));
}

const isWordy = (row: Row) => !hasNumber(row) && row.cells.some(isWord);

/** R and pandas leave the column of row names without a name, and sometimes without a cell. */
function lacksCorner(row: Row, body: Row[], { width, numeric }: Shape): boolean {
  if (row.cells.length !== width - 1 || body.length < 2) return false;
  const first = Number(body[0].cells[0]);
  const counts = (first === 0 || first === 1) && body.every(({ cells }, i) => cells[0] === `${first + i}`);
  return width > 2 && (counts || !numeric.includes(0));
}

function namesColumns(row: Row, { width, numeric }: Shape, aligned: boolean): boolean {
  const named = row.cells.findLastIndex((cell) => cell !== "") + 1;
  if (aligned ? named !== width || hasNumber(row) : row.cells.length <= (numeric.at(-1) ?? 0)) return false;
  // A spreadsheet pads its title with delimiters.
  if (named === 1 && (numeric.at(-1) ?? 0) > 0) return false;
  return !numeric.some((j) => row.numeric[j]) && numeric.some((j) => isWord(row.cells[j]));
}

/** Of the rows of words that end just above the body, the lowest that is neither units nor damaged data. */
function pickHeader(top: Row[], shape: Shape, aligned: boolean): [header: number, body: number] | undefined {
  const fits = (i: number) => i >= 0 && namesColumns(top[i], shape, aligned);
  let last = top.findLastIndex((_, i) => fits(i));
  if (last < 0) return undefined;
  const hasHeaderAbove = () => fits(last - 1) && !top[last].apart;
  const isDamaged = ({ cells }: Row) => shape.numeric.every((j) => /(?:^|[\s<>~≈$€])[-+]?\d/.test(cells[j]));
  while (hasHeaderAbove() && isDamaged(top[last])) last -= 1;
  const isUnits = top[last].cells.every((cell) => isMissing(cell) || UNIT.test(cell));
  const isTitled = isUnits && hasHeaderAbove() && !top[last].cells.every((cell) => /^[A-Z]$/.test(cell));
  const header = isTitled && (shape.width > 1 || !PROSE.test(top[last - 1].cells[0])) ? last - 1 : last;
  // Dashes under the names underline them, or say that the columns have no units.
  const isDashes = shape.width > 1 && top[last + 1]?.cells.every((cell) => /^[-–—]*$/.test(cell));
  return [header, last + (isDashes ? 2 : 1)];
}

/** Above a body with no header: a title, and not a first row with a cell gone wrong. */
function isTitle(row: Row, below: Row, shape: Shape): boolean {
  if (!row.cells.some(isWord)) return false;
  return below.apart || row.cells.length !== shape.width || !hasNumber(row);
}

/** Some number of the row is the sum or the mean of the data above it, to the digits that it shows. */
function summarises(row: Row, body: Row[], shape: Shape): boolean {
  const above = body.filter(
    (other) => other.line < row.line && isData(other, shape) && !hasSummaryLabel(other),
  );
  const agrees = (j: number, mark: Decimal) => {
    const values = above.flatMap(({ cells }) => parseNumeral(cells[j], mark) ?? []);
    const sum = values.reduce((total, value) => total + value, 0);
    const shown = parseNumeral(row.cells[j], mark) ?? Number.NaN;
    const rounding = 0.5 * 10 ** -(row.cells[j].split(mark)[1]?.length ?? 0) + 1e-9 * Math.abs(shown);
    return (
      values.length === above.length &&
      [sum, sum / values.length].some((v) => Math.abs(v - shown) <= rounding)
    );
  };
  return shape.numeric.some((j) => agrees(j, ".") || agrees(j, ","));
}

function withoutFooter(body: Row[], shape: Shape): Row[] {
  const leadsWithNumber = shape.numeric[0] === 0;
  // “Average” may as well be a grade among “Good” and “Poor”, so among labels its numbers must bear it out.
  const isSummary = (row: Row) =>
    hasSummaryLabel(row) &&
    (TOTAL.test(filled(row)[0]) ||
      !isData(row, shape) ||
      (body.slice(-MOST_SUMMARIES).includes(row) && summarises(row, body, shape)));
  const end = body.findLastIndex((row) => isData(row, shape) && !isSummary(row)) + 1;
  const opensFooter = (row: Row) => {
    const first = filled(row)[0];
    if (!isWord(first) && !/^[([]/.test(first)) return false;
    if (isSummary(row)) return true;
    const isMisshapen = row.cells.length !== shape.width;
    if (row.apart && (isMisshapen || !hasNumber(row))) return true;
    return (leadsWithNumber && isMisshapen) || (PROSE.test(first) && (first.includes(":") || isMisshapen));
  };
  const start = body.findIndex((row, i) => i >= end && opensFooter(row));
  return start < 0 || end === 0 ? body : body.slice(0, start);
}

/** A comment directly above the body names the columns if it has one word for each. */
function commentedHeader(rows: Row[], first: Row, shape: Shape, aligned: boolean): Row | undefined {
  const above = rows[rows.indexOf(first) - 1];
  if (!above?.comment || first.apart) return undefined;
  const row = uncommented(above);
  const fits = row.cells.length === shape.width && !row.cells.some((cell) => cell.endsWith(":"));
  return fits && namesColumns(row, shape, aligned) ? row : undefined;
}

/** With `header` false no row names the columns; with true, the first does if no row of words is found. */
export function findLayout(all: Row[], delimiter: string, header?: boolean): Layout {
  const aligned = isAligned(delimiter);
  const rows = withoutComments(all);
  const shape = shapeOf(rows);
  if (shape.numeric.length === 0) return { ...shape, body: [] };

  const isDetail = (row: Row) => /[:=]$/.test(row.cells[0]);
  const firstData = rows.findIndex((row) => isData(row, shape) && !isDetail(row));
  const top = rows.slice(0, firstData < 0 ? rows.findIndex(hasNumber) : firstData);
  const picked = pickHeader(top, shape, aligned);
  let start = picked?.[header === false ? 0 : 1] ?? 0;
  if (!picked) start = top.findLastIndex((row, i) => isDetail(row) || isTitle(row, rows[i + 1], shape)) + 1;
  const body = withoutFooter(rows.slice(start), shape);
  if (header === false) return { ...shape, body };

  if (picked) {
    const names = top[picked[0]];
    const isRepeat = (row: Row) => row.cells[0] === names.cells[0] && row.cells.join() === names.cells.join();
    const width = Math.max(shape.width, names.cells.length);
    return { ...shape, width, header: names, body: body.filter((row) => !isRepeat(row)) };
  }
  const above = body[0].apart ? undefined : rows[start - 1];
  if (above && isWordy(above) && lacksCorner(above, body, shape)) {
    return { ...shape, header: { ...above, cells: ["", ...above.cells] }, body };
  }
  const commented = commentedHeader(all, body[0], shape, aligned);
  if (commented) return { ...shape, header: commented, body };
  const misfit = above && isWordy(above) && filled(above).length > 1 ? above : undefined;
  if (header && !misfit) return { ...shape, header: body[0], body: body.slice(1) };
  return { ...shape, body, misfit };
}

/** The first row of a body with no header reads as data, but may as well be names: `t,2020` or `0,1,2`. */
export function mayBeHeader({ header, body, numeric }: Layout): boolean {
  if (header || body.length < 2) return false;
  const [first, ...rest] = body;
  const cells = numeric.map((j) => first.cells[j] ?? "");
  const hasWord = cells.some((cell, i) => !first.numeric[numeric[i]] && isWord(cell));
  if (hasWord || (!hasNumber(first) && !cells.some(isMissing))) return true;
  const everyCellBelow = (test: (cell: string) => boolean) =>
    rest.every((row) => numeric.every((j) => test(row.cells[j] ?? "")));
  const isYear = (cell: string) => /^(?:19|20)\d\d$/.test(cell);
  if (cells.every(isYear))
    return everyCellBelow((cell) => !isYear(cell)) && (cells.length > 1 || numeric[0] > 0);
  const labels = cells[0] === "" ? cells.slice(1) : cells;
  const counts = (from: number) => labels.length > 1 && labels.every((cell, i) => cell === `${from + i}`);
  if (counts(0) && labels !== cells) return true;
  // Whatever wrote every other cell with a fraction would have written these so too.
  return (counts(0) || counts(1)) && rest.length > 2 && everyCellBelow((cell) => /[.,]/.test(cell));
}
