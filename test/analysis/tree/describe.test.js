import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { Formatter } from "../../../src/data/format/formatter.ts";
import { Table } from "../../../src/core.ts";
import { describeRow } from "../../../src/analysis/tree/describe.ts";
import { suggestGroups, suggestMetrics } from "../../../src/analysis/tree/spec.ts";
import { buildTree } from "../../../src/analysis/tree/subtotal.ts";

describe("the sentence", () => {
  const data = [
    { year: 2023, x: 10, y: 40 },
    { year: 2024, x: 30, y: 20 },
  ];
  const say = (index, options) => {
    const tree = buildTree({ data, groups: ["year"], metrics: ["x", "y"], ...options });
    return describeRow(tree, index, Formatter.for("en"));
  };

  it("gives a gap its share of the total gap", () => {
    assert.equal(
      say(1, { impact: "x - y" }),
      "2023: x 10 against y 40, a gap of −30, 150% of the total gap of −20.",
    );
  });

  it("gives one metric its share of the total", () => {
    assert.equal(say(2), "2024: x 30, 75% of the total of 40.");
  });

  it("gives no share to the root, to a gap against the total, or to figures that do not add up", () => {
    assert.equal(say(0, { impact: "x - y" }), "Total: x 40 against y 60, a gap of −20.");
    assert.equal(say(2, { impact: "x - y" }), "2024: x 30 against y 20, a gap of 10.");
    assert.equal(say(1, { impact: "x / y" }), "2023: x 10, y 40, an impact of 0.25.");
    assert.equal(say(1, { metrics: ["x:avg"] }), "2023: x (average) 10.");
  });
});

describe("suggested groups and metrics", () => {
  const table = Table.from(
    Array.from({ length: 8 }, (_, i) => ({
      orderID: i,
      name: `Person ${i}`,
      country: "Peru",
      year: 2020 + (i % 2),
      city: "ab"[i % 2],
      zip_code: 10_000 + (i % 2),
      latitude: i,
      paid: String(i),
      "Miles per day": i,
    })),
  );

  it("pass over ids, unique names, constants and coordinates", () => {
    assert.deepEqual(suggestGroups(table), ["year", "city"]);
    assert.deepEqual(suggestMetrics(table, []), ["paid", "Miles per day"]);
  });

  it("count rows when there is nothing to add up", () => {
    assert.deepEqual(suggestMetrics(Table.from([{ id: 1, city: "a" }]), []), ["rows:count"]);
  });
});
