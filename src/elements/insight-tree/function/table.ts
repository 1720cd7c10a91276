import { levelsTitle, rowLabel } from "../../../analysis/tree/describe.js";
import { figuresOf } from "../../../analysis/tree/figures.js";
import type { Tree } from "../../../analysis/tree/grow.js";
import { DESCENDANT_COUNT, LEVEL, RANK } from "../../../analysis/tree/symbols.js";
import { strings } from "../../../data/strings/tree.js";
import { formatterFor } from "../../shared/dom/language.js";

/** The default renderer: a table with a row for each node. Values only ever become text. */
export function drawTable(container: Element, tree: Tree): void {
  const format = formatterFor(container);
  const figures = figuresOf(tree);
  const writers = figures.map(({ extent }) => format.column(extent));
  const table = create("table", "insight-table");

  const head = table.createTHead().insertRow();
  head.append(
    create("th", "insight-rank", strings.rank),
    create("th", "insight-group", levelsTitle(tree.plan)),
  );
  for (const { title } of figures) head.append(create("th", "insight-figure", title));

  const body = table.createTBody();
  tree.rows.forEach((row, index) => {
    const label = rowLabel(tree.plan, row, format);
    const toggle = create(row[DESCENDANT_COUNT] > 0 ? "button" : "span", "insight-toggle");
    if (toggle instanceof HTMLButtonElement) {
      toggle.type = "button";
      toggle.setAttribute("aria-label", label);
    }
    const group = create("td", "insight-group", label);
    group.prepend(toggle);
    group.style.setProperty("--insight-level", String(row[LEVEL]));

    const node = document.createElement("tr");
    node.dataset.insightLevel = String(row[LEVEL]);
    node.dataset.insightRank = String(row[RANK]);
    node.append(create("td", "insight-rank", format.number(row[RANK])), group);
    figures.forEach(({ valueAt }, at) => {
      node.append(create("td", "insight-figure", writers[at](valueAt(index))));
    });
    body.append(node);
  });
  container.replaceChildren(table);
}

function create<Tag extends keyof HTMLElementTagNameMap>(tag: Tag, className: string, text = "") {
  const element = document.createElement(tag);
  element.className = className;
  element.textContent = text;
  return element;
}
