import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { settle, textAt, useSite } from "../support/site.js";

describe("a remote dashboard", () => {
  const site = useSite({
    pages: {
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

    const reads = page.requests.filter((address) => address.includes("/api/"));
    assert.equal(reads.filter((address) => !address.includes("_by=")).length, 1);
    assert.deepEqual(page.problems, []);
  });

  it("filters elements that have an endpoint of their own, keeping its query", async () => {
    const page = await site.open("/own.html#?channel=Online");
    await page.type("g1-dropdown >>> input", "kiev\n");
    await settle(page);
    assert.deepEqual(await rootOf(page), await rootOf(page, "#local"));
    assert.equal(await page.$eval("insight-tree", ({ tree }) => tree.length), 2);
  });

  for (const [query, selector] of [
    ["sales>=abc", "g1-scope"],
    ["_q=laptop", "insight-tree"],
  ]) {
    it(`offers to clear ${query}, which the server cannot use`, async () => {
      const page = await site.open(`/remote.html#?region=West&${query}`);
      await page.$eval(selector, ({ shadowRoot }) =>
        shadowRoot.querySelector("[part=error] button").click(),
      );
      await settle(page);
      assert.match(page.url(), /#\?region=West$/);
      assert.equal(await page.$(">>> [part=error]"), null);
    });
  }
});
