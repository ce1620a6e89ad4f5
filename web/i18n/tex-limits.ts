// What a formula may use, and how large it may come out. Anyone can write one, and send it in a link.
import temml from "temml";

const listed = (names: string) => new Set(names.trim().split(/\s+/));

/** Besides symbols. None defines, repeats, refers, links, colours, resizes or takes a length. */
const COMMANDS = listed(`
  frac dfrac tfrac cfrac binom dbinom tbinom over atop choose sqrt surd not bmod pmod mod prescript
  left middle right big Big bigg Bigg bigl Bigl biggl Biggl bigm Bigm biggm Biggm bigr Bigr biggr Biggr
  operatorname mathop mathord mathbin mathrel mathopen mathclose mathpunct mathinner limits nolimits
  argmin argmax liminf limsup iff implies impliedby colon coloneq vcentcolon notni dotsi idotsint
  hat widehat tilde widetilde bar overline underline check widecheck breve acute grave dot ddot dddot vec
  mathring overrightarrow overleftarrow overbrace underbrace overset underset stackrel substack
  xrightarrow xleftarrow xRightarrow xLeftarrow xleftrightarrow xmapsto boxed cancel bra ket braket
  mathrm mathit mathbf mathsf mathtt mathbb mathcal mathscr mathfrak mathnormal boldsymbol bm pmb Bbb
  rm it bf sf tt cal text textrm textit textbf textsf texttt textup textnormal emph
  textbackslash textasciicircum textasciitilde displaystyle textstyle scriptstyle scriptscriptstyle
  quad qquad enspace thinspace medspace thickspace negthinspace space allowbreak nobreak
  negmedspace negthickspace enskip nobreakspace phantom hphantom vphantom mathstrut smash mathclap relax
  overleftrightarrow underleftarrow underrightarrow overbracket underbracket overparen underbar utilde
  xLeftrightarrow xhookleftarrow xhookrightarrow xlongequal bcancel xcancel sfrac pod brace brack sideset
  varliminf varlimsup injlim projlim plim Tr erf grad dd Bbbk ratio centerdot vdots hline hdashline end
  textless textgreater textbar textunderscore textdollar textendash textemdash textellipsis textdegree`);

/** Not `alignat`, which makes as many columns as it is told to. */
const ENVIRONMENTS = listed(`
  matrix pmatrix bmatrix Bmatrix vmatrix Vmatrix smallmatrix array subarray cases dcases rcases aligned gathered`);

const SYMBOL_TYPES = listed("atom mathord textord op");
const SMALL = String.raw`(?:(?:\d|\d?\.\d+) ?(?:em|ex|cm)|\d\d?(?:\.\d+)? ?(?:pt|mu|mm))`;
const SMALL_SPACE = String.raw`hspace\{${SMALL}\}|(?:m?kern|[hm]skip) ?${SMALL}|\\\[${SMALL}\]`;
/** Every use of a backslash, split as TeX splits them. A line break with any other length is the command `\[`. */
const USES = new RegExp(
  String.raw`\\(?:${SMALL_SPACE}|begin ?\{(?<environment>\w+)\}|(?<command>[a-zA-Z@]+|\\\[)|.)`,
  "gs",
);

/** Temml knows hundreds, so it is asked. */
function isSymbol(command: string): boolean {
  try {
    const nodes: { type: string }[] = temml.__parse(`\\${command}`, {});
    return nodes.length === 1 && SYMBOL_TYPES.has(nodes[0].type);
  } catch {
    return false;
  }
}

/** Whether it uses nothing but the notation above and these macros. */
export function isOnlyMathematics(source: string, macros: object): boolean {
  return [...source.matchAll(USES)].every(({ groups: { environment, command } = {} }) => {
    if (environment) return ENVIRONMENTS.has(environment);
    return !command || COMMANDS.has(command) || `\\${command}` in macros || isSymbol(command);
  });
}

/** A node of Temml's MathML. One with children and no type is a fragment. */
export interface MathTree {
  type?: string;
  text?: string;
  children?: MathTree[];
  toNode(): MathMLElement;
}

const STACKS = listed("mtable mfrac munder mover munderover");
/** A browser's time to lay a formula out grows faster than its depth. */
const DEEPEST = 80;

/** About how many lines tall it is. Too deep a tree counts as endless. */
export function linesOf({ type = "", children = [] }: MathTree, depth = 0): number {
  if (depth > DEEPEST) return Infinity;
  const lines = children.map((child) => linesOf(child, depth + 1));
  return STACKS.has(type) ? lines.reduce((sum, each) => sum + each, 0) : Math.max(1, ...lines);
}
