// Rebuilds a query from JSON that anyone may have sent. Only what is checked here is passed on.
import { type Aggregate, column, type Expression } from "../../data/expression/expression.js";
import { typeOf } from "../../data/expression/types.js";
import { unknownName } from "../../data/table/names.js";
import type { Table } from "../../data/table/table.js";
import { OPERATORS } from "../../query/filters/parse.js";
import {
  aggregateOf,
  AGGREGATES,
  isAggregateName,
  resultType,
} from "../../query/model/aggregates.js";
import { checkedCall } from "../../query/model/check-call.js";
import type { Buckets, Comparison, Field, Predicate, Query } from "../../query/model/query.js";
import { Refusal } from "./wire.js";

export interface QueryLimits {
  /** How deeply an expression may nest. */
  depth: number;
  /** How many columns, values, calls and predicates a query may have in all. */
  parts: number;
}

const QUERY_KEYS = "where by measures having columns sort key offset limit mostGroups".split(" ");

function refuse(what: string, expected: string): never {
  throw new Refusal(`In the query, ${what} must be ${expected}.`);
}

const shown = (text: string) => `\`${text.slice(0, 80)}\``;

function object(value: unknown, what: string, keys: readonly string[]): Record<string, unknown> {
  if (typeof value !== "object" || !value || Array.isArray(value)) refuse(what, "an object");
  const other = Object.keys(value).find((key) => !keys.includes(key));
  if (other === undefined) return value as Record<string, unknown>;
  throw new Refusal(`In the query, ${what} cannot have ${shown(other)}.`);
}

function text(value: unknown, what: string): string {
  return typeof value === "string" && !value.includes("\0") ? value : refuse(what, "text");
}

function count(value: unknown, what: string): number | undefined {
  if (value === undefined) return undefined;
  const fits = Number.isSafeInteger(value) && (value as number) >= 0;
  return fits ? (value as number) : refuse(`\`${what}\``, "a whole number, 0 or more");
}

function among(value: unknown, names: readonly string[]): string {
  const name = text(value, "a column's name");
  if (names.includes(name)) return name;
  throw new Refusal(unknownName("column", name.slice(0, 80), names).message);
}

class Checker {
  #parts = 0;

  constructor(
    private readonly schema: Table,
    private readonly limits: QueryLimits,
  ) {}

  query(json: unknown): Query {
    const given = object(json, "the whole", QUERY_KEYS);
    const { names } = this.schema;
    const misplaced = (given.by ? ["columns"] : ["measures", "having"]).find(
      (key) => this.#list(given[key], key, (item) => item).length > 0,
    );
    if (misplaced) refuse(`\`${misplaced}\``, `used ${given.by ? "without" : "with"} \`by\``);

    const by = this.#list(given.by, "by", (item) => {
      const { buckets, ...field } = object(item, "a field", ["name", "value", "buckets"]);
      return { ...this.#field(field), buckets: this.#buckets(buckets) };
    });
    const columns = this.#list(given.columns, "columns", (item) => this.#field(item));
    const measures = this.#list(given.measures, "measures", (item) => {
      const { name, value, where } = object(item, "a measure", ["name", "value", "where"]);
      const field = { name: text(name, "a name"), value: this.#expression(value, true) };
      return { ...field, where: this.#predicates(where) };
    });
    const added = [...by, ...measures, ...columns].map(({ name }) => name);
    if (new Set(added).size < added.length) refuse("each name in the answer", "different");
    const answered = given.by ? added : [...names, ...added];
    const named = (of: unknown) =>
      column(among(object(of, "`of`", ["kind", "name"]).name, answered));
    return {
      where: this.#predicates(given.where),
      by: given.by ? by : undefined,
      measures,
      columns,
      having: this.#list(given.having, "having", (item) => this.#comparison(item, named)),
      sort: this.#list(given.sort, "sort", (item) => {
        const { name, direction } = object(item, "a sort key", ["name", "direction"]);
        if (direction !== 1 && direction !== -1) refuse("`direction`", "1 or -1");
        return { name: among(name, answered), direction };
      }),
      key: this.#list(given.key, "key", (name) => among(name, names)),
      offset: count(given.offset, "offset"),
      limit: count(given.limit, "limit"),
      mostGroups: count(given.mostGroups, "mostGroups"),
    };
  }

  #list<Item>(value: unknown, key: string, check: (item: unknown) => Item): Item[] {
    if (value === undefined) return [];
    if (!Array.isArray(value)) refuse(`\`${key}\``, "a list");
    this.#parts += value.length;
    if (this.#parts <= this.limits.parts) return value.map(check);
    throw new Refusal(`The query has more than ${this.limits.parts} parts.`, 413);
  }

  #field(item: unknown): Field {
    const { name, value } = object(item, "a field", ["name", "value"]);
    return { name: text(name, "a name"), value: this.#expression(value) };
  }

  #buckets(json: unknown): Buckets | undefined {
    if (json === undefined) return undefined;
    const given = object(json, "`buckets`", ["edges", "lists", "except"]);
    if (Object.keys(given).length !== 1) refuse("`buckets`", "of one kind");
    const texts = (list: unknown) =>
      this.#list(list, "buckets", (one) => text(one, "a bucket's value"));
    if ("except" in given) return { except: texts(given.except) };
    if ("lists" in given) return { lists: this.#list(given.lists, "lists", texts) };
    const edges = this.#list(given.edges, "edges", (edge) => edge as number);
    const ascends = edges.every((edge, at) => Number.isFinite(edge) && !(edges[at - 1] > edge));
    return ascends ? { edges } : refuse("`edges`", "numbers in ascending order");
  }

  #predicates(list: unknown): Predicate[] {
    const ofRow = (value: unknown) => this.#expression(value);
    return this.#list(list, "where", (item) => {
      if (!Object.hasOwn(Object(item), "search")) return this.#comparison(item, ofRow);
      const given = object(item, "a search", ["search", "in"]);
      return { search: text(given.search, "`search`"), in: this.#list(given.in, "in", ofRow) };
    });
  }

  #comparison(item: unknown, subject: (of: unknown) => Expression): Comparison {
    const given = object(item, "a predicate", ["of", "operator", "values", "orBlank"]);
    const operator = OPERATORS.find((one) => one === given.operator);
    if (operator === undefined) refuse("`operator`", `one of ${JSON.stringify(OPERATORS)}`);
    const values = this.#list(given.values, "values", (one) => text(one, "a predicate's value"));
    if (values.includes("")) refuse("a predicate's value", "more than empty text");
    return { of: subject(given.of), operator, values, orBlank: given.orBlank === true };
  }

  /** @param isOfGroup The expression is a measure, or the part of one that is outside its aggregates. */
  #expression(json: unknown, isOfGroup = false, depth = 1): Expression {
    if (depth > this.limits.depth) {
      throw new Refusal(`An expression is more than ${this.limits.depth} levels deep.`, 413);
    }
    const { kind } = Object(json) as { kind?: unknown };
    if (kind === "column") {
      if (isOfGroup) refuse("a measure's column", "inside an aggregate");
      return column(among(object(json, "a column", ["kind", "name"]).name, this.schema.names));
    }
    if (kind === "literal") {
      const { value } = object(json, "a literal", ["kind", "value"]);
      const isPlain = typeof value === "boolean" || Number.isFinite(value);
      return {
        kind,
        value: isPlain ? (value as number) : text(value, "a literal that is no number"),
      };
    }
    if (kind === "aggregate") {
      if (!isOfGroup) refuse("an aggregate", "in a measure, and not inside another");
      return this.#aggregate(json, depth);
    }
    if (kind !== "call") refuse("an expression's `kind`", "column, literal, call or aggregate");
    const given = object(json, "a call", ["kind", "name", "args"]);
    const name = text(given.name, "a function's name").slice(0, 80);
    if (isAggregateName(name)) refuse(shown(name), "an aggregate, and not a call");
    const args = this.#list(given.args, "args", (arg) =>
      this.#expression(arg, isOfGroup, depth + 1),
    );
    return this.#checked(name, args);
  }

  /** The aggregate's type is worked out here. The page chooses only whether text is read as numbers. */
  #aggregate(json: unknown, depth: number): Aggregate {
    const given = object(json, "an aggregate", ["kind", "name", "of", "type"]);
    const name = text(given.name, "a function's name");
    if (!Object.hasOwn(AGGREGATES, name)) refuse(shown(name), "an aggregate");
    const args = given.of === undefined ? [] : [this.#expression(given.of, false, depth + 1)];
    if (args.length === 0) return name === "count" ? aggregateOf(name) : refuse("`of`", "given");
    const type = typeOf(args[0], (one) => this.schema.column(one).type);
    const isFigures = type === "text" && given.type !== "text";
    return aggregateOf(name, args[0], isFigures ? undefined : resultType(name, type));
  }

  #checked(name: string, args: Expression[]): Expression {
    try {
      return checkedCall(name, args, this.schema);
    } catch (error) {
      throw new Refusal((error as Error).message);
    }
  }
}

/** @param schema Has the table's columns and no rows, so that no message depends on any. */
export const checkQuery = (json: unknown, schema: Table, limits: QueryLimits): Query =>
  new Checker(schema, limits).query(json);
