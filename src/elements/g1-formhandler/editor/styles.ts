import { css } from "lit";

export const editorStyles = css`
  .scroller {
    container-type: inline-size;
    contain-intrinsic-inline-size: 36em;
  }

  tbody tr.editor,
  tbody tr.editor:hover {
    --_tint: color-mix(in srgb, var(--_accent) 7%, transparent);
  }

  tr.editor > td {
    overflow: visible;
    padding-block: 6px;
  }

  tr.editor > td:has(.field) {
    padding-inline: calc(var(--_pad) - 0.5em - 1px);
  }

  .editor .field {
    display: block;
    inline-size: 0;
    min-inline-size: max(100%, 5em);
    border-color: color-mix(in srgb, currentColor 25%, transparent);
    background: var(--_surface);
    text-align: inherit;
  }

  .editor .field:is([type="text"]:not([inputmode]), select, textarea) {
    min-inline-size: max(100%, 8em);
    text-align: start;
  }

  .editor .field:is([type^="date"], [type="time"], [type="month"], [type="week"]) {
    inline-size: auto;
    min-inline-size: 100%;
  }

  .editor .field[aria-invalid] {
    border-color: var(--_danger);
    outline-color: var(--_danger);
  }

  .editor [type="checkbox"] {
    inline-size: 16px;
    block-size: 16px;
    margin: 0;
    vertical-align: middle;
  }

  .radios,
  .radios label {
    display: flex;
    gap: 0.3em 0.75em;
    align-items: center;
  }

  .radios label {
    gap: 0.15em;
    min-block-size: 24px;
  }

  tr.editor.under > td {
    max-inline-size: 0;
    padding: 0 0 8px;
    border: 0;
  }

  /* A row that is scrolled into view must clear the message that says it was saved. */
  [data-index] {
    scroll-margin-block: 4.5em;
  }

  .buttons {
    white-space: normal;
  }

  td > .buttons {
    position: sticky;
    inset-inline-start: 0;
    max-inline-size: 100cqi;
    padding-inline: var(--_pad);
  }

  .buttons > span {
    margin-inline-start: 4px;
  }

  .problem {
    display: flex;
    gap: 6px;
    color: var(--_danger);

    & > .icon {
      block-size: 1lh;
    }
  }

  .button:is(.primary, .danger):is(*, :hover) {
    border-color: transparent;
    background: var(--_fill, var(--_accent));
    color: var(--_surface);
    font-weight: 500;
  }

  .danger {
    --_fill: var(--_danger);
  }

  .card.editor {
    border-color: var(--_accent);

    & dl {
      align-items: center;
      margin: 0 0 10px;
    }

    & dd {
      min-inline-size: 0;
      text-align: start;
    }

    & .radios {
      flex-wrap: wrap;
    }
  }

  .question {
    inline-size: 24em;
    padding: 18px;
    border: 1px solid color-mix(in srgb, currentColor 18%, transparent);
    border-radius: calc(var(--_radius) + 4px);
    background: color-mix(in srgb, var(--_surface) 94%, white);
    color: inherit;
    box-shadow: 0 16px 48px rgb(0 0 0 / 0.24);
    overflow-wrap: anywhere;
  }

  .question::backdrop {
    background: rgb(0 0 0 / 0.3);
  }

  .question strong {
    font-size: 1.07em;
    font-weight: 600;
  }

  .question p {
    margin: 4px 0 0;
    color: var(--_muted);
  }

  .answers {
    display: flex;
    gap: 8px;
    justify-content: end;
    margin-block-start: 18px;
  }
`;
