// A mark names its colour by a CSS variable, so that it follows the page's theme. Runs follow Okabe and Ito.

export const INK = "var(--m-text)";
export const PAPER = "var(--m-background)";
export const MUTED = "var(--m-muted)";
export const LINE = "var(--m-line)";

export const COLORS: Record<string, [light: string, dark: string]> = {
  background: ["#ffffff", "#15181d"],
  surface: ["#f5f6f8", "#1e232a"],
  text: ["#1b2028", "#e7eaee"],
  muted: ["#59626f", "#a3adba"],
  line: ["#d9dde3", "#38404b"],
  accent: ["#0b63a8", "#74bdf5"],
  error: ["#b9261c", "#ff958a"],
  good: ["#0a7350", "#56d3a5"],
  warning: ["#8a5a00", "#eac25a"],
  "run-1": ["#0072b2", "#56b4e9"],
  "run-2": ["#d55e00", "#ff8f4d"],
  "run-3": ["#009e73", "#2fcb9b"],
  "run-4": ["#bb5a97", "#e79bc8"],
  "run-5": ["#c08400", "#f0d84f"],
  "run-6": ["#40309a", "#a79bff"],
  "run-7": ["#3b9fd4", "#b5e3f7"],
  "run-8": ["#6b4a2b", "#c9a887"],
};

/** The value of a mark's colour where there is no page to ask. */
export function colorIn(theme: "light" | "dark", color: string): string {
  return COLORS[/^var\(--m-(.*)\)$/.exec(color)?.[1] ?? ""]?.[theme === "dark" ? 1 : 0] ?? color;
}
