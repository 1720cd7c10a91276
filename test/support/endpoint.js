// For browser tests: a fresh table of the given rows behind a real FormHandler endpoint.
//
//   const server = await createEndpoint(rows, { count: true });
//   html`<g1-formhandler src=${server.src} remote></g1-formhandler>`
//
// In Node, use `startServer({ port: 0, tables: { name: rows } })`, which serves `/api/name`.

async function post(address, body = {}) {
  return (await fetch(address, { method: "POST", body: JSON.stringify(body) })).json();
}

/**
 * @param options `count` sends `FH-Data-Count`, `key` names the key (`id`), and `dates` lists columns
 *   of ISO text to send as epoch milliseconds.
 */
export async function createEndpoint(rows, options) {
  const { src } = await post("/formhandler/new", { rows, ...options });
  return {
    src,
    /** The rows that the table holds now. */
    rows: async () => (await fetch(`${src}?_limit=1000000`)).json(),
    /** Every request so far, as `{ method, query, headers }`. */
    requests: () => post(`${src}/requests`),
    /**
     * Spoils the next request with this method: `{ status }`, `{ drop: true }`, or `{ hold: true }`
     * to keep it waiting until `release()`. With `always`, every later one too.
     */
    fault: (method, fault) => post(`${src}/fault`, { method, ...fault }),
    release: () => post(`${src}/release`),
  };
}
