import { AGGREGATIONS, useOf } from "./choice.js";
import { create } from "./dom.js";

const TYPES = { text: "Text", number: "Number", date: "Date", boolean: "Boolean" };
const USES = { sum: "Sum", avg: "Average", min: "Lowest", max: "Highest" };

const SAMPLE_ROWS = 50;

/** Fills a table body with a row for each column: its first values, its type and its use. */
export function drawColumns(body, table, choice, { onType, onUse }) {
  const sample = Array.from({ length: Math.min(table.length, SAMPLE_ROWS) }, (_, at) =>
    table.row(at),
  );
  const focused = body.contains(document.activeElement) && document.activeElement.id;
  const rows = table.columns.map(({ name, type }, at) => {
    const use = useOf(choice, name);
    const level = choice.groups.indexOf(name) + 1;
    const uses = { "": "–", group: level ? `Group ${level}` : "Group" };
    for (const how of AGGREGATIONS[type] ?? []) uses[how] = USES[how];
    // Text that spells numbers can be summed too.
    if (use) uses[use] ??= USES[use];

    const typeMenu = menu(`type-${at}`, `Type of ${name}`, TYPES, type, (to) => onType(name, to));
    const useMenu = menu(`use-${at}`, `Use of ${name}`, uses, use, (to) => onUse(name, to));
    useMenu.classList.toggle("used", use !== "");
    const title = create("span", { title: name }, name);
    const values = create("small", {}, examples(sample, name));
    const header = create("th", { scope: "row" }, title, values);
    return create("tr", {}, header, create("td", {}, typeMenu), create("td", {}, useMenu));
  });
  body.replaceChildren(...rows);
  if (focused) document.getElementById(focused)?.focus();
}

function menu(id, ariaLabel, labels, value, onChange) {
  const options = Object.entries(labels).map(([key, text]) => new Option(text, key));
  const select = create("select", { id, ariaLabel }, ...options);
  select.value = value;
  select.addEventListener("change", () => onChange(select.value));
  return select;
}

function examples(rows, name) {
  const values = rows.map((row) => row[name]).filter((value) => value !== null);
  return [...new Set(values.map(toText))].slice(0, 4).join(" · ") || "Blank";
}

function toText(value) {
  if (value instanceof Date)
    return value.toISOString().slice(0, 16).replace("T00:00", "").replace("T", " ");
  return typeof value === "object" ? JSON.stringify(value) : String(value);
}
