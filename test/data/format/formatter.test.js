import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { Formatter, measureExtent } from "../../../src/data/format/formatter.ts";

const english = Formatter.for("en");
const column = (values, isExact) =>
  values.map(
    english.column(
      measureExtent(values.length, (at) => values[at]),
      isExact,
    ),
  );

describe("Formatter", () => {
  it("follows the language, and survives a malformed one", () => {
    assert.equal(Formatter.for("de").number(-1234.5), "−1.234,5");
    assert.equal(Formatter.for("en_IN").number(1234567), "12,34,567");
    assert.equal(Formatter.for("not a tag").number(1), "1");
  });

  it("gives a year no separator when it is a label", () => {
    assert.equal(english.label(2024), "2024");
  });

  it("shows a day without a time, and a time in UTC", () => {
    assert.equal(english.value(new Date("2024-03-01")), "Mar 1, 2024");
    assert.match(english.value(new Date("2024-03-01T09:30Z")), /^Mar 1, 2024, 9:30\sAM UTC$/);
  });

  it("lines up the decimals of a column", () => {
    assert.deepEqual(column([1, 2.5, null]), ["1.0", "2.5", "–"]);
    assert.deepEqual(column([1, 1 / 3]), ["1.00", "0.33"]);
    assert.deepEqual(column([0.00123, 0.0005]), ["0.00123", "0.00050"]);
  });

  it("rounds exact figures only beyond six decimals", () => {
    assert.deepEqual(column([50_000.125, 0, 0.1 + 0.2], true), ["50,000.125", "0.000", "0.300"]);
    assert.deepEqual(column([50_000, 1 / 3, 1.234e-9], true), [
      "50,000.00",
      "0.33",
      "0.00000000123",
    ]);
    assert.deepEqual(column([1e16, 5], true), ["10,000,000,000,000,000", "5"]);
  });

  it("never shows a small figure as zero, nor noise as a figure", () => {
    assert.deepEqual(column([50_000, 0.25, -5e-17]), ["50,000", "0.3", "0"]);
  });
});
