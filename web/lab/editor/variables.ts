import { css, html } from "lit";
import { icons } from "../../ui/icons.ts";
import { iconButton } from "../../ui/inputs.ts";
import { define } from "../../ui/part.ts";
import { declaredVariables, withVariables } from "../../ui/problem.ts";
import { Form, labelled } from "./form.ts";
import { shapeText } from "./text.ts";

/** The variables that the problem lists, each with its size. */
export class VariablesForm extends Form {
  static override styles = css`
    :host([hidden]) { display: none; }
    .name > code { color: var(--m-text); font-size: 1em; overflow-wrap: anywhere; }
  `;

  #row(name: string, size: unknown, index: number) {
    const [t, declared] = [this.t, declaredVariables(this.problem)];
    const found = this.result?.variables.find((variable) => variable.name === name);
    const field = this.field({
      path: `variables.${name}`,
      label: t("sizeOf", { name }),
      value: size === "auto" ? undefined : size,
      placeholder: found ? t("foundSize", { size: shapeText(found.shape) }) : t("usualSize"),
      write: (typed) => withVariables(this.problem, declared.with(index, [name, typed ?? "auto"])),
    });
    const remove = () => this.edit(withVariables(this.problem, declared.toSpliced(index, 1)));
    const button = iconButton(t("remove", { name }), icons.close, remove);
    return labelled(
      html`<code>${name}</code>`,
      html`<div class="line"><div class="grow">${field}</div>${button}</div>`,
    );
  }

  protected override render() {
    const declared = declaredVariables(this.problem);
    const isInRow = declared.some(([name]) => this.faultAt(`variables.${name}`));
    return html`<div class="stack">
      <h3>${this.t("variables")}</h3>
      <div class="fields">${declared.map(([name, size], index) => this.#row(name, size, index))}</div>
      ${this.complaint(isInRow ? undefined : this.faultAt("variables"))}
    </div>`;
  }
}

define("minorant-variables-form", VariablesForm);
