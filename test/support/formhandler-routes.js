// Gives browser tests private tables on an imitation of Gramex. endpoint.js is the client.
import { json, text } from "node:stream/consumers";
import { serve, Store } from "./gramex/handler.js";

/** For each table: its rows, the requests it got, the faults planned for it, and the answers held back. */
const tables = [];

export async function formhandlerRoutes(context, next) {
  const [, root, id, command] = context.path.split("/");
  if (root !== "formhandler") return next();
  const { req, res, method } = context;
  if (id === "new") {
    const { allowedHeaders, ...options } = await json(req);
    const made =
      tables.push({
        store: new Store(options),
        allowedHeaders,
        requests: [],
        faults: [],
        held: [],
      }) - 1;
    return void (context.body = { src: `/formhandler/${made}` });
  }

  const { store, allowedHeaders, requests, faults, held } = tables[id];
  if (command === "fault") faults.push(await json(req));
  if (command === "mend") faults.length = 0;
  if (command === "release") for (const resume of held.splice(0)) resume();
  if (command) return void (context.body = requests);

  context.respond = false;
  if (allowedHeaders) {
    const wanted = req.headers["access-control-request-method"];
    res.setHeader("access-control-allow-origin", "*");
    res.setHeader("access-control-allow-methods", "POST, PUT, DELETE");
    res.setHeader(
      "access-control-allow-headers",
      allowedHeaders[wanted === "GET" ? "reads" : "writes"],
    );
    res.setHeader("access-control-expose-headers", "*");
    if (method === "OPTIONS") return void res.writeHead(204).end();
  }
  requests.push({ method, query: decodeURIComponent(context.querystring), headers: req.headers });
  const at = faults.findIndex((fault) => fault.method === method);
  const fault = faults[at] ?? {};
  if (at >= 0 && !fault.always) faults.splice(at, 1);
  if (fault.then) faults.push(fault.then);
  const body = await text(req);
  if (fault.stores) {
    const changed =
      fault.stores === true ? body : JSON.stringify({ ...JSON.parse(body), ...fault.stores });
    const unheard = { writeHead: () => ({ end() {} }), end() {} };
    for (let times = fault.times ?? 1; times > 0; times--) serve(store, req, unheard, changed);
  }
  if (fault.cut) return void res.socket.destroy();
  if (fault.hold) await new Promise((resolve) => held.push(resolve));
  if (fault.drop) {
    // A browser resends a request if a reused connection closes before any answer.
    return void res.socket.end("HTTP/1.1 200 OK\r\nContent-Length: 1\r\nContent-Length: 2\r\n\r\n");
  }
  if (!fault.status) return serve(store, req, res, body);
  const { status, answer = "<h1>Traceback</h1>" } = fault;
  if (typeof answer === "string")
    res.writeHead(status, { "content-type": "text/html" }).end(answer);
  else res.writeHead(status, { "content-type": "application/json" }).end(JSON.stringify(answer));
}
