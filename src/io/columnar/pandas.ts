// What pandas notes about a data frame in the metadata of a Parquet or Arrow file.
import { DAY } from "../../data/table/values.js";
import type { Reading } from "../base/reading.js";
import { BLOCK } from "./builder.js";
import { float, type ScalarType, timestamp } from "./scalars.js";
import type { StoredColumn } from "./table.js";

interface PandasMetadata {
  index_columns: (string | { name: unknown; start: number; step: number; stop: number })[];
  columns: { field_name: string; numpy_type: string }[];
}

const MONTHS = "JAN FEB MAR APR MAY JUN JUL AUG SEP OCT NOV DEC".split(" ");
const WEEKDAYS = "SUN MON TUE WED THU FRI SAT".split(" ");
const MILLISECONDS = new Map(Object.entries({ D: DAY, h: 3_600_000, min: 60_000, s: 1000 }));

const starts = (startOf: (count: number) => number): ScalarType => ({
  type: "date",
  convert: (stored) => (float.convert(stored) as Float64Array).map(startOf),
});

/**
 * Periods are stored as counts from 1970, and are read as the time at which they start.
 * @param type Such as `period[Q-MAR]`, for the quarters of a year that ends in March.
 */
function periodsOf(type: string): ScalarType | undefined {
  const [, unit, end = "DEC"] = /^period\[\d*(\w+)(?:-(\w+))?\]$/.exec(type) ?? [];
  const months = unit === "M" ? 1 : unit === "Q" ? 3 : unit === "Y" || unit === "A" ? 12 : 0;
  if (months) return starts((count) => Date.UTC(1970, count * months + MONTHS.indexOf(end) - 11));
  // Week 0 of those that end on a Sunday starts on 22 December 1969.
  if (unit === "W") return starts((count) => (7 * count - 10 + WEEKDAYS.indexOf(end)) * DAY);
  return MILLISECONDS.has(unit) ? timestamp(MILLISECONDS.get(unit)!) : undefined;
}

interface Pandas {
  /** What columns of 64-bit integers mean, by name, where they are not just numbers. */
  scalars: Map<string, ScalarType | undefined>;
  /** An index of evenly spaced integers is not stored. With a name, such as `year`, it is data. */
  rangeIndexes(length: number): StoredColumn[];
}

/** Parses pandas' metadata. If that is missing or unreadable, the result changes no column. */
export function pandasOf(json: string | undefined, { warnings }: Reading): Pandas {
  try {
    const { columns, index_columns: indexes } = JSON.parse(json ?? "") as PandasMetadata;
    const ranges = indexes.flatMap((index) =>
      typeof index === "object" && index.name != null ? [index] : [],
    );
    const scalars: Pandas["scalars"] = new Map();
    for (const { field_name: name, numpy_type: type } of columns) {
      scalars.set(name, periodsOf(type));
      if (scalars.get(name) || !type.startsWith("period[")) continue;
      warnings.push(`\`${name}\` holds pandas' \`${type}\`, which is read as counts from 1970.`);
    }
    return {
      scalars,
      rangeIndexes: (length) =>
        ranges
          // Another program may have kept the notes and changed the rows.
          .filter(({ start, stop, step }) => Math.ceil((stop - start) / step) === length)
          .map(({ name, start, step }) => rangeField(String(name), +start, +step, length)),
    };
  } catch {
    return { scalars: new Map(), rangeIndexes: () => [] };
  }
}

function rangeField(name: string, start: number, step: number, length: number): StoredColumn {
  return {
    name,
    type: "number",
    size: 0,
    nestedCount: 0,
    async *read() {
      for (let from = 0; from < length; from += BLOCK) {
        const values = new Float64Array(Math.min(BLOCK, length - from));
        yield { values: values.map((_, at) => start + (from + at) * step) };
      }
    },
  };
}
