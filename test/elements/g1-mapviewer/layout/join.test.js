import assert from "node:assert/strict";
import { describe, it } from "node:test";
import fc from "fast-check";
import { localDataset } from "../../../../src/engines/local/engine.ts";
import { Combiner, propertyTable } from "../../../../src/elements/g1-mapviewer/layout/combine.ts";
import { featureKeys } from "../../../../src/elements/g1-mapviewer/layout/join.ts";
import { KeyIndex } from "../../../../src/data/table/key-index.ts";
import { linkShapes } from "../../../../src/elements/g1-mapviewer/layout/link.ts";
import { shownIn } from "../../../../src/elements/g1-mapviewer/layout/shown.ts";
import { runNow } from "../../../../src/engines/local/now.ts";
import { markKept } from "../../../../src/data/table/subset.ts";
import { Table } from "../../../../src/data/table/table.ts";
import { forAll } from "../../../support/property.js";
import { squares } from "../../../support/shapes.js";

function join(names, rows, aggregate) {
  const { features } = squares(names);
  const dataset = localDataset(rows);
  const shapes = { features, hidden: [], properties: propertyTable(features) };
  const link = runNow(linkShapes(shapes, dataset, "key", "name"));
  const combiner = new Combiner(dataset, link, shownIn({}), aggregate);
  return { link, rows: runNow(combiner.combine(combiner.under())).table.rows() };
}

describe("finding a feature by key", () => {
  for (const [keys, value, found, why] of [
    [["05", "06"], 6, "06", "leading zeros"],
    [["6"], "0006", "6", "leading zeros in the row"],
    [["São Paulo"], "  SAO PAULO ", "São Paulo", "case, accents and outer spaces"],
    [
      ["Tromsø", "Łódź"],
      "TROMSO",
      "Tromsø",
      "a letter that has no accent to strip, as search does",
    ],
    [["6", "06"], "06", "06", "an exact match first"],
    [["6", "06"], "006", undefined, "nothing when two are as near"],
    [["Mali", "Malí"], "mali", undefined, "nothing when only an accent tells two apart"],
    [["0", "10"], "00", "0", "zero itself"],
    [["", "a"], null, undefined, "nothing for a blank"],
    [["New York"], "NewYork", undefined, "nothing for inner spaces"],
  ]) {
    it(`takes ${why}`, () => assert.equal(keys[new KeyIndex(keys).find(value)], found));
  }

  it("reads a property or the id, and names a missing one", () => {
    const { features } = squares(["A", "B"]);
    assert.deepEqual(featureKeys(features, "id"), ["01", "02"]);
    assert.deepEqual(featureKeys(features, undefined, "Name"), ["A", "B"]);
    assert.deepEqual(featureKeys(features, undefined, "fips"), ["01", "02"]);
    assert.throws(() => featureKeys(features, "nam"), /`nam`.*`name`/);
  });
});

describe("combining a feature's rows", () => {
  const slow = {
    sum: (values) => values.reduce((sum, value) => sum + value),
    avg: (values) => slow.sum(values) / values.length,
    min: (values) => Math.min(...values),
    max: (values) => Math.max(...values),
    count: (values) => values.length,
  };
  const row = fc.record({
    key: fc.constantFrom("A", "a ", "B", "C", "Z", null),
    value: fc.option(fc.integer({ min: -9, max: 9 })),
  });

  it("agrees with a filter for each feature, and accounts for every row", () => {
    const names = ["A", "B", "C", "A"];
    const tables = fc.array(row).map((rows) => [{ key: "Z", value: 1 }, ...rows]);
    return forAll([tables, fc.constantFrom(...Object.keys(slow))], (rows, how) => {
      const joined = join(names, rows, how);
      const own = names.map((name) => rows.filter(({ key }) => key?.trim().toUpperCase() === name));
      own.forEach((mine, index) => {
        const values = mine.flatMap(({ value }) => value ?? []);
        const isKnown = (how === "count" ? mine : values).length > 0;
        assert.equal(joined.rows[index].value, isKnown ? slow[how](values) : null);
        assert.equal(joined.rows[index].count, mine.length || null);
        assert.equal(joined.link.bare.includes(index), mine.length === 0);
        assert.deepEqual(joined.link.keysOf(index), [...new Set(mine.map(({ key }) => key))]);
      });
      const strays = rows.filter(({ key }) => key === "Z" || key === null);
      assert.deepEqual([joined.link.strayRows, joined.link.strayCount], [strays, strays.length]);
    });
  });

  it("aggregates by column, and takes the most common text", () => {
    const rows = ["x", "y", "y"].map((kind, at) => ({ key: "A", kind, rate: at, size: at }));
    const [{ kind, rate, size }] = join(["A"], rows, { rate: "max" }).rows;
    assert.deepEqual([kind, rate, size], ["y", 2, 3]);
  });

  it("keeps a shape's own id and name, whatever columns the rows have", () => {
    const rows = [7, 8].map((id) => ({ key: "A", id, Name: "Ada" }));
    assert.deepEqual(join(["A"], rows).rows, [{ id: "01", name: "A", key: "A", count: 2 }]);
  });

  it("treats `__proto__` as any other key and column", () => {
    const [row] = join(["__proto__"], JSON.parse('[{"key":"__proto__","__proto__":4}]')).rows;
    assert.equal(Object.getOwnPropertyDescriptor(row, "__proto__").value, 4);
  });
});

it("marks the rows that a filter kept", () =>
  forAll([fc.array(fc.record({ a: fc.nat(3), b: fc.nat(3) })), fc.nat(3)], (rows, least) => {
    const table = Table.from(rows);
    const passes = rows.map(({ b }) => Number(b >= least));
    const part = table.take(Int32Array.from([...rows.keys()].filter((at) => passes[at])));
    assert.deepEqual([...markKept(table, part)], passes);
  }));
