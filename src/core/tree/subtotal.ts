import { describeSkipped } from "../table/column.js";
import { orderBy } from "../table/order.js";
import { buildNodes } from "./nodes.js";
import type { SubtotalOptions } from "./options.js";
import { type Plan, planTree, type Scorer } from "./plan.js";
import { impacts, surprises } from "./rank.js";
import { DESCENDANT_COUNT, IMPACT, RANK, SURPRISE, type TreeRow } from "./symbols.js";

/** A ranked tree, with typed arrays that let a view work without touching every row object. */
export interface Tree {
  plan: Plan;
  /** In tree order: a parent, then its children. The arrays below follow the same order. */
  rows: TreeRow[];
  descendants: Int32Array;
  /** Each row's impact value as a reader sees it, or `NaN`. */
  values: Float64Array;
  /** The index of the row with rank 1, then rank 2, and so on. */
  ranking: Int32Array;
  warnings: string[];
}

/**
 * Groups the data into a tree of subtotals and ranks every node as an insight.
 * @returns The rows in tree order: a parent, then its children.
 * @example
 * subtotal({ data, groups: ["city"], metrics: ["sales", "target"], impact: "sales - target" });
 */
export function subtotal(options: SubtotalOptions): TreeRow[] {
  return buildTree(options).rows;
}

/** What `subtotal` does, keeping all that was worked out on the way. */
export function buildTree(options: SubtotalOptions): Tree {
  const plan = planTree(options);
  const tree = { ...growTree(plan), warnings: describeStrays(plan) };
  for (const warning of tree.warnings) (options.onWarning ?? console.warn)(warning);
  return tree;
}

/** Builds and ranks the nodes of a plan. */
export function growTree(plan: Plan): Tree {
  const rows = buildNodes(plan);
  const descendants = new Int32Array(rows.length);
  for (let index = 0; index < rows.length; index++) {
    descendants[index] = rows[index][DESCENDANT_COUNT];
  }
  const values = scoreAll(rows, plan.impact);
  const ranking = rank(plan, rows, descendants, values);
  return { plan, rows, descendants, values, ranking, warnings: [] };
}

function scoreAll(rows: readonly TreeRow[], { value }: Scorer): Float64Array {
  const scores = new Float64Array(rows.length);
  for (let index = 0; index < rows.length; index++) {
    const score = value(rows[index]);
    scores[index] = Number.isFinite(score) ? score : NaN;
  }
  return scores;
}

/** Sets `IMPACT`, `SURPRISE` and `RANK` on the rows, and returns their indexes by rank. */
function rank(plan: Plan, rows: TreeRow[], descendants: Int32Array, values: Float64Array) {
  const signed = values.map((value) => plan.impact.direction * value);
  const impact = impacts(signed);
  const surprise = surprises(signed, descendants);
  for (let index = 0; index < rows.length; index++) {
    rows[index][IMPACT] = impact[index];
    rows[index][SURPRISE] = surprise[index];
  }

  const scores = plan.rankBy
    ? scoreAll(rows, plan.rankBy)
    : impact.map((value, index) => value * surprise[index]);
  const byScore = orderBy(scores, -(plan.rankBy?.direction ?? 1));

  // Rows without an impact value go after all others, whatever their score.
  const ranking = new Int32Array(rows.length);
  let count = 0;
  for (const unscored of [false, true]) {
    for (let place = 0; place < byScore.length; place++) {
      const index = byScore[place];
      if (Number.isNaN(values[index]) !== unscored) continue;
      ranking[count] = index;
      rows[index][RANK] = ++count;
    }
  }
  return ranking;
}

/** A warning for each summed column that holds values which are not numbers. */
export function describeStrays({ metrics, table }: Plan): string[] {
  const read = metrics.flatMap((metric) =>
    "column" in metric && metric.aggregation !== "count" ? [metric.column] : [],
  );
  return [...new Set(read)].flatMap((column) => {
    const strays = table.column(column).findStrays();
    return strays ? describeSkipped(column, strays) : [];
  });
}
