import { css } from "lit";

/**
 * The public `--g1-*` tokens with their defaults, under private names that the other styles use,
 * and the few pieces that all elements share. docs/theming.md describes each token.
 */
export const theme = css`
  :host {
    --_accent: var(--g1-accent, light-dark(#2f5fd0, #8cb0ff));
    --_negative: var(--g1-negative, light-dark(#d9542b, #ff8f66));
    --_positive: var(--g1-positive, light-dark(#4269d0, #7aa2f7));
    --_danger: var(--g1-danger, light-dark(#b42318, #ff9c92));
    --_warning: var(--g1-warning, light-dark(#8a5a00, #f0c05a));
    --_highlight: var(--g1-highlight, light-dark(#fff3c4, #453a12));
    --_muted: var(--g1-muted, color-mix(in srgb, currentColor 72%, transparent));
    --_rule: var(--g1-rule, color-mix(in srgb, currentColor 13%, transparent));
    --_hover: var(--g1-hover, color-mix(in srgb, currentColor 6%, transparent));
    --_surface: var(--g1-surface, Canvas);
    --_radius: var(--g1-radius, 6px);
    --_row-height: var(--g1-row-height, 30px);
    --_max-height: var(--g1-max-height, 32rem);

    display: block;
    min-inline-size: 0;
    font-size: var(--g1-font-size, 0.875rem);
    line-height: 1.45;
  }

  :host([hidden]),
  [hidden] {
    display: none !important;
  }

  *,
  ::before,
  ::after {
    box-sizing: border-box;
  }

  :focus-visible {
    outline: 2px solid var(--_accent);
    outline-offset: 1px;
  }

  button,
  input,
  select {
    color: inherit;
    font: inherit;
    accent-color: var(--_accent);
  }

  /* What a field holds keeps its own direction, so that −70 does not read as 70−. */
  :where(input:dir(rtl)) {
    text-align: right;
    unicode-bidi: plaintext;
  }

  .button {
    display: inline-flex;
    flex: none;
    gap: 0.4em;
    align-items: center;
    justify-content: center;
    min-block-size: 28px;
    padding: 0 0.7em;
    border: 1px solid var(--_rule);
    border-radius: var(--_radius);
    background: none;
    cursor: pointer;
  }

  .button.square {
    inline-size: 28px;
    padding: 0;
  }

  .button:hover {
    background: var(--_hover);
  }

  .button:is(:disabled, [aria-disabled="true"]) {
    background: none;
    opacity: 0.4;
    cursor: default;
  }

  .icon {
    flex: none;
    inline-size: 16px;
    block-size: 16px;
    fill: none;
    stroke: currentColor;
    stroke-width: 1.5;
    stroke-linecap: round;
    stroke-linejoin: round;
  }

  .signed {
    white-space: nowrap;
  }

  .visually-hidden {
    position: absolute;
    overflow: hidden;
    inline-size: 1px;
    block-size: 1px;
    clip-path: inset(50%);
    white-space: nowrap;
  }

  @media (prefers-reduced-motion: reduce) {
    *,
    ::before,
    ::after {
      animation: none !important;
      transition: none !important;
    }
  }

  /* A browser forces the colours of text, but leaves those of an SVG as they were set. */
  @media (forced-colors: active) {
    :host {
      --_muted: CanvasText;
      --_surface: Canvas;
      color: CanvasText !important;
    }

    .icon {
      color: inherit !important;
    }
  }
`;
