// The HTML that carries a problem into someone else's page. No DOM: the command line uses it too.
import { printable, unicodeEscape, withEscapes } from "../../wasm/printable.ts";
import type { Problem } from "../../wasm/types.ts";
import { chooseLanguage, textIn } from "../i18n/language.ts";
import { problemText } from "../share/file.ts";
import type { Presentation } from "../share/link.ts";

function escapeHtml(text: string): string {
  return printable(text).replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

/** Inside <script>, HTML looks only for `</script` and `<!--`. In JavaScript they occur only within literals. */
function escapeScript(script: string): string {
  return withEscapes(script)
    .replace(/<\/(?=script)/gi, "<\\/")
    .replaceAll("<!--", "<!\\x2d-");
}

/** Also escapes what a site generator would take for its own: `{{`, `{%` and `{#`. */
function escapeJson(json: string): string {
  return withEscapes(json).replace(/<|\{(?=[{%#])/g, unicodeEscape);
}

function attributes(values: Record<string, string | number | undefined>): string {
  return Object.entries(values)
    .map(([name, value]) => (value ? ` ${name}="${escapeHtml(String(value))}"` : ""))
    .join("");
}

function titleOf(problem: Problem, lang: string | undefined): string {
  return textIn(problem.title, chooseLanguage([lang])).replaceAll("$", "") || "Minorant";
}

function element(problem: Problem, { show, lang, theme }: Presentation): string {
  return `<minorant-lab${attributes({ show, lang, theme })}><script type="application/json">
${escapeJson(problemText(problem))}
</script></minorant-lab>`;
}

/** The script and the element. The <div> keeps Markdown from reading the formulas as emphasis. */
export function snippet(problem: Problem, scriptUrl: string, options: Presentation = {}): string {
  return `<div>
<script${attributes({ src: scriptUrl })} defer></script>
${element(problem, options)}
</div>`;
}

/** For platforms that strip scripts. `data-external` keeps Pandoc and Quarto from inlining the frame. */
export function iframe(problem: Problem, url: string, height: number, options: Presentation = {}): string {
  const title = titleOf(problem, options.lang);
  const values = { class: "minorant", title, width: "100%", height, style: "border: 0", "data-external": 1 };
  return `<iframe${attributes({ ...values, src: url })}></iframe>`;
}

/** One file that needs nothing else. `script` is the text of minorant.js; tables must be inlined already. */
export function standalonePage(problem: Problem, script: string, options: Presentation = {}): string {
  return `<!doctype html>
<html${attributes({ lang: options.lang })}>
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<link rel="icon" href="data:,">
<title>${escapeHtml(titleOf(problem, options.lang))}</title>
</head>
<body>
<minorant-embed>
${element(problem, options)}
</minorant-embed>
<noscript>This page needs JavaScript. <span lang="ru">Для этой страницы нужен JavaScript.</span></noscript>
<script>
${escapeScript(script)}
</script>
</body>
</html>
`;
}
