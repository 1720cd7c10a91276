// `g1-elements/server` in a process of its own, so that its memory can be told from the benchmark's.
import { fork } from "node:child_process";
import { once } from "node:events";
import { createServer } from "node:http";
import { DuckDBConnection } from "@duckdb/node-api";
import sirv from "sirv";
import { createHandler, toNodeListener } from "../dist/node/server/index.js";

/** Serves `page` at `/`, and the table at `/data`. An `x-origin` header keeps one airport's rows. */
export async function startProcess(database, page = "") {
  const child = fork(new URL(import.meta.url), [database, page], { execArgv: [] });
  const reply = async () => (await once(child, "message"))[0];
  return {
    url: await reply(),
    /** Memory in megabytes, the handler's load, and the statements that have ended since the last call. */
    state: () => (child.send("state"), reply()),
    close: () => (child.disconnect(), once(child, "exit")),
  };
}

async function serve(database, page) {
  const statements = [];
  const { runAndReadAll } = DuckDBConnection.prototype;
  DuckDBConnection.prototype.runAndReadAll = async function (sql, values, types) {
    const result = await runAndReadAll.call(this, sql, values, types);
    if (values) statements.push({ sql, values });
    return result;
  };

  const where = ({ headers }) =>
    headers.has("x-origin") ? { origin: headers.get("x-origin") } : {};
  const handler = createHandler({
    database,
    where,
    maxAge: Infinity,
    limits: { milliseconds: 600_000 },
  });
  await handler.ready();
  const [data, files] = [toNodeListener(handler), sirv("dist/cdn")];
  const server = createServer((request, response) => {
    if (request.url.startsWith("/data")) data(request, response);
    else if (request.url !== "/") files(request, response);
    else response.writeHead(200, { "content-type": "text/html" }).end(page);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  process.send(`http://127.0.0.1:${server.address().port}`);
  process.on("message", () => {
    const [memory, peak] = [
      process.memoryUsage.rss() / 2 ** 20,
      process.resourceUsage().maxRSS / 1024,
    ];
    process.send({ memory, peak, ...handler.load(), statements: statements.splice(0) });
  });
  process.on("disconnect", () => handler.close().then(() => process.exit()));
}

if (process.send) await serve(...process.argv.slice(2));
