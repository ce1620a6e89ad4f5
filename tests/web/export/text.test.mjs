import assert from "node:assert/strict";
import { test } from "node:test";
import { iframe, snippet, standalonePage } from "../../../web/embed/page.ts";
import { svgText } from "../../../web/export/svg.ts";
import { CONTROLS, HALVES, unprintableIn } from "../../wasm/unprintable.mjs";
import { figuresOf, parse } from "../charts/support.mjs";

const MARKUP = "</script><!-- ]]> &#0; \"'";

test("a saved picture is well formed and has no control character, whatever its labels hold", async () => {
  const label = `${CONTROLS}${MARKUP} $\\text{${CONTROLS.slice(36)}}$`;
  const figures = await figuresOf({
    minimize: "x^2 + y^2",
    methods: [{ method: "subgradient", label }],
    curves: [{ formula: "1/(k+1)", label }],
    iterations: 3,
  });
  for (const figure of Object.values(figures)) {
    const svg = svgText({ ...figure, heading: label + HALVES });
    assert.ok(parse(svg)[0].text.includes(`𝔸${MARKUP}`));
    assert.deepEqual(unprintableIn(svg), []);
  }
});

test("a page, a snippet and an iframe have none either, and still carry the whole problem", () => {
  const text = CONTROLS + HALVES + MARKUP;
  const problem = { version: 1, title: text, let: { [text]: { csv: text } }, minimize: "x^2" };
  const carriers = [standalonePage(problem, "", { show: text }), snippet(problem, text)];
  for (const html of [...carriers, iframe(problem, text, 100)]) assert.deepEqual(unprintableIn(html), []);
  for (const html of carriers)
    assert.deepEqual(JSON.parse(html.match(/application\/json">(.*?)<\/script>/s)[1]), problem);
});
