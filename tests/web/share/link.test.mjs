import assert from "node:assert/strict";
import { test } from "node:test";
import { deflateSync, inflateSync } from "node:zlib";
import { MinorantError } from "../../../wasm/errors.ts";
import { problemText, readProblemFile } from "../../../web/share/file.ts";
import { readLink, writeLink } from "../../../web/share/link.ts";

const SHARED = {
  problem: { title: "Задача 𝔸", let: { a: 0.1 + 0.2 }, minimize: "|x - a|", view: { k: 3 } },
  show: "convergence sliders",
  lang: "ru",
};

/** A link as the manual describes it, made with Node's own zlib. */
const packed = (text) => `#v1.${deflateSync(text).toString("base64url")}.end`;

test("the format is the one in the manual", async () => {
  assert.deepEqual(await readLink(packed(JSON.stringify(SHARED))), SHARED);
  const [, payload] = /^#v1\.([\w-]+)\.end$/.exec(await writeLink(SHARED));
  assert.deepEqual(JSON.parse(inflateSync(Buffer.from(payload, "base64url"))), SHARED);
});

test("a link and a saved file keep a statement's lines, and the order of the variables", async () => {
  const problem = {
    variables: { w: 2, b: "auto" },
    statement: "\\max b\n\\text{s.t. } b \\le 1",
    over: ["w >= 0"],
    start: { w: [1, 2] },
  };
  const { version: _, ...saved } = readProblemFile(Buffer.from(problemText(problem)));
  for (const kept of [saved, (await readLink(await writeLink({ problem }))).problem])
    assert.equal(JSON.stringify(kept), JSON.stringify(problem));
});

test("other fragments are not links", async () => {
  for (const hash of ["", "#", "#example=lasso", "#variables", "#v1x"])
    assert.equal(await readLink(hash), null);
});

test("a link cut short anywhere says that it is incomplete", async () => {
  const link = await writeLink(SHARED);
  for (let length = 2; length < link.length; length++) {
    await assert.rejects(readLink(link.slice(0, length)), { code: "link-incomplete", message: /incomplete/ });
  }
});

test("a link survives being wrapped, escaped and punctuated", async () => {
  const link = await writeLink(SHARED);
  const mailed = [
    link.replace(/.{40}/g, "$&%0D%0A"),
    link.replace(/.{40}/g, "$& "),
    link.replaceAll(".", "%2E"),
    `${link}).`,
  ];
  for (const hash of mailed) assert.deepEqual(await readLink(hash), SHARED);
});

test("what cannot be opened says why", async () => {
  const cases = [
    ["#v2.anything", "link-newer"],
    ["#v1..end", "link-damaged"],
    ["#v1.!!!.end", "link-damaged"],
    [packed("{"), "link-damaged"],
    [packed('{"problem":[]}'), "link-damaged"],
    [packed('{"problem":{"let":{"T":{"file":"marks.csv"}}}}'), "link-names-file"],
    [packed('{"problem":{"let":{"T":{"csv":"1","file":"marks.csv"}}}}'), "link-names-file"],
  ];
  for (const [hash, code] of cases) await assert.rejects(readLink(hash), { code });
  await assert.rejects(writeLink({ problem: { let: { T: { file: "a.csv" } } } }), { field: "let.T" });
});

test("unpacking stops at the file limit", async () => {
  // Its checksum is spoilt, so a reader that went on to the end would call it damaged.
  const link = packed(Buffer.alloc(100 << 20, " ")).replace(/.{6}\.end$/, "AAAAAA.end");
  await assert.rejects(readLink(link), { code: "link-too-large", message: /64 MB/ });
});

test("a problem file opens with a byte-order mark or in UTF-16, and a mistake names its line", () => {
  const text = `\ufeff${JSON.stringify(SHARED.problem)}`;
  for (const bytes of [
    Buffer.from(text),
    Buffer.from(text, "utf16le"),
    Buffer.from(text, "utf16le").swap16(),
  ]) {
    assert.deepEqual(readProblemFile(bytes), SHARED.problem);
  }
  assert.throws(() => readProblemFile(Buffer.from('{\n"a": 1\n"b": 2}')), /line 3/);
  for (const other of ["", "[1]", "null"])
    assert.throws(() => readProblemFile(Buffer.from(other)), MinorantError);
});
