// How a table was read: its first rows, what was left out, and the questions that remain.
import { css, html, nothing, type TemplateResult } from "lit";
import { type Doubt, detectEncoding, type Reading, type Survey } from "../../wasm/table/index.ts";
import type { Table } from "../../wasm/types.ts";
import type { Lang } from "../i18n/index.ts";
import { checkbox, picker } from "../ui/inputs.ts";
import type { Column, Draft, Examined } from "./draft.ts";
import { words } from "./words.ts";

const SHOWN_ROWS = 6;
const SHOWN_LINES = 5;
export const SHOWN_COLUMNS = 100;
const DELIMITERS: Record<string, string> = {
  ",": "comma",
  ", ": "commaSpace",
  ";": "semicolon",
  "\t": "tab",
  "|": "bar",
  " ": "spaces",
  "  ": "wide",
  "": "none",
  libsvm: "libsvm",
};
const ENCODINGS = ["utf-8", "windows-1251", "windows-1252", "koi8-r", "ibm866"];

export const previewStyles = css`
  td, th { max-width: 14em; overflow: hidden; text-overflow: ellipsis; white-space: nowrap; padding-block: 0.15em; }
  thead th.name { color: inherit; font-size: 1em; font-weight: 600; }
  td.gap { color: var(--m-error); font-style: italic; }
  .doubt { padding: 0.6em 0.8em; border-left: 3px solid var(--m-warning); background: var(--m-surface); }
  .doubt .row { margin-top: 0.4em; }
  .doubt button { flex-wrap: wrap; background: var(--m-background); }
  input[type="number"] { width: 4.5em; }
`;

type Change = (reading: Reading) => void;

export function columnTitle(table: Table, column: number, lang: Lang): string {
  return table.columns[column] || words(lang)("column", { number: column + 1 });
}

function delimiterName(delimiter: string, lang: Lang): string {
  return words(lang).or(`delimiter.${DELIMITERS[delimiter]}`, delimiter);
}

function fewLines(all: number[], lang: Lang): string {
  const lines = all.slice(0, SHOWN_LINES).join(", ") + (all.length > SHOWN_LINES ? ", …" : "");
  return words(lang)(all.length === 1 ? "lines.one" : "lines.many", { lines });
}

/** The controls show how the table is read now, whether that was found or chosen. */
export function renderReading(
  { file, reading }: Draft,
  survey: Survey | undefined,
  lang: Lang,
  change: Change,
) {
  const t = words(lang);
  const now: Reading = survey?.reading ?? reading;
  const delimiters = [...new Set([...Object.keys(DELIMITERS), now.delimiter ?? ","])].map(
    (delimiter): [string, string] => [delimiter, delimiterName(delimiter, lang)],
  );
  const decimals: [Reading["decimal"], string][] = [
    [".", t("decimal.point")],
    [",", t("decimal.comma")],
  ];
  const encoding = file && (reading.encoding ?? detectEncoding(file.bytes));
  const encodings = [...new Set([encoding ?? "", ...ENCODINGS])].map((name): [string, string] => [
    name,
    name,
  ]);
  const typeSkip = (event: Event) =>
    change({ skip: Math.max(0, Math.floor((event.target as HTMLInputElement).valueAsNumber)) || undefined });
  const isLibsvm = now.delimiter === "libsvm";
  return html`<div class="row spaced">
    ${picker(t("delimiter"), delimiters, now.delimiter, (delimiter) => change({ delimiter }))}
    ${isLibsvm ? nothing : picker(t("decimal"), decimals, now.decimal, (decimal) => change({ decimal }))}
    ${encoding ? picker(t("encoding"), encodings, encoding, (name) => change({ encoding: name })) : nothing}
    <label><span class="muted">${t("skip")}</span>
      <input type="number" min="0" .value=${String(reading.skip ?? 0)} @change=${typeSkip}></label>
    ${isLibsvm ? nothing : checkbox(t("header"), now.header === true, (header) => change({ header }))}
    ${reading.index === undefined ? nothing : checkbox(t("index"), reading.index, (index) => change({ index }))}
  </div>`;
}

function choiceName({ option }: Doubt, choice: string | boolean, lang: Lang): string {
  const t = words(lang);
  if (option === "delimiter") return delimiterName(String(choice), lang);
  if (option === "decimal") return t(choice === "." ? "decimal.point" : "decimal.comma");
  return t.or(`${option}.${choice}`, "");
}

/** Each answer shows the row in question as it would then be read. */
export function renderDoubt(
  doubt: Doubt,
  tables: Examined["alternatives"],
  lang: Lang,
  change: Change,
): TemplateResult {
  const { details } = doubt.reason;
  const answers = doubt.choices.map((choice, i) => {
    const answer = { [doubt.option]: choice };
    const table = tables?.[i];
    const row = table?.cells[Math.max(0, table.lines.indexOf(Number(details.line)))];
    const sample = doubt.option === "header" ? [] : row?.slice(0, 4).map((cell) => String(cell).slice(0, 20));
    return html`<button @click=${() => change(answer)}>
      ${choiceName(doubt, choice, lang)} <code class="muted">${sample?.join(" │ ")}</code>
    </button>`;
  });
  const values = { line: "", text: "", cell: "", found: 0, width: 0, ...details };
  const question = words(lang)(doubt.choices.length === 1 ? "doubt.misfit" : `doubt.${doubt.option}`, values);
  return html`<div class="doubt" role="group" aria-labelledby="question">
    <p id="question" role="alert">${question}</p><div class="row">${answers}</div>
  </div>`;
}

export function renderTable(
  { table, ignored }: Survey,
  columns: Column[],
  drops: boolean,
  lang: Lang,
): TemplateResult {
  const t = words(lang);
  const shown = [...columns.keys()].slice(0, SHOWN_COLUMNS);
  const align = (j: number) => (columns[j].numeric ? "number" : "muted");
  const renderCell = (cell: Table["cells"][number][number], j: number) =>
    typeof cell === "string" && columns[j].numeric
      ? html`<td class="number gap">${cell || t("empty")}</td>`
      : html`<td class=${align(j)}>${cell}</td>`;
  const rows = table.cells.slice(0, SHOWN_ROWS).map(
    (cells, i) => html`<tr>
      <th scope="row" class="muted number">${table.lines[i]}</th>${shown.map((j) => renderCell(cells[j], j))}
    </tr>`,
  );
  const gapLines = (j: number) =>
    fewLines(
      columns[j].gaps.map((i) => table.lines[i]),
      lang,
    );
  const gaps = shown
    .filter((j) => columns[j].numeric && columns[j].gaps.length > 0)
    .slice(0, SHOWN_LINES)
    .map((j) =>
      t(drops ? "gaps.dropped" : "gaps", { column: columnTitle(table, j, lang), lines: gapLines(j) }),
    );
  return html`
    <div class="scroll" tabindex="0" role="group" aria-label=${t("preview")}><table>
      <thead><tr>
        <th scope="col">${t("line")}</th>
        ${shown.map((j) => html`<th scope="col" class="name ${align(j)}">${columnTitle(table, j, lang)}</th>`)}
      </tr></thead>
      <tbody>${rows}</tbody>
    </table></div>
    <p class="muted" role="status">
      ${t("size", { rows: table.cells.length, columns: columns.length })}
      ${ignored.length > 0 ? t("ignored", { lines: fewLines(ignored, lang) }) : nothing}
    </p>
    ${gaps.map((text) => html`<p class="warning">${text}</p>`)}`;
}
