// A host page sets the public --minorant-* properties. Everything inside reads the --m-* ones,
// which fall back on the light or the dark palette.
import { css, unsafeCSS } from "lit";
import { COLORS } from "../charts/palette.ts";

const palette = (scheme: 0 | 1) =>
  unsafeCSS(
    Object.entries(COLORS)
      .map(([name, pair]) => `--m-${name}: var(--minorant-${name}, ${pair[scheme]});`)
      .join(""),
  );

/** For the outermost box, of class `theme` and perhaps `dark`. It shuts out the host page's styles. */
export const theme = css`
  .theme {
    all: initial;
    display: block;
    visibility: inherit;
    pointer-events: inherit;
    direction: ltr;
    ${palette(0)}
    --m-radius: var(--minorant-radius, 6px);
    --m-mono: var(--minorant-mono-font, ui-monospace, "SF Mono", Menlo, Consolas, monospace);
    color-scheme: light;
    color: var(--m-text);
    background: var(--m-background);
    font-family: var(--minorant-font, system-ui, -apple-system, "Segoe UI", Roboto, sans-serif);
    font-size: var(--minorant-font-size, clamp(15px, 1.05cqi, 28px));
    line-height: 1.45;
    print-color-adjust: exact;
  }
  @media screen {
    .theme.dark {
      ${palette(1)}
      color-scheme: dark;
    }
  }
`;
