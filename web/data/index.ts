// <minorant-data>: the editor's buttons that add a table, or show again how one was read.
import { html } from "lit";
import { query } from "lit/decorators.js";
import { isTableSource } from "../../wasm/table/index.ts";
import { controls } from "../ui/controls.ts";
import { icons } from "../ui/icons.ts";
import { define, Part } from "../ui/part.ts";
import "./dialog.ts";
import type { TableDialog } from "./dialog.ts";
import { words } from "./words.ts";

export class DataButtons extends Part {
  static override styles = controls;

  @query("minorant-table-dialog") private dialog!: TableDialog;

  override render() {
    const t = words(this.lang);
    const tables = Object.entries(this.problem.let ?? {}).map(([name, source]) => {
      if (!isTableSource(source)) return undefined;
      const { csv, file: _, ...reading } = { csv: "", file: "", ...source };
      const open = () => this.dialog.open({ text: String(csv), reading }, name);
      return html`<button class="quiet" @click=${open}>${t("review", { name })}</button>`;
    });
    return html`
      <div class="row">
        <button class="quiet" @click=${() => this.dialog.open()}>${icons.table}${t("addTable")}</button>${tables}
      </div>
      <minorant-table-dialog .lang=${this.lang} .problem=${this.problem}></minorant-table-dialog>`;
  }
}

define("minorant-data", DataButtons);
