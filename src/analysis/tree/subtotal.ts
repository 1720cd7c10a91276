import * as parser from "../../data/expression/parse.js";
import * as titles from "../../data/expression/title.js";
import type { Steps } from "../../data/steps.js";
import { localDataset } from "../../engines/local/engine.js";
import { runNow } from "../../engines/local/now.js";
import * as functions from "./functions.js";
import { growTree, type Tree } from "./grow.js";
import type { SubtotalOptions } from "./options.js";
import { fetchLeaves, loadFunctions } from "./plan.js";
import { loadParser } from "./score.js";
import { loadTitles, specifyTree } from "./spec.js";
import type { TreeRow } from "./symbols.js";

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
export const buildTree = (options: SubtotalOptions): Tree =>
  runNow(
    treeSteps(options),
    [loadParser, parser],
    [loadTitles, titles],
    [loadFunctions, functions],
  );

function* treeSteps(options: SubtotalOptions): Steps<Tree> {
  const dataset = localDataset(options.data);
  const plan = yield* fetchLeaves(dataset, yield* specifyTree(dataset, options));
  for (const warning of plan.warnings) (options.onWarning ?? console.warn)(warning);
  return yield* growTree(plan);
}
