import { css } from "lit";

/**
 * The styles that every part shares. Classes: `quiet` and `primary` buttons, `segments` (a row of
 * buttons with aria-pressed), `row`, `boxed`, `code`, `muted`, `error`, `number`, `scroll`, `offscreen`.
 */
export const controls = css`
  :host { display: block; min-width: 0; }
  *, *::before, *::after { box-sizing: border-box; }
  [hidden] { display: none !important; }
  :focus-visible { outline: 2px solid var(--m-accent); outline-offset: 1px; }
  h2, h3, h4, p, figure { margin: 0; }
  h3, h4 { font-size: 1em; font-weight: 600; }
  a { color: var(--m-accent); }

  button, select, input, textarea { font: inherit; color: inherit; max-width: 100%; }
  button, select, textarea, input:not([type="range"], [type="checkbox"], [type="radio"]) {
    min-height: 2em;
    padding: 0.2em 0.6em;
    border: 1px solid var(--m-line);
    border-radius: var(--m-radius);
    background: var(--m-background);
  }
  select { padding-inline: 0.3em; text-overflow: ellipsis; }
  input { accent-color: var(--m-accent); }
  input[type="range"] { min-width: 0; min-height: 1.7em; margin: 0; touch-action: pan-y; }
  ::placeholder { color: var(--m-muted); opacity: 1; font-style: italic; }
  button { display: inline-flex; gap: 0.4em; align-items: center; justify-content: center; }
  button, select, summary { cursor: pointer; }
  button:hover:enabled { background: var(--m-surface); }
  button:disabled { opacity: 0.4; cursor: default; }
  button.quiet { border-color: transparent; background: none; color: var(--m-muted); }
  button.small { padding-inline: 0.4em; flex: none; }
  button.quiet:hover:enabled, button.quiet[aria-expanded="true"] { color: var(--m-text); }
  button.primary, button.primary:hover:enabled {
    border-color: var(--m-accent);
    background: var(--m-accent);
    color: var(--m-background);
  }
  button[aria-pressed="true"], button[aria-expanded="true"] { background: var(--m-surface); }
  .segments { display: inline-flex; }
  .segments > button { border-radius: 0; margin-left: -1px; color: var(--m-muted); }
  .segments > :first-child { border-radius: var(--m-radius) 0 0 var(--m-radius); margin: 0; }
  .segments > :last-child { border-radius: 0 var(--m-radius) var(--m-radius) 0; }
  .segments > [aria-pressed="true"] { color: var(--m-text); font-weight: 600; }
  summary { color: var(--m-muted); padding-block: 0.2em; }

  table { border-collapse: collapse; font-variant-numeric: tabular-nums; }
  th, td { padding: 0.35em 0.6em; text-align: left; vertical-align: baseline; }
  thead th { color: var(--m-muted); font-size: 0.87em; font-weight: 400; }
  tbody tr { border-top: 1px solid var(--m-line); }
  tbody th { font-weight: 400; }
  .number { text-align: right; white-space: nowrap; font-variant-numeric: tabular-nums; }

  dialog {
    width: min(46em, 100vw - 1.5em);
    max-width: none;
    padding: 1.2em;
    border: 1px solid var(--m-line);
    border-radius: calc(2 * var(--m-radius));
    background: var(--m-background);
    color: inherit;
    box-shadow: 0 1em 3em #0004;
  }
  dialog::backdrop { background: #0007; }

  .row { display: flex; flex-wrap: wrap; gap: 0.4em 0.6em; align-items: center; }
  code, .code { font-family: var(--m-mono); font-size: 0.93em; font-variant-ligatures: none; }
  .boxed { border: 1px solid var(--m-line); border-radius: var(--m-radius); background: var(--m-background); }
  .muted { color: var(--m-muted); }
  .error { color: var(--m-error); }
  .scroll { overflow: auto; position: relative; }
  .icon { width: 1.15em; height: 1.15em; flex: none; }
  .swatch { width: 1.9em; height: 0.95em; flex: none; vertical-align: -0.1em; }
  .offscreen {
    position: absolute;
    width: 1px;
    height: 1px;
    overflow: hidden;
    clip-path: inset(50%);
    white-space: nowrap;
  }

  math {
    font-family: "Latin Modern Math", "STIX Two Math", "Cambria Math", "Noto Sans Math",
      "DejaVu Math TeX Gyre", math;
    font-size-adjust: 0.5;
    font-weight: 400;
    line-height: normal;
  }
  .tml-left { text-align: left; }
  .tml-right { text-align: right; }
  .tml-sml-pad, .tml-med-pad, .tml-lrg-pad { padding-left: 0.08em; }
  /* A formula in a text scrolls sideways within its own box. The padding is for ink that overhangs. */
  .unbroken {
    display: inline-flex; align-items: baseline; max-width: 100%; max-height: 5em; padding: 0.25em; margin: -0.25em;
    overflow: auto hidden; scrollbar-width: none; contain: paint; white-space: nowrap;
  }
  .unbroken > math { flex: none; width: max-content; }
  /* These ask no least width of the row or table around them. */
  .wide-formula { display: inline-grid; grid-template-columns: minmax(0, max-content) auto; }
  .breakable { overflow-wrap: anywhere; }
  .wrapping { display: inline-flex; flex-wrap: wrap; align-items: baseline; row-gap: 0.35em; }
  /* Firefox breaks formulas into lines by itself, and would measure a flex box too narrow. */
  @supports (-moz-appearance: none) {
    .wrapping { display: inline; }
  }

  @media (prefers-reduced-motion: reduce) {
    *, *::before, *::after { transition: none !important; animation: none !important; }
  }
  @media print {
    .screen-only { display: none !important; }
  }
`;
