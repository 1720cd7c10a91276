import assert from "node:assert/strict";
import { describe, it } from "node:test";
import fc from "fast-check";
import { Formatter } from "../../../src/data/format/formatter.ts";
import { datafilter } from "../../../src/core.ts";
import { monthAt } from "../../../src/data/table/periods.ts";
import { forAll } from "../../support/property.js";

const DAY = 86_400_000;
const language = fc.constantFrom(
  ..."en en-GB en-IN de de-CH fr es pt-BR it nl sv pl tr ru ja zh".split(" "),
);
const found = (values, _q) =>
  datafilter(
    values.map((value) => ({ value })),
    { _q },
  ).map(({ value }) => value);

describe("a search for what a table shows", () => {
  it("finds a day, and not the next", () =>
    forAll([language, fc.integer({ min: -9000, max: 25_000 })], (tag, day) => {
      const [date, next] = [day, day + 1].map((one) => new Date(one * DAY));
      const shown = Formatter.for(tag).date(date);
      assert.deepEqual(found([date, next], shown), [date], shown);
      const texts = [date, next].map((one) => one.toISOString().slice(0, 10));
      assert.deepEqual(found(texts, shown), [texts[0]], shown);
    }));

  it("finds a time to the minute", () =>
    forAll(
      [fc.constantFrom("en", "en-GB", "de", "fr", "es", "ja"), fc.integer({ min: 1, max: 1438 })],
      (tag, minute) => {
        const times = [0, 1, 720].map(
          (later) => new Date(Date.UTC(2019, 10, 8, 0, minute + later, 7)),
        );
        const shown = Formatter.for(tag).date(times[0]);
        assert.deepEqual(found(times, shown), [times[0]], shown);
      },
    ));

  it("finds a rounded figure, and not one that is a cent away", () => {
    const style = fc.constantFrom(
      {},
      { style: "currency", currency: "USD" },
      { style: "currency", currency: "EUR" },
    );
    const amount = fc.integer({ min: -1e9, max: 1e9 }).filter((n) => Math.abs(n) > 200);
    return forAll(
      [language.filter((tag) => tag !== "de-CH"), amount, style],
      (tag, units, options) => {
        const value = units / 10_000;
        const shown = Formatter.for(tag).number(value, {
          minimumFractionDigits: 2,
          maximumFractionDigits: 2,
          ...options,
        });
        assert.deepEqual(found([value, value + 0.011, value - 0.011], shown), [value], shown);
      },
      { numRuns: 500 },
    );
  });

  const ROWS = [
    {
      id: 1,
      code: "CA-2019-112326",
      day: new Date("2019-11-08"),
      n: 219.582,
      share: 0.2,
      on: true,
    },
    { id: 2, code: "Nova 8, 2019", day: new Date("2018-03-08"), n: 35.46, share: 0.126, on: false },
    { id: 3, code: "Maria", day: monthAt(Date.UTC(2019, 10)), n: 120.4, share: 1.005, on: null },
    { id: 4, code: "CA-2019-110000", day: null, n: -219.58, share: 0, on: null },
  ];
  for (const [_q, ...ids] of [
    ["Nov 8, 2019", 1, 2],
    ["november 8 2019 ca 219.58", 1],
    ["1 Nov 8, 2019", 1, 2],
    ["1 219.58", 1],
    ["Mar 8", 2],
    ["Nov 2019", 1, 2, 3],
    ["Q1 2018", 2],
    ["11/8/2019", 1],
    ["2019-11-01", 3],
    ["−219.58", 4],
    ["13%", 2],
    ["1.01", 3],
    ["false", 2],
    // A word, a whole number or a short figure is not widened, so that links keep their rows.
    ["mar", 3],
    ["2018"],
    ["120"],
    ["35.5"],
  ]) {
    it(`finds ${ids.length} rows for ${_q}`, () =>
      assert.deepEqual(
        datafilter(ROWS, { _q }).map(({ id }) => id),
        ids,
      ));
  }
});
