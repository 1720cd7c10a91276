import assert from "node:assert/strict";
import { it } from "node:test";
import fc from "fast-check";
import { NumericColumn } from "../../../src/data/table/column.ts";
import { forAll } from "../../support/property.js";

const number = fc.oneof(fc.constantFrom(7, 7 + 2 ** 16, NaN, 0.5, 1.7e12), fc.nat());

it("codes a column of numbers so that each row reads back, however few values it has", () =>
  forAll([fc.array(number)], (numbers) => {
    const { codes, values } = new NumericColumn("number", Float64Array.from(numbers)).dictionary;
    assert.deepEqual(
      Array.from(codes, (code) => values[code] ?? NaN),
      numbers,
    );
    assert.equal(values.length, new Set(numbers).size);
  }));
