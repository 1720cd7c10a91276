import { withTimeout } from "../abort.js";
import {
  classify,
  type Driver,
  type DriverLimits,
  failure,
  type FailureKind,
  fromRows,
  importDriver,
} from "../driver.js";
import { describe } from "./describe.js";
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
