import { unknownName } from "../data/table/names.js";
import type { ReadOptions } from "./base/reading.js";
import { isEncoding } from "./bytes/text.js";
import { parseRange } from "./sheet/layout/range.js";

type OptionRule = [expected: string, accepts: (value: unknown) => boolean];

const oneOf = (...choices: unknown[]): OptionRule => [
  `one of ${choices.map((choice) => JSON.stringify(choice)).join(", ")}`,
  (value) => choices.includes(value),
];

const [TYPE_NAMES, isType] = oneOf("number", "date", "boolean", "text");

const isPosition = (value: unknown): boolean => Number.isInteger(value) && Number(value) > 0;

const RULES: Record<keyof ReadOptions, OptionRule> = {
  name: ["text", (value) => typeof value === "string"],
  format: oneOf("csv", "tsv", "json", "jsonl", "xlsx", "parquet", "arrow"),
  encoding: ['the name of an encoding, such as "windows-1251"', isEncoding],
  delimiter: [
    "text without a quote or a line break",
    (value) => typeof value === "string" && /^[^"\r\n]+$/.test(value),
  ],
  decimal: oneOf(".", ","),
  dayFirst: oneOf(true, false),
  sheet: [
    "a name, or a position from 1",
    (value) => typeof value === "string" || isPosition(value),
  ],
  header: [
    "a row's number from 1, a list of them, or false",
    (value) => value === false || ([value].flat().length > 0 && [value].flat().every(isPosition)),
  ],
  range: [
    'cells such as "B4:H90", "B:H" or "4:90"',
    (value) => typeof value === "string" && parseRange(value) !== undefined,
  ],
  keepTotals: oneOf(true, false),
  missing: [
    'a list of marks, such as ["..", -999]',
    (value) => Array.isArray(value) && value.every((mark) => /^(string|number)$/.test(typeof mark)),
  ],
  columns: [
    "a list of one or more column names",
    (value) =>
      Array.isArray(value) && value.length > 0 && value.every((name) => typeof name === "string"),
  ],
  types: [
    `an object that gives columns ${TYPE_NAMES}`,
    (value) =>
      typeof value === "object" && !Array.isArray(value) && Object.values(value!).every(isType),
  ],
  maxBytes: ["a number of bytes", (value) => typeof value === "number" && value >= 0],
  signal: ["an AbortSignal", (value) => typeof value === "object"],
  onProgress: ["a function", (value) => typeof value === "function"],
};

/** Throws for an option that is misspelled, or that has a value it cannot take. */
export function checkOptions(options: ReadOptions): void {
  for (const [key, value] of Object.entries(options)) {
    if (value == null) continue;
    if (!Object.hasOwn(RULES, key)) throw unknownName("read option", key, Object.keys(RULES));
    const [expected, accepts] = RULES[key as keyof ReadOptions];
    if (!accepts(value)) {
      throw new TypeError(`\`${key}\` must be ${expected}, not ${JSON.stringify(value)}.`);
    }
  }
}
