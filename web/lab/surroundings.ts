// How a lab takes its cue from the page that it is a guest on, and keeps to itself.

import type { LitElement } from "lit";
import { chooseLanguage, type Lang } from "../i18n/index.ts";
import { whileConnected } from "../ui/part.ts";

/** Slides and notebooks listen for these on the document. */
const KEPT_INSIDE = [
  ...["keydown", "keypress", "keyup", "touchstart", "touchmove", "touchend"],
  ...["pointerdown", "pointermove", "pointerup"],
];

function pageLanguage(element: Element): string | undefined {
  const root = element.getRootNode();
  const tagged = element.parentElement?.closest("[lang]")?.getAttribute("lang");
  if (tagged || !(root instanceof ShadowRoot)) return tagged ?? undefined;
  return root.host.getAttribute("lang") ?? pageLanguage(root.host);
}

/** Any CSS colour, by painting it. A page whose text is light is a dark page. */
function isLight(color: string): boolean {
  const context = new OffscreenCanvas(1, 1).getContext("2d", { willReadFrequently: true });
  if (!context) return false;
  context.fillStyle = color;
  context.fillRect(0, 0, 1, 1);
  const [red, green, blue] = context.getImageData(0, 0, 1, 1).data;
  return 0.3 * red + 0.59 * green + 0.11 * blue > 140;
}

/** A lecturer's clicker sends these, and should go on turning slides after a button was pressed. */
function isFromClicker(event: Event): boolean {
  const isPaging = event instanceof KeyboardEvent && ["PageUp", "PageDown"].includes(event.key);
  return isPaging && !event.defaultPrevented && event.composedPath()[0] instanceof HTMLButtonElement;
}

export class Surroundings {
  isDark = false;
  pageLang: Lang = "en";

  constructor(
    private readonly host: LitElement,
    onVisible: (isVisible: boolean) => void,
  ) {
    whileConnected(host, (signal) => this.#watch(onVisible, signal));
  }

  #watch(onVisible: (isVisible: boolean) => void, signal: AbortSignal): void {
    const look = () => this.#look();
    look();

    const changes = new MutationObserver(look);
    for (let above = this.host.parentElement; above; above = above.parentElement) {
      changes.observe(above, { attributes: true });
    }
    matchMedia("(prefers-color-scheme: dark)").addEventListener("change", look, { signal });

    const sightings = new IntersectionObserver(
      (entries) => {
        look();
        onVisible(entries.at(-1)?.isIntersecting ?? false);
      },
      { rootMargin: "200px" },
    );
    sightings.observe(this.host);
    window.addEventListener("beforeprint", () => onVisible(true), { signal });
    signal.addEventListener("abort", () => {
      changes.disconnect();
      sightings.disconnect();
    });

    const keepInside = (event: Event) => isFromClicker(event) || event.stopPropagation();
    for (const type of KEPT_INSIDE) this.host.addEventListener(type, keepInside, { signal, passive: true });
  }

  #look(): void {
    const isDark = isLight(getComputedStyle(this.host).color);
    const pageLang = chooseLanguage([pageLanguage(this.host), ...navigator.languages]);
    if (isDark !== this.isDark || pageLang !== this.pageLang) this.host.requestUpdate();
    [this.isDark, this.pageLang] = [isDark, pageLang];
  }
}
