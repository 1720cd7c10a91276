import { css } from "lit";

/** The rules that Leaflet's nodes need, in the theme's colours and with no images. */
export const leafletStyles = css`
  .leaflet-pane,
  .leaflet-pane > :is(svg, canvas),
  .leaflet-layer,
  .leaflet-tile-container,
  .leaflet-tile,
  .leaflet-image-layer,
  .leaflet-marker-icon,
  .leaflet-marker-shadow {
    position: absolute;
    top: 0;
    left: 0;
  }

  .leaflet-pane {
    z-index: 400;
  }

  .leaflet-tile-pane {
    z-index: 200;
  }

  .leaflet-marker-pane {
    z-index: 600;
  }

  .leaflet-tooltip-pane {
    z-index: 650;
  }

  .leaflet-popup-pane {
    z-index: 700;
  }

  .leaflet-pane > svg,
  .layer > canvas,
  .leaflet-tile-container,
  .leaflet-tooltip {
    pointer-events: none;
  }

  .leaflet-interactive {
    pointer-events: auto;
  }

  .leaflet-tile,
  .leaflet-zoom-anim .leaflet-zoom-hide {
    visibility: hidden;
  }

  .leaflet-tile-loaded {
    visibility: inherit;
  }

  .leaflet-zoom-animated {
    transform-origin: 0 0;
  }

  /* Leaflet waits for the end of this transition. */
  .leaflet-zoom-anim .leaflet-zoom-animated {
    transition: transform 0.25s ease-out;
    will-change: transform;
  }

  .leaflet-grab {
    cursor: grab;
  }

  .leaflet-touch-drag {
    touch-action: none;
  }

  .leaflet-tooltip,
  .leaflet-popup {
    position: absolute;
    forced-color-adjust: auto;
  }

  .leaflet-tooltip,
  .leaflet-popup-content-wrapper {
    padding: 0.4em 0.65em;
    border: 1px solid var(--_rule);
    border-radius: var(--_radius);
    background: var(--_surface);
    box-shadow: 0 2px 10px rgb(0 0 0 / 0.16);
    font-size: 0.93em;
    font-variant-numeric: tabular-nums;
    overflow-wrap: anywhere;
  }

  .leaflet-tooltip {
    width: max-content;
    max-width: min(22em, 100cqw - 56px);
  }

  .leaflet-popup {
    margin-bottom: 8px;
    cursor: auto;
    -webkit-user-select: text;
    user-select: text;
  }

  .leaflet-popup-content-wrapper {
    padding-right: 28px;
  }

  .leaflet-popup-scrolled {
    overflow: auto;
  }

  .leaflet-popup-tip {
    position: absolute;
    bottom: -4px;
    left: calc(50% - 5px);
    width: 10px;
    height: 10px;
    border: solid var(--_rule);
    border-width: 0 1px 1px 0;
    background: var(--_surface);
    rotate: 45deg;
  }

  .leaflet-popup-close-button {
    position: absolute;
    top: 3px;
    right: 2px;
    width: 24px;
    color: inherit;
    font-size: 16px;
    line-height: 24px;
    text-align: center;
    text-decoration: none;
  }
`;
