// What holds for both Parquet and Arrow. test/fixtures/columnar/write.py wrote the files.
import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { readTable } from "../../../src/core.ts";
import { assertReads, day } from "../support.js";
import { fixture, ORDERS, rowsOf } from "./support.js";

describe("the same rows from each writer", () => {
  const types = "text number text number number number boolean date date text text";
  for (const name of [
    "pandas.parquet",
    "polars.parquet",
    "spark.parquet",
    "spark-legacy.parquet",
    "pandas.arrow",
    "polars.arrow",
    "polars.arrows",
  ]) {
    it(name, async () => {
      const table = await assertReads(fixture(`orders-${name}`), ORDERS);
      assert.equal(table.columns.map(({ type }) => type).join(" "), types);
    });
  }
});

for (const format of ["parquet", "arrow"]) {
  describe(format, () => {
    const orders = fixture(`orders-pandas.${format}`);

    it("reads the less common types", () =>
      assertReads(
        fixture(`types.${format}`),
        rowsOf({
          tiny: [-128, 127],
          unsigned: [0, 2 ** 32 - 1],
          huge: ["1", "18446744073709551615"],
          half: [1.5, -0.25],
          whole: [`1${"0".repeat(29)}1`, "-5"],
          small: [1.25, null],
          day: [day("0001-01-01"), day("9999-12-31")],
          second: [day("2024-03-01T00:00:01"), null],
          clock: ["10:30:00", "23:59:59.25"],
          wait: [60, -0.005],
          waits: [[1.5], []],
          bytes: ["text", "0x00ff"],
          uuid: ["00000000-0000-0000-0000-000000000001", null],
          json: [{ a: [1] }, null],
          long: ["more than twelve bytes", "few"],
          nothing: [null, null],
          pair: [
            [1, 2],
            [3, 4],
          ],
          map: [{ ["__proto__"]: day("2024-03-01") }, {}],
          deep: [[["1152921504606846976"], [], null], [null]],
        }),
      ));

    it("reads pandas' named index, periods and lengths of time", () =>
      assertReads(
        fixture(`notes.${format}`),
        rowsOf({
          year: [2020, 2025],
          month: [day("2024-01-01"), day("2024-02-01")],
          week: [day("2024-01-01"), day("2024-01-08")],
          fiscal: [day("2023-04-01"), day("2023-07-01")],
          workday: [14_087, 14_088],
          wait: [90, 0.0015],
        }),
        { warnings: [/`workday` holds pandas' `period\[B\]`.*counts/] },
      ));

    it("goes by the content, at any offset in a buffer, whatever the name", async () => {
      const shifted = Buffer.concat([Buffer.from("abc"), orders]).subarray(3);
      await assertReads(shifted, ORDERS, { name: "orders.csv" });
      await assertReads(new Blob([orders], { type: "text/csv" }), ORDERS);
    });

    it("leaves the caller's bytes as they were", async () => {
      await readTable(orders);
      assert.deepEqual(orders, fixture(`orders-pandas.${format}`));
    });

    it("reads the columns asked for, in that order and with the types asked for", async () => {
      const options = { columns: ["price", "city"], types: { price: "text" } };
      const rows = rowsOf({ price: [19.99, null, -0.07], city: ["Köln", null, "東京"] });
      const table = await assertReads(orders, rows, options);
      assert.deepEqual(table.columns, [
        { name: "price", type: "text" },
        { name: "city", type: "text" },
      ]);
      await assert.rejects(readTable(orders, { columns: ["prise"] }), /`prise`.*`price`/);
    });

    it("refuses a small file of 100 million cells before it reads any", async () => {
      const onProgress = () => assert.fail("It began to read.");
      await assert.rejects(readTable(fixture(`refused-zeros.${format}`), { onProgress }), {
        name: "RangeError",
        message: /limit of 50 million cells.*`columns`/,
      });
    });

    it("says so when the file came as text, or is not what `format` names", async () => {
      await assert.rejects(readTable(orders.toString()), /must come as bytes/);
      await assert.rejects(readTable(Buffer.from("a,b\n1,2\n"), { format }), /corrupt/);
    });
  });
}
