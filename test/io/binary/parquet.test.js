import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { describe, it } from "node:test";
import { readTable } from "../../../src/core.ts";
import { assertReads, day } from "../support.js";
import { assertEachRow, fixture, ORDERS, rowsOf, writeWithDuckDb } from "./support.js";

describe("Parquet from pyarrow", () => {
  for (const name of ["series-deltas.parquet", "series-checksums.parquet"]) {
    it(`reads every encoding and codec in ${name}`, async () => {
      assertEachRow(await readTable(fixture(name)), 200, (n) => ({
        n: n % 7 === 0 ? null : n * n - 500,
        x: n / 4,
        label: `item ${n % 30}`,
        odd: n % 2 === 1,
      }));
    });
  }

  it("refuses a field with a negative number of children", async () => {
    const bytes = fixture("types.parquet");
    // After a field's name come the tag of that number, and the number in zigzag form.
    bytes[bytes.indexOf("pair\x15\x02") + 5] = 1;
    await assert.rejects(readTable(bytes), /truncated or corrupt Parquet file/);
  });

  it("reads GeoParquet's shapes as GeoJSON", () =>
    assertReads(fixture("point.parquet"), [
      { shape: { type: "Point", coordinates: [10.7, 59.9] } },
    ]));

  it("checks the checksum of a page, and only in the columns asked for", async () => {
    const bytes = fixture("series-checksums.parquet");
    // The time in the header of the first gzip page, which nothing else looks at.
    bytes[bytes.indexOf("\x1F\x8B\x08", "latin1") + 4] ^= 1;
    await assert.rejects(readTable(bytes), /truncated or corrupt Parquet file/);
    assert.equal((await readTable(bytes, { columns: ["x"] })).length, 200);
  });
});

describe("Parquet from DuckDB", () => {
  it("reads the same rows as from the other writers", async () => {
    const query = `FROM (VALUES
      ('Köln', 1, 9007199254740993, 0.1e0, 19.99, 12345678901234567890.0123456789, true,
        DATE '2024-02-29', TIMESTAMPTZ '2024-03-01 16:00:00.123456+05:30', ['a', NULL],
        {zip: '007', floors: [1, 2]}),
      (${Array(11).fill("NULL")}),
      ('東京', -999999999999999, 7, -2.5e-300, -0.07, -0.0000000001, false,
        DATE '1969-12-31', TIMESTAMPTZ '1969-12-31 23:59:59.999999Z', [],
        {zip: NULL, floors: NULL})
      ) AS orders(${Object.keys(ORDERS[0]).map((name) => `"${name}"`)})`;
    await assertReads(await writeWithDuckDb(query), ORDERS);
  });

  const series = `SELECT
      CASE WHEN i % 7 > 0 THEN i * i END AS n,
      CASE WHEN i % 11 > 0 THEN 'city ' || i % 300 END AS city,
      'key ' || i AS key,
      (i - 99)::DECIMAL(20, 0) * 0.01 AS amount,
      DATE '1960-01-01' + i::INTEGER AS day,
      CASE WHEN i % 5 > 0 THEN range(i % 3) END AS list
    FROM range(12000) AS numbers(i)`;
  const seriesRow = (i) => ({
    n: i % 7 ? i * i : null,
    city: i % 11 ? `city ${i % 300}` : null,
    key: `key ${i}`,
    amount: (i - 99) / 100,
    day: new Date(Date.UTC(1960, 0, 1 + i)),
    list: i % 5 ? [0, 1].slice(0, i % 3) : null,
  });
  for (const options of [
    "COMPRESSION snappy",
    "COMPRESSION zstd, PARQUET_VERSION v2",
    "COMPRESSION uncompressed, ROW_GROUP_SIZE 2048",
  ]) {
    it(`reads many rows with ${options}`, async () => {
      assertEachRow(await readTable(await writeWithDuckDb(series, options)), 12_000, seriesRow);
    });
  }

  it("reads its own types", async () => {
    const query = `SELECT 'b'::ENUM('a', 'b') AS choice, INTERVAL '1 month 2 days 3 s' AS span,
      MAP {1: [{x: 1.5}]} AS map, {a: 1}::VARIANT AS variant, TIMESTAMP_NS '1900-01-01' AS nanos`;
    const row = { choice: "b", span: "P1M2DT3S", map: { 1: [{ x: 1.5 }] }, variant: { a: 1 } };
    await assertReads(await writeWithDuckDb(query), [{ ...row, nanos: day("1900-01-01") }]);
  });

  it("reads arrays of a fixed length that have nulls among them", async () => {
    const query = "SELECT a::INT[2] AS a FROM (VALUES ([1, 2]), (NULL), ([NULL, 4]), (NULL)) t(a)";
    await assertReads(await writeWithDuckDb(query), rowsOf({ a: [[1, 2], null, [null, 4], null] }));
  });

  it("makes a whole column text for a long id in its last row", async () => {
    const query = "SELECT if(i < 9999, i, 10 ** 15)::BIGINT AS id FROM range(10000) AS numbers(i)";
    const table = await readTable(await writeWithDuckDb(query));
    assertEachRow(table, 10_000, (i) => ({ id: String(i < 9999 ? i : 1e15) }));
  });

  it("reads NaN as a blank, and warns of infinite numbers and dates", async () => {
    const query = `FROM (VALUES (1e0, DATE '2024-03-01'), ('nan', 'infinity'), ('-inf', NULL)) t(x, d)`;
    await assertReads(
      await writeWithDuckDb(query),
      rowsOf({ x: [1, null, "-Infinity"], d: [day("2024-03-01"), "Infinity", null] }),
      { warnings: [/`x` has 1 infinite value.*row 3/, /`d` has 1 infinite value.*row 2/] },
    );
  });

  it("keeps the columns of a file with no rows", async () => {
    const table = await assertReads(await writeWithDuckDb("SELECT 1 AS n, 'a' AS s LIMIT 0"), []);
    assert.deepEqual(table.columns, [
      { name: "n", type: "number" },
      { name: "s", type: "text" },
    ]);
  });

  it("holds the unpacked size of the columns asked for to `maxBytes`", async () => {
    const query = "SELECT i AS n, repeat('x', 2000) || i AS note FROM range(1000) AS numbers(i)";
    const bytes = await writeWithDuckDb(query, "COMPRESSION zstd");
    const maxBytes = 2 ** 20;
    const onProgress = () => assert.fail("It began to read.");
    await assert.rejects(readTable(bytes, { maxBytes, onProgress }), /unpacks to more.* 1 MB/);
    assert.equal((await readTable(bytes, { maxBytes, columns: ["n"] })).length, 1000);
  });

  it("reads a page that is unpacked in many steps", async () => {
    const query = "SELECT repeat(md5(i::TEXT), 100) AS note FROM range(1500) AS numbers(i)";
    const plain = await readTable(await writeWithDuckDb(query, "COMPRESSION uncompressed"));
    const table = await readTable(await writeWithDuckDb(query, "COMPRESSION zstd"));
    assertEachRow(table, 1500, (row) => plain.row(row));
  });
});

describe("three million flights from Polars", () => {
  const PATH = "node_modules/vega-datasets/data/flights-3m.parquet";

  it("gives the sums that DuckDB gives, and reports its progress", async () => {
    const steps = [];
    const bytes = readFileSync(PATH);
    const onProgress = ({ loaded }) => steps.push(loaded);
    const table = await readTable(bytes, { columns: ["delay", "origin"], onProgress });
    const query = `SELECT sum(delay)::BIGINT AS delay, count(*) AS flights FROM '${PATH}' WHERE origin = 'LAS'`;
    const sums = { delay: 0, flights: 0 };
    const [delays, origins] = [table.column("delay"), table.column("origin")];
    for (let row = 0; row < table.length; row++) {
      if (origins.get(row) !== "LAS") continue;
      sums.delay += delays.get(row);
      sums.flights++;
    }
    await assertReads(await writeWithDuckDb(query), [sums]);
    assert.ok(steps.some((loaded) => loaded > 0 && loaded < bytes.length));
    assert.ok(steps.every((loaded, at) => loaded >= (steps[at - 1] ?? 0)));
    assert.equal(steps.at(-1), bytes.length);
  });

  it("stops when it is aborted, with the signal's reason", async () => {
    const controller = new AbortController();
    const onProgress = () => controller.abort(new Error("Enough."));
    const { signal } = controller;
    await assert.rejects(readTable(readFileSync(PATH), { signal, onProgress }), /Enough/);
  });
});
