// A variable with an entry for each edge of a graph: the more flow, the thicker the edge.
import { type Drawing, group, path, spot, text } from "../../charts/drawing.ts";
import { INK, LINE, MUTED, PAPER } from "../../charts/palette.ts";
import { arrow } from "../../charts/sketch.ts";
import { between, distance, largest } from "../../charts/vectors.ts";
import { boundsOf, boxIn, equalAspect, grown, type Room, toPixels } from "../../charts/viewport.ts";
import { currentPoint, type Scene } from "../scene/scene.ts";
import { words } from "../words.ts";
import { entryTable, iterateName, type Picture, vertexOf } from "./picture.ts";

function draw(scene: Scene, room: Room): Drawing {
  const { edges = [], nodes = [] } = scene.hints.network ?? {};
  const [x, vertex, { em }] = [currentPoint(scene), vertexOf(scene), room];
  const box = boxIn({ ...room, height: 0.75 * room.height }, false);
  const viewport = equalAspect(box, grown(boundsOf(nodes), 1.18));
  const places = nodes.map((node) => toPixels(viewport, node));
  const links = edges.map(([from, to]) => [places[from - 1], places[to - 1]]);
  const full = Math.max(1, largest(x));
  const flows = links.map((ends, i) => path([ends], { strokeWidth: (1.6 * em * Math.abs(x[i])) / full }));
  const arrows = links.flatMap(([from, to], i) => {
    const inset = (1.05 * em) / distance(from, to);
    const [head, stroke, strokeWidth] = vertex?.[i] ? [1.1 * em, INK, em / 4.5] : [0.6 * em, MUTED, em / 13];
    if (!(inset < 0.5)) return [];
    return arrow(between(from, to, inset), between(to, from, inset), head, { stroke, strokeWidth });
  });
  const discs = places.flatMap((at, i) => [
    spot(at, 0.95 * em, { fill: PAPER, stroke: INK, strokeWidth: em / 9 }),
    text(String(i + 1), at, { face: "bold" }),
  ]);
  const halo = { hasHalo: true, strokeWidth: 0.65 * em, strokeOpacity: 1 };
  const amounts = links.map(([from, to], i) =>
    text(String(Number(x[i].toFixed(2))), between(from, to, 0.45), halo),
  );
  const paint = { stroke: scene.followed?.color ?? LINE, strokeOpacity: 0.55, class: "flows" };
  return [{ viewport, marks: [group(flows, paint), ...arrows, ...discs, ...amounts] }];
}

export const network: Picture = {
  draw,

  legend: (scene) => [
    { label: iterateName(scene), color: scene.followed?.color ?? LINE, shape: "area" },
    ...(vertexOf(scene) ? [{ label: words(scene.lang)("vertex"), color: INK }] : []),
  ],

  table(scene) {
    const name = (i: number) => scene.hints.network?.edges[i].slice(0, 2).join(" → ") ?? "";
    return entryTable(scene, words(scene.lang)("edge"), name);
  },
};
