import { html, nothing } from "lit";
import { lacksMultipliers } from "../../wasm/result.ts";
import { texNumber } from "../i18n/index.ts";
import { withAbridgedMatrices } from "../i18n/matrices.ts";
import { tex } from "../ui/math.ts";
import { arrowsOf, descentName, numberOf } from "./pictures/balance.ts";
import type { Scene } from "./scene/scene.ts";
import { words } from "./words.ts";

const MOST_WRITTEN = 4;

/** The sum of the arrows at the optimum in numbers, and the constraints that it names. */
export function balanceNote({ result, k, lang }: Scene) {
  const { balance, multipliers } = result.optimum ?? {};
  if (k !== undefined || !balance || arrowsOf(result).length === 0) return nothing;
  const t = words(lang);
  const normals = balance.normals.filter(({ multiplier }) => multiplier !== 0);
  const terms = normals.map(
    (each) => `${texNumber(each.multiplier ?? 0, 3)}\\,\\nabla c_{${numberOf(each, result)}}`,
  );
  const sum = [...terms, ...(balance.rest ? ["\\nu"] : [])].join(" + ").replaceAll("+ -", "- ");
  const name = descentName(result);
  const named = [...new Set(normals.map(({ relation }) => relation))]
    .slice(0, MOST_WRITTEN)
    .map((relation) => {
      const { tex: source, constraint } = result.relations[relation];
      const formula = `c_{${relation + 1}}\\colon\\ ${withAbridgedMatrices(source)}`;
      return html`<span class="muted">${tex(formula, { display: true, instead: constraint })}</span>`;
    });
  return html`<p slot="note" class="balance row">
    <span>${multipliers ? tex(`${name} = ${sum}`, { display: true }) : t(lacksMultipliers(result) ? "noBalance" : "balanceNotFound", { name })}</span>
    ${named} ${balance.rest ? html`<span class="muted">${t("rest")}</span>` : nothing}
  </p>`;
}
