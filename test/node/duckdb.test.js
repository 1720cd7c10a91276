import assert from "node:assert/strict";
import { mkdirSync, renameSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { before, describe, it } from "node:test";
import { SqlEngine } from "../../src/engines/sql/client.ts";
import { SQL_TYPE } from "../../src/engines/sql/wire.ts";
import { query } from "../../src/core.ts";
import { conformance, ROWS } from "../support/conformance.js";
import { answersAsThePage, cancels, COUNT, ROW_KINDS } from "../support/database-suites.js";
import { createTable, folder, inDuckDB, serve } from "../support/sql.js";
import { readsSingles } from "../support/type-suites.js";
import { viewsStaySmall } from "../support/view-suite.js";

const at = (name) => join(folder, name);
const rowsOf = async (options, asked = {}) =>
  (await query(await (await serve(options)).open(), asked)).rows();

describe("DuckDB", () => {
  before(() =>
    inDuckDB(
      "CREATE VIEW endless AS SELECT CAST(n % 1000 AS INTEGER) AS id FROM range(10000000000000) AS t(n); CREATE TABLE few AS SELECT 7 AS n",
      at("two.duckdb"),
    ),
  );

  let made = 0;
  answersAsThePage(async (_, kinds, rows) => {
    const database = at(`${made++}.parquet`);
    await inDuckDB(`${createTable("t", kinds, rows)}; COPY t TO '${database}'`);
    return { database };
  });
  viewsStaySmall(
    (count) => `range(${count}) AS numbers(n)`,
    async (select) => {
      await inDuckDB(`COPY (${select}) TO '${at("visits.parquet")}'`);
      return (await serve({ database: at("visits.parquet") })).open();
    },
  );

  describe("behind a handler from before buckets", () =>
    conformance(async () => {
      await inDuckDB(`${createTable("t", ROW_KINDS, ROWS)}; COPY t TO '${at("old.parquet")}'`);
      const { src } = await serve({ database: at("old.parquet") });
      const schema = await (await fetch(src)).json();
      const engine = await SqlEngine.open(
        src,
        Response.json(
          { ...schema, supports: undefined },
          { headers: { "content-type": SQL_TYPE } },
        ),
      );
      const query = engine.query.bind(engine);
      engine.query = (asked, signal) => {
        assert.doesNotMatch(JSON.stringify(asked), /buckets/);
        return query(asked, signal);
      };
      return engine;
    }));

  cancels(() => ({ address: at("two.duckdb") }));

  it("reads the files of a glob as one table, in order", async () => {
    mkdirSync(at("parts"));
    await inDuckDB(`COPY (SELECT 2 AS id) TO '${at("parts/a.parquet")}';
      COPY (SELECT 'x' AS added, 1 AS id) TO '${at("parts/b.parquet")}'`);
    assert.deepEqual(await rowsOf({ database: at("parts/*.parquet") }), [
      { id: 2, added: null },
      { id: 1, added: "x" },
    ]);
  });

  it("reads CSV and JSON, also under a name with quotes and brackets", async () => {
    writeFileSync(at("it's [1].csv"), "day,n\n2024-03-01,2\n");
    writeFileSync(at("it's 1.csv"), "other\n1\n");
    writeFileSync(at("rows.jsonl"), '{"day":"2024-03-01","n":2}\n');
    for (const name of ["it's [1].csv", "rows.jsonl"]) {
      assert.deepEqual(await rowsOf({ database: at(name) }), [
        { day: new Date("2024-03-01"), n: 2 },
      ]);
    }
  });

  it("reads its own types", async () => {
    await inDuckDB(`COPY (SELECT TIMESTAMPTZ '2024-04-01 05:00:00+05:30' AS at, [1, 2] AS list,
      CAST(0.1 AS FLOAT) AS size, CAST(200 AS UTINYINT) AS small) TO '${at("own.parquet")}'`);
    const where = "size=0.10000000149011612&size>=0.1&small<=300&at<=2024-04-01";
    assert.deepEqual(await rowsOf({ database: at("own.parquet") }, { where }), [
      { at: new Date("2024-03-31T23:30Z"), list: "[1, 2]", size: Math.fround(0.1), small: 200 },
    ]);
  });

  readsSingles(async () => {
    const database = at("singles.duckdb");
    await inDuckDB(
      "CREATE TABLE t AS SELECT CAST(unnest([0.1, 0.2, 0.7]) AS FLOAT) AS size",
      database,
    );
    return (await serve({ database })).open();
  });

  it("rounds a time down to its millisecond, in any century", async () => {
    const times = [
      "0001-01-01 00:00:00.0001",
      "1969-12-31 23:59:59.9999",
      "9999-12-31 23:59:59.9999",
    ];
    await inDuckDB(`COPY (SELECT CAST(unnest(['${times.join("', '")}', 'infinity']) AS TIMESTAMP) AS time)
      TO '${at("times.parquet")}'`);
    assert.deepEqual(
      (await rowsOf({ database: at("times.parquet") })).map(({ time }) => time),
      [...times.map((text) => new Date(`${text.slice(0, -1).replace(" ", "T")}Z`)), null],
    );
  });

  it("says what is wrong with a path or a table", async () => {
    writeFileSync(at("broken.parquet"), "PAR1 and no more");
    writeFileSync(at("notes.md"), "# Notes");
    assert.deepEqual(await rowsOf({ database: at("two.duckdb"), table: "few" }), [{ n: 7 }]);
    for (const [options, message] of [
      [{ database: at("none*.parquet") }, /No file matches/],
      [{ database: at("broken.parquet") }, /Could not open the database: .*broken\.parquet/],
      [{ database: at("notes.md") }, /must be Parquet, CSV or JSON/],
      [{ database: at("two.duckdb") }, /has 2 tables. Name one as `table`: `endless`, `few`/],
      [{ database: at("two.duckdb"), table: "few; DROP TABLE few" }, /No table/],
    ]) {
      const server = await serve(options);
      await assert.rejects(server.handler.ready(), message);
      assert.deepEqual(await server.post(COUNT), {
        status: 503,
        error: "The server could not open its database.",
      });
    }
  });

  it("reads no file but its own, whatever a view in that one says", async () => {
    writeFileSync(at("private.csv"), "secret\n1\n");
    await inDuckDB(`CREATE VIEW peek AS FROM '${at("private.csv")}'`, at("peek.duckdb"));
    const { handler } = await serve({ database: at("peek.duckdb") });
    await assert.rejects(handler.ready(), /Permission Error/);
  });

  it("says when its file goes away, without the path, and answers once it is back", async () => {
    await inDuckDB(`COPY (SELECT 1 AS id) TO '${at("here.parquet")}'`);
    const server = await serve({ database: at("here.parquet") });
    await server.handler.ready();
    renameSync(at("here.parquet"), at("away.parquet"));
    assert.deepEqual(await server.post(COUNT), {
      status: 503,
      error: "The database cannot be reached. Try again in a moment.",
    });
    renameSync(at("away.parquet"), at("here.parquet"));
    assert.deepEqual((await server.post(COUNT)).columns[0].values, [1]);
  });
});
