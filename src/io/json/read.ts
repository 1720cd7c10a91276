import { matchName, unknownName } from "../../data/table/names.js";
import type { Reading } from "../base/reading.js";
import { listed } from "../base/wording.js";
import { Verbatim } from "../sheet/cells/cells.js";
import { CellGrid } from "../sheet/cells/grid.js";
import { JsonScanner } from "./scanner.js";

const CELLS_IN_BATCH = 8192;

/** What a message calls a row, by the character that opens it. */
const ROW_KINDS = { "{": "an object", "[": "an array", "": "a plain value" };

/** Text that may be a date, since JSON has no other way to write one. */
const MAY_BE_DATE = /^\w.{4,40}\w$/;

/** A whole array of plain values on the first line, and another array after it. */
const ARRAY_LINES = /^\s*\[[^\n[{]*\][ \r]*\n\s*\[/;

/** Reads an array of rows or of plain values, an object that has rows, or a row on each line. */
export async function readJson(pieces: string[], reading: Reading): Promise<CellGrid> {
  const { format, name = "" } = reading.options;
  const scanner = new JsonScanner(pieces, reading.subject);
  const rows = new JsonRows(scanner, reading);
  const isLines = format === "jsonl" || (!format && /\.(jsonl|ndjson)(\?|$)/i.test(name));

  const first = scanner.peek();
  if (first === "[" && !ARRAY_LINES.test(pieces[0])) {
    await rows.readArray();
    if (scanner.peek()) throw scanner.fault("nothing more");
    return rows;
  }
  if (first === "{" && !isLines) {
    const arrays = await findArrays(scanner, reading);
    if (!scanner.peek()) {
      const { start, first: opener } = pickArray(arrays, reading);
      // `{ columns, data }`, as pandas and many databases write it.
      const columns = arrays.find(({ key }) => key === "columns");
      if (opener !== "{" && columns && columns.start !== start) {
        scanner.position = columns.start;
        rows.setHeader(scanner.value() as unknown[]);
      }
      scanner.position = start;
      await rows.readArray();
      return rows;
    }
    scanner.position = 0;
  }
  while (scanner.peek()) if (rows.readRow()) await rows.flush();
  await rows.flush();
  return rows;
}

/** Rows as they are read, with a column for each key in the order that the keys turn up. */
class JsonRows extends CellGrid {
  readonly #positions = new Map<string, number>();
  #batch: unknown[][] = [];
  #cellCount = 0;
  /** How the first row was written. Every other row must be written the same way. */
  #opener?: keyof typeof ROW_KINDS;

  constructor(
    private readonly scanner: JsonScanner,
    reading: Reading,
  ) {
    super(reading);
  }

  setHeader(names: readonly unknown[]): void {
    this.#opener = "[";
    for (const name of names) this.addColumn((name as { name?: unknown })?.name ?? name);
  }

  async readArray(): Promise<void> {
    for (let more = this.scanner.open("]"); more; more = this.scanner.next("]")) {
      if (this.readRow()) await this.flush();
    }
    await this.flush();
  }

  /** Returns whether it is time to `flush`. */
  readRow(): boolean {
    const { scanner } = this;
    const first = scanner.peek();
    const opener = first === "{" || first === "[" ? first : "";
    if (opener !== (this.#opener ?? opener)) {
      scanner.value();
      throw this.#badRow(`is not ${ROW_KINDS[this.#opener!]} like the first`);
    }
    if (opener === "") this.#batch.push(this.#readValue());
    else if (opener === "{") this.#batch.push(this.#readObject());
    else if (this.#opener) this.#batch.push(this.#readList());
    else this.#readHeader();
    this.#opener = opener;
    return (this.#cellCount += this.columns.length + 1) > CELLS_IN_BATCH;
  }

  async flush(): Promise<void> {
    await this.append(this.#batch);
    [this.#batch, this.#cellCount] = [[], 0];
    await this.advance(this.scanner.position / this.scanner.length);
  }

  #readObject(): unknown[] {
    const row: unknown[] = [];
    for (let more = this.scanner.open("}"); more; more = this.scanner.next("}")) {
      const key = this.scanner.key();
      let at = this.#positions.get(key);
      if (at === undefined) {
        this.#positions.set(key, (at = this.columns.length));
        this.addColumn(new Verbatim(key));
      }
      row[at] = toCell(this.scanner.value());
    }
    return row;
  }

  #readValue(): unknown[] {
    if (this.columns.length === 0) this.addColumn("value");
    return [toCell(this.scanner.value())];
  }

  #readHeader(): void {
    const names = this.scanner.value() as unknown[];
    if (!names.every((name) => typeof name === "string")) {
      throw this.#badRow("is an array of values, but no array of column names comes first");
    }
    this.setHeader(names);
  }

  #readList(): unknown[] {
    const row = this.scanner.row() as unknown[];
    if (row.length > this.columns.length) throw this.#badRow("has more cells than the header");
    return row.map(toCell);
  }

  #badRow(problem: string): Error {
    const { subject } = this.reading;
    return new Error(`${subject} is not a table: the row on line ${this.scanner.line} ${problem}.`);
  }
}

/** A JSON value as a cell. A string is marked as text, unless it may be a date. */
export function toCell(value: unknown): unknown {
  if (typeof value !== "string") return value;
  return MAY_BE_DATE.test(value) && Number.isNaN(Number(value)) ? value : new Verbatim(value);
}

// Finds the rows in a JSON object such as `{ "count": 2, "data": [...] }`.

/** An array that is a member of the outer object, or of an object inside it. */
interface JsonArray {
  key: string;
  start: number;
  /** The character that its first item starts with. Undefined if the array is empty. */
  first?: string;
}

/** Steps over an object, and lists its arrays. A nested one has a key such as `result.rows`. */
async function findArrays(
  scanner: JsonScanner,
  reading: Reading,
  path: string[] = [],
): Promise<JsonArray[]> {
  const arrays: JsonArray[] = [];
  for (let more = scanner.open("}"); more; more = scanner.next("}")) {
    const keys = [...path, scanner.key()];
    const opener = scanner.peek();
    if (opener === "[") {
      const start = scanner.position;
      const hasItems = scanner.open("]");
      arrays.push({ key: keys.join("."), start, first: hasItems ? scanner.peek() : undefined });
      for (let count = 1, items = hasItems; items; items = scanner.next("]")) {
        scanner.row();
        if (count++ % 64 === 0) await reading.pacer.pause();
      }
    } else if (opener === "{" && path.length < 2) {
      for (const member of await findArrays(scanner, reading, keys)) arrays.push(member);
    } else scanner.value();
    await reading.pacer.pause();
  }
  return arrays;
}

/** The array that the `sheet` option names, or else the only one that holds rows. */
function pickArray(arrays: JsonArray[], { subject, options: { sheet } }: Reading): JsonArray {
  const keys = arrays.map(({ key }) => key);
  if (sheet != null) {
    const at = typeof sheet === "number" ? sheet - 1 : keys.indexOf(matchName(sheet, keys)!);
    if (!arrays[at]) throw unknownName("array", String(sheet), keys);
    return arrays[at];
  }
  const hasLists = arrays.some(({ first }) => first === "[");
  const tables = arrays.filter(
    ({ key, first }) => first === "[" || (first === "{" && !(hasLists && key === "columns")),
  );
  // An outer array, even an empty one, is the data, and one further in only describes it.
  const isOuter = ({ key }: JsonArray) => !key.includes(".");
  const empty = arrays.filter(({ first }) => !first);
  const found = [
    tables.filter(isOuter),
    empty.filter((member) => member.key === "data"),
    tables,
    empty,
  ].find((members) => members.length > 0);
  if (!found) {
    throw new Error(
      `${subject} is a JSON object with no array of rows. If it is one row, set \`format\` to "jsonl".`,
    );
  }
  if (found.length === 1 || found === empty) return found[0];
  const names = listed(found.map(({ key }) => `\`${key}\``));
  throw new Error(`${subject} has several arrays of rows: ${names}. Set \`sheet\` to one of them.`);
}
