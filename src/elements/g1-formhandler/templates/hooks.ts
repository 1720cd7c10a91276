// What a table with the author's content does after each update, and on a click or change in that content.
import { css, render } from "lit";
import { strings } from "../../../data/strings/table.js";
import { unknownName } from "../../../data/table/names.js";
import type { Row } from "../../../data/table/values.js";
import { selectNear } from "../../shared/controllers/target.js";
import { adoptStyles } from "../../shared/dynamic-styles.js";
import type { TableContext } from "../controls/context.js";
import { CONTROLS } from "../grid/focus.js";
import { renderEditButton } from "../grid/grid.js";
import { type FormhandlerActions, type PieceName, PIECES } from "../page/options.js";
import type { PageView } from "../page/view.js";

interface LayoutLink {
  /** The content of each piece that has a target. */
  moved: Partial<Record<PieceName, unknown>>;
  /** Adds the table's listeners to a new root. */
  listen(root: ShadowRoot): void;
  edit(row: Row): void;
}

/** Draws the pieces that have a target, and what the author's rows need. Call it after each update. */
export function finish(table: TableContext, view: PageView, layout: LayoutLink): void {
  adoptStyles(table.host.shadowRoot!, contentStyles);
  drawPortals(table, layout);
  // Only cards have icons, and a card draws its own Edit button.
  if (!view.icons && view.rows.length > 0) {
    (view.customRows as Element[][] | undefined)?.forEach(([row], index) => {
      const cell = row.querySelector<HTMLElement>(":scope > .row-end");
      if (cell) render(renderEditButton(view, index, layout.edit, true), cell);
    });
  }
  // The grid is one stop for Tab, so the author's controls are stops only in its current cell.
  for (const control of table.findAll(`table.grid td[data-stop] ${CONTROLS}`))
    control.tabIndex = -1;
}

/** Draws each piece that has a target there, in a shadow root with the table's styles. */
function drawPortals({ host, portals }: TableContext, { moved, listen }: LayoutLink): void {
  for (const piece of PIECES) {
    const selector =
      host.isConnected && piece in moved && !host.error ? host[`${piece}Target`] : "";
    let root = portals.get(piece);
    // While there is an error, which may be about the selector, a piece stays where it was.
    const target = selector
      ? findTarget(host, selector)
      : host.error && piece in moved && root?.host.parentElement;
    if (!target) {
      root?.host.remove();
      portals.delete(piece);
      continue;
    }
    if (!root) {
      const holder = Object.assign(document.createElement("div"), { className: `g1-${piece}` });
      portals.set(piece, (root = holder.attachShadow({ mode: "open" })));
      listen(root);
    }
    if (root.host.parentElement !== target) target.append(root.host);
    const sheets = host.shadowRoot!.adoptedStyleSheets;
    if (root.adoptedStyleSheets.length !== sheets.length) root.adoptedStyleSheets = [...sheets];
    render(moved[piece], root);
  }
}

function findTarget(host: Element, selector: string): Element | undefined {
  try {
    return selectNear(host, selector)[0];
  } catch {
    // A malformed selector becomes the element's error once the new view is built.
    return undefined;
  }
}

/**
 * Runs the action that a `data-action` names. If it returns a promise, the table shows progress, and
 * then the promise's text or error.
 * @param remove Deletes a row, for a `delete` action that the author has not defined.
 */
export function runAction(
  trigger: HTMLElement,
  { host, notices }: TableContext,
  rows: Row[],
  remove: (row: Row) => void,
): void {
  if (trigger.hasAttribute("aria-busy")) return;
  const name = trigger.dataset.action!;
  const index = Number(trigger.closest<HTMLElement>("[data-index]")?.dataset.index ?? -1);
  const row = rows[index];
  const actions: FormhandlerActions = Object.assign({}, ...[host.actions].flat());
  if (!Object.hasOwn(actions, name) && name === "delete" && row) return remove(row);

  notices.run(async () => {
    if (!Object.hasOwn(actions, name)) throw unknownName("action", name, Object.keys(actions));
    const before = notices.current;
    const result = actions[name]({ row, index, notify: (message) => host.notify(message) });
    if (typeof (result as PromiseLike<unknown> | undefined)?.then !== "function") return;
    if (notices.current === before) notices.show(strings.working, "busy");
    const progress = notices.current;
    trigger.setAttribute("aria-busy", "true");
    try {
      const outcome: unknown = await result;
      if (typeof outcome === "string") notices.show(outcome);
      else if (notices.current === progress) notices.show(strings.done);
    } finally {
      trigger.removeAttribute("aria-busy");
    }
  });
}

/** A named field in a control's template sets that key in the URL. */
export function onChange({ target }: Event, { write }: TableContext): void {
  const field = target as HTMLInputElement;
  if (!field.name || field.closest(".editor, .panel, [data-index]")) return;
  const isOff = field.type === "checkbox" && !field.checked;
  write({ [field.name]: isOff ? null : field.value || null });
}

const contentStyles = css`
  [data-action] {
    cursor: pointer;
  }

  button[data-action]:not([class]) {
    min-block-size: 24px;
    padding: 0 0.55em;
    border: 1px solid transparent;
    border-radius: var(--_radius);
    background: none;
    color: var(--_muted);

    &:is(:hover, :focus-visible) {
      border-color: var(--_rule);
      color: inherit;
    }
  }

  [data-action][aria-busy] {
    opacity: 0.5;
    cursor: progress;
  }

  td :is(svg, img) {
    vertical-align: middle;
  }
`;
