import type { Problem } from "../../wasm/types.ts";
import { download } from "../export/download.ts";
import type { Lang } from "../i18n/language.ts";
import { fileName, problemText } from "./file.ts";

export function downloadProblem(problem: Problem, lang: Lang, text = problemText(problem)): void {
  const content = new Blob([text, "\n"], { type: "application/json" });
  download(`${fileName(problem, lang)}.json`, content);
}
