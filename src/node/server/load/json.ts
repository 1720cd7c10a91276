// Gives DuckDB the cells of a JSON file, each as its own JSON, so that "12" is told from 12.
import { doubleQuoted } from "../../../engines/sql/dialect.js";
import { MEGABYTE } from "../../../io/base/reading.js";
import { readJson } from "../../../io/json/read.js";
import { decodeText } from "../../../io/text.js";
import { headOf } from "./bytes.js";
import { type Approach, copyCells, type Scan, type TextFile } from "./scan.js";
import type { Session } from "./session.js";
import { escapeGlob, literal } from "./sql.js";

/** The largest JSON file that the reader parses, since it holds the whole file in memory. */
const MAX_COPIED = 256 * MEGABYTE;

const RECORDS = /^\s*\[\s*\{/;
const LINES = /^\s*\{[^\n]*\}\s*\n\s*\{/;

/** @param head The start of the file's text. */
export function scanJson(
  file: TextFile,
  head: string,
  { copies, failure }: Approach,
  session: Session,
): Promise<Scan> {
  const format = RECORDS.test(head) ? "array" : LINES.test(head) && "newline_delimited";
  if (!format || copies || file.bytes) return copyJson(file, session, failure);
  // If DuckDB cannot list the keys, the reader names the cause.
  return scanRecords(file, format, session).catch(({ message }: Error) =>
    copyJson(file, session, message),
  );
}

async function scanRecords(
  file: TextFile,
  format: string,
  { rows, sampleRows }: Session,
): Promise<Scan> {
  const { path } = file;
  const keys = `SELECT if(json LIKE '{%', json_keys(json), error('A row is not an object.')) AS keys FROM read_json_objects(${literal(escapeGlob(path))}, format = '${format}')`;
  const first = await rows<[string]>(`SELECT unnest(keys) FROM (${keys} LIMIT ${sampleRows})`);
  const all = await rows<[string]>(
    `SELECT DISTINCT unnest(keys) AS key FROM (${keys}) ORDER BY key`,
  );
  const names = [...new Set([...first, ...all].flat())];
  const columns = names.map((name) => `${doubleQuoted(name)}: 'JSON'`);
  const options = `format = '${format}', records = true, columns = {${columns}}`;
  return { file, path, names, reader: "read_json", options, removed: [] };
}

/** @param failure Why DuckDB could not read it. */
async function copyJson(file: TextFile, session: Session, failure?: string): Promise<Scan> {
  const { path, reading } = file;
  const { bytes, isWhole } = file.bytes
    ? { bytes: file.bytes, isWhole: true }
    : await headOf(path, MAX_COPIED, session.signal);
  if (!isWhole) {
    const cause = failure
      ? `and DuckDB cannot read it. ${failure}`
      : "so it must have an object for each row, in one array or on a line each.";
    throw new Error(`${reading.subject} is over 256 MB, ${cause}`);
  }
  const pieces = await decodeText(bytes, bytes, reading);
  const grid = await readJson(pieces, { ...reading, size: bytes.length });
  const spell = (cell: unknown) => (cell === null ? "" : JSON.stringify(cell));
  return copyCells(file, session, grid, (cells, row) => spell(cells.get(row)));
}
