// Controls that several parts use.
import { html, type TemplateResult } from "lit";
import { live } from "lit/directives/live.js";

export type Option<Value> = readonly [value: Value, text: string];

export const typedIn = (event: Event) => (event.target as HTMLInputElement).value;

export function select<Value>(
  label: string,
  options: readonly Option<Value>[],
  chosen: Value,
  choose: (value: Value) => void,
  isDisabled: (value: Value) => boolean = () => false,
): TemplateResult {
  const change = (event: Event) => choose(options[(event.target as HTMLSelectElement).selectedIndex][0]);
  return html`<select aria-label=${label} @change=${change}>
    ${options.map(
      ([value, text]) =>
        html`<option value=${String(value)} .selected=${live(value === chosen)} ?disabled=${isDisabled(value)}>${text}</option>`,
    )}
  </select>`;
}

/** A choice between a few options, all in view. */
export function segments<Value>(
  label: string,
  options: readonly Option<Value>[],
  chosen: Value,
  choose: (value: Value) => void,
): TemplateResult {
  return html`<div class="segments" role="group" aria-label=${label}>
    ${options.map(
      ([value, text]) =>
        html`<button aria-pressed=${value === chosen} @click=${() => choose(value)}>${text}</button>`,
    )}
  </div>`;
}

export function iconButton(label: string, picture: TemplateResult, act: () => void, disabled = false) {
  return html`<button class="quiet small" title=${label} aria-label=${label} ?disabled=${disabled} @click=${act}
    >${picture}</button>`;
}

export function checkbox(
  label: string,
  checked: boolean,
  change: (checked: boolean) => void,
  disabled = false,
) {
  const onChange = (event: Event) => change((event.target as HTMLInputElement).checked);
  return html`<label>
    <input type="checkbox" .checked=${live(checked)} ?disabled=${disabled} @change=${onChange}>${label}
  </label>`;
}

/** A labelled list of `[value, words]`. */
export function picker<Value>(
  label: string,
  options: [Value, string][],
  chosen: Value,
  change: (value: Value) => void,
): TemplateResult {
  return html`<label><span class="muted">${label}</span>${select(label, options, chosen, change)}</label>`;
}
