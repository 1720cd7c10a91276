import { Pacer } from "../data/pacer.js";
import type { Table } from "../data/table/table.js";
import type { Reading, ReadOptions } from "./base/reading.js";
import { type Input, loadInput } from "./bytes/input.js";
import { readTidyCsv } from "./csv/tidy.js";

export type { Progress, ReadFormat, ReadOptions } from "./base/reading.js";

/**
 * Reads CSV with any common separator, JSON, JSON Lines, an Excel workbook, Parquet or Arrow into a
 * `Table`, also if gzipped, and finds each column's type. What it had to skip, rename or guess is
 * in the table's `warnings`.
 */
export async function readTable(input: Input, options: ReadOptions = {}): Promise<Table> {
  const hasOptions = Object.keys(options).some((key) => !/^(name|signal|onProgress)$/.test(key));
  if (hasOptions) (await import("./check-options.js")).checkOptions(options);
  const name = options.name ?? (input as File)?.name;
  let done = 0;
  const reading: Reading = {
    subject: name ? `\`${name.slice(0, 200)}\`` : "The file",
    options: { ...options, name },
    pacer: new Pacer(options.signal),
    warnings: [],
    size: 0,
    advance(share) {
      // Progress never goes back, though the whole reader starts over if `readTidyCsv` gives up.
      done = Math.max(done, share);
      options.onProgress?.({ loaded: Math.round(done * reading.size), total: reading.size });
    },
  };
  const content = await loadInput(input, reading);
  const table =
    (!hasOptions && (await readTidyCsv(content, reading))) ||
    (await (await import("./formats.js")).readAnyFormat({ content, input }, reading));
  reading.advance(1);
  options.signal?.throwIfAborted();
  return table;
}
