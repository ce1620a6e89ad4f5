import { css, html, nothing } from "lit";
import { state } from "lit/decorators.js";
import type { Catalogue, MethodChoice, MethodOption, Problem } from "../../../wasm/types.ts";
import { say } from "../../i18n/index.ts";
import { plainText } from "../../i18n/tex.ts";
import { choiceLabel, methodName, methodOf } from "../../methods/index.ts";
import { icons } from "../../ui/icons.ts";
import { iconButton, type Option, select } from "../../ui/inputs.ts";
import { swatch } from "../../ui/legend.ts";
import { richText } from "../../ui/math.ts";
import { define } from "../../ui/part.ts";
import { withFields } from "../../ui/problem.ts";
import { runStyle } from "../../ui/runs.ts";
import { type FieldSpec, Form, namedSelect } from "./form.ts";
import { textOf } from "./text.ts";

const OWN_FORMULA = "own";

/** `pnorm` of `pnorm(1.5)`. */
const stem = (option: unknown) => textOf(option).replace(/\(.*/s, "");
const isTyped = ({ kind }: MethodOption) => ["step", "formula", "number"].includes(kind);

export class MethodsForm extends Form {
  @state() private unfolded?: number;

  static override styles = css`
    .list { gap: 0; }
    .line { align-items: center; }
    button.method { justify-content: start; padding-inline: 0.3em; color: inherit; text-align: left; overflow-wrap: anywhere; }
    .method > span { flex: 1; font-size: 0.95em; line-height: 1.25; }
    .method > .icon { color: var(--m-muted); }
    .refusal { margin: 0 0 0.4em 0.35em; color: var(--m-warning); }
    .adding { margin-top: 0.3em; }
  `;

  /** With no `methods`, those that the core chose. */
  #choices(): MethodChoice[] {
    const entries = this.problem.methods ?? this.result?.runs.map(({ method }) => method) ?? [];
    return entries.map((entry) => (typeof entry === "string" ? { method: entry } : entry));
  }

  #with(choices: MethodChoice[]): Problem {
    const methods = choices.map((choice) => (Object.keys(choice).length === 1 ? choice.method : choice));
    return withFields(this.problem, { methods: methods.length > 0 ? methods : undefined });
  }

  #withOption(index: number, key: string, value: unknown): Problem {
    const choices = this.#choices();
    return this.#with(choices.with(index, withFields(choices[index], { [key]: value })));
  }

  #list({ label, path, value, write }: FieldSpec, { choices }: MethodOption, nameOf: (id: string) => string) {
    const [current, text] = [stem(value), textOf(value)];
    const all = choices.some(({ id }) => id === current) ? choices : [...choices, { id: current, text }];
    const options = all.map(({ id }) => [id, nameOf(id)] as const);
    const choose = (chosen: string) => this.edit(write(all.find(({ id }) => id === chosen)?.text));
    const argument = /\((.*)\)\s*$/s.exec(text)?.[1];
    const writeArgument = (typed: unknown) => write(`${current}(${typed})`);
    return html`${namedSelect(label, options, current, choose)}
      ${argument === undefined ? nothing : this.namedField({ path: `${path}.argument`, label: "p", value: argument, read: String, write: writeArgument })}`;
  }

  #rules({ value, write }: FieldSpec, { choices }: MethodOption, nameOf: (id: string) => string) {
    const isOwn = value !== undefined && !choices.some(({ text }) => text === textOf(value));
    const options: Option<string>[] = [
      ["", this.t("defaultStep")],
      ...choices.map(({ id, text }) => [text, nameOf(id)] as const),
      ...(isOwn ? [[OWN_FORMULA, this.t("ownStep")] as const] : []),
    ];
    const choose = (formula: string) => this.edit(write(formula || undefined));
    return namedSelect(this.t("rule"), options, isOwn ? OWN_FORMULA : textOf(value), choose);
  }

  #control(option: MethodOption, choice: MethodChoice, index: number) {
    const { name, kind, choices } = option;
    if (kind === "weights") return nothing;
    const t = methodOf(choice.method).words(this.lang);
    const nameOf = (id: string) => t.or(`${kind === "step" ? "step" : "choice"}.${id}`, id);
    // What the core filled in, if the result is still about this entry.
    const run = this.result?.runs[index];
    const usual = run?.method === choice.method ? run.settings[name] : undefined;
    const [label, path, value] = [t.or(`option.${name}`, name), `methods.${index}.${name}`, choice[name]];
    const write = (typed: unknown) => this.#withOption(index, name, typed);
    const spec = { label, path, value, write, placeholder: value === undefined ? textOf(usual) : "" };
    if (!isTyped(option))
      return this.#list({ ...spec, value: value ?? usual ?? choices[0].text }, option, nameOf);
    return html`${kind === "step" ? this.#rules(spec, option, nameOf) : nothing} ${this.namedField(spec)}`;
  }

  #names(): Option<string>[] {
    return this.offered?.methods.map(({ name }) => [name, methodName(name, this.lang)]) ?? [];
  }

  #details(choice: MethodChoice, index: number, kind?: Catalogue["methods"][number]) {
    const relabel = (label: unknown) => this.#withOption(index, "label", label);
    const replace = (method: string) => this.edit(this.#with(this.#choices().with(index, { method })));
    const names = kind ? this.#names() : [[choice.method, choice.method] as const, ...this.#names()];
    return html`<div class="fields inset">
      ${namedSelect(this.t("method"), names, choice.method, replace)}
      ${kind?.options.map((option) => this.#control(option, choice, index))}
      ${this.proseField(`methods.${index}.label`, this.t("label"), choice.label, relabel)}
    </div>`;
  }

  /** Why the method just added has drawn nothing. The table of runs says so too, but further down. */
  #refusal(choice: MethodChoice, index: number) {
    const run = this.result?.runs[index];
    if (this.mistake || run?.method !== choice.method || run.status !== "not-applicable") return nothing;
    return html`<p class="refusal note">${say(run.reason, this.lang)}</p>`;
  }

  #row(choice: MethodChoice, index: number, choices: MethodChoice[]) {
    const name = choiceLabel(choice, this.lang);
    const fault = this.faultAt(`methods.${index}`);
    const isOpen = this.unfolded === index || fault !== undefined;
    const kind = this.offered?.methods.find((each) => each.name === choice.method);
    const isUnderlined = kind?.options
      .filter(isTyped)
      .some(({ name }) => this.faultAt(`methods.${index}.${name}`));
    const unfold = () => {
      this.unfolded = isOpen ? undefined : index;
    };
    const remove = () => {
      this.unfolded = undefined;
      this.edit(this.#with(choices.toSpliced(index, 1)));
    };
    return html`<div data-method=${index}>
      <div class="line">
        <button class="quiet method grow" aria-expanded=${isOpen} @click=${unfold}>
          ${swatch(runStyle(index))}<span>${richText(name)}</span>${icons.settings}
        </button>
        ${iconButton(this.t("remove", { name: plainText(name) }), icons.close, remove, choices.length === 1)}
      </div>
      ${isOpen ? this.#details(choice, index, kind) : nothing} ${isUnderlined ? nothing : this.complaint(fault)}
      ${this.#refusal(choice, index)}
    </div>`;
  }

  protected override willUpdate(): void {
    // A row that a mistake has opened stays open while the mistake is put right.
    const [key, index] = this.mistake?.field.split(".") ?? [];
    if (key === "methods" && index !== undefined) this.unfolded = Number(index);
  }

  protected override render() {
    const [t, choices] = [this.t, this.#choices()];
    const add = (method: string) => {
      this.unfolded = choices.length;
      this.edit(this.#with([...choices, { method }]));
    };
    const allThatApply = this.problem.methods
      ? html`<button class="quiet small" @click=${() => this.edit(this.#with([]))}>${t("useAll")}</button>`
      : html`<span class="muted note">${t("allThatApply")}</span>`;
    return html`
      <div class="heading"><h3>${t("methods")}</h3>${allThatApply}</div>
      <div class="stack list">${choices.map((choice, index) => this.#row(choice, index, choices))}</div>
      <div class="adding">${select(t("addMethod"), [["", t("addMethod")], ...this.#names()], "", add)}</div>`;
  }
}

define("minorant-methods-form", MethodsForm);
