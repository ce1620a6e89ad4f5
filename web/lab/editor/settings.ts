import { html, nothing } from "lit";
import { property, state } from "lit/decorators.js";
import { sizeOf } from "../../../wasm/result.ts";
import type { Problem } from "../../../wasm/types.ts";
import { formatNumber } from "../../i18n/index.ts";
import { icons } from "../../ui/icons.ts";
import { iconButton } from "../../ui/inputs.ts";
import { define, passOn } from "../../ui/part.ts";
import { isRecord, withFields } from "../../ui/problem.ts";
import type { Leftovers } from "../leftovers.ts";
import { Form, labelled, namedSelect } from "./form.ts";
import "./methods.ts";
import { shapeText, textOf } from "./text.ts";

type Assumed = NonNullable<Problem["assume"]>;
type Curve = NonNullable<Problem["curves"]>[number];

const ASSUMED = { L: "L", mu: "μ", G: "G", fstar: "f*" } as const;
const MOST_STARTS = 6;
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
    const constant = (key: keyof typeof ASSUMED) => {
      const [path, name] = [`assume.${key}`, ASSUMED[key]];
      const write = (value: unknown) => this.#assume({ [key]: value });
      const label = t("assumed", { name });
      return this.namedField({ path, label, value: assume?.[key], placeholder: t("derive"), write }, name);
    };
    const choose = (value: boolean | undefined) => this.edit(this.#assume({ convex: value }));
    return html`<h4 class="wide">${t("assume")}</h4>
      ${namedSelect(t("convex"), convex, assume?.convex, choose)}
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
      const remove = () => this.edit(withCurves(curves.toSpliced(index, 1)));
      const button = iconButton(t("remove", { name: textOf(entry.formula) }), icons.close, remove);
      return html`${labelled(t("curve"), html`<div class="line"><div class="grow">${formula}</div>${button}</div>`)}
        ${this.proseField(`curves.${index}.label`, t("label"), entry.label, (label) => write({ label }))}`;
    };
    const add = () => this.edit(withCurves([...curves, { formula: "1/(k+1)" }]));
    return html`<div class="heading wide">
        <h3>${t("curves")}</h3><button class="quiet small" @click=${add}>${icons.plus}${t("add")}</button>
      </div>
      ${curves.map(curve)}`;
  }

  #field(key: "start" | "iterations" | "dimension" | "tolerance", placeholder: string) {
    const write = (value: unknown) => withFields(this.problem, { [key]: value });
    return this.namedField({ path: key, label: this.t(key), value: this.problem[key], placeholder, write });
  }

  #prose(key: "title" | "description") {
    const write = (text: unknown) => withFields(this.problem, { [key]: text });
    return html`<div class="wide stack">${this.proseField(key, this.t(key), this.problem[key], write)}</div>`;
  }

  #advanced() {
    const dimension = this.result ? shapeText(this.result.shape) : "";
    return html`<div class="fields">
      ${this.#field("dimension", dimension)}
      ${this.#field("tolerance", "1e-12")}
      ${this.#prose("title")} ${this.#prose("description")} ${this.#assumptions()} ${this.#curves()}
    </div>`;
  }

  #usualStart(): string {
    const start = this.solved?.start === undefined ? this.result?.start : undefined;
    if (!start || start.length > 3) return this.t("usualStart");
    return textOf(start.map((entry) => formatNumber(entry, 3)));
  }

  /** One field, or one for each variable where a single list of numbers would be hard to read. */
  #start() {
    const [t, { start }, variables] = [this.t, this.problem, this.result?.variables ?? []];
    const isMixed =
      variables.length > 1 && variables.length <= MOST_STARTS && variables.some((each) => sizeOf(each) > 1);
    if (!(start === undefined ? isMixed : isRecord(start))) return this.#field("start", this.#usualStart());
    const given: Record<string, unknown> = isRecord(start) ? start : {};
    const names = [
      ...new Set([...variables.slice(0, MOST_STARTS).map(({ name }) => name), ...Object.keys(given)]),
    ];
    const field = (name: string) => {
      const write = (value: unknown) => {
        const parts = withFields(given, { [name]: value });
        return withFields(this.problem, { start: Object.keys(parts).length > 0 ? parts : undefined });
      };
      const label = t("startOf", { name });
      return this.namedField({
        path: `start.${name}`,
        label,
        value: given[name],
        placeholder: t("usualStart"),
        write,
      });
    };
    const isInField = names.some((name) => this.faultAt(`start.${name}`));
    const fault = isInField ? undefined : this.faultAt("start");
    return html`${names.map(field)}${fault ? html`<div class="wide">${this.complaint(fault)}</div>` : nothing}`;
  }

  protected override willUpdate(): void {
    if (FOLDED.test(this.mistake?.field ?? "")) this.unfolded = true;
  }

  protected override render() {
    const t = this.t;
    const fold = (event: Event) => {
      this.unfolded = (event.target as HTMLDetailsElement).open;
    };
    const { over: _, ...setAside } = this.setAside;
    return html`<div class="stack sections">
      <minorant-methods-form ${passOn(this)}></minorant-methods-form>
      <div class="fields">
        ${this.#start()}
        ${this.#field("iterations", "1000")}
        ${Object.entries(setAside).map(([key, value]) => this.setAsideNote(key as keyof Leftovers, value))}
      </div>
      <details .open=${this.unfolded} @toggle=${fold}>
        <summary>${t("advanced")}</summary>
        ${this.unfolded ? this.#advanced() : nothing}
      </details>
    </div>`;
  }
}

define("minorant-settings-form", SettingsForm);
