import { html, nothing, type PropertyValues } from "lit";
import { property, state } from "lit/decorators.js";
import { keyed } from "lit/directives/keyed.js";
import { failure, MinorantError, message } from "../../wasm/errors.ts";
import type { Problem, Result } from "../../wasm/types.ts";
import { chooseLanguage, type Lang, textIn } from "../i18n/index.ts";
import { define, passOn, type Shared, Widget } from "../ui/part.ts";
import "./share.ts";
import type { Edit } from "../ui/events.ts";
import { icons } from "../ui/icons.ts";
import { iconButton } from "../ui/inputs.ts";
import { richText } from "../ui/math.ts";
import { isRecord } from "../ui/problem.ts";
import { theme } from "../ui/theme.ts";
import { panelsIn, readView, type View } from "../ui/view.ts";
import { fitsForm, isInForm } from "./editor/form.ts";
import type { ObjectiveForm } from "./editor/objective.ts";
import { languageSwitch } from "./language-switch.ts";
import { layout } from "./layout.ts";
import { Session } from "./session.ts";
import { problemOf } from "./source.ts";
import {
  editor,
  mistakeElsewhere,
  mistakeNotice,
  problemPanels,
  progressBar,
  resultPanels,
  sectionPanels,
} from "./stage.ts";
import { Surroundings } from "./surroundings.ts";
import { words } from "./words.ts";

/** Milliseconds of solving after which progress is shown. */
const SLOW = 350;

/** <minorant-lab>: a problem, its editor and its pictures. docs/page.md is its manual. */
export class Lab extends Widget {
  @property() example?: string;
  @property() src?: string;
  @property() show?: string;
  @property({ reflect: true, useDefault: true }) override lang = "";
  @property() theme?: string;
  @state() private view: View = {};
  @state() private showsJson = false;
  @state() private hidesEditor = false;
  @state() private isSlow = false;

  #panels = panelsIn(undefined);
  /** Counts the problems given, so that one which loads slowly does not replace a later one. */
  #given = 0;
  #slowTimer?: ReturnType<typeof setTimeout>;
  readonly #session = new Session({
    update: () => this.requestUpdate(),
    edited: () => this.#announce("minorant-change", this.problem),
    ended: async (outcome) => {
      await this.updateComplete;
      this.#announce(outcome instanceof MinorantError ? "minorant-error" : "minorant-result", outcome);
    },
    wantsCosts: () => this.#panels.includes("costs"),
  });
  readonly #surroundings = new Surroundings(this, (isVisible) => this.#session.setActive(isVisible));

  static override styles = [theme, layout];

  /** The problem as last edited. Setting it opens another, with nothing to undo. */
  get problem(): Problem | undefined {
    return this.#session.problem;
  }

  @property({ attribute: false })
  set problem(problem: Problem | undefined) {
    if (problem === undefined) return;
    this.#session.history.forget();
    this.#take(problem);
  }

  /** The result of the last solve that ended with one. */
  get result(): Result | undefined {
    return this.#session.result;
  }

  /** Why the problem as it now stands has no result. */
  get error(): MinorantError | undefined {
    return this.#session.mistake;
  }

  /** Shows the editor and puts the cursor in the objective. */
  async beginTyping(): Promise<void> {
    this.hidesEditor = this.showsJson = false;
    await this.updateComplete;
    await this.renderRoot.querySelector<ObjectiveForm>("minorant-objective-form")?.takeFocus();
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    // An element that is only being moved is back by then.
    queueMicrotask(() => this.isConnected || this.#session.release());
  }

  protected override willUpdate(changed: PropertyValues<this>): void {
    if (changed.has("show")) this.#panels = panelsIn(this.show);
    if (this.hasUpdated ? changed.has("example") || changed.has("src") : this.#given === 0) this.#load();
    if (this.#session.progress) {
      this.#slowTimer ??= setTimeout(() => {
        this.isSlow = true;
      }, SLOW);
    } else {
      clearTimeout(this.#slowTimer);
      [this.#slowTimer, this.isSlow] = [undefined, false];
    }
  }

  #take(problem: Problem): void {
    this.#given++;
    if (isRecord(problem)) {
      this.view = readView(problem.view);
      this.#session.open(problem);
    } else this.#session.refuse(failure(message("problem-property", "A lab’s problem must be an object.")));
  }

  async #load(): Promise<void> {
    const given = ++this.#given;
    try {
      const problem = await problemOf(this);
      if (given === this.#given) this.problem = problem;
    } catch (error) {
      if (given === this.#given) this.#session.refuse(error);
    }
  }

  #announce(type: string, detail: unknown): void {
    this.dispatchEvent(new CustomEvent(type, { detail, bubbles: true }));
  }

  #edit(event: CustomEvent<Edit>): void {
    event.stopPropagation();
    // Runs are known by their place, which another list of methods changes.
    if (event.detail.problem.methods?.length !== this.problem?.methods?.length) {
      this.view = { ...this.view, hidden: undefined, run: undefined };
    }
    // A problem that has lost its `view` is another one, which that view may not suit.
    if (this.problem?.view && !event.detail.problem.view) this.view = { tab: this.view.tab };
    this.#session.edit(event.detail);
  }

  #open(event: CustomEvent<Problem>): void {
    event.stopPropagation();
    this.#take(event.detail);
    this.#announce("minorant-change", this.problem);
  }

  #changeView(event: CustomEvent<View>): void {
    event.stopPropagation();
    this.view = { ...this.view, ...event.detail };
  }

  /** Dialogs and the JSON text keep the browser's own undo. */
  #undoKeys(event: KeyboardEvent): void {
    const isUndo = event.key.toLowerCase() === "z" || (event.code === "KeyZ" && !/^[a-z]$/i.test(event.key));
    const isRedo = event.key === "y" && event.ctrlKey;
    if (!(event.ctrlKey || event.metaKey) || event.altKey || !(isUndo || isRedo)) return;
    const hasOwnUndo = (node: unknown) =>
      node instanceof Element && node.matches("dialog, minorant-json-form");
    if (event.composedPath().some(hasOwnUndo)) return;
    event.preventDefault();
    this.#session.travel(isRedo || event.shiftKey ? 1 : -1);
  }

  #toolbar(shared: Shared, isJson: boolean) {
    const [t, session] = [words(shared.lang), this.#session];
    const toggleJson = () => {
      this.showsJson = !isJson;
    };
    const toggleEditor = () => {
      this.hidesEditor = !this.hidesEditor;
    };
    const offersEditor = this.#panels.includes("editor");
    const speak = (lang: Lang) => {
      this.lang = lang;
    };
    return html`<div class="toolbar row screen-only">
      ${iconButton(t("undo"), icons.undo, () => session.travel(-1), !session.history.canMove(-1))}
      ${iconButton(t("redo"), icons.redo, () => session.travel(1), !session.history.canMove(1))}
      <button class="quiet ${this.hidesEditor ? "" : "wide-only"}" ?hidden=${!offersEditor} @click=${toggleEditor}
        >${icons.sidebar}${t(this.hidesEditor ? "showEditor" : "hideEditor")}</button>
      <button class="quiet" ?hidden=${!offersEditor || this.hidesEditor} aria-pressed=${isJson} @click=${toggleJson}>JSON</button>
      <minorant-share ${passOn(shared)}></minorant-share>
      <span part="language">${languageSwitch(shared.lang, speak)}</span>
    </div>`;
  }

  #contents(problem: Problem, lang: Lang) {
    const [session, panels] = [this.#session, this.#panels];
    const { shown, solver, mistake, progress } = session;
    const state = { mistake, solved: shown?.problem, result: shown?.result, solving: progress !== undefined };
    const shared: Shared = { problem, ...state, client: solver, view: this.view, panels, lang };
    const [title, description] = (["title", "description"] as const).map((key) =>
      panels.includes(key) ? textIn(problem[key], lang) : "",
    );
    const hasEditor = panels.includes("editor") && !this.hidesEditor;
    const hasToolbar = panels.includes("toolbar");
    const isJson = this.showsJson || !fitsForm(problem);
    // With no picture to dim, the mistake stands in its place too.
    const isInEditor = hasEditor && shown !== undefined && (isJson || isInForm(mistake?.field ?? ""));
    return html`
      <header class="row" ?hidden=${!title && !hasToolbar}>
        ${title ? html`<h2>${richText(title)}</h2>` : nothing} ${hasToolbar ? this.#toolbar(shared, isJson) : nothing}
      </header>
      <div class="body ${hasEditor ? "editing" : ""}">
        ${hasEditor ? keyed(this.#given, editor(shared, session.history.current?.setAside, isJson)) : nothing}
        <div class="main">
          ${description ? html`<p class="description">${richText(description)}</p>` : nothing}
          <div class="stage">
            ${problemPanels(shared)} ${isInEditor ? mistakeElsewhere(session, lang) : mistakeNotice(session, lang)}
            ${this.isSlow ? progressBar(session, lang) : nothing} ${resultPanels(shared)}
          </div>
          ${sectionPanels(shared)}
        </div>
      </div>`;
  }

  protected override render() {
    const lang = chooseLanguage([this.lang, this.#surroundings.pageLang]);
    const isDark = this.theme === "dark" || (this.theme !== "light" && this.#surroundings.isDark);
    const { problem, mistake } = this.#session;
    const empty = mistake ? mistakeNotice(this.#session, lang) : html`<div class="waiting"></div>`;
    return html`<div class="theme ${isDark ? "dark" : ""}" lang=${lang} @keydown=${this.#undoKeys}
      @minorant-edit=${this.#edit} @minorant-open=${this.#open} @minorant-view=${this.#changeView}
      @minorant-reveal=${() => this.renderRoot.querySelector("minorant-convergence")?.scrollIntoView({ block: "nearest" })}>
      <div class="frame" aria-busy=${this.#session.isBusy}>${problem ? this.#contents(problem, lang) : empty}</div>
    </div>`;
  }
}

define("minorant-lab", Lab);
