// Asks an engine for as much of a query as it can do, and does the rest in the page.
import {
  type Aggregate,
  aggregatesIn,
  column,
  columnsIn,
  type Expression,
  hasLookup,
  keyOf,
} from "../../data/expression/expression.js";
import { runSteps, type Steps, wait } from "../../data/steps.js";
import { groupRows, membersByGroup } from "../../data/table/group.js";
import { ObjectColumn } from "../../data/table/object-column.js";
import { Table } from "../../data/table/table.js";
import { toText } from "../../data/table/values.js";
import { columnFor, execute } from "../execute/execute.js";
import { hasHolistic } from "../model/aggregates.js";
import { type Answer, type Engine, has, LacksAggregates } from "../model/engine.js";
import { type GroupKey, type Predicate, type Query, subjectsOf } from "../model/query.js";
import { fitsRequest, MAX_LISTED, pickOf } from "./lists.js";
import { isArranged } from "./query-key.js";
import { split } from "./split.js";

/** The most rows to fetch for the page to filter or sort. */
const MAX_ROWS = 200_000;

/** The most values to list in one filter for an engine without expressions, which may put them in a URL. */
const MAX_LISTED_PLAIN = 300;

export class Pushdown {
  /** @param send Asks the engine. */
  constructor(
    private readonly engine: Engine,
    private readonly send: Engine["query"],
  ) {}

  query(query: Query, signal?: AbortSignal) {
    return runSteps(query.by ? this.#groups(query, signal) : this.#rows(query, signal), signal);
  }

  /** What the engine lacks for an expression of a row, if anything. */
  #lackFor(value: Expression): string | undefined {
    if (hasLookup(value) && !has(this.engine, "lookups")) return "lookups";
    return value.kind === "column" || has(this.engine, "expressions") ? undefined : "expressions";
  }

  readonly #canGroup = (value: Expression) => !this.#lackFor(value);

  readonly #canFilter = (predicate: Predicate) => subjectsOf(predicate).every(this.#canGroup);

  /** @param refused The keys of the aggregates that the engine has said it lacks for this query. */
  *#groups(query: Query, signal?: AbortSignal, refused: string[] = []): Steps<Answer> {
    try {
      return yield* this.#planGroups(query, refused, signal);
    } catch (error) {
      if (!(error instanceof LacksAggregates)) throw error;
      const more = error.aggregates.map(keyOf).filter((key) => !refused.includes(key));
      if (more.length === 0) throw error;
      return yield* this.#groups(query, signal, [...refused, ...more]);
    }
  }

  *#planGroups(query: Query, refused: string[], signal?: AbortSignal): Steps<Answer> {
    const { engine } = this;
    const { by = [], measures = [] } = query;
    const rules = {
      predicate: this.#canFilter,
      key: this.#canGroup,
      aggregate: (one: Aggregate, where: readonly Predicate[]) =>
        has(engine, one.name) &&
        !refused.includes(keyOf(one)) &&
        (!one.of || this.#canGroup(one.of)) &&
        (where.length === 0 || (has(engine, "measure filters") && where.every(this.#canFilter))),
    };
    const hasAggregates = measures.every(({ value, where = [] }) =>
      aggregatesIn(value).every((one) => rules.aggregate(one, where)),
    );
    // A holistic aggregate cannot be merged, so it stays with the engine only if no group must be.
    const keepsHolistic = hasAggregates && hasHolistic(measures);
    if (keepsHolistic) {
      const batches = yield* this.#asPicks(query, signal);
      if (batches.length === 1) query = { ...query, where: batches[0] };
    }
    const hasFilters = query.where.every(this.#canFilter);
    const isWhole =
      by.every(({ value }) => this.#canGroup(value)) &&
      (has(engine, "arranged groups") || !isArranged(query)) &&
      (has(engine, "expressions") || measures.every(({ value }) => value.kind === "aggregate"));
    if (hasAggregates && hasFilters && isWhole) return yield* wait(this.send(query, signal));

    if (keepsHolistic && hasFilters) {
      const { inner, outer } = split(query, { ...rules, isOneToOne: true });
      const groups = yield* this.#oneToOne(inner, outer.by!, signal);
      if (groups) return yield* execute(groups, outer);
    }
    const { inner, outer } = split(query, rules);
    const { table, meta } = yield* wait(this.send(inner, signal));
    return { ...(yield* execute(table, outer)), meta };
  }

  /**
   * Answers `inner` with one row for each group of `outerKeys`, which the page works out from its keys.
   * Where several values of a key fall in one such group, the engine is told to put them in one bucket.
   * Undefined if it cannot.
   */
  *#oneToOne(inner: Query, outerKeys: readonly GroupKey[], signal?: AbortSignal) {
    const reads = outerKeys.map(({ value }) => columnsIn(value));
    if (reads.some(({ length }) => length > 1)) return undefined;
    const by: GroupKey[] = [];
    const merged = new Map<string, unknown[][]>();
    for (const key of inner.by!) {
      const { name, value } = key;
      const derived = outerKeys.filter((_, at) => reads[at][0] === name).map((one) => one.value);
      const classes = derived.some(({ kind }) => kind === "column")
        ? []
        : yield* this.#mergedValues({ ...inner, by: [key] }, derived, signal);
      const lists = classes.map((values) => values.map(toText));
      if (lists.length === 0) by.push(key);
      else if (!has(this.engine, "buckets") || !fitsRequest({ lists })) return undefined;
      else {
        merged.set(name, classes);
        by.push({ ...key, buckets: { except: lists.flat() } });
        by.push({ name: `${name} bucket`, value, buckets: { lists } });
      }
    }
    const { table } = yield* wait(this.send({ ...inner, by }, signal));
    // A bucket's first value stands for all of them.
    const restored = [...merged].map(([name, classes]) => {
      const cells = Array.from(table.column(`${name} bucket`).numbers, (bucket, row) => ({
        value: classes[bucket] ? classes[bucket][0] : table.column(name).get(row),
      }));
      return [name, new ObjectColumn(cells, "value", true)] as const;
    });
    return table.extend(new Map(restored));
  }

  /** Each set of two or more values of a query's one key for which some expressions of it are equal. */
  *#mergedValues(query: Query, derived: readonly Expression[], signal?: AbortSignal) {
    const { table } = yield* this.#groups({ ...query, measures: undefined }, signal);
    const dictionaries = [];
    for (const value of derived) dictionaries.push((yield* columnFor(table, value)).dictionary);
    const { ids, count } = groupRows(dictionaries, table.length);
    const values = table.column(query.by![0].name);
    return membersByGroup(ids, count, (row) => values.get(row)).filter(({ length }) => length > 1);
  }

  *#rows(query: Query, signal?: AbortSignal): Steps<Answer> {
    const [where, ...more] = yield* this.#asPicks(query, signal);
    if (more.length > 0) return yield* this.#rowsInBatches(query, [where, ...more], signal);
    const { columns = [], sort = [], args } = query;
    const left = where.filter((predicate) => !this.#canFilter(predicate));
    const sorted = columns.filter(({ name }) => sort.some((key) => key.name === name));
    const lack = [...left.flatMap(subjectsOf), ...sorted.map(({ value }) => value)]
      .map((value) => this.#lackFor(value))
      .find(Boolean);

    const pushed =
      columns.every(({ value }) => this.#canGroup(value)) && !this.engine.lacks?.length;
    const inner: Query = lack
      ? { where: where.filter(this.#canFilter), args, limit: MAX_ROWS + 1 }
      : { ...query, where, columns: pushed ? query.columns : sorted };
    const fetched = yield* wait(this.send(inner, signal));
    if (!lack && (pushed || columns.length === sorted.length)) return fetched;
    if (lack && fetched.table.length > MAX_ROWS) {
      throw new RangeError(
        `The server cannot filter or sort rows by ${lack}, and there are over ${MAX_ROWS.toLocaleString("en")} to look through. Add a filter on a plain column.`,
      );
    }
    if (fetched.table.length === 0) return fetched;
    const outer = lack ? { ...query, where: left } : { where: [], columns };
    const { table, count, stored } = yield* execute(fetched.table, outer);
    return lack ? { table, count, stored, meta: fetched.meta } : { stored, ...fetched, table };
  }

  /** Each batch gives its first rows, as many as the page could need, and the page merges them. */
  *#rowsInBatches(query: Query, batches: Predicate[][], signal?: AbortSignal): Steps<Answer> {
    const { sort = [], key = [], offset = 0, limit } = query;
    const first = { ...query, offset: 0, limit: limit === undefined ? limit : offset + limit };
    const answers: Answer[] = [];
    for (const where of batches) answers.push(yield* this.#rows({ ...first, where }, signal));
    const rows = answers.flatMap(({ table }) => table.rows());
    if (rows.length === 0) return answers[0];
    const stored = answers.flatMap((one) => one.stored?.() ?? one.table.rows());
    const storedOf = new Map(rows.map((row, at) => [row, stored[at]]));
    const order = [...sort, ...key.map((name) => ({ name, direction: 1 }))];
    const page = { where: [], sort: order, offset, limit };
    const { table } = yield* execute(Table.fromParsed(rows), page);
    const count = answers.reduce((sum, one) => sum + (one.count ?? NaN), 0) || undefined;
    return { table, count, stored: () => table.rows().map((row) => storedOf.get(row)!) };
  }

  /**
   * Rewrites each filter that the engine cannot apply, and that one column decides, as a pick of that
   * column's values. A long pick is cut into batches: the rows that pass are those of all the lists given.
   */
  *#asPicks({ where, args }: Query, signal?: AbortSignal): Steps<Predicate[][]> {
    const size = has(this.engine, "expressions") ? MAX_LISTED : MAX_LISTED_PLAIN;
    const filters = new Map<string, Predicate[]>();
    const kept = where.filter((predicate) => {
      const [name, ...others] = new Set(subjectsOf(predicate).flatMap(columnsIn));
      if (this.#canFilter(predicate) || name === undefined || others.length > 0) return true;
      filters.set(name, [...(filters.get(name) ?? []), predicate]);
    });
    let batches = [kept];
    for (const [name, own] of filters) {
      const by = [{ name, value: column(name) }];
      const { table } = yield* this.#groups({ where: [], args, by }, signal);
      const [all, passing] = [table, (yield* execute(table, { where: own })).table].map((keys) =>
        keys.rows().map((row) => toText(Object.values(row)[0])),
      );
      const picks = pickOf(column(name), passing, all, size);
      batches = batches.flatMap((batch) => picks.map((pick) => [...batch, ...pick]));
    }
    return batches;
  }
}
