import { html, nothing } from "lit";
import { state } from "lit/decorators.js";
import type { Call } from "../../../wasm/mentions.ts";
import { readCall } from "../../solver/index.ts";
import { select } from "../../ui/inputs.ts";
import { richText } from "../../ui/math.ts";
import { define } from "../../ui/part.ts";
import { withFields } from "../../ui/problem.ts";
import { withoutExample, withoutWeights } from "../leftovers.ts";
import { Form, labelled } from "./form.ts";
import type { Fault } from "./formula.ts";
import {
  exampleConstraints,
  exampleSet,
  freeText,
  type SetKind,
  type SetText,
  setText,
  writeSet,
} from "./set-text.ts";
import { textOf } from "./text.ts";

const FREE_TEXT = "typed";
const FIRST_MATRIX = [3, 3];

export class SetForm extends Form {
  /** The fields as typed, which half-typed brackets and commas must not rearrange. */
  #typed?: SetText;
  /** The core's last answer, which stays on show until the next has come. */
  @state() private read?: { over: string; call: Call | null };
  #asked?: string;
  #shown?: SetText;

  protected override willUpdate(): void {
    const [over, read, offered] = [textOf(this.problem.over ?? "all"), this.read, this.offered];
    if (this.#typed?.over === over) this.#shown = this.#typed;
    else if (!offered) this.#shown = freeText(over);
    else if (read?.over === over) this.#shown = setText(over, read.call, offered.sets);
    if (this.#asked === over) return;
    this.#asked = over;
    readCall(over).then((call) => {
      if (this.#asked === over) this.read = { over, call };
    });
  }

  #change(set: SetText, problem = this.problem): void {
    this.#typed = set;
    this.edit(withFields(withoutWeights(problem), { over: set.over }), "over");
  }

  #choose(name: string): void {
    const kind = this.offered?.sets.find((each) => each.name === name);
    const problem = withoutExample(this.problem);
    const needsShape = kind?.matrix && this.result?.shape[1] === 1;
    this.#change(
      kind ? exampleSet(kind, problem, this.result) : exampleConstraints(this.result),
      needsShape ? withFields(problem, { dimension: FIRST_MATRIX }) : problem,
    );
  }

  /** The mistake as each piece has it, if it lies within one. */
  #faults({ kind, pieces }: SetText): (Fault | undefined)[] {
    const fault = this.faultAt("over");
    if (!fault || !kind) return [fault];
    const { from = -1, to = -1 } = fault;
    return pieces.map((piece) =>
      from >= piece.from && to <= piece.from + piece.text.length
        ? { ...fault, from: from - piece.from, to: to - piece.from }
        : undefined,
    );
  }

  #input(label: string, value: string, write: (text: string) => SetText, fault?: Fault, placeholder = "") {
    const accept = (text: string) => {
      this.#change(write(text));
      return text;
    };
    return html`<minorant-formula data-field="over" .label=${label} .value=${value} .placeholder=${placeholder}
      .fault=${fault} .accept=${accept}>${fault && this.offerToDrop()}</minorant-formula>`;
  }

  #arguments(kind: SetKind, set: SetText) {
    const faults = this.#faults(set);
    const texts = kind.arguments.map((_, place) => set.pieces[place]?.text ?? "");
    const fields = kind.arguments.map(({ name, example, optional }, place) => {
      const label = this.t.or(`argument.${kind.name}.${name}`, this.t.or(`argument.${name}`, name));
      const write = (text: string) => writeSet(kind, texts.with(place, text));
      return labelled(label, this.#input(label, texts[place], write, faults[place], optional ? example : ""));
    });
    return html`${fields.length > 0 ? html`<div class="fields">${fields}</div>` : nothing}
      ${faults.some(Boolean) ? nothing : this.complaint(this.faultAt("over"))}`;
  }

  protected override render() {
    const [t, set, kinds] = [this.t, this.#shown, this.offered?.sets ?? []];
    const heading = html`<div class="heading"><h3>${t("over")}</h3></div>`;
    if (!set) return heading;
    const options = [...kinds.map(({ name }) => name), FREE_TEXT].map(
      (name) => [name, t.or(`set.${name}`, name)] as const,
    );
    // An objective in x, y and z cannot be about a matrix.
    const isOutOfReach = (name: string) =>
      Boolean(this.result?.lettersInObjective) && kinds.some((kind) => kind.name === name && kind.matrix);
    const hint = t.or(`hint.${set.kind?.name ?? FREE_TEXT}`, "");
    return html`<div class="stack">
      ${heading}
      ${select(t("over"), options, set.kind?.name ?? FREE_TEXT, (name) => this.#choose(name), isOutOfReach)}
      ${set.kind ? this.#arguments(set.kind, set) : this.#input(t("set.typed"), set.over, freeText, this.faultAt("over"))}
      ${hint ? html`<p class="muted note">${richText(hint)}</p>` : nothing}
    </div>`;
  }
}

define("minorant-set-form", SetForm);
