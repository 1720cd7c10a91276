import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { describe, it } from "node:test";
import fc from "fast-check";
import { query, readTable, suggest } from "../../../src/core.ts";
import { forAll } from "../../support/property.js";

const VEGA = "node_modules/vega-datasets/data";
const of = async (path, options) =>
  suggest(await readTable(readFileSync(path)), { name: path, ...options });
const ofText = async (...lines) => suggest(await readTable(lines.flat().join("\n")));
const valuesOf = ({ measures }) => measures.map(({ value }) => value);
const sidesOf = ({ time, period, compare }) => [time, period, compare];
const times = (count, line) => Array.from({ length: count }, (_, at) => line(at));

describe("suggest", () => {
  it("leads with sums of money, and averages a rate", async () => {
    const found = await of("demo/data/orders.csv");
    assert.deepEqual(valuesOf(found), [
      "sum(Sales)",
      "sum(Profit)",
      "sum(Quantity)",
      "avg(Discount)",
    ]);
    assert.equal(found.measures[3].format, "percent");
    assert.ok(found.groups.includes("Category"));
    assert.deepEqual(sidesOf(found), ["Order Date", "last year", "previous"]);
    for (const reason of [
      ...Object.values(found.reasons),
      ...found.measures.map((one) => one.reason),
    ]) {
      assert.match(reason, /\w.*\.$/);
    }
  });

  it("averages levels, never sums a stock over time, and groups by a code", async () => {
    const found = await of(`${VEGA}/gapminder.json`);
    assert.deepEqual(valuesOf(found), [
      "avg(life_expect)",
      "avg(fertility)",
      "sum(pop) / distinct(year)",
    ]);
    assert.deepEqual([found.time, found.groups], ["year", ["country", "cluster"]]);
  });

  it("counts a log's rows, and knows that less delay is better", async () => {
    const { measures } = await of(`${VEGA}/flights-20k.json`);
    assert.deepEqual(
      measures.slice(0, 2).map(({ name, value, better }) => [name, value, better]),
      [
        ["Flights", "count()", undefined],
        ["Average delay", "avg(delay)", "lower"],
      ],
    );
  });

  it("sets like against like, and groups by nothing that restates the date", async () => {
    const found = await of(`${VEGA}/unemployment-across-industries.json`);
    assert.deepEqual([valuesOf(found), found.groups], [["sum(count)", "avg(rate)"], ["series"]]);
    assert.match(found.reasons.compare, /^Jan.+Feb 2009 is as long as Jan.+Feb 2010/);
  });

  it("passes over stray dates, and a category that is the total of the others", async () => {
    assert.equal((await of(`${VEGA}/movies.json`)).period, "2010");
    assert.match(
      valuesOf(await of(`${VEGA}/disasters.csv`))[0],
      /'All natural disasters', 0, Deaths/,
    );
  });

  it("does not lead with a column that is blank in the period, or sum one that repeats", async () => {
    const found = await ofText("year,sales,temp", "2022,5,1.5", "2023,6,2.5", "2024,,3.5");
    assert.deepEqual(valuesOf(found), ["avg(temp)", "sum(sales)"]);
    assert.ok(valuesOf(await of(`${VEGA}/income.json`)).includes("avg(total)"));
  });

  it("sets Actual against Budget, and takes costs from revenue", async () => {
    const { compareBy, actual, expected, measures } = await of("demo/data/budget.csv");
    assert.deepEqual([compareBy, actual, expected], ["Scenario", "Actual", "Budget"]);
    assert.deepEqual(
      measures.map(({ name, better }) => [name, better]),
      [
        ["Profit", "higher"],
        ["Revenue", "higher"],
        ["Costs", "lower"],
      ],
    );
  });

  it("compares only the months that have both an actual and a plan", async () => {
    const line = (version) => (at) => `2024-0${at + 1}-01,${version},${100 + at}`;
    const found = await ofText(
      "Month,Version,Value",
      times(9, line("Forecast")),
      times(9, line("Plan")),
      times(4, line("Actuals")),
    );
    assert.deepEqual(
      [found.actual, found.expected, found.period, valuesOf(found)],
      ["Actuals", "Plan", "2024-01-01..2024-04-30", ["sum(Value)"]],
    );
  });

  it("adds a funnel's ratio, a column's target, and price times quantity", async () => {
    assert.deepEqual(valuesOf(await of("demo/data/funnel.csv")), [
      "sum(conversions) / sum(visits)",
      "sum(visits)",
      "sum(conversions)",
    ]);
    assert.equal((await of("demo/data/sales.csv")).measures[0].expected, "sum(target)");
    assert.equal(
      valuesOf(await ofText("Qty,Unit Price", "2,3.5", "4,1.25"))[0],
      "sum([Unit Price] * Qty)",
    );
  });

  it("makes a month of two columns, and takes no birthday for time", async () => {
    const found = await ofText(
      "Year,Month,Sales",
      times(24, (at) => `${2023 + Math.floor(at / 12)},${(at % 12) + 1},${50 + at}`),
    );
    assert.deepEqual(
      [sidesOf(found), found.columns.length],
      [[found.columns[0].name, "last year", "previous"], 1],
    );
    assert.equal(
      (await ofText("Date of Birth,Age", "1980-01-02,44", "1990-05-06,34")).time,
      undefined,
    );
  });

  it("counts rows by category if there is no date and no number", async () => {
    const found = await ofText(
      "name,colour",
      times(12, (at) => `n${at},${["red", "blue"][at % 2]}`),
    );
    assert.deepEqual(
      [found.time, valuesOf(found), found.groups],
      [undefined, ["count()"], ["colour"]],
    );
    assert.deepEqual(valuesOf(suggest([])), ["count()"]);
  });

  it("keeps what it is given, and names what does not fit", async () => {
    const orders = (options) => of("demo/data/orders.csv", options);
    const found = await orders({
      period: "2024-Q3",
      measures: ["discount", "max(Sales)"],
      groups: ["region"],
    });
    assert.deepEqual(
      [sidesOf(found), found.groups],
      [["Order Date", "2024-Q3", "previous"], ["Region"]],
    );
    assert.deepEqual(
      found.measures.map(({ name }) => name),
      ["Average discount", "Highest sales"],
    );
    assert.equal((await orders({ time: "none" })).period, undefined);
    await assert.rejects(orders({ time: "Region" }), /must be a column of dates/);
    await assert.rejects(orders({ measures: ["Proft"] }), /Did you mean `Profit`/);
    await assert.rejects(orders({ group: [] }), /Did you mean `groups`/);
  });

  it("gives measures that can be worked out, whatever the columns are called", () => {
    const name = fc.oneof(
      fc.constantFrom(
        "sales",
        "rate",
        "and",
        "a]b",
        "it's",
        "__proto__",
        "2023",
        "2024",
        "target",
        "visits",
        "orders",
        "pop",
        "year",
        "$&",
      ),
      fc.string({ minLength: 1 }).filter((text) => text.trim()),
    );
    const cell = fc.constantFrom(
      fc.integer({ min: -5, max: 3000 }),
      fc.constantFrom("Yes", "No", null),
      fc.boolean(),
      fc.constantFrom("Revenue", "Cost", "All"),
      fc.date({ min: new Date("2020-01-01"), max: new Date("2022-01-01"), noInvalidDate: true }),
    );
    const table = fc
      .uniqueArray(fc.tuple(name, cell), {
        minLength: 1,
        maxLength: 5,
        selector: ([key]) => key.trim().toLowerCase(),
      })
      .chain((columns) =>
        fc.array(fc.tuple(...columns.map(([key, value]) => fc.tuple(fc.constant(key), value))), {
          minLength: 1,
          maxLength: 30,
        }),
      );
    return forAll([table], async (entries) => {
      const rows = entries.map((row) => Object.fromEntries(row));
      const { measures, columns } = suggest(rows);
      assert.ok(measures.length >= 1 && measures.length <= 4);
      if (columns.length > 0) return;
      assert.equal(
        (await query(rows, { measures: { ...measures.map(({ value }) => value) } })).length,
        1,
      );
    });
  });
});
