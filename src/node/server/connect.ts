import { Refusal } from "../../engines/sql/wire.js";
import { openClickHouse } from "./drivers/clickhouse.js";
import type { Driver } from "./drivers/driver.js";
import { openDuckDB } from "./drivers/duckdb.js";
import { openPostgres } from "./drivers/postgres/open.js";
import type { Limits } from "./limits.js";

const OPENERS = { duckdb: openDuckDB, postgres: openPostgres, clickhouse: openClickHouse };

/** Opens the driver that an address calls for. If `use` fails, it is closed again. */
export async function connect<Result>(
  database: string,
  table: string | undefined,
  limits: Limits,
  signal: AbortSignal,
  use: (driver: Driver) => Promise<Result>,
): Promise<Result> {
  let driver: Driver | undefined;
  try {
    driver = await OPENERS[driverFor(database)](database, table, limits, signal);
    return await use(driver);
  } catch (error) {
    await driver?.close();
    if (error instanceof Refusal && !error.cause) throw error;
    const { message, code } = (error instanceof Refusal ? error.cause : error) as Error & {
      code?: string;
    };
    const reason = withoutPassword((message || String(code)).split("\n")[0], database);
    // eslint-disable-next-line preserve-caught-error -- It may hold the address, with its password.
    throw new Error(`Could not open the database: ${reason}`);
  }
}

/** Which driver an address calls for. No error repeats the address, as it may hold a password. */
function driverFor(database: string): keyof typeof OPENERS {
  const [, scheme, rest] = /^([a-z][\w+.-]+):\/\/(.*)/is.exec(database) ?? [];
  if (!scheme) return "duckdb";
  // A driver would take the start of a password with these characters for a host, or fall back on
  // its default one.
  if (/#|[/?].*@/s.test(rest)) {
    throw new Error(
      "In a user's name or password, write `/` as %2F, `?` as %3F, `#` as %23 and `@` as %40.",
    );
  }
  if (/^postgres(ql)?$/i.test(scheme)) return "postgres";
  if (/^clickhouses?$/i.test(scheme)) return "clickhouse";
  throw new Error(
    `Give a file, a glob, \`postgres://\` or \`clickhouse://\`, not \`${scheme}://\`.`,
  );
}

export function withoutPassword(text: string, database: string): string {
  const inQuery = [...database.matchAll(/[?&](?:ssl)?password=([^&]+)/g)].map(([, value]) => value);
  const written = [/\/\/[^:/]*:(.+)@/.exec(database)?.[1] ?? [], inQuery].flat();
  const decode = (password: string) =>
    new URLSearchParams(`p=${password.replace(/[+&]/g, encodeURIComponent)}`).get("p")!;
  // One password may be a part of another, so the longest goes first.
  return [...written, ...written.map(decode)]
    .sort((a, b) => b.length - a.length)
    .reduce((rest, password) => rest.replaceAll(password, "…"), text);
}
