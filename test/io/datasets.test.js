import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { describe, it } from "node:test";
import Papa from "papaparse";
import { readTable } from "../../src/core.ts";
import { assertWarnings } from "./support.js";

const FOLDER = "node_modules/vega-datasets/data";
const NOT_ONE_TABLE =
  /^(annual-precip|londonBoroughs|londonTubeLines|miserables|us-10m|volcano|world-110m)\./;

function plainRows(name, text) {
  if (!name.endsWith(".json")) return Papa.parse(text, { header: true, skipEmptyLines: true }).data;
  const json = JSON.parse(text);
  return json.features ?? json;
}

describe("vega-datasets", () => {
  for (const name of readdirSync(FOLDER).filter((name) => /\.(csv|tsv|json)$/.test(name))) {
    it(name, async () => {
      const bytes = readFileSync(`${FOLDER}/${name}`);
      if (NOT_ONE_TABLE.test(name)) return assert.rejects(readTable(bytes), /array/);
      const table = await readTable(bytes);
      const expected = plainRows(name, bytes.toString());
      assert.equal(table.length, expected.length);
      assertWarnings(table, name === "budget.json" ? [/`1962`.*in quotes.*`decimal`/] : []);
      for (const at of [0, table.length >> 1, table.length - 1]) {
        for (const [key, value] of Object.entries(table.row(at))) {
          const cell = expected[at][key] ?? "";
          if (value instanceof Date)
            assert.equal(
              +value,
              Date.parse(/T.*Z/.test(cell) ? cell : `${cell.replace("T", " ")} UTC`),
            );
          else if (typeof value === "number") assert.equal(value, Number(cell));
          else assert.deepEqual(value ?? "", name.endsWith(".json") ? cell : cell.trim());
        }
      }
    });
  }
});
