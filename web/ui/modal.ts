// The frame that the Embed and table dialogs share.

import { css, html, type TemplateResult } from "lit";
import { ref } from "lit/directives/ref.js";
import type { Lang } from "../i18n/index.ts";
import { icons } from "./icons.ts";
import { words } from "./words.ts";

/** More text than this in a box blocks the page. */
export const LONGEST_SHOWN = 200_000;

export const modalStyles = css`
  :host { display: contents; }
  dialog { width: min(60em, 100vw - 1.5em); overscroll-behavior: contain; text-align: left; }
  dialog[open], .stack { display: grid; grid-template-columns: minmax(0, 1fr); gap: 0.7em; }
  header { display: flex; justify-content: space-between; align-items: center; }
  h2 { font-size: 1.2em; font-weight: 600; }
  fieldset { min-width: 0; margin: 0; padding: 0; border: 0; }
  label { display: inline-flex; gap: 0.4em; align-items: center; max-width: 100%; overflow-wrap: anywhere; }
  .row.spaced { column-gap: 1.1em; }
  textarea { display: block; width: 100%; resize: vertical; }
  .warning { color: var(--m-warning); }
  p { overflow-wrap: anywhere; }
`;

function show(dialog?: Element): void {
  // Lit hands over the element before it is in the document.
  queueMicrotask(() => dialog?.isConnected && (dialog as HTMLDialogElement).showModal());
}

/** A dialog that is open for as long as it is rendered. */
export function modal(title: string, lang: Lang, closed: () => void, content: unknown): TemplateResult {
  const close = (event: Event) => (event.target as Element).closest("dialog")?.close();
  return html`<dialog ${ref(show)} aria-labelledby="title" @close=${closed}>
    <header>
      <h2 id="title">${title}</h2>
      <button class="quiet" aria-label=${words(lang)("close")} @click=${close}>${icons.close}</button>
    </header>
    ${content}
  </dialog>`;
}
