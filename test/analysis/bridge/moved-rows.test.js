import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { it } from "node:test";
import { bridge, readTable } from "../../../src/core.ts";

const data = await readTable(readFileSync("demo/data/orders.csv"));
const sides = {
  actual: "year([Order Date])=2024-01-01",
  expected: "year([Order Date])=2023-01-01",
};
const standingOut = async (measure) =>
  (await bridge({ data, measure, ...sides })).steps
    .filter((step) => step.standsOut)
    .map((step) => step.label);

it("takes orders that moved to a deeper discount for neither a gain nor a collapse", async () => {
  assert.deepEqual(await standingOut("Profit"), ["West › Technology", "Business › Chairs"]);
  assert.deepEqual(await standingOut("Sales"), ["Business › Chairs"]);
});
