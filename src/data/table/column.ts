import { finish, inChunks, type Steps, wait } from "../steps.js";
import {
  type Codes,
  createCodes,
  type Dictionary,
  Encoder,
  NumberEncoder,
  putCode,
} from "./dictionary.js";
import { isBlank, toNumber, toText } from "./values.js";

export type ColumnType = "number" | "date" | "boolean" | "text";

/** Values that are neither blank nor a number. */
export interface Strays {
  count: number;
  example: string;
}

/** The warning for a sum that passed over some values. */
export function describeSkipped(column: string, { count, example }: Strays): string {
  const what = count === 1 ? "value that is not a number" : "values that are not numbers";
  const amount = count.toLocaleString("en");
  return `Skipped ${amount} ${what} in \`${column}\`, such as "${example.slice(0, 60)}".`;
}

interface Views {
  numbers: Float64Array;
  dictionary: Dictionary;
}

/** Rows to build a view for at a time. Row objects then stay in the processor's cache for the next column. */
export const BATCH = 4096;

/**
 * One column, with the two views that algorithms work on: `numbers` to add and compare, and
 * `dictionary` to group and match. Each view is built on first use and must not be written to.
 */
export abstract class Column {
  abstract readonly length: number;
  abstract readonly type: ColumnType;
  readonly #views: Partial<Views> = {};
  /** The views that are half built. Whoever needs one next carries on with it. */
  readonly #building: { [Name in keyof Views]?: Steps<Views[Name]> } = {};
  #isClean = false;

  /** The value in a row. A blank is anything that `isBlank` accepts. */
  abstract get(row: number): unknown;

  /** Each row as a finite number (a date as epoch milliseconds), else `NaN`. */
  get numbers(): Float64Array {
    return this.#views.numbers ?? finish(this.build("numbers"));
  }

  get dictionary(): Dictionary {
    return this.#views.dictionary ?? finish(this.build("dictionary"));
  }

  /** A view, built a batch at a time if it is not there yet. */
  *build<Name extends keyof Views>(name: Name): Steps<Views[Name]> {
    const building = this.#building as Record<Name, Steps<Views[Name]> | undefined>;
    while (!this.#views[name]) {
      // The builder is taken out while it runs, so that one which throws starts afresh.
      const steps =
        building[name] ?? (name === "numbers" ? this.buildNumbers() : this.buildDictionary());
      building[name] = undefined;
      const step = steps.next();
      if (step.done) this.#views[name] = step.value as Views[Name];
      else {
        building[name] = steps as Steps<Views[Name]>;
        yield;
      }
    }
    return this.#views[name] as Views[Name];
  }

  /** A value from one of the caller's rows or options, as `get` would give it. */
  toCell(value: unknown): unknown {
    return value;
  }

  /** One of `numbers` as the kind of date that the column holds. */
  toDate(time: number): Date {
    return new Date(time);
  }

  /** Whether its dates are the caller's local midnights, which stand for days. */
  get hasLocalDays(): boolean {
    return false;
  }

  /** The values that `numbers` had to skip, if there are any. */
  findStrays(): Strays | undefined {
    if (this.#isClean) return undefined;
    const { numbers } = this;
    let strays: Strays | undefined;
    for (let row = 0; row < numbers.length; row++) {
      if (!Number.isNaN(numbers[row])) continue;
      const value = this.get(row);
      if (isBlank(value) || toText(value).trim() === "") continue;
      (strays ??= { count: 0, example: toText(value) }).count++;
    }
    this.#isClean = !strays;
    return strays;
  }

  protected *buildNumbers(): Steps<Float64Array> {
    const { codes, values } = yield* this.build("dictionary");
    return gather(Float64Array.from(values, toNumber), codes, new Float64Array(codes.length));
  }

  protected *buildDictionary(): Steps<Dictionary> {
    const encoder = new Encoder();
    let codes = createCodes(this.length, 0);
    yield* inChunks(
      0,
      this.length,
      (from, to) => (codes = this.encode(encoder, codes, from, to)),
      BATCH,
    );
    return { codes, values: encoder.values };
  }

  /** Writes the codes of some rows, and returns the array to use from now on. */
  protected encode(encoder: Encoder, codes: Codes, from: number, to: number): Codes {
    for (let row = from; row < to; row++)
      codes = putCode(codes, row, encoder.encode(this.get(row)));
    return codes;
  }
}

/** Builds several views side by side. */
export function* buildViews(builders: Steps<unknown>[]): Steps<void> {
  for (let round = 1; builders.length > 0; round++) {
    builders = builders.filter((builder) => !builder.next().done);
    if (round % 8 === 0) yield;
  }
}

/** Numbers or dates in a typed array, with `NaN` for a blank. */
export class NumericColumn extends Column {
  readonly length: number;

  /** @param strays The text of cells that held no number, by row. Their entry in `data` is `NaN`. */
  constructor(
    readonly type: "number" | "date",
    private readonly data: Float64Array,
    private readonly strays?: ReadonlyMap<number, string>,
  ) {
    super();
    this.length = data.length;
  }

  get(row: number): unknown {
    const value = this.data[row];
    if (Number.isNaN(value)) return this.strays?.get(row) ?? null;
    return this.type === "date" ? this.toDate(value) : value;
  }

  protected override buildNumbers(): Steps<Float64Array> {
    return wait(this.data);
  }

  protected override *buildDictionary(): Steps<Dictionary> {
    if (this.strays?.size) return yield* super.buildDictionary();
    const encoder = new NumberEncoder(this.data);
    let codes = createCodes(this.length, 0);
    yield* inChunks(0, this.length, (from, to) => (codes = encoder.encode(codes, from, to)), BATCH);
    const values: unknown[] = [];
    const addValues = (from: number, to: number) => {
      for (let code = from; code < to; code++) values.push(this.get(encoder.firstRows[code]));
    };
    yield* inChunks(0, encoder.count, addValues, BATCH);
    return { codes, values };
  }
}

/** A column in which each row holds its own index. */
export const indexColumn = (length: number): NumericColumn =>
  new NumericColumn(
    "number",
    new Float64Array(length).map((_, row) => row),
  );

/** Values stored as dictionary codes. */
export class CodedColumn extends Column {
  readonly length: number;

  constructor(
    readonly type: ColumnType,
    private readonly data: Dictionary,
  ) {
    super();
    this.length = data.codes.length;
  }

  get(row: number): unknown {
    return this.data.values[this.data.codes[row]];
  }

  protected override buildDictionary(): Steps<Dictionary> {
    return wait(this.data);
  }
}

/** Some rows of another column. Its codes are the source's, so the two can be compared. */
export class SubsetColumn extends Column {
  readonly length: number;

  constructor(
    readonly source: Column,
    readonly indexes: Int32Array,
  ) {
    super();
    this.length = indexes.length;
  }

  get type(): ColumnType {
    return this.source.type;
  }

  get(row: number): unknown {
    return this.source.get(this.indexes[row]);
  }

  override toCell(value: unknown): unknown {
    return this.source.toCell(value);
  }

  override toDate(time: number): Date {
    return this.source.toDate(time);
  }

  override get hasLocalDays(): boolean {
    return this.source.hasLocalDays;
  }

  override findStrays(): Strays | undefined {
    return this.source.findStrays() && super.findStrays();
  }

  protected override *buildNumbers(): Steps<Float64Array> {
    return gatherNumbers(yield* this.source.build("numbers"), this.indexes);
  }

  protected override *buildDictionary(): Steps<Dictionary> {
    const { codes, values } = yield* this.source.build("dictionary");
    return { codes: gather(codes, this.indexes, createCodes(this.length, values.length)), values };
  }
}

/** Not `gather`, which sees too many kinds of array for the engine to make it quick for doubles. */
function gatherNumbers(source: Float64Array, indexes: Int32Array): Float64Array {
  const numbers = new Float64Array(indexes.length);
  for (let row = 0; row < numbers.length; row++) numbers[row] = source[indexes[row]];
  return numbers;
}

/** Fills `target` with the entries of `source` at `indexes`. */
export function gather<T extends Codes | Float64Array>(source: T, indexes: Codes, target: T): T {
  for (let i = 0; i < indexes.length; i++) target[i] = source[indexes[i]];
  return target;
}

/** A column of the numbers that an author's function gives. Anything else that it gives is a stray. */
export function* computeNumbers(length: number, compute: (row: number) => unknown): Steps<Column> {
  const numbers = new Float64Array(length);
  const strays = new Map<number, string>();
  yield* inChunks(0, length, (from, to) => {
    for (let row = from; row < to; row++) {
      const value = compute(row);
      numbers[row] = toNumber(value);
      if (Number.isNaN(numbers[row]) && !isBlank(value)) strays.set(row, toText(value));
    }
  });
  return new NumericColumn("number", numbers, strays);
}
