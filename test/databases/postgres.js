// A PostgreSQL cluster of the tests' own, on a free loopback port.
import { execFile } from "node:child_process";
import { chownSync, existsSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { promisify } from "node:util";
import pg from "pg";
import { freePort, PASSWORD } from "../support/sql.js";

const run = promisify(execFile);

/** Debian keeps the server's programs off the PATH. */
const DEBIAN = "/usr/lib/postgresql";
const version = existsSync(DEBIAN) && Math.max(...readdirSync(DEBIAN).map(Number));
export const program = (name) => (version ? `${DEBIAN}/${version}/bin/${name}` : name);

/** PostgreSQL refuses to run as root. */
const NOBODY = 65_534;
export const owner = process.getuid?.() === 0 ? { uid: NOBODY, gid: NOBODY } : undefined;

/** It sleeps after its first rows. Its integers are of 32 bits, so no search for long ids delays the start. */
export const ENDLESS_VIEW = `CREATE VIEW endless AS SELECT id FROM generate_series(1, 2000) AS id
  WHERE CASE WHEN id < 2000 THEN true ELSE pg_sleep(3600) IS NULL END`;

export async function startPostgres() {
  const [folder, port] = [mkdtempSync(join(tmpdir(), "g1-postgres-")), await freePort()];
  if (owner) chownSync(folder, owner.uid, owner.gid);
  writeFileSync(join(folder, "password"), PASSWORD);
  const call = (name, ...args) =>
    run(program(name), ["-D", "data", ...args], { cwd: folder, ...owner });
  const initial = "-U tester --pwfile=password -A scram-sha-256 -E UTF8 --no-locale --no-sync";
  await call("initdb", ...initial.split(" "));
  // A zone that is not UTC shows any date that is read in the session's own.
  const settings = `-p ${port} -h 127.0.0.1 -k '' -F -c TimeZone=Asia/Kolkata`;
  const start = () => call("pg_ctl", "start", "-l", "log", "-o", settings);
  const stop = () => call("pg_ctl", "stop", "-m", "immediate");
  await start();

  const address = `postgres://tester:${encodeURIComponent(PASSWORD)}@127.0.0.1:${port}/postgres`;
  async function sql(text, database = "postgres") {
    const client = new pg.Client(address.replace(/postgres$/, database));
    await client.connect();
    return (await client.query(text).finally(() => client.end())).rows;
  }
  return {
    address,
    folder,
    sql,
    start,
    stop,
    async running() {
      const active = `SELECT 1 FROM pg_stat_activity
        WHERE application_name = 'g1-elements' AND state <> 'idle' AND backend_type = 'client backend'`;
      return (await sql(active)).length;
    },
    close: () => stop().finally(() => rmSync(folder, { recursive: true })),
  };
}
