import { css } from "lit";

export const styles = css`
  :host {
    --_series-1: var(--_positive);
    --_series-2: light-dark(#e08a00, #f5b547);
    --_series-3: light-dark(#14967f, #45c4ab);
    --_series-4: light-dark(#d6452f, #ff8570);
    --_series-5: light-dark(#62b6e8, #b5e3f7);
    --_series-6: light-dark(#7d3c98, #b482e0);
    --_series-7: light-dark(#ec8dbb, #f7b3d6);
    --_series-8: light-dark(#7a5538, #ab8563);
  }

  .header {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    margin-block-end: 0.4em;
  }

  .heading {
    display: flex;
    grid-area: 1 / 1;
    gap: 0.4em;
    align-items: start;
  }

  /* The buttons cut the label short, and an unseen copy keeps its height, so the plot stays put. */
  @media screen {
    [data-label]::before {
      content: attr(data-label);
      grid-area: 1 / 1;
      visibility: hidden;
      font-weight: 600;
      overflow-wrap: anywhere;
    }

    [data-label] .label {
      overflow: hidden;
      text-overflow: ellipsis;
      white-space: nowrap;
    }
  }

  .label {
    flex: 1;
    font-weight: 600;
    overflow-wrap: anywhere;
  }

  .header .button {
    min-block-size: 24px;
    margin-block: -2px;
    font-size: 0.86em;
  }

  .card .placeholder {
    min-block-size: 15em;
  }

  .chart {
    position: relative;
    flex: 1 1 15em;
    contain: size layout;
    user-select: none;
    -webkit-user-select: none;
    -webkit-tap-highlight-color: transparent;
  }

  .chart.bar {
    flex-basis: 0;
  }

  @media print {
    .layer,
    .header .button {
      display: none;
    }
  }
`;
