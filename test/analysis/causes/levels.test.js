import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { autoLevels, levelsAround, orderByCauses } from "../../../src/analysis/causes/levels.ts";
import { buildTree } from "../../../src/analysis/tree/subtotal.ts";
import { makeRows } from "./support.js";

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

const fixing = (...names) => ({ where: Object.fromEntries(names.map((name) => [name, 1])) });
const planOf = (sizes) =>
  buildTree({ data: makeRows(1, { sizes }), groups: Object.keys(sizes) }).plan;
const USUAL = ["a", "b", "c"];

describe("autoLevels", () => {
  const small = planOf({ a: 2, b: 2, c: 2, d: 2, e: 2 });

  it("fills up with the usual levels, and adds those that causes need", () => {
    assert.deepEqual(autoLevels(small, USUAL, []), USUAL);
    assert.deepEqual(autoLevels(small, USUAL, [fixing("e")]), ["e", "a", "b"]);
    const causes = [fixing("d", "e"), fixing("b", "c")];
    assert.deepEqual(autoLevels(small, USUAL, causes), ["d", "e", "b", "c"]);
  });

  it("keeps a large tree to the levels of the strongest cause, or the usual number", () => {
    const large = planOf({ a: 12, b: 12, c: 12, d: 13 });
    assert.deepEqual(autoLevels(large, USUAL, [fixing("c", "d"), fixing("a", "b")]), [
      "c",
      "d",
      "a",
    ]);
    assert.equal(autoLevels(large, USUAL, [fixing("a", "b", "c", "d")]).length, 4);
  });
});

describe("levelsAround", () => {
  it("brings in a cause's columns, and deepens the tree only if it must", () => {
    assert.deepEqual(levelsAround(USUAL, ["e", "c"]), ["c", "e", "a"]);
    assert.deepEqual(levelsAround(["a"], ["c", "e"]), ["c", "e"]);
    assert.deepEqual(levelsAround(USUAL, []), USUAL);
  });
});
