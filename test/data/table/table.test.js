import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { Table } from "../../../src/core.ts";

describe("Table", () => {
  it("hands back the caller's own rows, also from a subset of a subset", () => {
    const rows = [{ n: 1 }, { n: 2 }, { n: 3 }];
    const table = Table.from(rows);
    assert.equal(table.rows()[1], rows[1]);
    const subset = table.take(Int32Array.of(2, 0)).take(Int32Array.of(0));
    assert.equal(subset.rows()[0], rows[2]);
    assert.deepEqual([...subset.column("n").numbers], [3]);
  });

  it("reads a column only when it is used, and only once", () => {
    const reads = { a: 0, b: 0 };
    const counted = (name) => ({ enumerable: true, get: () => ++reads[name] });
    const rows = [
      { a: 0, b: 0 },
      Object.defineProperties({}, { a: counted("a"), b: counted("b") }),
    ];
    const table = Table.from(rows);
    assert.equal(table.column("a").numbers, table.column("a").numbers);
    assert.deepEqual([...table.take(Int32Array.of(1)).column("a").numbers], [1]);
    assert.deepEqual(reads, { a: 1, b: 0 });
  });

  it("takes names and types from all rows", () => {
    const table = Table.from([
      { n: null, mixed: 1 },
      { n: 1, mixed: "x", day: new Date(0), on: true, none: "" },
    ]);
    assert.deepEqual(table.columns, [
      { name: "n", type: "number" },
      { name: "mixed", type: "text" },
      { name: "day", type: "date" },
      { name: "on", type: "boolean" },
      { name: "none", type: "text" },
    ]);
  });

  it("finds a column by its exact name, else by a unique loose match", () => {
    const table = Table.from([{ city: 1, City: 2, "Net Sales": 3 }]);
    assert.equal(table.resolve("City"), "City");
    assert.equal(table.resolve(" netsales"), "Net Sales");
    assert.throws(() => table.resolve("CITY"), /No column `CITY`. Did you mean `city`/);
  });

  it("lists the columns when none is near the name", () => {
    assert.throws(() => Table.from([{ a: 1, b: 2 }]).column("zzz"), /Choose from `a`, `b`\./);
  });

  it("does not take inherited members for columns", () => {
    assert.throws(() => Table.from([{ a: 1 }]).column("constructor"), /No column `constructor`/);
    const { dictionary } = Table.from([{ constructor: "x" }, {}]).column("constructor");
    assert.deepEqual(dictionary.values, ["x", null]);
  });

  it("refuses what is not rows", () => {
    assert.throws(() => Table.from("a,b"), /array of objects or a Table, not string/);
    assert.throws(() => Table.from([{}, null]), /Row 2 is null/);
  });
});
