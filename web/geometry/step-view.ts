// The words and formulas that go with the step in the picture.
import { html, nothing, type TemplateResult } from "lit";
import { INK } from "../charts/shapes.ts";
import type { Room } from "../charts/viewport.ts";
import { say } from "../i18n/index.ts";
import { coordinateName, iterateDefinition, namedProse, namedTex } from "../i18n/names.ts";
import { methodOf } from "../methods/index.ts";
import type { Aside } from "../methods/shared/construction.ts";
import { subdifferentialAside } from "../methods/shared/subdifferential.ts";
import { column, number, shownRows } from "../methods/shared/tex.ts";
import { richText, tex } from "../ui/math.ts";
import { asideTable, drawAside } from "./pictures/aside.ts";
import type { Scene } from "./scene/scene.ts";
import { namedShapes, stepOf } from "./scene/step.ts";
import { words } from "./words.ts";

function asideViews(asides: Aside[], scene: Scene) {
  const { lang, followed } = scene;
  const named = asides.map((aside) => ({ ...aside, shapes: namedShapes(aside.shapes, scene) }));
  const view = (aside: Aside) =>
    html`<minorant-figure data-aside=${aside.name} name=${aside.name} .lang=${lang} .heading=${aside.heading}
      .draw=${(room: Room) => drawAside(aside, followed?.color ?? INK, room)} .table=${() => asideTable(aside)}></minorant-figure>`;
  return asides.length > 0 ? html`<div class="asides">${named.map(view)}</div>` : undefined;
}

/** The formulas with their caption, and the pictures of other spaces. */
export function stepViews(scene: Scene): { board?: TemplateResult; asides?: TemplateResult } {
  const { frame, followed, result, lang, k } = scene;
  const t = words(lang);
  if (!followed) return {};
  if (k === undefined || !frame)
    return { board: html`<p class="muted invitation screen-only">${t("invitation")}</p>` };
  const step = stepOf(scene);
  const method = methodOf(followed.run.method);
  const { rows } = step ?? { rows: shownRows(frame.x) };
  const standing = String.raw`x_{${frame.k}} = ${column({ rows }, frame.x)},\quad\allowbreak f(x_{${frame.k}}) = ${number(frame.value)}`;
  const asides = step
    ? (method.asides?.(step) ?? [])
    : subdifferentialAside(frame, method.words(lang, result.sense));
  const caption = step ? method.caption(step) : `${t("lastIterate")} ${say(followed.run.reason, lang)}`;
  const [first, second] = rows.map((row) => coordinateName(result, row));
  const note = rows.length < frame.x.length ? t("rowsShown", { first, second }) : "";
  const whole = iterateDefinition(result);
  const formula = (source: string, kind: string) =>
    html`<div class="formula ${kind}">${tex(namedTex(source, result), { display: true })}</div>`;
  const board = html`<div class="step part" data-k=${frame.k}>
      <div class="board">
        ${step ? method.rule(step).map((source) => formula(source, "rule")) : nothing}
        ${(step ? method.numbers(step) : [standing]).map((source) => formula(source, "numbers"))}
      </div>
      <p class="muted caption">${richText(namedProse(caption, result))} ${whole ? richText(t("standsFor", { definition: `$${whole}$` })) : nothing} ${note}</p>
    </div>`;
  return { board, asides: asideViews(asides, scene) };
}
