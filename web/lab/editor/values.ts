import { css, html, nothing } from "lit";
import { state } from "lit/decorators.js";
import type { Slider } from "../../../wasm/types.ts";
import { clamp } from "../../charts/vectors.ts";
import { define, passOn } from "../../ui/part.ts";
import "../../data/index.ts";
import { icons } from "../../ui/icons.ts";
import { iconButton, typedIn } from "../../ui/inputs.ts";
import {
  declaredVariables,
  isRecord,
  isSlider,
  namedValues,
  sliderAround,
  sliderStep,
  withFields,
  withValue,
} from "../../ui/problem.ts";
import { Form, labelled } from "./form.ts";
import { sliderControl } from "./slider.ts";
import { readValue } from "./text.ts";

/** Letters that the formula language gives no meaning of its own. */
const FREE_NAMES = [..."abcdpqrstuvw"];
/** Longer arrays are left to the JSON view. */
const MOST_NUMBERS = 400;

export class ValuesForm extends Form {
  /** The slider whose range is unfolded, and a new name that was refused. */
  @state() private unfolded?: string;
  @state() private refused?: { name: string; typed: string };

  static override styles = css`
    .line > input.code { flex: none; padding-inline: 0.3em; text-align: center; box-sizing: content-box; min-height: 1.6em; }
    .line > input.code:not(:hover, :focus) { border-color: transparent; background: none; }
    .line > span, .line > input[type="range"] { min-height: 2em; line-height: 2em; }
    .reading { min-width: 2.4em; }
    minorant-data { font-size: 0.87em; }
  `;

  #set(name: string, value: unknown): void {
    this.edit(withValue(this.problem, name, value));
  }

  #add(value: unknown): void {
    const taken = new Set(
      [...namedValues(this.problem), ...declaredVariables(this.problem)].map(([name]) => name),
    );
    for (const { name } of this.result?.variables ?? []) taken.add(name);
    const numbered = Array.from({ length: taken.size + 1 }, (_, i) => `a${i + 1}`);
    this.#set([...FREE_NAMES, ...numbered].find((name) => !taken.has(name)) ?? "a", value);
  }

  #rename(name: string, typed: string): void {
    const values = namedValues(this.problem);
    const isTaken = typed !== name && values.some(([other]) => other === typed);
    this.refused = isTaken || !/^[\p{L}_]/u.test(typed) ? { name, typed } : undefined;
    if (this.refused || typed === name) return;
    const renamed = values.map(([each, value]) => [each === name ? typed : each, value]);
    this.edit(withFields(this.problem, { let: Object.fromEntries(renamed) }));
  }

  #range(name: string, slider: Slider) {
    const number = (key: keyof Slider) => {
      const change = (event: Event) => {
        const typed = (event.target as HTMLInputElement).valueAsNumber;
        if (Number.isNaN(typed) && key !== "step") return this.requestUpdate();
        const next = withFields(slider, { [key]: Number.isNaN(typed) ? undefined : typed });
        // Whatever was typed stands, and the rest makes room for it.
        const value = clamp(next.value, key === "min" ? typed : -Infinity, key === "max" ? typed : Infinity);
        this.#set(name, { ...next, value, min: Math.min(next.min, value), max: Math.max(next.max, value) });
      };
      const label = this.t(`slider.${key}`);
      return labelled(
        label,
        html`<input type="number" step="any" aria-label=${label} placeholder=${key === "step" ? sliderStep(slider) : ""}
          .value=${String(slider[key] ?? "")} @change=${change}>`,
      );
    };
    return html`<div class="fields inset">
      ${(["value", "min", "max", "step"] as const).map(number)}
      <button class="quiet wide note" @click=${() => this.#set(name, slider.value)}>${this.t("unslide")}</button>
    </div>`;
  }

  #slider(name: string, slider: Slider) {
    const unfold = () => {
      this.unfolded = this.unfolded === name ? undefined : name;
    };
    const label = this.t("range", { name });
    return html`${sliderControl(this, name, slider)}
      <button class="quiet small" title=${label} aria-label=${label} aria-expanded=${this.unfolded === name}
        @click=${unfold}>${icons.settings}</button>`;
  }

  /** What stands for a value that is too large, or not of a kind, to type. */
  #summary(value: unknown): string | undefined {
    if (isRecord(value))
      return this.t("csv" in value || "file" in value || "cells" in value ? "table" : "seeJson");
    if (!Array.isArray(value)) return undefined;
    const n = value.length * (Array.isArray(value[0]) ? value[0].length : 1);
    return n > MOST_NUMBERS ? this.t("manyNumbers", { n }) : undefined;
  }

  #formula(name: string, value: unknown) {
    const write = (typed: unknown) => withValue(this.problem, name, typed);
    const read = (text: string) => readValue(text) ?? "";
    const field = this.field({ path: `let.${name}`, label: name, value, read, write });
    const slide = () => this.#set(name, sliderAround(Number(value)));
    return html`<div class="grow">${field}</div>
      ${typeof value === "number" ? iconButton(this.t("slide", { name }), icons.slider, slide) : nothing}`;
  }

  #row(name: string, value: unknown) {
    const refused = this.refused?.name === name ? this.refused : undefined;
    const shownName = refused?.typed ?? name;
    const summary = isSlider(value) ? undefined : this.#summary(value);
    const content = isSlider(value)
      ? this.#slider(name, value)
      : summary
        ? html`<span class="grow muted note">${summary}</span>`
        : this.#formula(name, value);
    return html`<div data-value=${name}>
      <div class="line">
        <input class="code" aria-label=${this.t("nameOf", { name })} spellcheck="false" autocapitalize="off"
          .style=${`width: ${Math.min(12, Math.max(2, shownName.length))}ch`}
          .value=${shownName}
          @change=${(event: Event) => this.#rename(name, typedIn(event).trim())}>
        ${content}
        ${iconButton(this.t("remove", { name }), icons.close, () => this.#set(name, undefined))}
      </div>
      ${isSlider(value) && this.unfolded === name ? this.#range(name, value) : nothing}
      ${this.complaint(refused && { text: this.t("badName") })}
      ${isSlider(value) || summary ? this.complaint(this.faultAt(`let.${name}`)) : nothing}
    </div>`;
  }

  protected override render() {
    const t = this.t;
    return html`<div class="stack">
      <h3>${t("values")}</h3>
      ${namedValues(this.problem).map(([name, value]) => this.#row(name, value))}
      <div class="row adding">
        <button class="quiet small" @click=${() => this.#add(sliderAround(1))}>${icons.plus}${t("addSlider")}</button>
        <button class="quiet small" @click=${() => this.#add("[1, 2]")}>${icons.plus}${t("addValue")}</button>
        <minorant-data ${passOn(this)}></minorant-data>
      </div>
    </div>`;
  }
}

define("minorant-values-form", ValuesForm);
