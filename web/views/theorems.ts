import { css, html, nothing, type PropertyValues } from "lit";
import { state } from "lit/decorators.js";
import type { Run, TheoremCard } from "../../wasm/types.ts";
import { BOUND_DASHES } from "../charts/lines.ts";
import { say, texNumber } from "../i18n/index.ts";
import { namedTex } from "../i18n/names.ts";
import { theoremName } from "../methods/index.ts";
import { changeView } from "../ui/events.ts";
import { icons } from "../ui/icons.ts";
import { swatch } from "../ui/legend.ts";
import { richText, tex } from "../ui/math.ts";
import { define, Part } from "../ui/part.ts";
import { type StyledRun, styledRuns } from "../ui/runs.ts";
import { accuracyChoice, accuracyIn } from "./accuracy.ts";
import { plotFor } from "./series.ts";
import { words } from "./words.ts";

/** Milliseconds after a result until the cards that are out of sight are laid out too. */
const QUIET = 1000;

export class Theorems extends Part {
  /** Set while results follow one another: laying out all the formulas would cost more than the rest of an edit. */
  @state() private editing?: ReturnType<typeof setTimeout>;

  static override styles = css`
    :host { container-type: inline-size; }
    .cards { display: grid; grid-template-columns: minmax(0, 1fr); grid-auto-flow: dense; gap: 0.9em; margin-top: 0.7em; }
    article {
      display: grid; grid-template-columns: minmax(0, 1fr); gap: 0 2.9em; align-content: start; padding: 0.8em 1em;
      border: 1px solid var(--m-line); border-radius: var(--m-radius); break-inside: avoid;
      contain-intrinsic-height: auto 22em;
    }
    @media screen {
      .editing > article { content-visibility: auto; }
    }
    article > h3 { grid-column: 1 / -1; }
    h3 { overflow-wrap: anywhere; }
    h4 { font-size: 0.93em; }
    section { margin-top: 0.6em; background: var(--m-background); }
    @container (width < 50em) {
      section + section { padding-top: 0.6em; border-top: 1px solid var(--m-line); }
    }
    @container (width >= 50em) {
      .cards, .several { grid-template-columns: repeat(2, minmax(0, 1fr)); }
      .several { grid-column: span 2; }
    }
    header.row { justify-content: space-between; min-height: 1.8em; row-gap: 0; }
    header button { padding-inline: 0; }
    header button, header span { font-size: 0.87em; }
    .statement { padding-block: 0.45em; overflow-y: hidden; }
    .fails .statement { color: var(--m-muted); }
    ul { margin: 0.3em 0 0; padding: 0; font-size: 0.93em; }
    li { display: flex; gap: 0.4em; }
    li .icon { margin-top: 0.15em; color: var(--m-good); }
    li.crossed .icon { color: var(--m-error); }
    dl { display: grid; grid-template-columns: fit-content(50%) 1fr; gap: 0.1em 0.8em; margin: 0.6em 0 0; font-size: 0.93em; }
    dt { color: var(--m-muted); }
    dd { margin: 0; font-weight: 600; }
    dd > .muted { font-weight: 400; }
  `;

  protected override readonly follows = ["result", "view", "lang", "panels", "editing"];

  protected override willUpdate(changed: PropertyValues<this>): void {
    if (!changed.has("result")) return;
    clearTimeout(this.editing);
    this.editing = setTimeout(() => {
      this.editing = undefined;
    }, QUIET);
  }

  #hypothesis(hypothesis: TheoremCard["hypotheses"][number]) {
    const { holds } = hypothesis;
    return html`<li class=${holds ? "ticked" : "crossed"}>
      ${holds ? icons.tick : icons.close}
      <span class="offscreen">${words(this.lang)(holds ? "holds" : "fails")}</span>
      <span>${say(hypothesis, this.lang).replaceAll(" = ", "\u00a0=\u00a0")}</span>
    </li>`;
  }

  #outcome({ needs, rate, holds, quantity }: TheoremCard, run: Run, epsilon: number) {
    const t = words(this.lang);
    const need = needs.find((entry) => entry.epsilon === epsilon);
    const fact = (name: string, value: unknown) => html`<dt>${name}</dt><dd>${value}</dd>`;
    const steps = (n: number | null) =>
      n === null ? t("moreThan", { n: run.iterations }) : t("count", { n });
    const isTooFine = quantity !== "distance" && epsilon < (this.result?.floor ?? 0);
    const law =
      rate?.kind === "linear"
        ? `{${texNumber(rate.value, rate.value > 0.99 ? 5 : 3)}}^{\\,k}`
        : `k^{${texNumber(-(rate?.value ?? 0), 2)}}`;
    return html`<dl>
      ${need && holds ? fact(t("promised"), steps(need.promised)) : nothing}
      ${need ? fact(t("needed"), isTooFine ? t("tooFine") : steps(need.actual)) : nothing}
      ${rate ? fact(t("rate"), html`${tex(law)} <span class="muted">${t(`rate.${rate.kind}`)}</span>`) : nothing}
    </dl>`;
  }

  #theorem(card: TheoremCard, { run, color }: StyledRun, epsilon: number) {
    const t = words(this.lang);
    const show = () => {
      changeView(this, { quantity: plotFor(card.quantity, run), bounds: true, yScale: undefined });
      this.dispatchEvent(new Event("minorant-reveal", { bubbles: true, composed: true }));
    };
    const plotted = html`<button class="quiet screen-only" ?hidden=${!this.panels.includes("convergence")} @click=${show}>
      ${swatch({ color, dashes: BOUND_DASHES })}${t("showBound")}</button>`;
    const { result } = this;
    const formula = (source: string) =>
      html`<div class="statement scroll" tabindex="0">${tex(result ? namedTex(source, result) : source, { display: true })}</div>`;
    return html`<section class=${card.holds ? "holds" : "fails"} data-theorem=${card.id}>
      <header class="row">
        <h4>${theoremName(card.id, this.lang, result?.sense)}</h4>
        ${card.holds ? plotted : html`<span class="muted">${t("notEstablished")}</span>`}
      </header>
      ${formula(card.statement)} ${card.instance === null ? nothing : formula(card.instance)}
      <ul>${card.hypotheses.map((hypothesis) => this.#hypothesis(hypothesis))}</ul>
      ${card.holds || !run.cards.some(({ holds }) => holds) ? this.#outcome(card, run, epsilon) : nothing}
    </section>`;
  }

  protected override render() {
    if (!this.result) return nothing;
    const t = words(this.lang);
    const runs = styledRuns(this.result.runs, this.view, this.lang);
    const needs = runs.flatMap(({ run }) => run.cards.flatMap((card) => card.needs));
    const offered = [...new Set(needs.map(({ epsilon }) => epsilon))].sort((a, b) => b - a);
    const epsilon = accuracyIn(this.view, offered);
    const card = (styled: StyledRun) => html`<article class=${styled.run.cards.length > 1 ? "several" : ""}>
      <h3>${swatch(styled)} ${richText(styled.label)}</h3>
      ${styled.run.cards.map((theorem) => this.#theorem(theorem, styled, epsilon))}
      ${styled.run.cards.length === 0 ? html`<p class="muted">${t("noTheorem")}</p>` : nothing}
    </article>`;
    return html`${offered.length > 0 ? accuracyChoice(this, offered, t("countTo")) : nothing}
      <div class="cards ${this.editing ? "editing" : ""}">${runs.filter(({ hidden }) => !hidden).map(card)}</div>`;
  }
}

define("minorant-theorems", Theorems);
