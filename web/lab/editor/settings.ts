import { html, nothing } from "lit";
import { property, state } from "lit/decorators.js";
import type { Problem } from "../../../wasm/types.ts";
import { formatNumber, textIn } from "../../i18n/index.ts";
import { define } from "../../ui/define.ts";
import { icons } from "../../ui/icons.ts";
import { iconButton, select } from "../../ui/inputs.ts";
import { withFields } from "../../ui/problem.ts";
import type { Leftovers } from "../leftovers.ts";
import { passOn } from "../pass-on.ts";
import { Form, labelled } from "./form.ts";
import "./methods.ts";
import { textOf, withText } from "./text.ts";

type Assumed = NonNullable<Problem["assume"]>;
type Curve = NonNullable<Problem["curves"]>[number];

const ASSUMED = { L: "L", mu: "μ", G: "G", fstar: "f*" } as const;
const FOLDED = /^(dimension|tolerance|assume|curves)/;

/** Methods, start, iterations, and the folded settings. */
export class SettingsForm extends Form {
  @property({ attribute: false }) setAside: Leftovers = {};
  @state() private unfolded = false;

  #assume(change: { [Key in keyof Assumed]?: unknown }): Problem {
    const assume = withFields(this.problem.assume ?? {}, change);
    return withFields(this.problem, { assume: Object.keys(assume).length > 0 ? assume : undefined });
  }

  #assumptions() {
    const [t, assume] = [this.t, this.problem.assume];
    const convex = [
      [undefined, t("derive")],
      [true, t("yes")],
      [false, t("no")],
    ] as const;
    const constant = (key: keyof typeof ASSUMED) =>
      labelled(
        ASSUMED[key],
        this.field({
          path: `assume.${key}`,
          label: t("assumed", { name: ASSUMED[key] }),
          value: assume?.[key],
          placeholder: t("derive"),
          write: (value) => this.#assume({ [key]: value }),
        }),
      );
    const choose = (value: boolean | undefined) => this.edit(this.#assume({ convex: value }));
    return html`<h4 class="wide">${t("assume")}</h4>
      ${labelled(t("convex"), select(t("convex"), convex, assume?.convex, choose))}
      ${(["L", "mu", "G", "fstar"] as const).map(constant)}`;
  }

  #curves() {
    const [t, curves] = [this.t, this.problem.curves ?? []];
    const withCurves = (list: Curve[]) =>
      withFields(this.problem, { curves: list.length > 0 ? list : undefined });
    const curve = (entry: Curve, index: number) => {
      const write = (change: object) => withCurves(curves.with(index, withFields(entry, change)));
      const formula = this.field({
        path: `curves.${index}.formula`,
        label: t("curve"),
        value: entry.formula,
        read: String,
        write: (text) => write({ formula: text }),
      });
      const label = this.field({
        path: `curves.${index}.label`,
        label: t("label"),
        value: textIn(entry.label, this.lang),
        prose: true,
        read: String,
        write: (text) => write({ label: withText(entry.label, this.lang, String(text)) }),
      });
      const remove = () => this.edit(withCurves(curves.toSpliced(index, 1)));
      const button = iconButton(t("remove", { name: textOf(entry.formula) }), icons.close, remove);
      return html`${labelled(t("curve"), html`<div class="line"><div class="grow">${formula}</div>${button}</div>`)}
        ${labelled(t("label"), label)}`;
    };
    const add = () => this.edit(withCurves([...curves, { formula: "1/(k+1)" }]));
    return html`<div class="heading wide">
        <h3>${t("curves")}</h3><button class="quiet small" @click=${add}>${icons.plus}${t("add")}</button>
      </div>
      ${curves.map(curve)}`;
  }

  #prose(key: "title" | "description") {
    const write = (text: unknown) =>
      withFields(this.problem, { [key]: withText(this.problem[key], this.lang, String(text)) });
    const value = textIn(this.problem[key], this.lang);
    const label = this.t(key);
    return html`<div class="wide stack">${this.keyField(key, { label, value, prose: true, read: String, write })}</div>`;
  }

  #advanced() {
    const t = this.t;
    const [rows, columns] = this.result?.shape ?? [];
    const dimension = textOf(columns === 1 ? rows : this.result?.shape);
    return html`<div class="fields">
      ${this.keyField("dimension", { label: t("dimension"), placeholder: dimension })}
      ${this.keyField("tolerance", { label: t("tolerance"), placeholder: "1e-12" })}
      ${this.#prose("title")} ${this.#prose("description")} ${this.#assumptions()} ${this.#curves()}
    </div>`;
  }

  #usualStart(): string {
    const start = this.solved?.start === undefined ? this.result?.start : undefined;
    if (!start || start.length > 3) return this.t("usualStart");
    return textOf(start.map((entry) => formatNumber(entry, 3)));
  }

  protected override willUpdate(): void {
    if (FOLDED.test(this.mistake?.field ?? "")) this.unfolded = true;
  }

  protected override render() {
    const t = this.t;
    const fold = (event: Event) => {
      this.unfolded = (event.target as HTMLDetailsElement).open;
    };
    const setAside = (key: keyof Leftovers) => {
      const value = textOf(this.setAside[key]).replace(/^(.{60}).+/s, "$1…");
      return html`<p class="wide muted note">${t(`setAside.${key}`, { value })}</p>`;
    };
    return html`<div class="stack sections">
      <minorant-methods-form ${passOn(this)} .mistake=${this.mistake}></minorant-methods-form>
      <div class="fields">
        ${this.keyField("start", { label: t("start"), placeholder: this.#usualStart() })}
        ${this.keyField("iterations", { label: t("iterations"), placeholder: "1000" })}
        ${(Object.keys(this.setAside) as (keyof Leftovers)[]).map(setAside)}
      </div>
      <details .open=${this.unfolded} @toggle=${fold}>
        <summary>${t("advanced")}</summary>
        ${this.unfolded ? this.#advanced() : nothing}
      </details>
    </div>`;
  }
}

define("minorant-settings-form", SettingsForm);
