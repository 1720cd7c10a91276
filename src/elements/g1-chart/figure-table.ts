import { html, nothing, type TemplateResult } from "lit";
import { guard } from "lit/directives/guard.js";
import { fieldTitle } from "../../data/expression/title.js";
import type { DrawnChart } from "./drawing.js";
import { cellsOf, headingsOf, labelOf } from "./layout/describe.js";

/** How long a chart must be still before its table follows, in milliseconds. */
const PAUSE = 250;

/** A chart's figures as a table for screen readers, debounced so that it never slows a drag. */
export class FigureTable {
  #shown?: DrawnChart;
  #latest?: DrawnChart;
  #timer?: ReturnType<typeof setTimeout>;

  constructor(private readonly onChange: () => void) {}

  /** Brings the table up to date now, and returns whether it was stale. */
  readonly flush = (): boolean => {
    if (this.#shown === this.#latest) return false;
    clearTimeout(this.#timer);
    this.#shown = this.#latest;
    this.onChange();
    return true;
  };

  render(drawn: DrawnChart): unknown {
    if (drawn.chart !== this.#latest?.chart || drawn.title !== this.#latest.title) {
      this.#latest = drawn;
      clearTimeout(this.#timer);
      this.#timer = setTimeout(this.flush, PAUSE);
    }
    const shown = this.#shown;
    return guard([shown], () => (shown ? renderTable(shown) : nothing));
  }
}

function renderTable({ chart, figures, title }: DrawnChart): TemplateResult {
  const rows = chart.groups.map(
    (group, at) =>
      html`<tr>
        <th scope="row">${labelOf(group)}</th>
        ${cellsOf(chart, at, figures).map((cell) => html`<td>${cell}</td>`)}
      </tr>`,
  );
  return html`<div class="visually-hidden figures">
    <table aria-label=${title}>
      <thead>
        <tr>
          ${[fieldTitle(chart.by), ...headingsOf(chart)].map((name) => html`<th scope="col">${name}</th>`)}
        </tr>
      </thead>
      <tbody>
        ${rows}
      </tbody>
    </table>
  </div>`;
}
