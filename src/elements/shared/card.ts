// What a KPI and a chart share: the frame, the colours, the marks and the tooltip.
import { css, nothing, type ReactiveElement, svg, type TemplateResult } from "lit";
import { adoptStyles } from "./dynamic-styles.js";
import type { ChartShape, Color } from "./layout/scene.js";
import type { Tooltip } from "./tooltip.js";

export const paint = (color?: Color): string => (color ? `var(--_${color})` : "none");

export const renderShape = (shape: ChartShape): TemplateResult =>
  svg`<path part=${shape.part} d=${shape.d} fill=${paint(shape.fill)} stroke=${paint(shape.stroke)} stroke-width=${shape.strokeWidth ?? nothing} stroke-dasharray=${shape.dash ?? nothing} opacity=${shape.opacity ?? nothing} />`;

export const cardStyles = css`
  :host {
    --_text: currentColor;
    --_other: color-mix(in srgb, currentColor 36%, transparent);
    --_good: var(--g1-good, light-dark(#0a7350, #5fd0a2));
    --_bad: var(--g1-bad, var(--_danger));

    display: grid;
    grid-template: minmax(0, 1fr) / minmax(0, 1fr);
    break-inside: avoid;
  }

  .card {
    position: relative;
    display: flex;
    flex-direction: column;
    padding: 0.8em 1em;
    border: 1px solid var(--_rule);
    border-radius: var(--_radius);
    font-variant-numeric: tabular-nums;
    text-align: start;
  }

  .card .placeholder {
    flex: 1;
    grid-template-columns: minmax(0, auto);
    padding: 0;
    border: 0;
  }

  .card .progress {
    max-inline-size: 100%;
  }

  /* A quick answer, as during a drag, must not make the bar flicker. */
  .card .reloading {
    position: absolute;
    inset: 0 var(--_radius) auto;
    animation: appear 0.3s step-end;
  }

  @keyframes appear {
    from {
      opacity: 0;
    }
  }

  .drawing {
    position: absolute;
    inset: 0;
    overflow: visible;
    inline-size: 100%;
    block-size: 100%;
    direction: ltr;
    stroke-linejoin: round;
  }

  @media (forced-colors: active) {
    :host {
      --_positive: LinkText;
      --_negative: CanvasText;
      --_other: GrayText;
      --_good: CanvasText;
      --_bad: CanvasText;
    }
  }
`;

/** A `Tooltip` whose code loads when it is first shown. */
export class LazyTooltip {
  #tooltip?: Tooltip;
  #wanted?: Parameters<Tooltip["show"]>;

  constructor(private readonly host: ReactiveElement) {}

  show(...wanted: Parameters<Tooltip["show"]>): void {
    this.#wanted = wanted;
    if (this.#tooltip) this.#tooltip.show(...wanted);
    else void this.#load();
  }

  hide(): void {
    this.#wanted = undefined;
    this.#tooltip?.hide();
  }

  async #load(): Promise<void> {
    const { Tooltip, tooltipStyles } = await import("./tooltip.js");
    adoptStyles(this.host.shadowRoot!, tooltipStyles);
    this.#tooltip ??= new Tooltip(this.host);
    if (this.#wanted?.[0].isConnected) this.#tooltip.show(...this.#wanted);
  }
}
