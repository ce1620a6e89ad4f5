// What can be changed in a picture: the start, and the points of hulls.
import { leastIndex, min } from "d3-array";
import { html, nothing } from "lit";
import type { Problem } from "../../../wasm/types.ts";
import { givenHulls, hullNames, hullSources, place } from "../../charts/space.ts";
import { between, centre, distance, type Point, plus, times, type Vector } from "../../charts/vectors.ts";
import { span, type Viewport } from "../../charts/viewport.ts";
import { formatNumber } from "../../i18n/index.ts";
import { changeView, editProblem } from "../../ui/events.ts";
import { icons } from "../../ui/icons.ts";
import type { Part } from "../../ui/part.ts";
import { baseline } from "../pictures/graph.ts";
import type { Framing } from "../scene/framing.ts";
import type { Scene } from "../scene/scene.ts";
import { words } from "../words.ts";
import type { Handle } from "./handles.ts";
import "./handles.ts";
import * as edits from "./hull-edits.ts";
import { pixelSize, rounded, startAt, withStart } from "./start.ts";

const MOST_HANDLES = 200;
const NEW_HULL = [
  [0, 0],
  [1, 0.2],
  [0.3, 1],
];

const written = (point: Vector) => `(${point.map((value) => formatNumber(value, 3)).join(", ")})`;

/** Hulls that are written in a statement or a list are edited only there. */
const hasOwnHulls = ({ problem, result }: Scene) =>
  typeof problem.over === "string" && givenHulls(result).length > 0;

export class Editing {
  #selected?: edits.PointIndex;

  constructor(
    private readonly host: Part,
    private readonly framing: Framing,
  ) {}

  /** To lay over the picture. */
  handles(scene: Scene, viewport: Viewport) {
    const hasHulls = hasOwnHulls(scene);
    // By default the start is a point of a hull, which has a handle of its own.
    const start = hasHulls && scene.problem.start === undefined ? [] : [this.#startHandle(scene, viewport)];
    return html`<minorant-handles .viewport=${viewport} .handles=${[...this.#pointHandles(scene, viewport), ...start]}
      .fallback=${hasHulls ? undefined : start[0]}
      .onDoubleClick=${(at: Point) => this.#addNear(scene, viewport, at)}></minorant-handles>`;
  }

  /** To put below the picture. */
  hullTools(scene: Scene, viewport: Viewport) {
    const { problem, result, lang } = scene;
    const [t, hulls, sources] = [words(lang), givenHulls(result), hullSources(result)];
    if (!hasOwnHulls(scene)) return nothing;
    const names = hullNames(result).map((name, i) => {
      const span = sources[i]?.argument;
      return span ? String(problem.over).slice(span.from, span.to).slice(0, 40) : name.replace("_", "");
    });
    const fixed = [...new Set(names.filter((_, i) => !sources[i]?.isLiteral))];
    const chosen = this.#chosen(scene);
    const resizable = this.#resizable(scene);
    const grown = chosen && resizable.includes(chosen.hull) ? chosen.hull : resizable[0];
    const button = (icon: unknown, label: string, act: false | undefined | (() => void)) =>
      html`<button class="quiet small" title=${label} aria-label=${label} ?disabled=${!act} @click=${act || nothing}>${icon}</button>`;
    const spare = () => between(centre(hulls[grown]), hulls[grown][hulls[grown].length - 1], -0.5);
    const triangle = () =>
      NEW_HULL.map((corner) => rounded(times(span(viewport.window.y) / 8, corner), pixelSize(viewport)));
    const canRemoveHull = chosen && hulls.length > 1 && !sources[chosen.hull].isGroup;
    return html`<div class="hull-tools screen-only" slot="note">
      <div class="row">
        <span class="muted">${t("point")}
          ${button(icons.plus, t("addPoint"), grown !== undefined && (() => this.#add(scene, viewport, grown, plus(spare(), [10 * pixelSize(viewport), 0]))))}
          ${button(icons.close, t("removePoint"), chosen && this.#remover(scene, chosen))}
        </span>
        <span class="muted">${t("hull")}
          ${button(icons.plus, t("addHull"), () => this.#apply(scene, (state) => edits.addHull(state, triangle())))}
          ${button(icons.close, t("removeHull"), canRemoveHull && (() => this.#removeWith(scene, (state) => edits.removeHull(state, chosen.hull))))}
        </span>
      </div>
      ${fixed.length > 0 ? html`<p class="muted">${t("fromFormula", { hull: fixed.slice(0, 5).join(", ") })}</p>` : nothing}
      ${fixed.length === 0 && hulls.flat().length > MOST_HANDLES ? html`<p class="muted">${t("tooManyPoints")}</p>` : nothing}
      ${edits.isContinuing(problem) ? html`<p class="muted">${t("continues")} <button @click=${() => this.#send(edits.afresh(problem), true)}>${t("afresh")}</button></p>` : nothing}
    </div>`;
  }

  #send(problem: Problem, isLast: boolean): void {
    this.framing.isHeld = !isLast;
    this.framing.edited = problem;
    editProblem(this.host, problem, { dragging: !isLast });
  }

  #startHandle(scene: Scene, viewport: Viewport): Handle {
    const { start } = scene.result;
    return {
      id: "start",
      at: scene.kind === "graph" ? [start[0], baseline(viewport)] : place(start),
      label: words(scene.lang)("startHandle", { at: written(start) }),
      grab: () => (to, isLast) =>
        this.#send(withStart(this.host.problem, scene.result, startAt(to, scene, viewport)), isLast),
    };
  }

  #pointHandles(scene: Scene, viewport: Viewport): Handle[] {
    const { result, lang } = scene;
    const [hulls, sources, names] = [givenHulls(result), hullSources(result), hullNames(result)];
    if (hulls.flat().length > MOST_HANDLES) return [];
    const handle = (at: number[], index: edits.PointIndex): Handle => ({
      id: `point-${index.hull}-${index.point}`,
      at,
      label: words(lang)("pointHandle", {
        index: index.point + 1,
        hull: names[index.hull].replace("_", ""),
        at: written(at),
      }),
      isSelected: this.#selected?.hull === index.hull && this.#selected.point === index.point,
      select: () => this.#select(index),
      remove: this.#remover(scene, index),
      grab: () => {
        const state = this.#state(scene);
        return async (to, isLast) => {
          const held = await state;
          if (held) this.#send(edits.movePoint(held, index, rounded(to, pixelSize(viewport))), isLast);
        };
      },
    });
    return hulls.flatMap((points, hull) =>
      sources[hull]?.isLiteral ? points.map((at, point) => handle(at, { hull, point })) : [],
    );
  }

  /**
   * The weights at the chosen iteration, which becomes iteration 0 of the edited problem.
   * None if the text has changed since the picture was drawn: the edit would undo that change.
   */
  async #state({ problem, result, k }: Scene): Promise<edits.HullState | undefined> {
    const { client, problem: typed } = this.host;
    if (typed !== problem && typed !== this.framing.edited) return undefined;
    const weights = await Promise.all(
      result.runs.map(async (run, i) => {
        if (!run.weights || k === undefined || k >= run.iterations) return run.weights;
        return (await client?.frame(i, k).catch(() => undefined))?.weights ?? run.weights;
      }),
    );
    if (k && result.runs.some((run) => run.weights)) changeView(this.host, { k: 0 });
    return { problem, result, weights };
  }

  async #apply(scene: Scene, edit: (state: edits.HullState) => Problem): Promise<void> {
    const state = await this.#state(scene);
    if (state) this.#send(edit(state), true);
  }

  #select(index: edits.PointIndex | undefined): void {
    this.#selected = index;
    this.host.requestUpdate();
  }

  #chosen({ result }: Scene): edits.PointIndex | undefined {
    const index = this.#selected;
    const exists = index && givenHulls(result)[index.hull]?.[index.point] && hullSources(result)[index.hull];
    return exists ? index : undefined;
  }

  #resizable({ result }: Scene): number[] {
    return hullSources(result).flatMap((source, i) => (edits.isResizable(result, source) ? [i] : []));
  }

  #remover(scene: Scene, index: edits.PointIndex): (() => void) | undefined {
    if (givenHulls(scene.result)[index.hull].length < 2 || !this.#resizable(scene).includes(index.hull))
      return undefined;
    return () => this.#removeWith(scene, (state) => edits.removePoint(state, index));
  }

  /** The focus would be lost with the button or the handle, so it goes to a point that stays. */
  #removeWith(scene: Scene, edit: (state: edits.HullState) => Problem): void {
    this.host.renderRoot
      .querySelector("minorant-handles")
      ?.shadowRoot?.querySelector("button")
      ?.focus({ preventScroll: true });
    void this.#apply(scene, edit);
  }

  #add(scene: Scene, viewport: Viewport, hull: number, at: Vector): void {
    this.#select({ hull, point: givenHulls(scene.result)[hull].length });
    void this.#apply(scene, (state) => edits.addPoint(state, hull, rounded(at, pixelSize(viewport))));
  }

  #addNear(scene: Scene, viewport: Viewport, at: Point): void {
    const hulls = givenHulls(scene.result);
    const candidates = hulls.length > 0 ? this.#resizable(scene) : [];
    const nearest = leastIndex(candidates, (hull) => min(hulls[hull], (point) => distance(point, at)));
    if (nearest !== undefined && nearest >= 0) this.#add(scene, viewport, candidates[nearest], at);
  }
}
