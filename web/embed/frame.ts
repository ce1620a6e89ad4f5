// <minorant-embed>: a page that is nothing but one lab. It shows the lab inside it or, with none, the one
// that the address names.
import { MinorantError } from "../../wasm/errors.ts";
import { chooseLanguage, say } from "../i18n/index.ts";
import { type Presentation, readLink } from "../share/link.ts";
import { define } from "../ui/part.ts";
import { followHeights, reportHeight } from "./height.ts";
import { keepSlidesCentred } from "./slides.ts";

function labWith(attributes: Presentation & { example?: string }): HTMLElement {
  const lab = document.createElement("minorant-lab");
  for (const name of ["example", "show", "lang", "theme"] as const) {
    const value = attributes[name];
    if (value) lab.setAttribute(name, value);
  }
  return lab;
}

async function contentFor(hash: string): Promise<HTMLElement> {
  try {
    const shared = await readLink(hash);
    if (shared) return Object.assign(labWith(shared), { problem: shared.problem });
    return labWith(Object.fromEntries(new URLSearchParams(hash.slice(1))));
  } catch (error) {
    if (!(error instanceof MinorantError)) throw error;
    const lang = chooseLanguage(navigator.languages);
    const notice = Object.assign(document.createElement("p"), { lang, textContent: say(error, lang) });
    notice.setAttribute("role", "alert");
    notice.style.cssText = "margin: 0; padding: 1em; font: 1rem/1.45 system-ui, sans-serif";
    return notice;
  }
}

class Frame extends HTMLElement {
  #connection?: AbortController;

  connectedCallback(): void {
    this.#connection = new AbortController();
    const { signal } = this.#connection;
    // Set from here, since a content security policy may forbid styles in the page.
    this.style.display = "flow-root";
    if (this.parentElement === document.body) document.body.style.margin = "0";
    reportHeight(this, signal);
    if (document.readyState !== "loading") this.#start(signal);
    else document.addEventListener("DOMContentLoaded", () => this.#start(signal), { signal });
  }

  disconnectedCallback(): void {
    this.#connection?.abort();
  }

  #start(signal: AbortSignal): void {
    if (this.querySelector("minorant-lab")) return;
    window.addEventListener("hashchange", () => this.#follow(), { signal });
    this.#follow();
  }

  async #follow(): Promise<void> {
    const { hash } = location;
    const content = await contentFor(hash);
    if (hash === location.hash) this.replaceChildren(content);
  }
}

if (!customElements.get("minorant-embed")) {
  followHeights();
  keepSlidesCentred();
}
define("minorant-embed", Frame);
