import { css } from "lit";

/** For the marks and numbers, the list and the detail panel. */
export const listStyles = css`
  .badges {
    font-weight: 600;
    stroke-linejoin: round;
    paint-order: stroke;
    pointer-events: none;
  }

  .marked .radar-nodes {
    opacity: 0;
  }

  .on-accent {
    fill: var(--_surface);
  }

  .on-page {
    fill: currentColor;
  }

  .halo {
    stroke: var(--_accent);
  }

  .mark {
    flex: none;
    inline-size: 1em;
    block-size: 1em;
  }

  .plain {
    display: contents;
  }

  .listed {
    display: grid;
    flex: 1 1 auto;
    gap: 1.25em 2em;
    align-items: start;
  }

  .list {
    display: grid;
    grid-template-columns: repeat(auto-fit, minmax(min(11em, 100%), 1fr));
    gap: 1.25em 0.75em;
    font-size: 0.93em;
  }

  @media screen {
    @container (width <= 28rem) {
      .listed .plot {
        block-size: min(100cqi, var(--_max-height));
      }
    }

    @container (width > 64rem) {
      .listed {
        grid-template-columns: minmax(0, 1fr) 28em;
      }

      .listed .figure {
        position: sticky;
        inset-block-start: 0;
      }

      .listed + .details {
        align-self: end;
        inline-size: 29em;
      }

      .listed .plot {
        block-size: min(100cqi - 30em, var(--g1-max-height, 44rem));
      }
    }
  }

  .list-spoke {
    padding-block-end: 0.2em;
    border-block-end: 1px solid var(--_rule);
    font-weight: 600;
  }

  .list-level {
    margin-block-start: 0.5em;
    color: var(--_muted);
    font-size: 0.92em;
  }

  .list ul {
    margin: 0;
    padding: 0;
    list-style: none;
  }

  .entry {
    display: flex;
    gap: 0.45em;
    align-items: baseline;
    inline-size: 100%;
    min-block-size: 24px;
    padding: 0.15em 0.3em;
    border: none;
    border-radius: var(--_radius);
    background: none;
    text-align: start;
    overflow-wrap: anywhere;
    cursor: pointer;
    /* Room for the detail panel, which may lie over the list. */
    scroll-margin-block-end: 12em;
  }

  .entry .number {
    flex: none;
    min-inline-size: 2ch;
    color: var(--_muted);
    font-variant-numeric: tabular-nums;
    text-align: end;
  }

  .entry .mark {
    color: var(--_accent);
    translate: 0 0.14em;
  }

  .entry.pointed {
    background: var(--_hover);
  }

  .entry[aria-current="true"] {
    background: color-mix(in srgb, var(--_accent) 12%, transparent);
    text-decoration: underline;
  }

  /* The panel stays in view, wherever in a long list the person is. */
  .details {
    position: sticky;
    inset-block-end: 0.75em;
    pointer-events: none;
  }

  .detail {
    position: relative;
    max-inline-size: 44em;
    max-block-size: 45vh;
    margin-block-start: 1em;
    padding: 0.8em 1em;
    overflow: auto;
    border: 1px solid var(--_rule);
    border-radius: var(--_radius);
    background: var(--_surface);
    box-shadow: 0 4px 14px rgb(0 0 0 / 14%);
    overflow-wrap: anywhere;
    pointer-events: auto;
  }

  .detail strong {
    display: block;
    padding-inline-end: 2em;
    font-size: 1.1em;
    font-weight: 600;
  }

  .facts {
    display: flex;
    flex-wrap: wrap;
    gap: 0 1.2em;
    color: var(--_muted);
    font-size: 0.86em;
  }

  .facts bdi {
    font-weight: 600;
  }

  .detail p {
    margin: 0.5em 0 0;
    white-space: pre-line;
  }

  .detail a {
    display: inline-block;
    margin-block-start: 0.5em;
    color: var(--_accent);
  }

  .detail .button {
    position: absolute;
    inset-block-start: 0.5em;
    inset-inline-end: 0.5em;
    border: none;
  }

  @media print {
    .list > * {
      break-inside: avoid;
    }

    .detail .button {
      display: none;
    }
  }
`;
