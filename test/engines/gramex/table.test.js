import assert from "node:assert/strict";
import { after, before, describe, it } from "node:test";
import fc from "fast-check";
import { startServer } from "../../../demo/server/server.mjs";
import { Endpoint } from "../../../src/engines/gramex/endpoint.ts";
import { localDataset } from "../../../src/engines/local/engine.ts";
import { writeLocal } from "../../../src/query/model/write.ts";
import { datafilter } from "../../../src/core.ts";
import { startGramex } from "../../support/gramex/handler.js";
import { forAll } from "../../support/property.js";
import { openRemote, pageFor } from "./support.js";

describe("a table's pages", () => {
  const rows = Array.from({ length: 23 }, (_, id) => ({ id, k: "abc"[id % 3], n: (id * 7) % 5 }));
  let server, gramex;
  before(async () => {
    gramex = await startGramex({ file: { rows, backEnd: "file" }, db: { rows } });
    const pages = {
      "/ids": '[{"id": 9007199254740993, "n": 0.9007199254740993, "t": "a\\":9007199254740993"}]',
    };
    server = await startServer({ port: 0, pages });
  });
  after(() => (gramex.close(), server.close()));

  it("keep every digit of a server's long ids", async () => {
    const page = await new Endpoint(`${server.url}/ids`).read({});
    assert.deepEqual(page.rows, [
      { id: "9007199254740993", n: 0.9007199254740993, t: 'a":9007199254740993' },
    ]);
  });

  const from = (open) => async (keys, offset, limit) =>
    pageFor(await open(), { ...keys, _offset: [String(offset)] }, limit);
  const fromServer = (findSrc) => from(() => openRemote(findSrc()));
  const sources = {
    local: from(() => localDataset(rows)),
    file: fromServer(() => `${gramex.url}/file`),
    database: fromServer(() => `${gramex.url}/db`),
  };
  const params = fc.record(
    {
      "n>": fc.constantFrom(["0"], ["3"], ["9"]),
      "k~": fc.constant(["B"]),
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
            page = await pageAt(keys, seen.length, limit);
            seen.push(...page.rows);
          } while (page.hasMore);
          assert.deepEqual(seen, datafilter(rows, keys));
          assert.equal(page.meta.count, seen.length);
        },
        { numRuns: 20 },
      ));

    it(`give the last page from past the end: ${name}`, async () => {
      assert.deepEqual((await pageAt({}, 25, 5)).rows, rows.slice(20));
      assert.deepEqual((await pageAt({}, 500, 5)).rows, rows.slice(20));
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
