// A small picture of another space beside the step: gradients, the dual space, the hypodifferential.

import { axes, frame, plotOf } from "../../charts/plots.ts";
import { pointsOf } from "../../charts/shapes.ts";
import { Sketch } from "../../charts/sketch.ts";
import type { NumberTable } from "../../export/table.ts";
import type { Room } from "../../ui/figure.ts";
import { place } from "../scene/space.ts";
import { boundsOf, boxIn, equalAspect, grown } from "../scene/viewport.ts";
import type { Aside } from "../steps/construction.ts";

export function drawAside(aside: Aside, color: string, room: Room): SVGSVGElement {
  const box = boxIn(
    { ...room, height: Math.round(Math.min(0.9 * room.width, 15 * room.em)) },
    Boolean(aside.axes),
  );
  const viewport = equalAspect(
    box,
    grown(boundsOf((aside.focus ?? pointsOf(aside.shapes)).map(place)), 1.55),
  );
  const plot = plotOf(viewport, [...(aside.axes ? axes(viewport) : []), frame()]);
  const sketch = new Sketch(viewport);
  if (aside.axes) sketch.nameAxes(aside.axes);
  sketch.draw(aside.shapes, color);
  sketch.finish(plot);
  return plot;
}

export function asideTable({ shapes, axes: names }: Aside): NumberTable {
  const rows = shapes.flatMap((shape) =>
    pointsOf([shape]).map((point) => ["from" in shape ? "" : (shape.label ?? ""), ...point]),
  );
  return { columns: ["", ...(names ?? rows[0].slice(1).map((_, i) => String(i + 1)))], rows };
}
