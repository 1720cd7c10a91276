import assert from "node:assert/strict";
import { describe, it } from "node:test";
import fc from "fast-check";
import { datafilter, readTable, scale, subtotal, Table, writeTable } from "../../../src/core.ts";
import { Formatter } from "../../../src/data/format/formatter.ts";
import { toText } from "../../../src/data/table/values.ts";
import { groupRadar } from "../../../src/elements/radar-plot/layout/radar.ts";
import { forAll } from "../../support/property.js";
import { inTimeZone } from "../../support/time-zone.js";

const english = Formatter.for("en");
const cells = (table, name) =>
  Array.from({ length: table.length }, (_, row) => table.column(name).get(row));
const shown = (table, name) => cells(table, name).map((value) => english.value(value));

// São Paulo skipped midnight on 4 November 2018, and London is at UTC only in winter.
for (const zone of ["Asia/Kolkata", "America/Sao_Paulo", "Europe/London", "Pacific/Kiritimati"]) {
  describe(`local midnights in ${zone}`, () => {
    inTimeZone(zone);
    const rows = () =>
      [new Date(2024, 2, 1), new Date(2024, 6, 2), null, new Date(2018, 10, 4)].map((day, id) =>
        Object.freeze({ id, day: Object.freeze(day) }),
      );

    it("are the days of the local calendar", () =>
      forAll([fc.array(fc.integer({ min: 0, max: 12_000 }), { maxLength: 8 })], (days) => {
        const table = Table.from(days.map((day) => ({ day: new Date(2000, 0, day) })));
        const times = days.map((day) => Date.UTC(2000, 0, day));
        assert.deepEqual([...table.column("day").numbers], times);
      }));

    it("are shown and exported as those days", async () => {
      const data = rows();
      const days = ["Mar 1, 2024", "Jul 2, 2024", "–", "Nov 4, 2018"];
      assert.deepEqual(shown(Table.from(data), "day"), days);
      for (const format of ["csv", "json", "html", "xlsx"]) {
        const table = await readTable(await writeTable(data, format));
        assert.deepEqual(shown(table, "day"), days, format);
      }
      assert.deepEqual(data, rows());
    });

    it("are filtered by a day, and by their own instant", () => {
      const data = rows();
      const ids = (query) => datafilter(data, query).map(({ id }) => id);
      assert.deepEqual(ids({ day: "2024-07-02" }), [1]);
      assert.deepEqual(ids({ "day<": "2024-07-02" }), [0, 3]);
      assert.deepEqual(ids({ day: data[1].day.toISOString() }), [1]);
      assert.deepEqual(ids({ "day>": data[0].day }), [1]);
    });

    it("come back from a tree as the caller's instants, and match the caller's lists", () => {
      const data = rows();
      const [root, first] = subtotal({ data, groups: ["day"], metrics: ["day:max"] });
      assert.deepEqual([first.day, root["day:max"]], [data[0].day, data[1].day]);
      assert.equal(toText(first.day), "2024-03-01");
      const levels = [new Date(2024, 6, 2)];
      assert.equal(groupRadar(Table.from(data), { level: "day", spoke: "id", levels }).omitted, 3);
      const color = scale(data, { metric: "day", scale: "ordinal", domain: levels, range: [7] });
      assert.deepEqual([color(data[1]), color(data[0])], [7, undefined]);
    });

    it("stay times when a server sent them", () => {
      const table = Table.fromParsed([{ at: new Date(2024, 6, 2) }]);
      assert.match(shown(table, "at")[0], / UTC$/);
    });

    it("stay times beside another time, also when that is filtered out", () => {
      const table = Table.from([{ at: new Date(2024, 6, 2) }, { at: new Date(2024, 6, 2, 9, 5) }]);
      assert.match(shown(table.take(Int32Array.of(0)), "at")[0], /^Jul \d, 2024, .*M UTC$/);
    });
  });
}

describe("months", () => {
  const read = (...values) => readTable(new Blob([`when,n\n${values.join(",1\n")},1`]));

  it("are a file's dates that are spelled with no day", async () => {
    for (const values of [
      ["2025-01", "2025-02"],
      ["January 2025", "Feb 2025"],
      ["01/2025", "02/2025"],
    ]) {
      const table = await read(...values);
      assert.deepEqual(shown(table, "when"), ["Jan 2025", "Feb 2025"]);
      assert.deepEqual(shown(datafilter(table, { when: "2025-02-01" }), "when"), ["Feb 2025"]);
    }
  });

  it("are never days that fall on the first", async () => {
    assert.deepEqual(shown(await read("2025-01-01"), "when"), ["Jan 1, 2025"]);
    assert.equal(shown(await read("2025-01", "2025-02-01"), "when")[1], "Feb 1, 2025");
    assert.equal(shown(await read("1 Jan 2025", "1 Feb 2025"), "when")[1], "Feb 1, 2025");
  });

  it("are text such as 2025-01, but not fiscal years or codes", () => {
    const labels = (...values) => values.map((value) => english.label(value, values));
    assert.deepEqual(labels("2011-11", "2011-12", null), ["Nov 2011", "Dec 2011", "–"]);
    for (const values of [
      ["2010-11", "2011-12"],
      ["2011-12", "2012-13"],
      ["4410-01", "4410-02"],
    ]) {
      assert.deepEqual(labels(...values), values);
    }
  });
});
