// A variable with an entry for each edge of a graph: the more flow, the thicker the edge.
import * as Plot from "@observablehq/plot";
import { LINE, plotOf } from "../../charts/plots.ts";
import { INK, MUTED, PAPER } from "../../charts/shapes.ts";
import type { Room } from "../../ui/figure.ts";
import { currentPoint, type Scene } from "../scene/scene.ts";
import { boundsOf, boxIn, equalAspect, grown } from "../scene/viewport.ts";
import { between, largest } from "../vectors.ts";
import { words } from "../words.ts";
import { iterationOf, optimumName, type Picture } from "./picture.ts";

const vertexOf = ({ k, frame }: Scene) => (k !== undefined && frame?.next ? frame.points.vertex : undefined);

function draw(scene: Scene, room: Room): SVGSVGElement {
  const { edges = [], nodes = [] } = scene.hints.network ?? {};
  const [x, vertex, { em }] = [currentPoint(scene), vertexOf(scene), room];
  const viewport = equalAspect(
    boxIn({ ...room, height: 0.75 * room.height }, false),
    grown(boundsOf(nodes), 1.18),
  );
  const links = edges.map(([from, to], i) => ({ from: nodes[from - 1], to: nodes[to - 1], flow: x[i], i }));
  type Link = (typeof links)[number];
  const ends = {
    x1: (l: Link) => l.from[0],
    y1: (l: Link) => l.from[1],
    x2: (l: Link) => l.to[0],
    y2: (l: Link) => l.to[1],
  };
  const full = Math.max(1, largest(x));
  const middle = (link: Link) => between(link.from, link.to, 0.45);
  const arrow = { ...ends, inset: 1.05 * em, headLength: 0.5 * em };
  return plotOf(viewport, [
    Plot.link(links, {
      ...ends,
      stroke: scene.followed?.color ?? LINE,
      strokeOpacity: 0.55,
      strokeWidth: (link: Link) => (1.6 * em * Math.abs(link.flow)) / full,
      className: "flows",
    }),
    Plot.arrow(links, { ...arrow, stroke: MUTED, strokeWidth: em / 13 }),
    Plot.arrow(
      links.filter(({ i }) => vertex?.[i]),
      { ...arrow, stroke: INK, strokeWidth: em / 4.5 },
    ),
    Plot.dot(nodes, { r: 0.95 * em, fill: PAPER, stroke: INK, strokeWidth: em / 9 }),
    Plot.text(nodes, { text: (_, i) => String(i + 1), fill: INK, fontWeight: 600 }),
    Plot.text(links, {
      x: (link: Link) => middle(link)[0],
      y: (link: Link) => middle(link)[1],
      text: ({ flow }: Link) => String(Number(flow.toFixed(2))),
      fill: INK,
      stroke: PAPER,
      strokeWidth: 0.65 * em,
    }),
  ]);
}

export const network: Picture = {
  draw,

  legend(scene) {
    const t = words(scene.lang);
    const flow = {
      label: t("iterate", { k: iterationOf(scene) }),
      color: scene.followed?.color ?? LINE,
      shape: "area" as const,
    };
    return [flow, ...(vertexOf(scene) ? [{ label: t("vertex"), color: INK }] : [])];
  },

  table(scene) {
    const t = words(scene.lang);
    const name = (i: number) => scene.hints.network?.edges[i].slice(0, 2).join(" → ") ?? "";
    return {
      columns: [t("edge"), t("iterate", { k: iterationOf(scene) }), optimumName(scene)],
      rows: currentPoint(scene).map((flow, i) => [name(i), flow, scene.result.optimum?.x[i] ?? null]),
    };
  },
};
