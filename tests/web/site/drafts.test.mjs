// Drafts on a stand-in for the browser's storage. Each `Drafts` is one tab.
import assert from "node:assert/strict";
import { test } from "node:test";
import { Drafts } from "../../../web/site/drafts.ts";

/** Gives the stored entries, and the limit on their total length, which a test may change. */
function useStorage(t, entries = {}) {
  const quota = { length: Infinity };
  const methods = {
    getItem: (key) => entries[key] ?? null,
    removeItem: (key) => delete entries[key],
    setItem(key, text) {
      if (Object.values({ ...entries, [key]: text }).join("").length > quota.length) throw new Error("full");
      entries[key] = text;
    },
  };
  replaceStorage(t, () => Object.setPrototypeOf(entries, methods));
  return { entries, quota };
}

function replaceStorage(t, get) {
  Object.defineProperty(globalThis, "localStorage", { get, configurable: true });
  t.after(() => delete globalThis.localStorage);
}

const formulasIn = (drafts) => drafts.map(({ problem }) => problem.minimize).sort();
const stored = () => formulasIn(new Drafts().all());

test("in every order of edits, three tabs on one draft each keep their last", (t) => {
  const TURNS = 5;
  for (let order = 0; order < 3 ** TURNS; order++) {
    useStorage(t);
    const id = new Drafts().save({ minimize: "first" });
    const tabs = [0, 1, 2].map(() => ({ drafts: new Drafts(), id }));
    for (const { drafts } of tabs) drafts.open(id);
    for (const [turn, which] of [...order.toString(3).padStart(TURNS, "0")].entries()) {
      const tab = tabs[which];
      // Looking at the list is not opening what is in it.
      tab.drafts.all();
      tab.last = `x^${turn}`;
      tab.id = tab.drafts.save({ minimize: tab.last }, tab.id);
    }
    assert.deepEqual(stored(), tabs.flatMap(({ last }) => last ?? []).sort());
  }
});

test("a draft that was opened anew, or deleted elsewhere, goes on under its id", (t) => {
  useStorage(t);
  const [one, other] = [new Drafts(), new Drafts()];
  const id = one.save({ minimize: "a" });
  other.open(id);
  assert.equal(other.save({ minimize: "b" }, id), id);
  one.remove(id);
  assert.equal(other.save({ minimize: "c" }, id), id);
  assert.deepEqual(stored(), ["c"]);
});

test("no number of drafts pushes one out", (t) => {
  useStorage(t);
  const drafts = new Drafts();
  for (let i = 0; i < 200; i++) drafts.save({ minimize: `x^${i}` });
  assert.equal(new Set(stored()).size, 200);
});

test("a save that does not fit changes nothing stored, and is made once there is room", (t) => {
  const { entries, quota } = useStorage(t);
  const drafts = new Drafts();
  const [large, small] = ["x".repeat(1000), "y"].map((minimize) => drafts.save({ minimize }));
  const before = { ...entries };
  quota.length = Object.values(entries).join("").length;
  const added = drafts.save({ minimize: "added" });
  assert.equal(drafts.save({ minimize: "y grown" }, small), small);
  assert.deepEqual({ ...entries }, before);
  assert.deepEqual(formulasIn(drafts.unsaved), ["added", "y grown"]);
  assert.deepEqual([drafts.open(added), drafts.all().length], [{ minimize: "added" }, 3]);
  drafts.remove(large);
  assert.deepEqual([stored(), drafts.unsaved], [["added", "y grown"], []]);
});

test("a save made late does not overwrite what another tab wrote meanwhile", (t) => {
  const { quota } = useStorage(t);
  const [one, other] = [new Drafts(), new Drafts()];
  const [id, spare] = ["a", "spare"].map((minimize) => one.save({ minimize }));
  other.open(id);
  other.save({ minimize: "theirs" }, id);
  one.open(id);
  quota.length = 0;
  one.save({ minimize: "mine" }, id);
  quota.length = Infinity;
  other.save({ minimize: "theirs again" }, id);
  one.remove(spare);
  assert.deepEqual([stored(), formulasIn(one.unsaved)], [["theirs again"], ["mine"]]);
  one.save(one.open(id), id);
  assert.deepEqual([stored(), one.unsaved], [["mine", "theirs again"], []]);
});

test("where storage is forbidden, absent or forgetful, the tab holds the drafts", (t) => {
  const forgetful = { getItem: () => null, setItem() {} };
  for (const get of [() => assert.fail("denied"), () => null, () => forgetful]) {
    replaceStorage(t, get);
    const drafts = new Drafts();
    const id = drafts.save({ minimize: "a" });
    assert.equal(drafts.save({ minimize: "b" }, id), id);
    assert.deepEqual([drafts.open(id), formulasIn(drafts.unsaved)], [{ minimize: "b" }, ["b"]]);
  }
});

test("entries that are damaged or of a later release are left as they are", (t) => {
  const texts = [
    "",
    "{",
    "null",
    "[]",
    '{"version":1}',
    '{"version":1,"problem":3}',
    '{"version":2,"problem":{}}',
  ];
  const damaged = Object.fromEntries(texts.map((text, i) => [`minorant.draft.${i}`, text]));
  const { entries } = useStorage(t, { ...damaged });
  const drafts = new Drafts();
  for (const i of texts.keys()) drafts.save({ minimize: "x" }, String(i));
  assert.equal(stored().length, texts.length);
  for (const [key, text] of Object.entries(damaged)) assert.equal(entries[key], text);
});
