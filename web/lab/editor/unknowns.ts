import { css, html, nothing, type PropertyValues } from "lit";
import { state } from "lit/decorators.js";
import type { Unknown } from "../../../wasm/mentions.ts";
import type { Message, Problem } from "../../../wasm/types.ts";
import { numericColumns } from "../../data/columns.ts";
import { unknownsOf } from "../../solver/index.ts";
import { editProblem } from "../../ui/events.ts";
import { type Option, select } from "../../ui/inputs.ts";
import { tex } from "../../ui/math.ts";
import { define, Part } from "../../ui/part.ts";
import { namedValues } from "../../ui/problem.ts";
import { asValue, asVariables, isSettled, plausibleValue, withPlausibleData } from "./unknown-edits.ts";
import { words } from "./words.ts";

const CODES =
  /^(unknown-(name|index|size)|misspelt-name|several-unknown-names|name-or-product|letter-with-vector)$/;
const MOST_ROWS = 12;
const MOST_COLUMNS = 200;

export const isAboutNames = (mistake: Message | undefined) => CODES.test(mistake?.code ?? "");

/** What each undefined name can become in one click. */
export class UnknownNames extends Part {
  @state() private found?: { problem: Problem; all: Unknown[]; tables: string[][] };

  static override styles = css`
    :host { display: grid; gap: 0.5em; margin-top: 0.4em; font-size: 0.82em; }
    .row { gap: 0.3em; }
    .names { display: grid; grid-template-columns: fit-content(30%) minmax(0, 1fr); gap: 0.3em 0.6em; align-items: baseline; }
    .name { overflow: hidden; font-size: 1.2em; }
    select { width: 7.5em; }
  `;

  protected override willUpdate(changed: PropertyValues<this>): void {
    if (changed.has("mistake")) void this.#find(this.problem);
  }

  async #find(problem: Problem): Promise<void> {
    // Where no shapes fit, or a table cannot be read, the mistake itself is all there is to show.
    const [all, tables] = await Promise.all([
      unknownsOf(problem).catch(() => []),
      numericColumns(problem).catch(() => []),
    ]);
    if (problem === this.problem) this.found = { problem, all, tables };
  }

  /** `field` is what the edit must not set aside. */
  #apply(edit: (problem: Problem) => Problem, field = "let"): void {
    if (this.found?.problem === this.problem) editProblem(this, edit(this.problem), { field });
  }

  /** One column; or, for a matrix, all of a table's columns that no named value has taken. */
  #columnChoice({ name, shape }: Unknown, all: Unknown[], tables: string[][]) {
    const t = words(this.lang);
    const taken = new Set(namedValues(this.problem).map(([, value]) => value));
    const rest = tables.map((columns) => columns.filter((column) => !taken.has(column)));
    const joined = rest
      .filter((columns) => shape[1] > 1 && columns.length > 1)
      .map(
        (columns): Option<string> => [
          `hcat(${columns.join(", ")})`,
          t("otherColumns", { n: columns.length, first: columns[0] }),
        ],
      );
    const single = tables
      .flat()
      .slice(0, MOST_COLUMNS)
      .map((column): Option<string> => [column, column]);
    const choose = (formula: string) => this.#apply((problem) => asValue(problem, all, name, formula));
    return select(
      t("offerColumn", { name }),
      [["", t("asColumn")], ...joined, ...single],
      "",
      choose,
      (value) => !value,
    );
  }

  #row(unknown: Unknown, all: Unknown[], tables: string[][]) {
    const [t, { name, shape, role }] = [words(this.lang), unknown];
    const size = shape.join("×");
    const isNumber = typeof unknown.data === "number";
    const vary = () => this.#apply((problem) => asVariables(problem, all, [unknown]), "variables");
    const give = () => this.#apply((problem) => asValue(problem, all, name, plausibleValue(unknown)));
    return html`<span class="name">${tex(unknown.tex)}</span>
      <div class="row" data-unknown=${name}>
        <button class="small" aria-label=${isNumber ? t("offerSlider", { name }) : t("offerRandom", { name, size })} @click=${give}
          >${isNumber ? t("asSlider") : t("asRandom", { size })}</button>
        ${role === "size" ? nothing : html`<button class="small" aria-label=${t("offerVariable", { name })} @click=${vary}>${t("asVariable")}</button>`}
        ${role === "size" || tables.length === 0 ? nothing : this.#columnChoice(unknown, all, tables)}
      </div>`;
  }

  protected override render() {
    if (!this.found) return nothing;
    const [t, { all, tables }] = [words(this.lang), this.found];
    const lacksSize = this.mistake?.code === "unknown-size";
    const listed = all.filter((unknown) => (unknown.role === "size" ? lacksSize : !isSettled(unknown)));
    const hasData = listed.some(({ role }) => role !== "variable");
    const fill = () => this.#apply((problem) => withPlausibleData(problem, all, listed));
    const vary = () => this.#apply((problem) => asVariables(problem, all, listed), "variables");
    const together = html`<div class="row">
      <button class="primary" ?hidden=${!hasData} @click=${fill}>${t("offerData")}</button>
      <button class=${hasData ? "" : "primary"} ?hidden=${lacksSize} @click=${vary}>${t("offerVariables")}</button>
    </div>`;
    return html`${listed.length > 1 ? together : nothing}
      <div class="names">${listed.slice(0, MOST_ROWS).map((unknown) => this.#row(unknown, all, tables))}</div>`;
  }
}

define("minorant-unknowns", UnknownNames);
