// What lies over and around the map: buttons, the breadcrumb, notes, and the report on the join.
import { html, nothing, type TemplateResult } from "lit";
import { fill } from "../../../data/strings/common.js";
import { strings } from "../../../data/strings/map.js";
import { unknownName } from "../../../data/table/names.js";
import type { Status, Work } from "../../shared/controllers/status.js";
import { toContent } from "../../shared/dom/markup.js";
import { CHEVRON_RIGHT, icon, PLUS } from "../../shared/icon.js";
import type { SceneFeatures } from "../drawing/scene.js";
import type { Stage } from "../drawing/stage.js";
import { nameOf } from "../layout/describe.js";
import type { ShapeLink } from "../layout/link.js";

export const CORNERS = ["topleft", "topright", "bottomleft", "bottomright"] as const;
export type Corner = (typeof CORNERS)[number];

export function checkCorner(position: Corner): void {
  if (!CORNERS.includes(position)) throw unknownName("position", String(position), CORNERS);
}

const MINUS = "M3.5 8h9";
const FIT = "M3 6V3h3m4 0h3v3m0 4v3h-3m-4 0H3v-3";

export function renderZoom({ map, viewport }: Stage): TemplateResult {
  const button = (label: string, path: string, action: () => void) =>
    html`<button part="button" type="button" aria-label=${label} title=${label} @click=${action}>
      ${icon(path)}
    </button>`;
  return html`<div part="controls" class="zoom">
    ${button(strings.zoomIn, PLUS, () => map.zoomIn())}
    ${button(strings.zoomOut, MINUS, () => map.zoomOut())}
    ${button(strings.resetView, FIT, () => viewport.reset())}
  </div>`;
}

/** @param labels The feature that was opened at each level. */
export function renderBreadcrumb(labels: readonly string[], goTo: (depth: number) => void) {
  const crumb = (label: string, depth: number) =>
    depth === labels.length
      ? html`<span aria-current="location">${label}</span>`
      : html`<button type="button" @click=${() => goTo(depth)}>${label}</button
          >${icon(CHEVRON_RIGHT)}`;
  return html`<nav part="breadcrumb" class="breadcrumb" aria-label=${strings.mapLevels}>
    ${[strings.topLevel, ...labels].map(crumb)}
  </nav>`;
}

const MAX_LISTED = 200;

/** Counts what the join left over on each side, and lists it when opened. */
export function renderMismatch(link: ShapeLink, features: SceneFeatures): unknown {
  const { bare, strayCount, strayKeys } = link;
  const { format } = features;
  if (bare.length + strayCount === 0) return nothing;
  const shapeName = (index: number) => {
    const [name, key] = [nameOf(features, index), link.keys[index]];
    return key && key !== name ? `${name} (${key})` : name;
  };
  const side = <Item>(
    text: string,
    count: number,
    items: readonly Item[],
    name: (item: Item) => string,
  ) => {
    if (count === 0) return [];
    const names = items.slice(0, MAX_LISTED).map(name);
    const more = items.length - names.length;
    if (more > 0) names.push(fill(strings.legendMore, { count: format.number(more) }));
    return [{ heading: fill(text, { count: format.number(count) }), list: names.join(", ") }];
  };
  const sides = [
    ...side(strings.shapesWithoutData, bare.length, bare, shapeName),
    ...side(strings.rowsWithoutShape, strayCount, strayKeys, (key) => key || strings.blank),
  ];
  return html`<details part="mismatch" class="mismatch">
    <summary>
      ${icon(CHEVRON_RIGHT)}<span
        >${sides.map(({ heading }) => html`<span>${heading}.</span> `)}</span
      >
    </summary>
    <dl>
      ${sides.map(
        ({ heading, list }) =>
          html`<dt>${heading}</dt>
            <dd>${list}</dd>`,
      )}
    </dl>
  </details>`;
}

/** CSS declarations as text, or values by property. */
export type NoteStyle = string | Readonly<Record<string, string | number>>;

/** The notes that a script has put in the map's corners. */
export class Notes implements Work {
  pending?: Promise<unknown>;
  readonly #corners = new Map<HTMLElement, Corner>();

  constructor(private readonly status: Status) {
    status.add(this);
  }

  at(corner: Corner): HTMLElement[] {
    const notes = [...this.#corners.keys()];
    return notes.filter((note) => this.#corners.get(note) === corner && note.hasChildNodes());
  }

  add(content: unknown, corner: Corner, style: NoteStyle = ""): { remove(): void } {
    checkCorner(corner);
    const { host } = this.status;
    const note = Object.assign(document.createElement("div"), { className: "note" });
    note.setAttribute("part", "note");
    if (typeof style === "string") note.style.cssText = style;
    else Object.assign(note.style, style);
    this.#corners.set(note, corner);
    const filled = toContent(content).then(
      (node) => note.append(node),
      () => note.append(String(content)),
    );
    const pending = Promise.all([this.pending, filled]).then(() => {
      if (this.pending === pending) this.pending = undefined;
      host.requestUpdate();
    });
    this.pending = pending;
    return { remove: () => void (this.#corners.delete(note) && host.requestUpdate()) };
  }
}
