// What the planner asks of a whole query. A page that has no cache does not download this.
import { keyOf } from "../../data/expression/expression.js";
import type { Query } from "../model/query.js";

/** Whether anything is asked for after the groups or rows are found. */
export const isArranged = ({ having, sort, offset, limit }: Query): boolean =>
  !!(having?.length || sort?.length || offset) || limit !== undefined;

/** The same for the same query, whatever the order of its members. */
export function queryKey(query: Query): string {
  const members = Object.entries(query).filter(([, value]) => value !== undefined);
  return keyOf(members.sort(([a], [b]) => (a < b ? -1 : 1)));
}
