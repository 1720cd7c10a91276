import type { Client } from "pg";
import { doubleQuoted, type Storage } from "../../../../engines/sql/dialect.js";
import { postgres } from "../../../../engines/sql/dialects/postgres.js";
import { withTimeout } from "../abort.js";
import {
  chooseTable,
  classify,
  type Driver,
  type DriverLimits,
  failure,
  type FailureKind,
  fromRows,
  importDriver,
  type TableName,
} from "../driver.js";
import { encodingFailure, findTextSupport } from "./encoding.js";
import { Pool } from "./pool.js";

/** The kind of failure, by SQLSTATE. An error without one is the connection's. */
const CAUSES: [RegExp, FailureKind][] = [
  [/^(08|28|57P|53300)/, "away"],
  [/^57014/, "slow"],
  [/^53/, "memory"],
  [/^22/, "value"],
  [/^(42P01|42703)/, "changed"],
];

export async function openPostgres(
  address: string,
  table: string | undefined,
  limits: DriverLimits,
  signal: AbortSignal,
): Promise<Driver> {
  const { default: pg } = await importDriver("pg", () => import("pg"));
  // The settings last for one transaction, so they also hold behind a pooler. Compiling a long
  // expression just in time takes longer than running it. A role's shorter timeout stands.
  const begin = `BEGIN READ ONLY; SET LOCAL TimeZone = 'UTC'; SET LOCAL extra_float_digits = 1;
    SET LOCAL standard_conforming_strings = on; SET LOCAL jit = off;
    SELECT set_config('statement_timeout', CAST(CAST(least(
      nullif(1000 * extract(epoch FROM CAST(current_setting('statement_timeout') AS interval)), 0),
      ${Math.min(2 * limits.milliseconds, 2 ** 31 - 1)}) AS integer) AS text), true)`;
  const pool = new Pool(pg.Client, address, begin, limits.milliseconds);
  const [described, { encoding, dialect, warnings, adapt }] = await withTimeout(
    limits.milliseconds,
    signal,
    (timed) =>
      pool.transaction(
        async (client) => [await describe(client, table), await findTextSupport(client)] as const,
        timed,
      ),
  ).catch(async (error: unknown) => {
    await pool.close();
    throw error;
  });

  return {
    table: { ...described, dialect },
    warnings,
    close: () => pool.close(),
    async run({ sql, parameters }, signal) {
      const query = {
        text: adapt(sql),
        values: parameters.map(({ value }) => value),
        rowMode: "array",
      };
      try {
        return fromRows((await pool.transaction((client) => client.query(query), signal)).rows);
      } catch (error) {
        signal.throwIfAborted();
        if (!(error instanceof pg.DatabaseError)) throw failure("away", error);
        const { code = "" } = error;
        const cause = classify(CAUSES, code);
        throw encodingFailure(code, encoding, error) ?? failure(cause, error);
      }
    },
  };
}

const STORAGE: [RegExp, Storage][] = [
  [/^(smallint|integer|bigint|numeric\(\d+,0\))$/, "integer"],
  [/^(numeric(\([\d,-]+\))?|money)$/, "decimal"],
  [/^double precision$/, "float"],
  [/^real$/, "single"],
  [/^boolean$/, "boolean"],
  [/^(date|timestamp.* zone)$/, "date"],
  [/^(text|character varying(\(\d+\))?)$/, "text"],
];

const TABLES = `SELECT c.oid AS id, nspname AS schema, relname AS name
  FROM pg_class c JOIN pg_namespace n ON n.oid = relnamespace
  WHERE relkind IN ('r', 'p', 'v', 'm', 'f') AND nspname !~ '^(pg_|information_schema$)'
    AND has_any_column_privilege(c.oid, 'SELECT')
  ORDER BY NOT pg_table_is_visible(c.oid), relname`;

/** A domain may be over another domain. Each is followed down to its base type. */
const COLUMNS = `WITH RECURSIVE typed AS (
    SELECT attnum, attname, attcollation, atttypid AS id, atttypmod AS modifier FROM pg_attribute
    WHERE attrelid = $1 AND attnum > 0 AND has_column_privilege(attrelid, attnum, 'SELECT')
    UNION ALL
    SELECT attnum, attname, attcollation, typbasetype, typtypmod
    FROM typed JOIN pg_type t ON t.oid = id AND typtype = 'd')
  SELECT attname AS name, format_type(id, modifier) AS type,
    CASE WHEN NOT collisdeterministic
      THEN format('%s.%I', CAST(collnamespace AS regnamespace), collname) END AS collation
  FROM typed JOIN pg_type t ON t.oid = id AND typtype <> 'd'
    LEFT JOIN pg_collation c ON c.oid = attcollation
  ORDER BY attnum`;

/** The index's columns after the first `indnkeyatts` are those of INCLUDE, and no part of the key. */
const KEY = `SELECT attname AS name
  FROM pg_index CROSS JOIN unnest(indkey) WITH ORDINALITY AS k(number, place)
    JOIN pg_attribute ON attrelid = indrelid AND attnum = number
  WHERE indrelid = $1 AND indisprimary AND place <= indnkeyatts
  ORDER BY place`;

interface PgAttribute {
  name: string;
  type: string;
  /** The qualified name of the column's collation, if that is nondeterministic. */
  collation: string | null;
}

/** A table's columns and key, from the catalog. */
export async function describe(
  client: Client,
  wanted?: string,
): Promise<Omit<Driver["table"], "dialect">> {
  const tables = await client.query<TableName & { id: number }>(TABLES);
  const { id, schema, name } = chooseTable(tables.rows, wanted);
  const columns = (await client.query<PgAttribute>(COLUMNS, [id])).rows.map(toColumn);
  const { rows } = await client.query<{ name: string }>(KEY, [id]);
  const key = rows.flatMap(({ name }) => columns.find((one) => one.name === name) ?? []);
  const isReadable = key.length > 0 && key.length === rows.length;
  const order = isReadable ? key.map((one) => doubleQuoted(one.name)) : undefined;
  const position = key.length === 1 && key[0].storage === "integer" ? order?.[0] : undefined;
  const from = `${doubleQuoted(schema)}.${doubleQuoted(name)}`;
  return { from, columns, position, order };
}

function toColumn({ name, type, collation }: PgAttribute): Driver["table"]["columns"][number] {
  const quoted = doubleQuoted(name);
  if (collation || /(^|\.)citext$/.test(type)) {
    // Patterns and substrings refuse a nondeterministic collation, so it is kept for equality alone.
    const sql = postgres.binary(`CAST(${quoted} AS text)`);
    const collationKey = (text: string) =>
      collation ? `(${text} COLLATE ${collation})` : `lower(${text} COLLATE "default")`;
    return { name, storage: "text", sql, collationKey };
  }
  return {
    name,
    storage: classify(STORAGE, type),
    sql: type === "money" ? `CAST(${quoted} AS numeric)` : quoted,
    isNarrow: type === "smallint" || type === "integer",
  };
}
