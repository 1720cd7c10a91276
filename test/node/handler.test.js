import assert from "node:assert/strict";
import { once } from "node:events";
import { createServer, get } from "node:http";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { before, describe, it } from "node:test";
import fc from "fast-check";
import { openData } from "../../src/engines/open.ts";
import { exportFile } from "../../src/query/export.ts";
import { query } from "../../src/core.ts";
import { finishInSlices } from "../../src/data/steps.ts";
import { importDriver } from "../../src/node/server/drivers/driver.ts";
import { createHandler } from "../../src/node/server/index.ts";
import { COUNT, ENDLESS } from "../support/database-suites.js";
import { forAll } from "../support/property.js";
import { folder, inDuckDB, serve, until } from "../support/sql.js";

const database = join(folder, "handler.duckdb");
const options = { database, table: "numbers" };
const column = (name) => ({ kind: "column", name });
const call = (name, ...args) => ({ kind: "call", name, args });
const byValue = (value) => ({ where: [], by: [{ name: "key", value }] });
const nested = (depth, name) =>
  Array.from({ length: depth }).reduce((inner) => call(name, inner), column("half"));

let server;
before(async () => {
  await inDuckDB(
    `CREATE TABLE numbers AS SELECT id, id / 2 AS half, 'n' || id % 3 AS word FROM range(100) AS t(id);
     CREATE VIEW long AS FROM range(200001) AS t(id);
     CREATE VIEW endless AS FROM range(10000000000000) AS t(id)`,
    database,
  );
  server = await serve(options);
});

async function assertStillAnswers() {
  assert.deepEqual((await server.post(COUNT)).columns[0].values, [100]);
  assert.deepEqual(server.errors, []);
}

describe("a query that the server refuses", () => {
  const pick = (values) => ({ ...COUNT, where: [{ of: column("id"), operator: "", values }] });
  const cases = {
    "is not JSON": ["SELECT * FROM numbers", 400, /is not JSON/],
    "holds SQL": [{ sql: "SELECT 1" }, 400, /cannot have `sql`/],
    "names a table": [{ ...COUNT, table: "endless" }, 400, /cannot have `table`/],
    "misspells a column": [byValue(column("wrod")), 400, /Did you mean `word`/],
    "has SQL for a column": [byValue(column('id" FROM endless --')), 400, /^No column/],
    "names a column of the database's own": [byValue(column("rowid")), 400, /^No column/],
    "names a function of the database's own": [byValue(call("version")), 400, /function `version`/],
    "reads a path": [
      byValue(call("read_text", { kind: "literal", value: database })),
      400,
      /function `read_text`/,
    ],
    "has SQL for a limit": [{ limit: "1; DROP TABLE numbers" }, 400, /`limit` must be a whole/],
    "has SQL for a direction": [{ sort: [{ name: "id", direction: "; --" }] }, 400, /1 or -1/],
    "has SQL for an operator": [
      { where: [{ of: column("id"), operator: "= 1 OR", values: ["1"] }] },
      400,
      /`operator` must be/,
    ],
    "has SQL for a number": [pick(["1 OR 1=1"]), 400, /number/],
    "is too large": [pick(["1".repeat(300_000)]), 413, /over 262,144 bytes/],
    "has too many values": [pick(Array(6000).fill("1")), 413, /more than 5000 parts/],
    "is too deep": [byValue(nested(100, "abs")), 413, /more than 60 levels/],
    "is deeper than the stack": [
      `{"where":${"[".repeat(1e5)}${"]".repeat(1e5)}}`,
      400,
      /an object/,
    ],
    "grows into a huge statement": [byValue(nested(30, "round")), 413, /too complex/],
  };
  for (const [name, [asked, status, message]] of Object.entries(cases)) {
    it(name, async () => {
      const answer = await server.post(asked);
      assert.match(answer.error, message);
      assert.equal(answer.status, status);
      await assertStillAnswers();
    });
  }

  it("has any JSON in any place, and never reaches the database as an error", async () => {
    const whole = {
      where: [
        { of: column("word"), operator: "~", values: ["n"] },
        { search: "n", in: [column("word")] },
      ],
      by: [{ name: "key", value: call("bin", column("id"), { kind: "literal", value: 10 }) }],
      measures: [
        { name: "n", value: { kind: "aggregate", name: "sum", of: column("half") }, where: [] },
      ],
      having: [{ of: column("n"), operator: ">", values: ["1"] }],
      sort: [{ name: "n", direction: -1 }],
      offset: 1,
      limit: 3,
    };
    assert.equal((await server.post(whole)).length, 3);
    let places = 0;
    JSON.stringify(whole, (_, value) => (places++, value));
    const words = fc.constantFrom("constructor", "__proto__", "word", "count", "", 0, -1, 1e300);
    await forAll(
      [fc.nat(places - 1), fc.oneof(words, fc.jsonValue({ maxDepth: 2 }))],
      async (place, other) => {
        const body = JSON.stringify(whole, (_, value) => (place-- === 0 ? other : value));
        assert.ok([200, 400].includes((await server.post(body)).status), body);
      },
      { numRuns: 300 },
    );
    await assertStillAnswers();
  });

  it("has more rows, groups or cells in its answer than the limits allow", async () => {
    const engine = await (await serve({ ...options, limits: { rows: 50, cells: 120 } })).open();
    await assert.rejects(query(engine, { by: ["id"] }), /more than 50 groups. Add a filter/);
    await assert.rejects(query(engine, {}), /more than 40 rows/);
    assert.equal((await query(engine, { where: "id<=50", by: ["id"] })).length, 50);
    assert.equal((await query(engine, { by: ["id"], limit: 50 })).length, 50);
  });
});

describe("a request", () => {
  /** `fetch` would tidy the path, and set `Host` itself. */
  async function raw({ src }, init) {
    const [response] = await once(get(src, init), "response");
    return { status: response.statusCode, body: await text(response) };
  }
  const statusFor = async (one, host) => (await raw(one, { headers: { host } })).status;

  it("is refused if it is for another host", async () => {
    for (const host of ["other.example", "localhost.other.example", "localhost:1@other.example"]) {
      const refused = { status: 403, body: "This server has another name." };
      assert.deepEqual(await raw(server, { headers: { host } }), refused);
    }
    assert.equal(await statusFor(server, "LOCALHOST:8000"), 200);
    const named = await serve(options, { hosts: ["data.example"] });
    assert.equal(await statusFor(named, "data.example"), 200);
    assert.equal(await statusFor(named, "localhost"), 403);
  });

  it("gets the one table, whatever its path is", async () => {
    const own = await raw(server);
    for (const path of [
      "/../../package.json",
      "/%2e%2e/package.json",
      database,
      "/?table=endless",
    ]) {
      assert.deepEqual(await raw(server, { path }), own);
    }
  });

  it("cannot write, nor come from a form", async () => {
    for (const method of ["PUT", "PATCH", "DELETE"]) {
      assert.equal((await server.post(COUNT, { method })).status, 405);
    }
    const headers = { "content-type": "text/plain" };
    assert.equal((await server.post(COUNT, { headers })).status, 415);
    await assertStillAnswers();
  });

  it("gets its own answer among fifty at once", async () => {
    const engine = await server.open();
    const ends = Array.from({ length: 50 }, (_, at) => at + 1);
    const count = async (end) =>
      (await query(engine, { where: `id<=${end}`, measures: { n: "count()" } })).rows()[0].n;
    assert.deepEqual(await Promise.all(ends.map(count)), ends);
  });

  it("is told when the server is too busy, and when it shuts down", async () => {
    const limits = { connections: 1, waiting: 1 };
    const { post, handler } = await serve({ database, table: "endless", limits });
    const asked = [post(ENDLESS), post(ENDLESS)];
    await until(() => handler.load().waiting === 1);
    assert.match((await post(ENDLESS)).error, /is busy/);
    await handler.close();
    for (const answer of await Promise.all([...asked, post(COUNT)])) {
      assert.deepEqual(answer, { status: 503, error: "The server is shutting down." });
    }
  });
});

describe("an export", () => {
  async function exported(table) {
    const dataset = await finishInSlices(openData(await (await serve({ database, table })).open()));
    return finishInSlices(exportFile(dataset, { limit: 5 }, { format: "csv", columns: ["id"] }));
  }

  it("has every row, up to a limit that its error names", async () => {
    assert.match(await (await exported("numbers")).text(), /98\s+99\s*$/);
    await assert.rejects(exported("long"), /at most 200,000 rows. Add a filter/);
  });
});

describe("createHandler", () => {
  it("names an option that is wrong", () => {
    assert.throws(() => createHandler({}), /`database` must be/);
    assert.throws(() => createHandler({ database, tabel: "x" }), /Did you mean `table`/);
    assert.throws(() => createHandler({ database, where: { id: 1 } }), /must be a function/);
    assert.throws(() => createHandler({ database, limits: { rows: 0 } }), /`limits.rows`/);
    assert.throws(() => createHandler({ database, maxAge: "1m" }), /`maxAge`/);
  });

  it("names an address that is wrong, without its password", async () => {
    for (const [address, message] of [
      ["mysql://me:secret@127.0.0.1/db", /not `mysql:\/\/`/],
      ["postgres://me:secret#1@127.0.0.1/db", /`#` as %23/],
    ]) {
      const error = await createHandler({ database: address })
        .ready()
        .catch((thrown) => thrown);
      assert.match(error.message, message);
      assert.doesNotMatch(error.stack, /secret/);
    }
  });

  it("gives the command that installs a missing driver", async () => {
    const name = "@g1-elements/absent";
    await assert.rejects(
      importDriver(name, () => import(name)),
      /`npm install @g1-elements\/absent`/,
    );
  });

  it("says that a ClickHouse is too old, from what version 18.16 answers", async (test) => {
    const said =
      "Code: 115, e.displayText() = DB::Exception: Unknown setting param_wanted, e.what() = DB::Exception";
    const old = createServer((_, response) => response.writeHead(404).end(said));
    await once(old.listen(0, "127.0.0.1"), "listening");
    test.after(() => old.close());
    const handler = createHandler({ database: `clickhouse://127.0.0.1:${old.address().port}` });
    await assert.rejects(handler.ready(), /This ClickHouse is too old/);
  });
});
