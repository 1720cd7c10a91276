import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { seededRandom } from "../../../bench/data.js";
import { readTable } from "../../../src/core.ts";

export const read = (path) =>
  readTable(new Uint8Array(readFileSync(new URL(`../../../${path}`, import.meta.url))).buffer, {
    name: path,
  });

export const dataset = (name) => read(`node_modules/vega-datasets/data/${name}`);

export const SIDES = { actual: "side=now", expected: "side=then" };

export const standing = ({ steps }) => steps.filter(({ standsOut }) => standsOut);

export const labelsOf = (steps) => steps.map(({ label }) => label);

export function assertClose(actual, expected, scale = Math.abs(expected)) {
  if (Object.is(actual, expected)) return;
  assert.ok(Math.abs(actual - expected) <= 1e-9 * (1 + scale), `${actual} is not ${expected}`);
}

/** A log of orders, each on a side by chance. `change` may alter one, or give false to drop it. */
export function orders(length, change = () => {}, seed = 20_240_301) {
  const random = seededRandom(seed);
  const pick = (...values) => values[Math.floor(random() * values.length)];
  const rows = Array.from({ length }, (_, id) => ({
    id,
    side: pick("now", "then"),
    city: pick("Oslo", "Lima", "Pune", "Kyiv", "Cork", "Graz"),
    item: pick("tea", "jam", "oil", "rye"),
    hour: Math.floor(24 * random()),
    discount: pick(0, 0.1, 0.2, 0.3, 0.4, 0.5),
    sales: 50 + Math.round(100 * random()),
  }));
  return rows.filter((row) => row.side === "then" || change(row, random) !== false);
}

/** A ledger of 3 teams and 4 accounts. `actual` gives a line's figure from its budget. */
export const ledger = (actual) =>
  ["North", "South", "West"].flatMap((team, down) =>
    ["Rent", "Pay", "Travel", "Tools"].flatMap((account, across) => {
      const cost = 100 * (1 + down) * (2 + across);
      return [
        { side: "then", team, account, cost },
        { side: "now", team, account, cost: actual(cost, `${team} ${account}`) },
      ];
    }),
  );
