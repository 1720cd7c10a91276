import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { effectOf } from "../../../src/analysis/bridge/effect.ts";
import { forAll } from "../../support/property.js";

const side = fc.record({ rate: fc.nat(100), weight: fc.integer({ min: 1, max: 1000 }) });
const together = (a, b) => ({
  rate: (a.rate * a.weight + b.rate * b.weight) / (a.weight + b.weight),
  weight: a.weight + b.weight,
});

test("a row's effect is its mix plus its rate, split at the midpoint", () =>
  forAll([side, side, side, side], (now, before, restNow, restBefore) => {
    const whole = [together(now, restNow), together(before, restBefore)];
    const [share, shareBefore] = [now.weight / whole[0].weight, before.weight / whole[1].weight];
    const distance = (now.rate + before.rate - restNow.rate - restBefore.rate) / 2;
    const mix = (share - shareBefore) * distance;
    const rate = ((share + shareBefore) / 2) * (now.rate - before.rate);
    assert.ok(Math.abs(effectOf([now, before], whole) - mix - rate) < 1e-7);
  }));

test("the whole has its own gap as its effect, and a new row has one without a gap", () => {
  const whole = [
    { rate: 3, weight: 20 },
    { rate: 5, weight: 10 },
  ];
  assert.equal(effectOf(whole, whole), -2);
  const added = [
    { rate: 1, weight: 10 },
    { rate: NaN, weight: 0 },
  ];
  assert.equal(effectOf(added, whole), -2);
});
