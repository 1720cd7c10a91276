import { css } from "lit";

export const styles = css`
  :host {
    --_series-1: var(--_positive);
    --_series-2: light-dark(#e08a00, #f5b547);
    --_series-3: light-dark(#14967f, #45c4ab);
    --_series-4: light-dark(#d6452f, #ff8570);
    --_series-5: light-dark(#62b6e8, #b5e3f7);
    --_series-6: light-dark(#7d3c98, #b482e0);
    --_series-7: light-dark(#ec8dbb, #f7b3d6);
    --_series-8: light-dark(#7a5538, #ab8563);
  }

  .header {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    margin-block-end: 0.4em;
  }

  .heading {
    display: flex;
    grid-area: 1 / 1;
    gap: 0.4em;
    align-items: start;
  }

  /* The buttons cut the label short, and an unseen copy keeps its height, so the plot stays put. */
  @media screen {
    [data-label]::before {
      content: attr(data-label);
      grid-area: 1 / 1;
      visibility: hidden;
      font-weight: 600;
      overflow-wrap: anywhere;
    }

    [data-label] .label {
      overflow: hidden;
      text-overflow: ellipsis;
      white-space: nowrap;
    }
  }

  .label {
    flex: 1;
    font-weight: 600;
    overflow-wrap: anywhere;
  }

  .header .button {
    min-block-size: 24px;
    margin-block: -2px;
    font-size: 0.86em;
  }

  .card .placeholder {
    min-block-size: 15em;
  }

  .chart {
    position: relative;
    flex: 1 1 15em;
    contain: size layout;
    user-select: none;
    -webkit-user-select: none;
    -webkit-tap-highlight-color: transparent;
  }

  .chart.bar {
    flex-basis: 0;
  }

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

  @media print {
    .layer,
    .header .button {
      display: none;
    }
  }
`;
