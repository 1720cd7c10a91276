// Imitates Gramex's FormHandler, faults and all. test/engines/gramex/imitation.test.js holds it to
// the answers of a real one.
import { once } from "node:events";
import { createServer } from "node:http";
import { text } from "node:stream/consumers";
import { read } from "./read.js";
import { Failure, Store } from "./store.js";
import { WRITES } from "./write.js";

export { Store };

const CONTROLS = ["_sort", "_limit", "_offset", "_c", "_by", "_format", "_download", "_meta"];

/** Serves each table at `/<name>`. `requests` collects each one's method, address and body. */
export async function startGramex(tables) {
  const stores = new Map(Object.entries(tables).map(([name, table]) => [name, new Store(table)]));
  const requests = [];
  const server = createServer(async (request, response) => {
    const store = stores.get(request.url.slice(1).split("?")[0]);
    const body = await text(request);
    requests.push({ method: request.method, url: request.url, body });
    serve(store, request, response, body);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const url = `http://127.0.0.1:${server.address().port}`;
  return { url, stores, requests, close: () => server.close().closeAllConnections() };
}

export function serve(store, request, response, body) {
  try {
    const { headers, content } = answer(store, request, body);
    response.writeHead(200, { "content-type": "application/json", ...headers }).end(content);
  } catch (error) {
    if (!(error instanceof Failure)) throw error;
    const message = error.message.replaceAll("&", "&amp;").replaceAll("<", "&lt;");
    response.writeHead(error.status, { "content-type": "text/html; charset=UTF-8" });
    response.end(`<table><tr><th>Log Message</th><td>${message}</td></tr></table>`);
  }
}

function answer(store, { method, url, headers }, body) {
  if (!store) throw new Failure(404, "Not found");
  const given = new Map();
  for (const [key, value] of new URL(url, "http://host").searchParams) {
    const trimmed = value.replace(/[^\P{Cc}\t-\r]/gu, " ").trim();
    given.set(key, [...(given.get(key) ?? []), trimmed]);
  }
  method = given.get("x-http-method-override")?.[0].toUpperCase() ?? method;
  given.delete("x-http-method-override");
  if (body && headers["content-type"] === "application/json") {
    for (const entry of Object.entries(JSON.parse(body))) given.set(...entry);
  }
  if (given.has("gramex-otp") || given.has("gramex-key")) throw new Failure(400, "invalid key");

  const args = new Map();
  const controls = { _limit: [10_000] };
  for (const [key, values] of given) {
    if (key.includes(":") && !key.startsWith("data:")) continue;
    const name = key.replace(/^data:/, "");
    if (CONTROLS.includes(name)) controls[name] = values;
    else args.set(name, values);
  }
  if (method === "GET") return respond(read(store, args, controls), controls);

  // A browser's own request passes for a script's.
  if (headers["x-requested-with"] !== "XMLHttpRequest" && !headers["sec-fetch-mode"]) {
    throw new Failure(403, "'_xsrf' argument missing");
  }
  const missing = method === "POST" ? [] : store.key.filter((name) => !args.has(name));
  if (missing.length > 0) {
    throw new Failure(400, `table: missing column(s) in URL query: ${missing.join(", ")}`);
  }
  const meta = { filters: [], ignored: [] };
  const count = WRITES[method](store, args, meta);
  store.save();
  return { headers: { "count-data": count }, content: JSON.stringify({ data: meta }) };
}

function respond({ rows, names, meta }, { _meta, _format, _download }) {
  const escape = (sign) => `\\u${sign.charCodeAt(0).toString(16).padStart(4, "0")}`;
  const headers = {};
  for (const [name, value] of _meta?.[0] ? Object.entries(meta) : []) {
    headers[`fh-data-${name}`] = JSON.stringify(value).replace(/[^ -~]/g, escape);
  }
  if (_format?.[0] !== "csv") {
    const rounded = (_, value) => (typeof value === "number" ? +value.toFixed(10) : value);
    return { headers, content: JSON.stringify(rows, rounded) };
  }
  const cell = (value) => (/[",\n]/.test(value) ? `"${value.replaceAll('"', '""')}"` : value);
  const lines = [names, ...rows.map(Object.values)].map((cells) => `${cells.map(cell).join()}\n`);
  headers["content-type"] = "text/csv;charset=UTF-8";
  headers["content-disposition"] = `attachment;filename=${_download?.[0] ?? "data.csv"}`;
  return { headers, content: `\ufeff${lines.join("")}` };
}
