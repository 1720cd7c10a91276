// What the Levels, Search and Copy buttons do. This file loads when one of them is first pressed.
import { css, html, type LitElement, nothing } from "lit";
import { groupLabel, rowLabel } from "../../analysis/tree/describe.js";
import type { Figure } from "../../analysis/tree/figures.js";
import type { Tree } from "../../analysis/tree/grow.js";
import type { Outline } from "../../analysis/tree/outline.js";
import { GROUP, LEVEL } from "../../analysis/tree/symbols.js";
import type { Formatter } from "../../data/format/formatter.js";
import { fill } from "../../data/strings/common.js";
import { strings } from "../../data/strings/tree-tools.js";
import { fold, searchWords } from "../../data/table/text.js";
import { getField, toText } from "../../data/table/values.js";
import { makeInert } from "../../io/base/inert.js";
import type { Dataset } from "../../query/dataset.js";
import { adoptStyles } from "../shared/dynamic-styles.js";
import type { Tool } from "./controls.js";
import type { Disclosure } from "./disclosure.js";
import { type Levels, offerLevels, renderLevels } from "./levels.js";
import type { ShownColumn } from "./model/columns.js";
import type { TreeState } from "./model/tree-state.js";

export interface ToolModel extends Pick<Levels, "onChange" | "isChanged"> {
  outline: Outline;
  dataset?: Dataset;
  columns: readonly ShownColumn[];
  format: Formatter;
}

export class TreeTools {
  #open?: Tool;
  #message = "";
  /** How many rows the search found, in words. */
  #found = "";

  constructor(
    private readonly host: LitElement,
    private readonly disclosure: Disclosure,
    private readonly state: TreeState,
  ) {
    adoptStyles(host.shadowRoot!, styles);
  }

  get open(): Tool | undefined {
    return this.#text ? "search" : this.#open;
  }

  get #text(): string {
    return this.state.get("_find")?.at(-1) ?? "";
  }

  /** Shows just the rows that match, in this tree and in those of later data. */
  find(text: string, format: Formatter): void {
    this.disclosure.setRule((outline) => {
      const found = findRows(outline.tree, text, format);
      outline.show(() => false);
      for (const index of found) outline.reveal(index);
      this.#found = fill(strings.matchCount, { count: format.number(found.length) });
    });
  }

  async use(tool: Tool, model: ToolModel): Promise<void> {
    this.#message = "";
    if (tool === "copy") await this.#copy(model);
    else {
      const next = this.open === tool ? undefined : tool;
      if (this.#text) this.state.set({ _find: [] });
      this.#open = next;
    }
    this.host.requestUpdate();
    await this.host.updateComplete;
    if (tool === "search") this.host.renderRoot.querySelector<HTMLElement>(".search")?.focus();
  }

  render(model: ToolModel): unknown {
    const { outline, dataset } = model;
    // The field stays when its text is deleted.
    this.#open = this.open;
    const found = this.#text.trim() ? this.#found : "";
    // Where each change loads the page, the search waits for Enter.
    const isLive = this.state.source.scope?.place.target !== "";
    const levels = outline.tree.plan.groups.map(({ name }) => name);
    const panels = {
      levels: () => {
        const offered = dataset
          ? offerLevels(dataset).filter((name) => !levels.includes(name))
          : [];
        return renderLevels({
          ...model,
          levels,
          offered,
          onChange: (next) => void this.#change(model, next),
        });
      },
      search: () =>
        html`<input
          part="search"
          class="tool search"
          type="search"
          placeholder=${strings.searchTree}
          aria-label=${strings.searchTree}
          .value=${this.#text}
          @input=${isLive ? this.#onType : nothing}
          @change=${isLive ? nothing : this.#onType}
        />`,
      copy: () => nothing,
    };
    return html`${this.open && panels[this.open]()}
      <p class="outcome" role="status">${this.#message || found}</p>`;
  }

  /** A button that has moved or gone must not take the focus with it. */
  async #change({ onChange }: ToolModel, levels?: string[]): Promise<void> {
    const root = this.host.shadowRoot!;
    const focused = root.activeElement as HTMLElement | null;
    onChange(levels);
    await (this.host as LitElement & { settled: Promise<void> }).settled;
    if (root.activeElement) return;
    (focused?.isConnected
      ? focused
      : root.querySelector<HTMLElement>(".levels :is(button, select)")
    )?.focus();
  }

  readonly #onType = ({ target }: Event): void => {
    const { value } = target as HTMLInputElement;
    this.#message = "";
    this.state.set({ _find: value ? [value] : [] }, { replace: this });
  };

  async #copy({ outline, columns, format }: ToolModel): Promise<void> {
    try {
      await navigator.clipboard.writeText(toSpreadsheetText(outline, columns, format));
      this.#message = fill(strings.copiedRows, { count: format.number(outline.visible.length) });
    } catch {
      this.#message = strings.cannotCopy;
    }
  }
}

const styles = css`
  .tool {
    margin-block-start: 0.6em;
  }

  .search {
    max-inline-size: 24em;
    block-size: 28px;
    padding-inline: 0.6em;
    border: 1px solid color-mix(in srgb, currentColor 30%, transparent);
    border-radius: var(--_radius);
    background: none;
  }

  .levels {
    display: flex;
    flex-wrap: wrap;
    gap: 6px;
  }

  .levels ol {
    display: contents;
  }

  .levels li {
    display: flex;
    align-items: center;
    padding-inline: 0.7em 2px;
    border-radius: var(--_radius);
    background: var(--_hover);
    overflow-wrap: anywhere;
  }

  .levels bdi {
    margin-inline-end: 0.3em;
  }

  .levels li button {
    display: grid;
    place-items: center;
    inline-size: 24px;
    block-size: 28px;
    padding: 0;
    border: 0;
    background: none;
    color: var(--_muted);
    cursor: pointer;
  }

  .levels li button:hover {
    color: var(--_accent);
  }

  .levels li [aria-disabled] {
    opacity: 0.3;
    pointer-events: none;
  }

  .levels .icon:dir(rtl) {
    scale: -1 1;
  }

  .levels select {
    inline-size: 9em;
    background: var(--_surface);
  }

  .outcome {
    margin: 0;
    color: var(--_muted);
    font-size: 0.93em;
  }

  .outcome:not(:empty) {
    margin-block-start: 0.4em;
  }

  @media print {
    .tool,
    .outcome {
      display: none;
    }
  }
`;

/** The visible rows as tab-separated text: a column for each level, then the figures unrounded. */
function toSpreadsheetText(
  { tree, visible }: Outline,
  figures: readonly Figure[],
  format: Formatter,
): string {
  const { groups, totalGroup } = tree.plan;
  const cell = (value: unknown) => {
    // A spreadsheet reads decimals in its user's language.
    if (typeof value === "number") {
      const options = { useGrouping: false, maximumSignificantDigits: 15, numberingSystem: "latn" };
      return Number.isFinite(value)
        ? format
            .number(value, options)
            .replace("−", "-")
            .replace(/\p{Cf}/gu, "")
        : "";
    }
    const text = makeInert(toText(value));
    return /[\t\r\n"]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
  };
  const lines = [...visible].map((index) => {
    const row = tree.rows[index];
    const path = groups.map((group, at) =>
      at < row[LEVEL] ? groupLabel(getField(row, group.name), format, group) : "",
    );
    return [
      ...(index === 0 ? [totalGroup, ...path.slice(1)] : path),
      ...figures.map(({ valueAt }) => valueAt(index)),
    ];
  });
  const header = [
    ...(groups.length > 0 ? groups.map(({ name, title = name }) => title) : [""]),
    ...figures.map(({ title }) => title),
  ];
  return [header, ...lines].map((cells) => cells.map(cell).join("\t")).join("\n");
}

/**
 * The indexes of the rows that a search names, ignoring case and accents. Each word is in the row's
 * label or an ancestor's. The rows under a match are left out, unless their own label has every word.
 */
export function findRows({ plan, rows }: Tree, search: string, format: Formatter): number[] {
  const words = searchWords(search);
  // A level has few values, however many rows it has.
  const lacking = plan.groups.map(() => new Map<unknown, string[]>());
  /** For each level, the words that the path down to its latest row lacks. */
  const missing = [words];
  return [...rows.keys()].filter((index) => {
    const row = rows[index];
    const level = row[LEVEL];
    if (level === 0) return false;
    let own = lacking[level - 1].get(row[GROUP]);
    if (!own) {
      const label = fold(rowLabel(plan, row, format));
      lacking[level - 1].set(row[GROUP], (own = words.filter((word) => !label.includes(word))));
    }
    const above = missing[level - 1];
    missing[level] = own.filter((word) => above.includes(word));
    return own.length === 0 || (above.length > 0 && missing[level].length === 0);
  });
}
