import { css, html, nothing, type PropertyValues } from "lit";
import { state } from "lit/decorators.js";
import { bracketText } from "../../wasm/result.ts";
import type { Problem, Result, Sense } from "../../wasm/types.ts";
import { formatNumber } from "../i18n/index.ts";
import { withAbridgedMatrices } from "../i18n/matrices.ts";
import { variableSpaces } from "../i18n/names.ts";
import { typeset } from "../solver/index.ts";
import { tex } from "../ui/math.ts";
import { define, Part } from "../ui/part.ts";
import { objectiveKey, objectiveText } from "../ui/problem.ts";
import { solutionTex } from "../views/solution.ts";
import { headingOf } from "./formula-box.ts";
import { words } from "./words.ts";

const BETWEEN_CONSTRAINTS = /,\s*\\quad\b/;
const RELATION = /[=<>]|\\(le|ge|in|preceq|succeq)\b/;
const NO_CONSTRAINT = "\\mathrm{all}";
const MOST_CONSTRAINTS = 30;
const MOST_SPACES = 12;
/** Constraints with at most this much TeX each go on in a second column after a few rows, where there is room. */
const SHORT = 50;
const ROWS = 3;

/** Indices go under and over their operator, as in a displayed formula. */
const withLimits = (source: string) => source.replace(/\\(sum|max|min)_/g, "\\$1\\limits_");

/** The objective and the constraints are TeX. */
interface Reading {
  sense: Sense;
  objective: string;
  constraints: string[];
}

/** How the core reads a problem that it has not solved, and may lack the data for. Half a formula has no reading. */
async function readingOf(problem: Problem): Promise<Reading | undefined> {
  const lists = [problem.over ?? []].flat().map((list) => typeset(String(list)));
  const [heading, ...over] = await Promise.all([headingOf(problem), ...lists]);
  if (!heading?.tex) return undefined;
  return {
    sense: heading.sense ?? (objectiveKey(problem) === "maximize" ? "maximize" : "minimize"),
    objective: heading.tex.minimize,
    constraints: [...heading.tex.constraints, ...over.flatMap((list) => list.split(BETWEEN_CONSTRAINTS))],
  };
}

/** f* to the digits that its bracket settles. */
function optimalValue(result: Result, { lower, upper, value }: NonNullable<Result["optimum"]>): string {
  if (lower !== null && upper !== null && formatNumber(lower, 6) !== formatNumber(upper, 6)) {
    if (Math.max(-lower, upper) < 1e-9) return "f* ≈ 0";
    if (upper - lower < 1e-5 * Math.abs(value)) return `f* ≈ ${formatNumber(value, 5)}`;
  }
  return bracketText(result, (end) => formatNumber(end, 6));
}

const isSameText = (a: Problem, b: Problem) =>
  objectiveKey(a) === objectiveKey(b) && objectiveText(a) === objectiveText(b) && a.over === b.over;

/** The problem as a textbook would print it, following the typing, and the gist of its analysis. */
export class Statement extends Part {
  @state() private reading?: Reading;

  static override styles = css`
    :host { display: flex; flex-wrap: wrap; gap: 0 2em; align-items: baseline; justify-content: space-between; }
    .formula {
      display: flex; flex-wrap: wrap; gap: 0.2em 1.1em; align-items: baseline;
      min-height: 2.3em; max-width: 100%; max-height: 14em; padding-block: 0.4em; font-size: 1.25em;
    }
    .clause { display: flex; flex-wrap: wrap; gap: 0 0.6em; align-items: baseline; }
    .formula .muted { font-size: 0.8em; white-space: nowrap; }
    .stacked { display: grid; grid-template-columns: auto minmax(0, 1fr); gap: 0.35em 0.7em; }
    .stacked > .clause { display: contents; }
    .parts { display: grid; gap: 0.3em 1.6em; justify-content: start; align-items: baseline; }
    @container (width >= 40em) {
      .columns { grid-auto-flow: column; grid-template-rows: repeat(var(--rows), auto); }
    }
    @container (width < 30em) {
      .formula { font-size: 1.1em; }
      .stacked.long { grid-template-columns: minmax(0, 1fr); }
    }
    .stale { visibility: hidden; }
    .gist { font-size: 0.93em; }
    .gist > span { display: inline-block; max-width: 100%; }
  `;

  protected override willUpdate(changed: PropertyValues<this>): void {
    if (!changed.has("problem") && !changed.has("result")) return;
    const { problem, solved, result } = this;
    if (result && solved && isSameText(problem, solved)) {
      this.reading = {
        sense: result.sense,
        objective: result.tex.minimize,
        constraints: result.tex.constraints,
      };
      return;
    }
    // While there is no reading, the last one stays.
    const show = (reading?: Reading) => {
      if (reading && this.problem === problem && this.result === result) this.reading = reading;
    };
    readingOf(problem).then(show, () => {});
  }

  #gist(result: Result) {
    const { convex, smooth, optimum, sizes, sense, variables, dimension } = result;
    const t = words(this.lang, sense);
    const listed = (parts: string[]) => tex(parts.join(",\\allowbreak "), { display: true });
    const spaces = variableSpaces(result);
    if (spaces.length > MOST_SPACES) spaces.splice(MOST_SPACES - 1, spaces.length - MOST_SPACES, "\\dots");
    // A problem stated in a few numbers is answered in them.
    const isSmall = this.solved?.statement !== undefined && variables.length === dimension && dimension <= 4;
    const point = isSmall && convex ? html` ${t("at")} ${listed(solutionTex(result, 4))}` : nothing;
    const parts = [
      listed([...spaces, ...sizes.map((size) => `${size.tex} = ${size.value}`)]),
      t(`convex.${convex}`),
      t(smooth ? "smooth" : "nonsmooth"),
      optimum ? html`${optimalValue(result, optimum)}${point}` : t("unbounded"),
    ];
    return parts.map((part, i) => html`${i > 0 ? " · " : nothing}<span>${part}</span>`);
  }

  #formula({ sense, objective, constraints: all }: Reading) {
    const t = words(this.lang);
    const constraints = all.filter((source) => source.trim() !== NO_CONSTRAINT);
    const count = constraints.length;
    const line = (source: string) =>
      html`<div>${tex(withLimits(withAbridgedMatrices(source)), { display: true, instead: t("tooLong") })}</div>`;
    const word = !constraints.some((source) => RELATION.test(source))
      ? "over"
      : count > 1
        ? "subjectTo"
        : "subjectToOne";
    const isShort = (source: string) => source.length <= SHORT;
    const hasColumns = count > ROWS && constraints.every(isShort);
    const rest = html`<div class="clause">
      <span class="muted">${t(word)}</span>
      <div class="parts ${hasColumns ? "columns" : ""}" .style=${`--rows: ${Math.ceil(Math.min(count, MOST_CONSTRAINTS) / (count > 2 * ROWS ? 3 : 2))}`}>
        ${constraints.slice(0, MOST_CONSTRAINTS).map(line)}
        ${count > MOST_CONSTRAINTS ? html`<span class="muted">${t("moreConstraints", { n: count - MOST_CONSTRAINTS })}</span>` : nothing}
      </div>
    </div>`;
    const layout = `${word === "over" ? "" : "stacked"} ${[objective, ...constraints].every(isShort) ? "" : "long"}`;
    return html`<div class="formula scroll ${layout}" tabindex="0" role="group" aria-label=${t("statement")}>
      <div class="clause"><span class="muted">${t(sense)}</span>${line(objective)}</div>
      ${count > 0 ? rest : nothing}
    </div>`;
  }

  protected override render() {
    return html`
      ${this.reading ? this.#formula(this.reading) : html`<div class="formula"></div>`}
      ${this.result ? html`<p class="gist muted ${this.mistake ? "stale" : ""}">${this.#gist(this.result)}</p>` : nothing}`;
  }
}

define("minorant-statement", Statement);
