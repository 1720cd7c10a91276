import type { Cause } from "./options.js";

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

/** Moves a cause's columns to the top, which makes it one row of the tree. */
export function orderAround(groups: readonly string[], cause: Located): string[] {
  return orderByCauses(groups, [cause]);
}
