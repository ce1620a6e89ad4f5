// The Embed dialog: choose the panels, see the result, and take it away in one of four forms.
import { css, html, LitElement, nothing } from "lit";
import { property, query, state } from "lit/decorators.js";
import { guard } from "lit/directives/guard.js";
import { ifDefined } from "lit/directives/if-defined.js";
import { ref } from "lit/directives/ref.js";
import { MinorantError } from "../../wasm/errors.ts";
import type { Message, Problem } from "../../wasm/types.ts";
import { download } from "../export/download.ts";
import { type Lang, say } from "../i18n/index.ts";
import { fileName } from "../share/file.ts";
import type { Presentation } from "../share/link.ts";
import { controls } from "../ui/controls.ts";
import { checkbox, picker } from "../ui/inputs.ts";
import { LONGEST_SHOWN, modal, modalStyles } from "../ui/modal.ts";
import { define } from "../ui/part.ts";
import { PANELS, type Panel } from "../ui/view.ts";
import { isOnThisComputer, OUTPUTS, type Output, PRESETS, textOf } from "./outputs.ts";
import { standalonePage } from "./page.ts";
import { scriptFolder, scriptSource } from "./script.ts";
import { words } from "./words.ts";

/** Mail and chat programs may cut a link past the first length; Firefox refuses one past the second. */
const [LONG_LINK, LONGEST_LINK] = [8000, 1_000_000];
const PREVIEW_EVENTS = ["minorant-edit", "minorant-open", "minorant-view", "minorant-result"];

export class EmbedDialog extends LitElement {
  static override styles = [
    controls,
    modalStyles,
    css`
      .segments { display: grid; grid-auto-flow: column; max-width: 32em; flex: 1 0 100%; }
      .segments > button { padding-inline: 0.35em; line-height: 1.15; }
      fieldset { display: grid; grid-template-columns: repeat(auto-fill, minmax(9.5em, 1fr)); gap: 0.3em 0.5em; }
      .settings { align-content: start; }
      .site { display: flex; flex-wrap: wrap; }
      .site input { flex: 1 1 16em; min-width: 0; }
      textarea { word-break: break-all; }
      .preview { padding: 0.6em; border: 1px dashed var(--m-line); border-radius: var(--m-radius); }
      @media (width >= 1100px) {
        dialog { width: min(88em, 100vw - 3em); }
        .columns { grid-template-columns: 27em minmax(0, 1fr); column-gap: 1.6em; align-items: start; }
        .settings { position: sticky; top: 0; }
      }
    `,
  ];

  @property({ attribute: false }) override lang: Lang = "en";
  /** The dialog is open while it has a problem. */
  @state() private problem?: Problem;
  @state() private output: Output = "snippet";
  @state() private panels: readonly Panel[] = PANELS;
  @state() private fixed: Pick<Presentation, "lang" | "theme"> = {};
  @state() private site = scriptFolder;
  @state() private height = 600;
  @state() private text = "";
  @state() private fault?: Message;
  @state() private copying?: "copied" | "selected";
  @query("textarea") private box?: HTMLTextAreaElement;
  #edition = 0;
  readonly #sizes = new ResizeObserver(([{ contentRect }]) => {
    if (contentRect.height > 0) this.height = Math.ceil(contentRect.height / 10) * 10;
  });

  open(output: Output, problem: Problem, panels: readonly Panel[]): void {
    Object.assign(this, { output, problem, panels, text: "" });
  }

  private get presentation(): Presentation {
    return { show: this.panels.length < PANELS.length ? this.panels.join(" ") : undefined, ...this.fixed };
  }

  override willUpdate(changed: Map<PropertyKey, unknown>): void {
    const inputs = [
      "problem",
      "output",
      "panels",
      "fixed",
      "site",
      ...(this.output === "iframe" ? ["height"] : []),
    ];
    if (this.problem && inputs.some((name) => changed.has(name))) this.write(this.problem);
  }

  private async write(problem: Problem): Promise<void> {
    const edition = ++this.#edition;
    const { output, presentation, site, height } = this;
    Object.assign(this, { text: "", fault: undefined, copying: undefined });
    try {
      const text = await textOf(output, { problem, presentation, site, height });
      if (edition === this.#edition) this.text = text;
    } catch (error) {
      if (!(error instanceof MinorantError)) throw error;
      if (edition === this.#edition) this.fault = error;
    }
  }

  /** A frame may be denied the clipboard. The text is then left selected. */
  private async copy(): Promise<void> {
    try {
      await navigator.clipboard.writeText(this.text);
      this.copying = "copied";
    } catch {
      if (this.box) this.box.value = this.text;
      this.box?.select();
      this.copying = document.execCommand("copy") ? "copied" : "selected";
    }
  }

  private savePage(problem: Problem): void {
    const page = standalonePage(problem, scriptSource(), this.presentation);
    download(`${fileName(problem, this.lang)}.html`, new Blob([page], { type: "text/html" }));
  }

  /** The preview is a lab inside a lab, which must not hear it. */
  readonly #watchPreview = (preview?: Element): void => {
    this.#sizes.disconnect();
    if (!preview) return;
    this.#sizes.observe(preview);
    for (const type of PREVIEW_EVENTS) preview.addEventListener(type, (event) => event.stopPropagation());
  };

  private warning(): string | undefined {
    const t = words(this.lang);
    const length = this.output === "snippet" ? 0 : this.text.length;
    if (length > LONGEST_LINK) return t("tooLong", { length });
    if (length > LONG_LINK) return t("long", { length });
    if (this.site.trim() === "") return t("noSite");
    return isOnThisComputer(this.site) ? t("local") : undefined;
  }

  private renderText() {
    const t = words(this.lang);
    const typeSite = (event: Event) => {
      this.site = (event.target as HTMLInputElement).value;
    };
    const shown = this.text.length > LONGEST_SHOWN ? t("notShown", { length: this.text.length }) : this.text;
    return html`
      <label class="site"><span class="muted">${t("site")}</span>
        <input class="code" spellcheck="false" .value=${this.site} @input=${typeSite}></label>
      <textarea class="code" rows="4" readonly aria-label=${t(`output.${this.output}`)} .value=${shown}></textarea>
      <div class="row">
        <button class="primary" ?disabled=${!this.text} @click=${this.copy}>${t("copy")}</button>
        <span role="status">${this.copying && t(this.copying)}</span>
        <span class="warning">${this.warning()}</span>
      </div>`;
  }

  private renderChoices() {
    const t = words(this.lang);
    const choose = (panels: readonly Panel[]) => {
      this.panels = panels;
    };
    const fix = (change: Presentation) => {
      this.fixed = { ...this.fixed, ...change };
    };
    const presets = Object.entries(PRESETS).map(
      ([name, panels]) => html`<button aria-pressed=${panels.join() === this.panels.join()}
        @click=${() => choose(panels)}>${t.or(`preset.${name}`, name)}</button>`,
    );
    const boxes = PANELS.map((panel) => {
      const isShown = this.panels.includes(panel);
      const toggle = (on: boolean) =>
        choose(PANELS.filter((p) => (p === panel ? on : this.panels.includes(p))));
      return checkbox(t.or(`panel.${panel}`, panel), isShown, toggle, isShown && this.panels.length === 1);
    });
    const any: [undefined, string] = [undefined, t("automatic")];
    return html`
      <div class="row spaced">
        <div class="segments" role="group" aria-label=${t("panels")}>${presets}</div>
        ${picker(t("language"), [any, ["en", "English"], ["ru", "Русский"]], this.fixed.lang, (lang) => fix({ lang }))}
        ${picker(t("theme"), [any, ["light", t("light")], ["dark", t("dark")]], this.fixed.theme, (theme) => fix({ theme }))}
      </div>
      <fieldset aria-label=${t("panels")}>${boxes}</fieldset>`;
  }

  override render() {
    const { problem, output, presentation } = this;
    if (!problem) return nothing;
    const t = words(this.lang);
    const tabs = OUTPUTS.map(
      (name) => html`<button aria-pressed=${name === output}
        @click=${() => Object.assign(this, { output: name })}>${t(`output.${name}`)}</button>`,
    );
    const saving = html`<div><button class="primary" @click=${() => this.savePage(problem)}>${t("download")}</button></div>`;
    // Lit sets an object anew at each render, and a lab given a problem starts afresh: hence the guard.
    const content = html`<div class="stack columns">
      <div class="stack settings">
        <div class="segments" role="group" aria-label=${t("form")}>${tabs}</div>
        <p class="muted">${t(`about.${output}`)}</p>
        ${output === "file" ? saving : this.renderText()}
        ${this.fault ? html`<p class="error" role="alert">${say(this.fault, this.lang)}</p>` : nothing}
        <h3>${t("preview")}</h3>
        ${this.renderChoices()}
      </div>
      <div class="preview" ${ref(this.#watchPreview)}>
        <minorant-lab .problem=${guard([problem], () => problem)} show=${ifDefined(presentation.show)}
          lang=${presentation.lang ?? this.lang} theme=${ifDefined(presentation.theme)}></minorant-lab>
      </div>
    </div>`;
    return modal(t("title"), this.lang, () => Object.assign(this, { problem: undefined }), content);
  }
}

define("minorant-embed-dialog", EmbedDialog);
