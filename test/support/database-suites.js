// What `g1-elements/server` must do on every database.
import assert from "node:assert/strict";
import { before, describe, it } from "node:test";
import { inspect } from "node:util";
import { query } from "../../src/core.ts";
import { conformance, ROWS } from "./conformance.js";
import { PASSWORD, serve, until } from "./sql.js";
import { typesAsThePage } from "./type-suites.js";

export const ROW_KINDS = Object.entries({
  id: "integer",
  city: "text",
  kind: "text",
  n: "integer",
  x: "float",
  at: "time",
});

const HOSTILE = [
  ...[`a"b`, "a`b", "O'Hare", "back\\", "\\'", "$1", "?", "{p1:String}", "%_", "/* --", "\\N"],
  ...[`"; DROP TABLE t; --`, "' OR 1=1; --", "a\tb\nc", "__proto__", "_c0", "count(*)", "名前"],
];

const MIXED_KINDS = Object.entries({
  id: "integer",
  word: "text",
  price: "decimal",
  x: "float",
  on: "boolean",
  day: "day",
  card: "integer",
  note: "text",
});

const MIXED = [
  ["Item 10", 0.1, 0.1, true, "1969-12-31", "9007199254740992", "12.5"],
  ["item 9", 0.2, 0.2, false, "2024-02-29", "9007199254740993", "n/a"],
  ["Tromsø", -1.05, 1e-7, null, null, "-9223372036854775807", "2024-03-01"],
  ["Éclair", null, NaN, true, "1931-07-01", null, "2024-02-30"],
  ["Straße", 1234567.89, -2.5, false, "2024-12-30", "9007199254740993", "2024-03-01T10:30Z"],
  ["", 2.675, 1e6, true, "2025-01-01", "1000000000000000", " 7 "],
  [null, 0, -0.5, null, "2024-03-01", null, null],
  ["20", 5, 3, false, "2024-03-01", null, "1e3"],
  ["3", 5, 3, false, "2024-03-02", null, "true"],
].map(([word, price, x, on, day, card, note], id) => {
  return {
    id,
    word,
    price: price && +price.toFixed(2),
    x,
    on,
    day: day && new Date(day),
    card,
    note,
  };
});

const ids = (where) => ({ where, by: ["id"] });
const each = (...measures) => ({ by: ["id"], measures: measures.map((one) => `max(${one})`) });
const MIXED_QUERIES = [
  { sort: "id" },
  ...["word", "-word", "on", "-day", "card", "-x"].map((name) => ({ sort: [name, "id"] })),
  ...["word", "on", "day", "card", "price", "upper(word)"].map((name) => ({ by: [name] })),
  ...["_q=tromso", "_q=ECLAIR", "_q=strasse", "_q=item 9", "_q=5", "_q=%"].map(ids),
  ...[
    "Mar 1, 2024",
    "29.02.2024",
    "Dec 31",
    "Mar 2024",
    "Q4 2024",
    "Mar 1, 2024, 10:30 AM UTC",
    "1931-07-01",
  ].map((text) => ids(`_q=${text}`)),
  ...["$1,234,568", "−$1", "12.50", "10%", "-2.50", "0.00", "1,000.00", "false", "item 0.20"].map(
    (text) => ids(`_q=${text}`),
  ),
  ...["word~=ITEM", "word!~=e", "word~=É", "word>=item 9", "word<~=20", "word=", "word!="].map(ids),
  ...["word!=3", "on=true", "on!=false", "x!=", "x>=0.1", "price=0.1", "price<~=0.2"].map(ids),
  ...["card=9007199254740993", "card!=9007199254740992", "day<=1970-01-01", "day~=2024-03"].map(
    ids,
  ),
  ...["day=2024-03-01", "day>=2024-03-01T00:00:01", "id>=2.5", "id=2.5", "id<=1e30"].map(ids),
  { measures: ["sum(price)", "avg(price)", "median(id)", "count(x)", "sum(on)"] },
  { measures: ["min(word)", "max(word)", "distinct(word)", "distinct(card)", "min(day)"] },
  { where: "id<=2", measures: ["sum(x)", "sum(price)", "sum(x) - 0.3"] },
  { where: "id>=99", measures: ["sum(x)", "count()", "min(word)", "median(x)", "distinct(on)"] },
  each("round(price, 1)", "round(x)", "bin(price, 0.1)", "x / price", "x + price"),
  each("week(day)", "quarter(day)", "weekday(day)", "days(day, '2024-03-01')"),
  each("concat(price, '|', on, '|', day, '|', id, '|', card)", "lower(word)"),
  { by: ["word"], measures: ["count()"], sort: ["-count()", "word"], offset: 1, limit: 3 },
];

/** Empty text and `NaN` are blanks, which a database gives as `null`. */
const cellsOf = (table) =>
  table
    .rows()
    .map((row) =>
      Object.entries(row).map(([name, cell]) => [
        name,
        cell === "" || Number.isNaN(cell) ? null : cell,
      ]),
    );

const idsIn = (table) => table.rows().map(({ id }) => id);

async function assertSame(engine, rows, asked) {
  assert.deepEqual(cellsOf(await query(engine, asked)), cellsOf(await query(rows, asked)));
}

/** @param create Takes `createTable`'s first three arguments, and gives the handler's options. */
export function answersAsThePage(create) {
  const open = async (...table) =>
    (await serve({ ...(await create(...table)), onError: console.error })).open();

  describe("conformance", () => conformance(() => open("plain", ROW_KINDS, ROWS)));

  describe("text, decimals, long ids and old dates", () => {
    let engine;
    before(async () => (engine = await open("mixed", MIXED_KINDS, MIXED)));
    for (const asked of MIXED_QUERIES) {
      it(JSON.stringify(asked), () => assertSame(engine, MIXED, asked));
    }
  });

  typesAsThePage(create);

  it("takes quotes and SQL in names and values as text", async () => {
    const rows = HOSTILE.map((_, row) =>
      Object.fromEntries(HOSTILE.map((name, at) => [name, HOSTILE[(row + at) % HOSTILE.length]])),
    );
    const kinds = HOSTILE.map((name) => [name, "text"]);
    const engine = await open(`it's "t"; --`, kinds, rows);
    for (const text of HOSTILE) {
      const where = { [text]: [text] };
      assert.equal((await query(engine, { where })).length, 1);
      await assertSame(engine, rows, { where, by: [text], measures: { [`${text}!`]: "count()" } });
      await assertSame(engine, rows, { where: { [`${text}~`]: [text] }, measures: ["count()"] });
    }
  });

  describe("with `where`", () => {
    const where = ({ headers }) => ({ city: headers.get("x-city") });
    const from = (city) => ({ headers: { "x-city": city } });
    let server;
    before(
      async () => (server = await serve({ ...(await create("owned", ROW_KINDS, ROWS)), where })),
    );

    it("answers each user as if the table had only their rows", async () => {
      for (const city of ["Lima", "Pune"]) {
        const [engine, own] = [
          await server.open(from(city)),
          ROWS.filter((row) => row.city === city),
        ];
        assert.deepEqual(idsIn(engine.schema()).sort(), own.map(({ id }) => id).sort());
        for (const asked of [
          { sort: "id" },
          { by: ["city"], measures: ["count()"] },
          { where: "city=Lima&city=Pune", measures: ["count()", "distinct(city)"] },
          { where: `city!=${city}`, measures: ["count()"] },
          { where: "city!=", measures: ["count()"] },
          { where: "_q=Lima", measures: ["count()"] },
        ]) {
          await assertSame(engine, own, asked);
        }
      }
    });

    it("does not let a request drop it", async () => {
      const count = ROWS.filter(({ city }) => city === "Lima").length;
      for (const asked of [COUNT, { ...COUNT, where: undefined }]) {
        assert.deepEqual((await server.post(asked, from("Lima"))).columns[0].values, [count]);
      }
      for (const more of [{ fixed: [] }, { where: null }, { args: [["city", ["Pune"]]] }]) {
        assert.equal((await server.post({ ...COUNT, ...more }, from("Lima"))).status, 400);
      }
      assert.deepEqual((await server.post(COUNT, from("' OR ''='"))).columns[0].values, [0]);
      assert.deepEqual(
        [(await server.post(COUNT)).status, (await fetch(server.src)).status],
        [403, 403],
      );
    });
  });
}

export const COUNT = {
  where: [],
  by: [],
  measures: [{ name: "n", value: { kind: "aggregate", name: "count" } }],
};

/** Over the view `endless`, this never ends. */
export const ENDLESS = {
  ...COUNT,
  measures: [
    { name: "n", value: { kind: "aggregate", name: "max", of: { kind: "column", name: "id" } } },
  ],
};

const firstRows = async ({ src }) => (await fetch(src)).json();

/** @param database Gives `{ address, running() }`, and for a server also `stop()` and `start()`. */
export function cancels(database) {
  const options = () => ({ database: database().address, table: "endless" });
  const isBusy = async ({ handler }) => (await database().running?.()) ?? handler.load().running;

  it("cancels the statement of an aborted request, and frees its connection", async () => {
    const server = await serve({ ...options(), limits: { connections: 1, milliseconds: 600_000 } });
    await server.handler.ready();
    const stop = new AbortController();
    const asked = [1, 2].map(() => server.post(ENDLESS, { signal: stop.signal }));
    await until(async () => server.handler.load().waiting === 1 && (await isBusy(server)));
    stop.abort();
    await Promise.all(asked.map((one) => assert.rejects(one, { name: "AbortError" })));
    await until(async () => server.handler.load().running === 0 && !(await isBusy(server)));
    assert.equal((await firstRows(server)).length, 1000);
    assert.deepEqual(server.errors, []);
  });

  it("cancels a statement that takes too long", async () => {
    const server = await serve({ ...options(), limits: { milliseconds: 500 } });
    await until(() =>
      server.handler.ready().then(
        () => true,
        () => false,
      ),
    );
    const { status, error } = await server.post(ENDLESS);
    assert.deepEqual(
      [status, error],
      [504, "The query took over 0.5 s. Add a filter, or ask for less."],
    );
    await until(async () => server.handler.load().running === 0 && !(await isBusy(server)));
  });
}

function assertNoSecret(said) {
  for (const secret of [PASSWORD, encodeURIComponent(PASSWORD)]) {
    assert.ok(!inspect(said, { depth: 9 }).includes(secret));
  }
}

/** As `cancels`, for a database that is a server of its own. */
export function survivesFaults(database) {
  cancels(database);

  it("says when the database goes away in mid-query, and answers once it is back", async () => {
    const options = { database: database().address, table: "endless" };
    const [server, late] = [await serve(options), await serve(options)];
    await server.handler.ready();
    const asked = server.post(ENDLESS);
    await until(() => database().running());
    await database().stop();
    try {
      const away = { status: 503, error: "The database cannot be reached. Try again in a moment." };
      assert.deepEqual([await asked, await server.post(COUNT)], [away, away]);
      assert.deepEqual(await firstRows(late), { error: "The server could not open its database." });
    } finally {
      await database().start();
    }
    for (const one of [server, late]) assert.equal((await firstRows(one)).length, 1000);
    assert.equal(server.errors.length, 2);
    assertNoSecret([server.errors, late.errors]);
  });

  it("names a wrong password or table, and repeats no password", async () => {
    const { address } = database();
    for (const [options, message] of [
      [{ database: address.replace("@127", "x@127"), table: "endless" }, /authentication failed/i],
      [{ database: address, table: "endles" }, /Did you mean `endless`/],
    ]) {
      const server = await serve(options);
      const error = await server.handler.ready().catch((thrown) => thrown);
      assert.match(error.message, message);
      assertNoSecret([error, await firstRows(server), server.errors]);
    }
  });

  it("turns a column to text for good when a long id is added to it", async () => {
    const engine = database().address.startsWith("clickhouse") ? "ENGINE = Memory" : "";
    await database().sql(
      `CREATE TABLE growing (id BIGINT) ${engine}; INSERT INTO growing VALUES (7)`,
    );
    const server = await serve({ database: database().address, table: "growing" });
    const open = await server.open();
    await database().sql("INSERT INTO growing VALUES (9007199254740993)");
    const last = await query(open, { where: "id>=7", by: { key: "id" } });
    assert.deepEqual(last.rows(), [{ key: "9007199254740993" }]);
    assert.deepEqual((await query(open, { where: "id=7" })).rows(), [{ id: "7" }]);
  });

  it("says that a table is gone, without the statement", async () => {
    await database().sql("CREATE VIEW fleeting AS SELECT 1 AS id");
    const server = await serve({ database: database().address, table: "fleeting" });
    await server.handler.ready();
    await database().sql("DROP VIEW fleeting");
    const { error } = await server.post(COUNT);
    assert.equal(error, "The table is gone, or its columns have changed. Restart the server.");
  });
}
