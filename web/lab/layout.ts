// The lab is laid out by its own width, never the window's. Narrow, it is one column with the
// objective, the sliders and the pictures first; wide, the editor stands beside them.
import { css } from "lit";

export const layout = css`
  :host { container-type: inline-size; width: 100%; }
  :host([hidden]) { display: none; }
  .theme { container-type: inline-size; border-radius: var(--m-radius); }
  .frame { padding: var(--minorant-padding, 0.8em); }
  .frame, .main, .stage, .results { display: flex; flex-direction: column; gap: 0.6em; }
  header { justify-content: space-between; gap: 0.1em 1em; }
  h2 { font-size: 1.45em; font-weight: 650; line-height: 1.25; letter-spacing: -0.01em; overflow-wrap: anywhere; }
  .toolbar { gap: 0 0.1em; margin-left: auto; font-size: 0.9em; }
  .description { max-width: 75em; color: var(--m-muted); overflow-wrap: anywhere; }
  .description .unbroken { max-height: 50em; }
  .editor, .editor > * { border-radius: var(--m-radius); background: var(--m-surface); }
  .editor > * { padding: 0.4em 0.8em 0.7em; }
  .editor > .json { padding-top: 0.8em; }
  .forms { display: grid; gap: 0.7em 1.6em; grid-template-columns: repeat(auto-fit, minmax(min(100%, 18em), 1fr)); }
  .given { display: grid; grid-template-columns: minmax(0, 1fr); gap: 1em; align-content: start; }
  .below { margin-top: 0.6em; }

  .stage { position: relative; gap: 0.5em; }
  .results { gap: 1.3em; }
  .waiting { min-height: 24em; }
  .pictures { display: grid; gap: 1.2em 1.6em; grid-template-columns: repeat(auto-fit, minmax(min(100%, max(20em, 40%)), 1fr)); grid-auto-flow: dense; }
  [aria-disabled] { transition: opacity 0.15s; }
  [aria-disabled="true"] { opacity: 0.35; transition-delay: 0.25s; }
  .notice { padding: 0.35em 0.7em; border-left: 3px solid var(--m-warning); background: var(--m-surface); overflow-wrap: anywhere; }
  .notice.mistake { border-color: var(--m-error); }
  .notice > button { margin-left: 0.6em; }
  .elsewhere {
    position: absolute; top: 8em; left: 50%; z-index: 3; width: max-content; max-width: 90%; translate: -50%;
    box-shadow: 0 0.2em 0.8em #0003; animation: 0.6s step-end wait;
  }
  @keyframes wait { from { visibility: hidden; } to { visibility: hidden; } }
  .notices { display: grid; gap: 0.3em; font-size: 0.93em; }
  .progress {
    position: absolute; top: 0; right: 0; z-index: 3; padding: 0.2em 0.2em 0.2em 0.8em; font-size: 0.9em;
  }
  progress { width: 7em; accent-color: var(--m-accent); }

  @container (width < 60em) {
    header.row, .body, .main, .editor { display: contents; }
    .wide-only { display: none; }
    .objective { order: 1; }
    .stage { order: 2; }
    .toolbar { order: 3; margin-left: 0; }
    .forms, .json { order: 4; }
    .below { order: 5; }
  }
  @media screen {
    @container (width >= 60em) {
      .editing { display: grid; grid-template-columns: 20em minmax(0, 1fr); gap: 1.6em; align-items: start; }
      .editor > .forms { padding-top: 0; }
      .editing minorant-sliders { display: none; }
    }
    @container (60em <= width < 70em) {
      .editing { grid-template-columns: 18em minmax(0, 1fr); gap: 1em; }
      .pictures { grid-template-columns: repeat(auto-fit, minmax(max(18em, 40%), 1fr)); column-gap: 1em; }
    }
  }
`;
