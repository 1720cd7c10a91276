import { css } from "lit";

export const styles = css`
  :host {
    position: relative;
    display: flex;
    flex-direction: column;
    container-type: inline-size;
  }

  .error {
    margin-block-end: 0.6em;
  }

  .legends,
  .breadcrumb {
    display: flex;
    flex-wrap: wrap;
    align-items: center;
  }

  .legends {
    gap: 0.4em 2.5em;
    margin-block-end: 0.4em;
  }

  .legend.sizes {
    align-items: center;
  }

  .legend-circle {
    inline-size: var(--_size);
    block-size: var(--_size);
    border: 1px solid var(--_muted);
    border-radius: 50%;
  }

  /* A height on the element itself stretches or shrinks the frame. */
  .frame {
    position: relative;
    flex: auto;
    block-size: clamp(15rem, 66cqw, var(--_max-height));
    min-block-size: 6rem;
    border: 1px solid var(--_rule);
    border-radius: var(--_radius);
    isolation: isolate;
  }

  .map,
  .frame > .placeholder {
    position: absolute;
    inset: 0;
    border: 0;
    border-radius: inherit;
  }

  .map {
    z-index: 0;
    overflow: hidden;
    direction: ltr;
    -webkit-user-select: none;
    user-select: none;
    -webkit-tap-highlight-color: transparent;
  }

  .map.on-feature {
    cursor: pointer;
  }

  .layer {
    forced-color-adjust: none;
  }

  .layer path {
    outline: none;
    transition: fill 0.2s;
  }

  .outline {
    fill: none;
    stroke: currentColor;
    stroke-width: var(--_width);
  }

  .outline.current {
    --_width: 1.25px;
  }

  .outline.selected {
    --_width: 2.25px;
  }

  .outline.halo {
    stroke: var(--_surface);
    stroke-width: calc(var(--_width) + 2px);
  }

  .pin svg {
    display: block;
    fill: currentColor;
    stroke: var(--_surface);
  }

  .pin circle {
    fill: var(--_surface);
  }

  .figure {
    display: flex;
    flex-wrap: wrap;
    gap: 0 1em;
    justify-content: end;
    text-align: end;
  }

  .figure > span {
    flex: auto;
    color: var(--_muted);
    text-align: start;
  }

  strong,
  .breadcrumb > span,
  .mismatch dt {
    font-weight: 600;
  }

  a,
  .breadcrumb > button {
    color: var(--_accent);
  }

  /* Leaflet's own corners hold the controls that a script adds to the map. */
  .leaflet-control-container > * {
    position: absolute;
    z-index: 800;
    margin: 8px;
  }

  .corner {
    position: absolute;
    z-index: 1;
    display: grid;
    gap: 6px;
    max-width: calc(100% - 56px);
    margin: 8px;
    pointer-events: none;
  }

  .corner > * {
    border: 1px solid var(--_rule);
    border-radius: var(--_radius);
    background: var(--_surface);
    pointer-events: auto;
  }

  .corner > :is(.note, .legend) {
    padding: 0.4em 0.65em;
  }

  :is(.topleft, .topright, .leaflet-top) {
    top: 0;
  }

  :is(.bottomleft, .bottomright, .leaflet-bottom) {
    bottom: 0;
  }

  :is(.topleft, .bottomleft, .leaflet-left) {
    left: 0;
    justify-items: left;
  }

  :is(.topright, .bottomright, .leaflet-right) {
    right: 0;
    justify-items: right;
  }

  .corner button {
    padding: 0;
    border: 0;
    border-radius: calc(var(--_radius) - 1px);
    background: none;
    cursor: pointer;
  }

  .corner button:hover {
    background: var(--_hover);
  }

  .zoom button {
    display: grid;
    place-items: center;
    inline-size: 26px;
    block-size: 26px;
    color: var(--_muted);
  }

  .corner .breadcrumb > :is(button, span) {
    padding: 3px 0.6em;
  }

  .breadcrumb > .icon {
    margin-inline: -5px;
    color: var(--_muted);
  }

  .corner > .attribution {
    margin: 0 -6px -6px 0;
    padding: 0 0.4em;
    border: 0;
    color: var(--_muted);
    font-size: 0.79em;
  }

  .mismatch {
    margin-block-start: 0.4em;
    color: var(--_muted);
    font-size: 0.86em;
  }

  .mismatch summary {
    display: flex;
    gap: 0.2em;
    inline-size: fit-content;
    cursor: pointer;
  }

  .mismatch summary span {
    display: inline-block;
    unicode-bidi: plaintext;
  }

  .mismatch .icon {
    block-size: 1lh;
  }

  .mismatch[open] .icon {
    rotate: 90deg;
  }

  .mismatch dl {
    margin: 0 0 0 calc(16px + 0.2em);
    overflow-wrap: anywhere;
  }

  .mismatch dt {
    margin-block-start: 0.4em;
  }

  .mismatch dd {
    margin: 0;
  }

  .probe {
    position: absolute;
    background-color: var(--_surface);
    border-color: var(--_accent);
    outline-color: light-dark(white, black);
    forced-color-adjust: none;
    transition: 1ms !important;
    transition-property: color, background-color, border-color, outline-color !important;
  }

  .probe.paper {
    --_surface: white;
    --_accent: var(--g1-accent, #2f5fd0);
    color-scheme: light;
    transition: none !important;
  }

  @media print {
    :host {
      display: block;
      block-size: auto !important;
      break-inside: avoid;
    }

    .frame.paper {
      --_ratio: calc(var(--_map-width) / var(--_map-height));
      container-type: inline-size;
      inline-size: min(100%, 80vh * var(--_ratio));
      block-size: auto;
      min-block-size: 0;
      aspect-ratio: var(--_ratio);
    }

    /* CSS cannot divide one length by another, but the tangent of their angle is that quotient. */
    .paper > .map {
      right: auto;
      inline-size: calc(var(--_map-width) * 1px);
      block-size: calc(var(--_map-height) * 1px);
      transform-origin: 0 0;
      scale: tan(atan2(100cqi, var(--_map-width) * 1px));
    }

    .zoom {
      display: none;
    }
  }
`;
