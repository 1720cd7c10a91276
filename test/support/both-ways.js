// Reads a file in the page's reader and through DuckDB.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { fromWire } from "../../src/engines/sql/wire.ts";
import { readTable } from "../../src/core.ts";
import { toText } from "../../src/data/table/values.ts";
import { openDuckDB } from "../../src/node/server/drivers/duckdb.ts";
import { toLimits } from "../../src/node/server/limits.ts";
import { THRESHOLDS } from "../../src/node/server/load/session.ts";
import { Source } from "../../src/node/server/source.ts";

/** With these, DuckDB splits and casts even a tiny file, and the reader sees little of it. */
export const AS_LARGE = { smallFile: 0, smallTotal: 0, sampleRows: 3 };

export async function throughDuckDB(pattern, thresholds = {}) {
  const [limits, { signal }] = [toLimits(), new AbortController()];
  const driver = await openDuckDB(pattern, undefined, limits, signal, {
    ...THRESHOLDS,
    ...thresholds,
  });
  try {
    const source = await Source.open(driver, limits, 0, signal);
    return fromWire({
      ...(await source.answer({ where: [] }, [], signal)),
      warnings: driver.warnings,
    });
  } finally {
    await driver.close();
  }
}

/** A table's columns and cells. A database holds a nested value, or a number among words, as its text. */
export function contentOf(table) {
  const spell = (cell) => (cell === null ? null : toText(cell));
  const rows = table.rows().map((row) => table.names.map((name) => spell(row[name])));
  return { columns: table.columns, rows };
}

/** Asserts that both give one table, or that both refuse the file for the same cause. */
export async function assertSameBothWays(path, thresholds) {
  const bytes = readFileSync(path);
  const cause = ({ message }) => message.replace(/^(The file|`.*?`) /, "");
  const inPage = await readTable(bytes).then(contentOf, cause);
  const inDatabase = await throughDuckDB(path, thresholds).then(contentOf, cause);
  const start = JSON.stringify(bytes.toString("latin1", 0, 300));
  assert.deepEqual([start, inDatabase], [start, inPage]);
}
