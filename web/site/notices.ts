// Tells the reader when a draft was not kept where they would expect, and guards what no storage holds.
import { css, html, nothing, type ReactiveController, type ReactiveControllerHost } from "lit";
import type { Problem } from "../../wasm/types.ts";
import type { Lang } from "../i18n/index.ts";
import { problemText } from "../share/file.ts";
import { downloadProblem } from "../share/save.ts";
import { icons } from "../ui/icons.ts";
import { iconButton } from "../ui/inputs.ts";
import type { Draft, Drafts } from "./drafts.ts";
import { draftName } from "./gallery.ts";
import { quietly } from "./storage.ts";
import { words } from "./words.ts";

/** They stay in sight at the foot of the window, where they move nothing that is being typed in. */
export const noticeStyles = css`
  .notices { position: sticky; bottom: 0; z-index: 5; }
  .notices .row { flex-wrap: nowrap; align-items: start; border-top: 2px solid var(--m-warning); }
  .notices p { display: flex; flex: 1; flex-wrap: wrap; gap: 0.4em 1em; align-items: center; min-height: 2em; overflow-wrap: anywhere; }
`;

export class DraftNotices implements ReactiveController {
  /** The draft that this tab went on in, because another had changed the one that it opened. */
  fork?: string;
  readonly #host: ReactiveControllerHost;
  readonly #drafts: Drafts;
  readonly #downloaded = new WeakSet<Problem>();
  readonly #dismissed = new Set<string>();

  constructor(host: ReactiveControllerHost, drafts: Drafts) {
    [this.#host, this.#drafts] = [host, drafts];
    host.addController(this);
  }

  get #atRisk(): Draft[] {
    return this.#drafts.unsaved.filter(({ problem }) => !this.#downloaded.has(problem));
  }

  readonly #askBeforeLeaving = (event: Event) => event.preventDefault();

  /** A page that listens for `beforeunload` may be left out of the browser's history cache. */
  hostUpdated(): void {
    if (this.#atRisk.length > 0) window.addEventListener("beforeunload", this.#askBeforeLeaving);
    else this.hostDisconnected();
  }

  hostDisconnected(): void {
    window.removeEventListener("beforeunload", this.#askBeforeLeaving);
  }

  render(lang: Lang, current: string | undefined) {
    const t = words(lang);
    const acting = (act: () => void) => () => {
      act();
      this.#host.requestUpdate();
    };
    const notice = (content: unknown, dismiss: () => void) =>
      html`<div class="warning row"><p>${content}</p>${iconButton(t("close"), icons.close, acting(dismiss))}</div>`;
    const offer = ({ id, problem }: Draft) => {
      const save = acting(() => {
        // What no problem file may hold is the reader's work all the same.
        downloadProblem(problem, lang, quietly(() => problemText(problem)) ?? JSON.stringify(problem));
        this.#downloaded.add(problem);
      });
      const text = id === current ? t("unsaved") : t("unsavedEarlier", { name: draftName(problem, lang) });
      const button = html`<button @click=${save}>${icons.download}${t("download")}</button>`;
      return notice(html`${text}${button}`, () => this.#dismissed.add(id));
    };
    const unsaved = this.#atRisk.findLast(({ id }) => !this.#dismissed.has(id));
    const dismissFork = () => {
      this.fork = undefined;
    };
    return html`<div class="notices screen-only" role="status">
      ${current && this.fork === current ? notice(t("forked"), dismissFork) : nothing} ${unsaved ? offer(unsaved) : nothing}
    </div>`;
  }
}
