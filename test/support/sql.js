// A handler on a real HTTP server, and DuckDB files for it to serve.
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { createServer } from "node:http";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after } from "node:test";
import { setTimeout } from "node:timers/promises";
import { DuckDBInstance } from "@duckdb/node-api";
import { openServer } from "../../src/engines/open.ts";
import { createHandler, toNodeListener } from "../../src/node/server/index.ts";

/** Its signs must be escaped in an address. */
export const PASSWORD = "s3cret@/:#word";

export const folder = mkdtempSync(join(tmpdir(), "g1-sql-"));
const closers = [];

after(async () => {
  for (const close of closers) await close();
  rmSync(folder, { recursive: true });
});

/** It stops when the file's tests end. `errors` collects what the page is not told. */
export async function serve(options, listenerOptions) {
  const errors = [];
  const handler = createHandler({ onError: (error) => errors.push(error), ...options });
  const server = createServer(toNodeListener(handler, listenerOptions)).listen(0, "127.0.0.1");
  await once(server, "listening");
  closers.push(async () => {
    server.close().closeAllConnections();
    await handler.close();
  });
  const src = `http://127.0.0.1:${server.address().port}/data`;
  async function post(query, init = {}) {
    const body = typeof query === "string" ? query : JSON.stringify(query);
    const headers = { "content-type": "application/json", ...init.headers };
    const response = await fetch(src, { method: "POST", body, ...init, headers });
    return { status: response.status, ...(await response.json()) };
  }
  return { src, handler, errors, post, open: (fetchOptions) => openServer(src, { fetchOptions }) };
}

export async function inDuckDB(sql, file = ":memory:") {
  const instance = await DuckDBInstance.create(file);
  const connection = await instance.connect();
  await connection.run(sql);
  connection.closeSync();
  instance.closeSync();
}

const DUCKDB_TYPES = {
  integer: "BIGINT",
  float: "DOUBLE",
  decimal: "DECIMAL(12, 2)",
  text: "TEXT",
  boolean: "BOOLEAN",
  time: "TIMESTAMP",
  day: "DATE",
};

/**
 * The statements that make a table of some rows.
 * @param kinds Each column's name and kind, as pairs. A kind is a key of `types`.
 */
export function createTable(table, kinds, rows, spelling = {}) {
  const { types = DUCKDB_TYPES, escape = String, engine = "" } = spelling;
  const quoted = (text, mark) => mark + escape(text).replaceAll(mark, mark + mark) + mark;
  const spell = (cell, kind) => {
    if (cell === null || typeof cell === "boolean") return String(cell);
    const text = cell instanceof Date ? cell.toISOString().replace("T", " ") : String(cell);
    return quoted(text.slice(0, { day: 10, time: -1 }[kind]), "'");
  };
  const columns = kinds.map(([name, kind]) => `${quoted(name, '"')} ${types[kind]}`);
  const values = rows.map((row) => `(${kinds.map(([name, kind]) => spell(row[name], kind))})`);
  return `CREATE TABLE ${quoted(table, '"')} (${columns}) ${engine};
    INSERT INTO ${quoted(table, '"')} VALUES ${values}`;
}

export async function freePort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address();
  await once(server.close(), "close");
  return port;
}

/** Waits for something that a server does a moment later. */
export async function until(holds) {
  for (let tries = 0; !(await holds()); tries++) {
    if (tries === 1000) throw new Error(`This never held: ${holds}`);
    await setTimeout(20);
  }
}
