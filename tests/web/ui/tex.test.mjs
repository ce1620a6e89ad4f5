import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { test } from "node:test";
import { catalogue, solve, typeset } from "../../../dist/index.js";
import { inRoot } from "../../../scripts/lib/shell.mjs";
import { examples } from "../../../web/gallery/index.ts";
import { withAbridgedMatrices } from "../../../web/i18n/matrices.ts";
import { mathTree, pieces, plainText } from "../../../web/i18n/tex.ts";

const tex = String.raw;
const assertTypeset = (source) => assert.equal(typeof mathTree(source), "object", source);
const assertRefused = (source) => assert.equal(mathTree(source), source);
const stringsIn = (value) =>
  typeof value === "string"
    ? [value]
    : typeof value === "object"
      ? Object.values(value ?? {}).flatMap(stringsIn)
      : [];

test("every formula of the gallery and of the page's own words is typeset", async () => {
  const files = readdirSync(inRoot("web"), { recursive: true }).filter((name) => name.endsWith("words.ts"));
  const modules = await Promise.all(files.map((name) => import(`../../../web/${name}`)));
  const entries = modules.flatMap(Object.values).map((words) => words.entries);
  const formulas = stringsIn([examples, entries]).flatMap((text) => text.split("$").filter((_, i) => i % 2));
  assert.ok(formulas.length > 100);
  for (const source of formulas) assertTypeset(source);
});

test("what the core writes is typeset: statements, theorems, functions and odd names", async () => {
  for (const { problem } of examples) {
    const { tex: statement, runs } = await solve({ ...problem, iterations: 2 }, { costs: false });
    const claims = runs.flatMap(({ cards }) => cards.map(({ statement, instance }) => [statement, instance]));
    for (const source of stringsIn([statement, claims]).filter(Boolean)) assertTypeset(source);
  }
  const row = `[${Array(30).fill("1/2")}]`;
  const calls = (await catalogue()).functions.flatMap(({ name }) => [`${name}(x)`, `${name}(x, 2)`]);
  const others = [
    `[${Array(30).fill(row)}]`,
    tex`T["\def ^~{}$&#%_"]`,
    "if(x < 1, eps, inf) .* a_b ./ Sigma'",
  ];
  for (const formula of [...calls, ...others, `${"(1 + x*".repeat(15)}x${")".repeat(15)}`])
    assertTypeset(withAbridgedMatrices(await typeset(formula)));
});

test("a textbook's notation is typeset", () => {
  for (const source of [
    tex`\argmin_{x \in \R^n} \tfrac12 \norm{Ax - b}_2^2 + \lambda \lVert x \rVert_1 \quad \text{s.t. } x \succeq 0`,
    tex`\limsup_{k \to \infty} \Bigl| \sum\limits_{i=1}^k \hat g_i^\top \bar x \Bigr| \ne \varnothing \iff a \notin B`,
    tex`f \colon X \mapsto \{ x \mid x_1, \ldots, x_n \geqslant 0 \} \cdots \vdots \ddots \dots \coloneqq \neq`,
    tex`\begin{aligned} a &= \log b \\[4pt] c &\leq \exp\sin d \end{aligned} \hspace{1em} \kern2pt \, \; \! \ \%`,
    tex`\underbrace{\boldsymbol\xi + \mathcal O(1)}_{\mathrm{noise}} \overset{?}{=} \inf \sup \det \int \prod \lfloor \ell \rfloor`,
  ])
    assertTypeset(source);
});

test("definitions, references, links, styles and lengths are shown as they were written", () => {
  const refused = tex`
    \def\a{x}\a  \gdef\a{x}  \edef\a{x}  \xdef\a{x}  \let\a=x  \futurelet\a xy  \global\def\a{x}  \newcommand\a{x}
    \renewcommand\abs{x}  \providecommand\a{x}  \expandafter xy  \@firstoftwo xy  \char"202e  \verb|x|  \pdv{f}{\d ef}
    \mathchoice abcd  \ref{a}  \eqref{a}  \label{a}  \tag{1}  \href{a.html}{x}  \url{a.html}  \includegraphics{a.png}
    \class{a}{x}  \id{a}{x}  \style{top:0}{x}  \data{a=b}{x}  \color{red}x  \textcolor{red}{x}  \colorbox{red}{x}
    \Huge x  \toggle ab\endtoggle  \texttip ab  \rule{1em}{900em}  \raisebox{-7000em}{y}  \raise9em x  \lower9em x
    \hspace{900in}  \hspace{-9em}  \hspace*{900em}  \kern-900em  \mkern9000mu  \hskip900em  a\\[900em]b  a\above9em b
    \genfrac(){9em}0ab  \mathllap{x}  \begin{alignedat}{99999999}a\end{alignedat}  \begin{CD}a\end{CD}`;
  for (const source of refused.trim().split(/\s{2,}/)) {
    for (const [before, after] of [
      ["", ""],
      ["\\\\", ""],
      ["%\\\n", ""],
      ["\\text{$", "$}"],
      ["\\abs{", "}"],
    ])
      assertRefused(before + source + after);
    assert.equal(plainText(`$${source}$.`), `${source}.`);
  }
});

test("no command of Temml's that is let through colours, links, labels or takes a length", () => {
  const library = readFileSync(inRoot("node_modules/temml/dist/temml.mjs"), "utf8");
  const commands = new Set(library.match(/(?<=\\)\\[a-zA-Z@]+/g));
  assert.ok(commands.size > 1000);
  const tails = ["{red}{x}", "{-77em}{x}", "{77em}{77em}", "77em x", "[77em]{x}", "(){77em}0ab", "\\a{x}\\a"];
  for (const source of [...commands].flatMap((command) => tails.map((tail) => command + tail))) {
    const tree = mathTree(source);
    if (typeof tree === "string") continue;
    const tags = tree.toMarkup().match(/<[^>]+>/g);
    assert.doesNotMatch(
      tags.join(""),
      /red|#[\da-f]{3}|href|src=| id=|mathsize="[^"]*em|(?<![\d.])\d\d+(?:\.\d+)?em/,
      source,
    );
  }
});

test("what is too deep or too tall is refused, in one formula or over a text", () => {
  const nested = (open, close, depth) => `${open.repeat(depth)}x${close.repeat(depth)}`;
  const column = (rows) => tex`\begin{matrix}${"x\\\\".repeat(rows)}\end{matrix}`;
  for (const [open, close] of [
    ["\\sqrt{", "}"],
    ["\\frac1{", "}"],
    ["x^{", "}"],
    ["\\left(", "\\right)"],
    ["\\overset1{", "}"],
    ["\\begin{cases}", "\\end{cases}"],
  ]) {
    assertTypeset(nested(open, close, 5));
    assertRefused(nested(open, close, 100));
  }
  assertRefused(column(100));
  assertRefused("x\\\\".repeat(100));
  const typesetIn = (text) => pieces(text).filter((piece) => typeof piece !== "string").length;
  assert.equal(typesetIn(`$${column(12)}$ `.repeat(50)), 2);
  const long = "$x$ ".repeat(100_000);
  assert.equal(typesetIn(long), 5000);
  assert.ok(long.endsWith(pieces(long).at(-1)));
});
