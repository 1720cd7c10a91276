import assert from "node:assert/strict";
import { describe, it } from "node:test";
import fc from "fast-check";
import { layOutWaterfall } from "../../../src/elements/insight-tree/causes/waterfall.ts";
import { forAll } from "../../support/property.js";

const sum = (values) => values.reduce((total, value) => total + value, 0);
const layOut = (expected, parts, rest) =>
  layOutWaterfall({ expected, parts, rest, actual: expected + sum(parts) + rest });

describe("layOutWaterfall", () => {
  const amount = fc.integer({ min: -1000, max: 1000 });

  it("joins each step to the next on one scale, whatever the signs", () =>
    forAll([amount, fc.array(amount, { maxLength: 5 }), amount], (start, parts, last) => {
      const { expected, causes, rest, actual } = layOut(start, parts, last);
      const steps = [...causes, rest];
      assert.deepEqual(
        [...steps.map(({ from }) => from), actual.to],
        [expected, ...steps].map(({ to }) => to),
      );
      const scales = steps
        .filter(({ value }) => value)
        .map(({ value, from, to }) => (to - from) / value);
      for (const scale of scales) assert.ok(scale > 0 && Math.abs(scale / scales[0] - 1) < 1e-9);
    }));

  it("cuts the axis only when zero is far from the steps", () => {
    assert.equal(layOut(1000, [-10], 0).isCut, true);
    assert.equal(layOut(-1000, [-10], 0).isCut, true);
    assert.equal(layOut(100, [-90], 0).isCut, false);
    assert.deepEqual(layOut(100, [-200], 0).actual, { value: -100, from: 0.5, to: 0 });
  });
});
