import { css, html, nothing } from "lit";
import { state } from "lit/decorators.js";
import type { Catalogue, MethodChoice, Problem } from "../../../wasm/types.ts";
import { say, textIn } from "../../i18n/index.ts";
import { define } from "../../ui/define.ts";
import { icons } from "../../ui/icons.ts";
import { iconButton, type Option, select } from "../../ui/inputs.ts";
import { swatch } from "../../ui/legend.ts";
import { richText } from "../../ui/math.ts";
import { withFields } from "../../ui/problem.ts";
import { choiceLabel, methodName, optionName, runStyle } from "../../ui/runs.ts";
import { plainText } from "../../ui/tex.ts";
import { Form, labelled } from "./form.ts";
import { textOf, withText } from "./text.ts";

type MethodKind = Catalogue["methods"][number];
const LISTS = { variant: "variants", scheme: "schemes", geometry: "geometries" } as const;
const OWN_FORMULA = "own";

/** `pnorm` of `pnorm(1.5)`. */
const stem = (option: unknown) => textOf(option).replace(/\(.*/s, "");

export class MethodsForm extends Form {
  @state() private unfolded?: number;

  static override styles = [
    ...Form.styles,
    css`
      .list { gap: 0; }
      .line { align-items: center; }
      button.method { justify-content: start; padding-inline: 0.3em; color: inherit; text-align: left; overflow-wrap: anywhere; }
      .method > span { flex: 1; font-size: 0.95em; line-height: 1.25; }
      .method > .icon { color: var(--m-muted); }
      .refusal { margin: 0 0 0.4em 0.35em; color: var(--m-warning); }
      .adding { margin-top: 0.3em; }
    `,
  ];

  /** With no `methods`, those that the core chose. */
  #choices(): MethodChoice[] {
    const entries = this.problem.methods ?? this.result?.runs.map(({ method }) => method) ?? [];
    return entries.map((entry) => (typeof entry === "string" ? { method: entry } : entry));
  }

  #with(choices: MethodChoice[]): Problem {
    const methods = choices.map((choice) => (Object.keys(choice).length === 1 ? choice.method : choice));
    return withFields(this.problem, { methods: methods.length > 0 ? methods : undefined });
  }

  #withOption(index: number, key: keyof MethodChoice, value: unknown): Problem {
    const choices = this.#choices();
    return this.#with(choices.with(index, withFields(choices[index], { [key]: value })));
  }

  /** What the core filled in for this entry, if the result is still about it. */
  #settings(choice: MethodChoice, index: number): MethodChoice | undefined {
    const run = this.result?.runs[index];
    return run?.method === choice.method ? run.settings : undefined;
  }

  #option(key: keyof typeof LISTS, kind: MethodKind, choice: MethodChoice, index: number) {
    const offered = kind[LISTS[key]];
    if (offered.length === 0) return nothing;
    const [label, current] = [this.t(key), choice[key] ?? this.#settings(choice, index)?.[key] ?? offered[0]];
    const all = offered.some((option) => stem(option) === stem(current))
      ? offered
      : [...offered, textOf(current)];
    const options = all.map((option) => [stem(option), optionName(stem(option), this.lang)] as const);
    const write = (value: unknown) => this.#withOption(index, key, value);
    const choose = (name: string) => this.edit(write(all.find((option) => stem(option) === name)));
    const argument = /\((.*)\)\s*$/s.exec(textOf(current))?.[1];
    const writeArgument = (text: unknown) => write(`${stem(current)}(${text})`);
    const path = `methods.${index}.${key}.argument`;
    return html`${labelled(label, select(label, options, stem(current), choose))}
      ${argument === undefined ? nothing : labelled("p", this.field({ path, label: "p", value: argument, read: String, write: writeArgument }))}`;
  }

  #step({ steps }: MethodKind, choice: MethodChoice, index: number) {
    if (steps.length === 0) return nothing;
    const t = this.t;
    const usual = textOf(this.#settings(choice, index)?.step);
    const write = (step: unknown) => this.#withOption(index, "step", step);
    const rule = steps.find(({ formula }) => formula === textOf(choice.step));
    const options: Option<string>[] = [
      ["", t("defaultStep")],
      ...steps.map(({ id, formula }) => [formula, t.or(`step.${id}`, formula)] as const),
      ...(choice.step === undefined || rule ? [] : [[OWN_FORMULA, t("ownStep")] as const]),
    ];
    const chosen = choice.step === undefined ? "" : (rule?.formula ?? OWN_FORMULA);
    const path = `methods.${index}.step`;
    const placeholder = choice.step === undefined ? usual : "";
    return html`
      ${labelled(
        t("rule"),
        select(t("rule"), options, chosen, (formula) => this.edit(write(formula || undefined))),
      )}
      ${labelled(t("step"), this.field({ path, label: t("step"), value: choice.step, placeholder, write }))}`;
  }

  #names(): Option<string>[] {
    return this.offered?.methods.map(({ name }) => [name, methodName(name, this.lang)]) ?? [];
  }

  #details(choice: MethodChoice, index: number) {
    const kind = this.offered?.methods.find(({ name }) => name === choice.method);
    const label = this.field({
      path: `methods.${index}.label`,
      label: this.t("label"),
      value: textIn(choice.label, this.lang),
      prose: true,
      read: String,
      write: (text) => this.#withOption(index, "label", withText(choice.label, this.lang, String(text))),
    });
    const options = (["variant", "geometry", "scheme"] as const).map(
      (key) => kind && this.#option(key, kind, choice, index),
    );
    const replace = (method: string) => this.edit(this.#with(this.#choices().with(index, { method })));
    const names = kind ? this.#names() : [[choice.method, choice.method] as const, ...this.#names()];
    return html`<div class="fields inset">
      ${labelled(this.t("method"), select(this.t("method"), names, choice.method, replace))}
      ${options} ${kind && this.#step(kind, choice, index)} ${labelled(this.t("label"), label)}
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
    const isUnderlined = kind?.steps.length && this.faultAt(`methods.${index}.step`);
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
      ${isOpen ? this.#details(choice, index) : nothing} ${isUnderlined ? nothing : this.complaint(fault)}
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
