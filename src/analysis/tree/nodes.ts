import { inChunks, type Steps } from "../../data/steps.js";
import { strings } from "../../data/strings/common.js";
import type { Column } from "../../data/table/column.js";
import { type Grouping, groupInSteps } from "../../data/table/group.js";
import { getField, setField } from "../../data/table/values.js";
import { isMeasure } from "./metrics.js";
import { metricKey, type Plan } from "./plan.js";
import {
  CHILDREN,
  DESCENDANT_COUNT,
  GROUP,
  IMPACT,
  INDEX,
  LEVEL,
  PARENT,
  RANK,
  SURPRISE,
  type TreeRow,
} from "./symbols.js";

const MAX_NODES = 2_000_000;

/** How many nodes can be made or visited in a millisecond or two. */
export const NODES_AT_A_TIME = 4096;

export interface Nodes {
  /** In tree order, not yet ranked. */
  rows: TreeRow[];
  /** How many rows of the data each stands for. */
  sizes: Float64Array;
  /** The values of each metric that is a measure and gives numbers, in no order. */
  figures: Map<string, Float64Array>;
}

/** Makes every node with its keys and metrics. */
export function* buildNodes(plan: Plan, signal?: AbortSignal): Steps<Nodes> {
  const { groups, table, metrics } = plan;
  const grouping = yield* groupInSteps(
    groups.map(({ column }) => column.dictionary),
    table.length,
  );
  const count = checkSize(plan, grouping);
  const levels = yield* linkNodes(plan, grouping);

  const keys = groups.map(({ key }) => key);
  const totals = yield* plan.cube.levels(keys, signal);
  const figures = new Map<string, Float64Array>();
  for (const metric of metrics) {
    if (!isMeasure(metric)) {
      plan.overRows!.fill(
        metric,
        groups.map(({ name }) => name),
        levels,
      );
      continue;
    }
    const columns = totals.map((level) => level.column(metricKey(metric.name)));
    yield* eachNode(levels, (node, depth, id) =>
      setField(node, metric.name, columns[depth].get(id)),
    );
    if (columns[0].type === "number") figures.set(metric.name, concat(columns, count));
  }
  for (const [depth, compare] of plan.comparators.entries()) {
    if (compare) yield* eachNode([levels[depth]], (node) => node[CHILDREN].sort(compare));
  }

  const rows = yield* inTreeOrder(levels);
  const sizes = new Float64Array(count);
  const [first, second = first] = plan.sizes.map((name) =>
    totals.map((level) => level.column(name).numbers),
  );
  const { sizeOf = Math.max } = plan;
  yield* eachNode(levels, (node, depth, id) => {
    sizes[node[INDEX]] = sizeOf(first[depth][id], second[depth][id]);
  });
  return { rows, sizes, figures };
}

function* eachNode(levels: TreeRow[][], visit: (node: TreeRow, depth: number, id: number) => void) {
  for (const [depth, nodes] of levels.entries()) {
    const visitSome = (from: number, to: number) => {
      for (let id = from; id < to; id++) visit(nodes[id], depth, id);
    };
    yield* inChunks(0, nodes.length, visitSome, NODES_AT_A_TIME);
  }
}

function concat(columns: readonly Column[], length: number): Float64Array {
  const all = new Float64Array(length);
  columns.reduce((at, { numbers }) => (all.set(numbers, at), at + numbers.length), 0);
  return all;
}

/** The number of nodes, if that is not too many. */
function checkSize({ groups }: Plan, { levels }: Grouping): number {
  return levels.reduce((nodes, { count }, depth) => {
    if (nodes + count <= MAX_NODES) return nodes + count;
    throw new RangeError(
      `A tree can have at most ${MAX_NODES.toLocaleString("en")} nodes, and grouping by ` +
        `\`${groups[depth].name}\` passes that. Use fewer groups, or ones with fewer values.`,
    );
  }, 1);
}

/**
 * Makes plain objects. V8 sizes what a constructor makes to hold all its fields at once, where an
 * object that starts as `{}` is copied again and again as it grows.
 */
const Node = function (this: TreeRow, parent: TreeRow | undefined, level: number, group: unknown) {
  this[LEVEL] = level;
  this[GROUP] = group;
  this[PARENT] = parent;
  this[CHILDREN] = [];
  this[DESCENDANT_COUNT] = 0;
  this[INDEX] = 0;
  this[RANK] = 0;
  this[IMPACT] = NaN;
  this[SURPRISE] = NaN;
} as unknown as new (parent: TreeRow | undefined, level: number, group: unknown) => TreeRow;
Node.prototype = Object.prototype;

/** The nodes of each level, from the root down, each in the order of its group ids. */
function* linkNodes({ groups, totalGroup }: Plan, grouping: Grouping): Steps<TreeRow[][]> {
  const levels = [[new Node(undefined, 0, totalGroup)]];
  for (const [depth, { count, parents, firstRows }] of grouping.levels.entries()) {
    const { codes, values } = groups[depth].column.dictionary;
    const nodes = new Array<TreeRow>(count);
    const makeSome = (from: number, to: number) => {
      for (let id = from; id < to; id++) {
        const parent = levels[depth][parents[id]];
        const value = values[codes[firstRows[id]]];
        const node = (nodes[id] = new Node(parent, depth + 1, value ?? strings.blank));
        for (let above = 0; above < depth; above++) {
          setField(node, groups[above].name, getField(parent, groups[above].name));
        }
        setField(node, groups[depth].name, value);
        parent[CHILDREN].push(node);
      }
    };
    yield* inChunks(0, count, makeSome, NODES_AT_A_TIME);
    levels.push(nodes);
  }
  return levels;
}

/** Counts descendants from the bottom up, which gives each child its place from the top down. */
function* inTreeOrder(levels: TreeRow[][]): Steps<TreeRow[]> {
  yield* eachNode(levels.slice(1).reverse(), (node) => {
    node[PARENT]![DESCENDANT_COUNT] += node[DESCENDANT_COUNT] + 1;
  });
  const [[root]] = levels;
  const tree = new Array<TreeRow>(root[DESCENDANT_COUNT] + 1);
  tree[0] = root;
  yield* eachNode(levels.slice(0, -1), (node) => {
    let index = node[INDEX] + 1;
    for (const child of node[CHILDREN]) {
      tree[(child[INDEX] = index)] = child;
      index += child[DESCENDANT_COUNT] + 1;
    }
  });
  return tree;
}
