// <minorant-share>: the toolbar's Open, Save, Link and Embed, and files dropped on the lab.

import { css, html, nothing } from "lit";
import { query, state } from "lit/decorators.js";
import { MinorantError } from "../../wasm/errors.ts";
import type { Message, Problem } from "../../wasm/types.ts";
import { define, Part, whileConnected } from "../ui/part.ts";
import "../data/dialog.ts";
import type { TableDialog } from "../data/dialog.ts";
import "../embed/dialog.ts";
import type { EmbedDialog } from "../embed/dialog.ts";
import "../embed/frame.ts";
import { say } from "../i18n/index.ts";
import { chooseFiles, openFiles } from "../share/open.ts";
import { downloadProblem } from "../share/save.ts";
import { editProblem, openProblem } from "../ui/events.ts";
import { icon, icons } from "../ui/icons.ts";
import { takeDrops } from "./drop.ts";
import { words } from "./words.ts";

const FOLDER = icon("M2 12.5v-9h4l1.5 2H14v7z");
const LINK = icon("m6.5 9.5 3-3M7.5 4.5l1-1a2.8 2.8 0 0 1 4 4l-1 1M8.5 11.5l-1 1a2.8 2.8 0 0 1-4-4l1-1");
const BRACKETS = icon("M5.5 4.5 2 8l3.5 3.5M10.5 4.5 14 8l-3.5 3.5");

export class Share extends Part {
  static override styles = css`
    .row { gap: 0 0.1em; }
    .error { max-width: 34em; padding-inline: 0.6em; overflow-wrap: anywhere; }
  `;

  @state() private fault?: Message;
  @query("minorant-embed-dialog") private embedDialog!: EmbedDialog;
  @query("minorant-table-dialog") private tableDialog!: TableDialog;

  constructor() {
    super();
    whileConnected(this, (signal) => takeDrops(this, (files) => this.take(files), signal));
  }

  /** The problem as it is now seen. */
  private get seen(): Problem {
    const view = JSON.parse(JSON.stringify({ ...this.problem.view, ...this.view }));
    return { ...this.problem, view: Object.keys(view).length > 0 ? view : undefined };
  }

  private async attempt(work: () => void | Promise<void>): Promise<void> {
    this.fault = undefined;
    try {
      await work();
    } catch (error) {
      if (!(error instanceof MinorantError)) throw error;
      this.fault = error;
    }
  }

  private take(files: File[]): void {
    if (files.length === 0) return;
    this.attempt(async () => {
      const opened = await openFiles(files, this.problem);
      if ("open" in opened) openProblem(this, opened.open);
      else if ("edit" in opened) editProblem(this, opened.edit);
      else this.tableDialog.open({ file: opened.table });
    });
  }

  override render() {
    const t = words(this.lang);
    const button = (picture: unknown, label: string, act: () => void) =>
      html`<button class="quiet" @click=${act}>${picture}${label}</button>`;
    return html`
      <div class="row">
        ${button(FOLDER, t("open"), async () => this.take(await chooseFiles(true)))}
        ${button(icons.download, t("save"), () => this.attempt(() => downloadProblem(this.seen, this.lang)))}
        ${button(LINK, t("link"), () => this.embedDialog.open("link", this.seen, this.panels))}
        ${button(BRACKETS, t("embed"), () => this.embedDialog.open("snippet", this.seen, this.panels))}
      </div>
      ${this.fault ? html`<p class="error" role="alert">${say(this.fault, this.lang)}</p>` : nothing}
      <minorant-embed-dialog .lang=${this.lang}></minorant-embed-dialog>
      <minorant-table-dialog .lang=${this.lang} .problem=${this.problem}></minorant-table-dialog>
    `;
  }

  override willUpdate(changed: Map<PropertyKey, unknown>): void {
    if (changed.has("problem")) this.fault = undefined;
  }
}

define("minorant-share", Share);
