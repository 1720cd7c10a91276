// Finds out whether a few rows make most of a step.
import { ask, COUNT, type Dataset } from "../engine/dataset.js";
import type { Comparison } from "../engine/query.js";
import { under } from "../engine/public-query.js";
import type { Steps } from "../steps.js";
import type { Cells } from "./cells.js";
import { withPredicates } from "./filter.js";
import type { Draft } from "./steps.js";
import type { SideRequest } from "./sums.js";
import type { BridgeStep } from "./types.js";

const MAX_ROWS = 3;

/** Any three rows make most of a small gap. A one-off is also this many times the others' spread. */
const MIN_SPREADS = 3;

/** If every row moved alike, half of them would make most of the step. One-offs are fewer. */
const MAX_SHARE = 1 / 4;

const SIDES = ["actual", "expected"] as const;

/** The engine is asked only if a step's cells have a row that is far enough out. */
export function* findOneOffs(
  dataset: Dataset,
  cells: Cells,
  { step, members, totals }: Draft,
  sides: readonly SideRequest[],
  isLedger: boolean,
  signal?: AbortSignal,
): Steps<BridgeStep["oneOffs"]> {
  if (!cells.extremes || step.namedFor === "mix") return undefined;
  const { rows, y, d } = totals;
  const isRatio = step.rate !== undefined;
  const move = step.actual - step.expected;
  if (!move) return undefined;

  for (const [index, side] of SIDES.entries()) {
    const other = SIDES[1 - index];
    // An only row that has its like on the other side is a line that changed.
    if (rows[side] === 0 || (rows[side] <= MAX_ROWS && rows[other] === rows[side])) continue;
    const sign = Math.sign(move) * (index === 0 ? 1 : -1);
    const needed = Math.abs(move * (isRatio ? d[side] : 1)) / 2;
    const mean = isRatio ? (step[other] * d[side]) / rows[side] : y[other] / rows[other] || 0;
    const [own, others] = [index, 1 - index].map((at) => cells.extremes![at][sign > 0 ? 1 : 0]);
    let [extreme, rival, squares] = [-Infinity, sign * mean, 0];
    for (const cell of members) {
      if (sign * own[cell] > extreme) extreme = sign * own[cell];
      if (sign * others[cell] > rival) rival = sign * others[cell];
      squares += cells.sides[1 - index].yy[cell];
    }
    // A ledger's largest line is large on both sides, so only what it has over its like counts.
    const usual = isLedger ? sign * rival : mean;
    const spread =
      Math.sqrt(Math.max(0, squares / rows[other] - (y[other] / rows[other]) ** 2)) || 0;
    const excess = extreme - sign * usual;
    if (MAX_ROWS * excess <= needed || excess <= MIN_SPREADS * spread) continue;

    const { where = [], fraction } = sides[index];
    const beyond = (bound: number): Comparison => {
      return { of: fraction.numerator, operator: sign > 0 ? ">~" : "<~", values: [String(bound)] };
    };
    const inStep = yield* under(dataset, step.filter);
    const query = {
      where: [...where, beyond(usual + sign * MIN_SPREADS * spread)],
      by: [{ name: "value", value: fraction.numerator }],
      measures: [COUNT],
      sort: [{ name: "value", direction: -sign }],
      limit: MAX_ROWS,
    };
    const { table } = yield* ask(inStep, query, signal);
    const [values, counts] = ["value", COUNT.name].map((name) => table.column(name).numbers);
    for (let at = 0, count = 0, made = 0; at < table.length; at++) {
      count += counts[at];
      made += counts[at] * sign * (values[at] - usual);
      if (count > MAX_ROWS || (rows[other] > 0 && count > Math.ceil(MAX_SHARE * rows[side]))) break;
      if (made <= needed) continue;
      return {
        count,
        filter: withPredicates(dataset, step.filter, [...where, beyond(values[at])]),
      };
    }
  }
  return undefined;
}
