// Works out what each mark does before any of them moves, so that an error changes nothing.
import { lengthOf, type Point } from "../../../data/geometry.js";
import { isScaleConfig, planScale, type ScaleConfig } from "../../../data/scale/config.js";
import { scale } from "../../../data/scale/index.js";
import { fill } from "../../../data/strings/common.js";
import { strings } from "../../../data/strings/radar.js";
import { Table } from "../../../data/table/table.js";
import { isBlank, type Row, toNumber } from "../../../data/table/values.js";
import { arrange, type ArrangeOptions } from "../layout/arrange.js";
import type { SanddanceAttrs, SanddanceOptions } from "./options.js";
import { placementOf } from "./position.js";

export interface Move {
  to?: Partial<Point>;
  /** In the order of the attributes' names. `undefined` leaves one as it is. */
  values: unknown[];
  duration: number;
  delay: number;
}

interface BoundMark {
  node: Element;
  datum: unknown;
  /** The mark's index in the selection. */
  index: number;
  /** The mark's index in the data, or −1. */
  row: number;
}

const DEFAULT_DURATION = 250;
const TAKES_COLOR = /^(fill|stroke)$|color$/;

/** @param bound The datum of each node. */
export function planMoves(
  nodes: readonly Element[],
  bound: readonly unknown[],
  attrs: SanddanceAttrs<unknown>,
  options: SanddanceOptions<unknown>,
): Map<Element, Move> {
  const { data, filter, layout, onWarning = console.warn } = options;
  const rows = data == null ? bound : Array.isArray(data) ? data : Table.from(data as Table).rows();
  const all = matchRows(nodes, bound, rows);
  const marks = filter
    ? all.filter(({ node, datum, index }) => filter.call(node, datum, index))
    : all;

  const valuesOf = (name: string, value: unknown, span?: number): unknown[] => {
    if (typeof value === "function")
      return marks.map(({ node, datum, index }) => value.call(node, datum, index));
    if (!isScaleConfig(value)) return marks.map(() => value);
    const map = scaleOver(rows, name, value, span);
    for (const warning of map.warnings) onWarning(warning);
    return marks.map(({ row }) => (row < 0 ? map.unknown : map.at(row)));
  };
  const warnOfBlanks = <Value>(name: string, values: Value[]): Value[] => {
    const count = values.filter((value) => value === undefined).length;
    if (count > 0) onWarning(fill(strings.marksLeft, { name, count }));
    return values;
  };
  const numbersOf = (name: "x" | "y" | "speed" | "duration" | "delay", span?: number) => {
    if (options[name] == null) return undefined;
    return valuesOf(name, options[name], span).map((value) => checkNumber(name, value));
  };

  let targets: (Partial<Point> | undefined)[] = [];
  if (layout != null) {
    // Without `data`, the layout has places only for the marks that take part.
    const places = arrangeOver(data == null ? marks.map(({ datum }) => datum) : rows, options);
    targets = warnOfBlanks(
      "layout",
      marks.map(({ row }, at) => places[data == null ? at : row]),
    );
  } else if (options.x != null || options.y != null) {
    const xs = warnOfBlanks("x", numbersOf("x", options.width) ?? []);
    const ys = warnOfBlanks("y", numbersOf("y", options.height) ?? []);
    targets = marks.map((_, at) => ({ x: xs[at], y: ys[at] }));
  }
  const columns = Object.entries(attrs).map(([name, value]) => {
    const values = valuesOf(name, value).map((each) => (Number.isNaN(each) ? undefined : each));
    return value === undefined ? values : warnOfBlanks(name, values);
  });
  const [durations, delays, speeds] = (["duration", "delay", "speed"] as const).map((name) =>
    numbersOf(name),
  );

  return new Map(
    marks.map(({ node }, at) => {
      const to = targets[at];
      const duration = durations?.[at] ?? travelTime(node, to, speeds?.[at]);
      const values = columns.map((column) => column[at]);
      return [node, { to, values, duration, delay: delays?.[at] ?? 0 }];
    }),
  );
}

/** Pairs marks with rows: by identity if the marks are bound to those rows, else by position. */
function matchRows(
  nodes: readonly Element[],
  bound: readonly unknown[],
  rows: readonly unknown[],
): BoundMark[] {
  const positions = new Map(rows === bound ? [] : rows.map((row, index) => [row, index]));
  const isBound = rows === bound || bound.some((datum) => positions.has(datum));
  if (!isBound && nodes.length > 0 && rows.length !== nodes.length) {
    throw new RangeError(
      `\`data\` has ${rows.length} rows for ${nodes.length} marks. Give one row for each mark, ` +
        "or bind the marks to the rows.",
    );
  }
  return nodes.map((node, index) => {
    if (!isBound) return { node, datum: rows[index], index, row: index };
    const datum = bound[index];
    const row = rows[index] === datum ? index : (positions.get(datum) ?? -1);
    return { node, datum, index, row };
  });
}

/** Marks may be bound to plain values, which a function can read though a `Table` cannot. */
function readWith(rows: readonly unknown[], read: (row: Row, index: number) => unknown): Row[] {
  return rows.map((row, index) => ({ metric: read(row as Row, index) }));
}

function asRows(rows: readonly unknown[], column: string): Row[] {
  if (!rows.includes(undefined)) return rows as Row[];
  throw new Error(`There is no data to read \`${column}\` from. Bind the marks, or give \`data\`.`);
}

function scaleOver(rows: readonly unknown[], name: string, config: ScaleConfig, span?: number) {
  const { metric, range, scheme } = planScale(config);
  if (metric == null) throw new Error(`The scale for \`${name}\` needs a \`metric\`.`);
  if (!range && !scheme && !TAKES_COLOR.test(name)) {
    if (span === undefined) throw new Error(`The scale for \`${name}\` needs a \`range\`.`);
    config = { ...config, range: name === "y" ? [span, 0] : [0, span] };
  }
  if (typeof metric === "string") return scale(asRows(rows, metric), config);
  return scale(readWith(rows, metric), { ...config, metric: "metric" });
}

function arrangeOver(rows: readonly unknown[], options: SanddanceOptions<unknown>): Point[] {
  const { sort } = options;
  if (typeof sort === "string")
    return arrange(asRows(rows, sort), options as ArrangeOptions).points;
  const keys = readWith(rows, sort ?? ((_, index) => index));
  return arrange(keys, { ...(options as ArrangeOptions), sort: "metric" }).points;
}

function checkNumber(name: string, value: unknown): number | undefined {
  if (isBlank(value)) return undefined;
  const number = toNumber(value);
  const isPosition = name === "x" || name === "y";
  if (isPosition ? !Number.isNaN(number) : name === "speed" ? number > 0 : number >= 0)
    return number;
  const rule = isPosition ? "" : name === "speed" ? " above 0" : " of 0 or more";
  throw new RangeError(`\`${name}\` must be a number${rule}, not \`${String(value)}\`.`);
}

function travelTime(
  node: Element,
  to: Partial<Point> | undefined,
  speed: number | undefined,
): number {
  if (!to || speed === undefined) return DEFAULT_DURATION;
  const from = placementOf(node);
  return (1000 * lengthOf((to.x ?? from.x) - from.x, (to.y ?? from.y) - from.y)) / speed;
}
