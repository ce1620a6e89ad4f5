import assert from "node:assert/strict";
import { test } from "node:test";
import { gzipSync, inflateSync } from "node:zlib";
import { pngAddress } from "../../../web/charts/png.ts";
import { lookOf, svgText } from "../../../web/export/svg.ts";
import { examples } from "../../../web/gallery/index.ts";
import { plainText } from "../../../web/i18n/tex.ts";
import { assertAt, assertCorners } from "../geometry/support.mjs";
import { figuresOf, named, parse, pixelsOf, readerOf } from "./support.mjs";

// With L = 4 and the step 1/4, y is 0 after one step and x is 2·(3/4)^k.
const QUADRATIC = {
  minimize: "(x^2 + 4y^2)/2",
  start: [2, 1],
  iterations: 20,
  methods: ["projected-gradient"],
};
const iterate = (k) => [2 * 0.75 ** k, k === 0 ? 1 : 0];
const f = ([x, y]) => (x ** 2 + 4 * y ** 2) / 2;

/** Rows of [red, green, blue, is opaque]. A gzip file ends in the CRC-32 of its content, and then its length. */
function decodePng(address) {
  const [file, chunks] = [Buffer.from(address.replace("data:image/png;base64,", ""), "base64"), {}];
  assert.equal(file.toString("hex", 0, 8), "89504e470d0a1a0a");
  for (let at = 8; at < file.length; at += 12 + file.readUInt32BE(at)) {
    const body = file.subarray(at + 4, at + 8 + file.readUInt32BE(at));
    assert.equal(file.readUInt32BE(at + 4 + body.length), gzipSync(body).subarray(-8).readUInt32LE());
    chunks[body.toString("latin1", 0, 4)] = body.subarray(4);
  }
  const [width, height, data] = [
    chunks.IHDR.readUInt32BE(0),
    chunks.IHDR.readUInt32BE(4),
    inflateSync(chunks.IDAT),
  ];
  const color = (entry) => [...chunks.PLTE.subarray(3 * entry, 3 * entry + 3), chunks.tRNS[entry] !== 0];
  return Array.from({ length: height }, (_, row) =>
    Array.from(data.subarray(row * (width + 1) + 1, (row + 1) * (width + 1)), color),
  );
}

test("the convergence plot has the run and its bound where its tick labels say", async () => {
  const nodes = parse(svgText((await figuresOf(QUADRATIC)).convergence));
  const read = readerOf(nodes, { log: true });
  const [run, bound] = ["run", "bound"].map((role) => pixelsOf(named(nodes, "role", role)).map(read));
  assert.deepEqual([run.length, bound.length], [21, 20]);
  for (const [k, point] of run.entries()) assertAt(point, [k, Math.log10(f(iterate(k)))], 1e-3);
  // L‖x₀ − x*‖²/(2k)
  for (const [i, point] of bound.entries()) assertAt(point, [i + 1, Math.log10(10 / (i + 1))], 1e-3);
});

test("the plane has the set, the path, the optimum and the contours where its tick labels say", async () => {
  const nodes = parse(svgText((await figuresOf({ ...QUADRATIC, over: "box(-1, 2)" })).geometry));
  const points = (node) => pixelsOf(node).map(readerOf(nodes));
  const square = [-1, 2].flatMap((x) => [-1, 2].map((y) => [x, y]));
  assertCorners(points(named(nodes, "shape", "set")), square, 1e-3);
  assertAt(points(named(nodes, "shape", "optimum"))[0], [0, 0], 1e-3);
  const path = points(nodes.find((node) => node.class === "path-0"));
  for (const k of [0, 1, 2, 3]) assertAt(path[k], iterate(k), 1e-3);
  const contour = named(nodes, "shape", "contours").inside[3];
  assert.ok(points(contour).length > 20);
  for (const point of points(contour)) assertAt([f(point)], [Number(contour["data-level"])], 2e-3);
});

test("a heat map is a PNG with a pixel for each entry: red above 0, blue below", async () => {
  const minimize = "norm(x - [0, 0, 1; -1, 0, 0])^2";
  const { geometry } = await figuresOf({ dimension: [2, 3], minimize, methods: ["projected-gradient"] });
  const image = named(parse(svgText(geometry)), "panel", "iterate").inside.find(({ tag }) => tag === "image");
  const [top, bottom] = decodePng(image.href).map((row) =>
    row.map(([red, , blue]) => Math.round((red - blue) / 100) + 0),
  );
  assert.deepEqual({ top, bottom }, { top: [0, 0, 1], bottom: [-1, 0, 0] });
});

test("a matrix keeps a place for the vertex between steps, if the method has one", async () => {
  const problem = { dimension: [2, 2], minimize: "norm(x - [1, 0; 0, 2])^2", over: "box(0, 1)" };
  const vertex = async (method, view) => {
    const { geometry } = await figuresOf({ ...problem, methods: [method], view });
    const panel = named(parse(svgText(geometry)), "panel", "vertex");
    return (
      panel &&
      decodePng(panel.inside.find(({ tag }) => tag === "image").href)
        .flat()
        .map((cell) => cell[3])
    );
  };
  assert.deepEqual(await vertex("frank-wolfe", {}), [false, false, false, false]);
  assert.deepEqual(await vertex("frank-wolfe", { k: 0 }), [true, true, true, true]);
  assert.equal(await vertex("projected-gradient", { k: 0 }), undefined);
});

test("a raster of several blocks keeps its cells in order, clamps its values, and leaves NaN clear", () => {
  const values = Array.from({ length: 300 * 400 }, (_, i) => (i % 7) / 5);
  values[100_000] = Number.NaN;
  const rows = decodePng(pngAddress({ values, columns: 400, domain: [0, 1], colors: ["black", "white"] }));
  assert.deepEqual([rows.length, rows.at(-1).length], [300, 400]);
  for (const [i, [red, , , isOpaque]] of rows.flat().entries()) {
    assert.equal(isOpaque, i !== 100_000);
    if (isOpaque) assertAt([red], [255 * Math.min(1, values[i])], 1);
  }
});

test("an author's words stay text, whatever they hold", async () => {
  const words = `</text><script>"a" & 'b'</script>]]> var(--m-text) шаг`;
  const label = `${words} $\\alpha^2$\u0000\ud800\uffff`;
  const { convergence } = await figuresOf({ ...QUADRATIC, title: words });
  const legend = [{ ...convergence.legend[0], label }];
  const nodes = parse(svgText({ ...convergence, legend }, { ...lookOf("light"), font: words }));
  const texts = nodes.filter(({ tag }) => tag === "text").map(({ text }) => text);
  assert.ok(texts.includes(words) && texts.includes(`${words} α²   `), texts.join("\n"));
  assert.equal(nodes[0]["font-family"], words);
  assert.ok(!nodes.some(({ tag }) => tag === "script"));
});

test("the macros of optimisation are known, and one formula cannot change another's", () => {
  assert.equal(plainText(String.raw`$\gdef\R{r}\R$`), String.raw`\gdef\R{r}\R`);
  const text = plainText(String.raw`$\R^2, \C\Q, \norm{x}, \abs{y}, \tr A, \rank B$`);
  assert.equal(text.replace(/\s/g, ""), "ℝ²,ℂℚ,‖x‖,|y|,trA,rankB");
});

test("the dark theme has its own paper and its own colours for runs", async () => {
  const { convergence } = await figuresOf(QUADRATIC);
  const colors = (theme) => {
    const nodes = parse(svgText(convergence, lookOf(theme)));
    return [nodes[1].fill, named(nodes, "role", "run").stroke];
  };
  assert.deepEqual(colors("light"), ["#ffffff", "#0072b2"]);
  assert.deepEqual(colors("dark"), ["#15181d", "#56b4e9"]);
});

test("every example's figures are plain data, and SVG that stands alone, made with no DOM", async () => {
  for (const { name, problem } of examples) {
    const figures = await figuresOf(
      { ...problem, title: name, iterations: 5, view: { ...problem.view, k: 1 } },
      "ru",
    );
    for (const figure of Object.values(figures)) {
      const svg = svgText(figure);
      assert.equal(svgText(structuredClone(figure)), svg, name);
      assert.doesNotMatch(svg.replace(/base64,[^"]*/g, ""), /var\(|NaN|Infinity|undefined|null/, name);
      assert.ok(
        parse(svg).every(({ uri }) => uri === "http://www.w3.org/2000/svg"),
        name,
      );
    }
  }
  // Under Node, Lit brings a shim of the DOM.
  for (const name of ["document", "customElements", "litHtmlVersions"])
    assert.ok(!(name in globalThis), name);
});
