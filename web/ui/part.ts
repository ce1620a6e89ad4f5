// What the elements of the page are built on.

import { type CSSResultGroup, type ElementPart, LitElement, noChange, type PropertyValues } from "lit";
import { property } from "lit/decorators.js";
import { Directive, directive } from "lit/directive.js";
import type { LocatedMessage, Problem, Result } from "../../wasm/types.ts";
import type { Lang } from "../i18n/index.ts";
import type { Solver } from "../solver/index.ts";
import { controls } from "./controls.ts";
import { PANELS, type Panel, type View } from "./view.ts";

/** An element whose own styles come after those of `controls`. */
export class Widget extends LitElement {
  protected static override finalizeStyles(own: CSSResultGroup = []) {
    return LitElement.finalizeStyles([controls, own]);
  }
}

/** An element inside <minorant-lab>, which sets these properties. It answers with `events.ts`. */
export class Part extends Widget {
  /** As last edited: it may be newer than the result, or hold a mistake. Never mutate it. */
  @property({ attribute: false }) problem: Problem = { minimize: "" };
  /** The problem that `result` belongs to. */
  @property({ attribute: false }) solved?: Problem;
  /** The last good result, which is partial while `solving`. */
  @property({ attribute: false }) result?: Result;
  /** Why `problem` has no result. */
  @property({ attribute: false }) mistake?: LocatedMessage;
  /** Holds the study behind `result`, for frames, values and outlines. */
  @property({ attribute: false }) client?: Solver;
  @property({ attribute: false }) solving = false;
  @property({ attribute: false }) view: View = {};
  @property({ attribute: false }) panels: readonly Panel[] = PANELS;
  @property({ attribute: false }) override lang: Lang = "en";

  /** If given, the only properties whose change is worth drawing again. */
  protected readonly follows?: readonly string[];

  protected override shouldUpdate(changed: PropertyValues): boolean {
    return changed.size === 0 || (this.follows?.some((name) => changed.has(name)) ?? true);
  }
}

/** Registers an element, unless an earlier copy of the script has done so. */
export function define(name: `minorant-${string}`, element: CustomElementConstructor): void {
  if (!customElements.get(name)) customElements.define(name, element);
}

export type Shared = Omit<Part, keyof Widget> & Pick<Part, "lang">;

class PassOn extends Directive {
  render(_shared: Shared) {
    return noChange;
  }

  override update({ element }: ElementPart, [shared]: [Shared]) {
    for (const key of Part.elementProperties.keys()) Reflect.set(element, key, Reflect.get(shared, key));
    return noChange;
  }
}

/** Gives an element the properties of a `Part`: html`<minorant-runs ${passOn(this)}>`. */
export const passOn = directive(PassOn);

/** Calls `listen` each time the element is connected, with a signal that fires when it is disconnected. */
export function whileConnected(host: LitElement, listen: (signal: AbortSignal) => void): void {
  let connection: AbortController;
  host.addController({
    hostConnected() {
      connection = new AbortController();
      listen(connection.signal);
    },
    hostDisconnected: () => connection?.abort(),
  });
}
