import type { ClickHouseClient, ClickHouseSettings, QueryParams } from "@clickhouse/client";
import type { Storage } from "../../../engines/sql/dialect.js";
import { clickhouse } from "../../../engines/sql/dialects/clickhouse.js";
import { orAborted, withTimeout } from "./abort.js";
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
} from "./driver.js";

const STORAGE: [RegExp, Storage][] = [
  [/^(U?Int\d+|Decimal\(\d+, 0\))$/, "integer"],
  [/^Decimal\(/, "decimal"],
  [/^Float32$/, "single"],
  [/^B?Float\d+$/, "float"],
  [/^Bool$/, "boolean"],
  [/^Date/, "date"],
  [/^String$/, "text"],
];

/** A type that stores the same values as the type inside it. */
const WRAPPER =
  /^(?:LowCardinality\(|Nullable\(|SimpleAggregateFunction\(\w+(?:\(.*?\))?, )(.*)\)$/s;

/**
 * The kind of failure, by the name of ClickHouse's error. An error without one is the connection's.
 */
const CAUSES: [RegExp, FailureKind][] = [
  [/^(TIMEOUT_EXCEEDED|TOO_SLOW)/, "slow"],
  [/^$|NETWORK|CONNECTION|SOCKET|SHARD|AFTER_EOF|CANCELLED|AUTHENTICATION/, "away"],
  [/MEMORY/, "memory"],
  [/OVERFLOW|OUT_OF_RANGE|CANNOT_PARSE|CANNOT_CONVERT/, "value"],
  [/^UNKNOWN_(TABLE|IDENTIFIER|DATABASE)/, "changed"],
];

const SETTINGS: ClickHouseSettings = {
  // Level 2 forbids writes, but still allows the settings below.
  readonly: "2",
  cancel_http_readonly_queries_on_client_close: 1,
  // Otherwise an error that comes after the first rows arrives as a success.
  wait_end_of_query: 1,
  // Until its parts are merged, a ReplacingMergeTree or one of its kin holds several versions of a row.
  // Unlike the keyword FINAL, the setting reaches through views and is ignored by other engines.
  final: 1,
  output_format_json_quote_64bit_integers: 1,
  output_format_json_quote_decimals: 1,
  enable_extended_results_for_datetime_functions: 1,
  enable_positional_arguments: 1,
  // Moving a constant out of `max(x / 2)` fails if it is NULL, and changes how a sum rounds.
  optimize_arithmetic_operations_in_aggregate_functions: 0,
  max_query_size: "4000000",
  max_ast_elements: "500000",
};

/** @param address `clickhouse://user:password@host:8123/database`, or `clickhouses://` for HTTPS. */
export async function openClickHouse(
  address: string,
  table: string | undefined,
  limits: DriverLimits,
  signal: AbortSignal,
): Promise<Driver> {
  const { createClient, ClickHouseLogLevel } = await importDriver(
    "@clickhouse/client",
    () => import("@clickhouse/client"),
  );
  const { protocol, username, password, hostname, port, pathname } = new URL(address);
  const isSecure = protocol === "clickhouses:";
  const client = createClient({
    url: `http${isSecure ? "s" : ""}://${hostname}:${port || (isSecure ? 8443 : 8123)}`,
    username: decodeURIComponent(username) || "default",
    password: decodeURIComponent(password),
    database: decodeURIComponent(pathname.slice(1)) || "default",
    max_open_connections: limits.connections,
    request_timeout: Math.min(2 * limits.milliseconds, 2 ** 31 - 1),
    clickhouse_settings: SETTINGS,
    // The client's log would repeat each statement with its values.
    log: { level: ClickHouseLogLevel.OFF },
  });
  const close = () => client.close();
  const inspect = async (timed: AbortSignal) => {
    const rowsOf: RowsOf = (query, query_params) =>
      request(client, { query, query_params, format: "JSON" }, timed);
    const [{ seconds }] = await rowsOf<{ seconds: number }>(
      "SELECT toFloat64(getSetting('max_execution_time')) AS seconds",
    );
    return { seconds, described: await describe(rowsOf, table) };
  };
  const { seconds, described } = await withTimeout(limits.milliseconds, signal, inspect).catch(
    async (error: unknown) => {
      await close();
      const setting = /Unknown setting '?(\w+)/.exec((error as Error).message)?.[1];
      if (!setting) throw error;
      throw new Error(`This ClickHouse is too old: it lacks \`${setting}\`. Version 26 is tested.`);
    },
  );
  // A shorter limit in the user's profile stands.
  const max_execution_time = Math.min(seconds || Infinity, Math.ceil(limits.milliseconds / 500));
  return {
    table: described,
    close,
    async run({ sql, parameters }, signal) {
      const entries = parameters.map(({ type, value }, at) => {
        const isIntegers = type === "integer" && Array.isArray(value);
        return [`p${at + 1}`, isIntegers ? `[${value}]` : value];
      });
      try {
        const asked: QueryParams = {
          query: sql,
          query_params: Object.fromEntries(entries),
          format: "JSONCompact",
          clickhouse_settings: { max_execution_time },
        };
        return fromRows(await request<unknown[]>(client, asked, signal));
      } catch (error) {
        signal.throwIfAborted();
        const { type = "" } = error as { type?: string };
        throw failure(classify(CAUSES, type), error);
      }
    },
  };
}

async function request<Row>(
  client: ClickHouseClient,
  asked: QueryParams,
  signal: AbortSignal,
): Promise<Row[]> {
  signal.throwIfAborted();
  const result = await orAborted(client.query({ ...asked, abort_signal: signal }), signal);
  // The client stops watching the signal once the headers are in, and the rest may never come.
  const body = await orAborted(result.json(), signal).catch((error: unknown) => {
    result.close();
    throw error;
  });
  const { data, exception } = body as { data: Row[]; exception?: string };
  if (exception) throw Object.assign(new Error(exception), { type: exception });
  return data;
}

type RowsOf = <Row>(query: string, parameters?: Record<string, string>) => Promise<Row[]>;

async function describe(rowsOf: RowsOf, wanted?: string): Promise<Driver["table"]> {
  const tables = await rowsOf<TableName & { key: string }>(
    `SELECT database AS schema, name, sorting_key AS key FROM system.tables
     WHERE database = currentDatabase() OR concat(database, '.', name) = {wanted:String}
     ORDER BY name`,
    { wanted: wanted ?? "" },
  );
  const { schema, name, key } = chooseTable(tables, wanted);
  const found = await rowsOf<{ name: string; type: string }>(
    `SELECT name, type FROM system.columns
     WHERE database = {schema:String} AND table = {name:String} AND default_kind != 'EPHEMERAL'
     ORDER BY position`,
    { schema, name },
  );
  const { quote } = clickhouse;
  const from = `${quote(schema)}.${quote(name)}`;
  const columns: Driver["table"]["columns"] = [];
  for (const { name, type: declared } of found) {
    let [sql, type] = [quote(name), declared];
    // Such a column holds an aggregate's state, which is bytes until it is finalized.
    if (type.startsWith("AggregateFunction(")) {
      sql = `finalizeAggregation(${sql})`;
      [{ type }] = await rowsOf<{ type: string }>(`DESCRIBE (SELECT ${sql} FROM ${from})`);
    }
    while (WRAPPER.test(type)) type = type.replace(WRAPPER, "$1");
    const storage = classify(STORAGE, type);
    columns.push({ name, sql, storage, isNarrow: /^U?Int(8|16|32)$/.test(type) });
  }
  // Rows are stored in the order of the key, so a page in that order is quick. But keys may repeat.
  const all = columns.map(({ sql, storage }) => (storage === "other" ? `toString(${sql})` : sql!));
  const order = key ? [key, ...all] : all;
  const isNumbered = columns.some((one) => one.name === key && one.storage === "integer");
  const position = isNumbered ? quote(key) : undefined;
  return { dialect: clickhouse, from, columns, position, order };
}
