import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { orderAround, orderByCauses } from "../../../src/core/causes/levels.ts";

const GROUPS = Object.freeze(["city", "product", "channel", "constructor"]);

describe("orderByCauses", () => {
  it("keeps the order when there is nothing to go by", () => {
    assert.deepEqual(orderByCauses(GROUPS, []), GROUPS);
    assert.deepEqual(orderByCauses(GROUPS, [{ where: {} }]), GROUPS);
  });

  it("puts the strongest cause's columns first, led by one that the next cause shares", () => {
    const causes = [
      { where: { product: "Drone", channel: null } },
      { where: { city: "Oslo", channel: "Web" } },
    ];
    assert.deepEqual(orderByCauses(GROUPS, causes), ["channel", "product", "city", "constructor"]);
  });
});

describe("orderAround", () => {
  it("moves a cause's columns to the top and otherwise keeps the order", () => {
    const cause = { where: { constructor: "Lotus", product: "Drone" } };
    assert.deepEqual(orderAround(GROUPS, cause), ["product", "constructor", "city", "channel"]);
  });
});
