import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { gzipSync } from "node:zlib";
import { readTable } from "../../../src/core.ts";
import { assertReads } from "../support.js";
import { fixture, ORDERS, rowsOf } from "./support.js";

const ROWS = rowsOf({ city: ["Köln", "Lima"], sales: [1.5, 2] });
const CSV = "city,sales\nKöln,1.5\nLima,2\n";

describe("gzip", () => {
  const contents = {
    CSV,
    "CSV in Windows-1252": Buffer.from("city;sales\nKöln;1,5\nLima;2\n", "latin1"),
    JSON: JSON.stringify(ROWS),
    "JSON Lines": ROWS.map((row) => JSON.stringify(row)).join("\n"),
    "gzip once more": gzipSync(CSV),
  };
  for (const [name, content] of Object.entries(contents)) {
    it(`may hold ${name}`, () => assertReads(gzipSync(content), ROWS));
  }

  it("may hold Parquet", () => assertReads(gzipSync(fixture("orders-polars.parquet")), ORDERS));

  it("reads files that were joined together", () =>
    assertReads(Buffer.concat([gzipSync(CSV.slice(0, 14)), gzipSync(CSV.slice(14))]), ROWS));

  it("holds the unpacked size to `maxBytes`, whatever size the file claims", async () => {
    const content = `n\n${"1\n".repeat(50_000)}`;
    const bytes = gzipSync(content);
    assert.equal((await readTable(bytes, { maxBytes: content.length })).length, 50_000);
    const refusal = { name: "RangeError", message: /unpacks to more than.*`maxBytes`/ };
    await assert.rejects(readTable(bytes, { maxBytes: content.length - 1 }), refusal);
    bytes.writeUInt32LE(10, bytes.length - 4);
    await assert.rejects(readTable(bytes, { maxBytes: 1000 }), refusal);
  });

  it("refuses a third layer, and gzip that came as text", async () => {
    await assert.rejects(readTable(gzipSync(gzipSync(gzipSync(CSV)))), /more than twice/);
    await assert.rejects(readTable(gzipSync(CSV).toString()), /gzip must come as bytes/);
  });
});
