import assert from "node:assert/strict";
import { describe, test } from "node:test";
import { solve } from "../../../dist/index.js";
import { readTable, surveyTable } from "../../../wasm/table/read.ts";
import { resolveTables } from "./support.mjs";

const NUMBERS = [
  [0.5, 1.25],
  [1.5, -2.5],
  [3, 1234.5],
];
const POINTS = "0.5,1.25\n1.5,-2.5\n3,1234.5";
const COMMAS = "0,5;1,25\n1,5;-2,5\n3;1234,5";

describe("the same table, however it was saved", () => {
  const named = {
    commas: `t,v\n${POINTS}`,
    "semicolons and decimal commas": `t;v\n${COMMAS}`,
    "semicolons and decimal points": `t;v\n${POINTS.replaceAll(",", ";")}`,
    "tabs and decimal commas": `t\tv\n${COMMAS.replaceAll(";", "\t")}`,
    "single spaces and decimal commas": `t v\n${COMMAS.replaceAll(";", " ")}`,
    "aligned spaces": "    t       v\n  0.5    1.25\n  1.5    -2.5\n    3  1234.5\n",
    "aligned spaces and spaces between thousands": "t    v\n0,5  1,25\n1,5  -2,5\n3    1 234,5",
    "aligned no-break spaces": `t,v\n${POINTS}`.replaceAll(",", "\u00a0\u00a0"),
    "tabs used for alignment": "t\t\tv\n0.50000\t1.25\n1.5\t\t-2.5\n3\t\t1234.5",
    "a comma and a tab": `t,\tv\n${POINTS.replaceAll(",", ",\t")}`,
    "a comma and a space between decimal commas": `t, v\n${COMMAS.replaceAll(";", ", ")}`,
    "a margin and a spacer": ";;;\n;t;;v\n;0,5;;1,25\n;1,5;;-2,5\n;3;;1234,5",
    "a Markdown table": "| t | v |\n|---|--:|\n| 0.5 | 1.25 |\n| 1.5 | -2.5 |\n| 3 | 1234.5 |",
    "a code fence": `\`\`\`csv\nt,v\n${POINTS}\n\`\`\``,
    "quoted decimal commas": 't,v\n"0,5","1,25"\n"1,5","-2,5"\n3,"1234,5"',
    "quotes after spaces": '"t", "v"\n"0.5", "1.25"\n"1.5", "-2.5"\n"3", "1,234.5"',
    "points between thousands": "t;v\n0,5;1,25\n1,5;-2,5\n3;1.234,5",
    "no-break spaces": "t;v\n0,5;1,25\u00a0\n1,5;-2,5\n3;1\u00a0234,5",
    "thin spaces and a true minus": "t v\n0.5 1.25\n1.5 \u22122.5\n3 1\u2009234.5",
    apostrophes: "t;v\n.5;+1.25\n1.5;-2.5\n3.;1’234.5",
    exponents: "t;v\n5E-1;1,25E+00\n1,5e0;-2,5D+00\n3;1,2345Е+03",
    "full-width digits": "t,v\n０．５,1.25\n1.5,－2.5\n3,1234.5",
    "a mark for each column": "t;v\n0.5;1,25\n1.5;-2,5\n3;1234,5",
    "Excel's sep line": `\ufeffsep=;\r\nt;v\r\n${COMMAS}`,
    "old Mac line ends": `t,v\n${POINTS}`.replaceAll("\n", "\r"),
    "mixed line ends": "t,v\r\n0.5,1.25\n1.5,-2.5\r3,1234.5\r\r\n\u001a",
    "blank rows": "\n\nt,v\n\n0.5,1.25\n   \n,\n1.5,-2.5\n3,1234.5\n,\n,\n",
    "trailing delimiters": "t;v;\n0,5;1,25;\n1,5;-2,5;\n3;1234,5;",
    "trailing delimiters on some rows": "t,v\n0.5,1.25,\n1.5,-2.5\n3,1234.5,,",
    "a title": `Lab 3 measurements\n\nt,v\n${POINTS}`,
    "a title with a comma": `Lab 3, first run\nt,v\n${POINTS}`,
    "a title that a spreadsheet padded": `Опыт 3;\n;\nt;v\n${COMMAS}`,
    "a title above aligned columns": "Lab 3\nt    v\n0.5  1.25\n1.5  -2.5\n3    1234.5",
    "a title with a stray quote": `"Lab 3" results\nt,v\n${POINTS}`,
    "details of the export": `Rows:,3\nSaved,2024-01-31\n\nt,v\n${POINTS}`,
    comments: "# from 1, 2; 3\nt,v\n0.5,1.25\n#9,9\n% it's \"odd\n1.5,-2.5\n// 7,7\n3,1234.5",
    "NumPy's header": "# t v\n5.0e-01 1.25e+00\n1.5e+00 -2.5e+00 # odd\n3.0e+00 1.2345e+03",
    "a row of units": `t,v\ns,m/s\n${POINTS}`,
    "dashes for units": `t,v\n-,-\n${POINTS}`,
    "units in brackets": `t;v\n[с];(у. е.)\n${COMMAS}`,
    "group names above the names": `Input,Output\nt,v\n${POINTS}`,
    "a footer": `t,v\n${POINTS}\n\nSource: tables 1, 2 and 3\nAll rights reserved`,
    "a padded footer": `t;v\n${COMMAS}\nИсточник: Росстат;`,
    totals: `t,v\n${POINTS}\nTotal,1233.25`,
    "a database shell's output":
      "  t  |   v\n-----+-------\n 0.5 |  1.25\n 1.5 |  -2.5\n   3 | 1234.5\n(3 rows)",
    "two files joined": "t,v\n0.5,1.25\nt,v\n1.5,-2.5\n3,1234.5",
  };
  for (const [name, text] of Object.entries(named)) {
    test(name, () => {
      const { columns, cells } = readTable(text);
      assert.deepEqual({ columns, cells }, { columns: ["t", "v"], cells: NUMBERS });
    });
  }

  const unnamed = {
    "no header": POINTS,
    "no header, decimal commas": COMMAS,
    "an indent": POINTS.replace(/^|,/gm, "\t"),
    "a title and no header": `Lab 3 measurements\n${POINTS}`,
    "a numbered title set apart": `Lab 3\n\n${POINTS.replaceAll(",", " ")}`,
    "a numbered title above tabs": `Lab 3\n${POINTS.replaceAll(",", "\t")}`,
    "a comment and no header": `# Source: here\n${POINTS.replaceAll(",", " ")}`,
  };
  for (const [name, text] of Object.entries(unnamed)) {
    test(name, () => {
      const { columns, cells } = readTable(text);
      assert.deepEqual({ columns, cells }, { columns: ["", ""], cells: NUMBERS });
    });
  }
});

const rowsOf = (text, options) =>
  readTable(text, options)
    .cells.map((row) => JSON.stringify(row))
    .join("");

describe("other shapes", () => {
  const cases = [
    ["one column", "v\n1.5\n2\n", "[1.5][2]"],
    ["one column of decimal commas", "отклик\n1,25\n2,5", "[1.25][2.5]"],
    ["a whole number shows that the commas are decimal", "1,25\n9\n2,5", "[1.25][9][2.5]"],
    ["a name with a comma", "время, с\n0,5\n3\n4,5", "[0.5][3][4.5]"],
    ["two names show that the commas divide", "t,v\n1,2\n3,4", "[1,2][3,4]"],
    ["a name with a semicolon", '"a;b",v\n1,2\n3,4', "[1,2][3,4]"],
    ["a sign shows that the commas divide", "1,2\n3,-4", "[1,2][3,-4]"],
    ["one row", "1,2,3", "[1,2,3]"],
    ["labels with spaces", "city      a  b\nNew York  1  2\nParis     3  4", '["New York",1,2]["Paris",3,4]'],
    ["labels with numbers", "name,v\nItem 1,25\nItem 2,30", '["Item 1",25]["Item 2",30]'],
    ["labels with delimiters", 'n,v\n"a, ""b""",1\nc;d,2', '["a, \\"b\\"",1]["c;d",2]'],
    ["a column named #", "#;v\n1;5\n2;6", "[1,5][2,6]"],
    ["labels like comments", "#,v\n#1,5\n#2,6", '["#1",5]["#2",6]'],
    ["dates", "d;v\n01.02.2024;1,5\n02.02.2024;2", '["01.02.2024",1.5]["02.02.2024",2]'],
    ["times", "d,v\n2024-01-01 12:00,5\n2024-01-01 13:00,6", '["2024-01-01 12:00",5]["2024-01-01 13:00",6]'],
    ["an open quote", 'v,n\n1,"a\n2,b\n3,c', '[1,"\\"a"][2,"b"][3,"c"]'],
    ["a note on one row", "t,v,note\n1,2\n3,4,odd\n5,6", '[1,2,""][3,4,"odd"][5,6,""]'],
    ["another column shows the mark", "a\tb\n1,234\t0.5\n2,500\t1.5", "[1234,0.5][2500,1.5]"],
    ["semicolons mean decimal commas", "a;b\n1,234;2\n2,500;3", "[1.234,2][2.5,3]"],
    ["a sum and a mean", "n;v\na;1\nb;2,25\nSum;3,25\nMean;1,6", '["a",1]["b",2.25]'],
    ["a grade named like a mean", "n,v\nGood,5\nPoor,2\nAverage,9", '["Good",5]["Poor",2]["Average",9]'],
    ["an empty column with no header", "1,,3\n4,,6", '[1,"",3][4,"",6]'],
    ["row names", '"a" "b"\n"x" 1 2\n"y" 3 4', '["x",1,2]["y",3,4]'],
  ];
  for (const [name, text, expected] of cases) test(name, () => assert.equal(rowsOf(text), expected));

  test("repeated names are told apart", () => {
    assert.deepEqual(readTable("a,b,a\n1,2,3").columns, ["a (1)", "b", "a (3)"]);
  });

  test("line numbers count everything above and between", () => {
    const { table, ignored } = surveyTable('sep=,\nTitle\n\nt,n\n1,"a\nb"\n# no\n2,c\n\nThe end');
    assert.deepEqual(table.lines, [5, 8]);
    assert.deepEqual(ignored, [2, 7, 10]);
  });

  test("skip passes over a preamble of numbers", () => {
    assert.equal(rowsOf("Rows,2\nt,v\n1,2\n3,4", { skip: 1 }), "[1,2][3,4]");
  });
});

describe("a cell that is no number stays as it stood", () => {
  const spoilt = [
    "",
    "NA",
    "n/a",
    "NaN",
    "inf",
    "#N/A",
    "#DIV/0!",
    "-",
    "12%",
    "$5",
    "1.2.3",
    "1e999",
    "0x10",
  ];
  for (const cell of [...spoilt, "10²", "about 5", "1 23", "(5)"]) {
    test(`“${cell}”, anywhere`, () => {
      for (let at = 0; at < 6; at++) {
        const cells = [1.5, 2, 3, 4.5, 5, 6].with(at, cell);
        const rows = [cells.slice(0, 2), cells.slice(2, 4), cells.slice(4)];
        assert.deepEqual(readTable(`t,v\n${rows.join("\n")}`).cells, rows);
      }
    });
  }

  const cases = [
    ["a first row of gaps", "t,v\nNA,NA\n1,2", '["NA","NA"][1,2]'],
    ["a first row of damaged numbers", "v\nabout 5\n1\n2", '["about 5"][1][2]'],
    ["a gap in the first row, with no header", "NA,2.5\n1,2\n3,4", '["NA",2.5][1,2][3,4]'],
    ["a word at the end of one column", "v\n1\n2\nlost", '[1][2]["lost"]'],
    ["a short row", "t,v\n1.5,2\n2\n3,5", '[1.5,2][2,""][3,5]'],
    ["a gap in aligned text", "a   b   c\n1   2   3\n4       6\n7   8   9", '[1,2,3][4,"",6][7,8,9]'],
    ["a gap between tabs", "1\t2\t3\n4\t\t6\n\t8\t9", '[1,2,3][4,"",6]["",8,9]'],
    ["a point among decimal commas", "t;v\n1;2,5\n2;12.05\n3;4,5", '[1,2.5][2,"12.05"][3,4.5]'],
  ];
  for (const [name, text, expected] of cases) test(name, () => assert.equal(rowsOf(text), expected));
});

describe("two readings are never chosen between silently", () => {
  const cases = [
    ["1,5\n2,25", "delimiter", { ",": "[1,5][2,25]", "": "[1.5][2.25]" }],
    ["1 200\n2 500", "delimiter", { " ": "[1,200][2,500]", "": "[1200][2500]" }],
    ["1 200  3\n2 500  4", "delimiter", { "  ": "[1200,3][2500,4]", " ": "[1,200,3][2,500,4]" }],
    ["a\tb\n1,234\t2\n2,500\t3", "decimal", { ".": "[1234,2][2500,3]", ",": "[1.234,2][2.5,3]" }],
    ['a,b\n"1,234",2', "decimal", { ".": "[1234,2]", ",": "[1.234,2]" }],
    ["a;b\n1.234;2", "decimal", { ".": "[1.234,2]", ",": "[1234,2]" }],
    ["a\tb\n2.500\t1\n980\t2", "decimal", { ".": "[2.5,1][980,2]", ",": "[2500,1][980,2]" }],
    ["a;b\n2,500;1\n980;2", "decimal", { ".": "[2500,1][980,2]", ",": "[2.5,1][980,2]" }],
    ["land,2019,2020\nA,1,2", "header", { false: '["land",2019,2020]["A",1,2]', true: '["A",1,2]' }],
    ["0-9,10-19\n1.5,2", "header", { false: '["0-9","10-19"][1.5,2]', true: "[1.5,2]" }],
    ["t,50\n1.5,2\n3,4", "header", { false: '["t",50][1.5,2][3,4]', true: "[1.5,2][3,4]" }],
    [
      "0,1\n.5,.1\n.2,.3\n.4,.6",
      "header",
      { false: "[0,1][0.5,0.1][0.2,0.3][0.4,0.6]", true: "[0.5,0.1][0.2,0.3][0.4,0.6]" },
    ],
    ["t,v\n0,5,1,25\n1,5,2,5", "header", { false: "[0,5,1,25][1,5,2,5]" }],
    ["t v\n0.5 1 250\n1.5 2 500", "header", { false: "[0.5,1,250][1.5,2,500]" }],
    ["0,5, 1,25\n1,5, 2,5", "delimiter", { ", ": "[0.5,1.25][1.5,2.5]", ",": "[0,5,1,25][1,5,2,5]" }],
    [",t,v\n0,5,6\n1,7,8", "index", { true: "[5,6][7,8]", false: "[0,5,6][1,7,8]" }],
    ['"","t"\n"1",5.5\n"2",7', "index", { true: "[5.5][7]", false: "[1,5.5][2,7]" }],
    ['"t" "v"\n"1" 5 6\n"2" 7 8', "index", { true: "[5,6][7,8]", false: "[1,5,6][2,7,8]" }],
  ];
  for (const [text, option, readings] of cases) {
    test(JSON.stringify(text), () => {
      assert.throws(() => readTable(text), { message: new RegExp(`"${option}": `) });
      const [{ choices }] = surveyTable(text).doubts;
      const read = choices.map((choice) => [choice, rowsOf(text, { [option]: choice })]);
      assert.deepEqual(Object.fromEntries(read), readings);
    });
  }

  const resolved = async (csv, minimize, over) =>
    (await resolveTables({ let: { T: { csv } }, minimize, over })).let.T.cells[0];

  test("a formula that needs a second column settles the commas", async () => {
    assert.deepEqual(await resolved("1,5\n2,25", "norm(x - T[:, 2])"), [1, 5]);
    assert.deepEqual(await resolved("1,5\n2,25", "norm(x)", "hull(T)"), [1, 5]);
    await assert.rejects(resolved("1,5\n2,25", "norm(x - T[:, 1] - TQ[:, 2])"), { field: "let.T" });
  });

  test("a mistyped formula settles them too, so that its own mistake is reported", async () => {
    const problem = { let: { T: { csv: "1,5\n2,25" } }, minimize: "norm(x - T[:, 2]" };
    await assert.rejects(solve(problem), { field: "minimize", code: "unclosed-bracket" });
  });

  test("a formula cannot force a reading that does not fit", async () => {
    assert.deepEqual(await resolved(COMMAS, "norm(x - T[:, 3])"), [0.5, 1.25]);
  });

  test("row numbers do not matter where columns are picked by name", async () => {
    assert.deepEqual(await resolved(",t\n0,5.5\n1,7", 'norm(x - T["t"])/rows(T)'), [0, 5.5]);
    await assert.rejects(resolved(",t\n0,5.5\n1,7", 'norm(T["t"] - T[:, 1])'), { code: "table-which-index" });
  });
});

describe("what is not a table is refused", () => {
  const cases = [
    ["", "table-empty"],
    [" \r\n\r\n", "table-empty"],
    ["t,v\n", "table-no-numbers"],
    ["t,v\n1%,2%", "table-no-numbers"],
    ["t,v\n1.5,2\n2,1,234.5\n3,4", "table-ragged", 3],
    ["1 2 3\n4 5 6\n12345\n7 8 9", "table-ragged", 3],
  ];
  for (const [text, code, line] of cases) {
    test(JSON.stringify(text), () => {
      assert.throws(
        () => readTable(text),
        (error) => error.code === code && error.details.line === line,
      );
    });
  }

  test("the limits name themselves", () => {
    assert.throws(() => readTable("1".repeat(2 ** 26 + 1)), /64 MB/);
    assert.throws(() => readTable("1,2,3,4\n".repeat(6_300_000)), /25000000 cells/);
    assert.throws(
      () => readTable(`${"a,".repeat(6000)}\n${"1,2\n".repeat(6000)}`, { delimiter: "," }),
      /25000000/,
    );
  });
});
