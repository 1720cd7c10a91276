import type { Expression } from "../../data/expression/expression.js";
import type { Formatter } from "../../data/format/formatter.js";
import { fill } from "../../data/strings/common.js";
import { strings } from "../../data/strings/tree.js";
import { getField } from "../../data/table/values.js";
import { isAdditive } from "../../query/model/aggregates.js";
import type { Tree } from "./grow.js";
import { isMeasure, type Metric } from "./metrics.js";
import type { Group, Plan } from "./plan.js";
import { CHILDREN, IMPACT, INDEX, LEVEL, PARENT, type TreeRow } from "./symbols.js";

/** A metric's name, with its aggregation unless that is a sum. */
export function metricTitle(metric: Metric): string {
  if (!isMeasure(metric)) return metric.name;
  if (!metric.aggregation || metric.aggregation === "sum") return metric.title ?? metric.name;
  return `${metric.column} (${strings[metric.aggregation]})`;
}

const metricIn = ({ metrics }: Plan, name: string) =>
  metrics.find((metric) => metric.name === name)!;

const titleOf = (plan: Plan, name: string): string => metricTitle(metricIn(plan, name));

export function formatOf(
  plan: Plan,
  name: string | undefined,
): Intl.NumberFormatOptions | undefined {
  const metric = name === undefined ? undefined : metricIn(plan, name);
  return metric && isMeasure(metric) ? metric.format : undefined;
}

/** The two metrics of an impact of the form `actual - expected`. */
export function gapTerms(expression?: Expression): [string, string] | undefined {
  if (expression?.kind !== "call" || expression.name !== "-") return undefined;
  const [left, right] = expression.args;
  return left.kind === "column" && right.kind === "column" ? [left.name, right.name] : undefined;
}

/** The metric that the impact value is, or is a gap in. */
export function impactMetric({ impact: { expression } }: Plan): string | undefined {
  return expression?.kind === "column" ? expression.name : gapTerms(expression)?.[0];
}

/** What to call the impact value: the metric that it is, "Gap" or "Impact". */
export function impactTitle(plan: Plan): string {
  const { expression, effect } = plan.impact;
  if (effect) return effect.title;
  if (expression?.kind === "column") return titleOf(plan, expression.name);
  return gapTerms(expression) ? strings.gap : strings.impact;
}

/** Whether children's values add up to their parent's. Only then does a share mean anything. */
function addsUp(expression: Expression | undefined, plan: Plan): boolean {
  const adds = (name: string) => {
    const metric = metricIn(plan, name);
    return isMeasure(metric) && isAdditive(metric.value);
  };
  return !!expression && isAdditive(expression, adds);
}

/** A group's value as a reader sees it. */
export function groupLabel(value: unknown, format: Formatter, group?: Group): string {
  return value == null ? strings.blank : format.label(value, group?.column.dictionary.values);
}

/** The heading of the column of labels: "City › Product". */
export function levelsTitle({ groups, totalGroup }: Plan): string {
  return groups.map(({ name, title = name }) => title).join(" › ") || totalGroup;
}

/** A row's own label. */
export function rowLabel({ groups, totalGroup }: Plan, row: TreeRow, format: Formatter): string {
  const group = groups[row[LEVEL] - 1];
  return group ? groupLabel(getField(row, group.name), format, group) : totalGroup;
}

/** "Kiev › Drone", or the total's name at the root. */
export function pathLabel({ groups, totalGroup }: Plan, row: TreeRow, format: Formatter): string {
  const labels = groups
    .slice(0, row[LEVEL])
    .map((group) => groupLabel(getField(row, group.name), format, group));
  return labels.length > 0 ? labels.join(" › ") : totalGroup;
}

/** The fewest parts of the total that a row is one of: it, its siblings and its ancestors' siblings. */
function partsAround({ values }: Tree, row: TreeRow): number[] {
  const parts = [values[row[INDEX]]];
  for (let node = row, parent; (parent = node[PARENT]); node = parent) {
    for (const other of parent[CHILDREN]) if (other !== node) parts.push(values[other[INDEX]]);
  }
  return parts;
}

/** Whether there is anything to say of a row: it has a value, which is neither the best nor a gap of 0. */
export function hasImpact({ plan, rows, values }: Tree, index: number): boolean {
  return rows[index][IMPACT] > 0 && (values[index] !== 0 || !gapTerms(plan.impact.expression));
}

/** One sentence that says what a row's figures are, and its share of the total. */
export function describeRow(tree: Tree, index: number, format: Formatter): string {
  const { plan, rows, values } = tree;
  const { expression, effect } = plan.impact;
  const row = rows[index];
  const write = plan.counts ? "rounded" : "figure";
  const figure = (name: string) => {
    const [title, value] = [
      titleOf(plan, name),
      format[write](getField(row, name), formatOf(plan, name)),
    ];
    // "2024 1,200" would read as one number.
    return plan.counts ? `${value} (${title})` : `${title} ${value}`;
  };
  const impactFormat = formatOf(plan, impactMetric(plan));
  const share = values[index] / values[0];
  const terms = gapTerms(expression);
  const words = {
    value: format[write](values[index], impactFormat, !!terms),
    total: format[write](values[0], impactFormat, !!terms),
    share: format.percent(share),
  };

  const parts: string[] = [];
  if (terms) {
    parts.push(fill(strings.against, { actual: figure(terms[0]), expected: figure(terms[1]) }));
    parts.push((index > 0 && effect?.describe(row, words, format)) || fill(strings.gapOf, words));
  } else if (expression?.kind === "column") parts.push(figure(expression.name));
  else {
    parts.push(...plan.listedMetrics.map(({ name }) => figure(name)));
    parts.push(fill(strings.impactOf, words));
  }
  // A share is left out where it would mislead: against the total's direction, or of nothing.
  const hasShare = index > 0 && share > 0 && Number.isFinite(share) && addsUp(expression, plan);
  if (hasShare && !mostlyCancel(partsAround(tree, row))) {
    parts.push(fill(terms ? strings.shareOfGap : strings.shareOfTotal, words));
  }
  return fill(strings.sentence, { path: pathLabel(plan, row, format), figures: parts.join(", ") });
}

/**
 * Whether parts cancel so much of each other that a share of their total would mislead: 100 is
 * 5,000% of the total of 100, −99 and 1.
 */
export function mostlyCancel(parts: readonly number[]): boolean {
  let [net, gross] = [0, 0];
  for (const part of parts) {
    net += part || 0;
    gross += Math.abs(part) || 0;
  }
  return Math.abs(net) < gross / 2;
}
