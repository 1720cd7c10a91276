import fc from "fast-check";

const SEED = 20_240_301;

/** Checks a property over seeded random inputs: `forAll([fc.nat()], (n) => assert.ok(n >= 0))`. */
export function forAll(arbitraries, check, options) {
  const property = fc.asyncProperty(...arbitraries, async (...values) => {
    await check(...values);
  });
  // Each file that is saved takes DuckDB a moment, so only some of the random ones are.
  const few = process.env.SAVE_INPUTS && { numRuns: 10 };
  return fc.assert(property, { seed: SEED, numRuns: 200, ...options, ...few });
}
