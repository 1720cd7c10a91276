// The largest movers of a measure that cannot be split, such as a median.
import { call, literal } from "../../data/expression/expression.js";
import { Formatter } from "../../data/format/formatter.js";
import { inChunks, type Steps } from "../../data/steps.js";
import { spellsMonths } from "../../data/table/periods.js";
import { isBlank, toText } from "../../data/table/values.js";
import { ask, COUNT, type Dataset } from "../../query/dataset.js";
import type { Measure } from "../../query/model/query.js";
import { byUnits, gapOf } from "../segments/cells.js";
import { widthFor } from "./bands.js";
import { labelOf } from "./describe.js";
import { toFilter } from "./filter.js";
import type { BridgeGroup } from "./groups.js";
import { MAX_CELLS } from "./sums.js";
import type { BridgeStep, BridgeTerm, Sides } from "./types.js";

/** A column with more numbers than a day has hours is cut into a few ranges. */
const MAX_SINGLE = 24;
const RANGES = 4;

interface Mover {
  value: unknown;
  figures: Sides;
  rows: Sides;
}

/**
 * The values of one column whose own figures changed most. A standard error falls as 1 / √n, so
 * values and columns are ranked by `|gap| × √n`, where `n` is the smaller side's row count.
 * @param isCount The measure is a count, so an empty group's figure is 0, and the rank is by
 * `|gap|`.
 */
export function* largestMovers(
  dataset: Dataset,
  sides: readonly Measure[],
  groups: readonly BridgeGroup[],
  { limit, isCount, signal }: { limit: number; isCount: boolean; signal?: AbortSignal },
): Steps<{ steps: BridgeStep[]; groups: string[] }> {
  const weigh = ({ figures, rows }: Mover) =>
    Math.abs(gapOf(figures)) * (isCount ? 1 : Math.sqrt(Math.min(rows.actual, rows.expected)));
  let best = { weight: 0, steps: [] as BridgeStep[] };
  const searched: string[] = [];
  for (const group of groups) {
    const isBinned = group.isOrdered && group.distinct > MAX_SINGLE;
    const width = isBinned ? widthFor(group.numbers, RANGES) : 0;
    const key = width ? call("bin", group.value, literal(width)) : group.value;
    const all = new Map<string, Mover>();
    for (const [index, side] of (["actual", "expected"] as const).entries()) {
      const { value, where } = sides[index];
      const measures = [{ name: side, value }, COUNT];
      const query = { where, by: [{ name: "key", value: key }], measures, mostGroups: MAX_CELLS };
      const { table } = yield* ask(dataset, query, signal);
      const [keys, figures, counts] = ["key", side, COUNT.name].map((name) => table.column(name));
      const addRows = (from: number, to: number) => {
        for (let row = from; row < to; row++) {
          const [value, none] = [keys.get(row), isCount ? 0 : NaN];
          const mover = all.get(toText(value)) ?? {
            value: isBlank(value) ? null : value,
            figures: { actual: none, expected: none },
            rows: { actual: 0, expected: 0 },
          };
          mover.figures[side] = figures.numbers[row];
          mover.rows[side] = counts.numbers[row];
          all.set(toText(value), mover);
        }
      };
      yield* inChunks(0, table.length, addRows, 4096);
    }
    const movers = [...all.values()];
    if (!movers.some(({ rows }) => rows.actual && rows.expected)) continue;
    searched.push(group.name);
    // A blank band could also hold words, which no filter for blanks would find.
    const largest = movers
      .filter((mover) => weigh(mover) > 0 && !(width && mover.value === null))
      .sort((a, b) => weigh(b) - weigh(a) || byUnits(toText(a.value), toText(b.value)))
      .slice(0, limit);
    const weight = movers.length > 1 && largest.length > 0 ? weigh(largest[0]) : 0;
    if (weight <= best.weight) continue;
    const isWeekday = group.value.kind === "call" && group.value.name === "weekday";
    const isMonth = spellsMonths(movers.map(({ value }) => value));
    const unit = isWeekday ? "weekday" : isMonth ? "month" : undefined;
    const steps = largest.map(({ value, figures, rows }): BridgeStep => {
      const from = value as number;
      const picked = width ? { from, below: Number((from + width).toPrecision(14)) } : { value };
      const terms: BridgeTerm[] = [{ column: group.name, ...picked, ...(unit && { unit }) }];
      const [label, filter] = [labelOf(terms, Formatter.for("en")), toFilter(dataset, terms)];
      const gap = gapOf(figures);
      return { label, filter, terms, without: [], ...figures, gap, standsOut: false, rows };
    });
    best = { weight, steps };
  }
  return { steps: best.steps, groups: searched };
}
