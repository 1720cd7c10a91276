import { html, nothing, type TemplateResult } from "lit";
import { levelsTitle, pathLabel, rowLabel } from "../../analysis/tree/describe.js";
import type { Outline } from "../../analysis/tree/outline.js";
import { whereOf } from "../../analysis/tree/path.js";
import { LEVEL, RANK, type TreeRow } from "../../analysis/tree/symbols.js";
import type { Formatter } from "../../data/format/formatter.js";
import { fill } from "../../data/strings/common.js";
import { strings } from "../../data/strings/tree.js";
import type { Row } from "../../data/table/values.js";
import type { Better } from "../../query/dataset.js";
import type { Scope } from "../shared/controllers/scope.js";
import { inlineStyle } from "../shared/dynamic-styles.js";
import { CHEVRON_RIGHT, FUNNEL, icon } from "../shared/icon.js";
import type { ShownColumn } from "./model/columns.js";

export type RenderRow = (row: TreeRow, cells: unknown[]) => readonly unknown[];

/** What the grid and its rows are drawn from. */
export interface GridModel {
  outline: Outline;
  columns: readonly ShownColumn[];
  format: Formatter;
  renderRow?: RenderRow;
  /** The scope that the tree is in. Its rows can then filter it. */
  scope?: Scope;
  onFilter(row: TreeRow, where: Row): void;
}

export function renderHeader({ outline, columns, format }: GridModel): TemplateResult {
  const { plan, rows } = outline.tree;
  const groups = levelsTitle(plan);
  return html`<div part="header" class="header" role="row" aria-rowindex="1">
    <div class="rank" role="columnheader" data-widest=${format.number(rows.length)}>
      <span aria-hidden="true">#</span><span class="visually-hidden">${strings.rank}</span>
    </div>
    <div class="group" role="columnheader" title=${groups}>
      <span class="label">${groups}</span>
    </div>
    ${columns.map(
      ({ title, widest, isImpact }) =>
        html`<div class="figure ${isImpact ? "impact" : ""}" role="columnheader" title=${title}>
          <span class="number" data-widest=${widest}><span class="title">${title}</span></span>
        </div>`,
    )}
  </div>`;
}

/** @param position The row's place among the visible rows. */
export function renderTreeRow(model: GridModel, position: number, active: number): TemplateResult {
  const { outline, columns, format, renderRow } = model;
  const index = outline.visible[position];
  const row = outline.tree.rows[index];
  const label = rowLabel(outline.tree.plan, row, format);
  const cells = [format.number(row[RANK]), label, ...columns.map(({ content }) => content(index))];
  const [rank, group, ...figures] = renderRow?.(row, cells) ?? cells;
  const isLeaf = outline.isLeaf(index);
  const isFar = row[RANK] > 10 + 2 * (outline.currentRank ?? 0);
  const unlisted = outline.unlistedCount(index);

  // `class` and `part` are set after rendering, when an author's `classed` test can see the node.
  return html`<div
    id="row-${index}"
    role="row"
    aria-rowindex=${position + 2}
    aria-level=${row[LEVEL] + 1}
    aria-expanded=${isLeaf ? nothing : outline.isOpen(index)}
    aria-current=${index === outline.current ? "true" : nothing}
    data-insight-level=${row[LEVEL]}
    data-insight-rank=${row[RANK]}
    ?data-active=${index === active}
  >
    <div part="rank" class="rank ${isFar ? "far" : ""}" role="gridcell">${rank}</div>
    <div part="group" class="group" role="gridcell" ${inlineStyle({ "--_level": row[LEVEL] })}>
      <span part="insight-toggle" class="insight-toggle">
        ${isLeaf ? nothing : icon(CHEVRON_RIGHT)}
      </span>
      <span class="label" title=${label}>${group}</span>
      ${
        unlisted > 0
          ? html`<span part="more" class="more" data-short="+${format.number(unlisted)}">
              <span>${fill(strings.moreRows, { count: format.number(unlisted) })}</span>
            </span>`
          : nothing
      }
      ${renderFilterButton(model, row, index === active)}
    </div>
    ${columns.map(
      ({ isImpact }, at) =>
        html`<div part="figure" class="figure ${isImpact ? "impact" : ""}" role="gridcell">
          <span class="number"><bdi>${figures[at]}</bdi></span>
          ${isImpact ? renderBar(outline.tree.values[index], columns[at], outline.tree.plan.better) : nothing}
        </div>`,
    )}
  </div>`;
}

/** Only the active row's button is a tab stop, so that Tab leaves the grid after one step. */
function renderFilterButton(
  { outline, format, scope, onFilter }: GridModel,
  row: TreeRow,
  isActive: boolean,
) {
  const where = scope && row[LEVEL] > 0 && whereOf(outline.tree, row);
  if (!where) return nothing;
  const label = fill(strings.filterTo, { path: pathLabel(outline.tree.plan, row, format) });
  return html`<button
    part="filter"
    class="filter"
    type="button"
    title=${label}
    aria-label=${label}
    aria-pressed=${scope.isPicked(where)}
    tabindex=${isActive ? 0 : -1}
    @click=${() => onFilter(row, where)}
  >
    ${icon(FUNNEL)}
  </button>`;
}

/** A bar from zero to the value, on one scale for the whole tree. */
function renderBar(
  value: number,
  { extent: { min, max }, isGap }: ShownColumn,
  better?: Better,
): TemplateResult | typeof nothing {
  if (max === min) return nothing;
  const share = (amount: number) => `${(100 * amount) / (max - min)}%`;
  const sign = value < 0 ? "negative" : "positive";
  // Amounts that are all above zero would all be red, which says nothing.
  const isBad =
    better === "lower" ? value > 0 && (isGap || min < 0) : value < 0 && better !== "neither";
  return html`<span class="track" ${inlineStyle({ "--_zero": share(-min) })}>
    ${
      value
        ? html`<span
            part="bar bar-${sign}"
            class="bar ${sign} ${isBad ? "bad" : ""}"
            ${inlineStyle({ "inline-size": share(Math.abs(value)) })}
          ></span>`
        : nothing
    }
  </span>`;
}
