import assert from "node:assert/strict";
import { after, before, describe, it } from "node:test";
import { ENDLESS } from "../support/database-suites.js";
import { serve, until } from "../support/sql.js";
import {
  endsWithItsStatements,
  FOUR,
  relayFor,
  statusOf,
  survivesSilence,
} from "./connection-suites.js";
import { startPgBouncer } from "./pgbouncer.js";
import { ENDLESS_VIEW, startPostgres } from "./postgres.js";

describe("connections to PostgreSQL", () => {
  let postgres;
  before(async () => {
    postgres = await startPostgres();
    await postgres.sql(ENDLESS_VIEW);
  });
  after(() => postgres?.close());

  /** The address for a new role, which may read every table. */
  async function asRole(name, options = "") {
    await postgres.sql(
      `CREATE ROLE ${name} LOGIN PASSWORD 'pw' ${options} IN ROLE pg_read_all_data`,
    );
    return postgres.address.replace(/tester:.*@/, `${name}:pw@`);
  }

  async function assertCancelsFour(database) {
    const server = await serve({ database, table: "endless", limits: { milliseconds: 600_000 } });
    const stop = new AbortController();
    const asked = FOUR.map(() => server.post(ENDLESS, { signal: stop.signal }).catch(String));
    await until(async () => (await postgres.running()) === 4);
    stop.abort();
    await Promise.all(asked);
    assert.deepEqual(await Promise.all(FOUR.map(() => statusOf(server))), [200, 200, 200, 200]);
    await until(async () => (await postgres.running()) === 0);
    assert.deepEqual(server.errors, []);
    await server.handler.close();
  }

  survivesSilence(() => postgres);

  it("answers the very next requests when its idle connections have gone silent", async (test) => {
    const relay = await relayFor(test, postgres.address);
    const server = await serve({ database: relay.address, table: "endless" });
    await Promise.all(FOUR.map(() => statusOf(server)));
    relay.silence();
    assert.deepEqual(await Promise.all(FOUR.map(() => statusOf(server))), [200, 200, 200, 200]);
  });

  it("cancels four statements of a role that may have four connections", async () =>
    assertCancelsFour(await asRole("limited", "CONNECTION LIMIT 4")));

  for (const mode of ["transaction", "session"]) {
    describe(`behind PgBouncer in ${mode} mode`, () => {
      let pooler;
      before(async () => (pooler = await startPgBouncer(postgres, mode)));
      after(() => pooler?.close());
      it("cancels four statements, and answers again", () => assertCancelsFour(pooler.address));
      endsWithItsStatements(() => pooler);
    });
  }

  it("keeps a role's shorter `statement_timeout`, and shortens a longer one", async () => {
    await postgres.sql(
      "CREATE VIEW timeout AS SELECT current_setting('statement_timeout') AS value",
    );
    const database = await asRole("hurried");
    for (const [own, used] of [
      ["1h", "1min"],
      ["0", "1min"],
      ["700ms", "700ms"],
    ]) {
      await postgres.sql(`ALTER ROLE hurried SET statement_timeout = '${own}'`);
      const engine = await (await serve({ database, table: "timeout" })).open();
      assert.deepEqual(engine.schema().rows(), [{ value: used }]);
    }
    assert.deepEqual(await (await serve({ database, table: "endless" })).post(ENDLESS), {
      status: 504,
      error: "The query passed the database's own time limit. Add a filter, or ask for less.",
    });
  });

  it("starts even if the search for long ids cannot finish", async () => {
    await postgres.sql("CREATE VIEW wide AS SELECT CAST(id AS bigint) FROM endless");
    const server = await serve({
      database: postgres.address,
      table: "wide",
      limits: { milliseconds: 2000 },
    });
    assert.equal((await server.open()).schema().column("id").type, "number");
  });
});
