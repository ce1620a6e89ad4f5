// The table dialog: drop, choose or paste a table, check how it was read, then name it or pose a problem on it.
import { css, html, nothing } from "lit";
import { state } from "lit/decorators.js";
import { MinorantError } from "../../wasm/errors.ts";
import type { Reading, Survey } from "../../wasm/table/index.ts";
import type { TableSource } from "../../wasm/types.ts";
import { say } from "../i18n/index.ts";
import { bytesOf } from "../share/file.ts";
import { chooseFiles } from "../share/open.ts";
import { controls } from "../ui/controls.ts";
import { editProblem, openProblem } from "../ui/events.ts";
import { checkbox, picker } from "../ui/inputs.ts";
import { LONGEST_SHOWN, modal, modalStyles } from "../ui/modal.ts";
import { define, Part } from "../ui/part.ts";
import { withValue } from "../ui/problem.ts";
import {
  type Column,
  type Draft,
  describeColumns,
  type Examined,
  examine,
  freeName,
  isGoodName,
  sourceOf,
  suggestRoles,
} from "./draft.ts";
import { canOffer, columnFormula, OFFERS, type Offer, offeredProblem } from "./offers.ts";
import {
  columnTitle,
  previewStyles,
  renderDoubt,
  renderReading,
  renderTable,
  SHOWN_COLUMNS,
} from "./preview.ts";
import { words } from "./words.ts";

export class TableDialog extends Part {
  static override styles = [
    controls,
    modalStyles,
    previewStyles,
    css`
      textarea { white-space: pre; }
      .name-box { width: 7em; }
      section { padding-top: 0.8em; border-top: 1px solid var(--m-line); }
    `,
  ];

  /** The dialog is open while it has a draft. */
  @state() private draft?: Draft;
  @state() private examined?: Examined;
  @state() private isReading = false;
  @state() private name = "";
  @state() private response = 0;
  @state() private predictors: number[] = [];
  private columns: Column[] = [];

  open(draft: Partial<Draft> = {}, name = freeName(this.problem)): void {
    this.name = name;
    this.examined = undefined;
    this.read({ text: "", reading: {}, ...draft });
  }

  /** One reading is under way at a time, and what it gives is shown only if the draft has not changed meanwhile. */
  private async read(draft: Draft): Promise<void> {
    this.draft = draft;
    if (this.isReading) return;
    this.isReading = true;
    let examined: Examined | undefined;
    try {
      if (draft.file || draft.text.trim()) examined = await examine(draft);
    } finally {
      this.isReading = false;
    }
    if (this.draft !== draft) return this.draft && this.read(this.draft);
    this.examined = examined;
    this.columns = examined?.survey ? describeColumns(examined.survey.table) : [];
    Object.assign(this, suggestRoles(this.columns, examined?.survey?.reading));
  }

  private async take([file]: File[]): Promise<void> {
    try {
      this.read({ file: { name: file.name, bytes: await bytesOf(file) }, text: "", reading: {} });
    } catch (error) {
      if (!(error instanceof MinorantError)) throw error;
      this.examined = { text: this.examined?.text ?? "", fault: error };
    }
  }

  private onDrop(event: DragEvent): void {
    if (!event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    if (event.type === "drop" && event.dataTransfer.files.length > 0)
      this.take([...event.dataTransfer.files]);
  }

  private onPaste(event: ClipboardEvent): void {
    const text = event.clipboardData?.getData("text/plain") ?? "";
    if (text.length <= LONGEST_SHOWN) return;
    event.preventDefault();
    this.read({ text, reading: {} });
  }

  private finish(source: TableSource, survey: Survey, offer?: Offer): void {
    const { name, response, predictors, problem } = this;
    this.renderRoot.querySelector("dialog")?.close();
    if (offer)
      openProblem(this, offeredProblem(offer, { name, source, table: survey.table, response, predictors }));
    else editProblem(this, withValue(problem, name, source));
  }

  private renderSource(draft: Draft) {
    const t = words(this.lang);
    const text = draft.file ? (this.examined?.text ?? "") : draft.text;
    const isLong = text.length > LONGEST_SHOWN;
    // Choices made for one table must not be carried over to the next one pasted in its place.
    const type = ({ target, inputType }: InputEvent) => {
      const { value } = target as HTMLTextAreaElement;
      this.read({ text: value, reading: inputType === "insertFromPaste" || !value ? {} : draft.reading });
    };
    return html`
      <textarea class="code" rows="5" spellcheck="false" autofocus aria-label=${t("text")} placeholder=${t("paste")}
        ?readonly=${isLong} .value=${isLong ? `${text.slice(0, 2000)}…` : text}
        @input=${type} @paste=${this.onPaste}></textarea>
      <div class="row">
        <button @click=${async () => this.take(await chooseFiles(false))}>${t("choose")}</button>
        <span class="muted">${draft.file?.name ?? t("private")}</span>
        ${this.isReading && (draft.file || isLong) ? html`<progress aria-label=${t("reading")}></progress>` : nothing}
      </div>`;
  }

  /** Which rows go depends on the formulas, so the table is not read again, and the chosen columns stay. */
  private renderDropping(draft: Draft) {
    const drops = draft.reading.missing === "drop";
    if (!drops && !this.columns.some(({ numeric, gaps }) => numeric && gaps.length > 0)) return nothing;
    const change = (on: boolean) => {
      this.draft = { ...draft, reading: { ...draft.reading, missing: on ? "drop" : undefined } };
    };
    return html`<div class="row">${checkbox(words(this.lang)("drop"), drops, change)}</div>`;
  }

  private renderRoles({ table }: Survey) {
    const t = words(this.lang);
    const usable = [...this.columns.keys()].filter((j) => this.columns[j].numeric);
    const title = (j: number) => columnTitle(table, j, this.lang);
    const explain = (response: number) => {
      const swapped = new Set(this.predictors.map((j) => (j === response ? this.response : j)));
      this.predictors = usable.filter((j) => swapped.has(j) && this.columns[j].varies);
      this.response = response;
    };
    const use = (column: number) => (on: boolean) => {
      this.predictors = usable.filter((j) => (j === column ? on : this.predictors.includes(j)));
    };
    const shown = usable.slice(0, SHOWN_COLUMNS);
    const others = shown.filter((j) => j !== this.response && this.columns[j].varies);
    const responses = [...new Set([...shown, this.response])].map((j): [number, string] => [j, title(j)]);
    return html`<div class="row spaced">
      ${picker(t("response"), responses, this.response, explain)}
      ${others.length > 0 ? html`<span class="muted">${t("predictors")}</span>` : nothing}
      ${others.map((j) => checkbox(title(j), this.predictors.includes(j), use(j)))}
    </div>`;
  }

  private renderUses(survey: Survey, source: TableSource) {
    const t = words(this.lang);
    const { name } = this;
    const isReady = !this.isReading && isGoodName(name) && survey.doubts.length === 0;
    const typeName = (event: Event) => {
      this.name = (event.target as HTMLInputElement).value.trim();
    };
    const offers = OFFERS.map(
      (offer) => html`<button ?disabled=${!isReady || !canOffer(offer, this.predictors)}
        @click=${() => this.finish(source, survey, offer)}>${t(`offer.${offer}`)}</button>`,
    );
    const hint = html`<span class="muted">${t("usage")}
      <code>${columnFormula(name, survey.table, Math.max(0, this.response))}</code></span>`;
    const isTaken = Object.hasOwn(this.problem.let ?? {}, name);
    const posing = () => html`<section class="stack">
      <h3>${t("offers")}</h3>${this.renderRoles(survey)}<div class="row">${offers}</div>
    </section>`;
    return html`
      <section class="row">
        <label><span class="muted">${t("name")}</span>
          <input class="code name-box" spellcheck="false" .value=${name} @input=${typeName}></label>
        <button class="primary" ?disabled=${!isReady}
          @click=${() => this.finish(source, survey)}>${isTaken ? t("replace", { name }) : t("add")}</button>
        ${isGoodName(name) ? hint : html`<span class="error" role="alert">${t("badName")}</span>`}
      </section>
      ${this.response < 0 ? nothing : posing()}`;
  }

  override render() {
    const { draft, examined, lang } = this;
    if (!draft) return nothing;
    const change = (reading: Reading) => this.read({ ...draft, reading: { ...draft.reading, ...reading } });
    const { survey, alternatives, fault, text = "" } = examined ?? {};
    const doubt = survey?.doubts[0];
    const content = html`<div class="stack" aria-busy=${this.isReading} @dragover=${this.onDrop} @drop=${this.onDrop}>
      ${this.renderSource(draft)}
      ${text ? renderReading(draft, survey, lang, change) : nothing}
      ${fault ? html`<p class="error" role="alert">${say(fault, lang)}</p>` : nothing}
      ${doubt ? renderDoubt(doubt, alternatives, lang, change) : nothing}
      ${survey ? renderTable(survey, this.columns, draft.reading.missing === "drop", lang) : nothing}
      ${survey ? this.renderDropping(draft) : nothing}
      ${survey ? this.renderUses(survey, sourceOf(text, survey, draft.reading)) : nothing}
    </div>`;
    return modal(words(lang)("title"), lang, () => Object.assign(this, { draft: undefined }), content);
  }
}

define("minorant-table-dialog", TableDialog);
