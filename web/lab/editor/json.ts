import { css, html, nothing, type PropertyValues } from "lit";
import { property, state } from "lit/decorators.js";
import { MinorantError } from "../../../wasm/errors.ts";
import type { Message, Problem } from "../../../wasm/types.ts";
import { say } from "../../i18n/index.ts";
import { problemText, readProblemFile } from "../../share/file.ts";
import { typedIn } from "../../ui/inputs.ts";
import { define } from "../../ui/part.ts";
import { Form } from "./form.ts";

/** The problem file itself. Text that is not JSON stays as typed, and the problem as it was. */
export class JsonForm extends Form {
  /** Out of sight it keeps its text, but does not follow the problem. */
  @property({ type: Boolean, reflect: true }) override hidden = false;
  @state() private text = "";
  @state() private unreadable?: Message;
  /** The problem that the text stands for. */
  #written?: Problem;

  static override styles =
    css`textarea { width: 100%; height: 46em; resize: vertical; white-space: pre-wrap; font-size: 0.84em; }`;

  protected override willUpdate(changed: PropertyValues<this>): void {
    // What was just typed is ahead of `problem` until the lab passes it back.
    if (!changed.has("problem") && !changed.has("hidden")) return;
    if (this.hidden || this.problem === this.#written) return;
    [this.text, this.unreadable, this.#written] = [problemText(this.problem), undefined, this.problem];
  }

  #input(event: Event): void {
    this.text = typedIn(event);
    try {
      this.#written = readProblemFile(new TextEncoder().encode(this.text));
      this.unreadable = undefined;
      this.edit(this.#written, "json");
    } catch (error) {
      if (!(error instanceof MinorantError)) throw error;
      this.unreadable = error;
    }
  }

  protected override render() {
    const { mistake, unreadable, lang } = this;
    const wrong = unreadable
      ? say(unreadable, lang)
      : mistake && [mistake.field, say(mistake, lang)].filter(Boolean).join(": ");
    return html`<div class="stack">
      <textarea class="code" aria-label=${this.t("json")} aria-invalid=${Boolean(wrong)} spellcheck="false"
        autocapitalize="off" .value=${this.text} @input=${this.#input}></textarea>
      ${this.complaint(wrong ? { text: wrong } : undefined)} ${unreadable || this.hidden ? nothing : this.remedies()}
    </div>`;
  }
}

define("minorant-json-form", JsonForm);
