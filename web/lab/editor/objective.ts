import { css, html, nothing } from "lit";
import { state } from "lit/decorators.js";
import { say } from "../../i18n/index.ts";
import { icons } from "../../ui/icons.ts";
import { define } from "../../ui/part.ts";
import { withFields, withValue } from "../../ui/problem.ts";
import { withoutExample } from "../leftovers.ts";
import { Form } from "./form.ts";
import type { Fault, FormulaField } from "./formula.ts";
import { help } from "./help.ts";
import { sliderAround } from "./values.ts";

export class ObjectiveForm extends Form {
  @state() private helping = false;

  static override styles = css`
    .offer { margin-top: 0.4em; }
    [data-field="minimize"] { font-size: 1.07em; }
    .help { max-height: 24em; margin: 0; padding: 0.2em 0.7em 0.7em; font-size: 0.87em; }
    .help p { margin: 0.6em 0 0.25em; }
    .help .row { gap: 0.3em 0.5em; }
    .help code { padding: 0.05em 0.4em; border-radius: var(--m-radius); background: color-mix(in srgb, var(--m-line) 50%, transparent); }
  `;

  async takeFocus(): Promise<void> {
    await this.updateComplete;
    const field = this.renderRoot.querySelector<FormulaField>("minorant-formula");
    await field?.updateComplete;
    field?.focus();
    field?.renderRoot.querySelector("textarea")?.select();
  }

  /** A name that the core does not know is most often a parameter still to be given. */
  #offerSlider() {
    const isUnknown = ["unknown-name", "misspelt-name"].includes(this.mistake?.code ?? "");
    const name = isUnknown && this.mistake?.details.name;
    if (typeof name !== "string" || this.mistake?.field !== "minimize") return nothing;
    const add = () => this.edit(withValue(this.problem, name, sliderAround(1)));
    return html`<button class="offer note" @click=${add}>${icons.plus}${this.t("offerSlider", { name })}</button>`;
  }

  /** Points at the part that keeps f from being proved convex. */
  #convexity(): Fault | undefined {
    const { result, solved, problem, mistake } = this;
    if (!result || result.convex || mistake || solved?.minimize !== problem.minimize) return undefined;
    if (!("field" in result.convexity) || result.convexity.field !== "minimize") return undefined;
    const { from, to } = result.convexity;
    return { text: say(result.convexity, this.lang), from, to, isRemark: true };
  }

  protected override render() {
    const t = this.t;
    const objective = this.field({
      path: "minimize",
      label: t("minimize"),
      value: this.problem.minimize,
      placeholder: "(x - 2)^2 + 3|y|",
      remark: this.#convexity(),
      remedy: this.#offerSlider(),
      read: String,
      write: (minimize) => withFields(withoutExample(this.problem), { minimize }),
    });
    const toggleHelp = () => {
      this.helping = !this.helping;
    };
    return html`<div class="stack">
      <div class="heading">
        <h3>${t("minimize")}</h3>
        <button class="quiet small" aria-expanded=${this.helping} @click=${toggleHelp}>${t("help")}</button>
      </div>
      ${objective} ${this.helping ? help(this.offered, this.lang) : nothing}
    </div>`;
  }
}

define("minorant-objective-form", ObjectiveForm);
