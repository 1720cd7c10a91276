import assert from "node:assert/strict";
import { it } from "node:test";
import fc from "fast-check";
import { bridge, datafilter } from "../../../src/core.ts";
import { forAll } from "../../support/property.js";
import { assertClose, SIDES } from "./support.js";

const sum = (rows, term) => rows.reduce((all, row) => all + (term(row) ?? 0), 0);
const ratio = (top, bottom) => (bottom === 0 ? NaN : top / bottom);
const [Y, D] = [({ y }) => y, ({ d }) => d];

/** Each measure, with the obvious way to work it out. */
const MEASURES = {
  "count()": (rows) => rows.length,
  "sum(y)": (rows) => sum(rows, Y),
  "sum(y) - 2 * sum(d)": (rows) => sum(rows, Y) - 2 * sum(rows, D),
  "avg(y)": (rows) => ratio(sum(rows, Y), rows.filter(({ y }) => y !== null).length),
  "sum(y) / sum(d)": (rows) => ratio(sum(rows, Y), sum(rows, D)),
  "1 - sum(y) / sum(d)": (rows) => 1 - ratio(sum(rows, Y), sum(rows, D)),
};

const line = fc.record(
  {
    name: fc.constantFrom("Oslo", "oslo", "O'Hare", "a&b=c", "[x]", "7", null),
    "a b": fc.constantFrom("x", "y", "Oslo"),
    n: fc.constantFrom(-1, 0, 0.5, 2, 3, 10, null),
    ok: fc.constantFrom(true, false, null),
    day: fc.constantFrom(new Date("2024-01-01"), new Date("2024-01-02T09:30Z"), null),
    y: fc.option(fc.integer({ min: -20, max: 99 })),
    d: fc.nat(5),
  },
  { noNullPrototype: true },
);

/** A line has some rows on each side, and the actual side's may be scaled: logs and ledgers both. */
const counts = fc.constantFrom([1, 1], [1, 1], [1, 1], [1, 1], [9, 9], [0, 1], [30, 0], [25, 4]);
const scale = fc.constantFrom(1, 1, 1, 1, 1, 3);
const table = fc
  .array(fc.tuple(line, counts, scale), { minLength: 1, maxLength: 30 })
  .map((lines) =>
    lines.flatMap(([row, [now, then], by]) => [
      ...Array.from({ length: now }, () => ({ ...row, side: "now", y: row.y && row.y * by })),
      ...Array.from({ length: then }, () => ({ ...row, side: "then" })),
    ]),
  );

it("has steps that share no row, that their filters give, and that add up with the rest", async () => {
  const groups = fc.subarray(["name", "a b", "n", "ok", "day", "n * 2"], { minLength: 1 });
  const seen = { standing: 0, nested: 0 };
  const check = async (data, measure, groups) => {
    const figures = (rows) =>
      ["now", "then"].map((one) => MEASURES[measure](rows.filter(({ side }) => side === one)));
    const [actual, expected] = figures(data);
    fc.pre(!Number.isNaN(actual + expected));
    fc.pre(new Set(data.filter(({ y }) => y !== null).map(({ side }) => side)).size === 2);
    const result = await bridge({ data, measure, groups, ...SIDES });
    assertClose(result.actual, actual);
    assertClose(result.expected, expected);
    assertClose(result.gap, actual - expected);
    assertClose(sum(result.steps, ({ gap }) => gap) + result.rest, result.gap);

    const taken = new Set();
    for (const step of result.steps) {
      const rows = datafilter(data, step.filter);
      assert.equal(rows.length, step.rows.actual + step.rows.expected);
      for (const row of rows) assert.ok(!taken.has(row) && taken.add(row));
      figures(rows).forEach((figure, at) => assertClose([step.actual, step.expected][at], figure));
      assertClose(
        step.gap,
        result.kind === "sum" ? step.actual - step.expected : step.mix + step.rate,
      );
      seen.standing += Number(step.standsOut);
      seen.nested += Number(step.without.length > 0);
    }
    // `rest` is what the other rows make, not just what is left over.
    const others = data.filter((row) => !taken.has(row));
    if (others.length === 0) assertClose(result.rest, 0, 1000);
    else if (result.kind === "sum")
      assertClose(result.rest, figures(others)[0] - figures(others)[1]);
  };
  await forAll([table, fc.constantFrom(...Object.keys(MEASURES)), groups], check, {
    numRuns: Number(process.env.RUNS ?? 150),
  });
  assert.ok(seen.standing > 15 && seen.nested > 5, JSON.stringify(seen));
});
