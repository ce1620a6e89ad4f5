// The hulls of a Minkowski sum, and the weights that a run gives their points.

import { extent, max, min } from "d3-array";
import type { LegendItem } from "../../charts/legend.ts";
import { INK, MUTED, type Shape } from "../../charts/shapes.ts";
import { givenHulls, hullNames } from "../../charts/space.ts";
import {
  centre,
  dot,
  hullOf,
  largest,
  minus,
  plus,
  stretched,
  times,
  type Vector,
  weightedSum,
} from "../../charts/vectors.ts";
import { formatNumber } from "../../i18n/index.ts";
import { origin } from "../../methods/shared/construction.ts";
import type { Scene } from "../scene/scene.ts";
import { words } from "../words.ts";

/** From the far end of the palette, which runs seldom reach. */
const COLORS = [6, 5, 4, 8].map((index) => `var(--m-run-${index})`);
const MOST_NAMED_HULLS = 8;
const MOST_WRITTEN_WEIGHTS = 12;

const colorOf = (hull: number, count: number) => (count > 1 ? COLORS[hull % COLORS.length] : MUTED);

export const weightsOf = ({ frame, followed }: Scene) => frame?.weights ?? followed?.run.weights;

export function hullShapes({ result, target }: Scene): Shape[] {
  const hulls = givenHulls(result);
  const names = hullNames(result);
  const isSum = hulls.length > 1 || result.set.hulls?.[0]?.sign === -1;
  const shapes = hulls.flatMap((points, i): Shape[] => {
    const color = colorOf(i, hulls.length);
    const label = hulls.length <= MOST_NAMED_HULLS ? names[i] : undefined;
    const outline: Shape[] = [
      { name: "hull", corners: hullOf(points), color },
      { name: "hull-name", point: centre(points), marker: "none", color, label },
    ];
    return [
      ...(isSum ? outline : []),
      ...points.map((point): Shape => ({ name: "hull-point", point, color, radius: 3.5, hasHandle: true })),
    ];
  });
  // Points add up as vectors from the origin, so a sum makes no sense without it.
  const isAtOrigin = target && !target.some(Boolean);
  if (isSum) shapes.push(origin(2));
  const label = isAtOrigin ? "p = 0" : "p";
  if (target && !(isSum && isAtOrigin))
    shapes.push({ name: "target", point: target, label, color: INK, radius: 3 });
  return shapes;
}

/** For a difference of two hulls: the segment between their points, and the empty strip across it. */
function margin(hulls: Vector[][], weights: number[][]): Shape[] {
  const [from, to] = hulls.map((points, i) => weightedSum(points, weights[i]));
  const link: Shape = { name: "link", from, to, style: "solid" };
  const normal = stretched(minus(to, from), 1);
  const along = [-normal[1], normal[0]];
  const near = max(hulls[0], (point) => dot(point, normal)) ?? 0;
  const far = min(hulls[1], (point) => dot(point, normal)) ?? 0;
  if (!(far - near > 1e-9 * largest(hulls.flat(2)))) return [link];
  // The strip ends a little past the hulls, so that it does not cross the picture of their difference.
  const [low = 0, high = 0] = extent(hulls.flat(), (point) => dot(point, along));
  const ends = [1.1 * low - 0.1 * high, 1.1 * high - 0.1 * low];
  const edges = [near, far].map((height) =>
    ends.map((end) => plus(times(height, normal), times(end, along))),
  );
  return [
    { name: "margin", corners: [...edges[0], ...edges[1].toReversed()], isOutlined: false },
    ...edges.map(([from, to]): Shape => ({ name: "margin-edge", from, to, style: "thin" })),
    link,
  ];
}

/** A disc about each point in use, its area in proportion to the weight. */
export function weightShapes(scene: Scene): Shape[] {
  const [hulls, weights] = [givenHulls(scene.result), weightsOf(scene)];
  if (hulls.length === 0 || weights?.length !== hulls.length) return [];
  const isWritten = weights.flat().filter(Boolean).length <= MOST_WRITTEN_WEIGHTS;
  const discs = hulls.flatMap((points, i) =>
    points.flatMap((point, j): Shape[] => {
      const weight = weights[i][j];
      const label = isWritten ? formatNumber(weight, 2) : undefined;
      const color = colorOf(i, hulls.length);
      return weight > 0
        ? [{ name: "weight", point, marker: "disc", radius: 18 * Math.sqrt(weight), color, label }]
        : [];
    }),
  );
  return [...(isDifference(scene) ? margin(hulls, weights) : []), ...discs];
}

function isDifference({ result }: Scene): boolean {
  const hulls = result.set.hulls ?? [];
  return hulls.length === 2 && hulls[0].sign !== hulls[1].sign;
}

export function hullLegend(scene: Scene): LegendItem[] {
  const [t, count] = [words(scene.lang), givenHulls(scene.result).length];
  const items: LegendItem[] = [];
  if (count > 1)
    items.push({
      label: t(isDifference(scene) ? "differenceOfHulls" : "sumOfHulls"),
      color: MUTED,
      shape: "area",
    });
  if (count > 0 && weightsOf(scene))
    items.push({ label: t("weights"), color: MUTED, shape: "point", symbol: "circle" });
  return items;
}
