import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { after, before, describe, it } from "node:test";
import { ENDLESS } from "../support/database-suites.js";
import { serve, until } from "../support/sql.js";
import { ENDLESS_VIEW, owner, program, startPostgres } from "./postgres.js";

describe("PostgreSQL's `sslmode`", () => {
  let postgres;
  const at = (name) => join(postgres.folder, "data", name);
  before(async () => {
    postgres = await startPostgres();
    // Neither client may find the certificates or settings of whoever runs the tests.
    process.env.HOME = postgres.folder;
    for (const name of Object.keys(process.env)) if (/^PGSSL/.test(name)) delete process.env[name];
    await postgres.sql(`${ENDLESS_VIEW};
      CREATE VIEW secure AS SELECT ssl FROM pg_stat_ssl WHERE pid = pg_backend_pid();
      CREATE ROLE strict LOGIN SUPERUSER; CREATE ROLE plain LOGIN SUPERUSER;
      CREATE ROLE certified LOGIN SUPERUSER`);
  });
  after(() => postgres?.close());

  const addressFor = (search, user) =>
    `${user ? postgres.address.replace(/tester:.*@/, `${user}@`) : postgres.address}?${search}`;

  /** Both `psql` and the handler connect with SSL (true) or without (false), or fail (a pattern). */
  async function assertAsPsql(search, expected, user) {
    const database = addressFor(search, user);
    const server = await serve({ database, table: "secure" });
    const psql = () =>
      execFileSync(program("psql"), ["-XAtwc", "TABLE secure", database], { stdio: "pipe" });
    if (expected instanceof RegExp) {
      assert.throws(psql);
      return assert.rejects(server.handler.ready(), expected);
    }
    assert.equal(String(psql()).trim(), expected ? "t" : "f", search);
    assert.deepEqual((await server.open()).schema().rows(), [{ ssl: expected }], search);
    await server.handler.close();
  }

  it("does without SSL on a server that has none, unless it is required", async () => {
    for (const search of ["", "sslmode=prefer", "sslmode=allow"]) await assertAsPsql(search, false);
    await assertAsPsql("sslmode=require", /does not support SSL/);
    await assertAsPsql("sslmode=requir", /Did you mean `require`/);
  });

  describe("with a self-signed certificate for another name", () => {
    before(async () => {
      for (const name of ["server", "certified"]) {
        const args = `req -x509 -newkey rsa:2048 -nodes -subj /CN=${name} -keyout ${name}.key -out ${name}.crt`;
        execFileSync("openssl", args.split(" "), { cwd: at(""), stdio: "pipe", ...owner });
      }
      writeFileSync(
        at("pg_hba.conf"),
        `hostssl all strict all trust
        hostnossl all plain all trust
        hostssl all certified all cert
        host all tester all scram-sha-256`,
      );
      await postgres.sql("ALTER SYSTEM SET ssl = on");
      await postgres.sql("ALTER SYSTEM SET ssl_ca_file = 'certified.crt'");
      await postgres.stop();
      await postgres.start();
    });

    it("encrypts without verifying, and falls back either way", async () => {
      for (const search of ["", "sslmode=prefer", "sslmode=require"])
        await assertAsPsql(search, true);
      for (const search of ["sslmode=disable", "sslmode=allow"]) await assertAsPsql(search, false);
      await assertAsPsql("sslmode=allow", true, "strict");
      await assertAsPsql("sslmode=prefer", false, "plain");
      await assertAsPsql("sslmode=require", /no pg_hba.conf entry/, "plain");
    });

    it("verifies the authority if it is given one, and the name under `verify-full`", async () => {
      const [right, wrong] = ["server", "certified"].map((name) => `sslrootcert=${at(name)}.crt`);
      for (const mode of ["require", "verify-ca"]) {
        await assertAsPsql(`sslmode=${mode}&${right}`, true);
        await assertAsPsql(`sslmode=${mode}&${wrong}`, /self.signed/);
      }
      await assertAsPsql(`sslmode=verify-full&${right}`, /does not match/);
      for (const mode of ["verify-ca", "verify-full"])
        await assertAsPsql(`sslmode=${mode}`, /self.signed/);
    });

    it("presents a client's certificate", async () => {
      const files = `sslcert=${at("certified.crt")}&sslkey=${at("certified.key")}`;
      await assertAsPsql(`sslmode=require&${files}`, true, "certified");
    });

    it("reads `PGSSLMODE`, which the address overrides", async (test) => {
      process.env.PGSSLMODE = "disable";
      test.after(() => delete process.env.PGSSLMODE);
      await assertAsPsql("", false);
      await assertAsPsql("sslmode=require", true);
    });

    it("cancels a statement on an encrypted connection", async () => {
      const { handler, post } = await serve({
        database: addressFor("sslmode=require"),
        table: "endless",
      });
      const asked = post(ENDLESS);
      await until(async () => handler.load().running === 1 && (await postgres.running()));
      await handler.close();
      assert.equal((await asked).status, 503);
      await until(async () => (await postgres.running()) === 0);
    });
  });
});
