// Asks an engine for as much of a query as it can do, and does the rest in the page.
import {
  type Aggregate,
  aggregatesIn,
  column,
  columnsIn,
  type Expression,
  partsOf,
} from "../expression/expression.js";
import { runSteps, type Steps, wait } from "../steps.js";
import { isBlank, toText } from "../table/values.js";
import type { Answer, Engine, Feature } from "./engine.js";
import { runQuery } from "./local/run.js";
import { type Comparison, isArranged, type Predicate, type Query, subjectsOf } from "./query.js";
import { type Allowance, split } from "./split.js";

/** The most rows to fetch for the page to filter or sort. */
const MAX_ROWS = 200_000;

/** The most values to list in place of a filter that the engine cannot apply. */
const MAX_LISTED = 300;

export class Planner {
  constructor(private readonly engine: Engine) {}

  query(query: Query, signal?: AbortSignal) {
    return runSteps(query.by ? this.#groups(query, signal) : this.#rows(query, signal), signal);
  }

  #has(feature: string): boolean {
    return !this.engine.lacks?.includes(feature as Feature);
  }

  /** What the engine lacks for an expression of a row, if anything. */
  #lackFor(value: Expression): Feature | undefined {
    if (!this.#has("lookups") && partsOf(value).some(({ kind }) => kind === "lookup"))
      return "lookups";
    return value.kind === "column" || this.#has("expressions") ? undefined : "expressions";
  }

  readonly #allows: Allowance = {
    predicate: (predicate) => subjectsOf(predicate).every((value) => !this.#lackFor(value)),
    group: (value) => !this.#lackFor(value),
    part: ({ name, of }: Aggregate, where) =>
      this.#has(name) &&
      !(of && this.#lackFor(of)) &&
      (where.length === 0 || (this.#has("measure filters") && where.every(this.#allows.predicate))),
  };

  *#groups(query: Query, signal?: AbortSignal): Steps<Answer> {
    const allows = this.#allows;
    const isPossible =
      query.where.every(allows.predicate) &&
      query.by!.every(({ value }) => allows.group(value)) &&
      (this.#has("arranged groups") || !isArranged(query)) &&
      (query.measures ?? []).every(({ value, where = [] }) => {
        const isWhole = value.kind === "aggregate" || this.#has("expressions");
        return isWhole && aggregatesIn(value).every((part) => allows.part(part, where));
      });
    if (isPossible) return yield* wait(this.engine.query(query, signal));
    const { inner, outer } = split(query, allows);
    const { table, meta } = yield* wait(this.engine.query(inner, signal));
    return { ...(yield* runQuery(table, outer)), meta };
  }

  *#rows(query: Query, signal?: AbortSignal): Steps<Answer> {
    const { columns = [], sort = [], args } = query;
    const where: Predicate[] = [];
    for (const predicate of query.where) {
      const isPossible = this.#allows.predicate(predicate);
      where.push((!isPossible && (yield* this.#asList(predicate, args, signal))) || predicate);
    }
    const left = where.filter((predicate) => !this.#allows.predicate(predicate));
    const sorted = columns.filter(({ name }) => sort.some((key) => key.name === name));
    const lack = [...left.flatMap(subjectsOf), ...sorted.map(({ value }) => value)]
      .map((value) => this.#lackFor(value))
      .find(Boolean);

    const inner: Query = lack
      ? { where: where.filter(this.#allows.predicate), args, limit: MAX_ROWS + 1 }
      : { ...query, where, columns: sorted };
    const fetched = yield* wait(this.engine.query(inner, signal));
    if (!lack && columns.length === sorted.length) return fetched;
    if (lack && fetched.table.length > MAX_ROWS) {
      throw new RangeError(
        `The server cannot filter or sort rows by ${lack}, and there are over ${MAX_ROWS.toLocaleString("en")} to look through. Add a filter on a plain column.`,
      );
    }
    if (fetched.table.length === 0) return fetched;
    const outer = lack ? { ...query, where: left } : { where: [], columns };
    const { table, count, stored } = yield* runQuery(fetched.table, outer);
    return lack ? { table, count, stored, meta: fetched.meta } : { stored, ...fetched, table };
  }

  /** A filter on what one column decides, as a pick of that column's values if they are few. */
  *#asList(
    predicate: Predicate,
    args: Query["args"],
    signal?: AbortSignal,
  ): Steps<Comparison | undefined> {
    const [name, ...others] = new Set(subjectsOf(predicate).flatMap(columnsIn));
    if (others.length > 0) return undefined;
    const of = column(name);
    const query = { where: [predicate], args, by: [{ name, value: of }] };
    const { table } = yield* this.#groups(query, signal);
    if (table.length > MAX_LISTED) return undefined;
    const cells = Array.from({ length: table.length }, (_, row) => table.column(name).get(row));
    const values = cells.filter((cell) => !isBlank(cell)).map(toText);
    if (values.length === 0) return undefined;
    return { of, operator: "", values, orBlank: values.length < cells.length };
  }
}
