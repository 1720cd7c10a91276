// Splits a query in two: finer groups with partial aggregates, and the roll-up that finishes the work.
import {
  type Aggregate,
  call,
  column,
  columnsIn,
  type Expression,
  keyOf,
  replaceIn,
} from "../../data/expression/expression.js";
import { aggregateOf, AGGREGATES } from "../model/aggregates.js";
import {
  type Field,
  type GroupKey,
  isSearch,
  type Measure,
  type Predicate,
  type Query,
} from "../model/query.js";

/** What the inner query may have in it. Default: anything. */
export interface PushdownRules {
  predicate?(predicate: Predicate): boolean;
  /** Whether it may group by this. If not, it groups by the columns in it. */
  key?(value: Expression): boolean;
  /** Whether it may work out an aggregate under a measure's own predicates. */
  aggregate?(aggregate: Aggregate, where: readonly Predicate[]): boolean;
  /** Each inner group is known to be one outer group, so that holistic aggregates need no merging. */
  isOneToOne?: boolean;
}

export interface Split {
  /** Unsorted groups, with names of its own choosing. */
  inner: Query;
  /** Gives the query's answer from the table that answers `inner`. */
  outer: Query;
}

const ALWAYS = () => true;

/**
 * A margin is rebuilt from its sums, and an average from a sum and a count. An aggregate that the
 * inner query may not have is worked out from groups that are split by its argument too.
 */
export function split(query: Query, rules: PushdownRules = {}): Split {
  const { predicate: canFilter = ALWAYS, key: canGroup = ALWAYS, isOneToOne } = rules;
  const { aggregate: canAggregate = ALWAYS } = rules;
  const by = new Map<string, GroupKey>();
  const parts = new Map<string, Measure>();
  const named = <Item extends Field>(
    all: Map<string, Item>,
    prefix: string,
    item: Omit<Item, "name">,
  ) => {
    const key = keyOf(item);
    if (!all.has(key)) all.set(key, { name: prefix + all.size, ...item } as Item);
    return column(all.get(key)!.name);
  };
  /** An expression of a row, in terms of the inner keys. */
  const fromKeys = (expression: Expression) =>
    replaceIn(expression, (value) => {
      const isKey = value.kind === "column" || (canGroup(value) && columnsIn(value).length > 0);
      return isKey ? named(by, "key", { value }) : undefined;
    });
  const onKeys = (predicate: Predicate): Predicate =>
    isSearch(predicate)
      ? { ...predicate, in: predicate.in.map(fromKeys) }
      : { ...predicate, of: fromKeys(predicate.of) };
  const part = (value: Aggregate, where: readonly Predicate[]) =>
    named(parts, "part", { value, where: where.length > 0 ? where : undefined });

  const fromParts = (aggregate: Aggregate, where: readonly Predicate[]): Expression => {
    const { name, of, type } = aggregate;
    const rule = AGGREGATES[name];
    if (rule.parts) {
      const result = rule.parts((one) =>
        fromParts(aggregateOf(one, of, partType(one, type)), where),
      );
      return type === "date" ? call("(date)", result) : result;
    }
    // Every engine has `sum`, and the roll-up turns its blank into the 0 of `total`.
    const partial = name === "total" ? aggregateOf("sum", of) : aggregate;
    const merge = rule.merge ?? (isOneToOne ? (rule.empty === 0 ? "total" : "max") : undefined);
    if (merge && canAggregate(partial, where))
      return aggregateOf(merge, part(partial, where), type);

    const [rows, key] = [part(aggregateOf("count"), where), fromKeys(of!)];
    // A group may be there for the rows of another measure, and have none of this one's.
    const own = (value: Expression) => (where.length > 0 ? call("if", rows, value) : value);
    if (rule.term) return aggregateOf(rule.merge!, call("*", own(rule.term(key)), rows));
    return { ...aggregate, of: own(key), weight: rows };
  };

  const groups = query.by!.map(({ name, value, buckets }) => ({
    name,
    value: buckets ? named(by, "key", { value, buckets }) : fromKeys(value),
  }));
  const measures = (query.measures ?? []).map(({ name, value, where = [] }): Measure => {
    const isInner = (one: Predicate) => canFilter(one) && canAggregate(aggregateOf("count"), [one]);
    const [inner, outer] = [where.filter(isInner), where.filter((one) => !isInner(one))];
    return {
      name,
      value: replaceIn(value, (one) =>
        one.kind === "aggregate" ? fromParts(one, inner) : undefined,
      ),
      where: outer.length > 0 ? outer.map(onKeys) : undefined,
    };
  });
  const left = query.where.filter((predicate) => !canFilter(predicate)).map(onKeys);
  // Without a part, the one row of totals would have no column.
  if (parts.size === 0) part(aggregateOf("count"), []);
  return {
    inner: {
      where: query.where.filter(canFilter),
      args: query.args,
      by: [...by.values()],
      measures: [...parts.values()],
      mostGroups: query.mostGroups,
      once: query.once,
    },
    outer: { ...query, where: left, args: undefined, by: groups, measures },
  };
}

/** Of an aggregate's parts, only an extreme of dates or of text is itself one of those. */
const partType = (name: string, type: Aggregate["type"]) =>
  AGGREGATES[name].takes === "ordered" ? type : undefined;
