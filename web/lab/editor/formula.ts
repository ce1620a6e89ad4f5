import { css, html, nothing, type PropertyValues } from "lit";
import { property, state } from "lit/decorators.js";
import { live } from "lit/directives/live.js";
import { typedIn } from "../../ui/inputs.ts";
import { define, Widget } from "../../ui/part.ts";
import { textOf } from "./text.ts";

/** What is wrong with a field, and where in its text; with no place, all of it is meant. */
export interface Fault {
  text: string;
  from?: number;
  to?: number;
  /** Worth knowing, but no mistake. */
  isRemark?: boolean;
}

const UNTYPED = Symbol();
/** Milliseconds after a keystroke during which half a formula is not yet a mistake. */
const TYPING = 600;

/**
 * A field that grows with its text and underlines a mistake in place. The underline is drawn on an
 * invisible copy of the text that lies beneath the real one. Its children are shown with the mistake.
 */
export class FormulaField extends Widget {
  @property({ attribute: false }) value: unknown;
  /** Takes the typed text and gives the value that it made of it, which then leaves the text alone. */
  @property({ attribute: false }) accept: (text: string) => unknown = (text) => text;
  @property({ attribute: false }) fault?: Fault;
  @property() label = "";
  @property() placeholder = "";
  /** Words rather than a formula. */
  @property({ type: Boolean }) prose = false;
  @state() private text = "";
  @state() private typing?: ReturnType<typeof setTimeout>;
  #accepted: unknown = UNTYPED;

  static override shadowRootOptions = { ...Widget.shadowRootOptions, delegatesFocus: true };

  static override styles = css`
    .box { display: grid; grid-template-columns: minmax(0, 1fr); max-height: 12em; overflow-y: auto; }
    .box:focus-within { outline: 2px solid var(--m-accent); outline-offset: -1px; }
    .box.wrong { border-color: var(--m-error); outline-color: var(--m-error); }
    .box > .copy, .box > textarea {
      grid-area: 1 / 1; min-height: 0; margin: 0; padding: 0.3em 0.55em; border: 0; outline: 0;
      background: none; white-space: pre-wrap; overflow-wrap: anywhere; overflow: hidden; resize: none;
    }
    .copy { color: transparent; --ink: var(--m-warning); }
    .wrong > .copy { --ink: var(--m-error); }
    .remark { color: var(--m-warning); }
    mark {
      color: inherit; background: color-mix(in srgb, var(--ink) 14%, transparent);
      text-decoration: underline wavy var(--ink); text-decoration-skip-ink: none;
      text-underline-offset: 0.15em; white-space: break-spaces;
    }
    p { font-size: 0.87em; overflow-wrap: anywhere; }
    p:not(:empty) { margin-top: 0.2em; }
  `;

  protected override willUpdate(changed: PropertyValues<this>): void {
    if (!changed.has("value") || this.value === this.#accepted) return;
    this.text = textOf(this.value);
    this.#accepted = UNTYPED;
  }

  #input(event: Event): void {
    this.text = typedIn(event);
    this.#accepted = this.accept(this.text);
    clearTimeout(this.typing);
    this.typing = setTimeout(() => {
      this.typing = undefined;
    }, TYPING);
  }

  #copy(fault: Fault | undefined) {
    if (!fault) return `${this.text || this.placeholder} `;
    // The space that follows the text gives a mistake at its very end something to underline.
    const text = `${this.text} `;
    const clamp = (offset: number) => Math.max(0, Math.min(this.text.length, offset));
    const from = clamp(fault.from ?? 0);
    const to = Math.max(from + 1, clamp(fault.to ?? Infinity));
    return html`${text.slice(0, from)}<mark>${text.slice(from, to)}</mark>${text.slice(to)}`;
  }

  protected override render() {
    const noNewLine = (event: KeyboardEvent) => {
      if (event.key === "Enter" && !event.shiftKey && !event.isComposing) event.preventDefault();
    };
    const fault = this.typing ? undefined : this.fault;
    const isWrong = fault !== undefined && !fault.isRemark;
    return html`
      <div class="boxed box ${this.prose ? "" : "code"} ${isWrong ? "wrong" : ""}">
        <div class="copy" aria-hidden="true">${this.#copy(fault)}</div>
        <textarea rows="1" spellcheck=${this.prose} autocapitalize="off" autocomplete="off" autocorrect="off"
          aria-label=${this.label} aria-invalid=${isWrong} aria-describedby="fault"
          placeholder=${this.placeholder} .value=${live(this.text)} @input=${this.#input} @keydown=${noNewLine}
        ></textarea>
      </div>
      <p id="fault" class=${fault?.isRemark ? "remark" : "error"} aria-live="polite">${fault?.text ?? nothing}</p>
      <slot ?hidden=${!fault}></slot>`;
  }
}

define("minorant-formula", FormulaField);
