import assert from "node:assert/strict";
import { describe, it } from "node:test";
import fc from "fast-check";
import { Table } from "../../../src/core.ts";
import { sortRows } from "../../../src/data/table/sort.ts";
import { compareText, compareValues } from "../../../src/data/table/text.ts";
import { forAll } from "../../support/property.js";

describe("sortRows", () => {
  const length = 20_000;
  const rows = Array.from({ length }, (_, i) => ({
    few: [null, "b", "A", "a", "10", "9"][(i * 7) % 6],
    number: i % 11 === 0 ? null : (i * 7919) % 1000,
    rising: `Item ${i}`,
  }));
  const table = Table.from(rows);

  it("gives any page as a full stable sort does", () => {
    const key = fc.tuple(fc.constantFrom(...Object.keys(rows[0])), fc.constantFrom(1, -1));
    const start = fc.oneof(fc.constantFrom(0, length - 50), fc.nat(length));
    const inputs = [fc.array(key, { maxLength: 2 }), start, fc.constantFrom(0, 100, length)];
    const check = (keys, start, size) => {
      const compare = (i, j) =>
        keys.reduce(
          (found, [name, direction]) =>
            found || compareValues(rows[i][name], rows[j][name], direction),
          0,
        );
      const columns = keys.map(([name, direction]) => ({ column: table.column(name), direction }));
      assert.deepEqual(
        [...sortRows(columns, length, start, start + size)],
        [...rows.keys()].sort(compare).slice(start, start + size),
      );
    };
    return forAll(inputs, check, { numRuns: 40 });
  });

  it("does not sort all rows for one page", () => {
    const length = 400_000;
    let reads = 0;
    const column = { type: "text", get: (row) => (reads++, `Item ${(row * 7919) % length}`) };
    assert.equal(sortRows([{ column, direction: 1 }], length, 0, 100)[0], 0);
    // A comparison reads two cells, and a full sort would make about 17 comparisons a row.
    assert.ok(reads / 2 < 1.5 * length, `${reads} reads`);
  });
});

describe("compareText", () => {
  it("orders letters and digits as a numeric collator does", () => {
    const { compare } = new Intl.Collator("en", { numeric: true, sensitivity: "base" });
    const text = fc.string({ unit: fc.constantFrom(..."aAbéEz019 ") });
    const check = (a, b) => assert.equal(Math.sign(compareText(a, b)), compare(a, b));
    return forAll([text, text], check, { numRuns: 3000 });
  });
});
