import assert from "node:assert/strict";
import { describe, it } from "node:test";
import fc from "fast-check";
import { writeTerm } from "../../../src/analysis/bridge/filter.ts";
import { readTerm } from "../../../src/analysis/bridge/read-term.ts";
import { Table } from "../../../src/core.ts";
import { forAll } from "../../support/property.js";

describe("a term in a link", () => {
  const day = new Date("2024-03-01");
  const schema = Table.from([{ a: "x", "a:b": 1.5, day, isNew: true }]);

  it("is nothing if it fits no column", () => {
    for (const text of ["b:1", "a:b:x", "a:b:..", "day:soon", "isNew:perhaps"]) {
      assert.equal(readTerm(text, schema), undefined, text);
    }
  });

  it("is read back as it was written", () => {
    const number = fc.double({ noNaN: true, noDefaultInfinity: true }).map((one) => one + 0);
    const numeric = (...keys) =>
      fc.record({
        column: fc.constant("a:b"),
        ...Object.fromEntries(keys.map((key) => [key, number])),
      });
    const terms = fc.oneof(
      ...[["value"], ["from"], ["to"], ["below"], ["from", "to"], ["from", "below"]].map((keys) =>
        numeric(...keys),
      ),
      fc.constantFrom("1..2", "9:30", "<5", null).map((value) => ({ column: "a", value })),
      fc.constantFrom({ column: "day", value: day }, { column: "isNew", value: true }),
    );
    return forAll([terms], (term) =>
      assert.deepEqual(readTerm(writeTerm(term), schema), { ...term }),
    );
  });
});
