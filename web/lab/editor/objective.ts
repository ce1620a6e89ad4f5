import { css, html, nothing } from "lit";
import { state } from "lit/decorators.js";
import type { LocatedMessage, Message } from "../../../wasm/types.ts";
import { say } from "../../i18n/index.ts";
import { readCall } from "../../solver/index.ts";
import { define } from "../../ui/part.ts";
import { objectiveKey, objectiveText, withObjective } from "../../ui/problem.ts";
import { BOX } from "../formula-box.ts";
import { withoutExample } from "../leftovers.ts";
import { Form } from "./form.ts";
import type { Fault, FormulaField } from "./formula.ts";
import { help } from "./help.ts";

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

  /** What the last result says about a part of the text, if that is still the text. */
  #remark(said: LocatedMessage | Message | undefined): Fault | undefined {
    const { solved, problem } = this;
    if (!said || !("field" in said) || !solved || this.mistake) return undefined;
    if (said.field !== objectiveKey(problem) || objectiveText(solved) !== objectiveText(problem))
      return undefined;
    return { text: say(said, this.lang), from: said.from, to: said.to, isRemark: true };
  }

  /** Takes the max(…) off the objective, and makes that its sense. */
  async #maximize({ from, to }: Fault): Promise<void> {
    const [problem, text] = [this.problem, objectiveText(this.problem)];
    const [maximum, before, after] = [text.slice(from, to), text.slice(0, from), text.slice(to)];
    const span = (await readCall(maximum))?.arguments[0];
    const inner = span ? maximum.slice(span.from, span.to) : maximum;
    if (problem !== this.problem) return;
    this.edit(withObjective(problem, "maximize", before + (after.trim() ? `(${inner})` : inner) + after));
  }

  protected override render() {
    const [t, { problem, result }] = [this.t, this];
    const key = objectiveKey(problem);
    const loneMaximum = this.#remark(result?.notices.find(({ code }) => code === "maximum-of-one"));
    const objective = this.field({
      path: BOX,
      label: t(key),
      value: problem[key],
      placeholder: "max 2x + y s.t. x + y <= 3, x, y >= 0",
      remark: loneMaximum ?? this.#remark(result?.convex ? undefined : result?.convexity),
      remedy:
        loneMaximum &&
        html`<button class="offer note" @click=${() => this.#maximize(loneMaximum)}>${t("offerMaximize")}</button>`,
      read: String,
      write: (text) => withObjective(withoutExample(this.problem), objectiveKey(this.problem), String(text)),
    });
    const toggleHelp = () => {
      this.helping = !this.helping;
    };
    return html`<div class="stack">
      <div class="heading">
        <h3>${t(key)}</h3>
        <button class="quiet small" aria-expanded=${this.helping} @click=${toggleHelp}>${t("help")}</button>
      </div>
      ${objective} ${this.helping ? help(this.offered, t) : nothing}
    </div>`;
  }
}

define("minorant-objective-form", ObjectiveForm);
