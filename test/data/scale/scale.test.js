import assert from "node:assert/strict";
import { describe, it } from "node:test";
import * as d3 from "d3-scale";
import * as chromatic from "d3-scale-chromatic";
import fc from "fast-check";
import { readTable } from "../../../src/io/index.ts";
import { NO_DATA_COLOR, scale } from "../../../src/data/scale/scale.ts";
import { forAll } from "../../support/property.js";

const rows = (...values) => values.map((v) => ({ v }));
const of = (values, config) => scale(rows(...values), { metric: "v", ...config });
const close = (a, b) => assert.ok(Math.abs(a - b) < 1e-6, `${a} is not ${b}`);

describe("scale", () => {
  it("maps a row or a plain value, with the metric as a column, function or domain", () => {
    const data = rows(0, 50, 100);
    for (const config of [{ metric: "V" }, { metric: (d) => d.v }, { domain: { metric: "v" } }]) {
      const size = scale(data, { ...config, range: [0, 10] });
      assert.deepEqual([...data.map(size), size(20), size.at(1)], [0, 5, 10, 2, 5]);
    }
    assert.deepEqual(data.map(scale(data, { metric: (_, i) => i, range: [0, 4] })), [0, 2, 4]);
  });

  const numbers = fc.array(fc.integer({ min: 1, max: 1000 }), { minLength: 1 });
  const span = (values) => [Math.min(...values), Math.max(...values)];
  const peers = {
    Linear: (values) => d3.scaleLinear(span(values), [3, 40]),
    LOG: (values) => d3.scaleLog(span(values), [3, 40]),
    pow: (values) => d3.scalePow(span(values), [3, 40]).exponent(2),
    sqrt: (values) => d3.scaleSqrt(span(values), [3, 40]),
    sequential: (values) => d3.scaleSequential(span(values), [3, 40]),
    quantile: (values) => d3.scaleQuantile(values, [3, 40]),
    quantize: (values) => d3.scaleQuantize(span(values), [3, 40]),
    band: (values) =>
      d3.scaleBand(
        values.toSorted((a, b) => a - b),
        [3, 40],
      ),
    point: (values) =>
      d3.scalePoint(
        values.toSorted((a, b) => a - b),
        [3, 40],
      ),
    ordinal: (values) =>
      d3.scaleOrdinal(
        values.toSorted((a, b) => a - b),
        [3, 40],
      ),
  };
  for (const [type, peer] of Object.entries(peers)) {
    it(`agrees with D3 on a ${type} scale`, () =>
      forAll([numbers], (values) => {
        const ours = of(values, { scale: type, range: [3, 40], exponent: 2 });
        const theirs = peer(values);
        values.forEach((v, index) => {
          close(ours({ v }), theirs(v));
          close(ours.at(index), theirs(v));
        });
      }));
  }

  it("steps at thresholds, given or round", () => {
    const given = of([], { scale: "threshold", domain: [0, 10], range: ["a", "b", "c"] });
    assert.deepEqual([-1, 0, 9, 10].map(given), ["a", "b", "b", "c"]);
    assert.deepEqual(of([3, 97], { scale: "threshold" }).thresholds, [20, 40, 60, 80]);
  });

  it("centres a diverging scale on zero, with equal arms", () => {
    const color = of([-2, 10], { scale: "diverging" });
    assert.deepEqual(color.domain, [-10, 0, 10]);
    assert.equal(color(0), chromatic.interpolateRdBu(0.5));
  });

  it("gives each new category the next output when the domain is empty", () => {
    const color = scale([], { scale: "Ordinal", domain: [], range: ["red", "blue"] });
    assert.deepEqual(["z", "a", "z", "m"].map(color), ["red", "blue", "red", "red"]);
    assert.deepEqual(color.domain, ["z", "a", "m"]);
  });

  it("spreads a range of three over a domain of three or two", () => {
    const range = ["red", "yellow", "green"];
    assert.equal(of([], { domain: [0, 20, 100], range })(20), "rgb(255, 255, 0)");
    assert.deepEqual([50, 100, 500].map(of([0, 100], { range })), [
      "rgb(255, 255, 0)",
      "rgb(0, 128, 0)",
      "rgb(0, 128, 0)",
    ]);
  });

  it("knows every scheme, in any letter case", () => {
    for (const [key, scheme] of Object.entries(chromatic)) {
      const name = key.replace(/^(scheme|interpolate)/, "").toUpperCase();
      if (typeof scheme === "function") assert.equal(of([0, 4], { scheme: name })(1), scheme(0.25));
      else if (scheme[0]) assert.equal(of([0, 4], { range: name })(4), scheme[1]);
      else assert.deepEqual(of([0, 4], { scale: "quantize", scheme: name }).range, scheme[5]);
    }
  });

  it("takes count and reverse beside the scheme or inside the range", () => {
    const scheme = { scheme: "blues", count: 3, reverse: true };
    for (const config of [scheme, { range: scheme }]) {
      const { range } = of([1, 2], { scale: "quantile", ...config });
      assert.deepEqual(range, chromatic.schemeBlues[3].toReversed());
    }
    assert.equal(of([0, 1], { scheme: "Reds", reverse: true })(0), chromatic.interpolateReds(1));
  });

  it("picks linear for numbers, numeric text and dates, and ordinal for the rest", () => {
    const columns = [[1, 2], ["1", "2.5"], [new Date(0)], ["a"], ["007", "12"], [true]];
    assert.deepEqual(
      columns.map((values) => of(values).type),
      ["linear", "linear", "linear", "ordinal", "ordinal", "ordinal"],
    );
  });

  it("gives each of many categories its own colour, whatever the order of the rows", () => {
    const names = Array.from({ length: 30 }, (_, index) => `n${index}`);
    assert.equal(new Set(names.map(of(names))).size, 30);
    assert.deepEqual(names.map(of(names)), names.map(of(names.toReversed())));
    assert.match(of(names, { scheme: "Set2" }).warnings[0], /30 values but only 8 colours/);
  });

  it("never draws a blank as zero", () => {
    const blanks = [null, undefined, "", NaN];
    for (const type of ["linear", "sqrt", "diverging", "quantile", "threshold", "ordinal"]) {
      const color = of([0, 5, ...blanks], { scale: type });
      assert.deepEqual([color.blanks, color.warnings], [4, []]);
      for (const v of blanks)
        assert.deepEqual([color(v), color({ v })], [NO_DATA_COLOR, NO_DATA_COLOR]);
      assert.notEqual(color(0), NO_DATA_COLOR);
    }
    assert.equal(of([1, null], { range: [0, 1] })(null), undefined);
    assert.equal(of([1, null], { unknown: "pink" }).at(1), "pink");
  });

  it("says when values have no place on it", () => {
    assert.match(of([1, 2, 3, 4, "n/a"]).warnings[0], /`v`.*`n\/a`.*1/);
    assert.match(of(["a", "b"], { domain: ["a"] }).warnings[0], /`b`/);
    const log = of([0, 10], { scale: "log", domain: [1, 10] });
    assert.deepEqual([log(0), log.blanks, log.warnings.length], [NO_DATA_COLOR, 1, 1]);
  });

  it("reads a Table, and only the rows of a subset", async () => {
    const table = (await readTable("k,v\na,1\nb,3\nc,9\n")).take(Int32Array.of(0, 1));
    assert.deepEqual(scale(table, { metric: "k" }).domain, ["a", "b"]);
    assert.deepEqual(table.rows().map(scale(table, { metric: "v", range: [0, 1] })), [0, 1]);
  });

  const faults = [
    [{ metric: "vv" }, /No column `vv`. Did you mean `v`/],
    [{ scheme: "Bluez" }, /No scheme `Bluez`. Did you mean `Blues`/],
    [{ scale: "cubic" }, /No scale `cubic`/],
    [{ schema: "Blues" }, /Did you mean `scheme`/],
    [{ scale: "log" }, /`log` scale cannot include zero, but `v` runs from 0 to 5/],
    [{ scale: "linear", metric: () => "x" }, /needs numbers.*`x`/],
    [{ scale: "linear", domain: [0, "top"] }, /not `top`/],
    [{ scale: "threshold", domain: [2, 1] }, /ascending/],
    [{ scale: "threshold", domain: [1, 2], range: ["red"] }, /3 steps, but only 1/],
    [{ scale: "band", scheme: "Blues" }, /two numbers/],
    [{ count: 0 }, /`count`/],
    [{ metric: undefined }, /`metric` or a `domain`/],
  ];
  for (const [config, message] of faults) {
    it(`fails with ${message}`, () => assert.throws(() => of([0, 5], config), message));
  }
});
