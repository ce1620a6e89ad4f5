// What the reader has chosen to look at. A problem file's `view` holds the same fields.

/** The names that `show` takes. */
export const PANELS = [
  "title",
  "description",
  "toolbar",
  "objective",
  "editor",
  "sliders",
  "convergence",
  "geometry",
  "player",
  "runs",
  "theorems",
  "constants",
  "costs",
  "sweep",
  "kkt",
] as const;
export type Panel = (typeof PANELS)[number];

/** The panels that a `show` attribute names; all of them if it names none. */
export function panelsIn(show: string | null | undefined): Panel[] {
  const names = show?.toLowerCase().split(/[\s,]+/) ?? [];
  const named = PANELS.filter((panel) => names.includes(panel));
  return named.length > 0 ? named : [...PANELS];
}

const CHOICES = {
  /** What the convergence plot shows. `error` is each run's own curve. */
  quantity: ["error", "f", "best", "mean", "distance", "residual", "violation", "step", "atoms"],
  against: ["iterations", "seconds"],
  xScale: ["linear", "log"],
  yScale: ["log", "linear"],
  /** The open section below the pictures. */
  tab: ["theorems", "constants", "costs", "sweep", "kkt"],
} as const;

export type View = { [Key in keyof typeof CHOICES]?: (typeof CHOICES)[Key][number] } & {
  /** The chosen iteration; with none, the pictures show whole runs. */
  k?: number | undefined;
  /** The run that the player follows, as an index into `result.runs`. */
  run?: number | undefined;
  /** Runs left out of every picture. */
  hidden?: number[];
  /** Whether the theorems' bounds are drawn. */
  bounds?: boolean;
  /** The accuracy that theorem cards and the sweep ask for. */
  epsilon?: number;
  /** The slider that the sweep runs over. */
  sweep?: string;
};

const isIndex = (value: unknown) => Number.isInteger(value) && Number(value) >= 0;
const CHECKS: Record<string, (value: unknown) => boolean> = {
  k: isIndex,
  run: isIndex,
  hidden: (value) => Array.isArray(value) && value.every(isIndex),
  bounds: (value) => typeof value === "boolean",
  epsilon: (value) => typeof value === "number" && value > 0 && value < Infinity,
  sweep: (value) => typeof value === "string",
};

function isWellFormed([key, value]: [string, unknown]): boolean {
  if (Object.hasOwn(CHECKS, key)) return CHECKS[key](value);
  return Object.hasOwn(CHOICES, key) && Reflect.get(CHOICES, key).includes(value);
}

/** The well-formed fields of a problem file's `view`. Others are for whoever knows them. */
export function readView(view: unknown): View {
  return Object.fromEntries(Object.entries(view ?? {}).filter(isWellFormed));
}
