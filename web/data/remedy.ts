// The way out of an error about a table's cell.
import { html, nothing } from "lit";
import type { Message, Problem } from "../../wasm/types.ts";
import type { Lang } from "../i18n/index.ts";
import { editProblem } from "../ui/events.ts";
import { isRecord, withValue } from "../ui/problem.ts";
import { words } from "./words.ts";

const GAPS = ["empty-cell", "text-cell", "gap-cell"];

export function offerToDrop(problem: Problem | undefined, mistake: Message | undefined, lang: Lang) {
  if (!problem || !mistake || !GAPS.includes(mistake.code)) return nothing;
  const name = String(mistake.details.table);
  const table: unknown = problem.let?.[name];
  if (!isRecord(table) || table.missing === "drop") return nothing;
  const drop = ({ target }: Event) =>
    editProblem(target as Element, withValue(problem, name, { ...table, missing: "drop" }));
  return html`<button class="note screen-only" @click=${drop}>${words(lang)("drop")}</button>`;
}
