import assert from "node:assert/strict";
import { describe, it } from "node:test";
import fc from "fast-check";
import { rowsOf } from "../../../src/analysis/series/chart.ts";
import {
  periodOf,
  readRange,
  writeRange,
} from "../../../src/elements/g1-chart/layout/selection.ts";
import { datafilter } from "../../../src/engines/datafilter.ts";
import { chartOf } from "../../support/charts.js";
import { forAll } from "../../support/property.js";
import { LEDGER, orders } from "../../support/shop.js";

const DAY = 864e5;
const sum = (values) => values.reduce((total, value) => total + value, 0);
const day = (date) => new Date(date).toISOString().slice(0, 10);
const valuesOf = async (...args) => rowsOf(await chartOf(...args)).map(({ value }) => value);

const MEASURES = {
  "sum(v)": sum,
  "avg(v)": (values) => sum(values) / values.length,
  "max(v)": (values) => Math.max(...values),
  "distinct(v)": (values) => new Set(values).size,
  "median(v)"(values) {
    const [sorted, middle] = [values.toSorted((a, b) => a - b), (values.length - 1) / 2];
    return (sorted[Math.floor(middle)] + sorted[Math.ceil(middle)]) / 2;
  },
};
const anyMeasure = fc.constantFrom(...Object.keys(MEASURES));
const anyValue = fc.integer({ min: -50, max: 100 });
const anyRows = (fields) =>
  fc.array(fc.record({ v: anyValue, ...fields }), { minLength: 1, maxLength: 80, size: "max" });

function assertFigure(found, measure, rows) {
  const none = /sum|distinct/.test(measure) ? 0 : null;
  const wanted = rows.length > 0 ? MEASURES[measure](rows.map(({ v }) => v)) : none;
  assert.ok(
    wanted === null ? found === null : Math.abs(found - wanted) < 1e-9,
    `${measure} is ${found}, not ${wanted}`,
  );
}

describe("a chart of categories", () => {
  const anyName = fc.constantFrom(..."abcdefghijklmn");

  it("works each bar and Other out from its own rows, and ranks the bars", () =>
    forAll(
      [anyRows({ name: anyName }), anyMeasure, fc.integer({ min: 1, max: 12 })],
      async (data, measure, limit) => {
        const rows = rowsOf(await chartOf(data, { by: "name", measure, limit }));
        const count = new Set(data.map(({ name }) => name)).size;
        assert.equal(rows.length, Math.min(count, limit + 1));
        const bars = rows.slice(0, limit);
        const groupOf = ({ name }) => (bars.some(({ key }) => key === name) ? name : "Other");
        for (const { key, value } of rows)
          assertFigure(
            value,
            measure,
            data.filter((row) => groupOf(row) === key),
          );
        const steps = bars.slice(1).map(({ value }, at) => value - bars[at].value);
        assert.ok(steps.every((step) => step <= 0) || steps.every((step) => step >= 0));
      },
    ));

  it("splits into at most eight series and Other, which add up to each bar", () =>
    forAll(
      [anyRows({ name: anyName, kind: anyName })],
      async (data) => {
        for (const { value, series } of rowsOf(
          await chartOf(data, { by: "name", color: "kind", measure: "v" }),
        )) {
          assert.equal(series.length, Math.min(9, new Set(data.map(({ kind }) => kind)).size));
          assert.equal(sum(series.map((one) => one.value)), value + 0);
        }
      },
      { numRuns: 50 },
    ));

  it("keeps a large loss and a picked category out of Other", async () => {
    const data = [9, 8, 2, 1, -20].map((v, at) => ({ name: "abcde"[at], v }));
    const keys = async (picked) =>
      rowsOf(await chartOf(data, { by: "name", measure: "v", limit: 2, picked })).map(
        ({ key }) => key,
      );
    assert.deepEqual(await keys([]), ["a", "e", "Other"]);
    assert.deepEqual(await keys(["d"]), ["a", "d", "e", "Other"]);
  });

  it("has the other side of each category, also of one that has gone", async () => {
    const scenarios = ["Scenario", "Forecast", "Budget"];
    assert.deepEqual(rowsOf(await chartOf(LEDGER, { by: "city", measure: "sales", scenarios })), [
      { key: "Lima", value: 900, expected: 50 },
      { key: "Oslo", value: 0, expected: 102 },
    ]);
  });

  it("says which divisor is zero", async () => {
    const data = [
      { name: "a", v: 1, w: 0 },
      { name: "b", v: 1, w: 2 },
    ];
    const { warnings } = await chartOf(data, { by: "name", measure: "sum(v) / sum(w)" });
    assert.match(warnings[0], /no value for a: it divides by `sum\(w\)`/);
  });
});

describe("a trend", () => {
  const anyDate = fc.nat(900).map((days) => new Date(Date.UTC(2023, 0, 1) + days * DAY));
  const anyGrain = fc.constantFrom(undefined, "week", "month", "quarter", "year");

  it("puts each row in its period, where none makes a sum 0 and an average blank", () =>
    forAll(
      [anyRows({ date: anyDate }), anyMeasure, anyGrain],
      async (data, measure, grain) => {
        const chart = await chartOf(data, { by: "date", measure, grain });
        const within = chart.groups.map(({ start, end }) =>
          data.filter(({ date }) => date >= start && date < end),
        );
        assert.equal(within.flat().length, data.length);
        rowsOf(chart).forEach(({ value }, at) => assertFigure(value, measure, within[at]));
      },
      { numRuns: 100 },
    ));

  it("chooses its grain from the span", async () => {
    const ends = {
      day: "2000-02-15",
      week: "2000-06-30",
      month: "2009-12-31",
      quarter: "2019-12-31",
      year: "2039-12-31",
    };
    for (const [grain, end] of Object.entries(ends))
      assert.equal((await chartOf(orders("2000-01-01", end), { by: "date" })).grain, grain);
  });

  it("marks only the period that the data stops in as incomplete", async () => {
    const { groups } = await chartOf(orders("2023-01-01", "2024-03-20"), { by: "date" });
    assert.deepEqual(
      groups.filter(({ isPartial }) => isPartial).map(({ key }) => day(key)),
      ["2024-03-01"],
    );
  });

  it("aligns the other side, which has no 30 February", async () => {
    const data = orders("2024-01-01", "2024-03-31").map((row) => ({
      ...row,
      sales: 100 * row.date.getUTCMonth() + row.date.getUTCDate(),
    }));
    const rows = rowsOf(
      await chartOf(data, {
        by: "date",
        time: "date",
        measure: "avg(sales)",
        period: "2024-03",
        compare: "previous",
      }),
    );
    assert.deepEqual(
      [0, 28, 29].map((at) => [rows[at].value, rows[at].expected]),
      [
        [201, 101],
        [229, 129],
        [230, null],
      ],
    );
  });

  it("spells a range as the days that it covers", async () => {
    const chart = await chartOf(orders("2023-01-01", "2023-12-31"), { by: "date" });
    assert.equal(periodOf(chart, [1, 3]), "2023-02-01..2023-04-30");
  });

  it("refuses a grain that makes too many points", () =>
    assert.rejects(
      chartOf(
        ["1900-01-01", "1900-01-02", "1900-01-03", "2000-01-01"].map((text) => ({
          date: new Date(text),
        })),
        { by: "date", grain: "day" },
      ),
      /Choose a longer `grain`/,
    ));
});

describe("a histogram", () => {
  const anyNumbers = fc
    .tuple(
      fc.array(fc.integer({ min: -300, max: 3000 }), { minLength: 1, maxLength: 200, size: "max" }),
      fc.constantFrom(1, 10, 1000, 1e-4),
    )
    .map(([numbers, divisor]) => numbers.map((number) => ({ x: number / divisor })));

  it("has a few round bins, and a range of them filters to just the rows that they count", () =>
    forAll([anyNumbers, fc.nat(), fc.nat()], async (data, ...ends) => {
      const chart = await chartOf(data, { by: "x" });
      const { groups, binWidth, total } = chart;
      assert.match(binWidth.toExponential(), /^[125]e/);
      assert.ok(groups.length <= 45, `${groups.length} bins`);
      assert.equal(sum(total.value), data.length);
      const range = ends.map((end) => end % groups.length).sort((a, b) => a - b);
      const params = writeRange(chart, {}, range);
      assert.equal(datafilter(data, params).length, sum(total.value.slice(range[0], range[1] + 1)));
      if (Object.keys(params).length > 0) assert.deepEqual(readRange(chart, params), range);
    }));

  for (const count of [500, 30_000]) {
    it(`gives the outliers of ${count} values to its ends`, async () => {
      const bulk = Array.from({ length: count }, (_, at) => (100 * at) / count);
      const { groups, total } = await chartOf(
        [-1e7, ...bulk, 1e9].map((x) => ({ x })),
        { by: "x" },
      );
      assert.deepEqual(
        [groups[0], groups.at(-1)].map(({ label }) => label()),
        ["Under 0", "100 or more"],
      );
      assert.deepEqual([total.value[0], total.value.at(-1)], [1, 1]);
    });
  }

  it("has a bin for each of a few whole numbers", async () => {
    assert.deepEqual(
      await valuesOf(
        [1, 1, 2, 5].map((stars) => ({ stars })),
        { by: "stars" },
      ),
      [2, 1, 0, 0, 1],
    );
  });

  it("says how many rows have no number", async () => {
    const { warnings } = await chartOf(
      [1, null, 2, null].map((x) => ({ x })),
      { by: "x" },
    );
    assert.deepEqual(warnings, ["Rows with no x are left out: 2."]);
  });
});
