import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { setTimeout as sleep } from "node:timers/promises";
import fc from "fast-check";
import { Cache } from "../../../src/query/planner/cache.ts";
import { LocalEngine } from "../../../src/engines/local/engine.ts";
import { finishInSlices } from "../../../src/data/steps.ts";
import { fetchLeaves } from "../../../src/analysis/tree/plan.ts";
import { specifyTree } from "../../../src/analysis/tree/spec.ts";
import { groupsFrom, withLookup } from "../../support/conformance.js";
import { forAll } from "../../support/property.js";
import {
  anyColumn,
  anyFilter,
  anyMeasure,
  FILTERS,
  makeRows,
  passing,
  slowGroups,
  spelled,
} from "../../support/slow-query.js";

const rows = makeRows(600);
const local = new LocalEngine(rows);
const whole = await withLookup(local);
const [CITY, COUNT] = [{ text: "city" }, { text: "count()" }];

/** A dataset behind a new cache, and the queries that got past it. */
function cached(options = { maxAge: Infinity }) {
  const passed = [];
  const engine = { query: (query) => (passed.push(query), local.query(query)) };
  const connection = new Cache(engine, local.rows, options);
  const step = (keys, by = [CITY]) =>
    finishInSlices(groupsFrom({ ...whole, connection }, [{ keys }], by, [COUNT]));
  return { dataset: { ...whole, connection }, connection, passed, step };
}

describe("the cache", () => {
  it("does not regroup an answer that has very many groups already", async () => {
    const many = new LocalEngine(Array.from({ length: 30_000 }, (_, id) => ({ id, n: id % 9 })));
    const passed = [];
    const engine = { query: (query) => (passed.push(query), many.query(query)) };
    const connection = new Cache(engine, many.rows, { maxAge: Infinity });
    const [id, n] = ["id", "n"].map((name) => ({ kind: "column", name }));
    for (const value of ["1", "2", "3"]) {
      const where = [{ of: n, operator: "!", values: [value] }];
      await finishInSlices(connection.query({ where, by: [{ name: "id", value: id }] }));
    }
    assert.deepEqual(
      passed.map(({ by }) => by.length),
      [1, 1, 1],
    );
  });

  it("gives what the rows give, in their order, while filters come, change and go", () => {
    const steps = fc.constantFrom(...Object.values(FILTERS)).chain((filter) => {
      return fc.array(fc.array(filter, { maxLength: 2 }), { minLength: 4, maxLength: 6 });
    });
    const parts = [
      fc.array(anyFilter, { maxLength: 1 }),
      fc.array(anyColumn, { maxLength: 2 }),
      anyMeasure,
    ];
    return forAll(
      [steps, fc.boolean(), ...parts],
      async (moves, isOnMeasure, fixed, by, measure) => {
        const { dataset } = cached();
        for (const moving of moves) {
          const where = isOnMeasure ? fixed : [...moving, ...fixed];
          const measures = [measure, ...(isOnMeasure ? [{ ...measure, where: moving }] : [])];
          const found = await finishInSlices(groupsFrom(dataset, where, by, measures));
          assert.deepEqual(spelled(found), spelled(slowGroups(passing(rows, where), by, measures)));
        }
      },
      { numRuns: 60 },
    );
  });

  it("gives the same to views that ask together, when one's groups can be added up for another", () => {
    const filters = fc.array(fc.array(anyFilter, { maxLength: 1 }), { minLength: 3, maxLength: 3 });
    const columns = fc.array(anyColumn, { minLength: 1, maxLength: 2 });
    return forAll(
      [filters, columns, anyMeasure, anyMeasure],
      async (moves, columns, measure, other) => {
        const { dataset } = cached(local);
        const views = [
          [[], [other]],
          [columns.slice(1), [measure]],
          [columns, [other, measure]],
        ];
        for (const where of moves) {
          const asked = views.map((view) => finishInSlices(groupsFrom(dataset, where, ...view)));
          assert.deepEqual(
            (await Promise.all(asked)).map(spelled),
            views.map((view) => spelled(slowGroups(passing(rows, where), ...view))),
          );
        }
      },
      { numRuns: 40 },
    );
  });

  it("reads the rows once for views that ask together", async () => {
    const { passed, step } = cached(local);
    const views = [[CITY], [{ text: "kind" }], [CITY, { text: "kind" }]];
    for (const by of views) await step({}, by);
    passed.length = 0;
    await Promise.all(views.map((by) => step({ "n>": 1 }, by)));
    assert.deepEqual(
      passed.map(({ by }) => by.length),
      [2],
    );
  });

  it("reads the rows for the first step and its groups, and for no later step", async () => {
    const { passed, step } = cached();
    await step({});
    for (const least of [0, 1, 2, 5, 8]) await step({ "n>": least, "n<": 20 });
    assert.deepEqual(
      passed.map(({ by }) => by.length),
      [1, 1, 2],
    );
  });

  it("groups times by day for bounds at midnight, and by themselves for others", async () => {
    const { passed, step } = cached();
    await step({});
    for (const day of ["01", "02", "30"])
      await step({ "at>~": `2024-01-${day}`, "at<~": "2024-02-28T23:59:59.999" });
    assert.deepEqual([passed.length, passed[2].by[1].value.name], [3, "day"]);
  });

  it("is ready for the first step if it is told of it", async () => {
    const { passed, step, connection } = cached();
    await step({});
    connection.prepare({ kind: "column", name: "kind" });
    while (passed.length < 2) await sleep(5);
    await step({ kind: "a" });
    assert.deepEqual(
      passed.map(({ where }) => where),
      [[], []],
    );
  });

  it("answers a range from a histogram's bins, but only if it ends on their edges", async () => {
    const { passed, step, connection } = cached();
    const plain = cached({ maxAge: -1 });
    await step({});
    const args = [
      { kind: "column", name: "x" },
      { kind: "literal", value: 2.5 },
    ];
    connection.prepare({ kind: "call", name: "bin", args });
    while (passed.length < 2) await sleep(5);
    for (const keys of [
      { "x>~": -2.5, "x<": 2.5 },
      { "x>~": 2.5 },
      { "x<": 0 },
      { "x>~": 0, "x<": 7.5 },
    ])
      assert.deepEqual(await step(keys), await plain.step(keys));
    assert.equal(passed.length, 2);
    for (const keys of [{ "x>~": 0.25 }, { "x>": 0 }, { "x<~": 0 }])
      assert.deepEqual(await step(keys), await plain.step(keys));
  });

  describe("over a slow server", () => {
    /** Each request waits for its `answer()`. */
    function held() {
      const requests = [];
      const query = (asked, signal) =>
        new Promise((resolve) => {
          const isAhead = !!asked.mostGroups;
          requests.push({ isAhead, signal, answer: () => resolve(local.query(asked)) });
        });
      const connection = new Cache({ query }, local.rows, { maxAge: Infinity });
      const step = (keys, by = CITY) =>
        finishInSlices(groupsFrom({ ...whole, connection }, [{ keys }], [by], [COUNT]));
      async function request(at) {
        while (!requests[at]) await sleep(5);
        return requests[at];
      }
      async function answered(keys, by) {
        const [next, done] = [request(requests.length), step(keys, by)];
        (await next).answer();
        await done;
      }
      return { connection, requests, request, step, answered };
    }

    it(
      "drops what it is fetching ahead when a click needs something else",
      { timeout: 30_000 },
      async () => {
        const { connection, request, answered } = held();
        await answered({});
        connection.prepare({ kind: "column", name: "kind" });
        const pointedAt = await request(1);
        await answered({ kind: "a" });
        const changed = await request(3);
        assert.deepEqual(
          [pointedAt.signal.aborted, changed.isAhead, changed.signal.aborted],
          [true, true, false],
        );
        await answered({ kind: "a", "n>": 1 });
        assert.ok(changed.signal.aborted);
      },
    );

    it("fetches nothing ahead until every view has its answer", { timeout: 30_000 }, async () => {
      const { requests, request, step, answered } = held();
      await answered({});
      const other = step({ kind: "a" }, { text: "n" });
      await request(1);
      await answered({ kind: "a" });
      await sleep(60);
      assert.equal(requests.length, 3);
      requests[1].answer();
      await other;
      assert.ok((await request(3)).isAhead);
    });
  });

  it("answers a pick from a tree's leaves, if the tree groups by that column", async () => {
    const { passed, dataset } = cached(local);
    const leavesFor = async (keys) => {
      const filters = Object.entries(keys).map(([name, value]) => {
        return { of: { kind: "column", name }, operator: "", values: [value] };
      });
      const picked = { ...dataset, filters };
      const spec = await finishInSlices(specifyTree(picked, { groups: ["kind", "city"] }));
      return (await finishInSlices(fetchLeaves(picked, spec))).table.length;
    };
    await leavesFor({});
    const cities = new Set(rows.filter(({ kind }) => kind === "a").map(({ city }) => city ?? null));
    assert.deepEqual([await leavesFor({ kind: "a" }), passed.length], [cities.size, 1]);
  });

  it("holds less than the rows do, and does not keep groups that are nearly as many", async () => {
    const { passed, step, connection } = cached(local);
    for (let least = 0; least < 40; least++) await step({ "id>": least }, [{ text: "at" }]);
    assert.ok(connection.bytes > 0 && connection.bytes <= 4 * 600 * 6, `${connection.bytes} bytes`);
    assert.equal(passed.filter(({ mostGroups }) => !mostGroups).length, 40);
  });

  it("asks again once an answer is too old", async () => {
    const { passed, step } = cached({ maxAge: 1 });
    await step({});
    await sleep(5);
    await step({});
    assert.equal(passed.length, 2);
  });
});
