import assert from "node:assert/strict";
import { join } from "node:path";
import { before, describe, it } from "node:test";
import { query } from "../../src/core.ts";
import { COUNT } from "../support/database-suites.js";
import { folder, inDuckDB, serve } from "../support/sql.js";

describe("what `where` gives", () => {
  const database = join(folder, "where.parquet");
  before(() =>
    inDuckDB(`COPY (SELECT id, ['ann', 'bob', NULL][id % 3 + 1] AS owner FROM range(6) AS t(id))
      TO '${database}'`),
  );

  it("takes lists and the URL's operators, and may be a promise", async () => {
    const where = async () => ({ owner: ["ann", "bob"], "id>~": 3 });
    const table = await query(await (await serve({ database, where })).open(), { by: ["id"] });
    assert.deepEqual(table.rows(), [{ id: 3 }, { id: 4 }]);
  });

  it("refuses the request if it is nothing, or has a value missing", async () => {
    const missing = [undefined, null, "", [], ["ann", null]].map((owner) => ({ owner }));
    const filters = [undefined, null, ...missing];
    const server = await serve({ database, where: () => filters.pop() });
    while (filters.length > 0) {
      assert.deepEqual(await server.post(COUNT), {
        status: 403,
        error: "You may not see these rows.",
      });
    }
  });

  it("shows no rows if it is a mistake, and tells only the log why", async () => {
    for (const [where, cause] of [
      [() => ({ ownr: "ann" }), /`ownr`, which names no column/],
      [() => "owner=ann", /must give an object/],
      [() => new Map([["owner", "ann"]]), /must give an object/],
      [() => assert.fail("No session store"), /No session store/],
    ]) {
      const server = await serve({ database, where });
      assert.deepEqual(await server.post(COUNT), {
        status: 500,
        error: "The server failed. Its log has the cause.",
      });
      assert.match(server.errors[0].message, cause);
    }
  });

  it("may be thrown, as a response of its own", async () => {
    const where = () => Promise.reject(new Response("Sign in", { status: 401 }));
    const response = await fetch((await serve({ database, where })).src);
    assert.deepEqual([response.status, await response.text()], [401, "Sign in"]);
  });
});
