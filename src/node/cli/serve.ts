// Serves the page, the library and the data, and nothing else.
import { once } from "node:events";
import { readdir, readFile } from "node:fs/promises";
import { createServer, type Server } from "node:http";
import type { AddressInfo } from "node:net";
import { finishInSlices } from "../../data/steps.js";
import { openData, openServer } from "../../engines/open.js";
import { toNodeListener } from "../server/node.js";
import { checkMeasures, type CliArguments } from "./arguments.js";
import { PAGE_STYLE, toPage } from "./page.js";
import type { ServedData } from "./source.js";

const LIBRARY = new URL("../../cdn/", import.meta.url);
const USUAL_PORT = 8000;

const HEADERS = {
  "content-security-policy": "default-src 'self'; img-src 'self' data:; frame-ancestors 'none'",
  // Another site must not load the data as a script or an image.
  "cross-origin-resource-policy": "same-origin",
  "x-content-type-options": "nosniff",
  "cache-control": "no-store",
};

type Route = [type: string, read: () => string | Buffer | Promise<Buffer>];

/** Starts the server, and returns the page's address. */
export async function serve(source: ServedData, { choices, port }: CliArguments): Promise<string> {
  const src = source.kind === "file" ? `data/${encodeURIComponent(source.name)}` : "data";
  const routes = await routesFor(source, src, choices);
  const server = createServer(
    toNodeListener(async (request) => {
      const { pathname } = new URL(request.url);
      if (source.kind === "database" && pathname === `/${src}`) return source.handler(request);
      const [type, read] = routes.get(pathname) ?? [];
      if (!read) return new Response("Not found.", { status: 404 });
      if (request.method !== "GET")
        return new Response("Use GET.", { status: 405, headers: { allow: "GET" } });
      const body = await read();
      const size = { "content-length": `${Buffer.byteLength(body)}` };
      return new Response(body as BodyInit, {
        headers: { ...HEADERS, ...size, "content-type": type! },
      });
    }),
  );
  const url = `http://127.0.0.1:${await listen(server, port)}/`;
  if (source.kind === "database" && Object.values(choices).some(Boolean)) {
    const { analyse } = await import("../../analysis/suggest/analyse.js");
    const dataset = await finishInSlices(openData(await openServer(url + src, {})));
    checkMeasures((await finishInSlices(analyse(dataset, choices))).suggestion, choices);
  }
  return url;
}

/** A request is looked up here whole, and is never made into a path on the disk. */
async function routesFor(source: ServedData, src: string, choices: CliArguments["choices"]) {
  const readOptions = source.kind === "file" && JSON.stringify(source.readOptions);
  const page = toPage({
    name: source.name,
    choices,
    source: { src, remote: source.kind === "database", "read-options": readOptions },
    head: `<link rel="stylesheet" href="page.css">
<script type="module" src="library/g1-dashboard.js"></script>`,
  });
  const routes = new Map<string, Route>([
    ["/", ["text/html; charset=utf-8", () => page]],
    ["/page.css", ["text/css", () => PAGE_STYLE]],
  ]);
  if (source.kind === "file") {
    const { bytes } = source;
    routes.set(`/${src}`, ["application/octet-stream", () => bytes]);
  }
  for (const file of await readdir(LIBRARY, { recursive: true })) {
    const path = file.replaceAll("\\", "/");
    if (path.endsWith(".js"))
      routes.set(`/library/${path}`, ["text/javascript", () => readFile(new URL(path, LIBRARY))]);
  }
  return routes;
}

async function listen(server: Server, port?: number): Promise<number> {
  try {
    await once(server.listen(port ?? USUAL_PORT, "127.0.0.1"), "listening");
    return (server.address() as AddressInfo).port;
  } catch (cause) {
    if ((cause as NodeJS.ErrnoException).code !== "EADDRINUSE") throw cause;
    if (port === undefined) return listen(server, 0);
    throw new Error(`Port ${port} is in use. Choose another, or let \`--port 0\` pick one.`, {
      cause,
    });
  }
}
