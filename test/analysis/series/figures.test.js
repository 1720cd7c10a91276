import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { describeChange, directed, Figures } from "../../../src/analysis/series/figures.ts";
import { formatter } from "../../support/charts.js";

const figures = (measure) => new Figures({ name: "Sales", ...measure }, formatter);
const change = (value, expected, measure) =>
  describeChange(figures(measure).change(value, expected));

describe("a measure's figures", () => {
  it("are compact from ten thousand, and a small one is not taken for zero", () => {
    const short = (value, format) => figures({ format }).short([value])(value);
    assert.deepEqual(
      [9999, 12_345, -1_234_567, 7.351, 0.000_42].map((value) => short(value)),
      ["9,999", "12.3K", "−1.23M", "7.35", "0.00042"],
    );
    assert.equal(short(2_500_000, { style: "currency", currency: "USD" }), "$2.50M");
  });

  it("give a change as an amount, a percentage and a verdict", () => {
    assert.equal(change(1100, 1000), "+100 (+10.0%), better");
    assert.equal(change(1100, 1000, { better: "lower" }), "+100 (+10.0%), worse");
    assert.equal(change(1, 10_000), "−9,999 (−99.990%), worse");
    assert.equal(change(0.1 + 0.2, 0.3), "0 (0%)");
    assert.equal(figures().change(1), undefined);
  });

  it("give no percentage over a base of zero or less", () => {
    assert.deepEqual([change(5, 0), change(5, -5)], ["+5, better", "+10, better"]);
  });

  it("give a percentage's change in points", () => {
    assert.match(change(0.25, 0.2, { format: { style: "percent" } }), /^\+5\.00 p\w+, better$/);
  });

  it("run from the right only in a script that does", () => {
    assert.deepEqual(["12 ألف", "Oslo (دبي)", "−12"].map(directed), [
      "\u206712 ألف\u2069",
      "Oslo (دبي)",
      "−12",
    ]);
  });
});
