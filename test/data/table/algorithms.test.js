import assert from "node:assert/strict";
import { describe, it } from "node:test";
import fc from "fast-check";
import { aggregate } from "../../../src/data/table/aggregate.ts";
import { groupRows } from "../../../src/data/table/group.ts";
import { orderBy } from "../../../src/data/table/order.ts";
import { compareValues } from "../../../src/data/table/text.ts";
import { forAll } from "../../support/property.js";

describe("groupRows", () => {
  // Few possible codes take the direct path, and many the hashed one.
  for (const width of [5, 100_000]) {
    it(`numbers groups as a Map of joined keys does, with ${width} possible codes`, () => {
      const code = fc.nat(4).map((n) => n * (width / 5));
      return forAll(
        [fc.array(fc.tuple(code, code, code), { maxLength: 200, size: "max" })],
        (rows) => {
          const values = new Array(width);
          const columns = [0, 1, 2].map((at) => ({
            values,
            codes: Int32Array.from(rows, (r) => r[at]),
          }));
          const keys = [...new Set(rows.map(String))];
          const { ids } = groupRows(columns, rows.length);
          assert.deepEqual(
            [...ids],
            rows.map((row) => keys.indexOf(String(row))),
          );
        },
      );
    });
  }
});

describe("aggregate", () => {
  const sum = (values) => {
    const ids = new Int32Array(values.length);
    return aggregate("sum", Float64Array.from(values), ids, 1).get(0);
  };

  it("adds amounts of money exactly", () =>
    forAll([fc.array(fc.integer(), { maxLength: 500, size: "max" })], (cents) => {
      assert.equal(sum(cents.map((n) => n / 100)), cents.reduce((a, b) => a + b, 0) / 100);
    }));

  it("does not drift over many rows", () => {
    assert.equal(sum(new Array(1_000_000).fill(0.1)), 100_000);
  });

  it("keeps digits that are not noise", () => {
    assert.equal(sum([1 / 3]), 1 / 3);
    assert.equal(sum([1e-30, 1e-30]), 2e-30);
    assert.equal(sum([1e15, 0.5, -1e15]), 0.5);
    assert.equal(sum([2 ** 53 - 2, 1]), 2 ** 53 - 1);
  });
});

describe("orderBy", () => {
  it("orders as a stable comparison sort does, with NaN last", () => {
    const key = fc.oneof(fc.double(), fc.integer({ min: -2, max: 2 }), fc.constantFrom(NaN, -0));
    return forAll(
      [fc.array(key, { size: "medium" }), fc.constantFrom(1, -1)],
      (keys, direction) => {
        const expected = [...keys.keys()].sort((i, j) => {
          const [a, b] = [keys[i], keys[j]];
          return Number.isNaN(a) - Number.isNaN(b) || direction * ((a > b) - (a < b));
        });
        assert.deepEqual([...orderBy(Float64Array.from(keys), direction)], expected);
      },
    );
  });
});

describe("compareValues", () => {
  it("puts numbers before natural text, and blanks last both ways", () => {
    const values = ["Item 10", null, "80", "item 2", 100, -1];
    const sorted = (direction) => values.toSorted((a, b) => compareValues(a, b, direction));
    assert.deepEqual(sorted(1), [-1, "80", 100, "item 2", "Item 10", null]);
    assert.deepEqual(sorted(-1), ["Item 10", "item 2", 100, "80", -1, null]);
  });
});
