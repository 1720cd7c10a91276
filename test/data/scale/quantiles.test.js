import assert from "node:assert/strict";
import { describe, it } from "node:test";
import fc from "fast-check";
import { Formatter } from "../../../src/data/format/formatter.ts";
import { planLegend } from "../../../src/data/scale/legend.ts";
import { scale } from "../../../src/data/scale/scale.ts";
import { forAll } from "../../support/property.js";

const scaleOf = (values, config) =>
  scale(
    values.map((value) => ({ value })),
    { metric: "value", scale: "quantile", ...config },
  );
const labels = (made) => planLegend(made, {}, Formatter.for("en")).swatches.map((one) => one.label);

describe("a quantile scale over ties", () => {
  const values = [...Array(17).fill(0), 5, 50, 900];

  it("gives the tied values one class, and shares the rest out", () => {
    assert.deepEqual(labels(scaleOf(values)), ["< 5", "5 – 50", "50 – 900", "≥ 900"]);
    const top = [1, 2, 3, 4, 5, 6, 7, 8, ...Array(50).fill(9)];
    assert.deepEqual(scaleOf(top).thresholds, [3, 5, 7, 9]);
  });

  it("reaches both ends of its range", () => {
    assert.deepEqual([0, 900].map(scaleOf(values, { range: [..."abcde"] })), ["a", "e"]);
  });

  it("has one class for one value", () => {
    for (const type of ["quantile", "quantize"]) {
      assert.deepEqual(labels(scaleOf([4, 4], { scale: type })), ["4"]);
    }
  });

  it("fills as many classes as there are steps or distinct values", () =>
    forAll(
      [fc.array(fc.nat(9), { minLength: 11, maxLength: 40 }), fc.integer({ min: 2, max: 7 })],
      (all, count) => {
        const made = scaleOf(all, { count });
        const wanted = Math.min(count, new Set(all).size);
        assert.deepEqual(
          [new Set(all.map((one) => made(one))).size, made.range.length],
          [wanted, wanted],
        );
      },
    ));
});
