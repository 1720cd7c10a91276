import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { describe, it } from "node:test";
import fc from "fast-check";
import { strFromU8, unzipSync } from "fflate";
import { readSheet } from "read-excel-file/universal";
import { readTable, writeTable } from "../../src/core.ts";
import { SAVED } from "../release/record.js";
import { forAll } from "../support/property.js";
import { assertReads, day } from "./support.js";

const FORMATS = ["csv", "json", "html", "xlsx"];

const written = async (rows, format, options) =>
  Buffer.from(await (await writeTable(rows, format, options)).arrayBuffer());

describe("writeTable", () => {
  it("writes CSV with a mark, CRLF and quotes, and makes only text inert", async () => {
    const texts = ["=1+1", "+1", "-1", "@a", "\ta", "\ra", "it's", 'a,"b"'];
    const csv = await written(
      texts.map((t) => ({ t, n: -5 })),
      "csv",
    );
    const cells = ["'=1+1", "'+1", "'-1", "'@a", `"'\ta"`, `"'\ra"`, "it's", '"a,""b"""'];
    assert.equal(csv.toString(), `\uFEFFt,n\r\n${cells.map((cell) => `${cell},-5\r\n`).join("")}`);
  });

  it("writes JSON that any parser reads", async () => {
    const rows = [
      { a: "=1", d: day("2024-03-01"), o: { x: 1 } },
      { a: NaN, d: 10n },
    ];
    assert.deepEqual(JSON.parse(await written(rows, "json")), [
      { a: "=1", d: "2024-03-01", o: { x: 1 } },
      { a: null, d: "10", o: null },
    ]);
  });

  it("escapes names and values in HTML", async () => {
    const html = (await written([{ "<i>": "<script>" }], "html")).toString();
    assert.match(html, /&lt;i&gt;<\/th>[^]*<td>&lt;script&gt;<\/td>/);
  });

  it("writes a workbook that another reader agrees with, and no formula", async () => {
    const file = await writeTable(SAVED.slice(0, 1), "xlsx");
    assert.deepEqual(await readSheet(file), [Object.keys(SAVED[0]), Object.values(SAVED[0])]);
    const parts = unzipSync(new Uint8Array(await file.arrayBuffer()));
    assert.doesNotMatch(strFromU8(parts["xl/worksheets/sheet1.xml"]), /<f[ >]/);
  });

  it("writes the columns asked for, in that order", async () => {
    const csv = await written([{ a: 1, b: 2, c: 3 }], "csv", { columns: ["C", "a"] });
    assert.equal(csv.toString(), "\uFEFFc,a\r\n3,1\r\n");
  });

  it("refuses what it cannot write, and can be aborted", async () => {
    await assert.rejects(writeTable(SAVED, "xls"), /Did you mean `xlsx`/);
    await assert.rejects(writeTable(SAVED, "csv", { columns: ["txt"] }), /Did you mean `text`/);
    await assert.rejects(writeTable([{ a: "x".repeat(40_000) }], "xlsx"), /at most 32,767/);
    await assert.rejects(writeTable(SAVED, "csv", { signal: AbortSignal.abort() }), {
      name: "AbortError",
    });
  });
});

describe("what is written reads back the same", () => {
  const unit = fc.oneof(
    fc.constantFrom(..."=+-@'\",;|\t\r\n <>&[{#:/1.\0", "_x0041_", "sep=", "NA", "Total"),
    fc.string({ unit: "grapheme", minLength: 1, maxLength: 1 }),
  );
  const anyText = fc.string({ unit, minLength: 1 }).filter((text) => text.trim());
  // CSV has no types: it loses the spaces around text, and text that spells a number is one.
  const csvText = anyText.map((text) => `${text.trim()}word`);

  const tables = (text) => {
    const kinds = [
      text,
      fc.double({ noNaN: true, noDefaultInfinity: true }).map((number) => number + 0),
      fc.maxSafeInteger(),
      fc.date({ min: day("0001-01-01"), max: day("9999-12-31"), noInvalidDate: true }),
      fc.boolean(),
      fc.stringMatching(/^(0\d{1,5}|\d{16,20})$/),
    ];
    const columns = fc.uniqueArray(fc.tuple(text, fc.constantFrom(...kinds)), {
      minLength: 1,
      maxLength: 5,
      selector: ([name]) => name,
    });
    return columns.chain((list) => {
      const row = fc.tuple(...list.map(([, kind], at) => (at === 0 ? kind : fc.option(kind))));
      const toObject = (values) => Object.fromEntries(list.map(([name], at) => [name, values[at]]));
      return fc.array(row.map(toObject), { minLength: 1 });
    });
  };

  for (const format of FORMATS) {
    it(`for any table, as ${format}`, () =>
      forAll([tables(format === "csv" ? csvText : anyText)], async (rows) => {
        assert.deepEqual((await readTable(await writeTable(rows, format))).rows(), rows);
      }));

    it(`for a real table, as ${format}`, async () => {
      const table = await readTable(readFileSync("node_modules/vega-datasets/data/weather.csv"));
      await assertReads(await writeTable(table, format), table.rows());
    });
  }

  it("keeps digits as text in the formats that have types", async () => {
    const rows = [{ a: "12", b: " x ", c: "true" }];
    for (const format of ["json", "html", "xlsx"])
      await assertReads(await writeTable(rows, format), rows);
  });
});
