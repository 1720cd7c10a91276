import assert from "node:assert/strict";
import { after, describe, it } from "node:test";
import { query, Table } from "../../../src/core.ts";
import { finishInSlices } from "../../../src/data/steps.ts";
import { FormHandlerEngine } from "../../../src/engines/gramex/engine.ts";
import { LocalEngine } from "../../../src/engines/local/engine.ts";
import { openData } from "../../../src/engines/open.ts";
import { under } from "../../../src/query/where.ts";
import { ask } from "../../../src/query/dataset.ts";
import { define } from "../../../src/query/define.ts";
import { AGGREGATES } from "../../../src/query/model/aggregates.ts";
import { fromValues } from "../../../src/query/model/kernels.ts";
import { ROWS } from "../../support/conformance.js";
import { startGramex } from "../../support/gramex/handler.js";
import { chartFrom, treeFrom } from "../../support/view-suite.js";

/** An engine over some rows that notes each query, and answers a moment later. */
function watched(rows, members) {
  const local = new LocalEngine(rows);
  const requests = [];
  async function answer(asked, signal) {
    requests.push({ asked, signal });
    await new Promise((resolve) => setTimeout(resolve, 5));
    return local.query(asked, signal);
  }
  return { requests, schema: () => local.rows, query: answer, ...members };
}

describe("a pending answer", () => {
  const asked = { by: ["city"], measures: ["n"] };

  for (const maxAge of [0, 60_000]) {
    it(`is shared by equal queries, with a maxAge of ${maxAge}`, async () => {
      const engine = watched(ROWS, { maxAge });
      const tables = await Promise.all([1, 2, 3].map(() => query(engine, asked)));
      assert.equal(engine.requests.length, 1);
      assert.deepEqual(tables[2].rows(), (await query(ROWS, asked)).rows());
    });
  }

  it("is aborted only when nobody waits for it", async () => {
    for (const leaving of [1, 2]) {
      const engine = watched(ROWS);
      const stops = [new AbortController(), new AbortController()];
      const answers = stops.map(({ signal }) => query(engine, { ...asked, signal }));
      while (engine.requests.length === 0) await new Promise(setImmediate);
      for (const stop of stops.slice(0, leaving)) stop.abort();
      const outcomes = (await Promise.allSettled(answers)).map(({ status }) => status);
      assert.deepEqual(outcomes, ["rejected", leaving > 1 ? "rejected" : "fulfilled"]);
      assert.equal(engine.requests[0].signal.aborted, leaving > 1);
    }
  });
});

describe("a new entry in the table of aggregates", () => {
  const sql = () => assert.fail("No database is asked here.");
  const spread = fromValues((values) => values.at(-1) - values[0]);
  const entries = {
    // The sum of the squares of how often each value comes, so it depends on the weights.
    repeats: {
      takes: "numbers",
      kernel: fromValues((_, counts) => counts.reduce((sum, count) => sum + count * count, 0)),
      sql,
    },
    spread: {
      takes: "numbers",
      parts: (part) => ({ kind: "call", name: "-", args: [part("max"), part("min")] }),
      kernel: spread,
      sql,
    },
  };

  it("works in every view, and is not sent to an engine that does not claim it", async (test) => {
    Object.assign(AGGREGATES, entries);
    test.after(() => Object.keys(entries).forEach((name) => delete AGGREGATES[name]));
    const rows = [1, 1, 4, 9].map((n, at) => ({ n, city: at < 3 ? "Oslo" : "Lima" }));
    const engine = watched(rows);
    for (const data of [rows, engine]) {
      const { total } = await chartFrom(data, { by: "city", measure: "repeats(n)" });
      assert.deepEqual(total[0], ["5", "1"]);
      const tree = await treeFrom(data, ["city"], "spread(n)");
      assert.deepEqual(tree, ['[["Lima"],"0"]', '[["Oslo"],"3"]', '[[],"8"]']);
    }
    assert.doesNotMatch(JSON.stringify(engine.requests), /repeats|spread/);
  });
});

describe("a filter on a lookup", () => {
  const rows = Array.from({ length: 2000 }, (_, at) => ({ id: at + 1, code: `c${at % 1000}` }));
  const bands = Table.from(rows.slice(0, 1000).map(({ code }, at) => ({ code, band: at })));
  let gramex;
  after(() => gramex?.close());

  it("is answered a page at a time, however many keys it matches", async () => {
    gramex = await startGramex({ rows: { rows, backEnd: "file" } });
    const server = await FormHandlerEngine.open(`${gramex.url}/rows`);
    let fetched = 0;
    const engine = {
      lacks: server.lacks,
      schema: () => server.schema(),
      async query(asked) {
        const answer = await server.query(asked);
        if (!asked.by) fetched += answer.table.length;
        return answer;
      },
    };
    const lookups = [{ rows: bands, match: "code" }];
    const dataset = define(await finishInSlices(openData(engine)), {
      columns: [],
      measures: [],
      lookups,
    });
    for (const below of [0, 5, 450, 900, 1000]) {
      fetched = 0;
      const narrowed = await finishInSlices(under(dataset, { "band<": below }));
      const sort = [{ name: "id", direction: -1 }];
      const answer = await finishInSlices(ask(narrowed, { sort, offset: 3, limit: 10 }));
      const expected = rows.filter((_, at) => at % 1000 < below).reverse();
      assert.deepEqual(answer.stored(), expected.slice(3, 13));
      assert.equal(answer.count, expected.length);
      assert.ok(fetched <= 26, `${fetched} rows were fetched`);
    }
  });
});

describe("the top categories", () => {
  const keysOf = async (lines, attributes) => {
    const rows = lines.map(([c, x, y]) => ({ c, x, y }));
    const engine = watched(rows, { lacks: ["lookups"] });
    const [inPage, served] = await Promise.all(
      [rows, engine].map((data) => chartFrom(data, { by: "c", limit: 1, ...attributes })),
    );
    assert.deepEqual(served.keys, inPage.keys);
    return inPage.keys;
  };

  it("are the furthest below 0 if none is above, whatever the others come to together", async () => {
    const lines = [
      ["a", -1, 1],
      ["b", -9, 1],
      ["c", 20, -1],
      ["d", -4, 2],
    ];
    assert.deepEqual(await keysOf(lines, { measure: "sum(x) / sum(y)" }), ["c", "Other (3)"]);
  });

  it("break a tie by name, whichever sides they have rows on, and leave out those on neither", async () => {
    const lines = [
      ["b", 3, "A"],
      ["b", null, "B"],
      ["a", 3, "A"],
      ["c", 1, "B"],
      ["d", 9, "C"],
    ];
    for (const measure of ["avg(x)", "median(x)"]) {
      const keys = await keysOf(lines, { measure, scenarios: ["y", "A", "B"] });
      assert.deepEqual(keys, ["a", "Other (2)"]);
    }
  });

  it("take a sum of blanks as 0, and order long ids by all their digits", async () => {
    assert.equal(
      (
        await keysOf(
          [
            ["a", null],
            ["b", 0],
            ["c", 4],
          ],
          { measure: "x", limit: 2 },
        )
      )[1],
      "a",
    );
    const ids = ["9007199254741001", "9007199254741000", "9007199254740999"];
    const rows = ids.map((id) => ({ id, x: 1 }));
    const { groups } = await chartFrom(rows, { by: "id", measure: "median(x)", limit: 1 });
    assert.equal(groups[0].key, ids[2]);
  });
});

it("a tree of `distinct` has a group that came after its upper level was cached", async () => {
  const rows = [1, 2, 3].map((user) => ({ a: "old", b: "x", user }));
  const schema = Table.from([...rows]);
  const engine = {
    schema: () => schema,
    query: async (asked) => new LocalEngine([...rows]).query(asked),
    maxAge: 60_000,
  };
  const dataset = await finishInSlices(openData(engine));
  const measure = "distinct(user)";
  await treeFrom(dataset, ["a"], measure);
  rows.push({ a: "new", b: "x", user: 4 });
  assert.ok((await treeFrom(dataset, ["a", "b"], measure)).includes('[["new"],"1"]'));
});
