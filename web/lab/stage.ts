// What a lab shows of its session.
import { html, nothing, type TemplateResult } from "lit";
import { passOn, type Shared } from "../ui/part.ts";
import type { Leftovers } from "./leftovers.ts";
import "./editor/json.ts";
import "./editor/objective.ts";
import "./editor/set.ts";
import "./editor/settings.ts";
import "./editor/values.ts";
import { offerToDrop } from "../data/remedy.ts";
import { formatNumber, type Lang, say } from "../i18n/index.ts";
import "../geometry/index.ts";
import { slidersOf } from "../ui/problem.ts";
import type { Panel } from "../ui/view.ts";
import "../views/convergence.ts";
import "../views/runs.ts";
import "./editor/slider.ts";
import { words as editorWords } from "./editor/words.ts";
import { formField } from "./formula-box.ts";
import "./editor/variables.ts";
import { TABS } from "./sections.ts";
import type { Session } from "./session.ts";
import "./statement.ts";
import { words } from "./words.ts";

/** A mistake that no field of the editor shows, with the place of it. */
export function mistakeNotice(session: Session, lang: Lang) {
  const { mistake, problem } = session;
  if (!mistake) return nothing;
  // With no field to blame, it was the solver that stopped.
  const retry = html`<button class="screen-only" @click=${() => session.solveAgain()}>${words(lang)("retry")}</button>`;
  const place = mistake.field ? html`<code>${mistake.field}</code>: ` : nothing;
  return html`<p class="notice mistake" role="alert">${place}${say(mistake, lang)}${problem && !mistake.field ? retry : offerToDrop(problem, mistake, lang)}</p>`;
}

/** An edit has broken another field, which may be out of sight: the dimmed pictures say which. */
export function mistakeElsewhere({ mistake, editedField = "" }: Session, lang: Lang) {
  const [key, name] = mistake?.field.split(".") ?? [];
  if (
    !key ||
    editedField === "json" ||
    editedField.startsWith(key === "let" ? `let.${name}` : formField(key))
  )
    return nothing;
  const place = key === "let" ? name : editorWords(lang).or(key, key);
  return html`<p class="notice mistake elsewhere screen-only">${words(lang)("elsewhere", { place })}</p>`;
}

export function progressBar(session: Session, lang: Lang) {
  const [t, { progress }] = [words(lang), session];
  if (!progress) return nothing;
  const label =
    progress.stage === "optimum" ? t("findingOptimum") : `${formatNumber(100 * progress.fraction, 2)} %`;
  return html`<div class="boxed progress row screen-only">
    <span class="muted">${label}</span>
    <progress aria-label=${t("progress")} value=${progress.fraction}></progress>
    <button @click=${() => session.solver.stop()}>${t("stop")}</button>
  </div>`;
}

export function problemPanels(shared: Shared) {
  const shows = (panel: Panel) => shared.panels.includes(panel);
  const hasSliders = shows("sliders") && slidersOf(shared.problem).length > 0;
  return html`
    ${shows("objective") ? html`<minorant-statement ${passOn(shared)}></minorant-statement>` : nothing}
    ${hasSliders ? html`<minorant-sliders ${passOn(shared)}></minorant-sliders>` : nothing}`;
}

export function resultPanels(shared: Shared) {
  const shows = (panel: Panel) => shared.panels.includes(panel);
  if (!shared.result) return shared.mistake ? nothing : html`<div class="waiting"></div>`;
  const { notices } = shared.result;
  const pictures = [
    shows("convergence") && html`<minorant-convergence ${passOn(shared)}></minorant-convergence>`,
    (shows("geometry") || shows("player")) && html`<minorant-geometry ${passOn(shared)}></minorant-geometry>`,
  ].filter(Boolean);
  const notice = (text: string) => html`<p class="notice">${text}</p>`;
  return html`<div class="results" role="group" aria-disabled=${shared.mistake !== undefined}>
    ${pictures.length > 0 ? html`<div class="pictures">${pictures}</div>` : nothing}
    ${notices.length > 0 ? html`<div class="notices">${notices.map((each) => notice(say(each, shared.lang)))}</div>` : nothing}
    ${shows("runs") ? html`<minorant-runs ${passOn(shared)}></minorant-runs>` : nothing}
  </div>`;
}

export function sectionPanels(shared: Shared) {
  if (!shared.result || !TABS.some((tab) => shared.panels.includes(tab))) return nothing;
  return html`<minorant-sections class="below" role="group" aria-disabled=${shared.mistake !== undefined}
    ${passOn(shared)}></minorant-sections>`;
}

/** The forms, or the JSON in their place. The objective stands apart, so that a narrow lab can put it first. */
export function editor(shared: Shared, setAside: Leftovers | undefined, isJson: boolean): TemplateResult {
  const forms = html`
    <minorant-objective-form class="objective" ${passOn(shared)}></minorant-objective-form>
    <div class="forms">
      <div class="given">
        <minorant-set-form ${passOn(shared)} .setAside=${setAside?.over}></minorant-set-form>
        <minorant-variables-form ?hidden=${!shared.problem.variables} ${passOn(shared)}></minorant-variables-form>
        <minorant-values-form ${passOn(shared)}></minorant-values-form>
      </div>
      <minorant-settings-form ${passOn(shared)} .setAside=${setAside}></minorant-settings-form>
    </div>`;
  return html`<div class="editor screen-only" part="editor">
    <minorant-json-form class="json" ?hidden=${!isJson} ${passOn(shared)}></minorant-json-form>
    ${isJson ? nothing : forms}
  </div>`;
}
