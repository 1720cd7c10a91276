// Finds the causes in a tree's plan.
import type { Steps } from "../../data/steps.js";
import { Table } from "../../data/table/table.js";
import { metricKey, type Plan } from "../tree/plan.js";
import { explainInSteps } from "./explain.js";
import type { Explanation } from "./options.js";

/** Runs `explain` over a tree's groups. Each cause's `where` is keyed by the groups' names. */
export function* explainPlan(
  plan: Plan,
  sides: readonly string[],
  guessed: boolean,
): Steps<Explanation> {
  const { groups, table } = plan;

  const columns = new Map(groups.map(({ name, column }) => [name, column]));
  for (const name of sides) columns.set(name, table.column(metricKey(name)));
  return yield* explainInSteps({
    data: Table.fromColumns(columns, table.length, table.warnings),
    groups: groups.map(({ name }) => name),
    actual: sides[0],
    expected: sides[1],
    counts: table.column(plan.sizes[0]).numbers,
    guessed,
    // The tree already warns of the same skipped values.
    onWarning() {},
  });
}
