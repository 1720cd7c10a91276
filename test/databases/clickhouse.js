// ClickHouse in a process of the tests' own, on a free loopback port.
import { fork } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { freePort, PASSWORD } from "../support/sql.js";

/** The cluster `two` has two shards. Both are at the engine's own address, so they run within it. */
function configFor(port) {
  const shard = `<shard><replica><host>127.0.0.1</host><port>${port}</port></replica></shard>`;
  return `<clickhouse><tcp_port>${port}</tcp_port>
    <remote_servers><two>${shard}${shard}</two></remote_servers></clickhouse>`;
}

export async function startClickHouse() {
  const [folder, port] = [mkdtempSync(join(tmpdir(), "g1-clickhouse-")), await freePort()];
  const config = join(folder, "config.xml");
  writeFileSync(config, configFor(await freePort()));
  const args = [join(folder, "data"), port, PASSWORD, `--config-file=${config}`];
  let child, exited;
  async function start() {
    child = fork(new URL("chdb-server.js", import.meta.url), args, {
      execArgv: [],
      // A zone that is not UTC shows any date that is read in the server's own. Each running
      // statement holds one of Node's threads.
      env: { ...process.env, TZ: "Asia/Kolkata", UV_THREADPOOL_SIZE: 16 },
      silent: true,
    });
    let log = "";
    child.stderr.on("data", (piece) => (log += piece));
    exited = once(child, "close");
    const [said] = await Promise.race([once(child, "message"), exited]);
    if (said !== "listening") throw new Error(`chDB did not start. ${log}`);
  }
  const stop = () => (child.kill("SIGKILL"), exited);
  await start();

  async function sql(body) {
    const headers = { authorization: `Basic ${btoa(`tester:${PASSWORD}`)}` };
    const response = await fetch(`http://127.0.0.1:${port}`, { method: "POST", headers, body });
    if (!response.ok) throw new Error(await response.text());
    return response.text();
  }
  return {
    address: `clickhouse://tester:${encodeURIComponent(PASSWORD)}@127.0.0.1:${port}/default`,
    sql,
    start,
    stop,
    running: async () => (await sql("SELECT count() FROM system.processes")) - 1,
    close: () => stop().finally(() => rmSync(folder, { recursive: true })),
  };
}
