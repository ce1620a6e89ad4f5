import assert from "node:assert/strict";
import { MinorantError } from "../../../wasm/errors.ts";
import { decodeText } from "../../../wasm/table/index.ts";
import { surveyTable } from "../../../wasm/table/read.ts";
import { mutate, property } from "./seeded.mjs";

const NAMES = ["time", "income", "доход", "mass (kg)", "x1", "цена, руб", "air flow", "v", "a;b", "|v|"];
const LABELS = ["Paris", "New York", "Item 7", "Тверь", "a, b", 'the "best"', "2024-01-31", "x;y"];
const TITLES = ["Lab 3 measurements", "Опыт 2", "# saved on 2024-01-31, 12:00", "Results"];

function randomDialect(random) {
  const delimiter = random.pick([",", ";", "\t", "|", " ", "  "]);
  const decimal = random.pick([".", ","]);
  const groups = ["", "", "", "\u00a0", "\u202f", "'", decimal === "." ? "," : "."];
  return {
    delimiter,
    decimal,
    group: random.pick(delimiter === " " ? groups : [...groups, " "]),
    minus: random.pick(["-", "-", "\u2212"]),
    quoteAll: random.chance(0.15),
    padded: delimiter.trim() !== "" && random.chance(0.15),
    header: random.chance(0.7),
  };
}

/** A column whose values are known by construction, and spelt by `Intl`, which the reader does not use. */
function numberColumn(random, rows, { decimal, group, minus }) {
  const [size, places] = [10 ** (1 + random.below(7)), random.below(5)];
  const [signed, gaps] = [random.chance(0.3), random.chance(0.1)];
  const digits = { maximumFractionDigits: places, minimumFractionDigits: random.pick([0, places]) };
  const format = new Intl.NumberFormat("en", digits);
  const marks = { decimal, group, minusSign: minus };
  return random.times(rows, (i) => {
    if (gaps && i === 1) return { value: "NA", text: "NA" };
    const value =
      (random.below(size * 10 ** places) * (signed && random.chance(0.5) ? -1 : 1)) / 10 ** places + 0;
    const parts = format.formatToParts(value).map((part) => marks[part.type] ?? part.value);
    return { value, text: parts.join("") };
  });
}

function randomTable(random) {
  const dialect = randomDialect(random);
  const { delimiter, quoteAll, padded, header } = dialect;
  const rows = 3 + random.below(10);
  const columns = random.times(2 + random.below(4), () => numberColumn(random, rows, dialect));
  if (random.chance(0.25)) {
    const labels = random.times(rows, () => random.pick(LABELS)).map((text) => ({ value: text, text }));
    columns.splice(random.below(columns.length + 1), 0, labels);
  }
  if (random.chance(0.25)) {
    const words = random.pick([
      ["false", "true"],
      ["False", "True"],
      ["FALSE", "TRUE"],
      ["ЛОЖЬ", "ИСТИНА"],
    ]);
    const truths = random.times(rows, () => random.below(2)).map((value) => ({ value, text: words[value] }));
    columns.splice(random.below(columns.length + 1), 0, truths);
  }
  const first = random.below(NAMES.length);
  const names = columns.map((_, j) => (header ? NAMES[(first + j) % NAMES.length] : ""));
  const quoted = (text) =>
    quoteAll || text.includes(delimiter) || text.includes('"') ? `"${text.replaceAll('"', '""')}"` : text;
  const line = (cells) => cells.map(quoted).join(padded ? `${delimiter} ` : delimiter);
  const body = random.times(rows, (i) => line(columns.map((column) => column[i].text)));
  const sometimes = (...lines) => (random.chance(0.2) ? lines : []);
  body.splice(1 + random.below(rows), 0, ...sometimes(random.pick(["", "  ", "# checked, 2 times"])));
  const lines = [
    ...sometimes(random.pick(TITLES), ""),
    ...(header ? [line(names)] : []),
    ...body,
    ...sometimes("", "Source: the registry office"),
  ];
  const text = lines.join(random.pick(["\n", "\r\n", "\r"])) + random.pick(["", "\n"]);
  return { text, dialect, names, cells: random.times(rows, (i) => columns.map((column) => column[i].value)) };
}

/** Answers each doubt as the person who saved the table would. */
function readAnswering(text, dialect, given = {}) {
  const { table, doubts } = surveyTable(text, given);
  if (doubts.length === 0) return table;
  const { option } = doubts[0];
  assert.ok(!(option in given), `${option} was asked twice`);
  return readAnswering(text, dialect, { ...given, [option]: dialect[option] ?? false });
}

/** Whole numbers grouped by the customary decimal mark, and no others, cannot be told from fractions. */
const looksLikeFractions = ({ dialect: { group, delimiter }, cells }) =>
  group === (delimiter === ";" ? "," : ".") &&
  cells.flat().every((cell) => typeof cell === "string" || Number.isInteger(cell));

function readsAsMeant(random) {
  const saved = randomTable(random);
  if (looksLikeFractions(saved)) return "skipped";
  const { text, dialect, names, cells } = saved;
  const bytes = random.pick([Buffer.from(text), Buffer.from(`\ufeff${text}`, "utf16le")]);
  let table;
  assert.doesNotThrow(() => {
    table = readAnswering(decodeText(bytes), dialect);
  }, JSON.stringify(text));
  assert.deepEqual([table.columns, table.cells], [names, cells], JSON.stringify(text));
  return surveyTable(text).doubts.length > 0 ? "asked" : "read";
}

property("a saved table is read as it was meant, or a question is asked", 1000, readsAsMeant, (share) =>
  assert.ok(share("asked") < 0.05 && share("read") > 0.9),
);

function randomLibsvm(random) {
  const [width, first] = [1 + random.below(30), random.below(2)];
  const feature = () => (random.chance(0.7) ? 0 : (random.below(2000) - 1000) / random.pick([1, 8, 1e9]));
  const cells = random.times(1 + random.below(8), () => [
    random.pick([1, -1, 0, 2.5]),
    ...random.times(width, feature),
  ]);
  // Only a row that has them shows where the features begin and end.
  Object.assign(random.pick(cells), { 1: 0.5, [width]: 0.25 });
  const [space, plus] = [random.pick([" ", "\t", "  "]), random.pick(["", "+"])];
  const lines = cells.map(([label, ...features]) => {
    const pairs = features.flatMap((value, j) => (value === 0 ? [] : [`${first + j}:${value}`]));
    return [(label > 0 ? plus : "") + label, ...pairs].join(space) + random.pick(["", "", " ", " # 99:1"]);
  });
  return { text: lines.join(random.pick(["\n", "\r\n", "\n\n", "\n# note\n"])), cells };
}

property("LIBSVM text is read as it was meant", 500, (random) => {
  const { text, cells } = randomLibsvm(random);
  assert.deepEqual(surveyTable(text).table.cells, cells, JSON.stringify(text));
});

const PIECES = [
  ...'\n\r\t ,;|"#%.-e0',
  "  ",
  "\n\n",
  '""',
  "NA",
  "1e999",
  "sep=;\n",
  "---",
  "Total",
  "true",
  ":",
  "qid:1",
  "99999999999",
  "\u00a0",
  "я",
];

function survivesSpoiling(random) {
  const saved = random.chance(0.2) ? randomLibsvm(random) : randomTable(random);
  const text = mutate(random, saved.text.slice(0, random.pick([8, 30, 1000])), PIECES);
  const options = random.pick([{}, {}, { header: true }, { header: false }, { index: true }, { skip: 2 }]);
  const delimiter = random.pick([undefined, undefined, ",", " ", "  ", "", "|", "libsvm"]);
  let table;
  try {
    ({ table } = surveyTable(text, { ...options, delimiter }));
  } catch (error) {
    assert.ok(error instanceof MinorantError, `${error.stack} on ${JSON.stringify(text)}`);
    assert.doesNotMatch(error.message, /undefined|\{\w+\}/);
    return "refused";
  }
  assert.ok(table.cells.length > 0 && table.columns.length > 0);
  assert.equal(table.lines.length, table.cells.length);
  assert.ok(table.lines.every((line, i) => line > (table.lines[i - 1] ?? 0)));
  for (const row of table.cells) {
    assert.equal(row.length, table.columns.length);
    assert.ok(row.every((cell) => typeof cell === "string" || Number.isFinite(cell)));
  }
  return "read";
}

property(
  "a spoilt table is refused with a reason, or gives a rectangle of numbers and text",
  2000,
  survivesSpoiling,
  (share) => assert.ok(share("read") > 0.1),
);
