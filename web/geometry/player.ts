import { css, html, nothing, type PropertyValues } from "lit";
import { property, state } from "lit/decorators.js";
import { live } from "lit/directives/live.js";
import { violationAt } from "../../wasm/result.ts";
import { clamp } from "../charts/vectors.ts";
import { formatCount, formatNumber, type Lang } from "../i18n/index.ts";
import { plainText } from "../i18n/tex.ts";
import { changeView } from "../ui/events.ts";
import { icon } from "../ui/icons.ts";
import { select } from "../ui/inputs.ts";
import { swatch } from "../ui/legend.ts";
import { define, Widget } from "../ui/part.ts";
import type { StyledRun } from "../ui/runs.ts";
import { words } from "./words.ts";

const ICONS = {
  first: icon("M3.5 3.5v9M12.5 3.5 6.5 8l6 4.5z"),
  back: icon("M10 3 5 8l5 5"),
  play: icon("M4.5 2.8v10.4L13 8z"),
  pause: icon("M5.5 3v10M10.5 3v10"),
  forward: icon("m6 3 5 5-5 5"),
};

/**
 * The first steps are slow enough to follow, and then play gathers speed, so that a run of any length ends
 * within half a minute. With reduced motion the picture changes once a second.
 */
export function pace(k: number, isCalm: boolean): { stride: number; milliseconds: number } {
  if (isCalm) return { stride: Math.max(1, Math.floor(k / 5)), milliseconds: 1000 };
  return { stride: Math.max(1, Math.floor(k / 25)), milliseconds: Math.max(60, 900 * 0.86 ** k) };
}

/** Chooses the run and the iteration that every view shows. */
export class Player extends Widget {
  @property({ attribute: false }) runs: StyledRun[] = [];
  @property({ attribute: false }) followed?: StyledRun;
  @property({ attribute: false }) k?: number;
  /** Whether the picture has yet to catch up; play waits for it. */
  @property({ attribute: false }) isBehind = false;
  /** Play stops when this changes. */
  @property({ attribute: false }) subject = "";
  @property({ attribute: false }) override lang: Lang = "en";
  @state() private isPlaying = false;

  #timer?: ReturnType<typeof setTimeout>;

  static override styles = css`
    .row { flex-wrap: nowrap; gap: 0.3em; }
    .row + .row { margin-top: 0.3em; gap: 0.5em; }
    .keys { display: flex; flex: none; gap: 0.1em; }
    .keys > button { width: 2.1em; padding: 0; }
    .keys > .quiet { color: var(--m-text); }
    [aria-disabled="true"] { opacity: 0.4; cursor: default; }
    input { flex: 1; width: 3em; }
    select { flex: 1; min-width: 0; width: 5em; }
    .count { flex: none; text-align: right; }
    .standing { min-height: 1.5em; margin-top: 0.3em; font-size: 0.9em; }
    .whole { flex: none; }
    .whole[aria-pressed="true"] { border-color: var(--m-accent); color: var(--m-accent); background: var(--m-surface); }
  `;

  get #last(): number {
    return this.followed?.run.iterations ?? 0;
  }

  get #position(): number {
    return Math.min(this.k ?? Infinity, this.#last);
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.#pause();
  }

  protected override willUpdate(changed: PropertyValues): void {
    if (changed.has("subject") || (changed.has("k") && this.k === undefined)) this.#pause();
  }

  #pause(): void {
    clearTimeout(this.#timer);
    this.isPlaying = false;
  }

  #go(k: number | undefined): void {
    this.#pause();
    changeView(this, { k: k === undefined ? k : clamp(k, 0, this.#last) });
  }

  /** From the view of whole runs, forward leads to the first step and back to the last. */
  #step(count: number): void {
    this.#go(this.k === undefined && count > 0 ? 0 : this.#position + count);
  }

  #toggle(): void {
    if (this.isPlaying) return void this.#pause();
    this.isPlaying = true;
    this.#play(this.#position < this.#last ? this.#position : 0);
  }

  #play(k: number): void {
    changeView(this, { k });
    if (k >= this.#last) return void this.#pause();
    const { stride, milliseconds } = pace(k, matchMedia("(prefers-reduced-motion: reduce)").matches);
    const tick = () => {
      if (this.isBehind) this.#timer = setTimeout(tick, 20);
      else this.#play(Math.min(this.#position + stride, this.#last));
    };
    this.#timer = setTimeout(tick, milliseconds);
  }

  #key(event: KeyboardEvent): void {
    if (event.altKey || event.ctrlKey || event.metaKey) return;
    const stride = event.shiftKey ? 10 : 1;
    const actions: Record<string, (() => void) | undefined> = {
      ArrowLeft: () => this.#step(-stride),
      ArrowRight: () => this.#step(stride),
      Home: () => this.#go(0),
      End: () => this.#go(this.#last),
      " ": event.target instanceof HTMLInputElement ? () => this.#toggle() : undefined,
    };
    if (!actions[event.key]) return;
    event.preventDefault();
    event.stopPropagation();
    actions[event.key]?.();
  }

  /** It is never really disabled, which would drop the keyboard's focus at the end of a run. */
  #button(name: keyof typeof ICONS, act: () => void, isIdle: boolean) {
    const label = words(this.lang)(name);
    const look = name === "play" || name === "pause" ? "primary" : "quiet";
    return html`<button class=${look} title=${label} aria-label=${label} aria-disabled=${isIdle} @click=${act}>${ICONS[name]}</button>`;
  }

  /** The line stays for the whole run, so that nothing jumps during play. */
  #standing({ run }: StyledRun) {
    if (!run.trace.violation) return nothing;
    const [t, violation] = [words(this.lang), violationAt(run, this.#position)];
    const text = violation
      ? t("infeasible", { violation: formatNumber(violation, 3) })
      : violation === 0
        ? t("feasible")
        : "";
    return html`<p class="standing ${violation ? "" : "muted"}">${text}</p>`;
  }

  protected override render() {
    if (!this.followed) return nothing;
    const [t, k, last] = [words(this.lang), this.#position, this.#last];
    const scrub = (event: Event) => this.#go((event.target as HTMLInputElement).valueAsNumber);
    const names = this.runs.map(({ index, label }) => [index, plainText(label)] as const);
    const total = formatCount(last, this.lang);
    return html`<div class="screen-only" role="group" aria-label=${t("player")}>
      <div class="row" @keydown=${this.#key}>
        <div class="keys">
          ${this.#button("first", () => this.#go(0), this.k === 0)}
          ${this.#button("back", () => this.#step(-1), k === 0)}
          ${this.#button(this.isPlaying ? "pause" : "play", () => this.#toggle(), last === 0)}
          ${this.#button("forward", () => this.#step(1), this.k !== undefined && k === last)}
        </div>
        <input type="range" min="0" max=${last} step="1" .value=${live(String(k))} aria-label=${t("iteration")}
          aria-valuetext=${t("iterationOf", { k, last })} @input=${scrub}>
        <span class="count number" .style=${`min-width: ${total.length + 3.5}ch`}><i>k</i> = ${formatCount(k, this.lang)}</span>
      </div>
      <div class="row">
        ${swatch(this.followed)}${select(t("follow"), names, this.followed.index, (run) => changeView(this, { run, k: this.k }))}
        <button class="whole" aria-pressed=${this.k === undefined} @click=${() => this.#go(this.k === undefined ? 0 : undefined)}>${t("whole")}</button>
      </div>
      ${this.#standing(this.followed)}
    </div>`;
  }
}

define("minorant-player", Player);
