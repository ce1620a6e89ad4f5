import { css, html } from "lit";
import { property } from "lit/decorators.js";
import { repeat } from "lit/directives/repeat.js";
import { clamp, distance, minus, type Point, plus, times, type Vector } from "../../charts/vectors.ts";
import { fromPixels, isInside, toPixels, type Viewport } from "../../charts/viewport.ts";
import { define, Widget } from "../../ui/part.ts";

export interface Handle {
  id: string;
  at: Vector;
  label: string;
  isSelected?: boolean;
  /** Begins a move, and gives what carries it on. */
  grab(): (to: Point, isLast: boolean) => void;
  select?(): void;
  remove?: (() => void) | undefined;
}

interface Drag {
  pointer: number;
  handle: Handle;
  /** From the pointer to the centre of the handle. */
  offset: number[];
  began: Point;
  move?: ReturnType<Handle["grab"]>;
  last?: Point;
}

const ARROWS: Record<string, Point> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};
/** In pixels: a press that moves less is a click. */
const LEAST_DRAG = 3;

/** Buttons laid over a picture, which are dragged or moved with the arrow keys. */
export class Handles extends Widget {
  @property({ attribute: false }) viewport?: Viewport;
  @property({ attribute: false }) handles: Handle[] = [];
  /** What a mouse drags when it is pressed on none of them. */
  @property({ attribute: false }) fallback?: Handle;
  @property({ attribute: false }) onDoubleClick?: (at: Point) => void;

  #drag?: Drag;
  /** Keys can repeat faster than the picture follows, so a held key is one drag. */
  #nudge?: Drag;

  static override styles = css`
    :host, .surface { position: absolute; inset: 0; }
    .surface.grabbable { cursor: crosshair; }
    button, button:hover:enabled {
      position: absolute; width: 2.6em; height: 2.6em; min-height: 0; max-width: none; margin: -1.3em;
      padding: 0; border: 0; border-radius: 50%; background: none; cursor: grab; touch-action: none;
    }
    button::after {
      content: ""; width: 1.15em; height: 1.15em; border-radius: 50%;
      box-shadow: 0 0 0 1.5px var(--m-muted); opacity: 0.6; transition: scale 0.1s;
    }
    button[data-handle="start"]::after { width: 1.5em; height: 1.5em; background: color-mix(in srgb, var(--m-text) 14%, transparent); }
    button:hover::after { scale: 1.25; opacity: 1; }
    button.selected::after { box-shadow: 0 0 0 2.5px var(--m-accent); opacity: 1; }
    button:active { cursor: grabbing; }
    button:focus-visible { outline-offset: -0.3em; }
  `;

  focusHandle(id: string): void {
    this.renderRoot.querySelector<HTMLElement>(`[data-handle="${id}"]`)?.focus({ preventScroll: true });
  }

  /** By the size on screen, so that it is right however the page is scaled. */
  #pixels(event: MouseEvent, { width, height }: Viewport): Point {
    const box = this.getBoundingClientRect();
    return [
      ((event.clientX - box.left) * width) / box.width,
      ((event.clientY - box.top) * height) / box.height,
    ];
  }

  #carry(drag: Drag, [x, y]: Vector, viewport: Viewport): void {
    drag.last = [clamp(x, viewport.left, viewport.right), clamp(y, viewport.top, viewport.bottom)];
    drag.move ??= drag.handle.grab();
    drag.move(fromPixels(viewport, drag.last), false);
  }

  #drop(drag: Drag | undefined): void {
    if (drag?.last && this.viewport) drag.move?.(fromPixels(this.viewport, drag.last), true);
    this.#drag = this.#nudge = undefined;
  }

  #press(event: PointerEvent): void {
    const { viewport } = this;
    if (!viewport || event.button !== 0 || this.#drag) return;
    const began = this.#pixels(event, viewport);
    const away = (handle: Handle) => distance(toPixels(viewport, handle.at), began);
    // Buttons overlap where points crowd, and the nearest point is the one that was meant.
    const pressed =
      event.target instanceof HTMLButtonElement
        ? this.handles.toSorted((a, b) => away(a) - away(b))[0]
        : undefined;
    const handle =
      pressed ?? (event.pointerType === "mouse" && isInside(viewport, began) ? this.fallback : undefined);
    if (!handle) return;
    const offset = pressed ? minus(toPixels(viewport, pressed.at), began) : [0, 0];
    this.#drag = { pointer: event.pointerId, handle, offset, began };
    (event.currentTarget as Element).setPointerCapture(event.pointerId);
    event.preventDefault();
    this.focusHandle(handle.id);
  }

  #follow(event: PointerEvent): void {
    const [drag, viewport] = [this.#drag, this.viewport];
    if (!viewport || drag?.pointer !== event.pointerId) return;
    const at = this.#pixels(event, viewport);
    if (drag.move || distance(at, drag.began) >= LEAST_DRAG)
      this.#carry(drag, plus(at, drag.offset), viewport);
  }

  #release(event: PointerEvent): void {
    if (this.#drag?.pointer === event.pointerId) this.#drop(this.#drag);
  }

  #key(event: KeyboardEvent, handle: Handle): void {
    const [arrow, viewport] = [ARROWS[event.key], this.viewport];
    const removes = handle.remove && (event.key === "Delete" || event.key === "Backspace");
    if (!viewport || !(arrow || removes) || event.altKey || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    event.stopPropagation();
    if (!arrow) return void handle.remove?.();
    this.#nudge ??= { pointer: -1, handle, offset: [0, 0], began: toPixels(viewport, handle.at) };
    const stride = (event.shiftKey ? 0.1 : 0.02) * (viewport.right - viewport.left);
    this.#carry(this.#nudge, plus(this.#nudge.last ?? this.#nudge.began, times(stride, arrow)), viewport);
  }

  #button(handle: Handle, viewport: Viewport) {
    const [x, y] = toPixels(viewport, handle.at);
    const endNudge = () => this.#nudge && this.#drop(this.#nudge);
    return html`<button data-handle=${handle.id} class=${handle.isSelected ? "selected" : ""} aria-label=${handle.label} title=${handle.label}
      .style=${`left: ${(100 * x) / viewport.width}%; top: ${(100 * y) / viewport.height}%`}
      @keydown=${(event: KeyboardEvent) => this.#key(event, handle)} @keyup=${endNudge} @blur=${endNudge}
      @focus=${() => handle.select?.()}></button>`;
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.#drop(this.#drag ?? this.#nudge);
  }

  protected override render() {
    const { viewport } = this;
    if (!viewport) return html``;
    const shown = this.handles.filter(({ at }) => isInside(viewport, toPixels(viewport, at), 3));
    const add = (event: MouseEvent) => {
      const at = this.#pixels(event, viewport);
      const isFree = shown.every((handle) => distance(toPixels(viewport, handle.at), at) > viewport.em);
      if (isFree && isInside(viewport, at)) this.onDoubleClick?.(fromPixels(viewport, at));
    };
    return html`<div class="surface screen-only ${this.fallback ? "grabbable" : ""}" @pointerdown=${this.#press}
      @pointermove=${this.#follow} @lostpointercapture=${this.#release} @dblclick=${add}>
      ${repeat(
        shown,
        ({ id }) => id,
        (handle) => this.#button(handle, viewport),
      )}
    </div>`;
  }
}

define("minorant-handles", Handles);
