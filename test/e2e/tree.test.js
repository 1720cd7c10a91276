import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { settle, textAt, useSite } from "../support/site.js";

describe("the built tree, under a strict content security policy", () => {
  const site = useSite({
    pages: {
      "/classic.html": '<script src="dist/g1.min.js"></script><div id="tree"></div>',
      "/late.html": '<insight-tree groups="k"></insight-tree>',
    },
  });

  it("ranks the sales data, with bars", async () => {
    const page = await site.open("/sales.html");
    await page.click('insight-tree >>> [aria-label="Previous insight"]');
    assert.match(await textAt(page, "insight-tree >>> .sentence"), /^York › Drone › Online: /);
    assert.ok(await page.$eval("insight-tree >>> .bar", (bar) => bar.offsetWidth > 50));
    assert.deepEqual(page.problems, []);
  });

  it("adds up the bird strikes", async () => {
    const page = await site.open("/birdstrikes.html");
    const root = await page.$eval("insight-tree", ({ tree }) => ({ ...tree[0] }));
    assert.deepEqual(root, { Strikes: 10_000, "Cost Total $": 40_545_276 });
    assert.deepEqual(page.problems, []);
  });

  it("draws with the function", async () => {
    const page = await site.open("/tree.html");
    await page.waitForSelector(".insight-current");
    assert.equal(await textAt(page, ".insight-current .insight-group"), "Drone");
    assert.deepEqual(page.problems, []);
  });

  it("sets g1 and gramex from the classic script", async () => {
    const page = await site.open("/classic.html");
    const groups = await page.evaluate(() => {
      const { tree } = window.gramex.insightTree("#tree", { data: [{ k: "a" }], groups: ["k"] });
      return tree.map((row) => row[window.g1.GROUP]);
    });
    assert.deepEqual(groups, ["Total", "a"]);
  });

  it("draws data set before the tag is defined, and again after", async () => {
    const page = await site.open("/late.html");
    for (const k of ["before", "after"]) {
      await page.$eval("insight-tree", (tree, k) => (tree.data = [{ k }]), k);
      await page.evaluate(() => import("/dist/cdn/insight-tree.js").then(() => {}));
      await settle(page);
      assert.equal(await textAt(page, 'insight-tree >>> [aria-level="2"] .label'), k);
    }
  });
});
