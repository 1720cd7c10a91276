import assert from "node:assert/strict";
import { join } from "node:path";
import { after, before, describe, it } from "node:test";
import { FormHandlerEngine } from "../../../src/engines/gramex/engine.ts";
import { bridge } from "../../../src/core.ts";
import { startGramex } from "../../support/gramex/handler.js";
import { createTable, folder, inDuckDB, serve } from "../../support/sql.js";
import { labelsOf, orders, SIDES, standing } from "./support.js";

const ROWS = [
  ...orders(1500, (row) => {
    if (row.id % 50 === 0) row.item = null;
    if (row.city === "Oslo") row.sales *= 2;
    else if (row.hour >= 18) row.sales -= 40;
  }),
  { id: 1500, side: "now", city: "Graz", item: "rye", hour: 3, discount: 0.1, sales: 4000 },
];

const closers = [];
after(() => Promise.all(closers.map((close) => close())));

async function formHandler(backEnd) {
  const gramex = await startGramex({ rows: { rows: ROWS, backEnd } });
  closers.push(() => gramex.close());
  return FormHandlerEngine.open(`${gramex.url}/rows`);
}

const ENGINES = {
  "FormHandler over a file": () => formHandler("file"),
  "FormHandler over a database": () => formHandler("db"),
  async DuckDB() {
    const database = join(folder, "orders.parquet");
    const kinds = Object.entries(ROWS.at(-1)).map(([name, cell]) => {
      return [name, typeof cell === "number" ? "float" : "text"];
    });
    await inDuckDB(`${createTable("t", kinds, ROWS)}; COPY t TO '${database}'`);
    return (await serve({ database })).open();
  },
};

/** Engines add in different orders. */
const rounded = (result) =>
  JSON.parse(JSON.stringify(result), (_, value) =>
    typeof value === "number" ? Number(value.toFixed(7)) + 0 : value,
  );

const ask = (data, measure) =>
  bridge({ data, measure, groups: ["city", "item", "hour"], ...SIDES });

it("finds both changes and the one-off in the page", async () => {
  const result = await ask(ROWS, "sales");
  assert.deepEqual(labelsOf(standing(result)), ["Oslo", "hour of 18 or more"]);
  assert.ok(result.steps.some(({ oneOffs }) => oneOffs?.count === 1));
});

for (const [name, open] of Object.entries(ENGINES)) {
  describe(`${name} gives the bridge that the page does`, () => {
    let engine;
    before(async () => (engine = await open()));

    for (const measure of [
      "sales",
      "count()",
      "avg(sales)",
      "sum(sales) / sum(discount)",
      "max(sales)",
    ]) {
      it(measure, async () => {
        assert.deepEqual(rounded(await ask(engine, measure)), rounded(await ask(ROWS, measure)));
      });
    }

    it("with the columns left to it", async () => {
      const result = await bridge({ data: engine, measure: "sales", ...SIDES });
      assert.deepEqual(labelsOf(standing(result)), ["Oslo", "hour of 18 or more"]);
    });
  });
}
