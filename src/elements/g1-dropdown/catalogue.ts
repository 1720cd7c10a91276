import type { Formatter } from "../../data/format/formatter.js";
import { fill } from "../../data/strings/common.js";
import { strings } from "../../data/strings/dropdown.js";
import { calendarOrder } from "../../data/table/calendar-order.js";
import type { Column } from "../../data/table/column.js";
import type { Dictionary } from "../../data/table/dictionary.js";
import { sequence } from "../../data/table/order.js";
import { sortedCodes } from "../../data/table/sort.js";
import { fold, searchWords } from "../../data/table/text.js";
import { toText } from "../../data/table/values.js";

/**
 * Every option that a column could give, by its dictionary code. The catalogue does not depend on
 * filters, so the work of labelling and sorting 100,000 options is done once.
 */
export class Catalogue {
  /** The value of each option as text. A blank is "". */
  readonly values: readonly string[];
  readonly labels: readonly string[];
  /** The codes in the order to list them. */
  readonly order: Int32Array;
  readonly #source: Dictionary["values"];
  #folded?: string[];
  #codes?: Map<string, number>;

  /** @param isColumn The options are a column's values, to be sorted, and not a ready list. */
  constructor(
    { dictionary }: Column,
    labels: Column | undefined,
    isColumn: boolean,
    format: Formatter,
  ) {
    const names = labels ? firstValues(labels, dictionary) : dictionary.values;
    this.#source = dictionary.values;
    this.values = dictionary.values.map(toText);
    this.labels = names.map((name) => (name == null ? "" : format.label(name, names)));
    const byDate = isColumn && calendarOrder(names, format.locale);
    this.order = isColumn && !byDate ? sortedCodes(names) : sequence(names.length);
    if (byDate) this.order.sort((a, b) => byDate(names[a], names[b]));
  }

  codeOf(value: string): number | undefined {
    this.#codes ??= new Map(this.values.map((text, code) => [text, code]));
    return this.#codes.get(value);
  }

  /** How many rows hold each option, from the number in each of some groups. */
  count({ dictionary: { codes, values } }: Column, sizes: Float64Array): ArrayLike<number> {
    const own = values === this.#source ? undefined : values.map((one) => this.codeOf(toText(one)));
    const counts = new Float64Array(this.values.length);
    for (let group = 0; group < codes.length; group++) {
      const code = own ? own[codes[group]] : codes[group];
      if (code !== undefined) counts[code] += sizes[group];
    }
    return counts;
  }

  /** The codes to offer. One that the other filters leave no rows for is hidden, unless selected. */
  list(counts: ArrayLike<number>, selected: ReadonlySet<string>): Int32Array {
    const { order, values } = this;
    const listed = new Int32Array(order.length);
    let length = 0;
    for (let place = 0; place < order.length; place++) {
      const code = order[place];
      if (counts[code] > 0 || selected.has(values[code])) listed[length++] = code;
    }
    return listed.subarray(0, length);
  }

  /** The `codes` whose label holds every word of the search, ignoring case and accents. */
  search(codes: Int32Array, search: string): Int32Array {
    const words = searchWords(search);
    if (words.length === 0) return codes;
    const folded = (this.#folded ??= this.labels.map(fold));
    return codes.filter((code) => words.every((word) => folded[code].includes(word)));
  }
}

/** For each code, another column's value in the first row that has it. */
function firstValues(column: Column, { codes, values }: Dictionary): unknown[] {
  const found = [...values];
  for (let row = codes.length - 1; row >= 0; row--)
    found[codes[row]] = column.get(row) ?? values[codes[row]];
  return found;
}

const MAX_NAMES_SHOWN = 2;

/** The selection in a few words. A value that has no option, or none yet, stands for itself. */
export function summarise(
  values: readonly string[],
  catalogue: Catalogue | undefined,
  format: Formatter,
): string {
  if (values.length > MAX_NAMES_SHOWN) {
    return fill(strings.selectedCount, { count: format.number(values.length) });
  }
  const labelOf = (value: string) => catalogue?.labels[catalogue.codeOf(value) ?? -1];
  return values.map((value) => labelOf(value) || value || strings.blank).join(", ");
}
