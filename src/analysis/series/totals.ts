// Asks for a chart's groups, and lays their figures out in the order in which they are drawn.
import { call, literal } from "../../data/expression/expression.js";
import type { Table } from "../../data/table/table.js";
import { askCube } from "../../query/cube.js";
import { isAdditive, isCount } from "../../query/model/aggregates.js";
import type { CubeKey, Measure, TopValues } from "../../query/model/query.js";
import type { MeasureSides } from "../../query/sides.js";
import type { Chart, Group, Values } from "./chart.js";
import { divisorsIn } from "./figures.js";

export interface GroupFigures extends Values {
  /** How many rows each side has in each group. */
  rows: number[][];
  /** On the first side, each thing that the measure divides by. */
  divisors: number[][];
}

/** One way to put rows in a chart's groups. */
export interface ChartGrouping {
  /** One key for both sides, or one for each. */
  keys: Omit<CubeKey, "name">[];
  traits: Pick<Chart, "kind"> & Partial<Chart>;
  /** @param figures Those of `top.values`, which is empty unless the first key has `top`. */
  place(top: TopValues, figures: Values): GroupPlaces;
}

export interface GroupPlaces {
  groups: Group[];
  /** For each of the grouping's keys, the group that each of its numbers belongs to, or −1. */
  groupOf: ArrayLike<number>[];
  /** Takes away the zeros that stand for "not known", and not for "none". */
  blank?(values: Values, totals: GroupFigures): void;
}

/** The names of the measures that a key's `top` can rank by. */
export const RANK = {
  value: "value",
  negated: "negated",
  size: "size",
  rows: "rows 0",
  expectedSize: "size expected",
};

const sizeOf = ({ value }: Measure) => call("coalesce", call("abs", value), literal(0));

/** @param color A key with `top`, which splits each group into series. */
export function* askTotals(
  { dataset, measures, counts }: MeasureSides,
  grouping: ChartGrouping,
  color?: Omit<CubeKey, "name">,
  signal?: AbortSignal,
) {
  const [first, second] = measures;
  const divisors = divisorsIn(first.value).map((value, at) => ({
    ...first,
    name: `divisor ${at}`,
    value,
  }));
  const keys = grouping.keys.map((key, side) => ({ ...key, name: `key ${side}` }));
  const by = color ? [...keys, { ...color, name: "color" }] : keys;
  const ranks: Measure[] = [
    { ...first, name: RANK.negated, value: call("negate", first.value) },
    { ...first, name: RANK.size, value: sizeOf(first) },
    ...(second ? [{ ...second, name: RANK.expectedSize, value: sizeOf(second) }] : []),
  ].filter(({ name }) => by.some(({ top }) => top?.rank.includes(name)));
  const nonEmpty = counts.map(({ name }) => name);
  const query = { by, measures: [...measures, ...counts, ...divisors, ...ranks], nonEmpty };
  const cube = yield* askCube(dataset, query, signal);
  const sets = keys.map(({ name }) => [name]);
  const tables = yield* cube.sets(
    color ? [...sets, ...sets.map((set) => [...set, "color"])] : sets,
    signal,
  );

  /** @param placeOf Where a row of one side's table goes, or −1. */
  function layOut(sides: Table[], count: number, placeOf: (side: number, row: number) => number) {
    const read = (name: string, wanted: number, empty: number) => {
      const side = Math.min(wanted, sides.length - 1);
      const all = new Array<number>(count).fill(empty);
      sides[side].column(name).numbers.forEach((number, row) => {
        const at = placeOf(side, row);
        if (at >= 0 && !Number.isNaN(number)) all[at] = number;
      });
      return all;
    };
    const [value, expected] = measures.map(({ name, value }, side) =>
      read(name, side, isCount(value) || isAdditive(value) ? 0 : NaN),
    );
    const rows = counts.map(({ name }, side) => read(name, side, 0));
    return { value, expected, rows, divisors: divisors.map(({ name }) => read(name, 0, NaN)) };
  }

  const [plain, bySeries] = [tables.slice(0, keys.length), tables.slice(keys.length)];
  const keyAt = (sides: Table[], side: number, row: number) =>
    sides[side].column(keys[side].name).numbers[row];
  const top = cube.tops.get(keys[0].name) ?? { values: [], among: [], rest: 0 };
  const ranked = layOut(plain, top.values.length, (side, row) =>
    keyAt(plain, side, row) < top.values.length ? keyAt(plain, side, row) : -1,
  );
  const placement = grouping.place(top, ranked);
  const groupAt = (sides: Table[], side: number, row: number) =>
    placement.groupOf[side][keyAt(sides, side, row)] ?? -1;
  const { length } = placement.groups;
  const colors = cube.tops.get("color");
  const keyless = plain[0].column(keys[0].name).numbers.findIndex(Number.isNaN);
  return {
    placement,
    totals: layOut(plain, length, (side, row) => groupAt(plain, side, row)),
    /** How many of the first side's rows have no date or number to be placed by. */
    keylessRows: plain[0].column(RANK.rows).numbers[keyless] ?? 0,
    colors,
    /** The figures of one series, by its index among `colors`. */
    seriesAt: (series: number): Values =>
      layOut(bySeries, length, (side, row) =>
        bySeries[side].column("color").numbers[row] === series ? groupAt(bySeries, side, row) : -1,
      ),
  };
}
