import { css } from "lit";

export const styles = css`
  :host {
    --_faint: color-mix(in srgb, currentColor 8%, transparent);
    --_pad: 0.75em;
    display: flex;
    flex-direction: column;
  }

  .bar,
  .end,
  .pager,
  .size {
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

  td {
    overflow: hidden;
    text-overflow: ellipsis;
    white-space: nowrap;
  }

  .frame {
    display: flex;
    flex-direction: column;
    overflow: hidden;
    border: 1px solid var(--_rule);
    border-radius: calc(var(--_radius) + 2px);
  }

  .frame > .placeholder {
    border: 0;
  }

  .scroller {
    position: relative;
    overflow: auto;
    max-block-size: var(--_max-height);
    scroll-padding-block-start: calc(var(--_row-height) + 4px);
    scroll-padding-inline: var(--_pinned, 0) 40px;
    scrollbar-width: thin;
  }

  .grid {
    inline-size: 100%;
    border-spacing: 0;
    font-variant-numeric: tabular-nums;
  }

  th,
  td {
    block-size: calc(var(--_row-height) + 2px);
    padding: 0 var(--_pad);
    text-align: start;
  }

  td {
    max-inline-size: 24em;
  }

  td.short:not(.pinned) {
    overflow: visible;
  }

  tr + tr > td {
    border-block-start: 1px solid var(--_faint);
  }

  tbody tr:hover {
    --_tint: var(--_hover);
  }

  th,
  tr:is(:hover, .editor) > td {
    background-image: linear-gradient(var(--_tint) 0 0);
  }

  .grid th {
    --_tint: color-mix(in srgb, currentColor 3%, transparent);
    position: sticky;
    z-index: 2;
    inset-block-start: 0;
    padding: 0;
    border-block-end: 1px solid var(--_rule);
    background-color: var(--_surface);
  }

  .number {
    text-align: end;
  }

  .number + :not(.number, .row-end) {
    --_pad: 1.25em;
  }

  .grid :is(.pinned, .row-end) {
    position: sticky;
    z-index: 1;
    background-color: var(--_surface);
  }

  .grid th:is(.pinned, .row-end) {
    z-index: 3;
  }

  .pinned {
    inset-inline-start: var(--_start, 0);
    max-inline-size: min(24em, 40vw);
  }

  .pinned:has(+ :not(.pinned)) {
    border-inline-end: 1px solid var(--_rule);
  }

  .row-end {
    inset-inline-end: 0;
    inline-size: 36px;
    padding: 0 4px;
  }

  .edit {
    vertical-align: middle;
  }

  .title {
    display: flex;
    gap: 2px;
    align-items: center;
    inline-size: 100%;
    min-block-size: calc(var(--_row-height) + 2px);
    padding-inline: var(--_pad) 2px;
    border: 0;
    background: none;
    color: var(--_muted);
    font-size: inherit;
    font-weight: 500;
    white-space: nowrap;
  }

  .number > .title {
    flex-direction: row-reverse;
    padding-inline: 2px var(--_pad);
  }

  .title > .icon {
    inline-size: 14px;
    opacity: 0;
  }

  button.title:is(:hover, :focus-visible, [aria-expanded="true"], .active) {
    color: inherit;
    cursor: pointer;

    & > .icon {
      opacity: 1;
    }
  }

  .active > .icon {
    color: var(--_accent);
  }

  [data-stop]:focus-visible {
    border-radius: 4px;
    outline-offset: -2px;
  }

  a {
    color: var(--_accent);
    text-underline-offset: 0.2em;
  }

  .pick {
    color: inherit;
    text-decoration: none;
  }

  .pick:hover {
    text-decoration: underline;
  }

  .trouble {
    display: flex;
    gap: 8px;
    align-items: center;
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
    display: flex;
    gap: 8px;
    align-items: center;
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

  @media (hover: none) {
    .title > .icon {
      opacity: 1;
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

  /* A figure or a phrase keeps its own direction, and its cell keeps the page's alignment. */
  .grid td:is(.short, .number, .date),
  .count {
    unicode-bidi: plaintext;
  }

  td:dir(rtl) {
    text-align: right;
  }

  td.number:dir(rtl) {
    text-align: left;
  }

  @media print {
    :host,
    .frame,
    .scroller {
      display: block;
      overflow: visible !important;
      block-size: auto !important;
      max-block-size: none !important;
    }

    .frame {
      border: 0;
    }

    .scroller {
      container-type: inline-size;
    }

    .grid {
      font-size: min(1em, 98cqi / var(--_ems, 1));
    }

    .grid :is(th, td, .title) {
      position: static !important;
      block-size: 2.2em;
      min-block-size: 0;
    }

    .grid td:not(.short, .number, .date) {
      overflow-wrap: anywhere;
      white-space: normal;
    }

    .grid td.pinned {
      overflow: visible;
      max-inline-size: 24em;
    }

    .title > .icon {
      inline-size: 1em;
    }

    tr,
    .card {
      break-inside: avoid;
    }

    .row-end,
    .edit,
    .toolbar .end,
    .search:has(:placeholder-shown),
    .size,
    .pager,
    .notices {
      display: none !important;
    }
  }
`;
