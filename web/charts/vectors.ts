// Arithmetic for laying out a picture. What a method computes comes from the core.
import { polygonHull } from "d3-polygon";

export type Vector = readonly number[];
export type Point = [number, number];

export const plus = (a: Vector, b: Vector): number[] => a.map((value, i) => value + b[i]);
export const minus = (a: Vector, b: Vector): number[] => a.map((value, i) => value - b[i]);
export const times = (factor: number, a: Vector): number[] => a.map((value) => factor * value);
export const dot = (a: Vector, b: Vector): number => a.reduce((sum, value, i) => sum + value * b[i], 0);
export const length = (a: Vector): number => Math.sqrt(dot(a, a));
export const distance = (a: Vector, b: Vector): number => length(minus(a, b));
export const between = (a: Vector, b: Vector, t: number): number[] => plus(a, times(t, minus(b, a)));
export const largest = (a: Vector): number => a.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
export const clamp = (value: number, low: number, high: number) => Math.min(high, Math.max(low, value));

/** The same direction at another length; 0 stays 0. */
export function stretched(a: Vector, size: number): number[] {
  const scaled = times(1 / (largest(a) || 1), a);
  return times(size / (length(scaled) || 1), scaled);
}

export function weightedSum(points: readonly Vector[], weights: Vector): number[] {
  return points[0].map((_, i) => points.reduce((sum, point, j) => sum + (weights[j] ?? 0) * point[i], 0));
}

export function centre(points: readonly Vector[]): number[] {
  return weightedSum(points, new Array(points.length).fill(1 / points.length));
}

/** The corners of the hull of points of the plane, in order. A segment has two. */
export function hullOf(points: readonly Vector[]): Point[] {
  const pairs = points.map(([x, y]): Point => [x, y]);
  return polygonHull(pairs) ?? pairs;
}

export function nearestOnSegment(point: Vector, from: Vector, to: Vector): number[] {
  const along = minus(to, from);
  return between(from, to, clamp(dot(minus(point, from), along) / (dot(along, along) || 1), 0, 1));
}
