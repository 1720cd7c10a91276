import assert from "node:assert/strict";
import { describe, it } from "node:test";
import fc from "fast-check";
import { datafilter, url } from "../../../src/core.ts";
import { asWholeDay, wholePeriod } from "../../../src/query/filters/days.ts";
import { pickedValues, pickValues, togglePicks } from "../../../src/query/filters/values.ts";
import { changeState } from "../../../src/data/url/state.ts";
import { forAll } from "../../support/property.js";

describe("picked values", () => {
  const rows = ["Oslo", "Lima", null, ""].flatMap((city) => ["x", null].map((k) => ({ city, k })));
  const picks = fc.tuple(fc.constantFrom("city", "k"), fc.subarray(["Oslo", "Lima", "x", ""]));

  it("keep just their rows, with blanks among them, after any earlier picks", () =>
    forAll([fc.array(picks, { minLength: 1, maxLength: 4 })], (steps) => {
      let address = url.parse("");
      for (const [column, values] of steps) {
        address = changeState(address, pickValues(address.searchList, column, values));
        assert.deepEqual(pickedValues(address.searchList, column), values);
      }
      const last = Object.entries(Object.fromEntries(steps)).filter(([, values]) => values.length);
      const kept = rows.filter((row) => last.every(([k, values]) => values.includes(row[k] ?? "")));
      assert.deepEqual(datafilter(rows, address.searchList), kept);
    }));

  it("lose their blanks when a link or a click replaces them", () => {
    const from = url.parse("?city=Oslo&k=x&_blank=city&_blank=k");
    assert.equal(changeState(from, { city: "Lima" }).search, "city=Lima&k=x&_blank=k");
    const toggled = togglePicks(from.searchList, { city: "Lima", k: "x" });
    assert.equal(changeState(from, toggled).search, "city=Lima&k=x");
    assert.equal(
      datafilter(rows, changeState(from, { k: "x" }, { mode: "del" }).searchList).length,
      3,
    );
  });

  it("leave a column named _blank as it is", () => {
    const data = [
      { _blank: "a", a: null },
      { _blank: "b", a: null },
    ];
    assert.deepEqual(datafilter(data, { _blank: "a" }), [data[0]]);
  });
});

describe("a whole day", () => {
  const SPELLINGS = {
    dates: (time) => new Date(time),
    text: (time) => new Date(time).toISOString().slice(0, 19).replace("T", " "),
  };
  const TESTS = {
    "": (d) => d === 0,
    "!": (d) => d !== 0,
    ">": (d) => d > 0,
    ">~": (d) => d >= 0,
    "<": (d) => d < 0,
    "<~": (d) => d <= 0,
  };
  const start = Date.UTC(2024, 2, 31);
  const times = [-1000, 0, 34_200_000, 86_399_000, 86_400_000].map((offset) => start + offset);

  for (const [kind, spell] of Object.entries(SPELLINGS)) {
    it(`is on one side of each bound, or inside it, in a column of ${kind}`, () => {
      const rows = times.map((time) => ({ time, at: spell(time) }));
      for (const [operator, holds] of Object.entries(TESTS)) {
        const conditions = wholePeriod(operator, "2024-03-31");
        const keys = Object.fromEntries(conditions.map(([one, value]) => [`at${one}`, value]));
        const kept = rows.filter(({ time }) => holds(Math.floor((time - start) / 86_400_000)));
        assert.deepEqual(datafilter(rows, keys), kept, operator);
        if (operator) assert.deepEqual(asWholeDay(...conditions[0]), [operator, "2024-03-31"]);
      }
      assert.deepEqual(datafilter(rows, { at: "2024-03-31T09:30" }), [rows[2]]);
    });
  }
});

describe("a search", () => {
  const rows = [10452, 104520, 1.5, -70, 1234.5].map((n) => ({ n, note: "Fan" }));

  it("finds the number that a word spells, and no other", () => {
    const found = (_q) => datafilter(rows, { _q }).map(({ n }) => n);
    assert.deepEqual(
      ["10452", "fan 10,452", "1,5", "−70", "1.234,5", "1045", "lamp 10452"].map(found),
      [[10452], [10452], [1.5], [-70], [1234.5], [], []],
    );
  });
});
