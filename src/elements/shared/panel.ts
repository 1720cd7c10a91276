import { css } from "lit";

/** The look of a panel that `Popup` shows. */
export const panelStyles = css`
  .panel {
    position: fixed;
    inset: 0 auto auto 0;
    max-inline-size: calc(100vw - 16px);
    max-block-size: var(--_room, none);
    margin: 0;
    padding: 4px;
    border: 1px solid color-mix(in srgb, currentColor 18%, transparent);
    border-radius: calc(var(--_radius) + 2px);
    background: var(--g1-surface, light-dark(Canvas, color-mix(in srgb, Canvas 94%, white)));
    color: inherit;
    box-shadow:
      0 8px 24px -4px rgb(0 0 0 / 0.16),
      0 2px 4px rgb(0 0 0 / 0.06);
  }
`;
