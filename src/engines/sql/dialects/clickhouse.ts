import type { Dialect } from "../dialect.js";

const PARAMETERS = { text: "String", double: "Float64", integer: "Int64" };

const timestamp = (time: string) => `fromUnixTimestamp64Milli(toInt64(${time}), 'UTC')`;
const epoch = (stored: string) => `toUnixTimestamp64Milli(toDateTime64(${stored}, 3, 'UTC'))`;
const literal = (text: string) => `'${text.replaceAll("\\", "\\\\")}'`;

export const clickhouse: Dialect = {
  name: "clickhouse",
  quote: (name) => `\`${name.replace(/[\\`]/g, "\\$&")}\``,
  placeholder(place, { type, value }) {
    return `{p${place}:${Array.isArray(value) ? `Array(${PARAMETERS[type]})` : PARAMETERS[type]}}`;
  },
  // Each parameter is a field of the request, and a server takes at most 1,000 of those.
  bindsLists: true,
  types: { text: "Nullable(String)", double: "Nullable(Float64)", integer: "Nullable(Int64)" },
  fromCondition: (condition) => condition,
  isFinite: (double) => `isFinite(${double})`,
  toEpoch: epoch,
  fromEpoch: timestamp,
  startOf: (unit, time) => epoch(`date_trunc('${unit}', ${timestamp(time)})`),
  spellTime: (time) => `(replaceOne(toString(${timestamp(time)}), ' ', 'T') || 'Z')`,
  parseTime: (text) => epoch(`parseDateTime64BestEffortOrNull(${text}, 3, 'UTC')`),
  lower: (text) => `lowerUTF8(${text})`,
  upper: (text) => `upperUTF8(${text})`,
  withoutAccents: (text) =>
    `replaceRegexpAll(normalizeUTF8NFD(${text}), ${literal("[\\x{300}-\\x{36f}]")}, '')`,
  isAscii: (text) => `length(${text}) = lengthUTF8(${text})`,
  contains: (text, part) => `position(${text}, ${part}) > 0`,
  matches: (text, pattern) => `match(${text}, ${literal(pattern)})`,
  replaceAll: (text, pattern, by) =>
    `replaceRegexpAll(${text}, ${literal(pattern)}, ${literal(by)})`,
  binary: (text) => text,
  widensSums: true,
  sum: (double) => `sumKahan(${double})`,
  first: (value, keys, direction) => `${direction < 0 ? "argMax" : "argMin"}(${value}, (${keys}))`,
};
