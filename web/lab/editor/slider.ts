import { css, html, type TemplateResult } from "lit";
import { live } from "lit/directives/live.js";
import type { Slider } from "../../../wasm/types.ts";
import { formatNumber } from "../../i18n/index.ts";
import { editProblem } from "../../ui/events.ts";
import { typedIn } from "../../ui/inputs.ts";
import { nameAsText, richText } from "../../ui/math.ts";
import { define, Part } from "../../ui/part.ts";
import { sliderStep, slidersOf, withValue } from "../../ui/problem.ts";

export function sliderControl(part: Part, name: string, slider: Slider): TemplateResult {
  const move = (dragging: boolean) => (event: Event) => {
    const moved = withValue(part.problem, name, { ...slider, value: Number(typedIn(event)) });
    editProblem(part, moved, { dragging, field: `let.${name}` });
  };
  return html`<input class="grow" type="range" aria-label=${name} min=${slider.min} max=${slider.max}
      step=${sliderStep(slider)} .value=${live(String(slider.value))} @input=${move(true)} @change=${move(false)}>
    <span class="number reading" aria-hidden="true">${formatNumber(slider.value, 6)}</span>`;
}

/** The sliders alone, for a lab whose editor is not beside its pictures. */
export class Sliders extends Part {
  static override styles = css`
    :host { display: grid; gap: 0.2em 2em; grid-template-columns: repeat(auto-fit, minmax(min(100%, 16em), 26em)); }
    div { display: flex; gap: 0.6em; align-items: center; }
    .name { min-width: 1em; }
    .grow { flex: 1; }
    .reading { min-width: 3em; text-align: left; }
  `;

  protected override render() {
    return slidersOf(this.problem).map(
      ([name, slider]) =>
        html`<div><span class="name">${richText(nameAsText(name))}</span>${sliderControl(this, name, slider)}</div>`,
    );
  }
}

define("minorant-sliders", Sliders);
