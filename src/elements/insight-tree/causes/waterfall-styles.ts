import { css } from "lit";

export const waterfallStyles = css`
  .no-causes {
    margin-block: 0 0.9em;
    color: var(--_muted);
  }

  .waterfall {
    container-type: inline-size;
    flex: none;
    break-inside: avoid;
    margin: 0 0 1.4em;
    padding: 0;
    list-style: none;
    font-variant-numeric: tabular-nums;
  }

  /* It cuts the lines between steps, which run on past a heading or a button. */
  .waterfall > li {
    overflow: clip;
  }

  .step {
    --_gap: 0.75em;
    display: grid;
    grid-template-columns: minmax(0, 1fr) calc(var(--_digits) * 1.1ch) 30cqi;
    column-gap: var(--_gap);
    align-items: center;
    inline-size: 100%;
    min-block-size: var(--_row-height);
    padding: 0 var(--_gap);
    border: 0;
    border-block-end: 1px solid var(--_rule);
    background: none;
    font-weight: 600;
    text-align: start;
  }

  .step.rest {
    color: var(--_muted);
    font-weight: normal;
  }

  button.step {
    cursor: pointer;
    outline-offset: -2px;
  }

  button.step:hover {
    background: var(--_hover);
  }

  .step[aria-pressed="true"]:is(*, :hover) {
    background: var(--_highlight);
    box-shadow: inset 3px 0 var(--_warning);
  }

  .button.chosen {
    align-self: start;
    margin-block: -0.5em 0.7em;
    padding-block: 0.2em;
    background: var(--_highlight);
    overflow-wrap: anywhere;
    text-align: start;
  }

  .button.chosen:first-child {
    margin-block-start: 0;
  }

  /* A tap on a step scrolls to the sentence, and this brings the first rows with it. */
  [part="sentence"] {
    scroll-margin-block-end: calc(7 * var(--_row-height));
  }

  .step-label {
    padding-block: 0.3em;
    overflow-wrap: anywhere;
  }

  button .step-label {
    padding-block: 0.45em;
    font-weight: normal;
  }

  .step-label b {
    font-weight: 600;
  }

  .step-label span {
    color: var(--_muted);
  }

  .step-label .figures {
    display: block;
    font-size: 0.93em;
  }

  .step-figure {
    text-align: end;
    white-space: nowrap;
  }

  .step-track {
    position: relative;
    align-self: stretch;
  }

  /* The lines that carry the running total in from the row above, and on to the row below. */
  li:not(:first-child) .step-track::before,
  li:not(:last-child) .step-track::after {
    content: "";
    position: absolute;
    inset-block: -100vb 50%;
    inset-inline-start: calc(var(--_from) * (100% - 1px));
    border-inline-start: 1px solid color-mix(in srgb, currentColor 35%, transparent);
  }

  li:not(:last-child) .step-track::after {
    inset-block: 50% -100vb;
    inset-inline-start: calc(var(--_to) * (100% - 1px));
  }

  .step-bar {
    position: absolute;
    z-index: 1;
    inset-block: calc(50% - 7px);
    inset-inline-start: calc(var(--_start) * (100% - 1px));
    inline-size: calc(var(--_size) * (100% - 1px) + 1px);
    border-radius: 1px;
    background: color-mix(in srgb, currentColor 45%, var(--_surface));
  }

  .step-bar.bad {
    background: var(--_negative);
  }

  .step-bar.good {
    background: var(--_positive);
  }

  :is(.ordinary, .rest) .step-bar {
    opacity: 0.55;
  }

  .ordinary .step-label b {
    font-weight: 500;
  }

  .separate .step-track::before,
  .separate .step-track::after {
    display: none;
  }

  .ordinary-heading {
    margin: 0;
    padding: 0.7em 0.88em 0.1em;
    color: var(--_muted);
    font-size: 0.85em;
    font-weight: 500;
  }

  li:has(.open-rows) {
    border-block-end: 1px solid var(--_rule);
  }

  li:has(.open-rows) .step {
    border: 0;
  }

  .open-rows {
    min-block-size: 24px;
    margin: 0 0.8em 0.2em;
    padding: 0;
    border: 0;
    background: none;
    color: var(--_accent);
    font-size: 0.93em;
    cursor: pointer;
  }

  .one-offs {
    position: relative;
    background: var(--_surface);
    overflow-x: auto;
    margin: 0 0.75em 0.5em;
    font-size: 0.93em;
    scrollbar-width: thin;
  }

  .one-offs :is(th, td) {
    padding: 0.1em 0;
    padding-inline-end: 1.2em;
    text-align: start;
    white-space: nowrap;
  }

  .one-offs th {
    color: var(--_muted);
    font-weight: 500;
  }

  /* A total fades out on the side where the axis stops short of zero. */
  [data-cut] .total {
    --_fade: to right;
    mask-image: linear-gradient(var(--_fade), transparent, #000 min(100%, 7cqi));
  }

  [data-cut="start"] .total:dir(rtl),
  [data-cut="end"] .total:dir(ltr) {
    --_fade: to left;
  }

  @container (inline-size < 30em) {
    .step {
      --_gap: 0.4em;
      grid-template-columns: minmax(0, 1fr) calc(var(--_digits) * 1.1ch) 22cqi;
    }

    /* The sentence runs on under the figure. */
    .step-label .figures {
      margin-inline-end: calc(var(--_digits) * -1.1ch);
    }

    button .step-figure {
      align-self: start;
      padding-block: 0.45em;
    }
  }

  @media (forced-colors: active) {
    .step-bar.step-bar {
      forced-color-adjust: none;
      background: CanvasText;
    }

    .step[aria-pressed="true"]:not(:focus-visible) {
      outline: 1px solid Highlight;
    }
  }
`;
