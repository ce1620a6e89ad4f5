// The range of each axis, chosen so that the runs fill the plot and nothing known is cut off.
import type { Line } from "./lines.ts";

interface Floor {
  /** The low end of the domain. Values at or below it are drawn at it, on top of a shaded band. */
  floor: number;
  /** No value drawn there is larger than this. */
  floorHolds: number;
}

export interface Range extends Partial<Floor> {
  type: "log" | "linear";
  domain: [number, number];
}

/** How far above the runs a bound may stretch a logarithmic axis, and a diverging run its start. */
const ROOM_FOR_BOUNDS = 1e3;
const ROOM_TO_DIVERGE = 1e6;
/** How far below their start the runs are followed. Deeper, an optimum of exactly 0 would flatten the rest. */
const DEPTH = 1e-20;
/** How far below the runs a reference curve may stretch it. */
const ROOM_FOR_CURVES = 1e5;
/** The share of its start at which a line is down to rounding, and the least fall that counts as a leap. */
const [ROUNDING, LEAP] = [1e-14, 1e5];
const [SMALLEST, LARGEST] = [1e-300, 1e300];

const powerBelow = (value: number) => (value > 0 ? Number(`1e${Math.floor(Math.log10(value))}`) : 0);

function extent(lines: Line[], pick: (line: Line) => Line["y"] = (line) => line.y) {
  let [low, high, leastPositive] = [Infinity, -Infinity, Infinity];
  for (const line of lines) {
    for (const value of pick(line)) {
      if (value === null) continue;
      if (value < low) low = value;
      if (value > high) high = value;
      if (value > 0 && value < leastPositive) leastPositive = value;
    }
  }
  return { low: Math.max(low, -LARGEST), high: Math.min(high, LARGEST), leastPositive };
}

const isRun = ({ role }: Line) => role === "run" || role === "raw";

/** The extent of the runs, of which a diverging one shows only its first rise. */
function runExtent(lines: Line[], rise: number) {
  return extent(lines.filter(isRun), ({ y, diverged }) => {
    const limit = rise * (Math.abs(y[0] ?? 0) || 1);
    return diverged ? y.map((value) => value && Math.max(-limit, Math.min(limit, value))) : y;
  });
}

export function horizontalRange(lines: Line[], type: Range["type"]): Range {
  const { high, leastPositive } = extent(lines.filter(isRun), (line) => line.x);
  if (!(high > 0)) return { type: "linear", domain: [0, 1] };
  if (type === "linear") return { type, domain: [0, high] };
  return { type, domain: [leastPositive, Math.max(high, 2 * leastPositive)] };
}

/** `including` is a level that must be in view. */
export function linearRange(lines: Line[], including: number | undefined): Range {
  const runs = runExtent(lines, 10);
  const low = Math.min(runs.low, including ?? Infinity);
  const high = Math.max(runs.high, including ?? -Infinity);
  if (low > high) return { type: "linear", domain: [0, 1] };
  const margin = 0.04 * (high - low > 1e-12 * Math.abs(high) ? high - low : Math.abs(high) || 1);
  return { type: "linear", domain: [low === 0 ? 0 : low - margin, high + margin] };
}

/** Whether decades are left out between the floor and what it holds. */
export const isBroken = ({ floor = 0, floorHolds = 0 }: Range) => floorHolds < floor;

/**
 * A method that ends exactly leaps to rounding, over decades in which no line has a value. They are left
 * out: the floor is raised to just below the values before the leap.
 */
function raisedFloor(lines: Line[], start: number, least: number): Floor | undefined {
  const rounding = Math.max(least, start * ROUNDING);
  let [below, above] = [-Infinity, Infinity];
  for (const { y } of lines) {
    for (const value of y) {
      if (value === null) continue;
      if (value <= rounding) below = Math.max(below, value);
      else above = Math.min(above, value);
    }
  }
  const hasLeap = below > -Infinity && above < Infinity && above > LEAP * rounding;
  return hasLeap ? { floor: powerBelow(above / 30), floorHolds: Math.max(below, least) } : undefined;
}

/** `unknownBelow` is the least value that means anything; it may be 0. */
export function logRange(lines: Line[], unknownBelow: number): Range {
  const runs = runExtent(lines, ROOM_TO_DIVERGE);
  const others = extent(lines.filter((line) => !isRun(line)));
  const curves = extent(lines.filter(({ role }) => role === "curve"));
  const least = Number.isFinite(runs.leastPositive) ? runs.leastPositive : 1;
  const start = Math.max(0, extent(lines.filter(isRun), ({ y }) => y.slice(0, 1)).high);
  const deepest = Math.max(unknownBelow, powerBelow(start * DEPTH));
  const usual = Math.max(SMALLEST, deepest || powerBelow(least / 3));
  const { floor, floorHolds } = raisedFloor(lines, start, deepest) ?? { floor: usual, floorHolds: usual };

  const highestRun = runs.high > floor ? runs.high : 1000 * floor;
  const everyEnd = extent(lines, ({ role, y }) => (role === "bound" ? y.slice(-1) : []));
  const top = Math.max(highestRun, everyEnd.high, Math.min(others.high, ROOM_FOR_BOUNDS * highestRun));
  const lowestCurve = Math.max(curves.leastPositive, least / ROOM_FOR_CURVES);
  const lowest = Math.min(runs.low, lowestCurve, top);

  const margin = 10 ** (0.04 * Math.max(1, Math.log10(top) - Math.log10(Math.max(floor, lowest))));
  const to = Math.min(Number.MAX_VALUE, top * margin);
  const from = lowest / margin ** 2;
  if (from > deepest && runs.low > floor) return { type: "log", domain: [from, to] };
  return { type: "log", domain: [floor, to], floor, floorHolds };
}
