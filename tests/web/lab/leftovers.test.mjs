import assert from "node:assert/strict";
import { test } from "node:test";
import { examples } from "../../../web/gallery/index.ts";
import { withoutExample } from "../../../web/lab/leftovers.ts";
import { withObjective } from "../../../web/ui/problem.ts";

const OWN = {
  title: "Week 3",
  description: "My notes",
  assume: { L: 123 },
  curves: [{ label: "Mine", formula: "7/k" }],
  watch: [{ label: "Mine", formula: "7*x" }],
  view: { k: 77 },
};
const bare = (problem) => Object.fromEntries(Object.entries(problem).filter(([key]) => !(key in OWN)));

test("of every example, each field goes unless the reader has rewritten it", () => {
  const fields = Object.entries(OWN);
  for (const { name, problem } of examples) {
    for (let choice = 0; choice < 2 ** fields.length; choice++) {
      const own = Object.fromEntries(fields.filter((_, i) => choice & (1 << i)));
      assert.deepEqual(withoutExample({ ...problem, ...own }), { ...bare(problem), ...own }, name);
    }
  }
});

test("within a field, the reader's language, entries and keys stay and the example's go", () => {
  for (const { name, problem } of examples) {
    const mixed = {
      ...problem,
      title: problem.title.en,
      description: { ...problem.description, ru: "Мои заметки" },
      assume: { ...problem.assume, ...OWN.assume },
      curves: [...(problem.curves ?? []), ...OWN.curves],
      watch: [...OWN.watch, ...(problem.watch ?? [])],
      view: { ...problem.view, ...OWN.view },
    };
    const { title, ...own } = { ...OWN, description: { ru: "Мои заметки" } };
    assert.deepEqual(withoutExample(mixed), { ...bare(problem), ...own }, name);
  }
});

test("a problem of one's own loses nothing for having an example's title, assumptions or view", () => {
  for (const { name, problem } of examples) {
    const own = { ...withObjective(problem, "minimize", "x^8"), description: OWN.description };
    assert.deepEqual(withoutExample(own), own, name);
  }
});
