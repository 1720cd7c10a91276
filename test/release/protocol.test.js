// A page and a handler may come from different releases. protocol.json holds what a released page
// asked of a released handler over orders.parquet, and the answers. An answer may gain fields.
import assert from "node:assert/strict";
import { after, it } from "node:test";
import { createHandler } from "g1-elements/server";
import { pathOf, readJson } from "./record.js";

const handler = createHandler({ database: pathOf("orders.parquet") });
after(() => handler.close());

/** `current` without the fields that `released` lacks. */
function asReleased(current, released) {
  if (Array.isArray(current)) return current.map((item, at) => asReleased(item, released?.[at]));
  if (!current || !released || typeof released !== "object") return current;
  const fields = Object.keys(released).map((key) => [key, asReleased(current[key], released[key])]);
  return Object.fromEntries(fields);
}

it("answers a released page's requests as the released handler did", async () => {
  for (const { query, ...released } of readJson("protocol.json")) {
    const headers = { "content-type": "application/json" };
    const init = query ? { method: "POST", headers, body: JSON.stringify(query) } : {};
    const response = await handler(new Request("http://127.0.0.1/data", init));
    const [type, answer] = [response.headers.get("content-type"), await response.json()];
    const current = asReleased({ status: response.status, type, answer }, released);
    assert.deepEqual(current, released, JSON.stringify(query));
  }
});
