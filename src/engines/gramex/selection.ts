// The rows that some filters keep: keys for the server, and what is left for the page to do.
import { getField, type Row, toNumber } from "../../data/table/values.js";
import { type SearchChanges, type SearchList, toRecord } from "../../data/url/search.js";
import { type Condition, toCondition } from "../../query/filters/condition.js";
import type { Filter } from "../../query/filters/parse.js";
import type { PageMeta } from "../../query/model/engine.js";
import { decode, isMostlyFigures, type ServerColumn } from "./columns.js";
import type { Page } from "./endpoint.js";
import { pushDown } from "./pushdown.js";
import type { ServerTable } from "./table.js";

/** Throws a `QueryError` if a filter's values do not fit its column. */
export function conditionFor(table: ServerTable, filter: Filter): Condition | undefined {
  const column = table.column(filter.column);
  // A word is neither more nor less than a number.
  const isRange = /^[<>]/.test(filter.operator) && !filter.values.map(toNumber).some(Number.isNaN);
  const type = isRange && isMostlyFigures(column) ? "number" : column.type;
  return toCondition(filter, type, (word) => column.strays.has(word));
}

/** Thrown once an answer has shown that the plan for it was wrong, and the table has taken note. */
class WrongPlan extends Error {}

export class RowSelection {
  /** The URL keys to send with each request. */
  readonly keys: Record<string, readonly string[]>;
  /** The filters that the server cannot apply exactly. */
  readonly residual: { column: ServerColumn; condition: Condition }[] = [];
  /** The filters contradict each other. */
  isEmpty = false;
  /** The keys that stand for filters, as the server would report them. */
  readonly #filterKeys = new Set<string>();

  readonly #guards: (() => void)[] = [];

  private constructor(
    readonly table: ServerTable,
    readonly args: SearchList = {},
    readonly signal?: AbortSignal,
  ) {
    this.keys = toRecord(Object.entries(args));
  }

  /** Plans a selection and hands it to `use`, again if the server turns out not to keep to it. */
  static async run<Result>(
    table: ServerTable,
    { filters, args }: { filters: readonly Filter[]; args?: SearchList },
    signal: AbortSignal | undefined,
    use: (selection: RowSelection) => Promise<Result>,
  ): Promise<Result> {
    for (;;) {
      const selection = new RowSelection(table, args, signal);
      for (const filter of filters) await selection.#add(filter);
      for (const addGuard of selection.#guards) addGuard();
      try {
        return await use(selection);
      } catch (error) {
        if (!(error instanceof WrongPlan)) throw error;
      }
    }
  }

  /** Whether a row that has arrived passes the residual filters. */
  passes(row: Row): boolean {
    return this.residual.every(({ column, condition }) =>
      condition.passes(decode(column, getField(row, column.name))),
    );
  }

  /** One page of what the server keeps, or with `most` all its pages up to that many rows. */
  async read(controls: SearchChanges, most?: number): Promise<Page> {
    const { table, signal } = this;
    const query = { ...this.keys, ...controls };
    const page = await (most === undefined
      ? table.endpoint.read(query, signal)
      : table.endpoint.readAll(query, signal, most));
    const ignored = (page.meta.ignored ?? []).filter(([key]) => this.#filterKeys.has(key));
    for (const [key] of ignored) table.ignoredKeys.add(key);
    // pandas reads a long file in parts, and one word makes text of the numbers in its part.
    const applied = (page.meta.filters ?? []) as [string, string, unknown[]][];
    const asText = applied.filter(([name, , values]) => {
      return (
        table.backEnd === "pandas" && typeof values[0] === "string" && this.#isTakenForNumbers(name)
      );
    });
    for (const [name] of asText) table.column(name).isMixed = true;
    if (ignored.length + asText.length > 0) throw new WrongPlan();
    return page;
  }

  /** Starts again, since a column of numbers has turned out to hold text. */
  foundText(name: string): void {
    if (!this.#isTakenForNumbers(name)) return;
    this.table.column(name).isMixed = true;
    throw new WrongPlan();
  }

  #isTakenForNumbers(name: string): boolean {
    const column = this.table.columns.get(name);
    return column?.type === "number" && !column.isMixed;
  }

  async #add(filter: Filter): Promise<void> {
    const { table } = this;
    const condition = conditionFor(table, filter);
    if (!condition) return;
    const column = table.column(filter.column);
    const {
      conditions,
      isExact,
      guards = [],
    } = await pushDown(filter, table, this.args, this.signal);
    const sent = conditions.map(([operator, values]) => this.#send(column.name, operator, values));
    if (!isExact || sent.includes(false)) this.residual.push({ column, condition });
    for (const [operator, values] of guards) {
      this.#guards.push(() => {
        const isBounded = ["", "~"].some((end) =>
          this.#filterKeys.has(column.name + operator[0] + end),
        );
        if (!isBounded && !this.#send(column.name, operator, values))
          this.residual.push({ column, condition });
      });
    }
  }

  /** Adds a condition if it can. A key holds only one, and the author may have used it in `src`. */
  #send(column: string, operator: string, values: readonly string[]): boolean {
    const key = this.table.keyFor(column, operator);
    if (!key || this.table.endpoint.hasKey(key)) return false;
    const earlier = this.#filterKeys.has(column + operator) ? this.keys[key] : undefined;
    const merged = earlier ? both(operator, earlier, values) : values;
    if (!merged) return false;
    if (merged.length === 0) this.isEmpty = true;
    else this.keys[key] = merged;
    this.#filterKeys.add(column + operator);
    return true;
  }
}

/** The values that say "a and b" under one operator, if any do. */
function both(operator: string, a: readonly string[], b: readonly string[]) {
  if (a.length === b.length && a.every((value) => b.includes(value))) return a;
  if (a.includes("") || b.includes("")) return undefined;
  if (operator === "") return a.filter((value) => b.includes(value));
  return operator === "!" ? [...new Set([...a, ...b])] : undefined;
}

/** The most rows to look through for a filter that the server cannot apply. */
const MAX_SCANNED = 500_000;
const FIRST_BATCH = 2000;
const LARGEST_BATCH = 50_000;

/**
 * Up to `limit` rows from `offset` on. `meta.count` is how many match, where that is known.
 * @param controls Other keys to send, such as `_sort`.
 */
export async function scan(
  selection: RowSelection,
  controls: SearchChanges,
  offset: number,
  limit: number,
): Promise<Page> {
  if (selection.isEmpty) return { rows: [], meta: { count: 0 } };
  const isExact = selection.residual.length === 0;
  const kept: Row[] = [];
  let read = isExact ? offset : 0;
  let matched = read;
  let meta: PageMeta;
  for (let batch = FIRST_BATCH; ; batch *= 5) {
    const _limit = Math.min(isExact ? limit - kept.length : batch, LARGEST_BATCH);
    const page = await selection.read({ ...controls, _offset: read || null, _limit });
    meta = page.meta;
    read += page.rows.length;
    for (const row of page.rows) {
      if (selection.passes(row) && matched++ >= offset && kept.length < limit) kept.push(row);
    }
    // A server may keep to a smaller limit than it was asked for.
    const isLast = page.rows.length === 0 || page.rows.length !== meta.limit;
    if (isLast && (!isExact || kept.length > 0 || offset === 0)) {
      return { rows: kept, meta: { ...meta, count: matched } };
    }
    if (isLast || kept.length === limit) break;
    if (!isExact && read >= MAX_SCANNED) throw tooMany(selection);
  }
  // With `_by` in `src`, the header counts rows and not groups.
  const isCounted = isExact && !selection.table.endpoint.hasKey("_by");
  return { rows: kept, meta: { ...meta, count: isCounted ? meta.count : undefined } };
}

function tooMany({ residual }: RowSelection): Error {
  const names = [...new Set(residual.map(({ column }) => `\`${column.name}\``))].join(" and ");
  const most = MAX_SCANNED.toLocaleString("en");
  return new RangeError(
    `The server cannot apply the filter on ${names}, and there are over ${most} rows to look through. Add another filter.`,
  );
}
