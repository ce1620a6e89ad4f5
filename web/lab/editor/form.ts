import { html, nothing, type TemplateResult } from "lit";
import { property, state } from "lit/decorators.js";
import type { LocatedMessage, Problem } from "../../../wasm/types.ts";
import { say } from "../../i18n/index.ts";
import { catalogue, knownCatalogue } from "../../solver/index.ts";
import { editProblem } from "../../ui/events.ts";
import { Part } from "../../ui/part.ts";
import { isRecord, withFields } from "../../ui/problem.ts";
import "./formula.ts";
import type { Fault } from "./formula.ts";
import { formStyles } from "./styles.ts";
import { readValue } from "./text.ts";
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
  /** A way out of the mistake, shown beneath it. */
  remedy?: unknown;
  read?: (text: string) => unknown;
  /** The problem with this value in the field. */
  write: (value: unknown) => Problem;
}

const FIELDS_OF_THE_FORM =
  /^(minimize|over|start|dimension|iterations|tolerance|let\..+|methods\.\d+|assume\.(L|mu|G|fstar)|curves\.\d+\.formula)(\.|$)/;

/** Whether the form has a place to show a mistake in this field. */
export const isInForm = (field: string) => FIELDS_OF_THE_FORM.test(field);

/** Whether the problem is shaped enough like a problem file for the form to show it. */
export function fitsForm({ let: values = {}, assume = {}, methods = [], curves = [] }: Problem): boolean {
  const isMethod = (entry: unknown) => typeof (isRecord(entry) ? entry.method : entry) === "string";
  const isListOf = (list: unknown, fits: (entry: unknown) => boolean) =>
    Array.isArray(list) && list.every(fits);
  return isRecord(values) && isRecord(assume) && isListOf(methods, isMethod) && isListOf(curves, isRecord);
}

/** A part of the editor. */
export class Form extends Part {
  @property({ attribute: false }) mistake?: LocatedMessage;
  @state() protected offered = knownCatalogue;

  static override styles = formStyles;

  protected get t() {
    return words(this.lang);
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
    if (!mistake || !`${mistake.field}.`.startsWith(`${path}.`)) return undefined;
    const place = mistake.field === path ? { from: mistake.from, to: mistake.to } : {};
    return { text: say(mistake, this.lang), ...place };
  }

  /** For a mistake that has no text to underline. */
  protected complaint(fault: Fault | undefined) {
    return fault ? html`<p class="error note" role="alert">${fault.text}</p>` : nothing;
  }

  protected field({
    path,
    label,
    value,
    placeholder = "",
    prose = false,
    remark,
    remedy = nothing,
    read = readValue,
    write,
  }: FieldSpec) {
    const accept = (text: string) => {
      const typed = read(text);
      this.edit(write(typed), path);
      return typed;
    };
    return html`<minorant-formula data-field=${path} .label=${label} .placeholder=${placeholder} .prose=${prose}
      .value=${value} .accept=${accept} .fault=${this.faultAt(path) ?? remark}>${remedy}</minorant-formula>`;
  }

  /** A field for one key of the problem, with its name beside it. */
  protected keyField(key: keyof Problem, spec: Partial<FieldSpec> & { label: string }): TemplateResult {
    const write = (value: unknown) => withFields(this.problem, { [key]: value });
    return labelled(spec.label, this.field({ path: key, value: this.problem[key], write, ...spec }));
  }
}

/** A row of a `.fields` grid. The control names itself to a screen reader. */
export function labelled(name: unknown, control: unknown): TemplateResult {
  return html`<span class="name" aria-hidden="true">${name}</span>${control}`;
}
