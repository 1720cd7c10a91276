// For browser tests: a fresh table of the given rows behind an imitation of Gramex.
//
//   const server = await createEndpoint(rows, { backEnd: "file" });
//   html`<g1-formhandler src=${server.src} remote></g1-formhandler>`
//
// In Node, use `startGramex`.

async function post(address, body = {}) {
  return (await fetch(address, { method: "POST", body: JSON.stringify(body) })).json();
}

/** @param options As for `Store`: `backEnd`, `key` and `types`. `allowedHeaders` turns CORS on, with a list for `reads` and one for `writes`. */
export async function createEndpoint(rows, options) {
  const { src } = await post("/formhandler/new", { rows, ...options });
  return {
    src,
    /** The rows that the table holds now. */
    rows: async () => (await fetch(`${src}?_limit=1000000`)).json(),
    /** Every request so far, as `{ method, query, headers }`. */
    requests: () => post(`${src}/requests`),
    /**
     * Spoils the next request with this method, or with `always` every later one too.
     * - `status` and `answer` replace the server's answer.
     * - `drop` ends it with no usable answer, and `cut` with none at all, which a browser may resend.
     * - `hold` keeps it waiting until `release()`.
     * - `stores` makes the write first, `times` times. As an object, it replaces fields of the body.
     * - `then` is a fault, with its `method`, that starts with this one.
     */
    fault: (method, fault) => post(`${src}/fault`, { method, ...fault }),
    /** Calls off the faults that are left. */
    mend: () => post(`${src}/mend`),
    release: () => post(`${src}/release`),
  };
}
