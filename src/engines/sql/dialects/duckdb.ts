import { type Dialect, direct, doubleQuoted } from "../dialect.js";

const types = { text: "VARCHAR", double: "DOUBLE", integer: "BIGINT" };

const timestamp = (time: string) => `epoch_ms(CAST(${time} AS BIGINT))`;

/** Milliseconds. Counted from then, no time is negative, so a division rounds down. `date_trunc` is far slower. */
const LONG_AGO = 1e15;

export const duckdb: Dialect = {
  name: "duckdb",
  quote: doubleQuoted,
  placeholder: (place, { type }) => `CAST($${place} AS ${types[type]})`,
  types,
  fromCondition: (condition) => condition,
  isFinite: (double) => `isfinite(${double})`,
  toEpoch: (stored) =>
    `((epoch_us(CAST(${stored} AS TIMESTAMP)) + ${LONG_AGO}000) // 1000 - ${LONG_AGO})`,
  fromEpoch: (integer) => `epoch_ms(${integer})`,
  startOf: (unit, time) => `epoch_ms(date_trunc('${unit}', ${timestamp(time)}))`,
  spellTime: (time) => `strftime(${timestamp(time)}, '%Y-%m-%dT%H:%M:%S.%gZ')`,
  parseTime: (text) => `epoch_ms(TRY_CAST(${text} AS TIMESTAMPTZ))`,
  lower: (text) => `lower(${text})`,
  upper: (text) => `upper(replace(${text}, 'ß', 'ss'))`,
  withoutAccents: (text) => `strip_accents(${text})`,
  isAscii: (text) => `strlen(${text}) = length(${text})`,
  contains: (text, part) => `contains(${text}, ${part})`,
  matches: (text, pattern) => `regexp_matches(${text}, '${pattern}')`,
  replaceAll: (text, pattern, by) => `regexp_replace(${text}, '${pattern}', '${by}', 'g')`,
  binary: (text) => text,
  widensSums: true,
  sum: (double) => `fsum(${double})`,
  first: (value, keys, direction) =>
    `any_value(${value} ORDER BY ${keys.map((key) => `${key} ${direct(direction)}`)})`,
};
