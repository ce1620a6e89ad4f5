import { css, html, nothing, type TemplateResult } from "lit";
import type { Problem } from "../../wasm/types.ts";
import { topics } from "../gallery/index.ts";
import { type Lang, textIn } from "../i18n/index.ts";
import { plainText } from "../i18n/tex.ts";
import { icons } from "../ui/icons.ts";
import { iconButton } from "../ui/inputs.ts";
import { richText } from "../ui/math.ts";
import { objectiveText } from "../ui/problem.ts";
import { draftAddress, exampleAddress, type Place } from "./address.ts";
import type { Draft } from "./drafts.ts";
import { words } from "./words.ts";

export const galleryStyles = css`
  dialog { width: min(76em, 100vw - 1.5em); padding: 1em 1.5em 1.5em; }
  dialog > header { justify-content: space-between; margin-bottom: 0.6em; }
  dialog h2 { font-size: 1.3em; }
  .topics { columns: 21em; column-gap: 2em; }
  .topics section { break-inside: avoid; padding-bottom: 1.2em; }
  .topics h3 { padding-bottom: 0.3em; margin-bottom: 0.3em; border-bottom: 1px solid var(--m-line); }
  .topics ul { margin: 0 -0.5em; padding: 0; }
  .topics li { display: flex; align-items: center; }
  .topics a {
    flex: 1; min-width: 0; padding: 0.25em 0.5em; border-radius: var(--m-radius); text-decoration: none;
  }
  .topics a:hover, .topics a[aria-current="true"] { background: var(--m-surface); }
  .topics a[aria-current="true"] { color: var(--m-text); font-weight: 600; }
  .topics a > * { display: block; overflow: hidden; text-overflow: ellipsis; }
  .topics code, .topics small { white-space: nowrap; }
`;

const LONGEST_NAME = 80;

export function draftName(problem: Problem, lang: Lang): string {
  return (plainText(textIn(problem.title, lang)) || objectiveText(problem)).slice(0, LONGEST_NAME);
}

function draftItem(
  { id, time, problem, isUnsaved }: Draft,
  place: Place | undefined,
  lang: Lang,
  remove: (id: string) => void,
) {
  const [t, name] = [words(lang), draftName(problem, lang)];
  const title = textIn(problem.title, lang);
  const when = new Date(time).toLocaleString(lang, { dateStyle: "medium", timeStyle: "short" });
  return html`<li>
    <a href=${draftAddress(id)} aria-current=${id === place?.draft}>
      ${title ? html`<span>${richText(title)}</span>` : html`<code>${name}</code>`}
      ${isUnsaved ? html`<small class="error">${t("onlyHere")}</small>` : html`<small class="muted">${when}</small>`}
    </a>
    ${iconButton(t("removeDraft", { name }), icons.close, () => remove(id))}
  </li>`;
}

/** Every example by topic, and the reader's drafts. */
export function gallery(
  drafts: Draft[],
  place: Place | undefined,
  lang: Lang,
  remove: (id: string) => void,
): TemplateResult {
  const example = ({ name, problem }: { name: string; problem: Problem }) =>
    html`<li><a href=${exampleAddress(name)} aria-current=${name === place?.example}
      title=${plainText(textIn(problem.description, lang))}><span>${richText(textIn(problem.title, lang))}</span></a></li>`;
  const section = (title: string, items: unknown[]) =>
    items.length > 0 ? html`<section><h3>${title}</h3><ul>${items}</ul></section>` : nothing;
  return html`<div class="topics">
    ${topics.map(({ title, examples }) => section(textIn(title, lang), examples.map(example)))}
    ${section(
      words(lang)("drafts"),
      drafts.map((draft) => draftItem(draft, place, lang, remove)),
    )}
  </div>`;
}
