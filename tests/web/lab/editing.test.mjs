import assert from "node:assert/strict";
import { test } from "node:test";
import { solve } from "../../../dist/index.js";
import { setText, writeSet } from "../../../web/lab/editor/set-text.ts";
import { readValue, textOf } from "../../../web/lab/editor/text.ts";
import { History } from "../../../web/lab/history.ts";
import { readCall } from "../../../web/solver/index.ts";

const box = { name: "box", arguments: [{ name: "low" }, { name: "high" }] };
const hull = { name: "hull", arguments: [{ name: "P" }] };
const readSet = async (over, kinds) => setText(over, await readCall(over), kinds);

test("a set is split into its arguments, each with its place in the text", async () => {
  for (const { over, pieces } of [
    await readSet(" box( [0, min(1, 2)] ,r )", [box]),
    writeSet(box, ["[0, min(1, 2)]", "r"]),
  ]) {
    assert.deepEqual(
      pieces.map(({ text, from }) => over.slice(from, from + text.length)),
      ["[0, min(1, 2)]", "r"],
    );
  }
  assert.equal(writeSet(box, ["", " "]).over, "box");
});

test("arguments keep their places in any alphabet, and when they are mistyped", async () => {
  for (const texts of [
    ["−‖α‖₂²", 'Т["𝔸, б"]'],
    ["√𝔸 +", "max(1, )"],
    ["", "\ud800 1"],
  ]) {
    const written = writeSet(box, texts);
    assert.deepEqual(await readSet(written.over, [box]), written);
  }
});

test("whatever is not one set of the catalogue is free text", async () => {
  for (const over of ["hull(P) + hull(Q)", "box(1, 2, 3)", "box((1, 2)", "x + y <= 1", "bx(1)", ""]) {
    assert.deepEqual(await readSet(over, [box, hull]), { over, pieces: [{ text: over, from: 0 }] });
  }
});

test("plain numbers become numbers, and everything else stays a formula", () => {
  for (const value of [2.5, [1, -2], [[1], [2]], "2n", "[1, a]", "1e999", "[]", "null", '"a"', "[[1], 2]"]) {
    assert.deepEqual(readValue(textOf(value)), value);
  }
  assert.equal(readValue(" "), undefined);
});

test("a dimension is typed as a pair of formulas", async () => {
  const typed = (text) => solve({ let: { m: 1 }, minimize: "sum(x.^2)", dimension: readValue(text) });
  assert.deepEqual((await typed("[max(m, 2), 3]")).shape, [2, 3]);
  await assert.rejects(typed("[m, m/2]"), { field: "dimension", code: "count-expected" });
  await assert.rejects(typed("[m, oops]"), { field: "dimension", from: 4, to: 8 });
});

test("a drag or a burst of typing is one step to undo", () => {
  const history = new History();
  const edits = [
    ["opened", {}, 0],
    ["a", { field: "minimize" }, 10],
    ["ab", { field: "minimize" }, 200],
    ["abc", { field: "minimize" }, 5000],
    ["drag 1", { dragging: true }, 5100],
    ["drag 2", { dragging: true }, 9000],
    ["dropped", {}, 9100],
    ["clicked", {}, 9200],
  ];
  for (const edit of edits) history.push(...edit);
  const undone = [];
  for (; history.canMove(-1); undone.push(history.current)) history.move(-1);
  assert.deepEqual(undone, ["dropped", "abc", "ab", "opened"]);
  history.move(1);
  history.push("other", { field: "minimize" }, 9300);
  assert.ok(!history.canMove(1));
  history.move(-1);
  assert.equal(history.current, "ab");
});
