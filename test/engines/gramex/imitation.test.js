import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { describe, it } from "node:test";
import { exchange } from "../../support/gramex/exchanges.js";
import { startGramex } from "../../support/gramex/handler.js";
import { onBothBackEnds } from "../../support/gramex/tables.js";

const fixture = (name) => JSON.parse(readFileSync(`test/fixtures/${name}.json`, "utf8"));
const rounded = (value) =>
  JSON.parse(JSON.stringify(value), (_, v) => (typeof v === "number" ? +v.toFixed(8) : v));

describe("the tests' imitation of Gramex", () => {
  it("has each quirk that the real one showed", async (test) => {
    const { url, close } = await startGramex(onBothBackEnds());
    test.after(close);
    const answers = rounded(await exchange(url));
    rounded(fixture("gramex")).forEach((real, at) => assert.deepEqual(answers[at], real));
    assert.equal(answers.length, fixture("gramex").length);
  });

  const { rows, reads, writes } = fixture("formhandler");
  for (const [name, backEnd] of Object.entries({ file: "file", database: "db" })) {
    const table = { rows, backEnd, types: { sales: "real" } };

    it(`reads as the real one does over a ${name}`, async (test) => {
      const { url, close } = await startGramex({ table });
      test.after(close);
      for (const { query, [name]: real } of reads.filter((read) => !/_format/.test(read.query))) {
        const response = await fetch(`${url}/table?${query}&_meta=y`);
        assert.equal(response.status, real.status, query);
        if (!response.ok) continue;
        assert.deepEqual(rounded(await response.json()), rounded(real.body), query);
        assert.equal(response.headers.get("fh-data-count"), real.headers["fh-data-count"] ?? null);
      }
    });

    it(`writes as the real one does over a ${name}`, async (test) => {
      const tables = Object.fromEntries(writes.map((_, at) => [at, table]));
      const { url, stores, close } = await startGramex(tables);
      test.after(close);
      for (const [at, { about, method, query, headers, body, [name]: real }] of writes.entries()) {
        const init = {
          method,
          body,
          headers: { ...headers, "x-requested-with": "XMLHttpRequest" },
        };
        const response = await fetch(`${url}/${at}?${query}`, init);
        assert.deepEqual(
          [response.status, response.headers.get("count-data"), stores.get(`${at}`).rows.length],
          [real.status, real.headers["count-data"] ?? null, real.rowsAfter],
          about,
        );
      }
    });
  }
});
