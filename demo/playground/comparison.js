// A comparison sets `actual` against `expected`. They are two columns, or with `by`, two periods of
// that column, in which the column `measure` is added up or else the rows are counted.
import { $ } from "./dom.js";

const MOST_PERIODS = 200;
const YEAR = "2024".length;
const MONTH = "2024-01".length;

const numberNames = ({ columns }) =>
  columns.filter(({ type }) => type === "number").map(({ name }) => name);

/** A date's period is the start of its ISO text. Any other value is a period of its own. */
const periodOf = (value, digits) => (digits ? value?.toJSON?.().slice(0, digits) : String(value));

/** The last periods of a column, in order. Dates go by year, or by month if all are in one year. */
function findPeriods(table, by) {
  const values = new Set();
  for (let at = 0; at < table.length; at++) values.add(table.row(at)[by]);
  values.delete(null);
  const list = (digits) => {
    const periods = new Set([...values].map((value) => periodOf(value, digits)));
    periods.delete(undefined);
    const { compare } = new Intl.Collator("en", { numeric: true });
    return { digits, periods: [...periods].sort(compare).slice(-MOST_PERIODS) };
  };
  if (table.columns.find(({ name }) => name === by).type !== "date") return list();
  const years = list(YEAR);
  return years.periods.length > 1 ? years : list(MONTH);
}

/** @param mode The value of the first menu: "", "columns", or "by:" and a column's name. */
export function startComparison(table, mode) {
  if (!mode) return undefined;
  if (mode === "columns") {
    const sides = numberNames(table);
    return { mode, sides, actual: sides[0], expected: sides[1] };
  }
  const by = mode.slice("by:".length);
  const { digits, periods: sides } = findPeriods(table, by);
  const [actual, expected = actual] = sides.slice(-2).reverse();
  return { mode, sides, by, digits, measure: "", actual, expected };
}

export function drawComparison(table, comparison) {
  const numbers = numberNames(table);
  const pairs = (names) => names.map((name) => [name, name]);
  const fill = (id, entries, value = "") => {
    $(id).replaceChildren(...entries.map(([key, text]) => new Option(text, key)));
    $(id).value = value;
  };
  const modes = [
    ["", "Nothing"],
    ...(numbers.length > 1 ? [["columns", "Two columns"]] : []),
    ...table.columns.map(({ name, type }) => [
      `by:${name}`,
      `Two ${type === "date" ? "periods" : "values"} of ${name}`,
    ]),
  ];
  fill("#mode", modes, comparison?.mode);
  $("#sides").hidden = !comparison;
  if (!comparison) return;
  for (const side of ["actual", "expected"])
    fill(`#${side}`, pairs(comparison.sides), comparison[side]);
  fill("#measure", [["", "Count of rows"], ...pairs(numbers)], comparison.measure);
  $("#measure").hidden = !comparison.by;
  $("#auto").checked = !!comparison.auto;
}

/** The functions for `actual` and `expected` when two periods are compared. */
export function toFunctions({ by, digits, measure, actual, expected }) {
  const during = (period) => (row) =>
    periodOf(row[by], digits) === period ? (measure ? row[measure] : 1) : 0;
  return { actual: during(actual), expected: during(expected) };
}

/** The same functions, as a script to copy. */
export function toScript({ by, digits, measure, actual, expected }) {
  const quote = (text) => JSON.stringify(text ?? "").replaceAll("<", "\\x3c");
  const cell = `row[${quote(by)}]`;
  const period = digits ? `${cell}?.toJSON?.().slice(0, ${digits})` : `String(${cell})`;
  return [
    '<script type="module">',
    "  const during = (period) => (row) =>",
    `    ${period} === period ? ${measure ? `row[${quote(measure)}]` : 1} : 0;`,
    '  const tree = document.querySelector("insight-tree");',
    `  tree.actual = during(${quote(actual)});`,
    `  tree.expected = during(${quote(expected)});`,
    "</script>",
  ].join("\n");
}
