// The tables under /api/. Each is opened by its first request, so that the server starts at once.
import { text } from "node:stream/consumers";
import { STOCK } from "./stock.mjs";

const DEMO_TABLES = {
  orders: async () => ({ database: await (await import("./orders.mjs")).ordersFile() }),
  stock: { rows: STOCK },
};

/**
 * @param more Tables by name. Each is the options of `createHandler`, or `{ rows }` for a FormHandler
 *   endpoint that takes edits, or a function that gives either.
 */
export function createApi(more) {
  const tables = new Map(Object.entries({ ...DEMO_TABLES, ...more }));
  const opened = new Map();
  return {
    async serve(name, request, response) {
      if (!tables.has(name)) return void response.writeHead(404).end();
      if (!opened.has(name)) opened.set(name, open(tables.get(name)));
      try {
        await (await opened.get(name)).listener(request, response);
      } catch (error) {
        console.error(error);
        response.writeHead(500).end();
      }
    },
    close: () => Promise.allSettled([...opened.values()].map(async (one) => (await one).close?.())),
  };
}

async function open(table) {
  const options = typeof table === "function" ? await table() : table;
  return options.rows ? openEndpoint(options) : openDatabase(options);
}

let library;

async function openDatabase(options) {
  // `npm start` builds only the page's bundles, and Node 20 cannot import TypeScript by itself.
  const { tsImport } = await import("tsx/esm/api");
  library ??= tsImport("../../src/node/server/index.ts", import.meta.url);
  const { createHandler, toNodeListener } = await library;
  const handler = createHandler(options);
  return { listener: toNodeListener(handler), close: handler.close };
}

/** `createHandler` only reads, so edits go to the tests' imitation of Gramex. */
async function openEndpoint(options) {
  const { serve, Store } = await import("../../test/support/gramex/handler.js");
  const store = new Store(options);
  return {
    listener: async (request, response) => serve(store, request, response, await text(request)),
  };
}
