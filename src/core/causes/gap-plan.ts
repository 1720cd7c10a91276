// The plan of a tree that sets actual against expected.
import { Table } from "../table/table.js";
import { gapTerms } from "../tree/describe.js";
import { compileExpression, type Expression } from "../tree/expression.js";
import type { ColumnMetric, Metric } from "../tree/metrics.js";
import type { SubtotalOptions } from "../tree/options.js";
import { type Plan, planTree } from "../tree/plan.js";
import type { Measure } from "./options.js";
import { compute } from "./plan.js";
import type { Steps } from "./steps.js";

export const SIDES = ["actual", "expected"] as const;

export type Measures = Partial<Record<(typeof SIDES)[number], Measure>>;

export interface GapPlan extends Plan {
  /** The sums of actual and of expected, which are among `metrics`. */
  sides: [ColumnMetric, ColumnMetric];
}

/** Adds a column called `actual` or `expected` for each of the two that is a function. */
export function* withMeasures(table: Table, measures: Measures): Steps<Table> {
  if (SIDES.every((side) => typeof measures[side] !== "function")) return table;
  const columns = new Map(table.names.map((name) => [name, table.column(name)]));
  for (const side of SIDES) {
    const measure = measures[side];
    if (typeof measure === "function") columns.set(side, yield* compute(measure, table));
  }
  // The author's other functions still get the rows that the author gave.
  const rows = { row: (index: number) => table.row(index), rows: () => table.rows() };
  return Object.assign(Table.fromColumns(columns, table.length), rows);
}

/**
 * Plans a tree whose default metrics are actual and expected, and whose default impact is their
 * difference. Without the two, they are read from an impact such as `sales - target`.
 * @param options Its data is from `withMeasures`.
 */
export function planGap(options: SubtotalOptions, measures: Measures): GapPlan {
  const given = SIDES.filter((side) => measures[side]);
  if (given.length === 0) return withSidesOfImpact(planTree(options));
  const table = Table.from(options.data);
  const columns = SIDES.map((side) => {
    const measure = measures[side];
    if (typeof measure === "function") return side;
    if (measure && typeof measure === "string") return table.resolve(measure);
    throw new TypeError(`Set \`${side}\` to a column, or to a function of a row.`);
  });

  const plan = planTree({ ...options, metrics: options.metrics ?? columns });
  const metrics = [...plan.metrics];
  const [actual, expected] = columns.map((column) => {
    const listed = metrics.filter(isSum).find((metric) => metric.column === column);
    if (listed) return listed;
    const isTaken = [...metrics, ...plan.groups].some(({ name }) => name === column);
    const name = isTaken ? `${column}:sum` : column;
    const sum: ColumnMetric = { name, column, aggregation: "sum", isDate: false };
    metrics.push(sum);
    return sum;
  });

  // Built rather than parsed, because not every name can be written in an expression.
  const [left, right] = [actual, expected].map(({ name }) => ({ kind: "field" as const, name }));
  const expression: Expression = { kind: "binary", operator: "-", left, right };
  const gap = { expression, value: compileExpression(expression), direction: 1 as const };
  const impact = options.impact ? plan.impact : gap;
  return { ...plan, metrics, impact, sides: [actual, expected] };
}

function withSidesOfImpact(plan: Plan): GapPlan {
  const [actual, expected] = (gapTerms(plan.impact.expression) ?? []).map((term) =>
    plan.metrics.filter(isSum).find(({ name }) => name === term),
  );
  if (actual && expected) return { ...plan, sides: [actual, expected] };
  throw new Error(
    '`causes` and `groups="auto"` need two figures to compare. Set `actual` and `expected`.',
  );
}

const isSum = (metric: Metric): metric is ColumnMetric =>
  "column" in metric && metric.aggregation === "sum";
