// Seeded damage to sound files. For a longer run, set DAMAGE_RUNS to the number for each file.
import assert from "node:assert/strict";
import { readdirSync } from "node:fs";
import { describe, it } from "node:test";
import { gzipSync } from "node:zlib";
import fc from "fast-check";
import { readTable } from "../../../src/core.ts";
import { forAll } from "../../support/property.js";
import { fixture, FIXTURES } from "./support.js";

const numRuns = Number(process.env.DAMAGE_RUNS ?? 40);
/** The first bytes tell the format from text, so they stay. */
const SIGNATURE = 8;

const csv = `n,square\n${Array.from({ length: 300 }, (_, n) => `${n},${n * n}\n`).join("")}`;
const files = readdirSync(FIXTURES)
  .filter((name) => /^(?!refused).*\.(parquet|arrows?)$/.test(name))
  .map((name) => [name, name.endsWith(".parquet") ? "Parquet" : "Arrow", fixture(name)])
  .concat([["squares.csv.gz", "gzip", gzipSync(csv)]]);

for (const [name, format, bytes] of files) {
  describe(name, () => {
    const message = `\`${name}\` is a truncated or corrupt ${format} file.`;
    const place = fc.noBias(fc.integer({ min: SIGNATURE, max: bytes.length - 1 }));
    const attempt = (input) => readTable(input, { name }).catch((error) => error);

    it("says that it is truncated", () =>
      forAll(
        [fc.oneof(place, fc.integer({ min: SIGNATURE, max: 40 }))],
        async (end) => {
          const outcome = await attempt(bytes.subarray(0, end));
          // A stream that stops between two batches is still a stream.
          if (name.endsWith(".arrows") && outcome.warnings) {
            assert.match(outcome.warnings[0], /may be truncated/);
          } else assert.equal(outcome.message, message);
        },
        { numRuns },
      ));

    it("ends in a table or a clear error when bytes are changed", async () => {
      const sound = (await readTable(bytes)).rows();
      const byte = fc.oneof(fc.nat(255), fc.constantFrom(0, 1, 127, 128, 255));
      let refusals = 0;
      await forAll(
        [fc.array(fc.tuple(place, byte), { minLength: 1, maxLength: 4 })],
        async (changes) => {
          const changed = Uint8Array.from(bytes);
          for (const [at, value] of changes) changed[at] = value;
          const outcome = await attempt(changed);
          if (outcome instanceof Error) {
            refusals++;
            if (outcome.message === message) return;
            assert.match(
              outcome.message,
              /limit of|compressed with|big-endian|128-bit|has its column/,
            );
          } else if (format === "gzip") assert.deepEqual(outcome.rows(), sound);
          // With no checksum, a changed value is just another value.
          else assert.equal(outcome.rows().length, outcome.length);
        },
        { numRuns },
      );
      assert.ok(refusals > 0);
    });
  });
}
