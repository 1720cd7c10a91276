import { Refusal } from "../../core/engine/sql/refusal.js";
import type { Limits } from "../limits.js";
import { driverFor, withoutPassword } from "./address.js";
import { openClickHouse } from "./clickhouse.js";
import type { Driver } from "./driver.js";
import { openDuckDB } from "./duckdb.js";
import { openPostgres } from "./postgres/open.js";

type Opener = (
  database: string,
  table: string | undefined,
  limits: Limits,
  signal: AbortSignal,
) => Promise<Driver>;

const OPENERS: Record<ReturnType<typeof driverFor>, Opener> = {
  duckdb: openDuckDB,
  postgres: openPostgres,
  clickhouse: openClickHouse,
};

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
