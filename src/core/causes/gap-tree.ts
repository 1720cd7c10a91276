// Finds the causes in a tree's plan, and arranges its levels around them.
import type { Steps } from "../steps.js";
import { distinctCount } from "../table/roles.js";
import { Table } from "../table/table.js";
import { metricKey, type Plan } from "../tree/plan.js";
import { explainInSteps } from "./explain.js";
import type { GapPlan } from "./gap-plan.js";
import { orderAround, orderByCauses } from "./levels.js";
import type { Cause, Explanation } from "./options.js";

/** A level that is only there for a lesser cause must not take the tree past this many leaves. */
const MAX_LEAVES = 20_000;

/**
 * Searches the plan's groups. Each `where` has their names, as a row's path does.
 * @param guessed Whether the plan's groups are every category, and not the author's list.
 */
export function* explainPlan(plan: GapPlan, guessed: boolean): Steps<Explanation> {
  const { groups, sides, table } = plan;
  plan.check?.();
  const columns = new Map(groups.map(({ name, column }) => [name, column]));
  for (const name of sides) columns.set(name, table.column(metricKey(name)));
  return yield* explainInSteps({
    data: Table.fromColumns(columns, table.length, table.warnings),
    groups: groups.map(({ name }) => name),
    actual: sides[0],
    expected: sides[1],
    counts: table.column(plan.sizes[0]).numbers,
    guessed,
    // The tree reports the same values.
    onWarning() {},
  });
}

/**
 * The levels for `groups="auto"`: the columns that the causes fix, the strongest cause's first,
 * and then the usual levels until there are as many as those.
 */
export function autoLevels(plan: Plan, usual: readonly string[], causes: readonly Cause[]) {
  const fixed = causes.flatMap(({ where }) => Object.keys(where));
  const names = plan.groups.map(({ name }) => name);
  const wanted = names.filter((name) => fixed.includes(name) || usual.includes(name));
  const fewest = Math.max(usual.length, Object.keys(causes[0]?.where ?? {}).length);
  let leaves = 1;
  return orderByCauses(wanted, causes).filter((name, level) => {
    leaves *= distinctCount(plan.groups[names.indexOf(name)].column);
    const isSmall = Math.min(leaves, plan.table.length) <= MAX_LEAVES;
    return level < fewest || (fixed.includes(name) && isSmall);
  });
}

/** Puts a cause's columns on top. One that was not a level takes the place of the last. */
export function levelsAround(levels: readonly string[], cause: Pick<Cause, "where">): string[] {
  const fixed = Object.keys(cause.where);
  const all = orderAround([...new Set([...levels, ...fixed])], cause);
  return all.slice(0, Math.max(levels.length, fixed.length));
}
