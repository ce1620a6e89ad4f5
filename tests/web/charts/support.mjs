// Figures made in plain Node, and read back from their SVG by a strict XML parser.
import { SaxesParser } from "saxes";
import { inThread } from "../../../wasm/host/host.ts";
import { overlaid } from "../../../web/charts/drawing.ts";
import { drawChart } from "../../../web/charts/line-chart.ts";
import { roomOf } from "../../../web/charts/viewport.ts";
import { headingOf, pictures } from "../../../web/geometry/pictures/index.ts";
import { Framing } from "../../../web/geometry/scene/framing.ts";
import { loadScene } from "../../../web/geometry/scene/scene.ts";
import { Solver } from "../../../web/solver/solver.ts";
import { readView } from "../../../web/ui/view.ts";
import { convergenceChart } from "../../../web/views/convergence-chart.ts";

const room = roomOf(560, 14);

export async function figuresOf(problem, lang = "en") {
  const [client, view] = [new Solver(inThread), readView(problem.view)];
  const result = await client.solve(problem, { costs: false });
  const scene = await loadScene({ problem, result, view, lang, room }, { client, framing: new Framing() });
  client.release();
  const [chart, picture] = [convergenceChart(result, problem, view, lang), pictures[scene.kind]];
  const space = picture.draw(scene, room);
  return {
    convergence: { drawing: drawChart(chart, room), heading: problem.title ?? "", legend: chart.legend },
    geometry: {
      drawing: overlaid(space, picture.overlay?.(scene, space[0].viewport) ?? []),
      heading: headingOf(scene),
      legend: picture.legend(scene),
    },
  };
}

/** Every element, with its attributes, its `text` and the elements `inside` it. Throws unless well formed. */
export function parse(xml) {
  const [parser, all, open] = [new SaxesParser({ xmlns: true }), [], []];
  parser.on("opentag", ({ local, uri, attributes }) => {
    const values = Object.values(attributes).map(({ name, value }) => [name, value]);
    const node = { ...Object.fromEntries(values), tag: local, uri, text: "", inside: [] };
    for (const outer of open) outer.inside.push(node);
    all.push(node);
    open.push(node);
  });
  parser.on("text", (text) => {
    for (const node of open) node.text += text;
  });
  parser.on("closetag", () => open.pop());
  parser.write(xml).close();
  return all;
}

export const named = (nodes, key, value) => nodes.find((node) => node[`data-${key}`] === value);

const numbersIn = (text) => text.match(/-?[\d.]+/g).map(Number);

export function pixelsOf(node) {
  if (node.tag === "g") return node.inside.flatMap(pixelsOf);
  if (node.tag === "circle") return [[Number(node.cx), Number(node.cy)]];
  return node.d.match(/[ML][^MLZ]+/g).map(numbersIn);
}

/** From a pixel to its numbers, by the first and last label of each axis. On a logarithmic axis, to exponents. */
export function readerOf(nodes, { log = false } = {}) {
  const exponent = ({ text, inside: [raised] }) => raised?.text ?? String(Math.log10(Number(text)));
  const axes = ["x", "y"].map((name, axis) => {
    const ticks = named(nodes, "mark", `${name}-axis tick label`)
      .inside.filter(({ tag }) => tag === "text")
      .map((label) => ({
        value: Number((log && name === "y" ? exponent(label) : label.text).replace("−", "-")),
        at: numbersIn(label.transform)[axis],
      }));
    const [first, last] = [ticks[0], ticks.at(-1)];
    return (at) => first.value + ((at - first.at) * (last.value - first.value)) / (last.at - first.at);
  });
  return (pixel) => axes.map((read, axis) => read(pixel[axis]));
}
