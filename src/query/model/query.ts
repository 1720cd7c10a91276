// What a view asks for, as plain data. Its JSON is also its key in the cache.
import type { Expression } from "../../data/expression/expression.js";
import type { SearchList } from "../../data/url/search.js";
import type { Operator } from "../filters/parse.js";

/** A value under the name that it has in the answer. */
export interface Field {
  name: string;
  value: Expression;
}

/** What to group by. */
export interface GroupKey extends Field {
  /** Puts many values in one group. Only an engine that `supports` "buckets" is sent this. */
  buckets?: Buckets;
}

/** In the lists, values are spelled as in a URL's filter, and `""` is a blank. */
export type Buckets =
  /** The key is how many of these ascending numbers are at most the value. A blank stays blank. */
  | { edges: readonly number[] }
  /** The key is the index of the list that has the value, or the number of lists if none has. */
  | { lists: readonly (readonly string[])[] }
  /** The key is the value, but a blank in place of any of these. */
  | { except: readonly string[] };

/** A field whose value has aggregates in it. */
export interface Measure extends Field {
  /** Only these of the group's rows count. Two periods travel in one query this way. */
  where?: readonly Predicate[];
}

/** A condition of the URL's language, on any expression of a row. */
export interface Comparison {
  of: Expression;
  operator: Operator;
  /** With no values, the operator `""` means "is not blank" and `"!"` means "is blank". */
  values: readonly string[];
  /** With the operator `""`: blanks pass too. */
  orBlank?: boolean;
}

/** Each word must be in one of the values that are text, or spell one that is a number. */
export interface Search {
  search: string;
  in: readonly Expression[];
}

export type Predicate = Comparison | Search;

export interface SortKey {
  name: string;
  /** 1 for ascending, −1 for descending. */
  direction: number;
}

/** Clauses apply in SQL's order: `where`, `by`, `having`, `sort`, then `offset` and `limit`. */
export interface Query {
  /** All must hold, also those on one column. */
  where: readonly Predicate[];
  /** Keys of a link, for a server that takes arguments of its own. */
  args?: SearchList;
  /** Asks for a row for each group. An empty list gives one row of totals, and none gives the rows. */
  by?: readonly GroupKey[];
  measures?: readonly Measure[];
  /** Conditions on the groups' fields and measures, by name. */
  having?: readonly Comparison[];
  /** Without `by`: values to add to each row's own columns. */
  columns?: readonly Field[];
  /** By names in the answer. Unsorted groups are in order of first appearance, if the engine can tell. */
  sort?: readonly SortKey[];
  /** Columns that identify a row. They break ties where rows have no order of their own. */
  key?: readonly string[];
  offset?: number;
  limit?: number;
  /** The engine may give up, with a `RangeError`, once there are more groups than this. */
  mostGroups?: number;
  /** @internal The query will not be asked again under other filters, so the cache need not prepare for that. */
  once?: boolean;
}

/** Groups that a view shows at several grains. `askCube` plans it as one or more of the queries above. */
export interface CubeQuery {
  by: readonly CubeKey[];
  measures: readonly Measure[];
  /** The names of some counts of rows among the measures. A group is left out if all of them are 0. */
  nonEmpty?: readonly string[];
}

export interface CubeKey extends Field {
  /** Groups by ranges. The key is how many of these ascending numbers are at most the value. */
  edges?: readonly number[];
  /** Groups by the first few values, and the rest as one. The key is an index into `TopValues.values`, or its length. */
  top?: {
    count: number;
    /** The names of the measures to rank by, each descending. Ties go by the value. */
    rank: readonly string[];
    /** Values, as text, that are kept however low they rank. */
    picked?: readonly string[];
  };
}

export interface TopValues {
  /** In order of rank. */
  values: unknown[];
  /** The list of values that a formatter should see them among. */
  among: readonly unknown[];
  /** How many values are in "Other". */
  rest: number;
}

export const isSearch = (predicate: Predicate): predicate is Search => "search" in predicate;

/** The expressions that a predicate reads. */
export const subjectsOf = (predicate: Predicate): readonly Expression[] =>
  isSearch(predicate) ? predicate.in : [predicate.of];
