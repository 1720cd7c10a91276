// What each database's driver gives, and the parts that they share.
import { unknownName } from "../../../data/table/names.js";
import type { SqlColumn, SqlTable } from "../../../engines/sql/dialect.js";
import { Refusal } from "../../../engines/sql/wire.js";
import type { Statement } from "../../../engines/sql/writer.js";

export interface Result {
  length: number;
  /** Each column's cells: numbers, text, `null`, and wide integers as `bigint`s or digits. */
  columns(): unknown[][];
}

/** The handler's limits that bear on a driver. */
export interface DriverLimits {
  connections: number;
  milliseconds: number;
}

export interface Driver {
  table: Omit<SqlTable, "columns"> & { columns: Omit<SqlColumn, "type">[] };
  /** What had to be skipped, renamed or guessed to read its files. */
  warnings?: readonly string[];
  /** Runs a statement, and cancels it when the signal fires. Rejects only with a `Refusal`. */
  run(statement: Statement, signal: AbortSignal): Promise<Result>;
  close(): Promise<void>;
}

/** Drivers are optional, so that a page's install stays small. */
export async function importDriver<Module>(name: string, load: () => Promise<Module>) {
  try {
    return await load();
  } catch (error) {
    const { code, message } = error as Error & { code?: string };
    if (code !== "ERR_MODULE_NOT_FOUND" || !message.includes(name)) throw error;
    throw new Refusal(`The database's driver is missing. Run \`npm install ${name}\`.`, 500);
  }
}

export interface TableName {
  schema: string;
  name: string;
}

/**
 * The table called `wanted`, or the only one.
 * @param tables With those that need no schema before their name first.
 */
export function chooseTable<Found extends TableName>(tables: Found[], wanted?: string): Found {
  const names = tables.map(({ name }) => name);
  if (wanted === undefined) {
    if (tables.length === 1) return tables[0];
    if (tables.length === 0) throw new Error("The database has no tables.");
    const listed = names.slice(0, 20).map((name) => `\`${name}\``);
    throw new Error(
      `The database has ${names.length} tables. Name one as \`table\`: ${listed.join(", ")}.`,
    );
  }
  const found = tables.find(({ schema, name }) => [name, `${schema}.${name}`].includes(wanted));
  if (found) return found;
  throw unknownName("table", wanted, names);
}

/** The kind that goes with the first pattern that matches a database's type or error. */
export const classify = <Kind>(kinds: [RegExp, Kind][], text: string): Kind | "other" =>
  kinds.find(([pattern]) => pattern.test(text))?.[1] ?? "other";

export function fromRows(rows: unknown[][]): Result {
  const columns = () => (rows[0] ?? []).map((_, at) => rows.map((row) => row[at]));
  return { length: rows.length, columns };
}

const CAUSES = {
  away: ["The database cannot be reached. Try again in a moment.", 503],
  slow: ["The query passed the database's own time limit. Add a filter, or ask for less.", 504],
  memory: ["The database ran out of memory. Add a filter, or ask for fewer groups.", 507],
  value: ["The database met a number that is out of range, or a date that does not exist.", 400],
  changed: ["The table is gone, or its columns have changed. Restart the server.", 500],
  other: ["The database could not answer. The server's log has the cause.", 500],
} as const;

export type FailureKind = keyof typeof CAUSES;

/** A database's own message may quote the statement, a path or a row, so the page gets only its kind. */
export function failure(kind: FailureKind, cause: unknown): Refusal {
  const [message, status] = CAUSES[kind];
  return new Refusal(message, status, { cause });
}
