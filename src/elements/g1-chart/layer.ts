// All that lies over a chart's drawing, for the pointer, the keyboard and screen readers.
import { html, nothing, type ReactiveElement, type TemplateResult } from "lit";
import { adoptStyles, inlineStyle } from "../shared/dynamic-styles.js";
import { Brush } from "./brush.js";
import { ChartCursor, isChoiceKey, isClearKey, stepsFor } from "./cursor.js";
import type { DrawnChart } from "./drawing.js";
import { FigureTable } from "./figure-table.js";
import { layerStyles } from "./layer-styles.js";
import { summarise } from "./layout/describe.js";
import { clampTo } from "./layout/selection.js";

export class ChartLayer {
  readonly cursor: ChartCursor;
  readonly table: FigureTable;
  readonly #brush: Brush;

  constructor(host: ReactiveElement, drawn: () => DrawnChart | undefined) {
    adoptStyles(host.shadowRoot!, layerStyles);
    this.cursor = new ChartCursor(host, drawn);
    this.table = new FigureTable(() => host.requestUpdate());
    this.#brush = new Brush(host, this.cursor, drawn);
  }

  /** @param onApproach Called when the pointer or the focus arrives, and so may soon select. */
  render(drawn: DrawnChart, onApproach: () => void): TemplateResult {
    const { x, y, width, height } = drawn.scene.plot;
    const box = { left: `${x}px`, top: `${y}px`, width: `${width}px`, height: `${height}px` };
    return html`<div
      class="layer"
      ${inlineStyle(box)}
      @pointerenter=${onApproach}
      @focusin=${onApproach}
    >
      ${drawn.chart.kind === "category" ? renderPicker(drawn, this.cursor) : this.#brush.render(drawn)}
    </div>`;
  }
}

/** A list box over a chart of categories, with an option on each bar. */
function renderPicker(drawn: DrawnChart, cursor: ChartCursor): TemplateResult {
  const { chart, figures, selection, title } = drawn;
  const isSelected = selection?.test;
  const onKey = (event: KeyboardEvent, at: number) => {
    const steps = stepsFor(event, drawn);
    const { children } = (event.target as Element).parentElement!;
    if (steps) (children[clampTo(at + steps, children.length)] as HTMLElement).focus();
    else if (selection && isChoiceKey(event)) selection.toggle(at);
    else if (selection?.isSet && isClearKey(event)) selection.clear();
    else return;
    event.preventDefault();
  };
  const options = chart.groups.map(
    ({ isOther }, at) =>
      html`<div
        part="option"
        class="option ${cursor.isShown && at === cursor.at ? "current" : ""}"
        role="option"
        tabindex=${at === cursor.at ? 0 : -1}
        aria-label=${summarise(chart, at, figures)}
        aria-selected=${selection ? !!isSelected?.(at) : nothing}
        aria-disabled=${selection && isOther ? "true" : nothing}
        @click=${() => selection?.toggle(at)}
        @keydown=${(event: KeyboardEvent) => onKey(event, at)}
        @pointermove=${() => cursor.show(at)}
        @focus=${() => cursor.show(at)}
        @blur=${cursor.hide}
      ></div>`,
  );
  return html`<div
    class="options"
    role="listbox"
    aria-label=${title}
    aria-multiselectable=${!!selection}
    aria-orientation=${drawn.type === "bar" ? "vertical" : "horizontal"}
    @pointerleave=${cursor.onLeave}
  >
    ${options}
  </div>`;
}
