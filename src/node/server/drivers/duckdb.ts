/// <reference types="node" />
import { mkdir, mkdtemp, rm, stat } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import type { DuckDBConnection } from "@duckdb/node-api";
import { doubleQuoted, type Storage } from "../../../engines/sql/dialect.js";
import { duckdb } from "../../../engines/sql/dialects/duckdb.js";
import { loadText } from "../load/load.js";
import { type Session, TABLE, THRESHOLDS } from "../load/session.js";
import { escapeGlob, listOf, literal } from "../load/sql.js";
import { partitionsOf } from "../load/stage.js";
import { cancelling } from "./abort.js";
import {
  chooseTable,
  classify,
  type Driver,
  failure,
  type FailureKind,
  importDriver,
} from "./driver.js";

const STORAGE: [RegExp, Storage][] = [
  [/^(U?(TINY|SMALL|BIG|HUGE)INT|U?INTEGER|DECIMAL\(\d+,0\))$/, "integer"],
  [/^DECIMAL\([\d,]+\)$/, "decimal"],
  [/^DOUBLE$/, "float"],
  [/^FLOAT$/, "single"],
  [/^BOOLEAN$/, "boolean"],
  [/^(DATE|TIMESTAMP[A-Z_ ]*)$/, "date"],
  [/^VARCHAR$/, "text"],
];

const CAUSES: [RegExp, FailureKind][] = [
  [/^Out of Memory/, "memory"],
  [/^(Conversion|Out of Range) Error/, "value"],
  // A file that is gone is looked for as a folder, which is not allowed.
  [/^(IO|Permission) Error/, "away"],
  [/^(Binder|Catalog) Error/, "changed"],
];

type DuckDBTable = Pick<Driver, "table" | "warnings">;

/** @param opening Stops the loading of files. */
export async function openDuckDB(
  path: string,
  table: string | undefined,
  _: unknown,
  opening: AbortSignal,
  thresholds = THRESHOLDS,
): Promise<Driver> {
  const { DuckDBInstance, DOUBLE, VARCHAR } = await importDriver(
    "@duckdb/node-api",
    () => import("@duckdb/node-api"),
  );
  const spill = await mkdtemp(join(tmpdir(), "g1-duckdb-"));
  const instance = await DuckDBInstance.create(":memory:", {
    temp_directory: spill,
    autoinstall_known_extensions: "false",
  });
  const running = new Set<Promise<unknown>>();
  const close = async () => {
    await Promise.allSettled(running);
    instance.closeSync();
    await rm(spill, { recursive: true, force: true });
  };
  const withConnection = async <Result>(use: (connection: DuckDBConnection) => Promise<Result>) => {
    const work = instance.connect().then((one) => use(one).finally(() => one.closeSync()));
    running.add(work);
    return work.finally(() => running.delete(work));
  };

  const copies = join(spill, "copies");
  const described = await withConnection(async (connection) => {
    await mkdir(copies);
    const rows = <Row>(sql: string) => rowsOf<Row>(connection, sql, opening);
    const session = { ...thresholds, rows, folder: copies, signal: opening };
    const found = await describe(session, path, table);
    await rm(copies, { recursive: true });
    return found;
  }).catch(async (error: unknown) => {
    await close();
    throw opening.aborted ? opening.reason : error;
  });
  return {
    ...described,
    close,
    async run({ sql, parameters }, signal) {
      const values = parameters.map(({ value }) => value as string | number);
      const types = parameters.map(({ type }) => (type === "double" ? DOUBLE : VARCHAR));
      try {
        return await withConnection(async (connection) => {
          const work = connection.runAndReadAll(sql, values, types);
          const reader = await cancelling(work, signal, () => connection.interrupt(), 10);
          return { length: reader.currentRowCount, columns: () => reader.getColumns() };
        });
      } catch (error) {
        signal.throwIfAborted();
        const { message } = error as Error;
        throw failure(classify(CAUSES, message), error);
      }
    },
  };
}

async function rowsOf<Row>(connection: DuckDBConnection, sql: string, signal: AbortSignal) {
  signal.throwIfAborted();
  const work = connection.runAndReadAll(sql);
  const reader = await cancelling(work, signal, () => connection.interrupt(), 10);
  const toNumber = (cell: unknown) => (typeof cell === "bigint" ? Number(cell) : cell);
  return reader.getRows().map((row) => row.map(toNumber) as Row);
}

/** Finds the rows, and then shuts DuckDB off from every other file. */
async function describe(session: Session, given: string, table?: string): Promise<DuckDBTable> {
  const { rows } = session;
  await rows("SET GLOBAL TimeZone = 'UTC'");
  const path = resolve(given);
  const isFile = (await stat(path).catch(() => undefined))?.isFile();
  // A file's own name may have brackets or a star in it.
  const pattern = literal(isFile ? escapeGlob(path) : path);
  const files = (await rows<[string]>(`FROM glob(${pattern})`)).flat();
  if (files.length === 0) throw new Error(`No file matches \`${given}\`.`);
  const areAll = (ending: RegExp) => files.every((file) => ending.test(file));

  let described: DuckDBTable;
  if (areAll(/\.(parquet|parq|pq)$/i)) described = await describeParquet(session, files);
  else if (isFile && areAll(/\.(duckdb|ddb|db)$/i)) described = await attach(session, path, table);
  else if (areAll(/\.(csv|tsv|txt|json|jsonl|ndjson)(\.gz|\.zst)?$/i)) {
    // Text is read once. Parsing it for each query would take far longer than the query.
    const { columns, warnings } = await loadText(files, session);
    described = { table: { dialect: duckdb, from: TABLE, position: "rowid", columns }, warnings };
  } else {
    throw new Error(
      `\`${given}\` must be Parquet, CSV or JSON files of one kind, or a DuckDB file.`,
    );
  }
  await rows(
    `SET allowed_paths = [${[...files, ...files.map(escapeGlob)].map(literal)}];
     SET enable_external_access = false;
     SET parquet_metadata_cache = true;
     SET lock_configuration = true`,
  );
  return described;
}

const typesOf = ({ rows }: Session, from: string) =>
  rows<[string, string]>(`DESCRIBE FROM ${from}`);

function toColumn([name, type]: [string, string]) {
  const storage = classify(STORAGE, type);
  return { name, storage, isNarrow: /^U?(TINYINT|SMALLINT|INTEGER)$/.test(type) };
}

/** A real column hides the one that DuckDB would add under its name. */
const hides = (columns: { name: string }[], ...added: string[]) =>
  columns.some(({ name }) => added.includes(name.toLowerCase()));

async function describeParquet(session: Session, files: string[]): Promise<DuckDBTable> {
  const list = files.map((file) => literal(escapeGlob(file)));
  const scan = (more = "") => `read_parquet([${list}], union_by_name = true${more})`;
  let from = scan(", hive_partitioning = false");
  let columns: Driver["table"]["columns"] = (await typesOf(session, from)).map(toColumn);
  const partitions = [...partitionsOf(files)];
  const added = new Map(partitions.filter(([name]) => !hides(columns, name.toLowerCase())));
  if (added.size > 0) {
    const types = await typesOf(session, scan());
    // DuckDB can skip whole folders, but it would overwrite a file's own column with the folder's.
    if (added.size === partitions.length) [from, columns] = [scan(), types.map(toColumn)];
    else if (!hides(columns, "file_index")) {
      for (const [name, type] of types.filter(([name]) => added.has(name))) {
        const value = `${listOf(added.get(name)!, "VARCHAR")}[CAST(file_index AS BIGINT) + 1]`;
        columns.push({ ...toColumn([name, type]), sql: `CAST(${value} AS ${type})` });
      }
    }
  }
  // The page reads the same file's 32-bit floats as the doubles that they are.
  for (const column of columns) if (column.storage === "single") column.storage = "float";
  // The index is unsigned, so without the cast the sum would be a slow 128-bit integer.
  const start = files.length > 1 ? `CAST(file_index AS BIGINT) * ${2 ** 40} + ` : "";
  const position = hides(columns, "file_index", "file_row_number")
    ? undefined
    : `${start}file_row_number`;
  return { table: { dialect: duckdb, from, position, columns } };
}

async function attach(session: Session, path: string, table?: string): Promise<DuckDBTable> {
  await session.rows(`ATTACH ${literal(path)} AS data (TYPE duckdb, READ_ONLY)`);
  const tables = await session.rows<string[]>(
    `SELECT table_schema, table_name, table_type FROM information_schema.tables
     WHERE table_catalog = 'data' ORDER BY table_schema <> 'main', table_name`,
  );
  const { schema, name, type } = chooseTable(
    tables.map(([schema, name, type]) => ({ schema, name, type })),
    table,
  );
  const from = `data.${doubleQuoted(schema)}.${doubleQuoted(name)}`;
  const columns = (await typesOf(session, from)).map(toColumn);
  const position = type === "VIEW" || hides(columns, "rowid") ? undefined : "rowid";
  return { table: { dialect: duckdb, from, position, columns } };
}
