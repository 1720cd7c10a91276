import assert from "node:assert/strict";
import { describe, it } from "node:test";
import fc from "fast-check";
import { Formatter } from "../../../src/data/format/formatter.ts";
import {
  parsePeriod,
  periodAt,
  periodText,
  shift,
  UNITS,
} from "../../../src/data/calendar/period.ts";
import { spanOf } from "../../../src/data/calendar/span.ts";
import { toTimeline } from "../../../src/query/time/timeline.ts";
import { forAll } from "../../support/property.js";

const DAY = 86_400_000;
const day = (time) => new Date(time).toISOString().slice(0, 10);
const datesOf = (text, fiscalStart) => {
  const period = parsePeriod(text, fiscalStart);
  return period && `${day(period.start)} ${day(period.end - 1)}`;
};

describe("periods", () => {
  it("tile the calendar, and read back from their text", () => {
    const time = fc.integer({ min: Date.UTC(1890, 0), max: Date.UTC(2110, 0) });
    const newYear = fc
      .tuple(fc.integer({ min: 1996, max: 2032 }), fc.integer({ min: -4, max: 60 }))
      .map(([year, days]) => Date.UTC(year, 0, days));
    return forAll(
      [fc.constantFrom(...UNITS), fc.oneof(time, newYear), fc.integer({ min: 1, max: 12 })],
      (unit, at, fiscalStart) => {
        const period = periodAt(unit, at, fiscalStart);
        assert.ok(period.start <= at && at < period.end);
        assert.deepEqual(shift(period, 1), periodAt(unit, period.end, fiscalStart));
        assert.deepEqual(shift(period, -1), periodAt(unit, period.start - 1, fiscalStart));
        assert.deepEqual(parsePeriod(periodText(period, fiscalStart), fiscalStart), period);
      },
      { numRuns: 2000 },
    );
  });

  it("know leap years, week 53 and fiscal years", () => {
    assert.deepEqual(
      ["2024-02", "2020-W53", "2025-W01", "2024-03-01..2024-03-20"].map((text) => datesOf(text)),
      [
        "2024-02-01 2024-02-29",
        "2020-12-28 2021-01-03",
        "2024-12-30 2025-01-05",
        "2024-03-01 2024-03-20",
      ],
    );
    assert.deepEqual(
      [datesOf("2024", 4), datesOf("2024-Q4", 4)],
      ["2024-04-01 2025-03-31", "2025-01-01 2025-03-31"],
    );
    for (const text of [
      "2021-W53",
      "2024-W00",
      "2024-Q5",
      "2023-02-29",
      "2024-13",
      "2024-03-02..2024-03-01",
      "24",
    ]) {
      assert.equal(datesOf(text), undefined, text);
    }
  });
});

describe("a comparison of periods", () => {
  const daily = (from, to, keeps = () => true) => {
    const length = (Date.parse(to) - Date.parse(from)) / DAY + 1;
    return Float64Array.from({ length }, (_, at) => Date.parse(from) + at * DAY).filter((time) =>
      keeps(new Date(time)),
    );
  };
  const monthly = (from, to) => daily(from, to, (date) => date.getUTCDate() === 1);
  const read = (days, period, compare, { fiscalStart = 1, lastTimes } = {}) => {
    const settings = {
      period: { key: "period", value: period },
      compare: { key: "compare", value: compare },
    };
    const { labels, warnings, error } = toTimeline(
      "date",
      { span: spanOf(days, lastTimes), fiscalStart },
      settings,
      Formatter.for("en"),
    );
    return [labels.join(" / "), ...warnings, ...(error ? [error.message] : [])].map((text) =>
      text.replace(/\s/g, " "),
    );
  };
  const toMarch = daily("2023-01-01", "2024-03-20");

  const cases = [
    [monthly("2008-01-01", "2010-02-01"), "2010", "previous", "Jan–Feb 2010 / Jan–Feb 2009"],
    [monthly("2008-01-01", "2010-12-01"), "last year", "previous", "2010 / 2009"],
    [monthly("2008-01-01", "2010-11-01"), "last year", "year", "2009 / 2008"],
    [monthly("2008-01-01", "2010-11-01"), "last month", "year", "Nov 2010 / Nov 2009"],
    [daily("2023-01-01", "2024-12-30"), "last year", "previous", "2024 / 2023"],
    [
      daily("2023-01-01", "2024-12-20"),
      "this year",
      "previous",
      "Jan 1 – Dec 20, 2024 / Jan 1 – Dec 20, 2023",
    ],
    [toMarch, "this month", "previous", "Mar 1–20, 2024 / Feb 1–20, 2024"],
    [toMarch, "last month", "previous", "Feb 2024 / Jan 2024"],
    [toMarch, "last quarter", "previous", "Q4 2023 / Q3 2023"],
    [toMarch, "last week", "year", "Mar 11–17, 2024 / Mar 13–19, 2023"],
    [toMarch, "last 28 days", "previous", "Feb 22 – Mar 20, 2024 / Jan 25 – Feb 21, 2024"],
    [toMarch, "2024-02-29", "year", "Feb 29, 2024 / Feb 28, 2023"],
    [toMarch, "2023", "2024", "Jan 1 – Mar 20, 2023 / Jan 1 – Mar 20, 2024"],
    [toMarch, "this month", "none", "Mar 1–20, 2024"],
    [daily("2023-01-01", "2023-03-29"), "this month", "previous", "Mar 1–29, 2023 / Feb 2023"],
    [daily("2024-01-01", "2024-03-16"), "this week", "previous", "Mar 11–16, 2024 / Mar 4–9, 2024"],
    [
      daily("2024-01-01", "2024-03-15", (date) => date.getUTCDay() % 6),
      "last week",
      "previous",
      "Mar 11–17, 2024 / Mar 4–10, 2024",
    ],
    [
      daily("1995-01-01", "2005-01-01", (date) => /[05]-01-01/.test(day(date))),
      "last year",
      "previous",
      "2005 / 2000",
    ],
  ];
  for (const [days, period, compare, labels] of cases) {
    it(`reads ${period} against ${compare}, with data to ${day(days.at(-1))}`, () =>
      assert.deepEqual(read(days, period, compare), [labels]));
  }

  it("names a fiscal year by both of its years", () => {
    const days = daily("2022-04-01", "2024-05-01");
    assert.deepEqual(read(days, "last year", "previous", { fiscalStart: 4 }), [
      "FY 2023–24 / FY 2022–23",
    ]);
    assert.deepEqual(read(days, "last quarter", "year", { fiscalStart: 4 }), [
      "Q4 FY 2023–24 / Q4 FY 2022–23",
    ]);
  });

  it("cuts a day that has only begun", () => {
    const lastTimes = toMarch.map(
      (time, at) => time + (at < toMarch.length - 1 ? 23 : 9.5) * 3_600_000,
    );
    assert.deepEqual(read(toMarch, "this day", "previous", { lastTimes }), [
      "Mar 20, 2024, to 9:30 AM / Mar 19, 2024, to 9:30 AM",
    ]);
    assert.deepEqual(read(toMarch, "last day", "none", { lastTimes }), ["Mar 19, 2024"]);
  });

  it("says when a side starts before the data, has no rows, or is of another length", () => {
    assert.match(
      read(daily("2023-06-10", "2024-12-31"), "2024", "previous")[1],
      /starts on Jun 10, 2023, so it has only a part of 2023/,
    );
    assert.deepEqual(read(toMarch, "2023", "previous"), [
      "2023",
      "There are no rows in 2022 to compare with.",
    ]);
    assert.match(read(toMarch, "2024-01", "2023")[1], /Jan 2024 and 2023 differ in length/);
    assert.match(
      read(toMarch, "2031-03", "none")[1],
      /no rows in Mar 2031. The data covers Jan 1, 2023 – Mar 20, 2024/,
    );
    assert.throws(
      () => read(toMarch, "last fortnight", "none"),
      /`period=last fortnight`: the value must be `all` or a period/,
    );
  });
});
