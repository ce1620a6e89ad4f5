// A small picture of another space beside the step: gradients, the dual space, the hypodifferential.
import { BARE_FRAME, framedAxes } from "../../charts/axes.ts";
import type { Drawing } from "../../charts/drawing.ts";
import { pointsOf } from "../../charts/shapes.ts";
import { Sketch } from "../../charts/sketch.ts";
import { place } from "../../charts/space.ts";
import { boundsOf, boxIn, equalAspect, grown, type Room } from "../../charts/viewport.ts";
import type { NumberTable } from "../../export/table.ts";
import type { Aside } from "../../methods/shared/construction.ts";

export function drawAside(aside: Aside, color: string, room: Room): Drawing {
  const height = Math.round(Math.min(0.9 * room.width, 15 * room.em));
  const window = grown(boundsOf((aside.focus ?? pointsOf(aside.shapes)).map(place)), 1.55);
  const viewport = equalAspect(boxIn({ ...room, height }, Boolean(aside.axes)), window);
  const sketch = new Sketch(viewport, place);
  if (aside.axes) sketch.nameAxes(aside.axes);
  sketch.draw(aside.shapes, color);
  return sketch.drawing(aside.axes ? framedAxes(viewport) : BARE_FRAME);
}

export function asideTable({ shapes, axes: names }: Aside): NumberTable {
  const rows = shapes.flatMap((shape) =>
    pointsOf([shape]).map((point) => ["from" in shape ? "" : (shape.label ?? ""), ...point]),
  );
  return { columns: ["", ...(names ?? rows[0].slice(1).map((_, i) => String(i + 1)))], rows };
}
