import assert from "node:assert/strict";
import { deflateSync } from "node:zlib";
import { MinorantError } from "../../../wasm/errors.ts";
import { problemText, readProblemFile } from "../../../web/share/file.ts";
import { readLink, writeLink } from "../../../web/share/link.ts";
import { mutate, property } from "../../wasm/table/seeded.mjs";

const CHARACTERS = [...'ax1 "\\/<>&#%{}\n\0я𝔸\u2028', "\ud800", "</script>", ".end"];

function randomValue(random, depth) {
  const text = () => random.times(random.below(12), () => random.pick(CHARACTERS)).join("");
  const members = () => random.times(random.below(5), () => randomValue(random, depth - 1));
  const leaves = [text, () => (random.below(2e9) - 1e9) / 7 ** random.below(300), () => null, () => true];
  const branches = [members, () => Object.fromEntries(members().map((member) => [text(), member]))];
  return random.pick(depth > 0 ? [...leaves, ...branches, ...branches] : leaves)();
}

const randomProblem = (random) => ({ version: 1, minimize: "x", let: { a: randomValue(random, 3) } });

/** What the link carries, or the code of its refusal. Anything else that is thrown fails the test. */
async function opened(link) {
  try {
    return (await readLink(link)) ?? "no-link";
  } catch (error) {
    if (error instanceof MinorantError) return error.code;
    throw error;
  }
}

property("any problem comes back from its link and its file unchanged", 200, async (random) => {
  const problem = randomProblem(random);
  assert.deepEqual(await readLink(await writeLink({ problem })), { problem });
  assert.deepEqual(readProblemFile(Buffer.from(problemText(problem))), problem);
});

property(
  "a spoilt link is refused with a reason, and never opens as another problem",
  500,
  async (random) => {
    const problem = randomProblem(random);
    const outcome = await opened(
      mutate(random, await writeLink({ problem }), [..."Az9-_.%= я#", "%ff", "%2", ".end"]),
    );
    if (typeof outcome === "string") return outcome;
    assert.deepEqual(outcome, { problem });
  },
);

/** Spoilt before it is packed, the content gets past the checksum. */
async function opensSafely(random) {
  const any = (usual) => (random.chance(0.2) ? randomValue(random, 2) : usual);
  const table = { [random.pick(["csv", "file"])]: any("a.csv"), ...(random.chance(0.3) && { csv: "1" }) };
  const text = JSON.stringify(
    any({ problem: any({ let: any({ T: any(table) }) }), show: any("runs"), lang: any("ru") }),
  );
  const content = random.chance(0.5)
    ? text
    : mutate(random, text, [...'{}[]",:', "null", '"__proto__":', "\\u0066"]);
  const outcome = await opened(`#v1.${deflateSync(content).toString("base64url")}.end`);
  if (typeof outcome === "string") return outcome;
  const { problem, ...presentation } = outcome;
  assert.equal(Object.getPrototypeOf(problem), Object.prototype);
  assert.ok(Object.values(presentation).every((value) => typeof value === "string"));
  assert.ok(Object.values(problem.let ?? {}).every((value) => value?.file === undefined));
}

property(
  "whatever a link holds, it is refused or is a problem that names no file",
  500,
  opensSafely,
  (share) => assert.ok(share("passed") > 0.1 && share("link-names-file") > 0.05),
);
