import { html, nothing, type TemplateResult } from "lit";
import type { Formatter } from "../../data/format/formatter.js";
import { fill } from "../../data/strings/common.js";
import { strings } from "../../data/strings/tree.js";
import { CHEVRON_LEFT, CHEVRON_RIGHT, icon } from "../shared/icon.js";

const EXPAND = "M5 6l3-3 3 3M5 10l3 3 3-3";
const COLLAPSE = "M5 3l3 3 3-3M5 13l3-3 3 3";

const TOOLS = [
  ["levels", "editLevels", "M2.5 4h11M5.5 8h8M8.5 12h5"],
  ["search", "findRow", "M7 2.5a4.5 4.5 0 1 0 0 9 4.5 4.5 0 0 0 0-9Zm3.5 8 3 3"],
  ["copy", "copyRows", "M6 6h7.5v7.5H6ZM10 3.5v-1H2.5V10h1"],
] as const;

export type Tool = (typeof TOOLS)[number][0];

/** The slider spans this many ranks at a time, so that one step stays within a hand's precision. */
const SLIDER_SPAN = 100;

export interface Controls {
  /** The current rank, or 0 if there is none. */
  rank: number;
  count: number;
  format: Formatter;
  /** @param slider The slider, whose moves are one step in the history. */
  onRank(rank: number, slider?: EventTarget): void;
  onToggleAll(open: boolean): void;
  openTool?: Tool;
  onTool(tool: Tool): void;
}

export function renderControls(controls: Controls): TemplateResult {
  const { rank, count, format, onRank, onToggleAll, openTool, onTool } = controls;
  const position = fill(rank > 0 ? strings.rankOf : strings.insightCount, {
    rank: format.number(rank),
    count: format.number(count),
  });
  // `aria-disabled` keeps the focus on a button that reaches the end; `disabled` would drop it.
  const button = (
    label: string,
    path: string,
    act: () => void,
    disabled = false,
    isOpen?: boolean,
  ) =>
    html`<button
      part="button"
      class="button square"
      type="button"
      title=${label}
      aria-label=${label}
      aria-disabled=${disabled ? "true" : nothing}
      aria-expanded=${isOpen ?? nothing}
      @click=${() => disabled || act()}
    >
      ${icon(path)}
    </button>`;

  return html`<div part="controls" class="controls">
    ${button(strings.previousInsight, CHEVRON_LEFT, () => onRank(rank - 1), rank <= 1)}
    ${button(strings.nextInsight, CHEVRON_RIGHT, () => onRank(rank + 1), rank >= count)}
    <input
      part="slider"
      type="range"
      aria-label=${strings.insightRank}
      aria-valuetext=${position}
      min=${Math.min(rank, 1)}
      max=${Math.min(count, Math.max(1, Math.ceil(rank / SLIDER_SPAN)) * SLIDER_SPAN)}
      .value=${[rank] /* Lit sets a list on every render, which undoes a refused move. */}
      @input=${({ target }: Event) => onRank((target as HTMLInputElement).valueAsNumber, target!)}
    />
    <span class="position"><bdi>${position}</bdi></span>
    ${button(strings.expandAll, EXPAND, () => onToggleAll(true))}
    ${button(strings.collapseAll, COLLAPSE, () => onToggleAll(false))}
    ${TOOLS.map(([tool, label, path]) => button(strings[label], path, () => onTool(tool), false, tool === "copy" ? undefined : tool === openTool))}
  </div>`;
}
