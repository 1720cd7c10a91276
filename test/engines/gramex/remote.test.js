import assert from "node:assert/strict";
import { after, before, describe, it } from "node:test";
import { startServer } from "../../../demo/server/server.mjs";
import { forwardable } from "../../../src/engines/gramex/arguments.ts";
import { filtered } from "../../../src/query/url-filters.ts";
import { datafilter, GROUP, IMPACT, query, RANK, subtotal, SURPRISE } from "../../../src/core.ts";
import { finishInSlices } from "../../../src/data/steps.ts";
import { growTree } from "../../../src/analysis/tree/grow.ts";
import { fetchLeaves } from "../../../src/analysis/tree/plan.ts";
import { specifyTree } from "../../../src/analysis/tree/spec.ts";
import { startGramex } from "../../support/gramex/handler.js";
import { openRemote } from "./support.js";

const flat = (rows) =>
  rows.map((row) => [Object.entries(row), row[GROUP], row[IMPACT], row[SURPRISE], row[RANK]]);

for (const backEnd of ["file", "db"])
  describe(`a remote tree over a ${backEnd}`, () => {
    // More leaves than the server gives without `_limit`, and than one of our pages holds.
    const wide = Array.from({ length: 70_000 }, (_, i) => ({
      id: i + 1,
      a: `A${(i * 7) % 251}`,
      b: (i * 13) % 241,
      x: (i * 31) % 97,
      y: i % 5 === 0 ? null : (i * 17) % 89,
    }));
    const gappy = [
      { k: "b", note: null, x: 1, day: "2024-03-02" },
      { k: null, note: "p", x: null, day: null },
      { k: null, note: null, x: 4, day: "2024-03-01" },
      { k: "a", note: "q", x: 2, day: "2024-03-01" },
      { k: null, note: "r", x: null, day: null },
    ];
    const gappyDates = gappy.map((row) => ({ ...row, day: row.day && new Date(row.day) }));
    let gramex;
    before(async () => {
      gramex = await startGramex({
        wide: { rows: wide, backEnd },
        gappy: { rows: gappy, backEnd },
      });
    });
    after(() => gramex.close());

    async function remoteRows(name, options, filters = {}) {
      const dataset = filtered(await openRemote(`${gramex.url}/${name}`), filters);
      const spec = await finishInSlices(specifyTree(dataset, options));
      return (await finishInSlices(growTree(await finishInSlices(fetchLeaves(dataset, spec)))))
        .rows;
    }

    it("equals the local tree with 60,491 leaves, node for node", async () => {
      const options = {
        groups: ["a", "b"],
        metrics: ["x", "y:avg", "x:min", "y:max", "n:count"],
        impact: "x - [y:sum]",
      };
      const rows = await remoteRows("wide", options);
      assert.equal(rows.length, 1 + 251 + 60_491);
      assert.deepEqual(flat(rows), flat(subtotal({ data: wide, ...options })));
    });

    it("equals the local tree under filters", async () => {
      const options = { groups: { first: "A" }, metrics: { y: "avg" }, rankBy: "x" };
      const filters = { "x>": ["50"], b: ["3", "4", "5"] };
      const local = subtotal({ data: datafilter(wide, filters), ...options });
      assert.deepEqual(flat(await remoteRows("wide", options, filters)), flat(local));
    });

    it("counts rows whose keys are blank, and keeps dates as dates", async () => {
      for (const groups of [[], ["k"], ["day"], ["k", "day"]]) {
        const sort = Object.fromEntries(groups.map((name) => [name, name]));
        const options = { groups, metrics: ["n:count", "x:avg", "day:max"], sort };
        assert.deepEqual(
          flat(await remoteRows("gappy", options)),
          flat(subtotal({ data: gappyDates, ...options })),
        );
      }
    });

    it("says what cannot be left to a server", async () => {
      await assert.rejects(
        remoteRows("gappy", { metrics: { m: () => 1 } }),
        /metric `m` is a function/,
      );
      await assert.rejects(
        remoteRows("gappy", { groups: { g: () => 1 } }),
        /group `g` is a function/,
      );
      await assert.rejects(remoteRows("gappy", { groups: ["nte"] }), /Did you mean `note`/);
      await assert.rejects(remoteRows("gappy", { groups: ["k"] }, { _q: ["p"] }), /cannot search/);
    });
  });

describe("a remote source", () => {
  it("does not take a plain file for an endpoint", async (test) => {
    const server = await startServer({ port: 0 });
    test.after(() => server.close());
    const open = (path) => openRemote(server.url + path);
    await assert.rejects(open("/datasets/barley.json"), /sent no `FH-Data-\*` headers/);
    await assert.rejects(open("/data/sales.csv"), /needs a FormHandler endpoint/);
  });

  it("passes on a link's own keys, but no command in any spelling", () => {
    const commands = [
      ...["x-http-method-override", "X-HTTP-Method-Override", "x_http_method_override"],
      ...[" x-http-method-override\t", "data:x-http-method-override", "X-Method-Override"],
      ...["gramex-otp", "Gramex-Key", "next", "_xsrf", "_format", "data:_download", "_method"],
    ];
    const args = Object.fromEntries([...commands, "year", "tab"].map((key) => [key, ["1"]]));
    assert.deepEqual(Object.keys(forwardable(args)), ["year", "tab"]);
    assert.deepEqual(Object.keys(forwardable(args, ["year", ...commands])), ["year"]);
  });

  it("filters by a column that is named like a command without giving that command", async (test) => {
    const name = "x-http-method-override";
    const rows = ["DELETE", "GET"].map((method, id) => ({ id, [name]: method }));
    const { url, stores, close } = await startGramex({ log: { rows } });
    test.after(close);
    const { engine } = await openRemote(`${url}/log`);
    const table = await query(engine, { where: { id: ["0", "1"], [name]: ["DELETE"] } });
    assert.deepEqual([table.rows(), stores.get("log").rows], [[rows[0]], rows]);
  });

  it("refuses to look through more rows than a page should", async (test) => {
    const rows = Array.from({ length: 560_000 }, (_, id) => ({ id, name: "x" }));
    const { url, close } = await startGramex({ long: { rows } });
    test.after(close);
    const { engine } = await openRemote(`${url}/long`);
    await assert.rejects(
      query(engine, { where: "name>=y", limit: 10 }),
      /cannot apply the filter on `name`, and there are over 500,000 rows/,
    );
  });
});
