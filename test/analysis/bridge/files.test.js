import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { describeBridge, describeStep } from "../../../src/analysis/bridge/describe.ts";
import { Formatter } from "../../../src/data/format/formatter.ts";
import { bridge, datafilter } from "../../../src/core.ts";
import { assertClose, dataset, read, standing } from "./support.js";

const format = Formatter.for("en");

describe("a budget", async () => {
  const data = await read("demo/data/budget.csv");
  const sides = { data, actual: "Scenario=Actual", expected: "Scenario=Budget" };
  const signsOf = (result) => standing(result).map(({ label, gap }) => [label, Math.sign(gap)]);

  it("has four lines that stand out, each with the sign of actual − expected", async () => {
    const result = await bridge({ ...sides, measure: "Amount" });
    assert.deepEqual(signsOf(result), [
      ["Sales › Product revenue", -1],
      ["Marketing › Salaries", -1],
      ["Travel", 1],
      ["Engineering › Contractors", 1],
    ]);
    assert.ok(result.steps.every(({ oneOffs }) => !oneOffs));
    assert.ok(!result.groups.includes("Scenario"));
  });

  it("puts first the lines that hurt profit", async () => {
    const measure = "sum(if(Type == 'Revenue', Amount, -Amount))";
    assert.deepEqual(signsOf(await bridge({ ...sides, measure, better: "higher" })), [
      ["Sales › Product revenue", -1],
      ["Travel", -1],
      ["Engineering › Contractors", -1],
      ["Marketing › Salaries", 1],
    ]);
  });
});

describe("a funnel in which only Social's traffic changed", async () => {
  const result = await bridge({
    data: await read("demo/data/funnel.csv"),
    measure: "sum(conversions) / sum(visits)",
    actual: "week=2025-W11",
    expected: "week=2025-W10",
  });

  it("names Social for mix, and nobody for rate", () => {
    const [social, ...others] = standing(result);
    assert.deepEqual([social.label, social.namedFor, others], ["Social", "mix", []]);
    assert.equal((100 * social.mix).toFixed(1), "-1.2");
    assert.equal((100 * result.gap).toFixed(1), "-1.4");
    assert.ok(Math.abs(social.rate) < Math.abs(social.mix) / 20);
    assert.deepEqual(result.groups, ["channel", "device", "country"]);
  });

  it("says how its share grew", () => {
    const measure = { name: "Conversion", format: { style: "percent" } };
    assert.equal(
      describeStep(result, result.steps[0], { format, measure, sides: ["W11", "W10"] }).sentence,
      "Grew from 19% to 49% of visits, at 1.0% against 5.1% elsewhere. " +
        "That explains −1.2 pts of the gap of −1.4 pts.",
    );
  });
});

describe("unemployment", async () => {
  const data = await dataset("unemployment-across-industries.json");

  it("is told by industry, and never by a column that restates the dates", async () => {
    const sides = { actual: "date>~=2010-01-01", expected: "date>~=2009-01-01&date<=2009-03-01" };
    for (const groups of [undefined, ["year", "date", "series"]]) {
      const result = await bridge({ data, measure: "count", groups, ...sides });
      assert.equal(result.steps[0].label, "Construction");
      assert.ok(!result.groups.includes("year") && !result.groups.includes("date"));
      assert.equal(
        describeBridge(result, { format, measure: { name: "count" }, sides: ["2010", "2009"] }),
        "The move is general: +19% against 2009. No segment stands out from that.",
      );
    }
  });
});

describe("flights", async () => {
  const data = await dataset("flights-20k.json");
  const rows = data.rows().map((row) => ({ ...row, date: new Date(row.date) }));
  const options = {
    measure: "avg(delay)",
    groups: ["origin", "destination", "hour(date)"],
    actual: "date>~=2001-03-01",
    expected: "date>~=2001-02-01&date<=2001-03-01",
  };

  it("always have an answer, which adds up", async () => {
    const { steps, rest, gap } = await bridge({ data: rows, ...options });
    assert.ok(steps.length >= 3);
    assertClose(
      steps.reduce((sum, step) => sum + step.gap, rest),
      gap,
    );
  });

  it("that left one airport late are named with their column, since it is a destination too", async () => {
    const isLate = ({ origin, date }) => origin === "ORD" && date >= new Date("2001-03-01");
    const late = rows.map((row) => (isLate(row) ? { ...row, delay: row.delay + 45 } : row));
    const steps = standing(await bridge({ data: late, ...options }));
    assert.deepEqual([steps.length, steps[0].namedFor], [1, "rate"]);
    assert.match(steps[0].label, /^origin ORD/);
    const all = datafilter(late, { origin: "ORD" });
    assert.ok(datafilter(late, steps[0].filter).length > 0.8 * all.length);
  });
});
