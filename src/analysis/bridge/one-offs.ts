// Finds one-offs: a few outlying rows that make over half of a step's change.
import type { Steps } from "../../data/steps.js";
import { ask, COUNT, type Dataset } from "../../query/dataset.js";
import type { Comparison } from "../../query/model/query.js";
import { under } from "../../query/where.js";
import type { BridgeCells } from "./cells.js";
import { withPredicates } from "./filter.js";
import type { StepDraft } from "./steps.js";
import type { SideRequest } from "./sums.js";
import type { BridgeStep } from "./types.js";

const MAX_ROWS = 3;

/** A one-off needs this z-score, as any three rows make most of a small gap. */
const MIN_SPREADS = 3;

/** The greatest share of a step's rows that can be one-offs. If all moved alike, half would do. */
const MAX_SHARE = 1 / 4;

const SIDES = ["actual", "expected"] as const;

/** A step's one-offs, if any. The engine is queried only if the cells' extremes show an outlier. */
export function* findOneOffs(
  dataset: Dataset,
  cells: BridgeCells,
  { step, members, totals }: StepDraft,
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
    // A few rows with as many on the other side are lines that changed, and not one-offs.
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
    // A ledger's largest line is large on both sides, so the baseline is the other side's extreme.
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
