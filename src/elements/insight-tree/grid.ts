import { html, type LitElement, nothing, type ReactiveController, type TemplateResult } from "lit";
import type { Outline } from "../../analysis/tree/outline.js";
import { INDEX, PARENT } from "../../analysis/tree/symbols.js";
import { fill } from "../../data/strings/common.js";
import { strings } from "../../data/strings/tree.js";
import { RowWindow } from "../shared/controllers/row-window.js";
import { inlineStyle } from "../shared/dynamic-styles.js";
import { measureForPaper, Printing } from "../shared/print.js";
import { renderWarning } from "../shared/states.js";
import { indexOfNode, ROW_SELECTOR } from "./function/targets.js";
import type { RowTest } from "./function/view.js";
import { type GridModel, renderHeader, renderTreeRow } from "./row.js";

/** A hundred pages or so. Laying out many more would hang the page. */
const MAX_PRINTED = 5000;

const MIRRORED_KEYS: Record<string, string> = { ArrowLeft: "ArrowRight", ArrowRight: "ArrowLeft" };

/**
 * The treegrid: its window of rows, its active row, and its keys and clicks. The grid keeps the
 * focus and names the active row, because a focused row would leave the DOM when scrolled away.
 */
export class TreeGrid implements ReactiveController {
  /** The author's tests from `classed`, by class name. */
  readonly classes = new Map<string, RowTest>();
  readonly #window: RowWindow;
  readonly #printing: Printing;
  #outline?: Outline;
  #active = 0;

  /** @param onToggle Called when the person opens or closes a row. */
  constructor(
    private readonly host: LitElement,
    private readonly onToggle: (index: number, open: boolean) => void,
  ) {
    host.addController(this);
    this.#window = new RowWindow(host, () => {
      const scroller = host.renderRoot.querySelector<HTMLElement>(".grid");
      if (!scroller) return undefined;
      const [row, header] = [ROW_SELECTOR, ".header"].map((part) => scroller.querySelector(part));
      return { scroller, row, header };
    });
    this.#printing = new Printing(host, {
      before: (isOn) => (this.#window.isPaused ||= isOn),
      after: (isOn) => {
        if (isOn) measureForPaper(host.renderRoot.querySelector<HTMLElement>(".grid"));
        else this.#window.resume();
      },
    });
  }

  /** Makes a row the active one and scrolls to it, or to its nearest ancestor that is shown. */
  moveTo(outline: Outline, index: number, { centre = false } = {}): void {
    this.#active = nearestVisible(outline, index);
    this.#window.scrollTo(outline.visible.indexOf(this.#active), { centre });
  }

  nodeOf(index: number): Element | undefined {
    return (
      (this.host.renderRoot as ShadowRoot | undefined)?.getElementById(`row-${index}`) ?? undefined
    );
  }

  render(model: GridModel): TemplateResult {
    const { outline, columns } = model;
    const { visible } = (this.#outline = outline);
    const active = (this.#active = nearestVisible(outline, this.#active));
    const { isOn: isPrinting } = this.#printing;
    const { start, end, height, offset } = isPrinting
      ? { start: 0, end: Math.min(visible.length, MAX_PRINTED), height: 0, offset: 0 }
      : this.#window.slice(visible.length);
    const count = model.format.number(end);
    const rows = Array.from({ length: end - start }, (_, at) =>
      renderTreeRow(model, start + at, active),
    );
    const tracks = columns.map(({ isImpact }) => (isImpact ? "auto var(--_bar)" : "auto"));
    return html`<div
        part="grid"
        class="grid"
        role="treegrid"
        tabindex="0"
        aria-label=${this.host.getAttribute("aria-label") ?? strings.insightTree}
        aria-rowcount=${visible.length + 1}
        aria-activedescendant=${
          visible.subarray(start, end).includes(active) ? `row-${active}` : nothing
        }
        ${inlineStyle({ "--_figures": tracks.join(" ") })}
        @keydown=${this.#onKeydown}
        @click=${this.#onClick}
      >
        ${renderHeader(model)}
        <div class="body" role="rowgroup" ${inlineStyle({ height: `${height}px` })}>
          <div class="rows" ${inlineStyle({ translate: `0 ${offset}px` })}>${rows}</div>
        </div>
      </div>
      ${isPrinting && end < visible.length ? renderWarning(fill(strings.somePrinted, { count })) : nothing}`;
  }

  hostUpdated(): void {
    const outline = this.#outline;
    if (!outline) return;
    for (const node of this.host.renderRoot.querySelectorAll(ROW_SELECTOR)) {
      const index = indexOfNode(outline.tree, node)!;
      const classes = new Map<string, unknown>([
        ["row", true],
        ["insight-current", index === outline.current],
        ["insight-highlight", outline.isHighlighted(index)],
        ["insight-closed", !outline.isOpen(index) && !outline.isLeaf(index)],
        ["insight-leaf", outline.isLeaf(index)],
      ]);
      for (const [name, test] of this.classes) {
        classes.set(name, test(outline.tree.rows[index], node));
      }
      const names = [...classes.keys()].filter((name) => classes.get(name)).join(" ");
      if (node.className !== names) node.setAttribute("part", (node.className = names));
    }
  }

  readonly #onKeydown = (event: KeyboardEvent): void => {
    if (event.target !== event.currentTarget || event.altKey || event.metaKey) return;
    const outline = this.#outline!;
    const key = (this.host.matches(":dir(rtl)") && MIRRORED_KEYS[event.key]) || event.key;
    const action = actionFor(key, outline, this.#active, this.#window.pageSize);
    if (!action) return;
    event.preventDefault();
    if ("open" in action) this.onToggle(this.#active, action.open);
    this.moveTo(outline, "move" in action ? action.move : this.#active);
  };

  readonly #onClick = (event: MouseEvent): void => {
    const outline = this.#outline!;
    const target = event.target as Element;
    const node = target.closest(ROW_SELECTOR);
    // Rows are reused as they scroll or change, so the focus must not stay on a button in one.
    if (target.closest(".filter"))
      (event.currentTarget as HTMLElement).focus({ preventScroll: true });
    if (!node || target.closest("a, button, input, select, textarea, label")) return;
    const index = (this.#active = indexOfNode(outline.tree, node)!);
    if (outline.isLeaf(index)) this.host.requestUpdate();
    else this.onToggle(index, !outline.isOpen(index) || target.closest(".more") !== null);
  };
}

function nearestVisible({ tree, visible }: Outline, index: number): number {
  let row = tree.rows[index] ?? tree.rows[0];
  while (!visible.includes(row[INDEX])) row = row[PARENT]!;
  return row[INDEX];
}

/** What a key asks for: to move to a row, or to open or close the active one. */
export type KeyAction = { move: number } | { open: boolean };

/** The WAI-ARIA treegrid keys, for a grid whose rows take the focus. */
function actionFor(
  key: string,
  outline: Outline,
  active: number,
  pageSize: number,
): KeyAction | undefined {
  const { visible } = outline;
  const step = (by: number): KeyAction => ({
    move: visible[Math.max(0, Math.min(visible.length - 1, visible.indexOf(active) + by))],
  });
  const isOpen = outline.isOpen(active);
  switch (key) {
    case "ArrowDown":
      return step(1);
    case "ArrowUp":
      return step(-1);
    case "PageDown":
      return step(pageSize);
    case "PageUp":
      return step(-pageSize);
    case "Home":
      return step(-Infinity);
    case "End":
      return step(Infinity);
    case "ArrowRight":
      if (outline.isLeaf(active)) return step(0);
      return isOpen && outline.unlistedCount(active) === 0 ? step(1) : { open: true };
    case "ArrowLeft":
      return isOpen ? { open: false } : { move: outline.tree.rows[active][PARENT]?.[INDEX] ?? 0 };
    case "Enter":
    case " ":
      return outline.isLeaf(active) ? step(0) : { open: !isOpen };
    default:
      return undefined;
  }
}
