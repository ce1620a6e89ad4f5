import { html, nothing } from "lit";
import { property, state } from "lit/decorators.js";
import type { Call } from "../../../wasm/mentions.ts";
import type { Problem } from "../../../wasm/types.ts";
import { readCall } from "../../solver/index.ts";
import { icons } from "../../ui/icons.ts";
import { iconButton, select } from "../../ui/inputs.ts";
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
  /** The set that the formula box's own constraints have replaced. */
  @property({ attribute: false }) setAside?: Problem["over"];
  /** The fields as typed, which half-typed brackets and commas must not rearrange. */
  #typed?: SetText;
  /** The core's last answer, which stays on show until the next has come. */
  @state() private read?: { over: string; call: Call | null };
  #asked?: string;
  #shown?: SetText;

  protected override willUpdate(): void {
    const [over, read, offered] = [textOf(this.problem.over ?? "all"), this.read, this.offered];
    if (this.#typed?.over === over) this.#shown = this.#typed;
    else if (!offered || Array.isArray(this.problem.over)) this.#shown = freeText(over);
    else if (read?.over === over) this.#shown = setText(over, read.call, offered.sets);
    if (this.#asked === over) return;
    this.#asked = over;
    readCall(over).then((call) => {
      if (this.#asked === over) this.read = { over, call };
    });
  }

  #change(set: SetText, problem = this.problem): void {
    this.#typed = set;
    const over = set.over === "all" && problem.statement !== undefined ? undefined : set.over;
    this.edit(withFields(withoutWeights(problem), { over }), "over");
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
      .fault=${fault} .accept=${accept}>${fault && this.remedies()}</minorant-formula>`;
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

  /** A field for each entry of a list. */
  #entries(list: string[]) {
    const withList = (entries: unknown[]) =>
      withFields(this.problem, { over: entries.length > 0 ? entries : undefined });
    const entry = (value: string, index: number) => {
      const label = this.t("constraint", { number: index + 1 });
      const write = (text: unknown) => withList(list.with(index, String(text)));
      const remove = () => this.edit(withList(list.toSpliced(index, 1)));
      return html`<div class="line">
        <div class="grow">${this.field({ path: `over.${index}`, label, value, read: String, write })}</div>
        ${iconButton(this.t("remove", { name: textOf(value) }), icons.close, remove)}
      </div>`;
    };
    return html`${list.map(entry)}${this.complaint(this.mistake?.field === "over" ? this.faultAt("over") : undefined)}`;
  }

  #fields(set: SetText) {
    if (Array.isArray(this.problem.over)) return this.#entries(this.problem.over);
    if (set.kind) return this.#arguments(set.kind, set);
    return this.#input(this.t("set.typed"), set.over, freeText, this.faultAt("over"));
  }

  protected override render() {
    const [t, set, kinds] = [this.t, this.#shown, this.offered?.sets ?? []];
    const heading = html`<div class="heading"><h3>${t("over")}</h3></div>`;
    if (!set) return heading;
    const title = (name: string) =>
      name === "all" && this.problem.statement !== undefined ? t("asStated") : t.or(`set.${name}`, name);
    const options = [...kinds.map(({ name }) => name), FREE_TEXT].map((name) => [name, title(name)] as const);
    // An objective in several variables cannot be about one matrix.
    const { lettersInObjective, letters, variables = [] } = this.result ?? {};
    const hasSeveral = letters ? Boolean(lettersInObjective) : variables.length > 1;
    const isOutOfReach = (name: string) =>
      hasSeveral && kinds.some((kind) => kind.name === name && kind.matrix);
    const hint = t.or(`hint.${set.kind?.name ?? FREE_TEXT}`, "");
    return html`<div class="stack">
      ${heading}
      ${select(t("over"), options, set.kind?.name ?? FREE_TEXT, (name) => this.#choose(name), isOutOfReach)}
      ${this.#fields(set)}
      ${hint ? html`<p class="muted note">${richText(hint)}</p>` : nothing}
      ${this.setAside === undefined ? nothing : this.setAsideNote("over", this.setAside)}
    </div>`;
  }
}

define("minorant-set-form", SetForm);
