import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { isDeepStrictEqual } from "node:util";
import fc from "fast-check";
import { forAll } from "../../support/property.js";
import { causesOf, makeRows, moving, NOISES, randomSource, SIZES, wheresOf } from "./support.js";

/** In how many of 100 seeded runs something holds. */
const timesIn100 = (holds) =>
  Array.from({ length: 100 }, (_, seed) => holds(seed)).filter(Boolean).length;

/** A segment of one to three columns. */
function randomSegment(seed) {
  const { uniform } = randomSource(-seed);
  const names = Object.keys(SIZES);
  while (names.length > 1 + (seed % 3)) names.splice(Math.floor(uniform() * names.length), 1);
  return Object.fromEntries(
    names.map((name) => [name, name + Math.floor(uniform() * SIZES[name])]),
  );
}

for (const [name, noise] of Object.entries(NOISES)) {
  describe(`explain with ${name}`, () => {
    it("finds a planted segment, and nothing else, in at least 90 runs of 100", () => {
      const found = timesIn100((seed) => {
        const where = randomSegment(seed);
        const [direction, factor] = seed % 2 ? ["up", 3] : ["down", 0.1];
        const data = makeRows(seed, { noise, factor: moving([where, factor]) });
        return isDeepStrictEqual(wheresOf(data, { direction }), [where]);
      });
      assert.ok(found >= 90, `${found} runs`);
    });

    const shapes = {
      dense: {},
      sparse: { sizes: { a: 8, b: 8, c: 6, d: 4 }, density: 0.08 },
      tiny: { sizes: { a: 4, b: 3 } },
    };
    for (const [shape, options] of Object.entries(shapes)) {
      it(`finds nothing in a ${shape} table of pure noise in at least 95 runs of 100`, () => {
        const quiet = timesIn100((seed) => !causesOf(makeRows(seed, { noise, ...options })).length);
        assert.ok(quiet >= 95, `${quiet} runs`);
      });
    }

    it("says that everything moved, when it did, in at least 95 runs of 100", () => {
      const even = timesIn100((seed) =>
        isDeepStrictEqual(wheresOf(makeRows(seed, { noise, factor: () => 0.7 })), [{}]),
      );
      assert.ok(even >= 95, `${even} runs`);
    });
  });
}

/** Most cells of these have no event, or one. */
const SPARSE = {
  "events in two periods": ({ poisson }, size, factor) => [
    poisson((size / 150) * factor),
    poisson(size / 150),
  ],
  "rare events against a usual rate": ({ poisson }, size, factor) => [
    poisson((size / 600) * factor),
    size / 600,
  ],
};

for (const [name, noise] of Object.entries(SPARSE)) {
  describe(`explain with ${name}`, () => {
    const sizes = { a: 3, b: 4, c: 6, d: 10, e: 3 };
    const where = { a: "a1", b: "b2" };

    it("finds a segment that only its sum gives away, in at least 85 runs of 100", () => {
      const factor = moving([where, name.startsWith("rare") ? 3.5 : 2.2]);
      const found = timesIn100((seed) =>
        isDeepStrictEqual(wheresOf(makeRows(seed, { noise, sizes, factor }), { direction: "up" }), [
          where,
        ]),
      );
      assert.ok(found >= 85, `${found} runs`);
    });

    it("finds nothing in pure noise in at least 95 runs of 100", () => {
      const quiet = timesIn100((seed) => !causesOf(makeRows(seed, { noise, sizes })).length);
      assert.ok(quiet >= 95, `${quiet} runs`);
    });
  });
}

describe("explain", () => {
  it("does not take the skew of noise for a cause in a large table", () => {
    const noise = ({ uniform }, size) => [size * (0.75 + uniform() / 2), size];
    const sizes = { a: 2, b: 3, c: 20, d: 20 };
    const quiet = timesIn100((seed) => !causesOf(makeRows(seed, { noise, sizes })).length);
    assert.ok(quiet >= 95, `${quiet} runs`);
  });

  it("does not take heavy tails for causes in a large table", () => {
    const noise = ({ normal }, size) => {
      const spread = Math.hypot(normal(), normal(), normal(), normal()) / 2;
      return [size * (1 + normal() / spread / 20), size];
    };
    const sizes = { a: 10, b: 10, c: 8 };
    const quiet = timesIn100((seed) => !causesOf(makeRows(seed, { noise, sizes })).length);
    assert.ok(quiet >= 90, `${quiet} runs`);
  });

  const tables = fc
    .tuple(fc.nat(9999), fc.constantFrom(...Object.values(NOISES)))
    .map(([seed, noise]) => {
      const factor = moving([randomSegment(seed), 0.3], [randomSegment(seed + 1), 0.6]);
      const rows = [0, 1].flatMap((copy) => makeRows(seed + copy, { noise, factor, density: 0.7 }));
      return { rows, seed };
    });
  const groups = Object.keys(SIZES);

  it("gives the same result for any order of rows and of groups", () =>
    forAll(
      [tables, fc.shuffledSubarray(groups, { minLength: groups.length })],
      ({ rows, seed }, shuffled) => {
        const { uniform } = randomSource(seed);
        const keyed = rows.map((row) => [uniform(), row]).sort(([a], [b]) => a - b);
        const data = keyed.map(([, row]) => row);
        assert.deepEqual(causesOf(data, { groups: shuffled }), causesOf(rows, { groups }));
      },
      { numRuns: 50 },
    ));

  it("finds the same causes in any unit", () =>
    forAll(
      [tables, fc.constantFrom(1e-12, 0.001, 0.37, 1000, 1e15)],
      ({ rows }, unit) => {
        const plain = causesOf(rows);
        const scaled = causesOf(rows, {
          actual: (row) => row.actual * unit,
          expected: (row) => row.expected * unit,
        });
        const outline = ({ where, share }) => [where, share.toFixed(6)];
        assert.deepEqual(scaled.map(outline), plain.map(outline));
      },
      { numRuns: 50 },
    ));

  it("depends only on each combination's sums", () =>
    forAll(
      [tables],
      ({ rows }) => {
        const leaves = new Map();
        for (const row of rows) {
          const key = groups.map((name) => row[name]).join();
          const { actual = 0, expected = 0 } = leaves.get(key) ?? {};
          leaves.set(key, {
            ...row,
            actual: actual + row.actual,
            expected: expected + row.expected,
          });
        }
        const outline = ({ where, gap, share }) => [where, gap.toFixed(6), share.toFixed(6)];
        assert.deepEqual(causesOf([...leaves.values()]).map(outline), causesOf(rows).map(outline));
      },
      { numRuns: 50 },
    ));

  it("never returns a segment together with one inside it", () =>
    forAll(
      [tables],
      ({ rows }) => {
        const wheres = wheresOf(rows);
        for (const outer of wheres) {
          const within = wheres.filter((inner) => isDeepStrictEqual({ ...inner, ...outer }, inner));
          assert.deepEqual(within, [outer]);
        }
      },
      { numRuns: 50 },
    ));
});
