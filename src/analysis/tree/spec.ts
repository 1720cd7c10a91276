// A tree's options, checked against a dataset and in one form.
import { call, column, type Expression } from "../../data/expression/expression.js";
import { lazily, type Steps } from "../../data/steps.js";
import { strings } from "../../data/strings/common.js";
import { matchName, unknownName } from "../../data/table/names.js";
import { categoryNames, distinctCount, measureNames } from "../../data/table/roles.js";
import type { Table } from "../../data/table/table.js";
import { compareValues } from "../../data/table/text.js";
import { getField } from "../../data/table/values.js";
import { type Better, type Dataset, fieldOf } from "../../query/dataset.js";
import type { Measure } from "../../query/model/query.js";
import { isMeasure, type Metric, MetricSet } from "./metrics.js";
import type { Comparator, GroupFunction, Groups, Sort, SubtotalOptions } from "./options.js";
import { planScore, type Scorer, toScorer } from "./score.js";

export const MAX_GROUPS = 32;

export const loadTitles = lazily(() => import("../../data/expression/title.js"));

export interface GroupSpec {
  name: string;
  /** What a reader calls the group. Default: its name. */
  title?: string;
  value: Expression | GroupFunction;
  /** The group's column in the URL, unless it is a function. */
  source?: string;
}

export interface Spec {
  groups: GroupSpec[];
  /** Every metric to work out. */
  metrics: readonly Metric[];
  /** The metrics that the caller listed, and so expects to see. */
  listedMetrics: readonly Metric[];
  /** The order of siblings, for each group. */
  comparators: (Comparator | undefined)[];
  impact: Scorer;
  rankBy?: Scorer;
  /** Which way the impact value is good, if a measure says. */
  better?: Better;
  /** A group with fewer rows is no insight. */
  minRows?: number;
  /** The names of the metrics that are `actual` and `expected`, if the tree was given those. */
  sides?: string[];
  /** The metrics are two sides of a comparison, with these numbers of rows. */
  counts?: readonly Measure[];
  /** How many rows a group counts as, from those of its two sides. Default: the larger. */
  sizeOf?(first: number, second: number): number;
  totalGroup: string;
}

export type TreeOptions = Omit<SubtotalOptions, "data" | "onWarning"> & { minRows?: number };

/** @param addMetrics May add metrics that are not listed, and give the default impact. */
export function* specifyTree(
  dataset: Dataset,
  options: TreeOptions,
  addMetrics?: (metrics: MetricSet) => Expression,
): Steps<Spec> {
  const { minRows } = options;
  if (minRows != null && !(minRows >= 0)) {
    throw new RangeError(`\`min-rows\` must be a number, 0 or more, not \`${minRows}\`.`);
  }
  const groups = specifyGroups(checked("groups", options.groups), dataset);
  for (const group of groups) {
    if (group.name.includes("(")) group.title = (yield* loadTitles()).fieldTitle(group.name);
  }
  const groupNames = groups.map(({ name }) => name);
  const metrics = new MetricSet(checked("metrics", options.metrics), dataset, groupNames);
  const given = yield* planScore("impact", textOrFunction("impact", options.impact ?? ""), metrics);
  const rankBy = yield* planScore(
    "rankBy",
    textOrFunction("rankBy", options.rankBy ?? ""),
    metrics,
  );
  const comparators = planSort(options.sort, groupNames, metrics);
  const usual = addMetrics?.(metrics) ?? worstFirst(metrics.listed[0]);
  const impact = given ?? toScorer(usual);
  const [term] = impact.expression?.kind === "call" ? impact.expression.args : [impact.expression];
  const judged = metrics.all
    .filter(isMeasure)
    .find(({ name }) => term?.kind === "column" && term.name === name);
  return {
    groups,
    metrics: metrics.all,
    listedMetrics: metrics.listed,
    impact,
    rankBy,
    better: judged?.better,
    minRows,
    comparators,
    totalGroup: options.totalGroup ?? strings.total,
  };
}

/** "Object", "Array", "Set", "Number" and so on. */
const kindOf = (value: unknown): string => Object.prototype.toString.call(value).slice(8, -1);

function invalid(option: string, wanted: string, value: unknown): TypeError {
  const given = Object(value) === value ? `this ${kindOf(value)}` : JSON.stringify(value);
  return new TypeError(`\`${option}\` must be ${wanted}, not ${given}.`);
}

/** A Set or a Map has no keys, and would pass for an empty list. */
function checked<T extends object>(option: string, value: T | undefined): T | [] {
  if (value == null || /^(Array|Object)$/.test(kindOf(value))) return value ?? [];
  throw invalid(option, "an array or an object", value);
}

function textOrFunction<T>(option: string, value: T): T {
  if (typeof value === "string" || typeof value === "function") return value;
  throw invalid(option, "text or a function", value);
}

function specifyGroups(groups: Groups, dataset: Dataset): GroupSpec[] {
  const count = Object.keys(groups).length;
  if (count > MAX_GROUPS) {
    throw new RangeError(`A tree can have at most ${MAX_GROUPS} groups, and this has ${count}.`);
  }
  const entries = Array.isArray(groups)
    ? [...new Set(groups.map((name) => dataset.schema.resolve(String(name))))].map((name) => [
        name,
        name,
      ])
    : Object.entries(groups);
  return entries.map(([name, how]) => {
    if (typeof how === "function") return { name, value: how };
    const { name: source, value } = fieldOf(dataset, String(how));
    return { name, value, source };
  });
}

/** The largest comes first, unless a measure says that higher is better. */
function worstFirst(metric: Metric | undefined): Expression {
  if (!metric) return { kind: "literal", value: 0 };
  const value = column(metric.name);
  return isMeasure(metric) && metric.better === "higher" ? value : call("negate", value);
}

function planSort(
  sort: Sort | undefined,
  groupNames: readonly string[],
  metrics: MetricSet,
): Spec["comparators"] {
  const toComparator = (order: string | Comparator): Comparator => {
    textOrFunction("sort", order);
    if (typeof order === "function") return order;
    const isName = matchName(order, groupNames) !== undefined || metrics.has(order);
    const wanted = isName ? order : order.replace(/^[+-]/, "");
    const name = matchName(wanted, groupNames) ?? metrics.resolve(wanted);
    const direction = !isName && order.startsWith("-") ? -1 : 1;
    return (a, b) => compareValues(getField(a, name), getField(b, name), direction);
  };

  if (!sort) return [];
  if (typeof sort !== "object") return new Array(groupNames.length).fill(toComparator(sort));
  const comparators: Spec["comparators"] = [];
  for (const [group, order] of Object.entries(checked("sort", sort))) {
    const name = matchName(group, groupNames);
    if (name === undefined) throw unknownName("group", group, groupNames);
    comparators[groupNames.indexOf(name)] = toComparator(order);
  }
  return comparators;
}

const DEFAULT_LEVELS = 3;
const DEFAULT_METRICS = 3;
const READABLE_CHILDREN = 50;

/** The first few categories, preferring those with few enough values to read through. */
export function suggestGroups(table: Table, names = categoryNames(table)): string[] {
  const readable = names.filter((name) => distinctCount(table.column(name)) <= READABLE_CHILDREN);
  return (readable.length > 0 ? readable : names).slice(0, DEFAULT_LEVELS);
}

/** The first few measures that are not groups, or else a count of rows. */
export function suggestMetrics(table: Table, groups: readonly string[]): string[] {
  const grouped = groups.map((name) => table.find(name));
  const names = measureNames(table).filter((name) => !grouped.includes(name));
  return names.length > 0 ? names.slice(0, DEFAULT_METRICS) : ["rows:count"];
}
