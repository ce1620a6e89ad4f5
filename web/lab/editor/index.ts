import { html, nothing, type TemplateResult } from "lit";
import { passOn, type Shared } from "../../ui/part.ts";
import type { Leftovers } from "../leftovers.ts";
import "./json.ts";
import "./objective.ts";
import "./set.ts";
import "./settings.ts";
import "./values.ts";

/** The forms, or the JSON in their place. The objective stands apart, so that a narrow lab can put it first. */
export function editor(shared: Shared, setAside: Leftovers | undefined, isJson: boolean): TemplateResult {
  const forms = html`
    <minorant-objective-form class="objective" ${passOn(shared)}></minorant-objective-form>
    <div class="forms">
      <div class="given">
        <minorant-set-form ${passOn(shared)}></minorant-set-form>
        <minorant-values-form ${passOn(shared)}></minorant-values-form>
      </div>
      <minorant-settings-form ${passOn(shared)} .setAside=${setAside}></minorant-settings-form>
    </div>`;
  return html`<div class="editor screen-only" part="editor">
    <minorant-json-form class="json" ?hidden=${!isJson} ${passOn(shared)}></minorant-json-form>
    ${isJson ? nothing : forms}
  </div>`;
}
