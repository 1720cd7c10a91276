import assert from "node:assert/strict";
import { after, before, describe, it } from "node:test";
import { query } from "../../src/core.ts";
import { conformance, ROWS } from "../support/conformance.js";
import { showsAsThePage } from "../support/dashboard-suite.js";
import { answersAsThePage, ROW_KINDS, survivesFaults } from "../support/database-suites.js";
import { createTable, serve } from "../support/sql.js";
import { readsSingles } from "../support/type-suites.js";
import { viewsStaySmall } from "../support/view-suite.js";
import { startClickHouse } from "./clickhouse.js";
import { survivesSilence } from "./connection-suites.js";

const SPELLING = {
  types: {
    integer: "Nullable(Int64)",
    float: "Nullable(Float64)",
    decimal: "Nullable(Decimal(12, 2))",
    text: "Nullable(String)",
    boolean: "Nullable(Bool)",
    time: "Nullable(DateTime64(3, 'UTC'))",
    day: "Nullable(Date32)",
  },
  escape: (text) => text.replaceAll("\\", "\\\\"),
  engine: "ENGINE = MergeTree ORDER BY tuple()",
};

describe("ClickHouse", () => {
  let clickhouse;
  before(async () => {
    clickhouse = await startClickHouse();
    await clickhouse.sql(
      "CREATE VIEW endless AS SELECT toInt32(number % 1000) AS id FROM numbers(1e13)",
    );
  });
  after(() => clickhouse?.close());

  const create = async (table, kinds, rows, engine = SPELLING.engine) => {
    await clickhouse.sql(createTable(table, kinds, rows, { ...SPELLING, engine }));
    return { database: clickhouse.address, table };
  };
  answersAsThePage(create);
  viewsStaySmall(
    (count) => `(SELECT toInt64(number) AS n FROM numbers(${count}))`,
    async (select) => {
      await clickhouse.sql(`CREATE TABLE visits ${SPELLING.engine} AS ${select}`);
      return (await serve({ database: clickhouse.address, table: "visits" })).open();
    },
  );
  describe("a dashboard", () =>
    showsAsThePage((...table) =>
      create(...table, "ENGINE = MergeTree ORDER BY id SETTINGS allow_nullable_key = 1"),
    ));
  survivesFaults(() => clickhouse);
  survivesSilence(() => clickhouse);

  describe("a Distributed table over two shards", () =>
    conformance(async () => {
      await clickhouse.sql(`${createTable("stored", ROW_KINDS, ROWS, SPELLING)};
        CREATE VIEW shard AS SELECT * FROM stored WHERE id % 2 + 1 = shardNum();
        CREATE TABLE spread AS stored ENGINE = Distributed(two, default, shard)`);
      const sizes = await clickhouse.sql("SELECT count() FROM spread GROUP BY _shard_num");
      assert.equal(sizes, "120\n120\n");
      return (
        await serve({ database: clickhouse.address, table: "spread", onError: console.error })
      ).open();
    }));

  const open = async (table) =>
    (await serve({ database: clickhouse.address, table, onError: console.error })).open();
  const cellsOf = async (table, asked) =>
    (await query(await open(table), asked)).rows().map(Object.values);

  readsSingles(async () => {
    await clickhouse.sql(`CREATE TABLE singles (size Nullable(Float32)) ENGINE = Memory;
      INSERT INTO singles VALUES (0.1), (0.2), (0.7)`);
    return open("singles");
  });

  /** Makes a table with a part for each of `inserts`. The parts are never merged. */
  const unmerged = (table, definition, ...inserts) =>
    clickhouse.sql(`CREATE TABLE ${table} ${definition} ORDER BY id; SYSTEM STOP MERGES ${table};
      ${inserts.map((rows) => `INSERT INTO ${table} ${rows}`).join(";")}`);
  const TOTALS = { measures: ["count()", "sum(n)"] };

  it("counts only the last version of a row, also through a view or a Distributed table", async () => {
    await unmerged(
      "replacing",
      "(id Int32, n Int32, v UInt8, gone UInt8) ENGINE = ReplacingMergeTree(v, gone)",
      "VALUES (1, 10, 1, 0), (2, 5, 1, 0), (3, 100, 1, 0)",
      "VALUES (1, 20, 2, 0), (3, 100, 2, 1)",
    );
    await clickhouse.sql(`CREATE VIEW latest AS SELECT * FROM replacing;
      CREATE TABLE twice AS replacing ENGINE = Distributed(two, default, replacing)`);
    for (const table of ["replacing", "latest"])
      assert.deepEqual(await cellsOf(table, TOTALS), [[2, 25]]);
    assert.deepEqual(await cellsOf("twice", TOTALS), [[4, 50]]);
    assert.deepEqual(await cellsOf("replacing", { where: "n=10" }), []);
  });

  it("collapses and sums rows as a merge would", async () => {
    const columns = "(id Int32, n Int32, sign Int8, v UInt8)";
    const parts = ["VALUES (1, 10, 1, 1)", "VALUES (1, 10, -1, 1), (1, 20, 1, 2)"];
    for (const [table, engine, sum] of [
      ["collapsing", "CollapsingMergeTree(sign)", 20],
      ["versioned", "VersionedCollapsingMergeTree(sign, v)", 20],
      ["summing", "SummingMergeTree(n)", 40],
    ]) {
      await unmerged(table, `${columns} ENGINE = ${engine}`, ...parts);
      assert.deepEqual(await cellsOf(table, TOTALS), [[1, sum]], engine);
    }
  });

  it("reads aggregates as their values", async () => {
    const part = (n) => `SELECT 1, ${n}, ${n}.5, '2024-03-0${n}', 'v${n}', avgState(toInt32(${n}))`;
    await unmerged(
      "aggregating",
      `(id Int32, n SimpleAggregateFunction(sum, UInt64),
        most SimpleAggregateFunction(max, Nullable(Decimal(9, 2))), day SimpleAggregateFunction(min, Date),
        word SimpleAggregateFunction(anyLast, LowCardinality(Nullable(String))),
        mean AggregateFunction(avg, Int32)) ENGINE = AggregatingMergeTree`,
      part(1),
      part(2),
    );
    assert.deepEqual(await cellsOf("aggregating", { where: "n=3&mean>=1" }), [
      [1, 3, 2.5, new Date("2024-03-01"), "v2", 1.5],
    ]);
  });

  it("reads its own types, none of them nullable, in UTC whatever the server's zone is", async () => {
    await clickhouse.sql(`CREATE TABLE own (id UInt8, at DateTime, day Date, mood Enum('sad', 'glad'),
        city LowCardinality(String), tags Array(String), size Float32, code FixedString(3))
      ENGINE = MergeTree ORDER BY (city, id);
      INSERT INTO own VALUES (1, '2024-04-01 05:00:00', '2024-03-31', 'glad', 'Oslo', ['a'], 0.1, 'ab')`);
    const engine = await (await serve({ database: clickhouse.address, table: "own" })).open();
    const [at, day] = [new Date("2024-03-31T23:30Z"), new Date("2024-03-31")];
    assert.deepEqual((await query(engine, {})).rows(), [
      {
        id: 1,
        at,
        day,
        mood: "glad",
        city: "Oslo",
        tags: "['a']",
        size: 0.1,
        code: "ab",
      },
    ]);
    const where =
      "at<=2024-04-01&day>~=2024-03-31&day<~=2024-03-31&mood=glad&city=Oslo&id<=300&size=0.10000000149011612";
    const months = await query(engine, { where, by: { month: "month(at)" } });
    assert.deepEqual(months.rows(), [{ month: new Date("2024-03-01") }]);
    const measures = ["sum(id)", "min(at)", "median(size)", "max(city)", "count()"];
    const [none] = (await query(engine, { where: "id=257", measures })).rows();
    assert.deepEqual(Object.values(none), [null, null, null, null, 0]);
  });
});
