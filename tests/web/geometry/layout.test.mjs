import assert from "node:assert/strict";
import { test } from "node:test";
import { onTriangle, place } from "../../../web/charts/space.ts";
import { distance } from "../../../web/charts/vectors.ts";
import { boundsOf, clipped, equalAspect, fromPixels, grown, toPixels } from "../../../web/charts/viewport.ts";
import { readHints } from "../../../web/geometry/hints.ts";
import { contourLevels, heights } from "../../../web/geometry/scene/terrain.ts";

const box = { width: 420, height: 320, em: 14, left: 20, right: 420, top: 0, bottom: 300 };

function sampled(f) {
  const at = (i) => (i - 50) / 50;
  return Float64Array.from({ length: 101 * 101 }, (_, i) => f(at(i % 101), at(Math.floor(i / 101))));
}

test("contours lie about evenly apart, however steep f is", () => {
  for (const power of [0.5, 2, 12]) {
    const radii = contourLevels(sampled((x, y) => Math.hypot(x, y) ** power)).map(
      (level) => level ** (1 / power),
    );
    const gaps = radii.slice(1).map((radius, i) => radius - radii[i]);
    assert.ok(gaps.length > 10 && Math.max(...gaps) < 2 * Math.min(...gaps), `${gaps}`);
  }
});

test("levels ignore where f is undefined, and a flat or undefined f has none", () => {
  const levels = contourLevels(sampled((x, y) => -Math.log(x) - Math.log(y)));
  assert.ok(levels.length > 10 && levels.every(Number.isFinite));
  assert.deepEqual(contourLevels(sampled(() => 3)), []);
  assert.deepEqual(contourLevels(sampled(() => Number.NaN)), []);
});

test("a pole does not flatten the rest of a graph", () => {
  const [low, high] = heights(Float64Array.from({ length: 600 }, (_, i) => 1 / (1e-9 + i / 100)));
  assert.ok(low < 1 / 6 && high > 1 && high < 10, `${low} ${high}`);
});

test("a unit is as long across as up, and pixels map back", () => {
  const viewport = equalAspect(box, { x: [0, 1], y: [-5, 5] });
  const [origin, across, up] = [
    [0, 0],
    [1, 0],
    [0, 1],
  ].map((point) => toPixels(viewport, point));
  assert.ok(Math.abs(across[0] - origin[0] - 30) + Math.abs(origin[1] - up[1] - 30) < 1e-9);
  assert.ok(distance(fromPixels(viewport, up), [0, 1]) < 1e-12);
});

test("a window about one point has a size", () => {
  for (const point of [
    [0, 0],
    [1e17, -3],
  ]) {
    const { x, y } = grown(boundsOf([point, point]), 1.25);
    assert.ok(x[0] < point[0] && point[0] < x[1] && y[0] < point[1] && point[1] < y[1]);
  }
});

test("a segment is cut at the frame, even on its way to infinity", () => {
  assert.deepEqual(clipped(box, [120, 100], [920, 100]), [
    [120, 100],
    [420, 100],
  ]);
  assert.ok(distance(clipped(box, [120, 100], [120, 1e300])[1], [120, 300]) < 1e-9);
  assert.equal(clipped(box, [0, 400], [500, 400]), undefined);
  assert.equal(clipped(box, [120, 100], [Number.NaN, 0]), undefined);
});

test("the triangle keeps distances, and a place outside it stands for a point of the simplex", () => {
  const [a, b] = [
    [0.2, 0.3, 1.5],
    [1, 1, 0],
  ];
  assert.ok(Math.abs(distance(place(a), place(b)) - distance(a, b)) < 1e-12);
  assert.ok(distance(onTriangle(place(a), 2), a) < 1e-12);
  assert.ok(distance(onTriangle([0, 50], 2), [0, 0, 2]) < 1e-12);
});

test("hints that are not well formed are ignored", () => {
  const view = {
    window: { x: [2, 1] },
    image: 7,
    chart: { dots: [3, "a"] },
    network: { edges: "E", nodes: [[0, 0]] },
  };
  for (const given of [view, null, "wide", { window: null, chart: 1, network: [] }]) {
    const hints = readHints({ minimize: "x", let: { E: [[1, 2]] }, view: given });
    assert.deepEqual(hints, { window: undefined, grey: false, chart: undefined, network: undefined });
  }
});
