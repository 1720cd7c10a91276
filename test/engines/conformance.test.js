import assert from "node:assert/strict";
import { after, describe } from "node:test";
import { FormHandlerEngine } from "../../src/engines/gramex/engine.ts";
import { LocalEngine } from "../../src/engines/local/engine.ts";
import { conformance, ROWS } from "../support/conformance.js";
import { startGramex } from "../support/gramex/handler.js";

describe("the local engine", () => conformance(() => new LocalEngine(ROWS)));

describe("an engine that lacks only lookups, as a database does", () =>
  conformance(() => Object.assign(new LocalEngine(ROWS), { lacks: ["lookups"] })));

describe("an engine that was written against the first `Query`", () =>
  conformance(() => {
    const local = new LocalEngine(ROWS);
    const members = "where args by measures having columns sort key offset limit mostGroups";
    const assertKeys = (object, known) => {
      for (const [key, value] of Object.entries(object))
        assert.ok(value === undefined || known.split(" ").includes(key), key);
    };
    function query(asked, signal) {
      assertKeys(asked, members);
      for (const key of asked.by ?? []) assertKeys(key, "name value");
      // It need not count its groups.
      return Promise.resolve(local.query(asked, signal)).then(({ table }) => ({ table }));
    }
    return { schema: () => local.rows, query, lacks: ["lookups"], maxAge: 60_000 };
  }));

for (const backEnd of ["file", "db"]) {
  describe(`the FormHandler engine over a ${backEnd}`, () => {
    let gramex;
    after(() => gramex.close());
    conformance(async () => {
      const rows = ROWS.map((row) => ({ ...row, at: row.at && row.at.toISOString().slice(0, 19) }));
      gramex = await startGramex({ rows: { rows, backEnd } });
      return FormHandlerEngine.open(`${gramex.url}/rows`);
    });
  });
}
