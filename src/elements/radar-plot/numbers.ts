import { groupRadar, type RadarGroups } from "../../core/layout/radar.js";
import { markKept } from "../../core/table/subset.js";
import type { Table } from "../../core/table/table.js";
import type { Channels } from "./channels.js";

/** Four digits do not fit in a dot. */
export const MAX_LISTED = 999;

/** The rows of each spoke's levels, in the order of the data. */
export function bySpoke({ spokes, levels, members }: RadarGroups): number[][][] {
  return spokes.map((_, spoke) =>
    levels.map((_, level) => members[level * spokes.length + spoke].toSorted((a, b) => a - b)),
  );
}

/**
 * Each row's number, counting by spoke and then by level. Nothing if there are too many.
 * @param whole The rows before any filter, so that a dot keeps its number under one.
 */
export function numberRows(table: Table, channels: Channels, whole = table): number[] | undefined {
  const counted = whole.length > MAX_LISTED ? table : whole;
  if (counted.length > MAX_LISTED) return undefined;
  const numbers = new Array<number>(counted.length).fill(0);
  bySpoke(groupRadar(counted, channels))
    .flat(2)
    .forEach((row, at) => (numbers[row] = at + 1));
  if (counted === table) return numbers;
  const kept = markKept(counted, table);
  return numbers.filter((_, row) => kept[row]);
}
