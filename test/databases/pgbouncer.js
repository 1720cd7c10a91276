// PgBouncer in front of the tests' PostgreSQL, on a free loopback port.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { freePort, PASSWORD } from "../support/sql.js";
import { owner } from "./postgres.js";

/** Debian keeps it off an ordinary user's PATH. */
const PROGRAM = existsSync("/usr/sbin/pgbouncer") ? "/usr/sbin/pgbouncer" : "pgbouncer";

/** It takes four clients, and has four connections to the server. */
export async function startPgBouncer({ address, folder, running }, mode) {
  const [url, port] = [new URL(address), await freePort()];
  writeFileSync(join(folder, "users.txt"), `"tester" "${PASSWORD}"`);
  writeFileSync(
    join(folder, "pgbouncer.ini"),
    [
      "[databases]",
      `postgres = host=127.0.0.1 port=${url.port}`,
      "[pgbouncer]",
      "listen_addr = 127.0.0.1",
      `listen_port = ${port}`,
      "unix_socket_dir =",
      "auth_type = scram-sha-256",
      "auth_file = users.txt",
      `pool_mode = ${mode}`,
      "default_pool_size = 4",
      "max_client_conn = 4",
    ].join("\n"),
  );
  const child = spawn(PROGRAM, ["pgbouncer.ini"], { cwd: folder, ...owner });
  const exited = once(child, "close");
  let log = "";
  await new Promise((done, fail) => {
    child.stderr.on("data", (text) => (log += text).includes("process up") && done());
    exited.then(() => fail(new Error(`PgBouncer did not start. ${log}`)), fail);
  });
  url.port = port;
  return { address: url.href, running, close: () => (child.kill("SIGKILL"), exited) };
}
