import assert from "node:assert/strict";
import { it } from "node:test";
import { readTable, writeTable } from "../../src/core.ts";
import { workbook } from "./workbooks.js";

const NOISY = [55.00000000000001, 187687.50000000003, 0.1 + 0.2, 1 / 3];
const numbersIn = async (file) => [...(await readTable(file)).column("n").numbers];

it("reads a workbook's numbers without the noise that formulas leave in them", async () => {
  const file = await workbook({ A: [["n"], ...NOISY.map((n) => [n])] });
  assert.deepEqual(await numbersIn(file), [55, 187687.5, 0.3, 1 / 3]);
});

it("reads its own workbooks to the last digit", async () => {
  assert.deepEqual(
    await numbersIn(
      await writeTable(
        NOISY.map((n) => ({ n })),
        "xlsx",
      ),
    ),
    NOISY,
  );
});
