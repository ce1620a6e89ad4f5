import assert from "node:assert/strict";
import { test } from "node:test";
import { writeLink } from "../../../web/share/link.ts";
import { settled } from "../lab/helpers.mjs";
import { startSite } from "../support/index.mjs";

const site = await startSite();

test("no formula in a title, description or label stretches a phone's page", async (t) => {
  const page = await site.open(t, "index.html", { viewport: { width: 360, height: 740 } });
  const sizeWith = async (formula) => {
    const text = `$${formula}$`;
    const problem = {
      title: text,
      description: text,
      minimize: "x^2 + y^2",
      methods: [{ method: "subgradient", label: text }],
      curves: [{ formula: "1/(k+1)", label: text }],
      watch: [{ formula: "x", label: text }],
      iterations: 3,
    };
    await page.goto("about:blank");
    await page.goto(`${site.url}index.html${await writeLink({ problem })}`);
    assert.ok((await settled(page)).result, formula);
    return page.locator("html").evaluate(({ scrollWidth, scrollHeight }) => [scrollWidth, scrollHeight]);
  };
  const [, usual] = await sizeWith("x");
  for (const formula of [
    "\\raisebox{-7000em}{y}",
    "\\rule{900in}{900in}",
    `\\def\\a{${"x".repeat(60)}}\\a`,
    `x${"\\hspace{9cm}".repeat(10)}x`,
    `x${"\\!".repeat(60)}x`,
    `\\begin{matrix}${"x&".repeat(60)}x\\end{matrix}`,
    `${"\\left(\\frac1{".repeat(8)}x${"}\\right)".repeat(8)}`,
  ]) {
    const [width, height] = await sizeWith(formula);
    assert.ok(width <= 360 && height < 2 * usual, `${formula}: ${width} × ${height}`);
  }
});
