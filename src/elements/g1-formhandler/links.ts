// Clicks on the `?query` links and `data-action`s anywhere in the table.
import { url } from "../../core/url/url.js";
import type { Tools } from "./tools.js";

/** Listens on one of the table's shadow roots. */
export function handleLinks(root: ShadowRoot, tools: Tools): void {
  // Working out a link's full address takes time, so it waits until someone reaches for the link.
  for (const type of ["pointerover", "pointerdown", "focusin"]) {
    root.addEventListener(type, (event) => void prepareLink(event, tools));
  }
  root.addEventListener("click", (event) => onClick(event as MouseEvent, tools));
  root.addEventListener("change", ({ target }) => tools.view.custom?.onChange(target!, tools));
}

function prepareLink({ target }: Event, { source }: Tools) {
  const link = (target as Element).closest("a");
  const query = link?.dataset.query ?? link?.getAttribute("href");
  if (!link || !query?.startsWith("?")) return undefined;
  const { mode } = link.dataset;
  const changes = url.parse(query).searchList;
  link.dataset.query = query;
  link.href = source.state.hrefFor(changes, mode);
  return { changes, mode };
}

function onClick(event: MouseEvent, tools: Tools): void {
  const action = (event.target as Element).closest<HTMLElement>("[data-action]");
  if (action) {
    event.preventDefault();
    return tools.view.custom?.runAction(action, tools);
  }
  const link = prepareLink(event, tools);
  if (!link || event.ctrlKey || event.metaKey || event.shiftKey || event.altKey) return;
  event.preventDefault();
  // After the first click of a double click, another row is under the pointer.
  if (event.detail < 2) tools.write(link.changes, { mode: link.mode });
}
