// Finds what the command was given, and fails at once if it cannot be shown.
import { readFile, stat } from "node:fs/promises";
import { basename } from "node:path";
import { constants, gunzipSync } from "node:zlib";
import type { Table } from "../../data/table/table.js";
import { counted } from "../../io/base/wording.js";
import { readTable } from "../../io/index.js";
import { formatOf } from "../../io/text.js";
import type { Handler } from "../server/index.js";
import { checkMeasures, type CliArguments } from "./arguments.js";
import type { Lifetime } from "./lifetime.js";
import { reasonOf, say } from "./terminal.js";

export interface FileSource {
  kind: "file";
  name: string;
  bytes: Buffer;
  table: Table;
  readOptions?: { sheet: string };
}

interface DatabaseSource {
  kind: "database";
  name: string;
  handler: Handler;
}

export type ServedData = FileSource | DatabaseSource;

/** The largest file that is read in the page, which is the reader's own limit. */
const MAX_FILE_BYTES = 256e6;

/** Parquet packs about five bytes a row, so this is some 20 million rows, which fill a page's memory. */
const MAX_PARQUET_BYTES = 100e6;

const isAddress = (data: string) => /^[a-z][\w+.-]+:\/\//i.test(data);

/** Whether `data` is served through a database, because it is one or is too large for a page. */
export async function needsDatabase(data: string): Promise<boolean> {
  if (isAddress(data)) return true;
  const found = await stat(data).catch((error: NodeJS.ErrnoException) => {
    if (error.code !== "ENOENT" && error.code !== "ENOTDIR") throw error;
  });
  if (!found && /[*?[]/.test(data)) return true;
  // What looks like a connection string may have a password in it.
  if (!found)
    throw new Error(/[@=]/.test(data) ? "There is no such file." : `There is no file \`${data}\`.`);
  if (found.isDirectory()) {
    throw new Error(
      `\`${data}\` is a folder. Name a file, or a pattern such as '${data.replace(/\/$/, "")}/*.parquet'.`,
    );
  }
  const largest = /\.parquet$/i.test(data) ? MAX_PARQUET_BYTES : MAX_FILE_BYTES;
  return /\.(duckdb|ddb)$/i.test(data) || (found.size > largest && !/\.xlsx$/i.test(data));
}

export async function openSource(args: CliArguments, lifetime: Lifetime): Promise<ServedData> {
  return (await needsDatabase(args.data)) ? openDatabase(args, lifetime) : openFile(args);
}

export async function openFile(args: CliArguments): Promise<FileSource> {
  const { data, sheet, choices } = args;
  if (args.table !== undefined)
    throw new Error("`--table` is for a database. A workbook takes `--sheet`.");
  const name = basename(data);
  const bytes = await readFile(data).catch((cause: NodeJS.ErrnoException) => {
    throw new Error(`Cannot read \`${data}\`: ${reasonOf(cause)}.`, { cause });
  });
  if (sheet !== undefined && !hasSheets(bytes)) {
    throw new Error(
      `\`--sheet\` is for a workbook or a JSON object, and \`${name}\` has only one table.`,
    );
  }
  if (bytes.length > 5e6) say(`Reading ${name}…`);
  const readOptions = sheet === undefined ? undefined : { sheet };
  const table = await readTable(bytes, { name, ...readOptions });
  if (table.length === 0) throw new Error(`\`${name}\` has no rows.`);
  if (Object.values(choices).some(Boolean)) {
    checkMeasures(
      (await import("../../analysis/suggest/index.js")).suggest(table, choices),
      choices,
    );
  }
  say(`${name} has ${counted(table.length, "row")} and ${counted(table.names.length, "column")}.`);
  for (const warning of table.warnings) say(warning);
  return { kind: "file", name, bytes, table, readOptions };
}

export const isGzip = (bytes: Buffer): boolean => bytes[0] === 0x1f && bytes[1] === 0x8b;

/** Whether a file may be a workbook, or a JSON object whose arrays `sheet` can choose from. */
export function hasSheets(bytes: Buffer): boolean {
  let head = bytes.subarray(0, 4096);
  // The reader takes off up to two layers of gzip.
  for (let layer = 0; layer < 2 && isGzip(head); layer++) {
    head = gunzipSync(head.subarray(0, 4096), { finishFlush: constants.Z_SYNC_FLUSH });
  }
  // Read as Latin-1 and without its zeros, UTF-16 shows its first character too.
  const text = head
    .toString("latin1")
    .replace(/\0|^[\xBB\xBF\xEF\xFE\xFF]+/g, "")
    .trimStart();
  return !text || text.startsWith("PK\x03\x04") || (text[0] === "{" && formatOf(text) === "json");
}

async function openDatabase(
  { data, table, sheet }: CliArguments,
  lifetime: Lifetime,
): Promise<DatabaseSource> {
  if (sheet !== undefined)
    throw new Error("`--sheet` is for a workbook. A database takes `--table`.");
  const name =
    table ??
    (isAddress(data)
      ? "Database"
      : (data.split(/[/\\]/).findLast((part) => /^[^*?]/.test(part)) ?? data));
  say(isAddress(data) ? "Connecting…" : `Opening ${data} with DuckDB…`);
  const { createHandler } = await import("../server/index.js");
  const handler = createHandler({
    database: data,
    table,
    onError: (error) => say((error as Error).message),
  });
  lifetime.close = () => handler.close();
  for (const warning of await handler.warnings()) say(warning);
  return { kind: "database", name, handler };
}
