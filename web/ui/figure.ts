import { css, html, nothing, type PropertyValues } from "lit";
import { property, state } from "lit/decorators.js";
import { svgNode } from "../charts/dom.ts";
import { type Drawing, group, type Mark, overlaid } from "../charts/drawing.ts";
import type { LegendItem } from "../charts/legend.ts";
import { markElement, svgElement } from "../charts/svg.ts";
import { type Room, roomOf, type Viewport } from "../charts/viewport.ts";
import { download } from "../export/download.ts";
import { pngFile, svgFile } from "../export/picture.ts";
import { csvFile, type NumberTable } from "../export/table.ts";
import { formatNumber, type Lang } from "../i18n/index.ts";
import { plainText } from "../i18n/tex.ts";
import { changeView } from "./events.ts";
import { icons } from "./icons.ts";
import { swatch } from "./legend.ts";
import { richText } from "./math.ts";
import { define, Widget } from "./part.ts";
import { words } from "./words.ts";

const MOST_ROWS = 200;
const FORMATS = ["SVG", "PNG", "CSV"] as const;

/**
 * A plot with its heading, legend, numbers and export. Give it `draw`, which is called again when
 * it or the room changes. The event `minorant-room` tells of the room.
 * The slots `controls` and `note` stand beside the heading and below the legend.
 * Pointing at a run in the legend fades the marks whose `data-run` is another.
 * Whatever has the class `screen-only` is neither exported nor printed.
 */
export class Figure extends Widget {
  /** It may hold `$…$`. */
  @property() heading = "";
  /** Of the exported files. */
  @property() name = "minorant";
  @property({ attribute: false }) override lang: Lang = "en";
  @property({ attribute: false }) draw?: (room: Room) => Drawing;
  /** Marks over the drawing's first panel: for what moves more often than the drawing does. */
  @property({ attribute: false }) overlay?: (viewport: Viewport) => Mark[];
  @property({ attribute: false }) table?: () => NumberTable;
  @property({ attribute: false }) legend: LegendItem[] = [];
  @state() room?: Room;
  @state() private open?: "numbers" | "formats" | "failure";

  /** What is now shown. */
  shown?: { drawing: Drawing; svg: SVGElement };
  #overlaid?: { marks: Mark[]; node: SVGElement };

  readonly #resizing = new ResizeObserver(() => requestAnimationFrame(() => this.#measure()));

  static override styles = css`
    :host { break-inside: avoid; }
    figcaption { display: flex; gap: 0.2em 0.5em; align-items: center; min-height: 2.2em; }
    .heading { display: flex; gap: 0.5em; flex: 1; min-width: 0; align-items: center; justify-content: space-between; }
    h3 { line-height: 1.2; }
    .tools { display: flex; position: relative; }
    .formats {
      position: absolute; z-index: 2; top: 100%; right: 0; display: grid; padding: 0.2em;
      white-space: nowrap;
    }
    .canvas { position: relative; contain: layout; font-size: 0.9em; user-select: none; -webkit-user-select: none; }
    .canvas > svg { display: block; max-width: 100%; height: auto; overflow: visible; }
    /* A click is lost if what was pressed is redrawn before the release. */
    .canvas > svg * { pointer-events: none; }
    .legend { gap: 0 0.9em; font-size: 0.9em; margin-top: 0.2em; }
    .legend > * { display: inline-flex; gap: 0.4em; align-items: center; overflow-wrap: anywhere; }
    .legend > button, .legend > button:hover:enabled {
      min-height: 1.8em; padding: 0; border: 0; background: none; text-align: left;
    }
    .legend > [aria-pressed="false"] { color: var(--m-muted); text-decoration: line-through; }
    .legend > [aria-pressed="false"] .swatch { opacity: 0.3; }
    .scroll { max-height: 18em; margin-top: 0.5em; font-size: 0.9em; }
    table { width: 100%; }
    thead th { position: sticky; top: 0; background: var(--m-background); }
  `;

  override connectedCallback(): void {
    super.connectedCallback();
    this.#resizing.observe(this);
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.#resizing.disconnect();
  }

  #measure(): void {
    const width = this.clientWidth;
    const em = 0.9 * Number.parseFloat(getComputedStyle(this).fontSize);
    if (width === 0 || (width === this.room?.width && em === this.room.em)) return;
    this.room = roomOf(width, em);
    this.dispatchEvent(new CustomEvent("minorant-room", { detail: this.room }));
  }

  protected override updated(changed: PropertyValues): void {
    if (!this.room) return;
    const redraw = changed.has("draw") || changed.has("room");
    if (redraw) this.#show(this.draw?.(this.room));
    if (!this.shown || !this.overlay || !(redraw || changed.has("overlay"))) return;
    const [{ svg }, { viewport }] = [this.shown, this.shown.drawing[0]];
    const marks = this.overlay(viewport);
    this.#overlaid?.node.remove();
    this.#overlaid = { marks, node: svg.appendChild(svgNode(markElement(group(marks), viewport.em))) };
  }

  #show(drawing: Drawing | undefined): void {
    this.shown?.svg.remove();
    this.shown = drawing && { drawing, svg: svgNode(svgElement(drawing)) };
    if (!this.shown) return;
    const { svg } = this.shown;
    svg.setAttribute("role", "img");
    svg.setAttribute("aria-label", plainText(this.heading));
    this.renderRoot.querySelector(".canvas")?.prepend(svg);
  }

  async #save(format: (typeof FORMATS)[number]): Promise<void> {
    const [shown, name] = [this.shown, `${this.name}.${format.toLowerCase()}`];
    this.open = undefined;
    this.renderRoot.querySelector<HTMLElement>(".save")?.focus();
    if (format === "CSV" && this.table) download(name, csvFile(this.table()));
    if (format === "CSV" || !shown) return;
    const kept = this.#overlaid?.marks.filter((mark) => mark.class !== "screen-only") ?? [];
    const figure = { drawing: overlaid(shown.drawing, kept), heading: this.heading, legend: this.legend };
    try {
      download(name, await (format === "SVG" ? svgFile : pngFile)(figure, shown.svg));
    } catch {
      this.open = "failure";
    }
  }

  #toggleRun(run: number): void {
    const hidden = this.legend.flatMap(({ index, hidden = false }) =>
      index !== undefined && hidden !== (index === run) ? [index] : [],
    );
    changeView(this, { hidden });
  }

  #singleOut(run: number | undefined): void {
    for (const mark of this.shown?.svg.querySelectorAll<SVGElement>("[data-run]") ?? []) {
      mark.style.opacity = run === undefined || mark.dataset.run === String(run) ? "" : "0.13";
    }
  }

  #legendItem(item: LegendItem) {
    const content = html`${swatch(item)}<span>${richText(item.label)}</span>`;
    const { index } = item;
    if (index === undefined) return html`<span class="muted">${content}</span>`;
    return html`<button aria-pressed=${!item.hidden} title=${words(this.lang)("toggleRun")}
      @pointerenter=${(event: PointerEvent) => event.pointerType === "mouse" && !item.hidden && this.#singleOut(index)}
      @pointerleave=${() => this.#singleOut(undefined)} @click=${() => this.#toggleRun(index)}>${content}</button>`;
  }

  #numbers({ columns, rows }: NumberTable) {
    const stride = Math.ceil(rows.length / MOST_ROWS);
    const shown = rows.filter((_, i) => i % stride === 0 || i === rows.length - 1);
    const cell = (value: string | number | null) =>
      typeof value === "string" ? value : formatNumber(value, Number.isInteger(value) ? 9 : 6);
    const counts = { shown: shown.length, total: rows.length };
    return html`
      <div class="scroll" tabindex="0" role="group" aria-label=${plainText(this.heading)}>
        <table>
          <thead><tr>${columns.map((name) => html`<th class="number">${name}</th>`)}</tr></thead>
          <tbody>
            ${shown.map((row) => html`<tr>${row.map((value) => html`<td class="number">${cell(value)}</td>`)}</tr>`)}
          </tbody>
        </table>
      </div>
      ${stride > 1 ? html`<p class="muted">${words(this.lang)("someRows", counts)}</p>` : nothing}`;
  }

  #tools() {
    const t = words(this.lang);
    const toggle = (what: "numbers" | "formats") => () => {
      this.open = this.open === what ? undefined : what;
    };
    const closeOnEscape = (event: KeyboardEvent) => {
      if (event.key === "Escape" && this.open === "formats") this.open = undefined;
    };
    const closeOnLeaving = ({ currentTarget, relatedTarget }: FocusEvent) => {
      const isInside = (currentTarget as Element).contains(relatedTarget as Node | null);
      if (!isInside && this.open === "formats") this.open = undefined;
    };
    // A press on a format must not move the focus: Safari would give it to no button, and so close the list.
    const keepFocus = (event: Event) => event.preventDefault();
    return html`<div class="tools screen-only" @keydown=${closeOnEscape} @focusout=${closeOnLeaving}>
      <button class="quiet small" ?hidden=${!this.table} title=${t("numbers")} aria-label=${t("numbers")}
        aria-expanded=${this.open === "numbers"} @click=${toggle("numbers")}>${icons.table}</button>
      <button class="quiet small save" title=${t("save")} aria-label=${t("save")}
        aria-expanded=${this.open === "formats"} @click=${toggle("formats")}>${icons.download}</button>
      <div class="boxed formats" @mousedown=${keepFocus} ?hidden=${this.open !== "formats"}>
        ${FORMATS.filter((format) => format !== "CSV" || this.table).map(
          (format) =>
            html`<button class="quiet" @click=${() => this.#save(format)}>${t("saveAs", { format })}</button>`,
        )}
      </div>
    </div>`;
  }

  protected override render() {
    return html`<figure>
      <figcaption>
        <div class="heading"><h3>${richText(this.heading)}</h3><slot name="controls"></slot></div>
        ${this.#tools()}
      </figcaption>
      ${this.open === "failure" ? html`<p class="error" role="alert">${words(this.lang)("saveFailed")}</p>` : nothing}
      <div class="canvas"><slot></slot></div>
      <div class="legend row">${this.legend.map((item) => this.#legendItem(item))}</div>
      <slot name="note"></slot>
      ${this.open === "numbers" && this.table ? this.#numbers(this.table()) : nothing}
    </figure>`;
  }
}

define("minorant-figure", Figure);
