import { type Extent, measureExtent } from "../../data/format/formatter.js";
import { inChunks, type Steps } from "../../data/steps.js";
import { orderInSteps } from "../../data/table/order.js";
import { buildNodes, NODES_AT_A_TIME } from "./nodes.js";
import type { Plan } from "./plan.js";
import type { Scorer } from "./score.js";
import { DESCENDANT_COUNT, IMPACT, RANK, SURPRISE, type TreeRow } from "./symbols.js";

/** A ranked tree, with typed arrays that let a view work without touching every row object. */
export interface Tree {
  plan: Plan;
  /** In tree order: a parent, then its children. The arrays below follow the same order. */
  rows: TreeRow[];
  descendants: Int32Array;
  /** How many rows of the data each stands for. */
  sizes: Float64Array;
  /** Each row's impact value as a reader sees it, or `NaN`. */
  values: Float64Array;
  /** The index of the row with rank 1, then rank 2, and so on. */
  ranking: Int32Array;
  /** How many of `ranking` have enough rows to be insights. */
  insightCount: number;
  /** The range of each metric that is a measure. */
  extents: Map<string, Extent>;
}

/** Builds and ranks the nodes of a plan. */
export function* growTree(plan: Plan, signal?: AbortSignal): Steps<Tree> {
  const { rows, sizes, figures } = yield* buildNodes(plan, signal);
  const eachRow = (visit: (row: TreeRow, index: number) => void) =>
    inChunks(
      0,
      rows.length,
      (from, to) => {
        for (let index = from; index < to; index++) visit(rows[index], index);
      },
      NODES_AT_A_TIME,
    );
  function* scoreAll({ value }: Scorer): Steps<Float64Array> {
    const scores = new Float64Array(rows.length);
    yield* eachRow((row, index) => {
      const score = value(row);
      scores[index] = Number.isFinite(score) ? score : NaN;
    });
    return scores;
  }

  const values = yield* scoreAll(plan.impact);
  const isSmall = (index: number) => sizes[index] < (plan.minRows ?? 0);
  const [descendants, signed] = [new Int32Array(rows.length), new Float64Array(rows.length)];
  yield* eachRow((row, index) => {
    descendants[index] = row[DESCENDANT_COUNT];
    signed[index] = isSmall(index) ? NaN : plan.impact.direction * values[index];
  });
  const impact = impacts(signed);
  const surprise = yield* surprises(signed, descendants);
  const products = new Float64Array(rows.length);
  yield* eachRow((row, index) => {
    row[IMPACT] = impact[index];
    row[SURPRISE] = surprise[index];
    products[index] = impact[index] * surprise[index];
  });

  const scores = plan.rankBy ? yield* scoreAll(plan.rankBy) : products;
  const byScore = yield* orderInSteps(scores, -(plan.rankBy?.direction ?? 1));
  yield;
  // Rows without an impact value go after the others, whatever their score, and small ones last of all.
  const tierOf = (index: number) => (isSmall(index) ? 2 : Number(Number.isNaN(values[index])));
  const [ranking, ranks] = [new Int32Array(rows.length), new Int32Array(rows.length)];
  let [count, insightCount] = [0, 0];
  for (const tier of [0, 1, 2]) {
    insightCount = count;
    for (let place = 0; place < byScore.length && count < rows.length; place++) {
      if (tierOf(byScore[place]) === tier) ranks[(ranking[count] = byScore[place])] = ++count;
    }
  }
  yield* eachRow((row, index) => (row[RANK] = ranks[index]));

  const extents = new Map<string, Extent>();
  for (const [name, numbers] of figures) {
    yield;
    extents.set(
      name,
      measureExtent(numbers.length, (at) => numbers[at]),
    );
  }
  return { plan, rows, descendants, sizes, values, ranking, insightCount, extents };
}

// A tree here is two arrays in tree order: each node's value, and its count of descendants.
// A value of `NaN` marks a node that cannot be scored.

/** Scales values so that the lowest is 1 and the highest 0. All equal, and `NaN`, give 0. */
function impacts(values: Float64Array): Float64Array {
  let lowest = Infinity;
  let highest = -Infinity;
  for (let node = 0; node < values.length; node++) {
    const value = values[node];
    if (value < lowest) lowest = value;
    if (value > highest) highest = value;
  }
  const scaled = new Float64Array(values.length);
  for (let node = 0; node < values.length; node++) {
    scaled[node] = (highest - values[node]) / (highest - lowest) || 0;
  }
  return scaled;
}

/**
 * When each node is reached, as a share of all nodes, by a walk that always takes the highest
 * value among the nodes whose parent it has seen. Unscored nodes come last and hold up no others.
 */
export function* surprises(values: Float64Array, descendants: Int32Array): Steps<Float64Array> {
  const { length } = values;
  yield;
  const best = yield* orderInSteps(values, -1);
  yield;
  const places = new Int32Array(length);
  for (let place = 0; place < length; place++) places[best[place]] = place;

  const frontier = new MinHeap(length);
  /** Offers the topmost scored nodes of the subtrees between two indexes. */
  const offer = (start: number, end: number) => {
    for (let node = start; node < end; node++) {
      if (Number.isNaN(values[node])) continue;
      frontier.push(places[node]);
      node += descendants[node];
    }
  };

  const result = new Float64Array(length);
  let visited = 0;
  offer(0, length);
  yield* inChunks(0, length, (_, to) => {
    while (visited < to && frontier.size > 0) {
      const node = best[frontier.pop()];
      result[node] = visited++ / length;
      offer(node + 1, node + 1 + descendants[node]);
    }
  });
  for (; visited < length; visited++) result[best[visited]] = visited / length;
  return result;
}

class MinHeap {
  size = 0;
  readonly #items: Int32Array;

  constructor(capacity: number) {
    this.#items = new Int32Array(capacity);
  }

  push(item: number): void {
    const items = this.#items;
    let at = this.size++;
    for (let up = (at - 1) >> 1; at > 0 && items[up] > item; up = (at - 1) >> 1) {
      items[at] = items[up];
      at = up;
    }
    items[at] = item;
  }

  pop(): number {
    const items = this.#items;
    const top = items[0];
    const size = --this.size;
    const item = items[size];
    let at = 0;
    for (let child = 1; child < size; child = 2 * at + 1) {
      if (child + 1 < size && items[child + 1] < items[child]) child++;
      if (items[child] >= item) break;
      items[at] = items[child];
      at = child;
    }
    items[at] = item;
    return top;
  }
}
