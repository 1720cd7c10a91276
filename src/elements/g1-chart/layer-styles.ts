import { css } from "lit";

export const layerStyles = css`
  .figures {
    contain: strict;
  }

  .layer,
  .layer div,
  .current i {
    position: absolute;
  }

  .layer > div,
  .reader {
    inset: 0;
  }

  /* Time and numbers run from left to right in every language, as their axes do. */
  .layer {
    direction: ltr;
  }

  .options {
    display: flex;
  }

  .bar .options {
    flex-direction: column;
  }

  .options .option {
    position: static;
    flex: 1;
    border-radius: 4px;
  }

  .option[aria-selected]:not([aria-disabled]) {
    cursor: pointer;
  }

  .current {
    background: var(--_hover);
  }

  .brush.selects {
    cursor: crosshair;
    touch-action: pan-y pinch-zoom;
  }

  .brush .current,
  .range {
    inset: 0 auto 0 var(--_from);
    inline-size: var(--_length);
  }

  .brush .current {
    pointer-events: none;
  }

  .line .brush .current {
    min-inline-size: 1px;
    background: linear-gradient(var(--_other) 0 0) center / 1px 100% no-repeat;
  }

  .current i {
    left: 50%;
    margin: -4px;
    padding: 4px;
    border-radius: 50%;
    box-shadow: 0 0 0 1.5px var(--_surface);
  }

  .range {
    background: color-mix(in srgb, var(--_accent) 10%, transparent);
  }

  [data-grip] {
    inset: 0;
    cursor: grab;
  }

  /* An end reaches outwards, so that a narrow range can still be moved. */
  [data-grip="start"],
  [data-grip="end"] {
    --_reach: 10px;
    z-index: 1;
    inset: 0 auto 0 calc(-1 * var(--_reach));
    inline-size: calc(var(--_reach) + 3px);
    background:
      linear-gradient(var(--_accent) 0 0) right 1px center / 5px 18px no-repeat,
      linear-gradient(var(--_accent) 0 0) right 3px center / 1px 100% no-repeat;
    cursor: ew-resize;
  }

  [data-grip="end"] {
    inset: 0 calc(-1 * var(--_reach)) 0 auto;
    scale: -1 1;
  }

  .bar .brush.selects {
    touch-action: pan-x pinch-zoom;
  }

  .bar .brush :is(.current, .range) {
    inset: var(--_from) 0 auto;
    inline-size: auto;
    block-size: var(--_length);
  }

  .bar :is([data-grip="start"], [data-grip="end"]) {
    inset: calc(-1 * var(--_reach)) 0 auto;
    inline-size: auto;
    block-size: var(--_reach);
    border-block-end: 1px solid var(--_accent);
    background: none;
    cursor: ns-resize;
  }

  .bar [data-grip="end"] {
    inset: auto 0 calc(-1 * var(--_reach));
    scale: 1 -1;
  }

  @media (pointer: coarse) {
    [data-grip="start"],
    [data-grip="end"] {
      --_reach: 22px;
    }
  }

  @media (forced-colors: active) {
    .brush * {
      --_accent: Highlight;
      forced-color-adjust: none;
    }

    .layer .option {
      background: transparent;
    }

    .option[aria-selected="true"] {
      border: 1px solid Highlight;
    }
  }
`;
