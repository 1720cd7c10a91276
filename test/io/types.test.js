import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { readTable, types } from "../../src/core.ts";

const typeOf = (values, options) =>
  types(
    values.map((v) => ({ v })),
    options,
  ).v;

describe("types", () => {
  it("names the type that a column's values share", () => {
    const data = [
      { n: 1, s: "2014-04-04", d: new Date(0), b: true, none: null, both: 1, list: [] },
      { n: 2.5, both: "1" },
    ];
    assert.deepEqual(types(data), {
      n: "number",
      s: "string",
      d: "date",
      b: "boolean",
      none: "null",
      both: "mixed",
      list: "mixed",
    });
    assert.deepEqual(types([]), {});
  });

  it("judges text by what it spells with convert", () => {
    for (const [values, type] of [
      [["1", 2, "2014"], "number"],
      [["2014-04-04", new Date(0), "Apr 4, 2014", "4/4/2014"], "date"],
      [[true, "false"], "boolean"],
      [["Room 12"], "string"],
      [["2014-02-30"], "string"],
      [["1", true], "string"],
      [[null], "null"],
    ]) {
      assert.equal(typeOf(values, { convert: true }), type, String(values));
    }
  });

  it("looks at 1,000 rows, or at limit", () => {
    const values = [...Array(1000).fill(1), "x"];
    assert.equal(typeOf(values), "number");
    assert.equal(typeOf(values, { limit: Infinity }), "mixed");
    assert.throws(() => typeOf(values, { limit: -1 }), /`limit`/);
  });

  it("passes over the values in ignore", () => {
    assert.equal(typeOf([1, "NA", NaN], { ignore: ["NA"] }), "number");
    assert.equal(typeOf([1, null], { ignore: [] }), "mixed");
  });

  it("takes a Table", async () => {
    assert.deepEqual(types(await readTable("a,b\nx,2024-03-01")), { a: "string", b: "date" });
  });
});
