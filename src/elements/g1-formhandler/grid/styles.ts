import { css } from "lit";

export const gridStyles = css`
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
    overflow: hidden;
    max-inline-size: 24em;
    text-overflow: ellipsis;
    white-space: nowrap;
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

  @media (hover: none) {
    .title > .icon {
      opacity: 1;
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
    .edit {
      display: none !important;
    }
  }
`;
