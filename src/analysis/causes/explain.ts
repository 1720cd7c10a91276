import { finish, finishInSlices, type Steps } from "../../data/steps.js";
import { sequence } from "../../data/table/order.js";
import { type Row, setField } from "../../data/table/values.js";
import { gapOf, sumOver } from "../segments/cells.js";
import { cellsIn, filterCells, type Segment } from "../segments/segment.js";
import type {
  Cause,
  ExplainAsyncOptions,
  ExplainOptions,
  Explanation,
  SearchOptions,
} from "./options.js";
import { DEFAULT_LIMIT, type GapCells, planSearch, sumIntoCells } from "./plan.js";
import { findSegments } from "./search.js";

/**
 * Searches every combination of the groups for the few segments that best account for the gap
 * between `actual` and `expected`.
 * @returns The causes, the largest share first. None, if the gap is no more than noise.
 * @example
 * explain({ data, groups: ["city", "product"], actual: "sales", expected: "target" });
 */
export function explain(options: ExplainOptions): Cause[] {
  return finish(explainInSteps(options)).causes;
}

/** As `explain`, but it pauses every few milliseconds so that a page stays responsive. */
export async function explainAsync(options: ExplainAsyncOptions): Promise<Cause[]> {
  return (await finishInSlices(explainInSteps(options), options.signal)).causes;
}

/** What `explain` does, keeping the totals and each cause's part of the gap. */
export function* explainInSteps(options: SearchOptions): Steps<Explanation> {
  const plan = yield* planSearch(options);
  const table = yield* sumIntoCells(plan);
  const groups = plan.groups.map(({ name }) => name);
  const everything = sequence(table.length);
  const { actual, expected, gap } = yield* total(table, everything);
  const direction = plan.direction ?? (gap > 0 ? "up" : "down");
  const sign = direction === "up" ? 1 : -1;

  // A low limit searches as far as the default, so that it only cuts the same list short.
  const segments = yield* findSegments(table, sign, 2 * Math.max(plan.limit, DEFAULT_LIMIT));
  const waiting = [];
  for (const segment of segments) {
    waiting.push({ segment, cells: yield* cellsIn(table, segment, everything) });
  }

  const causes: Cause[] = [];
  const parts: number[] = [];
  const counted = new Uint8Array(table.length);
  function* uncountedGap(cells: Int32Array): Steps<number> {
    return (yield* total(table, yield* filterCells(cells, (cell) => !counted[cell]))).gap;
  }
  while (causes.length < plan.limit) {
    let [largest, part] = [-1, 0];
    for (const [index, { cells }] of waiting.entries()) {
      const own = yield* uncountedGap(cells);
      // The margin keeps equal parts in the same order, however a unit rounds them.
      if (sign * own > sign * part * (1 + 1e-9)) [largest, part] = [index, own];
    }
    if (largest < 0) break;
    const [{ segment, cells }] = waiting.splice(largest, 1);
    let rows = 0;
    for (let at = 0; at < cells.length; at++) {
      counted[cells[at]] = 1;
      rows += table.rows[cells[at]];
    }
    const where = describe(table, segment, groups);
    causes.push({ where, ...(yield* total(table, cells)), share: gap ? part / gap : 0, rows });
    parts.push(part);
  }
  const rest = yield* uncountedGap(everything);
  return { groups, direction, actual, expected, gap, causes, parts, rest };
}

function* total(
  table: GapCells,
  cells: Int32Array,
): Steps<Pick<Cause, "actual" | "expected" | "gap">> {
  const actual = sumOver(table.actual, cells);
  yield;
  const expected = sumOver(table.expected, cells);
  yield;
  return { actual, expected, gap: gapOf({ actual, expected }) };
}

/** A segment's values by column name, in the caller's order of the groups. */
function describe({ dimensions }: GapCells, segment: Segment, groups: readonly string[]): Row {
  const where: Row = {};
  for (const name of groups) {
    const term = segment.find(({ dimension }) => dimensions[dimension].name === name);
    if (term) setField(where, name, dimensions[term.dimension].values[term.first]);
  }
  return where;
}
