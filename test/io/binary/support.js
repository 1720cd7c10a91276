import assert from "node:assert/strict";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { DuckDBInstance } from "@duckdb/node-api";
import { day } from "../support.js";

export const FIXTURES = "test/fixtures/columnar";

export const fixture = (name) => readFileSync(`${FIXTURES}/${name}`);

/** Row objects, from lists of values by column name. */
export const rowsOf = (columns) =>
  Object.values(columns)[0].map((_, row) =>
    Object.fromEntries(Object.entries(columns).map(([name, values]) => [name, values[row]])),
  );

/** What each writer was given, as it should be read. */
export const ORDERS = rowsOf({
  city: ["Köln", null, "東京"],
  count: [1, null, -999_999_999_999_999],
  id: ["9007199254740993", null, "7"],
  ratio: [0.1, null, -2.5e-300],
  price: [19.99, null, -0.07],
  wide: [Number("12345678901234567890.0123456789"), null, -1e-10],
  paid: [true, null, false],
  day: [day("2024-02-29"), null, day("1969-12-31")],
  moment: [day("2024-03-01T10:30:00.123"), null, day("1969-12-31T23:59:59.999")],
  tags: [["a", null], null, []],
  place: [{ zip: "007", floors: [1, 2] }, null, { zip: null, floors: null }],
});

/** The Parquet file that DuckDB writes for a query. @param options Those of its `COPY`. */
export async function writeWithDuckDb(query, options = "") {
  const folder = mkdtempSync(join(tmpdir(), "g1-"));
  const instance = await DuckDBInstance.create(":memory:", { threads: "1" });
  const connection = await instance.connect();
  try {
    const path = join(folder, "table.parquet");
    await connection.run(
      `COPY (${query}) TO '${path}' (FORMAT parquet ${options && ","}${options})`,
    );
    return readFileSync(path);
  } finally {
    connection.closeSync();
    instance.closeSync();
    rmSync(folder, { recursive: true });
  }
}

/** Compares row by row, since a failure over a whole large table takes minutes to print. */
export function assertEachRow(table, length, expected) {
  assert.equal(table.length, length);
  for (let row = 0; row < length; row++) assert.deepEqual(table.row(row), expected(row));
}
