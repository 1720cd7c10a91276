import { css } from "lit";

export const styles = css`
  :host {
    display: flex;
    flex-direction: column;
    container-type: inline-size;
    contain-intrinsic-inline-size: 32rem;
  }

  .figure {
    display: flex;
    flex: 1 1 auto;
    flex-direction: column;
    min-block-size: 0;
  }

  .key {
    display: flex;
    flex-wrap: wrap;
    gap: 0.2em 1.5em;
    justify-content: center;
    margin-block-start: 0.75em;
  }

  .key .horizontal {
    justify-content: center;
  }

  .size-key {
    unicode-bidi: plaintext;
    color: var(--_muted);
    font-size: 0.86em;
  }

  /* About square, unless the page gives the element a height. */
  .plot {
    position: relative;
    flex: 1 1 auto;
    block-size: min(88cqi, var(--_max-height));
    min-block-size: 6em;
  }

  .plot > svg {
    position: absolute;
    inline-size: 100%;
    block-size: 100%;
    overflow: visible;
    /* The flood colour paints nothing here, and is how toSVG() learns the background colour. */
    flood-color: var(--_surface);
    -webkit-tap-highlight-color: transparent;
  }

  .plot > .placeholder {
    position: absolute;
    inset: 50% auto auto 50%;
    min-block-size: 0;
    padding: 0.4em 0.8em;
    background: var(--_surface);
    translate: -50% -50%;
    pointer-events: none;
  }

  @container (width > 28rem) {
    .beside {
      flex-direction: row;
      gap: 1em;
      block-size: min(75cqi, var(--_max-height));
    }

    .beside .plot {
      block-size: auto;
    }

    .beside .key {
      flex-direction: column;
      gap: 0.6em;
      max-inline-size: 30%;
    }
  }

  .radar-cells {
    stroke: var(--_rule);
  }

  .radar-nodes,
  .badges {
    color: var(--_accent);
    fill: var(--_accent);
  }

  .radar-levels {
    font-weight: 600;
    stroke: var(--_surface);
    stroke-width: 3px;
    stroke-linejoin: round;
    paint-order: stroke;
  }

  .ring,
  .halo {
    fill: none;
    stroke: currentColor;
    stroke-width: 2px;
    pointer-events: none;
  }

  [part="dot"]:focus,
  text:focus:not(:focus-visible) {
    outline: none;
  }

  .on-dot,
  .filters path,
  text[role="button"] {
    cursor: pointer;
  }

  .filters:not(.on-dot) path:hover {
    fill: color-mix(in srgb, currentColor 9%, transparent);
  }

  .filters path[part~="picked"] {
    fill: color-mix(in srgb, var(--_accent) 9%, transparent);
    stroke: color-mix(in srgb, var(--_accent) 60%, transparent);
  }

  text[role="button"]:hover,
  text[part~="picked"] {
    fill: var(--_accent);
  }

  text[part~="picked"] {
    text-decoration: underline;
  }

  @media (forced-colors: active) {
    .plot > svg {
      color: CanvasText;
    }
  }

  @media print {
    .figure {
      break-inside: avoid;
    }
  }

  /* Low enough to share the first page with a heading. Numbers are sized for this height in plot.ts. */
  @media print and (orientation: landscape) {
    @container (width > 50rem) {
      .figure {
        flex-direction: row;
        gap: 1em;
        block-size: auto;
      }

      .figure .plot {
        block-size: min(424px, var(--_max-height));
      }

      .figure .key {
        flex-flow: column;
        gap: 1em;
        max-inline-size: 25%;
      }

      .key .horizontal {
        justify-content: start;
      }

      .key .horizontal:not(:has(.legend-ramp)) {
        flex-direction: column;
      }
    }
  }
`;
