import assert from "node:assert/strict";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import { text } from "node:stream/consumers";
import { after, before, beforeEach, describe, it } from "node:test";
import fc from "fast-check";
import { startServer } from "../../../demo/server/server.mjs";
import { Endpoint } from "../../../src/core/formhandler/endpoint.ts";
import { localPage } from "../../../src/core/formhandler/paging.ts";
import { serverKeys, serverPage } from "../../../src/core/formhandler/server-page.ts";
import { writeLocal, writeRemote } from "../../../src/core/formhandler/writes.ts";
import { datafilter, Table } from "../../../src/core/index.ts";
import { matchingRows, queryFor } from "../../../src/core/query/datafilter.ts";
import { forAll } from "../../support/property.js";

describe("a table's pages", () => {
  const rows = Array.from({ length: 23 }, (_, id) => ({ id, k: "abc"[id % 3], n: (id * 7) % 5 }));
  const table = Table.from(rows);
  let server;
  before(async () => {
    const tables = { counted: { rows, count: true }, uncounted: rows };
    const pages = {
      "/ids": '[{"id": 9007199254740993, "n": 0.9007199254740993, "t": "a\\":9007199254740993"}]',
    };
    server = await startServer({ port: 0, tables, pages });
  });
  after(() => server.close());

  it("keep every digit of a server's long ids", async () => {
    const page = await new Endpoint(`${server.url}/ids`).read({});
    assert.deepEqual(page.rows, [
      { id: "9007199254740993", n: 0.9007199254740993, t: 'a":9007199254740993' },
    ]);
  });

  const fromServer = (name) => (query, offset, limit) =>
    serverPage(new Endpoint(`${server.url}/api/${name}`), serverKeys(query, ["id"]), {
      offset,
      limit,
    });
  const sources = {
    local: (query, offset, limit) =>
      localPage(matchingRows(table, query), { ...query, offset }, limit),
    counted: fromServer("counted"),
    uncounted: fromServer("uncounted"),
  };
  const params = fc.record(
    {
      "n>": fc.constantFrom(["0"], ["3"], ["9"]),
      k: fc.subarray(["a", "b"], { minLength: 1 }),
      _sort: fc.constantFrom(["k"], ["-n"], ["-k", "n"]),
    },
    { requiredKeys: [] },
  );
  const limits = fc.integer({ min: 2, max: 12 });

  for (const [name, pageAt] of Object.entries(sources)) {
    it(`give each matching row once, in order, and end with the count: ${name}`, () =>
      forAll(
        [params, limits],
        async (keys, limit) => {
          const seen = [];
          let page;
          do {
            page = await pageAt(queryFor(table, keys), seen.length, limit);
            seen.push(...page.rows);
          } while (page.hasMore);
          assert.deepEqual(seen, datafilter(rows, keys));
          assert.equal(page.meta.count, seen.length);
        },
        { numRuns: 20 },
      ));

    it(`step back to rows that exist from past the end: ${name}`, async () => {
      const query = queryFor(table, {});
      assert.deepEqual((await pageAt(query, 25, 5)).rows, rows.slice(20));
      const { rows: found, meta } = await pageAt(query, 500, 5);
      assert.deepEqual(found, rows.slice(meta.offset, meta.offset + 5));
      assert.notEqual(found.length, 0);
    });
  }
});

describe("a local write", () => {
  const rows = fc.array(fc.record({ id: fc.option(fc.nat(3)), n: fc.nat(3) }), { minLength: 1 });

  it("changes just the row that it is given, whatever the keys, in a new array", () =>
    forAll([rows, fc.nat()], (data, pick) => {
      const at = pick % data.length;
      const row = Object.freeze(data)[at];
      const edited = writeLocal(data, ["id"], { action: "edit", row, changes: { n: 9 } });
      assert.deepEqual(edited.data, data.with(at, { ...row, n: 9 }));
      const deleted = writeLocal(data, ["id"], { action: "delete", row });
      assert.deepEqual(deleted.data, data.toSpliced(at, 1));
    }));

  it("does not guess among rows with one key, or with none", () => {
    const data = [1, 1, null].map((id, n) => ({ id, n }));
    const remove = (id) => () => writeLocal(data, ["id"], { action: "delete", row: { id, n: 9 } });
    assert.throws(remove(1), /Another row has the same `id`/);
    assert.throws(remove(null), /no longer exists/);
  });
});

describe("a write to a server that replays Gramex's answers", () => {
  const { rows, writes } = JSON.parse(readFileSync("test/fixtures/formhandler.json", "utf8"));
  const shape = { key: ["id"], names: Object.keys(rows[0]) };
  let received;
  // It knows only the recorded writes, with their exact body and content type.
  const server = createServer(async (request, response) => {
    const { pathname, searchParams, search } = new URL(request.url, "http://host");
    if (request.method === "GET") {
      return response.end(JSON.stringify(datafilter(rows, Object.fromEntries(searchParams))));
    }
    const sorted = (json) => json && JSON.stringify(Object.entries(JSON.parse(json)).sort());
    const body = sorted(await text(request));
    const write = writes.find(
      (one) =>
        one.method === request.method &&
        one.query === search.slice(1) &&
        sorted(one.body ?? "") === body &&
        one.headers["content-type"] === request.headers["content-type"],
    );
    received.push(write?.about ?? `unrecorded: ${body}`);
    const answer = write?.[pathname.slice(1)] ?? { status: 400 };
    response.writeHead(answer.status, answer.headers).end(JSON.stringify(answer.body));
  });
  before(() => once(server.listen(0, "127.0.0.1"), "listening"));
  after(() => server.close().closeAllConnections());
  beforeEach(() => (received = []));

  const edit = (id, sales) => ({ action: "edit", row: { id }, changes: { sales } });
  const add = (id) => ({ action: "add", changes: { id, city: "Kiev", product: "Fan", sales: 7 } });
  const remove = (id) => ({ action: "delete", row: { id } });
  const CASES = [
    ["an edit", edit(2, 85), ["update one row"]],
    ["a blank", edit(2, ""), ["blank a number with null"]],
    ["an insert", add(11), ["insert one row"]],
    ["a delete", remove(3), ["delete one row"]],
    ["an edit of a row that is gone", edit(99, 85), ["update a row that is gone"], /no longer/],
    ["a delete of a row that is gone", remove(99), ["delete a row that is gone"], /no longer/],
    ["an insert of a key that exists", add(1), [], /same `id`/],
    ...["", " ", null, undefined, NaN, []].flatMap((id) => [
      [`an edit with the key [${id}] (${typeof id})`, edit(id, 85), [], /has no `id`/],
      [`a delete with the key [${id}] (${typeof id})`, remove(id), [], /has no `id`/],
    ]),
  ];

  for (const backEnd of ["file", "database"]) {
    for (const [name, write, sent, refusal] of CASES) {
      it(`${refusal ? "fails" : "confirms"} ${name}, over a ${backEnd}`, async () => {
        const src = `http://127.0.0.1:${server.address().port}/${backEnd}?city=Oslo&_sort=id`;
        const result = writeRemote(new Endpoint(src), shape, write);
        await (refusal ? assert.rejects(result, refusal) : result);
        assert.deepEqual(received, sent);
      });
    }
  }
});
