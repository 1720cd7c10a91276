// Steps and predicates as filters in the URL's language.
import { type Expression, keyOf } from "../../data/expression/expression.js";
import { isBlank, toText } from "../../data/table/values.js";
import { BLANK_KEY } from "../../data/url/keys.js";
import { type SearchList, toRecord } from "../../data/url/search.js";
import { type Dataset, fieldOf } from "../../query/dataset.js";
import { isSearch, type Predicate } from "../../query/model/query.js";
import type { BridgeTerm } from "./types.js";

type FilterEntry = readonly [key: string, values: readonly string[]];

const BOUNDS = [
  ["from", ">~", ">="],
  ["to", "<~", "<="],
  ["below", "<", "<"],
] as const;

const boundsOf = (term: BridgeTerm) =>
  BOUNDS.flatMap(([end, operator, sign]) => {
    return term[end] === undefined ? [] : { operator, sign, text: String(term[end]) };
  });

/** A term as a link names it: `city:Oslo`, `hour:17..20` or `price:10..<25`. */
export function writeTerm({ column, value, from, to, below }: BridgeTerm): string {
  const end = below === undefined ? (to ?? "") : `<${below}`;
  return `${column}:${value === undefined ? `${from ?? ""}..${end}` : toText(value)}`;
}

/** @param without The terms of each step whose rows are to be left out. */
export function toFilter(
  dataset: Dataset,
  terms: readonly BridgeTerm[],
  without: readonly (readonly BridgeTerm[])[] = [],
): SearchList {
  const filter = new Map<string, readonly string[]>(terms.flatMap(entriesOf));
  for (const other of without) {
    const left = other.filter((term) => !terms.some((own) => keyOf(own) === keyOf(term)));
    const [{ column, value }] = left;
    if (left.length === 1 && !isBlank(value)) {
      filter.set(`${column}!`, [...(filter.get(`${column}!`) ?? []), toText(value)]);
    } else {
      // A test of a blank is a blank, which is not `true` either.
      filter.set(`(${left.map((term) => testOf(dataset, term)).join(" and ")})!`, ["true"]);
    }
  }
  return toRecord([...filter]);
}

function entriesOf(term: BridgeTerm): FilterEntry[] {
  const { column, value } = term;
  if (value === undefined) return boundsOf(term).map((end) => [column + end.operator, [end.text]]);
  return [isBlank(value) ? [`${column}!`, [""]] : [column, [toText(value)]]];
}

function testOf(dataset: Dataset, term: BridgeTerm): string {
  const { value } = term;
  const name = toSource(dataset, fieldOf(dataset, term.column).value);
  if (value === undefined) {
    return boundsOf(term)
      .map(({ sign, text }) => `${name} ${sign} ${text}`)
      .join(" and ");
  }
  if (isBlank(value)) return `isblank(${name})`;
  const isText = dataset.schema.column(term.column).type === "text";
  return `${isText ? name : `concat(${name})`} == ${quote(toText(value))}`;
}

const quote = (text: string): string => `'${text.replaceAll("'", "''")}'`;

const nameFor = (dataset: Dataset, value: Expression): string | undefined =>
  dataset.names.find((name) => keyOf(fieldOf(dataset, name).value) === keyOf(value));

/** An expression of a row, as an author would write it. */
function toSource(dataset: Dataset, value: Expression): string {
  if (value.kind === "literal") {
    return typeof value.value === "string" ? quote(value.value) : String(Number(value.value));
  }
  const name = nameFor(dataset, value) ?? (value.kind === "call" ? undefined : value.name);
  if (name !== undefined || value.kind !== "call") return `[${name!.replaceAll("]", "]]")}]`;
  const args = value.args.map((arg) => toSource(dataset, arg));
  if (value.name === "negate" || value.name === "not") {
    return `(${value.name === "not" ? "not " : "-"}${args[0]})`;
  }
  const isOperator = /^(\W+|and|or)$/.test(value.name);
  return isOperator ? `(${args.join(` ${value.name} `)})` : `${value.name}(${args.join(", ")})`;
}

/** Adds predicates to a filter. If a predicate's key is taken, the key is wrapped in brackets. */
export function withPredicates(
  dataset: Dataset,
  filter: SearchList,
  predicates: readonly Predicate[],
): SearchList {
  const all = new Map(Object.entries(filter));
  for (const one of predicates) {
    if (isSearch(one)) {
      all.set("_q", [...(all.get("_q") ?? []), one.search]);
      continue;
    }
    const source = toSource(dataset, one.of);
    let name = nameFor(dataset, one.of) ?? source;
    for (let inner = source; all.has(name + one.operator); inner = name) name = `(${inner})`;
    all.set(name + one.operator, one.values.length > 0 ? one.values : [""]);
    if (one.orBlank) all.set(BLANK_KEY, [...(all.get(BLANK_KEY) ?? []), name]);
  }
  return toRecord([...all]);
}
