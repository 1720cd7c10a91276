import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { describe, it } from "node:test";
import { explainInSteps } from "../../../src/analysis/causes/explain.ts";
import { finishInSlices } from "../../../src/data/steps.ts";
import { explain, explainAsync, readTable, Table } from "../../../src/core.ts";
import {
  causesOf,
  makeRows,
  matches,
  MEASURES,
  moving,
  randomSource,
  wheresOf,
} from "./support.js";

const exact = (_, size, factor) => [100 * factor, 100];
const ACROSS = { product: "product1", channel: "channel0" };
const CITY = { city: "city2" };
const TWO_CAUSES = makeRows(1, { noise: exact, factor: moving([CITY, 0.5], [ACROSS, 0.25]) });

const buildExplanation = (options) => finishInSlices(explainInSteps(options));

describe("explain", () => {
  it("gives each cause's own sums, and a share that counts each row once", () => {
    assert.deepEqual(causesOf(TWO_CAUSES), [
      { where: CITY, actual: 1500, expected: 3000, gap: -1500, share: 2 / 3, rows: 30 },
      { where: ACROSS, actual: 350, expected: 1200, gap: -850, share: 1 / 3, rows: 12 },
    ]);
  });

  it("finds the collapse of drones online in the sales data", async () => {
    const data = await readTable(new Response(readFileSync("demo/data/sales.csv")));
    assert.deepEqual(wheresOf(data, { actual: "sales", expected: "target" }).slice(0, 2), [
      { city: "Kiev", product: "Drone", channel: "Online" },
      { city: "York", product: "Drone", channel: "Online" },
    ]);
  });

  it("names a segment, not its parts, when they moved by different amounts", () => {
    const factor = moving([{ ...CITY, tier: "tier0" }, 0.1], [CITY, 0.7]);
    assert.deepEqual(wheresOf(makeRows(1, { factor })), [CITY]);
  });

  it("names the values that moved, even when they are most of the table", () => {
    const cities = [0, 1, 2, 3].map((index) => ({ city: `city${index}` }));
    const data = makeRows(1, { factor: moving(...cities.map((where) => [where, 0.5])) });
    assert.deepEqual(new Set(wheresOf(data)), new Set(cities));
  });

  it("prefers a general move to a small segment that stands out from it", () => {
    assert.deepEqual(wheresOf(makeRows(1, { factor: moving([ACROSS, 0.3], [{}, 0.6]) })), [{}]);
  });

  it("follows the total's direction, unless told otherwise", () => {
    const other = { city: "city3", tier: "tier1" };
    const data = makeRows(1, { factor: moving([CITY, 2], [other, 0.2]) });
    assert.deepEqual(wheresOf(data), [CITY]);
    const [cause, ...more] = causesOf(data, { direction: "down" });
    assert.deepEqual([cause.where, more], [other, []]);
    assert.ok(cause.share < 0);
  });

  it("cuts the same list short at `limit`", () => {
    for (const limit of [0, 1, 2, Infinity]) {
      assert.deepEqual(causesOf(TWO_CAUSES, { limit }), causesOf(TWO_CAUSES).slice(0, limit));
    }
  });

  it("sets one period against another with functions", () => {
    const data = TWO_CAUSES.flatMap(({ actual, expected, ...row }) => [
      { ...row, year: 2024, sales: actual },
      { ...row, year: 2023, sales: expected },
    ]);
    const inYear = (year) => (row) => (row.year === year ? row.sales : null);
    const periods = { actual: inYear(2024), expected: inYear(2023) };
    assert.deepEqual(wheresOf(data, { ...periods, groups: ["city", "product", "channel"] }), [
      CITY,
      ACROSS,
    ]);
    // The year would explain everything and say nothing, so the default groups leave it out.
    assert.deepEqual(wheresOf(data, periods), [CITY, ACROSS]);
  });

  it("explains a rate as events against volume times the usual rate", () => {
    const noise = ({ poisson }, size, factor) => [poisson(size * 0.1 * factor), size * 10];
    const data = makeRows(1, { noise, factor: moving([ACROSS, 4]) });
    assert.deepEqual(wheresOf(data, { expected: (row) => row.expected * 0.01 }), [ACROSS]);
  });

  it("finds what is new and what has gone", () => {
    const data = makeRows(1, { factor: moving([ACROSS, 0]) });
    assert.deepEqual(wheresOf(data), [ACROSS]);
    assert.deepEqual(wheresOf(data, { actual: "expected", expected: "actual" }), [ACROSS]);
  });

  it("treats every kind of blank group as null", () => {
    const blanks = [null, undefined, "", NaN];
    const data = TWO_CAUSES.map((row, at) =>
      matches(row, CITY) ? { ...row, city: blanks[at % 4] } : row,
    );
    assert.deepEqual(wheresOf(data), [{ city: null }, ACROSS]);
  });

  it("takes any column name, loosely matched, and keeps the type of values", () => {
    const data = TWO_CAUSES.map(({ city, ...row }) => ({ ...row, ["__proto__"]: +city.at(-1) }));
    const [{ where }] = causesOf(data, { groups: ["__proto__", "Product", "channel"] });
    assert.deepEqual(Object.entries(where), [["__proto__", 2]]);
  });

  it("works on a subset of a table", () => {
    const kept = [...TWO_CAUSES.keys()].filter((at) => !matches(TWO_CAUSES[at], CITY));
    assert.deepEqual(wheresOf(Table.from(TWO_CAUSES).take(Int32Array.from(kept))), [ACROSS]);
  });

  it("handles the smallest tables", () => {
    const rows = (...actuals) =>
      actuals.map((actual, at) => ({ k: `k${at}`, actual, expected: 10 }));
    assert.deepEqual(wheresOf([]), []);
    assert.deepEqual(wheresOf([{ k: "a", actual: 0, expected: null }]), []);
    assert.deepEqual(wheresOf(rows(10, 10, 10)), []);
    assert.deepEqual(wheresOf(rows(5)), [{}]);
    assert.deepEqual(wheresOf(rows(5, 5, 5)), [{}]);
    assert.deepEqual(wheresOf(rows(10, 5)), [{ k: "k1" }]);
    assert.deepEqual(wheresOf(rows(10, 10, 5)), [{ k: "k2" }]);
    assert.deepEqual(wheresOf(rows(10, 2, 10, 10, 5, 10)), [{ k: "k1" }, { k: "k4" }]);
    assert.deepEqual(wheresOf(TWO_CAUSES, { groups: [] }), [{}]);
  });

  it("warns about values that are not numbers", () => {
    const warnings = [];
    const data = [...TWO_CAUSES, { ...TWO_CAUSES[0], actual: "n/a", expected: null }];
    assert.deepEqual(wheresOf(data, { onWarning: (text) => warnings.push(text) }), [CITY, ACROSS]);
    assert.deepEqual(warnings, [
      'Skipped 1 value that is not a number in `actual`, such as "n/a".',
    ]);
  });

  it("names what is wrong with an option", () => {
    const faults = [
      [{ actual: "actuals" }, /No column `actuals`. Did you mean `actual`/],
      [{ expected: undefined }, /`expected` must be a column name or a function/],
      [{ actual: "city" }, /`city` must give numbers, not values such as "city0"/],
      [{ actual: (row) => row.typo }, /`actual` gave no number for any row/],
      [{ groups: "city" }, /`groups` must be an array/],
      [{ groups: ["town"] }, /No column `town`/],
      [{ direction: "left" }, /No direction `left`/],
      [{ limit: -1 }, /`limit` must be a whole number/],
      [{ limit: "3" }, /`limit` must be a whole number/],
      [{ data: null }, /`data` must be an array/],
    ];
    for (const [options, message] of faults)
      assert.throws(() => causesOf(TWO_CAUSES, options), message);
  });

  it("refuses too many columns or combinations", () => {
    const { uniform } = randomSource(1);
    const wide = (length, columns) =>
      Array.from({ length }, () => {
        const row = { actual: uniform(), expected: 1 };
        for (let at = 0; at < columns; at++) row[`c${at}`] = uniform() < 0.5 ? "yes" : "no";
        return row;
      });
    assert.throws(() => causesOf(wide(10, 30)), /at most 20 columns, and this has 30/);
    assert.throws(() => causesOf(wide(10_000, 20)), /too many to search for causes/);
  });

  it("refuses a column of ids, unless the rows are sums", async () => {
    const data = makeRows(1, { sizes: { order: 1500 }, factor: moving([{ order: "order7" }, 0]) });
    const options = { data, groups: ["order"], direction: "down", ...MEASURES };
    assert.throws(() => explain(options), /`order` has 1,500 different values in 1,500 rows/);
    const counts = new Float64Array(data.length).fill(3);
    const [{ where, rows }] = (await buildExplanation({ ...options, counts })).causes;
    assert.deepEqual([where, rows], [{ order: "order7" }, 3]);
  });
});

describe("an explanation", () => {
  it("splits the gap into parts that add up", async () => {
    const { causes, ...figures } = await buildExplanation({
      data: TWO_CAUSES,
      ...MEASURES,
      limit: 1,
    });
    assert.equal(causes.length, 1);
    assert.deepEqual(figures, {
      groups: ["city", "product", "channel", "tier"],
      direction: "down",
      actual: 15_750,
      expected: 18_000,
      gap: -2250,
      parts: [-1500],
      rest: -750,
    });
  });

  it("keeps the parts when the total gap is 0", async () => {
    const data = makeRows(1, {
      noise: exact,
      factor: moving([CITY, 0.5], [{ city: "city3" }, 1.5]),
    });
    const { causes, parts, rest, gap } = await buildExplanation({ data, ...MEASURES });
    assert.deepEqual([gap, parts, rest], [0, [-1500], 1500]);
    assert.deepEqual([causes[0].where, causes[0].share], [CITY, 0]);
  });
});

describe("explainAsync", () => {
  // More cells than are handled between two pauses.
  const data = makeRows(1, {
    sizes: { city: 40, product: 40, channel: 25 },
    factor: moving([ACROSS, 0.5]),
  });

  it("gives what explain gives", async () => {
    const causes = await explainAsync({ data, ...MEASURES });
    assert.deepEqual(causes, causesOf(data));
    assert.deepEqual([causes[0].where, causes[0].rows], [ACROSS, 40]);
  });

  it("lets other tasks run, and stops when one aborts it", async (context) => {
    // A clock that always says the slice is over, whatever the speed of the machine.
    let now = 0;
    context.mock.method(performance, "now", () => (now += 100));
    const controller = new AbortController();
    setImmediate(() => controller.abort());
    await assert.rejects(explainAsync({ data, ...MEASURES, signal: controller.signal }), {
      name: "AbortError",
    });
  });

  it("rejects, rather than throws, for bad options or an aborted signal", async () => {
    await assert.rejects(explainAsync({ data }), /`actual` must be/);
    const signal = AbortSignal.abort(new Error("Too late"));
    await assert.rejects(explainAsync({ data, ...MEASURES, signal }), /Too late/);
  });
});
