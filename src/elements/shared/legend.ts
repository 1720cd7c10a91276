import { css, html, nothing, type TemplateResult } from "lit";
import type { Legend, Swatch } from "../../data/scale/legend.js";
import { strings } from "../../data/strings/radar.js";
import { isolate } from "./dom/isolate.js";
import { inlineStyle } from "./dynamic-styles.js";

/**
 * Draws the result of `planLegend`, with the parts `legend`, `legend-title`, `legend-ramp` and
 * `legend-item`. Plan inside a `Job`, as bad options throw, and add `legendStyles` to the element.
 */
export function renderLegend({ title, orient, ramp, swatches, more }: Legend): TemplateResult {
  return html`<div
    part="legend"
    class="legend ${orient}"
    role="group"
    aria-label=${title || strings.legend}
  >
    ${title ? html`<span part="legend-title" class="legend-title">${title}</span>` : nothing}
    ${ramp ? renderRamp(ramp) : nothing} ${swatches.map(renderSwatch)}
    ${more ? html`<span class="legend-more"><bdi>${more}</bdi></span>` : nothing}
  </div>`;
}

function renderRamp({ colors, ticks }: NonNullable<Legend["ramp"]>): TemplateResult {
  return html`<span
    part="legend-ramp"
    class="legend-ramp"
    ${inlineStyle({ "--_colors": colors.join() })}
  >
    ${ticks.map(({ position, label }) => html`<span ${inlineStyle({ "--_at": position })}><bdi>${label}</bdi></span> `)}
  </span>`;
}

function renderSwatch({ color, label }: Swatch): TemplateResult {
  return html`<span part="legend-item" class="legend-item">
    <span class="legend-swatch" ${inlineStyle({ "background-color": color })}></span
    >${isolate(label)}
  </span>`;
}

export const legendStyles = css`
  .legend {
    display: flex;
    flex-wrap: wrap;
    gap: 0.2em 1.1em;
    align-items: start;
    font-size: 0.86em;
    font-variant-numeric: tabular-nums;
    overflow-wrap: anywhere;
  }

  .legend.vertical {
    flex-flow: column;
  }

  .legend-title {
    font-weight: 600;
  }

  .legend-more {
    color: var(--_muted);
  }

  .legend-item {
    display: inline-flex;
    gap: 0.45em;
    align-items: center;
  }

  .legend-swatch,
  .legend-ramp::before {
    border-radius: 2px;
    box-shadow: inset 0 0 0 1px var(--_rule);
    forced-color-adjust: none;
  }

  .legend-swatch {
    flex: none;
    inline-size: 0.9em;
    block-size: 0.9em;
  }

  .legend-ramp {
    direction: ltr;
    position: relative;
    width: 17em;
    max-width: 100%;
    height: 2.6em;
  }

  .legend-ramp::before {
    content: "";
    position: absolute;
    inset: 0.3em 0 auto;
    height: 0.85em;
    background: linear-gradient(to right, var(--_colors));
  }

  /* A label is centred on its value, but slides so as not to stick out past either end. */
  .legend-ramp > span {
    position: absolute;
    top: 1.25em;
    left: calc(var(--_at) * 100%);
    translate: clamp(var(--_at) * -17em, -50%, (1 - var(--_at)) * 17em - 100%);
    white-space: nowrap;
  }

  .vertical .legend-ramp {
    display: grid;
    width: auto;
    height: 10em;
    margin-block: 0.6em;
    padding-left: 1.35em;
  }

  .vertical .legend-ramp::before {
    inset: 0 auto 0 0;
    width: 0.85em;
    height: auto;
    background: linear-gradient(to top, var(--_colors));
  }

  .vertical .legend-ramp > span {
    position: relative;
    top: calc((1 - var(--_at)) * 10em);
    left: 0;
    grid-area: 1 / 1;
    align-self: start;
    translate: 0 -50%;
  }
`;
