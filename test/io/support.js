import assert from "node:assert/strict";
import { createHash } from "node:crypto";
import { writeFileSync } from "node:fs";
import { readTable as read } from "../../src/core.ts";

/**
 * The reader. With `SAVE_INPUTS` set to a folder, it also saves each file there, so that
 * test/node/text-files.test.js can send the same files through DuckDB.
 */
export function readTable(input, options) {
  const folder = process.env.SAVE_INPUTS;
  if (folder && (typeof input === "string" || ArrayBuffer.isView(input))) {
    writeFileSync(`${folder}/${createHash("sha1").update(input).digest("hex")}`, input);
  }
  return read(input, options);
}

export const day = (text) => new Date(text.length === 10 ? `${text}T00:00Z` : `${text}Z`);

/** Asserts a file's rows, and that its warnings match `warnings`, one pattern each. */
export async function assertReads(input, rows, { warnings = [], ...options } = {}) {
  const table = await readTable(input, options);
  assert.deepEqual(table.rows(), rows);
  assertWarnings(table, warnings);
  return table;
}

export function assertWarnings(table, patterns) {
  assert.equal(table.warnings.length, patterns.length, `Warnings: ${table.warnings.join("\n")}`);
  patterns.forEach((pattern, at) => assert.match(table.warnings[at], pattern));
}

/**
 * Asserts a file's table, written as lines of cells between bars with the names first. Text is in
 * quotes if it has a digit, so that it is told from a number or a date.
 */
export async function assertTable(input, expected, { warnings = [], ...options } = {}) {
  const table = await readTable(input, options);
  const names = table.columns.map(({ name }) => name);
  const show = (value) =>
    value instanceof Date
      ? value.toISOString().replace(/(T00:00)?:00\.000Z/, "")
      : typeof value === "string" && /\d/.test(value)
        ? `"${value}"`
        : (value ?? "");
  const rows = table.rows().map((row) => names.map((name) => show(row[name])));
  assert.deepEqual(
    [names, ...rows].map((cells) => cells.join("|")),
    expected,
  );
  assertWarnings(table, warnings);
}

/** Reads cells as the column `v` of a file, and asserts its type and values. */
export async function assertColumn(cells, type, values, { warnings = [], ...options } = {}) {
  const lines = cells.map((cell, at) => `r${at}\t${cell}\n`);
  const table = await readTable(`k\tv\n${lines.join("")}`, options);
  assert.deepEqual([table.columns[1].type, table.rows().map(({ v }) => v)], [type, values]);
  assertWarnings(table, warnings);
  return table;
}

/** A response that arrives in the given chunks. */
export function streamed(chunks, init) {
  const queue = chunks[Symbol.iterator]();
  const pull = (controller) => {
    const { done, value } = queue.next();
    if (done) controller.close();
    else controller.enqueue(Buffer.from(value));
  };
  return new Response(new ReadableStream({ pull }, { highWaterMark: 0 }), init);
}
