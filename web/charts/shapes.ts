// What a construction is drawn with. Points and directions are in the problem's own coordinates.
import type { Vector } from "./vectors.ts";

export { INK, MUTED } from "./palette.ts";

interface Common {
  /** What it stands for; it becomes the attribute `data-shape`. */
  name: string;
  /** `x_3` has a subscript. */
  label?: string;
  /** By default, that of the run. */
  color?: string;
  isFaint?: boolean;
}

export type Shape = Common &
  (
    | { point: Vector; marker?: "hollow" | "target" | "disc" | "none"; radius?: number; hasHandle?: boolean }
    | { from: Vector; to: Vector; style: "arrow" | "solid" | "dotted" | "thin" }
    /** The line through a point, at right angles to `normal`. Its label runs along the side away from `normal`. */
    | { through: Vector; normal: Vector }
    /** All beyond that line on the side of `normal`, or only as far as the parallel through `until`. */
    | { beyond: Vector; normal: Vector; until?: Vector }
    | { corners: readonly Vector[]; isOutlined?: boolean }
  );

/** The points that a picture of these shapes must hold. */
export function pointsOf(shapes: Shape[]): Vector[] {
  return shapes.flatMap((shape) => {
    if ("point" in shape) return [shape.point];
    if ("from" in shape) return [shape.from, shape.to];
    return "corners" in shape ? shape.corners : [];
  });
}
