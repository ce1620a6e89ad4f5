// Cells that are not numbers, as formulas see them: truth values, labels and gaps.
import assert from "node:assert/strict";
import { test } from "node:test";
import { solve } from "../../../dist/index.js";
import { inThread } from "../../../wasm/host/host.ts";
import { Study } from "../../../wasm/study.ts";
import { readTable } from "../../../wasm/table/read.ts";

const problemOf = (T, formula, values = {}, rest = {}) => ({
  let: { T, ...values },
  minimize: `norm(x - vec(${formula}))^2`,
  methods: [],
  ...rest,
});
const pointOf = ({ optimum }) => optimum.x.map((value) => Math.round(value * 1e6) / 1e6 + 0);
const solved = (...parts) => solve(problemOf(...parts), { costs: false });
const computed = async (...parts) => pointOf(await solved(...parts));

test("true and false are numbers, and so decide what is a header", () => {
  const tables = [
    ["u,ok\n1.5,TRUE\n2,false", '["u","ok"][1.5,1][2,0]'],
    ["ok\nTrue\nFalse", '["ok"][1][0]'],
    ["ok\ntrue\n1\n0", '["ok"][1][1][0]'],
    ["True\nFalse", '[""][1][0]'],
    ["true,false\nfalse,false", '["",""][1,0][0,0]'],
    ["Ann,true\nBob,false", '["",""]["Ann",1]["Bob",0]'],
    ["NA,true\n1,false\n2,true", '["",""]["NA",1][1,0][2,1]'],
    ['who;ok\nAnn;"ИСТИНА"\nBob;ложь', '["who","ok"]["Ann",1]["Bob",0]'],
    ["true,predicted\n1,2\ntrue,predicted\n3,4", '["true","predicted"][1,2][3,4]'],
    ["id,true,guess\n1,true,false", '["id","true","guess"][1,1,0]'],
    ["Votes\nTrue,False\n10,20", '["True","False"][10,20]'],
    ["Rows:,1\n\nwho,true\nAnn,20", '["who","true"]["Ann",20]'],
  ];
  for (const [text, expected] of tables) {
    const { columns, cells } = readTable(text);
    assert.equal([columns, ...cells].map((row) => JSON.stringify(row)).join(""), expected, text);
  }
});

test("cells that are given directly may be true and false too", async () => {
  const T = { columns: ["ok"], cells: [[true], [false], ["TRUE"], ["False"], ["Истина"]] };
  assert.deepEqual(await computed(T, "T"), [1, 0, 1, 0, 1]);
});

const PETS = { csv: 't,kind,grade,ok\n1,cat,"1",true\n2,"big dog",2.5,false\n3,cat,3+,maybe\n4,кот,-1,TRUE' };

test("a column is compared with a label, however the two are written", async () => {
  const conditions = [
    ['T["kind"] = "cat"', [1, 0, 1, 0]],
    ['"big dog" == T["kind"]', [0, 1, 0, 0]],
    ["(T[:, 2]) = “кот”", [0, 0, 0, 1]],
    ['T[2:3, "kind"] = "cat"', [0, 1]],
    ['T[1:2, 2] = "кот"', [0, 0]],
    ['kind = "cat"', [1, 0, 1, 0], { kind: 'T["kind"]' }],
    ['kind[3:4] = "cat"', [1, 0], { kind: "T[:, j]", j: 2 }],
    ['T["grade"] = "1"', [1, 0, 0, 0]],
    ['T["grade"] = "2,50"', [0, 1, 0, 0]],
    ['T["grade"] = "3+"', [0, 0, 1, 0]],
    ['T["grade"] = -1', [0, 0, 0, 1]],
    ['T["ok"] = "True"', [1, 0, 0, 1]],
    ['T["ok"] = "maybe"', [0, 0, 1, 0]],
  ];
  for (const [condition, expected, values] of conditions) {
    const formula = `if(${condition}, 1, 0)`;
    assert.deepEqual(await computed(PETS, formula, values), expected, condition);
    assert.deepEqual(await computed(PETS, "s", { ...values, s: formula }), expected, `${condition} in let`);
  }
});

test("a label that never occurs is refused with those that do", async () => {
  const message = "“Cat” never occurs in column 2 (kind) of T. Its labels are: cat, big dog, кот.";
  await assert.rejects(solved(PETS, "s", { s: 'if(T["kind"] = "Cat", 1, 0)' }), {
    field: "let.s",
    message,
    from: 15,
    to: 20,
  });
  await assert.rejects(solved(PETS, 'if(T["t"] = "", 1, 0)'), { message: /labels are: 1, 2, 3, 4\.$/ });
  for (const condition of ['T["t"] = T["t"]', 'x1 = "cat"', '"cat" = "cat"', "x1 = 1"])
    await assert.rejects(solved(PETS, `if(${condition}, 1, 0)`), { code: "comparison-needed" }, condition);
  await assert.rejects(solved(PETS, 'if(kind = "cat", kind, 0)', { kind: 'T["kind"]' }), {
    code: "text-cell",
  });
});

test("a cell that is nearly the label is another label, with a notice unless it is asked for too", async () => {
  for (const near of ["Cat", "cat.", "ｃａｔ"]) {
    const T = { csv: `t,kind,other\n1,cat,CAT\n2,${near},cat\n3,cats,cat` };
    for (const cells of ['T["kind"]', "kind"]) {
      const [formula, values] = [`if(${cells} = "cat", 1, 0)`, cells === "kind" ? { kind: "T[:, 2]" } : {}];
      const result = await solved(T, formula, values);
      assert.deepEqual(pointOf(result), [1, 0, 0]);
      assert.deepEqual(
        result.notices.map(({ details }) => [details.text, details.line]),
        [[near, 3]],
      );
      assert.deepEqual((await solved(T, `${formula} + if(${cells} = "${near}", 1, 0)`, values)).notices, []);
    }
  }
});

test("a gap among labels is no label, unless it is asked for", async () => {
  const isB = 'if(T["kind"] = "b", 1, 0)';
  for (const [gap, code] of [
    ["", "empty-cell"],
    ["NA", "gap-cell"],
    ["?", "gap-cell"],
  ]) {
    const csv = `t,kind\n1,b\n2,${gap}\n3,none`;
    await assert.rejects(solved({ csv }, isB), { code, message: /line 3/ });
    assert.deepEqual(await computed({ csv, missing: "drop" }, isB), [1, 0]);
    assert.deepEqual(await computed({ csv }, `${isB} + if(T["kind"] = "${gap}", 2, 0)`), [1, 2, 0]);
  }
});

test("nothing is recalled from a problem whose table differed only in its texts, or in its dropped rows", async (t) => {
  const pointWhileOpen = async (problem) => {
    const study = new Study(inThread, JSON.stringify(problem));
    t.after(() => study.close());
    return pointOf(await study.run());
  };
  const values = { s: 'if(T["kind"] = "a", 1, 0)' };
  assert.deepEqual(await pointWhileOpen(problemOf({ csv: "t,kind\n1,a\n2,b" }, "s", values)), [1, 0]);
  assert.deepEqual(await pointWhileOpen(problemOf({ csv: "t,kind\n1,b\n2,a" }, "s", values)), [0, 1]);
  const T = { csv: "t,v\n1,1\n2,\n3,3", missing: "drop" };
  assert.deepEqual(await pointWhileOpen(problemOf(T, "s", { s: 'T["t"]' })), [1, 2, 3]);
  const watch = [{ formula: 'sum(T["v"])' }];
  assert.deepEqual(await pointWhileOpen(problemOf(T, "s", { s: 'T["t"]' }, { watch })), [1, 3]);
});

test("a column's name matches in any letter case, if only one does", async () => {
  const T = { csv: "AREA,Цена Ёлки,ΌΓΚΟΣ,Größe,Łódź,Ґрунт,ab,AB\n1,2,3,4,5,6,7,8" };
  const names = ["area", "цЕНА ёлки", "όγκος", "GRÖßE", "łÓDŹ", "ґрунт", "ab", "AB"];
  const formula = `[${names.map((name) => `T["${name}"]`)}]`;
  assert.deepEqual(await computed(T, formula), [1, 2, 3, 4, 5, 6, 7, 8]);
  await assert.rejects(solved(T, 'T["Ab"]'), { code: "column-named-twice" });
  await assert.rejects(solved(T, 'T["areas"]'), { code: "unknown-column" });
  await assert.rejects(solved({ csv: "1 1:0.5" }, 'T["label"]'), { code: "unnamed-columns" });
});

const GAPS = { csv: "id,a,b,c\n1,,1,1\n2,1,NA,1\n3,1,1,12%\n4,1,1,1\n5,2,2,2", missing: "drop" };

test("the rows that go are those with a gap in a column that is used, wherever it is", async () => {
  const uses = [
    [{}, {}, [1, 2, 3, 4, 5]],
    [
      { u: "rows(T) + cols(T)" },
      { title: "T", methods: [{ method: "subgradient", label: "T" }] },
      [1, 2, 3, 4, 5],
    ],
    [{ u: 'T["A"]' }, {}, [2, 3, 4, 5]],
    [{ u: "T[:, 3]" }, {}, [1, 3, 4, 5]],
    [{ u: "T[1, 4]" }, {}, [1, 2, 4, 5]],
    [{ u: "T[:, 2:3]" }, {}, [3, 4, 5]],
    [{ u: "T[:, [2, 4]]" }, {}, [2, 4, 5]],
    [{ u: "T[:, p:cols(T)]", p: "1 + 2" }, {}, [1, 4, 5]],
    [{ a: "T[:, cols(u) + 2]", u: "T[:, 1:2]" }, {}, [2, 4, 5]],
    [{ u: "T" }, {}, [4, 5]],
    [{ u: "T[1:2, :]" }, {}, [4, 5]],
    [{ u: 'x1*T["b"]' }, {}, [1, 3, 4, 5]],
    [{ u: 'if(T["c"] = "12%", 1, 0)' }, {}, [1, 2, 3, 4, 5]],
    [{ u: 'if(v = "12%", 1, 0)', v: 'T["c"]' }, {}, [1, 2, 3, 4, 5]],
    [{}, { over: 'ball(99*max(T["a"]))' }, [2, 3, 4, 5]],
    [{}, { start: 'T["b"]' }, [1, 3, 4, 5]],
    [{}, { methods: [{ method: "subgradient", step: '0.1/sum(T["c"])' }], iterations: 1 }, [1, 2, 4, 5]],
  ];
  for (const [values, rest, kept] of uses) {
    const result = await solved(GAPS, 'T["id"] + 0*ones(rows(T))', values, rest);
    const about = JSON.stringify([values, rest]);
    assert.deepEqual(pointOf(result), kept, about);
    const counts = result.notices
      .filter(({ code }) => code === "rows-dropped")
      .map(({ details }) => details.count);
    assert.deepEqual(counts, kept.length < 5 ? [5 - kept.length] : [], about);
  }
});

test("each table drops its own rows, and says which", async () => {
  const U = { columns: ["v"], cells: [[""], [7], ["x"]], missing: "drop" };
  const result = await solved(GAPS, 'U + T["c"].*T["a"]', { U });
  assert.deepEqual(pointOf(result), [8, 8, 11]);
  assert.deepEqual(
    result.notices.map(({ message }) => message),
    [
      "Rows of T left out for a missing value: 2 of 5 (lines: 2, 4).",
      "Rows of U left out for a missing value: 2 of 3 (lines: 1, 3).",
    ],
  );
});

test("dropping is refused if no row is left, or if it is misspelt", async () => {
  const noRows = { code: "no-rows-left", field: "let.T", message: /column 2 \(kind\)/ };
  await assert.rejects(solved({ ...PETS, missing: "drop" }, "T"), noRows);
  await assert.rejects(solved({ ...GAPS, missing: "zero" }, "T"), { code: "table-bad-key", field: "let.T" });
  await assert.rejects(solved({ columns: ["v"], cells: [[1]], missing: "zero" }, "T"), {
    field: "let.T.missing",
  });
  await assert.rejects(solved(GAPS, 'T["price"]'), { code: "unknown-column", field: "minimize" });
});
