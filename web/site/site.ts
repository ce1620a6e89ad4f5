import { css, html, LitElement, nothing } from "lit";
import { query, state } from "lit/decorators.js";
import { MinorantError } from "../../wasm/errors.ts";
import type { Message, Problem } from "../../wasm/types.ts";
import { examples, opening } from "../gallery/index.ts";
import { chooseLanguage, type Lang, say, textIn } from "../i18n/index.ts";
import "../lab/element.ts";
import { plainText } from "../i18n/tex.ts";
import type { Lab } from "../lab/element.ts";
import { languageSwitch } from "../lab/language-switch.ts";
import { controls } from "../ui/controls.ts";
import { icon, icons } from "../ui/icons.ts";
import { iconButton } from "../ui/inputs.ts";
import { define } from "../ui/part.ts";
import { theme } from "../ui/theme.ts";
import { draftAddress, exampleAddress, FRESH_ADDRESS, type Place, placeAt } from "./address.ts";
import { type Draft, Drafts } from "./drafts.ts";
import { gallery, galleryStyles } from "./gallery.ts";
import { DraftNotices, noticeStyles } from "./notices.ts";
import { recall, remember } from "./storage.ts";
import { words } from "./words.ts";

const GRID = icon("M2.5 2.5h4v4h-4zM9.5 2.5h4v4h-4zM2.5 9.5h4v4h-4zM9.5 9.5h4v4h-4z");
const MOON = icon("M13.5 9.5A5.8 5.8 0 0 1 6.5 2.5a5.8 5.8 0 1 0 7 7");
const SUN = icon(
  "M8 5.5a2.5 2.5 0 1 0 0 5 2.5 2.5 0 0 0 0-5M8 1v1.5M8 13.5V15M1 8h1.5M13.5 8H15M3 3l1 1M12 12l1 1M3 13l1-1M12 4l1-1",
);
const [PREVIOUS, NEXT] = [icon("m10 3-5 5 5 5"), icon("m6 3 5 5-5 5")];
const LOGO = html`<svg viewBox="0 0 32 32" fill="none" stroke-width="3" stroke-linecap="round" aria-hidden="true">
  <path d="M4 4q11 35 23 0" stroke="var(--m-run-1)"></path><path d="M8 30 30 15" stroke="var(--m-run-2)"></path>
</svg>`;

const darkSystem = matchMedia("(prefers-color-scheme: dark)");

/** <minorant-site>: the page around one lab, with the gallery, the reader's drafts and their preferences. */
export class Site extends LitElement {
  @state() private language: Lang = chooseLanguage([recall("lang"), ...navigator.languages]);
  @state() private scheme = recall("theme");
  @state() private place?: Place;
  @state() private fault?: Message;
  /** Set while the gallery is open. */
  @state() private listed?: Draft[];
  @query("minorant-lab") private lab!: Lab;
  @query("dialog") private dialog!: HTMLDialogElement;
  #connection?: AbortController;
  readonly #drafts = new Drafts();
  readonly #notices = new DraftNotices(this, this.#drafts);

  static override styles = [
    controls,
    theme,
    galleryStyles,
    noticeStyles,
    css`
      :host { container-type: inline-size; --minorant-padding: 0.7em clamp(0.7em, 1.5cqi, 2em) 2em; }
      .theme { min-height: 100vh; }
      .bar { gap: 0.2em; padding: 0.4em clamp(0.7em, 1.5cqi, 2em); border-bottom: 1px solid var(--m-line); }
      h1 { margin: 0 0.8em 0 0; font-size: 1.15em; font-weight: 700; letter-spacing: -0.01em; }
      h1 a { display: flex; gap: 0.35em; align-items: center; color: inherit; text-decoration: none; }
      h1 svg { width: 1.3em; }
      .tagline { flex: 1; min-width: 0; padding-inline: 1em; text-align: right; overflow: hidden; white-space: nowrap; text-overflow: ellipsis; }
      .fresh { display: flex; gap: 0.4em; align-items: center; padding: 0.3em 0.6em; color: var(--m-muted); text-decoration: none; }
      .fresh:hover { color: var(--m-text); }
      dialog .fresh { margin-left: auto; color: var(--m-accent); }
      .warning { padding: 0.6em clamp(0.7em, 1.5cqi, 2em); background: var(--m-surface); }
      minorant-lab::part(language) { display: none; }
      minorant-lab::part(editor) { position: sticky; top: 0.5em; max-height: calc(100vh - 1em); overflow-y: auto; scrollbar-width: thin; }
      @container (max-width: 800px) {
        .tagline { visibility: hidden; padding: 0; }
        .bar > .fresh { display: none; }
      }
      @container (max-width: 520px) {
        .neighbours, .browse .icon { display: none; }
        .bar { gap: 0; }
        .bar > .quiet { padding-inline: 0.4em; }
        h1 { margin-right: 0.4em; }
      }
    `,
  ];

  override connectedCallback(): void {
    super.connectedCallback();
    this.#connection = new AbortController();
    const { signal } = this.#connection;
    window.addEventListener("hashchange", () => this.#follow(), { signal });
    darkSystem.addEventListener("change", () => this.requestUpdate(), { signal });
    this.#follow();
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.#connection?.abort();
  }

  get #theme(): "light" | "dark" {
    return (this.scheme ? this.scheme === "dark" : darkSystem.matches) ? "dark" : "light";
  }

  async #follow(): Promise<void> {
    const { hash } = location;
    const found = await placeAt(hash, this.#drafts).catch((error) => {
      if (error instanceof MinorantError) return error;
      throw error;
    });
    if (hash !== location.hash) return;
    const place = found instanceof MinorantError ? { problem: opening } : found;
    [this.place, this.fault] = [place, found instanceof MinorantError ? found : undefined];
    this.language = chooseLanguage([this.place.lang, this.language]);
    this.scheme = this.place.theme ?? this.scheme;
    await this.updateComplete;
    this.lab.problem = place.problem;
    if (hash === FRESH_ADDRESS) await this.lab.beginTyping();
  }

  /** The first edit after opening anything starts a new draft, so that no earlier one is overwritten. */
  #keep({ detail: problem }: CustomEvent<Problem>): void {
    const opened = this.place?.draft;
    const draft = this.#drafts.save(problem, opened);
    if (draft !== opened) history.pushState(null, "", draftAddress(draft));
    if (opened && draft !== opened) this.#notices.fork = draft;
    [this.place, this.fault] = [{ ...this.place, problem, draft }, undefined];
  }

  protected override updated(): void {
    const title = plainText(textIn(this.place?.problem.title, this.language));
    document.title = title ? `${title} · Minorant` : "Minorant";
    document.documentElement.lang = this.language;
    document.documentElement.style.colorScheme = this.#theme;
  }

  #neighbours() {
    const t = words(this.language);
    const at = Math.max(
      0,
      examples.findIndex(({ name }) => name === this.place?.example),
    );
    const go = (by: number) => () => {
      location.hash = exampleAddress(examples[at + by].name);
    };
    return html`<span class="neighbours">
      ${iconButton(t("previous"), PREVIOUS, go(-1), at === 0)}${iconButton(t("next"), NEXT, go(1), at === examples.length - 1)}
    </span>`;
  }

  #freshLink() {
    return html`<a class="fresh" href=${FRESH_ADDRESS}>${icons.plus}${words(this.language)("fresh")}</a>`;
  }

  #bar() {
    const t = words(this.language);
    const other = this.#theme === "dark" ? "light" : "dark";
    const browse = async () => {
      this.listed = this.#drafts.all();
      await this.updateComplete;
      this.dialog.showModal();
    };
    const speak = (lang: Lang) => {
      this.language = lang;
      remember("lang", lang);
    };
    const switchTheme = () => {
      this.scheme = other;
      remember("theme", other);
    };
    return html`<header class="bar row screen-only">
      <h1><a href="#">${LOGO}Minorant</a></h1>
      <button class="browse" aria-haspopup="dialog" @click=${browse}>${GRID}${t("examples")}</button>
      ${this.#neighbours()}
      ${this.#freshLink()}
      <span class="tagline muted">${t("tagline")}</span>
      ${languageSwitch(this.language, speak)} ${iconButton(t(other), other === "dark" ? MOON : SUN, switchTheme)}
    </header>`;
  }

  #gallery() {
    const t = words(this.language);
    const remove = (id: string) => {
      this.#drafts.remove(id);
      this.listed = this.#drafts.all();
    };
    const closeAfterChoice = (event: MouseEvent) => {
      const box = this.dialog.getBoundingClientRect();
      const isOutside =
        event.x < box.left || event.x > box.right || event.y < box.top || event.y > box.bottom;
      if ((event.target === this.dialog && isOutside) || (event.target as Element).closest("a"))
        this.dialog.close();
    };
    return html`<dialog aria-labelledby="examples" @click=${closeAfterChoice}>
      <header class="row">
        <h2 id="examples">${t("examples")}</h2>${this.#freshLink()}${iconButton(t("close"), icons.close, () => this.dialog.close())}
      </header>
      ${this.listed ? gallery(this.listed, this.place, this.language, remove) : nothing}
    </dialog>`;
  }

  protected override render() {
    const { place, fault, language } = this;
    const leaveDraft = () => {
      this.place = place && { ...place, draft: undefined };
    };
    const lab = html`<minorant-lab .lang=${language} .theme=${this.#theme} .show=${place?.show}
      @minorant-change=${this.#keep} @minorant-open=${{ handleEvent: leaveDraft, capture: true }}></minorant-lab>`;
    return html`<div class="theme ${this.#theme}">
      ${this.#bar()}
      <main>
        ${fault ? html`<p class="warning error" role="alert">${say(fault, language)}</p>` : nothing}
        ${place ? lab : nothing}
        ${this.#notices.render(language, place?.draft)}
      </main>
      ${this.#gallery()}
    </div>`;
  }
}

define("minorant-site", Site);
