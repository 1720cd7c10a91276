import assert from "node:assert/strict";
import { describe, it } from "node:test";
import fc from "fast-check";
import { Formatter } from "../../../src/data/format/formatter.ts";
import { readTypedNumber, toTypedNumber } from "../../../src/data/format/typed-number.ts";
import { forAll } from "../../support/property.js";

const LOCALES = ["en", "de", "fr", "es", "de-CH", "en-IN", "sv", "ar-EG", "he", "fa", "pt-BR"];

describe("a typed number", () => {
  it("reads back whatever the page shows, or a field starts with", () =>
    forAll([fc.constantFrom(...LOCALES), fc.integer()], (locale, cents) => {
      const number = cents / 100;
      const shown = Formatter.for(locale).number(number, { maximumFractionDigits: 2 });
      for (const text of [shown, toTypedNumber(String(number), locale)]) {
        assert.equal(Number(readTypedNumber(text, locale)), number, text);
      }
    }));

  for (const [locale, text, expected] of [
    ["de", "1,5", "1.5"],
    ["de", "1.500", "1500"],
    ["de", "1.5", undefined],
    ["de", "1,500.5", undefined],
    ["en", "1,5", undefined],
    ["en", "0,500", undefined],
    ["en", "1.2.3", undefined],
    ["en", "12 kg", undefined],
    ["en", "-", undefined],
    ["en", " 1e3 ", "1e3"],
    ["en", "9007199254740993", "9007199254740993"],
    ["fr", "1 234,5", "1234.5"],
    ["fr", "1.5", "1.5"],
    ["es", "1.234", "1234"],
    ["de-CH", "1'234.5", "1234.5"],
  ]) {
    it(`in ${locale}, ${text} is ${expected ?? "refused"}`, () => {
      assert.equal(readTypedNumber(text, locale), expected);
    });
  }
});
