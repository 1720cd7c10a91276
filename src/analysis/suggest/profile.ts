// Summary statistics of a sample of each column, from which a dashboard's choices are made.
import type { Steps } from "../../data/steps.js";
import type { ColumnType } from "../../data/table/column.js";
import { sampleRows } from "../../data/table/order.js";
import { parseQueryDate } from "../../data/table/periods.js";
import { looksLikeCodes } from "../../data/table/roles.js";
import { isBlank, toNumber, toText } from "../../data/table/values.js";
import { ask, COUNT, type Dataset, fieldOf } from "../../query/dataset.js";

export interface Profile {
  name: string;
  /** Text that spells numbers or dates counts as those. `other` is lists and objects. */
  type: ColumnType | "other";
  /** The column is stored as text, and `type` is inferred from that text. */
  isText: boolean;
  /** The sample's cells as text. */
  cells: string[];
  /** The share of rows that have each value, without blanks. */
  shares: Map<string, number>;
  /** The share of rows that are not blank. */
  filled: number;
  /** How many rows of the sample there are for each value. */
  repeats: number;
  /** The sample's numbers, in order. */
  numbers: Float64Array;
  isWhole: boolean;
}

/** Enough rows to see the values of a category repeat, and few enough to read at once. */
const SAMPLE_SIZE = 4000;

/** A server's sample is its first rows. A column with so few values in those may just be sorted. */
const SUSPICIOUSLY_FEW = 3;
const MAX_VALUES = 200;

export function* profileColumns(dataset: Dataset, signal?: AbortSignal): Steps<Profile[]> {
  const { schema, names } = dataset;
  const rows = [...sampleRows(schema.length, SAMPLE_SIZE)];
  const profiles: Profile[] = [];
  for (const name of names) {
    const column = schema.column(name);
    const profile = profileOf(
      name,
      column.type,
      rows.map((row) => column.get(row)),
    );
    if (profile.type === "number" && profile.isText && looksLikeCodes(column))
      profile.type = "text";
    if (dataset.isSampled && profile.type === "text" && profile.shares.size <= SUSPICIOUSLY_FEW) {
      profile.shares = yield* askShares(dataset, name, signal);
    }
    profiles.push(profile);
    yield;
  }
  return profiles.filter(({ shares }) => shares.size > 0);
}

function profileOf(name: string, stored: ColumnType, values: unknown[]): Profile {
  const present = values.filter((value) => !isBlank(value));
  const cells = values.map((value) => (isBlank(value) ? "" : toText(value)));
  const shares = new Map<string, number>();
  for (const cell of cells) if (cell) shares.set(cell, (shares.get(cell) ?? 0) + 1 / cells.length);
  const numbers = Float64Array.from(present, toNumber).filter(Number.isFinite).sort();
  const isText = stored === "text";
  const spelled = (): Profile["type"] => {
    if (present.some((value) => typeof value === "object")) return "other";
    if (numbers.length === present.length) return "number";
    const isDate = (text: string) =>
      /^\d{4}-\d\d/.test(text) && !Number.isNaN(parseQueryDate(text));
    return [...shares.keys()].every(isDate) ? "date" : "text";
  };
  return {
    name,
    type: isText && present.length > 0 ? spelled() : stored,
    isText,
    cells,
    shares,
    filled: present.length / values.length,
    repeats: present.length / shares.size,
    numbers,
    isWhole: numbers.every(Number.isInteger),
  };
}

function* askShares(dataset: Dataset, name: string, signal?: AbortSignal) {
  const by = [{ ...fieldOf(dataset, name), name: "value" }];
  const { table } = yield* ask(dataset, { by, measures: [COUNT], limit: MAX_VALUES }, signal);
  const counts = table.column(COUNT.name).numbers;
  const total = counts.reduce((sum, count) => sum + count, 0);
  const entries = table.rows().map(({ value }, at) => [toText(value), counts[at] / total] as const);
  return new Map(entries.filter(([text]) => text));
}

/** A functional dependency: whether each value of `first` goes with only one value of `second`. */
export function determines(first: Profile, second: Profile): boolean {
  const seen = new Map<string, string>();
  return first.cells.every((cell, row) => {
    if (!seen.has(cell)) seen.set(cell, second.cells[row]);
    return seen.get(cell) === second.cells[row];
  });
}

export const isWithin = ({ numbers }: Profile, min: number, max: number): boolean =>
  numbers[0] >= min && numbers.at(-1)! <= max;

/** The items with the highest score first. Ties keep their order. */
export const bestFirst = <Item>(items: readonly Item[], score: (item: Item) => number): Item[] =>
  items
    .map((item) => [item, score(item)] as const)
    .sort((a, b) => b[1] - a[1])
    .map(([item]) => item);
