// The rows as cards: `table="grid"`.
import { css, html, nothing, type TemplateResult } from "lit";
import { adoptStyles } from "../../shared/dynamic-styles.js";
import type { TableContext } from "../controls/context.js";
import type { Cell, PageView } from "../page/view.js";
import {
  type GridOptions,
  renderCell,
  renderEditButton,
  renderNoRows,
  renderTitle,
} from "./grid.js";

const SLOT = "g1-card-icon";

/** An icon font's classes work only in the page's own tree, so those icons are slotted in. */
export function placeIcons({ roots }: TableContext): void {
  for (const root of roots) {
    const slots = [...root.querySelectorAll<HTMLSlotElement>(`slot[name^="${SLOT}"]`)];
    const old = [...root.host.querySelectorAll(`:scope > [slot^="${SLOT}"]`)];
    for (const extra of old.slice(slots.length)) extra.remove();
    slots.forEach(({ name, dataset }, at) => {
      const glyph = old[at] ?? root.host.appendChild(document.createElement("i"));
      Object.assign(glyph, { slot: name, className: dataset.classes, ariaHidden: "true" });
    });
  }
}

export function renderCards(
  view: PageView,
  options: GridOptions,
  { host }: TableContext,
): TemplateResult {
  const { columns, cells, customRows, icons, canEdit } = view;
  const { label, isBlocked, draft, edit } = options;
  adoptStyles(host.shadowRoot!, cardStyles);

  const isAmount = ({ content }: Cell, at: number) =>
    columns[at].type === "number" && typeof content === "string" && !content.includes(" ");
  const renderFields = ([first, ...rest]: Cell[], index: number) => {
    const picture = icons?.[index];
    const slot = html`<slot name="${SLOT}-${index}" data-classes=${picture}></slot>`;
    return html`<div class="heading">
        ${picture ? html`<span class="picture">${typeof picture === "string" ? slot : picture}</span>` : nothing}
        <span part="cell" class="name"><bdi>${first && renderCell(first, 0)}</bdi></span>
      </div>
      <dl>
        ${rest.map(
          (cell, at) =>
            html`<dt>${columns[at + 1].title}</dt>
              <dd part="cell" class=${isAmount(cell, at + 1) ? "signed" : nothing}>
                <bdi>${renderCell(cell, 0)}</bdi>
              </dd>`,
        )}
      </dl>`;
  };
  const renderCard = (row: Cell[], index: number) =>
    html`<li part="card" class="card" data-index=${index}>
      ${customRows?.[index] ?? renderFields(row, index)}
      ${canEdit ? renderEditButton(view, index, edit, false) : nothing}
    </li>`;

  return html`<div class="titles">
      ${columns.map((column) => column.title && renderTitle(view, column, options, false))}
    </div>
    <ul part="table" class="cards" aria-label=${label}>
      ${draft?.index === -1 ? draft.render(true) : nothing}
      ${cells.map((row, index) => (index === draft?.index ? draft.render(true) : renderCard(row, index)))}
    </ul>
    ${cells.length === 0 && !isBlocked ? renderNoRows(view) : nothing}`;
}

const cardStyles = css`
  .titles {
    display: flex;
    flex-wrap: wrap;
    margin-block-end: 4px;
  }

  .titles .title {
    inline-size: auto;
    padding-inline: 0.5em 0.35em;
    border-radius: var(--_radius);

    & > .icon {
      opacity: 1;
    }
  }

  .cards {
    display: grid;
    grid-template-columns: repeat(auto-fill, minmax(min(100%, 16em), 1fr));
    gap: 10px;
    margin: 0;
    padding: 0;
    list-style: none;
    font-variant-numeric: tabular-nums;
  }

  .card {
    position: relative;
    padding: 12px 14px;
    border: 1px solid var(--_rule);
    border-radius: calc(var(--_radius) + 2px);
    overflow-wrap: anywhere;
  }

  .card > .edit {
    position: absolute;
    inset-block-start: 8px;
    inset-inline-end: 8px;
  }

  .heading {
    display: flex;
    gap: 10px;
    align-items: center;
    padding-inline-end: 24px;
    font-weight: 600;
  }

  .picture {
    display: grid;
    flex: none;
  }

  .picture img {
    inline-size: 36px;
    block-size: 36px;
    border-radius: var(--_radius);
    object-fit: cover;
  }

  .card dl {
    display: grid;
    grid-template-columns: fit-content(50%) 1fr;
    gap: 4px 1em;
    margin: 8px 0 0;
  }

  .card dt {
    color: var(--_muted);
  }

  .card dd {
    margin: 0;
    text-align: end;
  }

  .card dd > .pick {
    display: inline-block;
    min-inline-size: 24px;
  }
`;
