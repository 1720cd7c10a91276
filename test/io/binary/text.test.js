import assert from "node:assert/strict";
import { describe, it } from "node:test";
import fc from "fast-check";
import { decodeText } from "../../../src/io/columnar/scalars.ts";
import { forAll } from "../../support/property.js";

describe("decodeText", () => {
  it("agrees with a plain decoder on every range of a buffer", () => {
    const byte = fc.oneof(
      { arbitrary: fc.nat(2), weight: 9 },
      { arbitrary: fc.nat(255), weight: 1 },
    );
    return forAll([fc.array(byte, { maxLength: 40, size: "max" })], (items) => {
      const bytes = Buffer.from(items);
      for (let start = 0; start <= bytes.length; start++) {
        for (let end = start; end <= bytes.length; end++) {
          assert.equal(decodeText(bytes, start, end), bytes.toString("utf8", start, end));
        }
      }
    });
  });
});
