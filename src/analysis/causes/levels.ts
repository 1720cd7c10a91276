// Arranges the levels of a tree around its causes.
import { distinctCount } from "../../data/table/roles.js";
import type { Plan } from "../tree/plan.js";
import type { Cause } from "./options.js";

/** A level that is only there for a lesser cause must not take the tree past this many leaves. */
const MAX_LEAVES = 20_000;

type Located = Pick<Cause, "where">;

/**
 * Orders a tree's groups so that the strongest causes are nearest the root: the columns of the
 * first cause, then those that the second adds, and so on. Among a cause's columns, one that the
 * next causes also fix goes first. Otherwise the groups keep their order.
 * @param groups Real column names, as in `where`.
 * @param causes The strongest first.
 */
export function orderByCauses(groups: readonly string[], causes: readonly Located[]): string[] {
  return groups.toSorted((a, b) => {
    for (const { where } of causes) {
      const lead = Number(Object.hasOwn(where, b)) - Number(Object.hasOwn(where, a));
      if (lead !== 0) return lead;
    }
    return 0;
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
  const minLevels = Math.max(usual.length, Object.keys(causes[0]?.where ?? {}).length);
  let leaves = 1;
  return orderByCauses(wanted, causes).filter((name, level) => {
    leaves *= distinctCount(plan.groups[names.indexOf(name)].column);
    const isSmall = Math.min(leaves, plan.table.length) <= MAX_LEAVES;
    return level < minLevels || (fixed.includes(name) && isSmall);
  });
}

/**
 * Moves a cause's columns to the top levels, which makes the cause one row of the tree. A column
 * that was not a level displaces the last level.
 */
export function levelsAround(levels: readonly string[], fixed: readonly string[]): string[] {
  const all = [...new Set([...levels, ...fixed])];
  const ordered = all.toSorted((a, b) => Number(fixed.includes(b)) - Number(fixed.includes(a)));
  return ordered.slice(0, Math.max(levels.length, fixed.length));
}
