import assert from "node:assert/strict";
import { describe, it } from "node:test";
import fc from "fast-check";
import { Formatter } from "../../../src/data/format/formatter.ts";
import { buildTree } from "../../../src/analysis/tree/subtotal.ts";
import { GROUP, PARENT } from "../../../src/analysis/tree/symbols.ts";
import { findRows } from "../../../src/elements/insight-tree/tools.ts";
import { forAll } from "../../support/property.js";

describe("findRows", () => {
  it("finds each row whose own label, or whose path but not its parent's, has every word", () => {
    const label = fc.constantFrom("west", "east", "west end", "tables", "chairs");
    const rows = fc.array(fc.record({ a: label, b: label, c: label }), { minLength: 1 });
    const words = fc.array(fc.constantFrom("west", "st", "tab", "end"), {
      minLength: 1,
      maxLength: 3,
    });
    const pathOf = (row) => (row[PARENT] ? `${pathOf(row[PARENT])} ${row[GROUP]}` : "");
    return forAll([rows, words], (data, wanted) => {
      const tree = buildTree({ data, groups: ["a", "b", "c"] });
      const has = (text) => wanted.every((word) => text.includes(word));
      const expected = [...tree.rows.keys()].filter((at) => {
        const row = tree.rows[at];
        return at > 0 && (has(row[GROUP]) || (has(pathOf(row)) && !has(pathOf(row[PARENT]))));
      });
      assert.deepEqual(findRows(tree, wanted.join(" "), Formatter.for("en")), expected);
    });
  });
});
