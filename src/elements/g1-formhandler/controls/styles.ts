import { css } from "lit";

export const controlStyles = css`
  :host {
    --_faint: color-mix(in srgb, currentColor 8%, transparent);
    --_pad: 0.75em;
    display: flex;
    flex-direction: column;
  }

  .bar,
  .end,
  .pager,
  .size,
  .trouble,
  .toast {
    display: flex;
    gap: 6px;
    align-items: center;
  }

  .bar {
    flex-wrap: wrap;
  }

  .toolbar {
    margin-block-end: 8px;
  }

  .footer {
    margin-block-start: 8px;
    font-variant-numeric: tabular-nums;
  }

  .end {
    margin-inline-start: auto;
  }

  .footer .end {
    flex-wrap: wrap;
    gap: 6px 14px;
    justify-content: end;
    white-space: nowrap;
  }

  .count,
  .size span,
  .pager span,
  .button > .icon,
  .search > .icon {
    color: var(--_muted);
  }

  .button {
    white-space: nowrap;
  }

  .quiet {
    border-color: transparent;
  }

  .field {
    min-block-size: 28px;
    min-inline-size: 0;
    padding: 0 0.5em;
    border: 1px solid var(--_rule);
    border-radius: var(--_radius);
    background: none;
  }

  .field:focus-visible {
    outline-offset: -1px;
  }

  option {
    background: Canvas;
    color: CanvasText;
  }

  .search {
    position: relative;
    display: inline-flex;
    flex: 1 1 6em;
    align-items: center;
    max-inline-size: 16em;
  }

  .search > .icon {
    position: absolute;
    inset-inline-start: 8px;
    pointer-events: none;
  }

  .search input {
    inline-size: 100%;
    padding-inline-start: 30px;
  }

  .size select {
    field-sizing: content;
  }

  .pager input {
    inline-size: 2.75em;
    padding: 0;
    text-align: center;
  }

  .pager input:not([data-digits="1"], [data-digits="2"], [data-digits="3"]) {
    inline-size: 5em;
  }

  .turn:dir(rtl) {
    scale: -1 1;
  }

  .trouble {
    gap: 8px;
    margin-block-end: 8px;

    & > .error {
      flex: 1;
    }
  }

  .notices {
    position: sticky;
    z-index: 4;
    inset-block-end: 0;
  }

  /* One that stays must not cover the rows that it is about. */
  .toast:is(.failure, .note, .kept, :not(:last-child)) {
    position: static;
    margin-block: 8px;
  }

  .toast {
    position: absolute;
    inset: auto 8px 10px;
    gap: 8px;
    inline-size: fit-content;
    margin-inline: auto;
    padding-block: 3px;
    padding-inline: 0.85em 3px;
    border: 1px solid var(--_accent);
    border-radius: calc(var(--_radius) + 2px);
    background: color-mix(in srgb, var(--_accent) 8%, var(--_surface));
    box-shadow: 0 4px 16px rgb(0 0 0 / 0.16);
    overflow-wrap: anywhere;
  }

  .toast.failure {
    --_accent: var(--_danger);

    & > .icon {
      color: var(--_danger);
    }
  }

  @media (width < 30em) {
    .toolbar .chips {
      flex-basis: 100%;
      order: 1;
    }

    .size span {
      position: absolute;
      clip-path: inset(50%);
    }

    .footer .end {
      gap: 6px;
    }
  }

  @media print {
    .toolbar .end,
    .search:has(:placeholder-shown),
    .size,
    .pager,
    .notices {
      display: none !important;
    }
  }
`;
