import assert from "node:assert/strict";
import { describe, it } from "node:test";
import fc from "fast-check";
import { JsonScanner } from "../../src/io/json/scanner.ts";
import { forAll } from "../support/property.js";
import { assertReads, day, readTable } from "./support.js";

const ROWS = [
  { k: "a", n: 1 },
  { k: "b", n: 2 },
];
const ARRAY = JSON.stringify(ROWS);

describe("JSON", () => {
  const forms = {
    "an indented array with a byte-order mark": `\uFEFF\n${JSON.stringify(ROWS, null, 2)}`,
    "UTF-16": Buffer.from(`\uFEFF${ARRAY}`, "utf16le"),
    "an object with one array of rows": `{"count":2,"tags":["x"],"errors":[],"data":${ARRAY}}`,
    "rows further in": `{"result":{"records":${ARRAY}}}`,
    "arrays under a header": '[["k","n"],["a",1],["b",2]]',
    "columns and data": '{"columns":["k","n"],"index":[0,1],"data":[["a",1],["b",2]]}',
    "lines with gaps": '{"k":"a","n":1}\r\n\r\n{"n":2,"k":"b"}\r\n',
    "lines of arrays": '["k","n"]\n["a",1]\n["b",2]',
  };
  for (const [form, text] of Object.entries(forms))
    it(`reads ${form}`, () => assertReads(text, ROWS));

  it("reads no rows", async () => {
    for (const text of ["[]", '{"data":[],"meta":{"fields":[{"a":1}]}}'])
      await assertReads(text, []);
  });

  it("keeps strings as they are", () => {
    const row = { a: "007", b: "12", c: " x ", d: "'=1", e: "true", f: "NA", g: "1,234.56" };
    return assertReads(JSON.stringify([row]), [row], { warnings: [/Kept `g` as text.*`decimal`/] });
  });

  it("reads an array of plain values as the column `value`", async () => {
    for (const values of [["a", "b"], ["007"], [1, -2.5, null], [true, false], ["a,b", "a,b"]]) {
      const rows = values.map((value) => ({ value }));
      await assertReads(JSON.stringify(values), rows);
      await assertReads(Buffer.from(JSON.stringify(values, null, 2)), rows);
    }
    await assert.rejects(readTable('["a",\n{"b":1}]'), /line 2 is not a plain value/);
  });

  it("reads numbers in strings when asked", async () => {
    await assertReads('[{"a":"1,234","b":"007"}]', [{ a: 1234, b: "007" }], { decimal: "." });
    await assertReads('[{"a":"007"}]', [{ a: 7 }], { types: { a: "number" } });
  });

  it("keeps every digit of a large integer", () =>
    assertReads('[{"id":9007199254740993,"o":[9007199254740993]},{"id":9007199254740992}]', [
      { id: "9007199254740993", o: ["9007199254740993"] },
      { id: "9007199254740992", o: null },
    ]));

  it("finds dates and booleans, and keeps nested values", () =>
    assertReads('[{"d":"2024-03-01","e":"13.02.2024","b":false,"o":{"x":[1]},"n":NaN}]', [
      { d: day("2024-03-01"), e: day("2024-02-13"), b: false, o: { x: [1] }, n: null },
    ]));

  it("has a column for every key, in the order of the file", async () => {
    const table = await readTable('[{"k":"a","2024":1},{"late":true}]');
    assert.deepEqual(
      table.columns.map(({ name }) => name),
      ["k", "2024", "late"],
    );
  });

  it("keeps a row called Total", () => {
    const rows = [...ROWS, { k: "Total", n: 3 }];
    return assertReads(JSON.stringify(rows), rows);
  });

  it("asks which of several arrays to read", async () => {
    const text = `{"nodes":[{"id":1}],"links":${ARRAY}}`;
    await assert.rejects(readTable(text), /`nodes`, `links`\. Set `sheet`/);
    await assertReads(text, ROWS, { sheet: "links" });
  });

  it("takes a lone object as a row only if told that it is JSON Lines", async () => {
    const text = '{"error":"denied"}';
    await assert.rejects(readTable(text), /no array of rows/);
    await assertReads(text, [{ error: "denied" }], { format: "jsonl" });
    await assertReads(text, [{ error: "denied" }], { name: "a.ndjson" });
  });

  const faults = {
    "a trailing comma": ['[\n{"a":1},\n]', /not valid JSON: on line 3, expected a value/],
    "a cut-off file": ['[\n{"a":1},\n{"a":', /line 3.*the file ends/],
    "single quotes": ["[{'a':1}]", /line 1, expected a key in double quotes/],
    "a comment": ['// rows\n[{"a":1}]', /not valid JSON: on line 1/],
    "a bad line far down": [`${'{"a":1}\n'.repeat(30_000)}{"a" 1}`, /line 30001, expected `:`/],
    "text after the end": ['[{"a":1}]\nx', /line 2/],
    "a row that is no object": ['[{"a":1},\n5]', /row on line 2 is not an object/],
    "endless nesting": [`[{"a":${"[".repeat(1e5)}`, /limit of 200 levels/],
  };
  for (const [fault, [text, message]] of Object.entries(faults)) {
    it(`explains ${fault}`, () => assert.rejects(readTable(text), message));
  }

  it("takes 200 levels in a cell and no more, in every shape of file", async () => {
    const shapes = [
      '[{"a":X}]',
      '{"data":[{"a":X}]}',
      '[["a"],[X]]',
      '{"a":X}\n{"a":1}',
      '{"columns":["a"],"data":[[X]]}',
    ];
    const nestings = [
      (n) => `${"[".repeat(n)}${"]".repeat(n)}`,
      (n) => `${'{"b":'.repeat(n)}1${"}".repeat(n)}`,
    ];
    for (const shape of shapes) {
      for (const nest of nestings) {
        const table = await readTable(shape.replace("X", nest(200)));
        assert.equal(JSON.stringify(table.row(0).a), nest(200));
        await assert.rejects(readTable(shape.replace("X", nest(201))), /limit of 200 levels/);
      }
    }
  });

  it("scans as JSON.parse does, wherever the text is cut", () =>
    forAll([fc.json(), fc.integer({ min: 1, max: 900 })], (json, size) => {
      const value = [JSON.parse(json), "long\n".repeat(1000)];
      const exact = (_, item) => (Math.abs(item) >= 2 ** 53 ? 0 : item);
      const text = JSON.stringify([value, value], exact, 1);
      const pieces = text.match(new RegExp(`[^]{1,${size}}`, "g"));
      assert.deepEqual(new JsonScanner(pieces, "f").value(), JSON.parse(text));
    }));
});
