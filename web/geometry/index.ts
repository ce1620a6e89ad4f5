import { css, html, nothing, type PropertyValues } from "lit";
import { state } from "lit/decorators.js";
import { guard } from "lit/directives/guard.js";
import { say } from "../i18n/index.ts";
import { isCancelled, MinorantError } from "../solver/index.ts";
import { iconButton } from "../ui/inputs.ts";
import { define, Part } from "../ui/part.ts";
import "../ui/figure.ts";
import type { Room, Viewport } from "../charts/viewport.ts";
import { icon } from "../ui/icons.ts";
import { objectiveText } from "../ui/problem.ts";
import { styledRuns } from "../ui/runs.ts";
import { balanceNote } from "./balance-note.ts";
import { Editing } from "./edit/editing.ts";
import { headingOf, pictures } from "./pictures/index.ts";
import { watchedViews } from "./pictures/watched.ts";
import "./player.ts";
import { place } from "../charts/space.ts";
import { hasWindow } from "./hints.ts";
import { Framing } from "./scene/framing.ts";
import { currentPoint, followedRun, loadScene, type Scene } from "./scene/scene.ts";
import { stepViews } from "./step-view.ts";
import { words } from "./words.ts";

const LENS = "M7 2.5a4.5 4.5 0 1 0 0 9 4.5 4.5 0 0 0 0-9M10.5 10.5 14 14M5 7h4";
const ICONS = {
  zoomIn: icon(`${LENS}M7 5v4`),
  zoomOut: icon(LENS),
  fit: icon("M2.5 6V2.5H6M10 2.5h3.5V6M13.5 10v3.5H10M6 13.5H2.5V10"),
};
/** In milliseconds: a replay that takes longer than this gives way to a newer request. */
const PATIENCE = 150;
const INPUTS = ["result", "solved", "view", "lang", "panels", "client", "room"];

/** The picture of the space, the player, and the step that it stands on. */
export class Geometry extends Part {
  @state() private room?: Room;
  @state() private scene?: Scene;
  @state() private loading?: { began: number; stop: AbortController };
  @state() private failure?: string;

  readonly #framing = new Framing();
  readonly #editing = new Editing(this, this.#framing);
  #isStale = false;
  /** Made once for each scene, so that other updates draw none of their plots again. */
  #views?: { step: ReturnType<typeof stepViews>; watched: ReturnType<typeof watchedViews> };

  static override styles = css`
    /*
     * The parts are items of the lab's grid of pictures. Beside the convergence plot, the step stands under the
     * player and the other plots under the convergence plot. Without it, the step stands beside the picture.
     */
    :host, .geometry, .alone { display: contents; }
    .part { display: grid; grid-template-columns: minmax(0, 1fr); gap: 0.6em; align-content: start; }
    .tall { grid-row: span 2; }
    .zoom { display: flex; margin-left: auto; }
    .hull-tools, .caption, .invitation { font-size: 0.9em; }
    .balance { gap: 0.1em 1.3em; align-items: baseline; margin-top: 0.4em; }
    .balance > .muted { font-size: 0.9em; }
    .balance > * { max-width: 100%; padding-block: 0.15em; overflow: hidden; }
    .hull-tools .row { gap: 0 0.9em; }
    .hull-tools span { display: inline-flex; align-items: center; }
    .board { display: grid; grid-template-columns: minmax(0, 1fr); gap: 0.5em; }
    .board { padding: 0.6em 0.7em; border-radius: var(--m-radius); background: var(--m-surface); overflow-x: auto; }
    .rule + .numbers { padding-top: 0.6em; border-top: 1px solid var(--m-line); }
    .asides { display: grid; grid-auto-flow: column; grid-auto-columns: minmax(0, 1fr); gap: 0.8em; font-size: 0.9em; align-items: start; }
  `;

  protected override willUpdate(changed: PropertyValues): void {
    if (INPUTS.some((name) => changed.has(name))) void this.#refresh();
    if (changed.has("scene"))
      this.#views = this.scene && { step: stepViews(this.scene), watched: watchedViews(this.scene) };
  }

  /** One scene loads at a time, and then the newest that was asked for meanwhile. */
  async #refresh(): Promise<void> {
    this.#isStale = true;
    if (this.loading) {
      const { began, stop } = this.loading;
      return void setTimeout(() => this.#isStale && stop.abort(), began + PATIENCE - performance.now());
    }
    while (this.#isStale) {
      this.#isStale = false;
      this.loading = { began: performance.now(), stop: new AbortController() };
      await this.#load(this.loading.stop.signal);
    }
    this.loading = undefined;
  }

  async #load(signal: AbortSignal): Promise<void> {
    const { result, solved: problem, client, view, lang } = this;
    if (!result || !problem || !client) {
      this.scene = undefined;
      return;
    }
    const room = this.panels.includes("geometry") ? this.room : undefined;
    try {
      this.scene = await loadScene(
        { problem, result, view, lang, room },
        { client, framing: this.#framing, last: this.scene, signal },
      );
      this.failure = undefined;
    } catch (error) {
      if (isCancelled(error)) return;
      if (!(error instanceof MinorantError)) reportError(error);
      this.failure = error instanceof MinorantError ? say(error, lang) : String(error);
    }
  }

  #zoomTools(scene: Scene) {
    const focus =
      scene.k === undefined ? (scene.result.optimum?.x ?? scene.result.start) : currentPoint(scene);
    const button = (name: keyof typeof ICONS, act: () => void) =>
      iconButton(words(this.lang)(name), ICONS[name], () => {
        act();
        void this.#refresh();
      });
    return html`<div class="zoom screen-only" slot="controls">
      ${this.#framing.isZoomed ? button("fit", () => this.#framing.reset()) : nothing}
      ${button("zoomOut", () => this.#framing.zoom(0.5, place(focus)))}
      ${button("zoomIn", () => this.#framing.zoom(2, place(focus)))}
    </div>`;
  }

  #figure(scene: Scene) {
    const [picture, viewport] = [pictures[scene.kind], scene.terrain?.viewport];
    const isReady = viewport || !hasWindow(scene.kind);
    const draw = () => (isReady ? (room: Room) => picture.draw(scene, room) : undefined);
    const measure = (event: CustomEvent<Room>) => {
      this.room = event.detail;
    };
    return html`<minorant-figure class="space" name="geometry" data-kind=${scene.kind} .lang=${scene.lang}
      .heading=${headingOf(scene)}
      .draw=${guard([scene.terrain ?? scene], draw)}
      .overlay=${guard([scene], () => (shown: Viewport) => picture.overlay?.(scene, shown) ?? [])}
      .legend=${guard([scene], () => picture.legend(scene))} .table=${guard([scene], () => () => picture.table(scene))}
      @minorant-room=${measure}>
      ${viewport ? [this.#zoomTools(scene), this.#editing.handles(scene, viewport), this.#editing.hullTools(scene, viewport), balanceNote(scene)] : nothing}
    </minorant-figure>`;
  }

  #player() {
    const runs = styledRuns(this.result?.runs ?? [], this.view, this.lang).filter(({ hidden }) => !hidden);
    return html`<minorant-player .runs=${runs} .followed=${followedRun(runs, this.view)} .k=${this.view.k}
      .subject=${objectiveText(this.solved ?? {})} .isBehind=${Boolean(this.loading)} .lang=${this.lang}></minorant-player>`;
  }

  protected override render() {
    const { scene, failure, panels } = this;
    const [hasPicture, hasPlayer] = [panels.includes("geometry"), panels.includes("player")];
    const { board, asides } = (hasPlayer && this.#views?.step) || {};
    const { numbers, plots = [] } = (hasPicture && this.#views?.watched) || {};
    // Images are low, so what is watched fits between them and the player.
    const isCharted = scene?.kind === "coordinates" && scene.hints.chart?.isPicture;
    const [near, apart] = scene?.hints.grey || isCharted ? [plots, []] : [[], plots];
    const [below, others] = apart.length > 0 ? [asides, apart] : [nothing, asides];
    return html`<div class="geometry" aria-busy=${Boolean(this.loading)}>
      <div class=${panels.includes("convergence") ? `part ${others ? "tall" : ""}` : "alone"}>
        <div class="part">
          ${failure ? html`<p class="error" role="alert">${words(this.lang)("failed", { reason: failure })}</p>` : nothing}
          ${scene && hasPicture && !isCharted ? this.#figure(scene) : nothing} ${near} ${numbers}
          ${scene && hasPlayer ? this.#player() : nothing}
        </div>
        ${board} ${below}
      </div>
      ${others ? html`<div class="part">${others}</div>` : nothing}
    </div>`;
  }
}

define("minorant-geometry", Geometry);
