import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { listCategories } from "../../../src/elements/radar-plot/layout/categories.ts";
import { scale } from "../../../src/data/scale/scale.ts";
import { calendarOrder } from "../../../src/data/table/calendar-order.ts";
import { Table } from "../../../src/data/table/table.ts";

describe("calendarOrder", () => {
  for (const [locale, ...names] of [
    ["en", "Mon", "tues", "WEDNESDAY", "Thurs.", "Sun", null],
    ["en", "January", "FEB", "May", "Sept", "dec"],
    ["de", "Mo", "Di.", "Mittwoch", "So"],
    ["de", "Jan", "März", "Mai", "Okt", "Dezember"],
    ["de", "Mon", "Tue", "Fri"],
    ["fr", "janv.", "fevrier", "Août", "déc."],
    ["ja", "2月", "10月", "12月"],
  ]) {
    it(`puts ${names} in order on a page in ${locale}`, () => {
      const reversed = names.toReversed();
      assert.deepEqual(reversed.sort(calendarOrder(reversed, locale)), names);
    });
  }

  it("leaves alone a column that only has some such names", () => {
    for (const names of [
      ["May", "Brown"],
      ["Sun", "Rain"],
      ["Sun", "May"],
      ["Mon", 3],
    ]) {
      assert.equal(calendarOrder(names, "en"), undefined);
    }
  });

  it("orders the categories of a scale and of a radar", () => {
    const rows = ["Wed", "Fri", "Mon"].map((day) => ({ day }));
    const days = ["Mon", "Wed", "Fri"];
    assert.deepEqual(scale(rows, { metric: "day" }).domain, days);
    assert.deepEqual(listCategories(Table.from(rows).column("day"), undefined, "levels"), days);
  });
});
