import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { describe, it } from "node:test";
import { readTable } from "../../dist/core.js";
import { settle, textAt, useSite } from "../support/site.js";

const sales = await readTable(readFileSync("demo/data/sales.csv", "utf8"));

describe("a remote dashboard", () => {
  const site = useSite({
    tables: { sales: { rows: sales.rows().map((row, id) => ({ id, ...row })) } },
    pages: {
      "/endpoint.html": `<script type="module" src="/dist/cdn/g1.js"></script>
        <g1-scope src="/api/sales" remote><insight-tree groups="city" metrics="sales"></insight-tree></g1-scope>`,
      "/own.html": `<script type="module" src="/dist/cdn/g1.js"></script><g1-scope>
        <g1-dropdown src="/api/sales" remote key="city" search></g1-dropdown>
        <insight-tree src="/api/sales?channel=Online" remote groups="city" metrics="sales"></insight-tree>
        <insight-tree src="/data/sales.csv" groups="city" metrics="sales" id="local"></insight-tree></g1-scope>`,
    },
  });
  const rootOf = (page, selector = "insight-tree") =>
    page.$eval(selector, ({ tree }) => ({ ...tree[0] }));

  it("finds the gap in 10,000,000 rows, and filters them on the server", async () => {
    const page = await site.open("/remote.html#?_rank=1");
    assert.equal((await rootOf(page)).orders, 10_000_000);
    assert.match(await textAt(page, "insight-tree >>> .sentence"), /^West › Laptop › Online/);

    await page.click('[key="segment"] >>> input');
    const count = await textAt(page, '[key="segment"] >>> [title="Education"] .count');
    await page.click('[key="segment"] >>> [title="Education"]');
    await settle(page);
    assert.equal((await rootOf(page)).orders.toLocaleString("en"), count);

    const received = await page.evaluate(() =>
      performance
        .getEntriesByType("resource")
        .filter(({ name }) => name.includes("/api/"))
        .reduce((sum, { decodedBodySize }) => sum + decodedBodySize, 0),
    );
    assert.ok(received > 0 && received < 100_000, `${received} bytes`);
    assert.deepEqual(page.problems, []);
  });

  it("filters elements that have an endpoint of their own, keeping its query", async () => {
    const page = await site.open("/own.html#?channel=Online");
    await page.type("g1-dropdown >>> input", "kiev\n");
    await settle(page);
    assert.deepEqual(await rootOf(page), await rootOf(page, "#local"));
    assert.equal(await page.$eval("insight-tree", ({ tree }) => tree.length), 2);
  });

  for (const [path, query, selector] of [
    ["/remote.html", "sales>=abc", "g1-scope"],
    ["/endpoint.html", "sales>=abc", "g1-scope"],
    ["/endpoint.html", "_q=laptop", "insight-tree"],
  ]) {
    it(`offers to clear ${query}, which the server of ${path} cannot use`, async () => {
      const page = await site.open(`${path}#?channel=Online&${query}`);
      await page.$eval(selector, ({ shadowRoot }) =>
        shadowRoot.querySelector("[part=error] button").click(),
      );
      await settle(page);
      assert.match(page.url(), /#\?channel=Online$/);
      assert.equal(await page.$(">>> [part=error]"), null);
    });
  }
});
