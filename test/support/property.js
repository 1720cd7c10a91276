import fc from "fast-check";

const SEED = 20_240_301;

/** Checks a property over seeded random inputs: `forAll([fc.nat()], (n) => assert.ok(n >= 0))`. */
export function forAll(arbitraries, check, options) {
  const property = fc.asyncProperty(...arbitraries, async (...values) => {
    await check(...values);
  });
  return fc.assert(property, { seed: SEED, numRuns: 200, ...options });
}
