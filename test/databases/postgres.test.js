import assert from "node:assert/strict";
import { after, before, describe, it } from "node:test";
import { query } from "../../src/core.ts";
import { showsAsThePage } from "../support/dashboard-suite.js";
import { answersAsThePage, survivesFaults } from "../support/database-suites.js";
import { createTable, serve } from "../support/sql.js";
import { countsFromCache, readsSingles } from "../support/type-suites.js";
import { viewsStaySmall } from "../support/view-suite.js";
import { ENDLESS_VIEW, startPostgres } from "./postgres.js";

const TYPES = {
  integer: "bigint",
  float: "float8",
  decimal: "numeric(12, 2)",
  text: "text",
  boolean: "boolean",
  time: "timestamp",
  day: "date",
};

describe("PostgreSQL", () => {
  let postgres;
  before(async () => {
    postgres = await startPostgres();
    await postgres.sql(ENDLESS_VIEW);
  });
  after(() => postgres?.close());

  const create = async (table, kinds, rows) => {
    await postgres.sql(createTable(table, kinds, rows, { types: TYPES }));
    return { database: postgres.address, table };
  };
  answersAsThePage(create);
  viewsStaySmall(
    (count) => `generate_series(0, CAST(${count - 1} AS bigint)) AS numbers(n)`,
    async (select) => {
      await postgres.sql(`CREATE TABLE visits AS ${select}; ANALYZE visits`);
      return (await serve({ database: postgres.address, table: "visits" })).open();
    },
  );
  describe("a dashboard", () =>
    showsAsThePage(async (table, ...rest) => {
      const options = await create(table, ...rest);
      await postgres.sql(`ALTER TABLE ${table} ADD PRIMARY KEY (id)`);
      return options;
    }));
  survivesFaults(() => postgres);

  it("reads its own types, and times in UTC whatever the server's zone is", async () => {
    await postgres.sql(`CREATE TYPE mood AS ENUM ('sad', 'glad');
      CREATE SCHEMA other;
      CREATE TABLE other.own (id serial PRIMARY KEY, at timestamptz, mood mood, tags text[], doc json, size real);
      INSERT INTO other.own VALUES (1, '2024-03-31 23:30+00', 'glad', '{a,b}', '{"a":1}', 0.1),
        (2, 'infinity', NULL, NULL, NULL, 'NaN')`);
    const engine = await (await serve({ database: postgres.address, table: "other.own" })).open();
    const at = new Date("2024-03-31T23:30Z");
    assert.deepEqual((await query(engine, {})).rows(), [
      { id: 1, at, mood: "glad", tags: "{a,b}", doc: '{"a":1}', size: 0.1 },
      { id: 2, at: null, mood: null, tags: null, doc: null, size: null },
    ]);
    const where = "at<=2024-04-01&mood=glad&size=0.10000000149011612&size>~=0.1";
    const months = await query(engine, { where, by: { month: "month(at)" } });
    assert.deepEqual(months.rows(), [{ month: new Date("2024-03-01") }]);
  });

  const open = async (table, options) =>
    (await serve({ database: postgres.address, table, onError: console.error, ...options })).open();
  const cellsOf = async (engine, asked) => (await query(engine, asked)).rows().map(Object.values);

  readsSingles(async () => {
    await postgres.sql(`CREATE DOMAIN ratio AS real;
      CREATE TABLE singles (size ratio); INSERT INTO singles VALUES (0.1), (0.2), (0.7)`);
    return open("singles");
  });

  it("reads money, padded text, enums and domains over domains as what they hold", async () => {
    await postgres.sql(`CREATE DOMAIN cash AS money; CREATE DOMAIN fee AS cash;
      CREATE DOMAIN amount AS numeric(9, 2); CREATE DOMAIN price AS amount;
      CREATE TYPE tier AS ENUM ('low', 'high'); CREATE DOMAIN grade AS tier;
      CREATE TABLE wrapped (paid money, fee fee, price price, code char(4), grade grade);
      INSERT INTO wrapped VALUES (1234.5, 0.1, 2.5, 'ab', 'low'), (-0.25, 0.2, 3, 'ab ', 'high'),
        (NULL, NULL, NULL, ' ', NULL)`);
    const engine = await open("wrapped");
    const measures = ["sum(paid)", "sum(fee)", "avg(price)", "distinct(grade)"];
    assert.deepEqual(await cellsOf(engine, { by: ["code"], measures, sort: "code" }), [
      ["ab", 1234.25, 0.3, 2.75, 2],
      [null, null, null, null, 0],
    ]);
    const where = "paid>=1000&fee=0.1&code=ab&grade=low";
    assert.deepEqual(await cellsOf(engine, { where }), [[1234.5, 0.1, 2.5, "ab", "low"]]);
  });

  describe("text that ignores case", () => {
    before(() =>
      postgres.sql(`CREATE SCHEMA extra; CREATE EXTENSION citext SCHEMA extra;
        CREATE DOMAIN label AS extra.citext;
        CREATE COLLATION extra."Any case" (provider = icu, locale = 'und-u-ks-level2', deterministic = false)`),
    );
    const types = [
      "extra.citext",
      "label",
      'text COLLATE extra."Any case"',
      'char(5) COLLATE extra."Any case"',
    ];
    for (const [at, type] of types.entries()) {
      it(`has one West, under its most common spelling, as ${type}`, async () => {
        await postgres.sql(`CREATE TABLE cased${at} (id int PRIMARY KEY, region ${type}, kind text);
          INSERT INTO cased${at} VALUES (1, 'WEST', 'a'), (2, 'West', 'b'), (3, 'west', 'c'),
            (4, 'West', 'b'), (5, 'East', 'a'), (6, '', 'a'), (7, NULL, 'a')`);
        const engine = await open(`cased${at}`);
        const measures = ["count()"];
        for (const [asked, cells] of [
          [
            { by: ["region"], measures, sort: "region" },
            [
              ["East", 1],
              ["West", 4],
              [null, 2],
            ],
          ],
          [
            { where: "region=wEST", by: ["kind", "region"] },
            [
              ["a", "West"],
              ["b", "West"],
              ["c", "West"],
            ],
          ],
          [{ where: "region!=west", measures }, [[3]]],
          [{ where: "region~=ES&_q=wes&region>=f", measures }, [[4]]],
          [
            { measures: ["distinct(region)", "max(region)", "sum(region == 'west')"] },
            [[2, "West", 4]],
          ],
          [{ where: "id=1", by: ["concat(region, kind)"] }, [["Westa"]]],
          [{ sort: "-region", limit: 1 }, [[1, "WEST", "a"]]],
        ]) {
          assert.deepEqual([asked, await cellsOf(engine, asked)], [asked, cells]);
        }
        assert.deepEqual(await countsFromCache(engine, "region", ["WEST", "east"]), [4, 1]);
        const own = await open(`cased${at}`, { where: () => ({ kind: "c" }) });
        assert.deepEqual(await cellsOf(own, { by: ["region"] }), [["west"]]);
      });
    }
  });

  it("pages by a primary key in its own order, without the columns that it only includes", async () => {
    await postgres.sql(`CREATE TABLE covered (doc json, b int, a int, PRIMARY KEY (a, b) INCLUDE (doc));
      INSERT INTO covered VALUES ('{}', 1, 2), ('[]', 2, 1)`);
    assert.deepEqual(await cellsOf(await open("covered"), { limit: 1 }), [["[]", 2, 1]]);
  });

  describe("without Unicode's case and accents", () => {
    async function createDatabase(name, encoding) {
      await postgres.sql(`CREATE DATABASE ${name} ENCODING '${encoding}' TEMPLATE template0`);
      if (encoding === "UTF8") await postgres.sql('DROP COLLATION "und-x-icu"', name);
      await postgres.sql(
        `CREATE TABLE words (word text, n int);
        INSERT INTO words VALUES ('Zoo', 1), ('Étage', 2), ('bed 10', 3), ('Bed 9', 4), ('Straße', 5), ('Zoo', 6)`,
        name,
      );
      return postgres.address.replace(/postgres$/, name);
    }
    async function openWords(name, encoding) {
      const served = await serve({ database: await createDatabase(name, encoding) });
      const engine = await served.open();
      const asked = {
        where: "word=Zoo&word=Étage",
        by: ["word"],
        measures: ["sum(n)"],
        sort: "-sum(n)",
      };
      assert.deepEqual(await cellsOf(engine, asked), [
        ["Zoo", 7],
        ["Étage", 2],
      ]);
      const { warnings } = await (await fetch(served.src)).json();
      const numbers = async (asked) => (await cellsOf(engine, asked)).map(([, n]) => n);
      return { warnings, numbers };
    }

    for (const encoding of ["LATIN1", "LATIN9", "WIN1252", "WIN1250"]) {
      it(`searches and sorts ${encoding} as the page does`, async () => {
        const { warnings, numbers } = await openWords(encoding.toLowerCase(), encoding);
        assert.equal(warnings, undefined);
        assert.deepEqual(await numbers({ sort: ["word", "n"] }), [4, 3, 2, 5, 1, 6]);
        assert.deepEqual(await numbers({ where: "_q=etage" }), [2]);
        assert.deepEqual(await numbers({ where: "_q=STRASSE" }), [5]);
        assert.deepEqual(await numbers({ where: "word~=éT" }), [2]);
        await assert.rejects(numbers({ where: "word=東京" }), new RegExp(`encoding, ${encoding}`));
      });
    }

    for (const [encoding, cause] of [
      ["SQL_ASCII", /encoding is SQL_ASCII/],
      ["UTF8", /lacks ICU/],
    ]) {
      it(`refuses only a search of ${encoding}, and says so at the start`, async () => {
        const { warnings, numbers } = await openWords(`plain_${encoding.toLowerCase()}`, encoding);
        assert.match(warnings[0], cause);
        assert.deepEqual(await numbers({ sort: ["word", "n"] }), [4, 3, 5, 1, 6, 2]);
        for (const where of ["_q=zoo", "word~=zoo"])
          await assert.rejects(numbers({ where }), cause);
      });
    }

    describe("a dashboard over LATIN1", () =>
      showsAsThePage(async (table, kinds, rows) => {
        const database = await createDatabase("western", "LATIN1");
        await postgres.sql(createTable(table, kinds, rows, { types: TYPES }), "western");
        await postgres.sql(`ALTER TABLE ${table} ADD PRIMARY KEY (id)`, "western");
        return { database, table };
      }));
  });

  it("does not write, even through a view that would", async () => {
    await postgres.sql(
      `CREATE SEQUENCE counter; CREATE VIEW counting AS SELECT nextval('counter')`,
    );
    const { handler } = await serve({ database: postgres.address, table: "counting" });
    await assert.rejects(handler.ready(), /read-only transaction/);
  });
});
