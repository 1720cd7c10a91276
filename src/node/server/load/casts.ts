// SQL that reads a column's commonest spellings of numbers or times. Parsing every distinct value in
// Node would take too long. Each cast accepts only the shapes that it was made for, and gives NULL
// for any other, which the reader then parses.
import { escapePattern } from "../../../io/base/markup.js";
import { type Decimal, parseNumber } from "../../../io/sheet/cells/numbers.js";
import { literal } from "./sql.js";

export interface ParsedText {
  /** A cell's text, and the number or time that the reader makes of it. */
  text: string;
  value: number;
}

export interface Cast {
  type: "number" | "date";
  /** SQL for a DOUBLE or a TIMESTAMP, given SQL for the cell's text. */
  of(cell: string): string;
  /** The cells that the cast was checked on, which stand for all the cells that it reads. */
  examples: (ParsedText & { row: number })[];
}

/** Each further form costs a test of every cell that the earlier ones do not read. */
const MAX_FORMS = 6;

const whenMatching = (cell: string, pattern: string, value: string) =>
  `WHEN regexp_full_match(${cell}, ${literal(pattern)}) THEN ${value}`;

/** The most frequent few of some values, from the most frequent down. */
function commonest(values: string[]): string[] {
  const counts = new Map<string, number>();
  for (const value of values) counts.set(value, (counts.get(value) ?? 0) + 1);
  return [...counts.keys()].sort((a, b) => counts.get(b)! - counts.get(a)!).slice(0, MAX_FORMS);
}

/** A cast's value as a number, or as epoch milliseconds rounded down. */
export const asNumber = (value: string, type: Cast["type"]): string =>
  type === "date" ? `floor(epoch_us(${value}) / 1000)` : value;

/** The items that have a cast, by that cast's SQL for a value called `cell`. */
export function groupByCast<Item>(items: Item[], castOf: (item: Item) => Cast | undefined) {
  const groups = new Map<string, Item[]>();
  for (const item of items) {
    const sql = castOf(item)?.of("cell");
    if (sql) (groups.get(sql) ?? groups.set(sql, []).get(sql)!).push(item);
  }
  return groups;
}

/** Casts that may read some cells as the reader did. The caller keeps one that does. */
export function proposeCasts(type: Cast["type"], spellings: ParsedText[]): Cast["of"][] {
  return type === "number" ? castNumbers(spellings) : castTimes(spellings);
}

/** A number as what comes before its digits, those digits with their marks, and what comes after. */
const PARTS = /^(?:-?(?=[.,]\d)|(\D*?)-?(?=\d))(.*\d)(\D*)$/;

function castNumbers(spellings: ParsedText[]): Cast["of"][] {
  const marks = ([".", ","] as const).filter((mark) =>
    spellings.every(({ text, value }) => parseNumber(text, mark) === value),
  );
  // If both marks fit, no cell has either. The first that does must go to the reader.
  const mark = marks.length === 1 ? marks[0] : undefined;
  const parts = spellings.map(({ text }) => PARTS.exec(text) ?? []);
  const separators = parts.flatMap(([, , digits = ""]) => digits.match(/[^\de+-]/gi) ?? []);
  const [group] = commonest(separators.filter((separator) => separator !== mark));
  const hasExponents = mark && parts.some(([, , digits = ""]) => /e/i.test(digits));
  const affixes = commonest(parts.map(([, before = "", , after = ""]) => `${before}\n${after}`));
  const forms = affixes.flatMap((pair) => {
    const [before, after] = pair.split("\n");
    const unit = parseNumber(`${before}1${after}`, ".");
    if (Number.isNaN(unit)) return [];
    const sign = parseNumber(`${before}-1${after}`, ".") === -unit ? "-?" : "";
    const digits = digitsPattern(mark, group) + (hasExponents ? "([eE][-+]?\\d\\d?)?" : "");
    const pattern = escapePattern(before) + sign + digits + escapePattern(after);
    return { before, after, unit, pattern };
  });
  if (forms.length === 0) return [];

  const read = (cell: string, { before, after, unit }: (typeof forms)[number]) => {
    let digits = before || after ? `${cell}[${before.length + 1}:${-after.length - 1}]` : cell;
    if (group) digits = `replace(${digits}, ${literal(group)}, '')`;
    if (mark === ",") digits = `replace(${digits}, ',', '.')`;
    // Moving the exponent keeps 7% at exactly 0.07, which dividing would not.
    if (Math.abs(unit) < 1) digits += " || 'e-2'";
    return `${unit < 0 ? "0 - " : ""}TRY_CAST(${digits} AS DOUBLE)`;
  };
  const whens = (cell: string) =>
    forms.map((form) => whenMatching(cell, form.pattern, read(cell, form))).join(" ");
  const isPlain = !group && affixes[0] === "\n";
  if (isPlain && !mark)
    return [(cell) => `coalesce(${readInteger(cell)}, CASE ${whens(cell)} END)`];
  return [(cell) => `CASE ${isPlain && mark === "." ? whenDecimal(cell) : ""} ${whens(cell)} END`];
}

// `readInteger` and `whenDecimal` read most plain figures in two thirds of the time that a regular
// expression takes.

/** An integer that is spelled just as DuckDB would spell it. Division by zero gives NULL. */
function readInteger(cell: string): string {
  const integer = `TRY_CAST(${cell} AS INTEGER)`;
  return `CAST(${integer} // CAST(CAST(${integer} AS VARCHAR) = ${cell} AS INTEGER) AS DOUBLE)`;
}

/** Rules out what DuckDB would cast and the reader would not: `+5`, `-inf`, `007`, 16 digits and `1_000`. */
const whenDecimal = (cell: string) =>
  `WHEN ${cell} BETWEEN '-0' AND '9~' AND ${cell} NOT BETWEEN '-:' AND '-~' AND ${cell} NOT BETWEEN '00' AND '09~'
   AND strlen(${cell}) < 16 AND NOT contains(${cell}, '_') THEN TRY_CAST(${cell} AS DOUBLE)`;

/** The pattern of a number's digits, without the leading zero or 16 digits that mark a code. */
function digitsPattern(mark: Decimal | undefined, group: string | undefined): string {
  const by = group && escapePattern(group);
  const grouped = by ? `|[1-9]\\d{0,2}(${by}\\d{3}){1,4}` : "";
  const inLakhs = group === "," || group === "." ? `|[1-9]\\d?(${by}\\d\\d){1,5}${by}\\d{3}` : "";
  const whole = `(0|[1-9]\\d{0,14}${grouped}${inLakhs})`;
  return mark ? `(${whole}([${mark}]\\d+)?|[${mark}]\\d+)` : whole;
}

const ISO_TIME = "\\d{4}-\\d\\d-\\d\\d([T ]\\d\\d:\\d\\d(:\\d\\d(\\.\\d{1,9})?Z?)?)?";
const ISO_ZONED =
  "\\d{4}-\\d\\d-\\d\\d[T ]\\d\\d:\\d\\d:\\d\\d(\\.\\d{1,9})?[-+]\\d\\d(:?[0-5]\\d)?";

/** What each code of `strptime` may match. DuckDB's two-digit years start in 1969, and ours in 1950. */
const CODES: Record<string, string> = {
  "%Y": "\\d{4}",
  "%y": "([0-47-9]\\d)",
  "%m": "\\d\\d?",
  "%b": "[A-Za-z]{3}",
  "%B": "[A-Za-z]+",
  "%d": "\\d\\d?",
  "%H": "\\d\\d?",
  "%I": "\\d\\d?",
  "%M": "\\d\\d",
  "%S": "\\d\\d",
  "%f": "\\d{1,6}",
  "%p": "[APap][Mm]",
  "%z": "[-+]\\d\\d:?[0-5]\\d",
};

const CLOCK = /^(.*?\D)\d\d?:\d\d(:\d\d)?(\.\d+)?( ?)([ap]m)?( ?(?:Z|UTC|GMT|[-+]\d\d:?\d\d))?$/i;

function castTimes(spellings: ParsedText[]): Cast["of"][] {
  const texts = spellings.map(({ text }) => text);
  // LIKE is four times as quick as a regular expression, so it goes first for the usual shape.
  const isoTexts = texts.filter((text) => new RegExp(`^${ISO_TIME}$`).test(text));
  const [shape = ""] = commonest(isoTexts.map((text) => text.replace(/\d/g, "_")));
  const iso = (cell: string) =>
    `CASE WHEN ${cell} LIKE '${shape}' THEN TRY_CAST(${cell} AS TIMESTAMP)
      ${whenMatching(cell, ISO_TIME, `TRY_CAST(${cell} AS TIMESTAMP)`)}
      ${whenMatching(cell, ISO_ZONED, `CAST(TRY_CAST(${cell} AS TIMESTAMPTZ) AS TIMESTAMP)`)} END`;
  const orders = [
    ["%d", "%m", "%y"],
    ["%m", "%d", "%y"],
    ["%d", "%y"],
  ];
  const others = orders.flatMap((order) => {
    const formats = commonest(texts.flatMap((text) => formatOf(text, order) ?? []));
    const read = (cell: string, format: string) => {
      const loose = escapePattern(format).replace(/%./g, (code) => CODES[code]);
      // With a short year, `1.2.10` is more likely a version.
      const pattern = format.includes(".%y")
        ? loose.replace("\\d?", "\\d").replace("\\d?", "\\d")
        : loose;
      const time = `CAST(try_strptime(${cell}, ${literal(format)}) AS TIMESTAMP)`;
      return whenMatching(cell, pattern, time);
    };
    if (formats.length === 0) return [];
    return (cell: string) => `CASE ${formats.map((format) => read(cell, format)).join(" ")} END`;
  });
  return [iso, ...others];
}

/** @param order What the numbers of one or two digits in its date are, in turn. */
function formatOf(text: string, order: string[]): string | undefined {
  const [timed, date = text, seconds, fraction, space, half, zone = ""] = CLOCK.exec(text) ?? [];
  const codes = [...order];
  const day = date.replace(/\d+|[a-z]{3,}/gi, (part) => {
    if (/\d/.test(part)) return part.length === 4 ? "%Y" : (codes.shift() ?? "%y");
    return part.length === 3 ? "%b" : "%B";
  });
  // The reader parses each month itself, as `Jan-24` may be a day.
  if (date.includes("%") || day.match(/%/g)?.length !== 3) return undefined;
  if (!timed) return day;
  const clock = `${half ? "%I" : "%H"}:%M${seconds ? ":%S" : ""}${fraction ? ".%f" : ""}`;
  return `${day}${clock}${space}${half ? "%p" : ""}${zone.replace(/[-+].*/, "%z")}`;
}
