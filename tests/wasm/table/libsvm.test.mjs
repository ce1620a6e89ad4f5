import assert from "node:assert/strict";
import { test } from "node:test";
import { readTable, surveyTable } from "../../../wasm/table/read.ts";

const TEXT = "+1 1:0.5 3:-2\n-1\n-1 2:1e-1 4:7";
const CELLS = [
  [1, 0.5, 0, -2, 0],
  [-1, 0, 0, 0, 0],
  [-1, 0, 0.1, 0, 7],
];

test("LIBSVM text is the label and then the features, however it was saved", () => {
  const saved = {
    plain: TEXT,
    "trailing spaces": `${TEXT.replaceAll("\n", " \n")} \n`,
    tabs: TEXT.replaceAll(" ", "\t"),
    "Windows' line ends and mark": `\ufeff${TEXT.replaceAll("\n", "\r\n")}\r\n\r\n`,
    comments: `# made by hand, 9:9\n#\n${TEXT.replaceAll("\n", " # 8:1\n")}#5:5`,
    "a code fence": `\`\`\`\n${TEXT}\n\`\`\``,
    "indices from 0": "1 0:.5 2:-2\n-1\n-1 1:0.1 3:7",
    "indices out of order": "1 3:-2 1:0.5\n-1\n-1 4:7 2:0.1",
    queries: "1 qid:1 1:0.5 3:-2\n-1 qid:1\n-1 qid:2 2:0.1 4:7",
  };
  for (const [name, text] of Object.entries(saved)) assert.deepEqual(readTable(text).cells, CELLS, name);
  assert.deepEqual(readTable(`Title\n${TEXT}`, { skip: 1 }).lines, [2, 3, 4]);
  assert.deepEqual(surveyTable(`# one\n\n${TEXT}`).ignored, [1]);
});

test("the widest row may come long after the lines by which the text is recognised", () => {
  const { cells } = readTable(`${"1\n".repeat(50)}${"2 1:0.125\n".repeat(10_000)}3 3:4`);
  assert.deepEqual([cells.length, cells[0], cells.at(-1)], [10_051, [1, 0, 0, 0], [3, 0, 0, 4]]);
});

test("a line that cannot be read is refused by its number", () => {
  const lines = [
    ["1 2:1 2:3", "libsvm-repeated"],
    ["1 100001:1", "libsvm-index-too-large"],
    [`1 ${"9".repeat(400)}:1`, "libsvm-index-too-large"],
    ...["1 2:", "1 2:nan", "1 2:1,234", "1 -2:1", "1 2.5:1", "1 5", "1,234 2:1", "2:1 3:1", "cat 2:1"].map(
      (line) => [line, "libsvm-misfit"],
    ),
  ];
  for (const [line, code] of lines)
    assert.throws(() => readTable(`${TEXT}\n${line}`), { code, message: /^Line 4 / }, line);
  assert.throws(() => readTable("1 100000:1\n".repeat(100_000)), { code: "table-too-many-cells" });
});

test("times are not features", () => {
  const tables = [
    ["1,12:30\n2,13:45", [1, "12:30"]],
    ["1;12:30;5\n2;13:45;6", [1, "12:30", 5]],
    ["1 12:30\n2 9:05", [1, "12:30"]],
    ["1\t1:23.45\n2\t1:24.5", [1, "1:23.45"]],
    ["1 08:30 17:00\n2 09:00 18:15", [1, "08:30", "17:00"]],
    ["1 12:30 5\n2 13:45 6", [1, "12:30", 5]],
    ["1 12:30:00\n2 13:45:10", [1, "12:30:00"]],
    ["round score\n1 2:1\n2 3:0", [1, "2:1"]],
  ];
  for (const [text, row] of tables) assert.deepEqual(readTable(text).cells[0], row, text);
  assert.deepEqual(readTable("1 1:25 2:30\n0 2:45").cells[0], [1, 25, 30]);
  assert.deepEqual(readTable("1 2:30", { delimiter: "libsvm" }).cells, [[1, 0, 30]]);
  assert.deepEqual(readTable("1 2:1", { delimiter: " " }).cells, [[1, "2:1"]]);
  const named = { width: 1, names: ["round"], byName: true };
  assert.deepEqual(readTable("# round score\n1 2:1", {}, named).columns, ["round", "score"]);
});
