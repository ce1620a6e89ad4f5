import { css, html, nothing, type TemplateResult } from "lit";
import { changeView } from "../ui/events.ts";
import { define, Part, passOn } from "../ui/part.ts";
import type { View } from "../ui/view.ts";
import "../views/constants.ts";
import "../views/costs.ts";
import "../views/kkt.ts";
import "../views/sweep.ts";
import "../views/theorems.ts";
import { words } from "./words.ts";

type Tab = NonNullable<View["tab"]>;

const CONTENTS: Record<Tab, (part: Part) => TemplateResult> = {
  theorems: (part) => html`<minorant-theorems ${passOn(part)}></minorant-theorems>`,
  constants: (part) => html`<minorant-constants ${passOn(part)}></minorant-constants>`,
  costs: (part) => html`<minorant-costs ${passOn(part)}></minorant-costs>`,
  sweep: (part) => html`<minorant-sweep ${passOn(part)}></minorant-sweep>`,
  kkt: (part) => html`<minorant-kkt ${passOn(part)}></minorant-kkt>`,
};
export const TABS = Object.keys(CONTENTS) as Tab[];

/** A hidden page paints nothing, so it waits only briefly. */
const afterPaint = () =>
  new Promise((resolve) => {
    requestAnimationFrame(() => setTimeout(resolve));
    setTimeout(resolve, 100);
  });

/** The tabs below the pictures. Only the open one does any work. */
export class Sections extends Part {
  static override styles = css`
    [role="tablist"] { gap: 0 1.4em; margin-bottom: 0.9em; border-bottom: 1px solid var(--m-line); }
    button[role="tab"], button[role="tab"]:hover:enabled {
      margin-bottom: -1px; padding: 0.4em 0; border: 0; border-bottom: 2px solid transparent;
      border-radius: 0; background: none; color: var(--m-muted); font-weight: 600;
    }
    [role="tablist"] > button[role="tab"][aria-selected="true"] { border-color: var(--m-accent); color: var(--m-text); }
    @container (width < 32em) {
      [role="tablist"] { display: grid; grid-template-columns: auto auto; gap: 0 0.8em; font-size: 0.87em; }
    }
  `;

  /** The pictures are painted first, and in a task of their own. */
  protected override async scheduleUpdate(): Promise<void> {
    if (this.hasUpdated) await afterPaint();
    super.scheduleUpdate();
  }

  protected override render() {
    const t = words(this.lang);
    const asked = TABS.filter((tab) => this.panels.includes(tab));
    const tabs = asked.filter((tab) => tab !== "kkt" || asked.length === 1 || this.result?.relations.length);
    const open = tabs.find((tab) => tab === this.view.tab) ?? tabs[0];
    if (tabs.length <= 1) return open ? CONTENTS[open](this) : nothing;
    const move = ({ key }: KeyboardEvent) => {
      const by = { ArrowLeft: -1, ArrowRight: 1 }[key];
      const tab = by && tabs.at((tabs.indexOf(open) + by) % tabs.length);
      if (!tab) return;
      changeView(this, { tab });
      this.shadowRoot?.getElementById(tab)?.focus();
    };
    const button = (tab: Tab) =>
      html`<button role="tab" id=${tab} aria-selected=${tab === open} tabindex=${tab === open ? 0 : -1}
        aria-controls="panel" @click=${() => changeView(this, { tab })}>${t(`tab.${tab}`)}</button>`;
    return html`<div class="row" role="tablist" @keydown=${move}>${tabs.map(button)}</div>
      <div id="panel" role="tabpanel" aria-labelledby=${open}>${CONTENTS[open](this)}</div>`;
  }
}

define("minorant-sections", Sections);
