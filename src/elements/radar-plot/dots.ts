import type { Formatter } from "../../data/format/formatter.js";
import type { Accessor } from "../../data/scale/config.js";
import { columnOf } from "../../data/scale/scale.js";
import { fill } from "../../data/strings/common.js";
import { strings } from "../../data/strings/radar.js";
import { isIdName, isPeriodName } from "../../data/table/roles.js";
import { sortRows } from "../../data/table/sort.js";
import { markKept } from "../../data/table/subset.js";
import type { Table } from "../../data/table/table.js";
import { isBlank, type Row } from "../../data/table/values.js";
import type { TooltipContent } from "../shared/tooltip.js";
import type { Channels } from "./channels.js";
import { categoryText } from "./function/draw.js";
import { groupRadar, type RadarGroups } from "./layout/radar.js";
import { type Mark, marksOf } from "./shapes.js";

/** The rows on show, and how each looks. Lists are by row. */
export interface Dots {
  channels: Channels;
  table: Table;
  rows: Row[];
  groups: RadarGroups;
  fills?: string[];
  /** Radii as shares of the largest. */
  sizes?: number[];
  /** Whether a dot has no value to be sized by. */
  hollow?: boolean[];
  marks?: Mark[];
  /** With a list, each dot's number in it. */
  numbers?: number[];
}

/** The smallest share at which a dot can still be seen and pointed at. */
const MIN_SIZE = 0.22;
const HOLLOW_SIZE = 0.4;
/** How many of the values that `levels` or `spokes` omits a note names. */
const MAX_NAMED = 5;

export function planDots(table: Table, channels: Channels, numbers?: number[]): Dots {
  const { color, size, shape } = channels;
  const rows = table.rows();
  // Like colours sit together, so that their shares of a cell can be seen. Large values go
  // at the rim.
  const direction = color?.scale.type === "ordinal" ? 1 : -1;
  const order =
    color && sortRows([{ column: columnOf(table, color.metric), direction }], table.length);
  const dots = {
    channels,
    table,
    rows,
    groups: groupRadar(table, channels, order),
    fills: color && rows.map(color.scale),
    marks: shape && marksOf(table, shape),
    numbers,
  };
  if (!size) return dots;

  const largest = Math.max(...(size.scale.range as number[]));
  const shares = rows.map((row, index) => (size.scale(row, index) ?? NaN) / largest);
  return {
    ...dots,
    sizes: shares.map((share) =>
      share >= 0 ? Math.min(1, Math.max(MIN_SIZE, share)) : HOLLOW_SIZE,
    ),
    hollow: shares.map((share) => !(share >= 0)),
  };
}

export const nameOf = (accessor: Accessor, fallback: string): string =>
  typeof accessor === "string" ? accessor : fallback;

/** Accounts for every row that is left out or drawn without its value. */
export function notesOn(
  { channels: { color, size }, rows, groups, hollow }: Dots,
  format: Formatter,
): string[] {
  const notes = [...(color?.scale.warnings ?? []), ...(size?.scale.warnings ?? [])];
  if (groups.omitted > 0) {
    const [count, total] = [groups.omitted, rows.length].map((number) => format.number(number));
    const reasons = Object.entries(groups.unlisted).flatMap(([option, values]) => {
      const names = values.slice(0, MAX_NAMED).map((one) => `\`${categoryText(one, format)}\``);
      const more = values.length - names.length;
      if (more > 0) names.push(fill(strings.legendMore, { count: format.number(more) }));
      return names.length > 0
        ? fill(strings.radarUnlisted, { option, values: names.join(", ") })
        : [];
    });
    notes.unshift([fill(strings.radarOmitted, { count, total }), ...reasons].join(" "));
  }
  const unsized = hollow ? groups.members.flat().filter((row) => hollow[row]).length : 0;
  if (size && unsized > 0) {
    notes.push(
      fill(strings.radarNoSize, {
        name: nameOf(size.metric, "size"),
        count: format.number(unsized),
      }),
    );
  }
  return notes;
}

export const valueOf = ({ table, rows }: Dots, accessor: Accessor, index: number): unknown =>
  typeof accessor === "string" ? table.column(accessor).get(index) : accessor(rows[index], index);

function categoryOf(dots: Dots, accessor: Accessor, index: number, format: Formatter): string {
  const value = valueOf(dots, accessor, index);
  const isText = typeof value === "string" && typeof accessor === "string";
  const among = isText ? dots.table.column(accessor).dictionary.values : undefined;
  return categoryText(isBlank(value) ? null : value, format, among);
}

export function labelOf(dots: Dots, index: number, format: Formatter): string | undefined {
  const { label } = dots.channels;
  return label && categoryOf(dots, label, index, format);
}

/** A dot's name, after its number if it has one. */
export function titleOf(dots: Dots, index: number, format: Formatter): string | undefined {
  const [number, name] = [dots.numbers?.[index], labelOf(dots, index, format)];
  return number ? fill(strings.radarEntry, { number, name: name ?? "" }).trim() : name;
}

export function describeDot(dots: Dots, index: number, format: Formatter): TooltipContent {
  const { level, spoke, color, size, shape } = dots.channels;
  const category = (accessor: Accessor) => categoryOf(dots, accessor, index, format);

  const fields = new Map([
    [nameOf(level, strings.radarLevel), category(level)],
    [nameOf(spoke, strings.radarSpoke), category(spoke)],
  ]);
  for (const [fallback, channel] of [
    [strings.radarColor, color],
    [strings.radarSize, size],
  ] as const) {
    const name = channel && nameOf(channel.metric, fallback);
    if (!channel || !name || fields.has(name)) continue;
    const value = channel.scale.column.toCell(valueOf(dots, channel.metric, index));
    const isName = typeof value === "string" || isIdName(name) || isPeriodName(name);
    fields.set(
      name,
      isBlank(value) ? strings.noData : isName ? category(channel.metric) : format.value(value),
    );
  }
  if (shape) fields.set(nameOf(shape.metric, strings.radarShape), category(shape.metric));
  return { title: titleOf(dots, index, format), fields: [...fields] };
}

/** Four digits do not fit in a dot. */
export const MAX_LISTED = 999;

/** The rows of each spoke's levels, in the order of the data. */
export function bySpoke({ spokes, levels, members }: RadarGroups): number[][][] {
  return spokes.map((_, spoke) =>
    levels.map((_, level) => members[level * spokes.length + spoke].toSorted((a, b) => a - b)),
  );
}

/**
 * Each row's number, counting by spoke and then by level. Undefined above `MAX_LISTED` rows.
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
