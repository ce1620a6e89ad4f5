import { type CSSResultGroup, css, html, nothing, type TemplateResult } from "lit";
import { state } from "lit/decorators.js";
import type { Problem, Text } from "../../../wasm/types.ts";
import { offerToDrop } from "../../data/remedy.ts";
import { say, textIn } from "../../i18n/index.ts";
import { catalogue, knownCatalogue } from "../../solver/index.ts";
import { editProblem } from "../../ui/events.ts";
import { select } from "../../ui/inputs.ts";
import { Part, passOn } from "../../ui/part.ts";
import { isRecord } from "../../ui/problem.ts";
import type { Leftovers } from "../leftovers.ts";
import "./formula.ts";
import { formField } from "../formula-box.ts";
import type { Fault } from "./formula.ts";
import { readValue, textOf, withText } from "./text.ts";
import { isAboutNames } from "./unknowns.ts";
import { words } from "./words.ts";

export interface FieldSpec {
  /** The field's path in the problem file. */
  path: string;
  label: string;
  value: unknown;
  placeholder?: string;
  prose?: boolean;
  /** Shown while the field has no mistake. */
  remark?: Fault;
  /** What the remark offers, shown beneath it. */
  remedy?: unknown;
  read?: (text: string) => unknown;
  /** The problem with this value in the field. */
  write: (value: unknown) => Problem;
}

const FIELDS_OF_THE_FORM =
  /^(minimize|maximize|statement|variables|over|start|dimension|iterations|tolerance|let\..+|methods\.\d+|assume\.(L|mu|G|fstar)|curves\.\d+\.formula)(\.|$)/;

/** Whether the form has a place to show a mistake in this field. */
export const isInForm = (field: string) => FIELDS_OF_THE_FORM.test(field);

/** Whether the problem is shaped enough like a problem file for the form to show it. */
export function fitsForm(problem: Problem): boolean {
  const { let: values = {}, assume = {}, methods = [], curves = [], variables = [] } = problem;
  const objectives = [problem.minimize, problem.maximize, problem.statement].filter(
    (text) => text !== undefined,
  );
  if (objectives.length > 1 || typeof variables !== "object") return false;
  const isMethod = (entry: unknown) => typeof (isRecord(entry) ? entry.method : entry) === "string";
  const isListOf = (list: unknown, fits: (entry: unknown) => boolean) =>
    Array.isArray(list) && list.every(fits);
  return isRecord(values) && isRecord(assume) && isListOf(methods, isMethod) && isListOf(curves, isRecord);
}

const formStyles = css`
  .stack { display: grid; grid-template-columns: minmax(0, 1fr); gap: 0.4em; }
  .sections { gap: 1em; }
  .heading { display: flex; gap: 0.2em; align-items: center; min-height: 2em; }
  .heading > h3 { flex: 1; }
  .heading > button, .adding button, .adding select { font-size: 0.87em; }
  .adding { gap: 0.2em; }
  .adding select { width: 100%; border-style: dashed; background: none; color: var(--m-muted); }
  .fields { display: grid; grid-template-columns: fit-content(42%) minmax(0, 1fr); gap: 0.4em 0.6em; align-items: baseline; }
  .fields > .wide { grid-column: 1 / -1; }
  .fields > select, .fields > input { width: 100%; }
  .name { color: var(--m-muted); font-size: 0.93em; }
  .note { font-size: 0.87em; overflow-wrap: anywhere; }
  .line { display: flex; gap: 0.3em; align-items: start; }
  .line > .grow { flex: 1; min-width: 0; }
  .inset { margin: 0.2em 0 0.5em 0.3em; padding-left: 0.7em; border-left: 2px solid var(--m-line); }
  button.quiet:hover:enabled, button.quiet[aria-expanded="true"] {
    background: color-mix(in srgb, var(--m-line) 55%, transparent);
  }
  details[open] > summary { margin-bottom: 0.4em; }
`;

/** A part of the editor. */
export class Form extends Part {
  @state() protected offered = knownCatalogue;

  protected static override finalizeStyles(own: CSSResultGroup = []) {
    return Part.finalizeStyles([formStyles, own]);
  }

  protected get t() {
    return words(this.lang, this.result?.sense);
  }

  override connectedCallback(): void {
    super.connectedCallback();
    // If the core cannot start, the solve says so.
    catalogue().then(
      (offered) => {
        this.offered = offered;
      },
      () => {},
    );
  }

  protected edit(problem: Problem, field?: string): void {
    editProblem(this, problem, { field });
  }

  /** The mistake, if it is in this field or in a part of it. */
  protected faultAt(path: string): Fault | undefined {
    const { mistake } = this;
    if (!mistake || !`${formField(mistake.field)}.`.startsWith(`${path}.`)) return undefined;
    const place = formField(mistake.field) === path ? { from: mistake.from, to: mistake.to } : {};
    return { text: say(mistake, this.lang), ...place };
  }

  /** The ways out of the mistake, to show beneath it. */
  protected remedies() {
    if (isAboutNames(this.mistake)) return html`<minorant-unknowns ${passOn(this)}></minorant-unknowns>`;
    return offerToDrop(this.problem, this.mistake, this.lang);
  }

  /** For a mistake that has no text to underline. */
  protected complaint(fault: Fault | undefined) {
    return fault ? html`<p class="error note" role="alert">${fault.text}</p>` : nothing;
  }

  protected field({ path, label, value, read = readValue, write, ...look }: FieldSpec) {
    const { placeholder = "", prose = false, remark, remedy = nothing } = look;
    const accept = (text: string) => {
      const typed = read(text);
      this.edit(write(typed), path);
      return typed;
    };
    const fault = this.faultAt(path);
    return html`<minorant-formula data-field=${path} .label=${label} .placeholder=${placeholder} .prose=${prose}
      .value=${value} .accept=${accept} .fault=${fault ?? remark}>${fault ? this.remedies() : remedy}</minorant-formula>`;
  }

  /** Says that a field of the earlier problem is not used. */
  protected setAsideNote(key: keyof Leftovers, earlier: unknown) {
    const value = textOf(earlier).replace(/^(.{60}).+/s, "$1…");
    return html`<p class="wide muted note">${this.t(`setAside.${key}`, { value })}</p>`;
  }

  /** A field with its name beside it. */
  protected namedField(spec: FieldSpec, name = spec.label): TemplateResult {
    return labelled(name, this.field(spec));
  }

  /** The same for an author's text, of which it edits this language's version. */
  protected proseField(path: string, label: string, text: Text | undefined, write: FieldSpec["write"]) {
    const value = textIn(text, this.lang);
    const rewrite = (typed: unknown) => write(withText(text, this.lang, String(typed)));
    return this.namedField({ path, label, value, prose: true, read: String, write: rewrite });
  }
}

/** A row of a `.fields` grid. The control names itself to a screen reader. */
export function labelled(name: unknown, control: unknown): TemplateResult {
  return html`<span class="name" aria-hidden="true">${name}</span>${control}`;
}

export const namedSelect: typeof select = (label, ...rest) => labelled(label, select(label, ...rest));
