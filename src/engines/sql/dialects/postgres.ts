import { type Dialect, direct, doubleQuoted } from "../dialect.js";

const types = { text: "text", double: "float8", integer: "bigint" };

/** The session's time zone is UTC. */
const timestamp = (time: string) => `(timestamp 'epoch' + ${time} * interval '1 millisecond')`;
const epoch = (stored: string) => `floor(extract(epoch FROM ${stored}) * 1000)`;

/** A database's own collation may know the case of ASCII letters only. */
const inUnicode = (name: string) => (text: string) =>
  `(${name}(${text} COLLATE "und-x-icu") COLLATE "C")`;

export const postgres: Dialect = {
  name: "postgres",
  quote: doubleQuoted,
  placeholder: (place, { type }) => `CAST($${place} AS ${types[type]})`,
  types,
  fromCondition: (condition) => `CAST(${condition} AS integer)`,
  // NaN is greater than infinity here.
  isFinite: (double) => `abs(${double}) < 'Infinity'`,
  toEpoch: (stored) => `CASE WHEN isfinite(${stored}) THEN ${epoch(stored)} END`,
  fromEpoch: timestamp,
  startOf: (unit, time) => epoch(`date_trunc('${unit}', ${timestamp(time)})`),
  spellTime: (time) => `to_char(${timestamp(time)}, 'YYYY-MM-DD"T"HH24:MI:SS.MS"Z"')`,
  parseTime: (text) => epoch(`CAST(${text} AS timestamptz)`),
  lower: inUnicode("lower"),
  upper: inUnicode("upper"),
  withoutAccents: (text) => `regexp_replace(normalize(${text}, NFD), '[\\u0300-\\u036f]', '', 'g')`,
  isAscii: (text) => `octet_length(${text}) = length(${text})`,
  contains: (text, part) => `strpos(${text}, ${part}) > 0`,
  matches: (text, pattern) => `${text} ~ '${pattern}'`,
  replaceAll: (text, pattern, by) => `regexp_replace(${text}, '${pattern}', '${by}', 'g')`,
  binary: (text) => `(${text} COLLATE "C")`,
  sum: (double) => `sum(${double})`,
  first(value, keys, direction) {
    const order = keys.map((key) => `${key} ${direct(direction)}`);
    return `(array_agg(${value} ORDER BY ${order}) FILTER (WHERE ${value} IS NOT NULL))[1]`;
  },
};

/**
 * For a database without Unicode's case and accents, which need UTF8 and ICU.
 * @param letters The letters beyond ASCII that the dialect is to fold, all of which its encoding must have.
 */
export function postgresWith(letters: readonly string[]): Dialect {
  const translating = (change: (letter: string) => string) => {
    const isKnown = (letter: string) => letters.includes(letter) || /^[a-z]$/i.test(letter);
    const from = letters.filter((letter) => change(letter) !== letter && isKnown(change(letter)));
    return (text: string) =>
      `translate(${text}, '${from.join("")}', '${from.map(change).join("")}')`;
  };
  const lower = translating((letter) => letter.toLowerCase());
  const upper = translating((letter) => letter.toUpperCase());
  return {
    ...postgres,
    lower: (text) => lower(`lower(${postgres.binary(text)})`),
    upper: (text) => upper(`upper(${postgres.binary(text)})`),
    withoutAccents: translating((letter) => letter.normalize("NFD").replace(/\p{M}/gu, "")),
    isAscii: (text) => `${text} !~ '[^\\x01-\\x7f]'`,
  };
}
