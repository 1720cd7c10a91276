import { type Figure, figuresOf } from "../../../analysis/tree/figures.js";
import type { Tree } from "../../../analysis/tree/grow.js";
import type { TreeRow } from "../../../analysis/tree/symbols.js";
import { type Formatter, measureExtent } from "../../../data/format/formatter.js";
import { matchName, unknownName } from "../../../data/table/names.js";

export interface TreeColumn {
  /** A metric, `"impact"`, or any new name if `format` is a function. */
  name: string;
  title?: string;
  /** `Intl` options, or a function that returns text, a Lit template or a Node. */
  format?:
    | Intl.NumberFormatOptions
    | Intl.DateTimeFormatOptions
    | ((cell: { name: string; value: unknown; row: TreeRow }) => unknown);
}

/** A column of figures, ready to draw. */
export interface ShownColumn extends Figure {
  content(index: number): unknown;
  /** The longest text in the column. It holds the width steady as rows scroll by. */
  widest: string;
}

/** The author's columns if there are any, else every figure of the tree. */
export function planColumns(
  tree: Tree,
  wanted: readonly (string | TreeColumn)[] | undefined,
  formatter: Formatter,
): ShownColumn[] {
  const figures = figuresOf(tree);
  return (wanted ?? figures.map(({ name }) => name)).map((entry) => {
    const column: TreeColumn = typeof entry === "string" ? { name: entry } : entry;
    const figure = findFigure(figures, column);
    const { name, valueAt, extent } = figure;
    const title = column.title ?? figure.title;
    const { format } = column;
    if (typeof format === "function") {
      const content = (at: number) => format({ name, value: valueAt(at), row: tree.rows[at] });
      return { ...figure, title, content, widest: "" };
    }

    const write = format
      ? withOptions(formatter, format)
      : formatter.measure(extent, figure.format, figure.isGap);
    const [low, high] = [write(extent.min), write(extent.max)];
    const widest = low.length > high.length ? low : high;
    return { ...figure, title, content: (at) => write(valueAt(at)), widest };
  });
}

function findFigure(figures: readonly Figure[], { name, format }: TreeColumn): Figure {
  const names = figures.map((figure) => figure.name);
  const match = matchName(String(name), names);
  const figure = figures.find((figure) =>
    match === undefined ? name === "impact" && figure.isImpact : figure.name === match,
  );
  if (figure) return figure;
  if (typeof format !== "function") throw unknownName("metric", String(name), names);
  const valueAt = () => undefined;
  return { name, title: name, valueAt, extent: measureExtent(0, valueAt), isImpact: false };
}

function withOptions(formatter: Formatter, options: object): (value: unknown) => string {
  return (value) => {
    if (typeof value === "number") return formatter.number(value, options);
    return value instanceof Date ? formatter.date(value, options) : formatter.value(value);
  };
}
