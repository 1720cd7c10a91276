import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { describe, it } from "node:test";
import * as arrow from "@uwdata/flechette";
import fc from "fast-check";
import { readTable } from "../../../src/core.ts";
import { forAll } from "../../support/property.js";
import { assertReads } from "../support.js";
import { assertEachRow, fixture, ORDERS, rowsOf } from "./support.js";

const write = (columns, { format, ...options } = {}) =>
  arrow.tableToIPC(arrow.tableFromArrays(columns, options), { format });

describe("Arrow", () => {
  it("reads back any rows, in batches of any size, from a file or a stream", () => {
    const word = fc.string({ unit: "grapheme", minLength: 1 });
    const fields = {
      integer: [arrow.int32(), fc.integer()],
      float: [arrow.float64(), fc.double({ noNaN: true, noDefaultInfinity: true })],
      flag: [arrow.bool(), fc.boolean()],
      word: [arrow.utf8(), word],
      coded: [arrow.dictionary(arrow.utf8()), word],
      list: [arrow.list(arrow.int16()), fc.array(fc.option(fc.nat(999)))],
    };
    const mapFields = (make) =>
      Object.fromEntries(Object.entries(fields).map(([name, field]) => [name, make(field, name)]));
    const row = fc.record(
      mapFields(([, value]) => fc.option(value)),
      { noNullPrototype: true },
    );
    const shapes = [fc.integer({ min: 1, max: 20 }), fc.constantFrom("file", "stream")];
    return forAll(
      [fc.array(row, { minLength: 1, maxLength: 30, size: "max" }), ...shapes],
      (rows, maxBatchRows, format) => {
        const columns = mapFields((_, name) => rows.map((row) => row[name]));
        const types = mapFields(([type]) => type);
        return assertReads(write(columns, { types, maxBatchRows, format }), rows);
      },
      { numRuns: 60 },
    );
  });

  it("keeps a dictionary as codes, through additions and replacements", async () => {
    const city = ["Oslo", "Lima", "Oslo", "Lima", "Pune", "Pune", "Bonn"];
    const table = await assertReads(fixture("dictionaries.arrows"), rowsOf({ city }));
    assert.deepEqual(table.column("city").dictionary, {
      codes: Uint8Array.of(1, 2, 1, 2, 3, 3, 4),
      values: [null, "Oslo", "Lima", "Pune", "Bonn"],
    });
  });

  it("reads runs, unions, views of lists and intervals", () =>
    assertReads(
      fixture("layouts.arrows"),
      rowsOf({
        runs: [1.5, 1.5, null],
        sparse: ["1", "b", "3"],
        dense: ["1", "b", "3"],
        views: [["b", "c"], [], ["a"]],
        interval: ["P1M2DT0.5S", null, "PT0S"],
      }),
    ));

  it("agrees with flechette on 200,000 flights", async () => {
    const bytes = readFileSync("node_modules/vega-datasets/data/flights-200k.arrow");
    const table = await readTable(bytes);
    const columns = Object.entries(arrow.tableFromIPC(new Uint8Array(bytes)).toColumns());
    assert.equal(columns.length, 3);
    for (const [name, values] of columns) {
      assert.deepEqual(table.column(name).numbers, Float64Array.from(values));
    }
  });

  it("reads blanks and text across the blocks of a long batch", async () => {
    const row = (i) => ({ n: i % 3 ? i : null, key: i % 5 ? `key ${i}` : null });
    const rows = Array.from({ length: 20_000 }, (_, i) => row(i));
    const bytes = write({ n: rows.map(({ n }) => n), key: rows.map(({ key }) => key) });
    assertEachRow(await readTable(bytes), rows.length, row);
  });

  it("warns of a stream that stops between two batches", () =>
    assertReads(fixture("orders-polars.arrows").subarray(0, -8), ORDERS, {
      warnings: [/end mark.*truncated/],
    }));

  it("names Polars' 128-bit integers as the cause", () =>
    assert.rejects(readTable(fixture("refused-int128.arrow")), /has 128-bit integers/));

  it("renames a repeated column", async () => {
    const bytes = Buffer.from(write({ first: [1], other: [2] }));
    bytes.write("first", bytes.indexOf("other"));
    await assertReads(bytes, [{ first: 1, "first 2": 2 }], { warnings: [/repeated/] });
  });
});
