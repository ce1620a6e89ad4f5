// The convergence plot as data: what is on its axes, in its legend and in its table.
import { isCertified } from "../../wasm/result.ts";
import type { Problem, Result, Sense } from "../../wasm/types.ts";
import type { LegendItem } from "../charts/legend.ts";
import type { Chart } from "../charts/line-chart.ts";
import { BOUND_DASHES, curveDashes, type Line } from "../charts/lines.ts";
import { MUTED } from "../charts/palette.ts";
import { horizontalRange, linearRange, logRange } from "../charts/ranges.ts";
import type { NumberTable } from "../export/table.ts";
import { formatCeiling, formatCount, formatNumber, formatSeconds, type Lang } from "../i18n/index.ts";
import { namedLabel } from "../i18n/names.ts";
import { plainText } from "../i18n/tex.ts";
import { theoremName, theoremWord } from "../methods/index.ts";
import { infeasibleLegend, styledRuns } from "../ui/runs.ts";
import type { View } from "../ui/view.ts";
import { lineTable } from "./line-table.ts";
import { isError, linesOf, type Plotted, quantitiesIn } from "./series.ts";
import { words } from "./words.ts";

export interface ConvergenceChart extends Chart {
  quantity: Plotted;
  canBeLog: boolean;
  legend: LegendItem[];
}

/** The wording that all the drawn bounds have, where their theorems have one of their own; or else the usual. */
function wordingOf(lines: Line[], part: string, usual: string, lang: Lang): string {
  const bounds = lines.filter(({ role }) => role === "bound");
  const [first, ...others] = new Set(
    bounds.map(({ theorem = "" }) => theoremWord(part, theorem, usual, lang)),
  );
  return first && others.length === 0 ? first : usual;
}

function legendOf(result: Result, lines: Line[], view: View, lang: Lang): LegendItem[] {
  const t = words(lang);
  const bound = { label: wordingOf(lines, "bound", t("bound"), lang), color: MUTED, dashes: BOUND_DASHES };
  const isDrawn = (run: number) => lines.some(({ role, index }) => role === "run" && index === run);
  return [
    ...styledRuns(result.runs, view, lang).filter(({ index, hidden }) => hidden || isDrawn(index)),
    ...(lines.some(({ role }) => role === "bound") ? [bound] : []),
    ...infeasibleLegend(lines, lang),
    ...(lines.some(({ role }) => role === "raw") ? [{ label: t("raw"), color: MUTED, opacity: 0.4 }] : []),
    ...lines
      .filter(({ role }) => role === "curve")
      .map(({ label, color, index }) => ({ label, color, dashes: curveDashes(index) })),
  ];
}

function verticalLabel(result: Result, lines: Line[], quantity: Plotted, lang: Lang): string {
  const t = words(lang, result.sense);
  const isAbsolute = quantity === "error" && lines.some(({ violation }) => violation?.some(Boolean));
  const label = wordingOf(lines, "bounded", t(`axis.${isAbsolute ? "absolute" : quantity}`), lang);
  if (quantity === "distance") return namedLabel(label, result);
  return isError(quantity) && !isCertified(result) ? t("axis.uncertified", { label }) : label;
}

function floorLabel(result: Result, floor: number, isUncertainty: boolean, lang: Lang): string {
  const reason = isCertified(result) ? "floor.bracket" : "floor.rounding";
  return words(lang)(isUncertainty ? reason : "floor.depth", { floor: formatCeiling(floor) });
}

export function convergenceChart(result: Result, solved: Problem, view: View, lang: Lang): ConvergenceChart {
  const t = words(lang);
  const offered = quantitiesIn(result);
  const quantity = offered.find((name) => name === view.quantity) ?? offered[0];
  const lines = linesOf(result, solved, quantity, view, lang);
  const canBeLog =
    quantity !== "f" || lines.every(({ y }) => y.every((value) => value === null || value > 0));
  const usual = quantity === "f" || quantity === "atoms" ? "linear" : "log";
  const isLog = canBeLog && (view.yScale ?? usual) === "log";
  const fstar = quantity === "f" && isCertified(result) ? result.optimum?.value : undefined;
  const floor = isError(quantity) ? result.floor : 0;
  const y = isLog ? logRange(lines, floor) : linearRange(lines, quantity === "f" ? fstar : 0);
  const timed = view.against === "seconds";
  return {
    quantity,
    canBeLog,
    lines,
    legend: legendOf(result, lines, view, lang),
    x: horizontalRange(lines, view.xScale ?? "linear"),
    y,
    whole: { x: !timed, y: quantity === "atoms" },
    xLabel: t(timed ? "axis.seconds" : "axis.iterations"),
    yLabel: verticalLabel(result, lines, quantity, lang),
    formatX: (x) => {
      if (timed) return x === 0 ? "0" : formatSeconds(x, lang);
      return x < 1e6 ? formatCount(x, lang) : formatNumber(x, 3);
    },
    ...(y.floorHolds && { floorLabel: floorLabel(result, y.floorHolds, y.floorHolds === floor, lang) }),
    ...(fstar !== undefined && !isLog && { level: { value: fstar, label: "f*" } }),
  };
}

export function convergenceTable({ lines, whole }: Chart, lang: Lang, sense?: Sense): NumberTable {
  const t = words(lang);
  const nameOf = ({ role, label, theorem = "" }: Line) => {
    const run = plainText(label);
    if (role === "bound") return t("column.bound", { run, theorem: theoremName(theorem, lang, sense) });
    return role === "raw" ? t("column.raw", { run }) : run;
  };
  const timeOf = ({ label }: Line) => t("column.seconds", { run: plainText(label) });
  const withViolations = lines.flatMap((line): Line[] => {
    const { violation, label, y } = line;
    if (!violation || violation === y) return [line];
    return [line, { ...line, role: "curve", label: t("column.violation", { run: label }), y: violation }];
  });
  return lineTable(withViolations, "k", nameOf, whole?.x ? undefined : timeOf);
}
