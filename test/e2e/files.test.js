import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { useSite } from "../support/site.js";

const treeOver = (src) =>
  `<script type="module" src="dist/cdn/insight-tree.js"></script><insight-tree src="${src}"></insight-tree>`;

describe("the built readers and writers, under a strict content security policy", () => {
  const site = useSite({
    pages: {
      "/plain.html": treeOver("plain.csv"),
      "/plain.csv":
        'city,day,harm,sales\r\n"Oslo, Norway",2024-03-01,None,1.5\r\nLima,2024-03-02,None,2\r\n',
      "/local.html": treeOver("local.csv"),
      "/local.csv": 'city;sales\n"Oslo";1,5\nLima;2\n',
      "/classic.html": '<script src="dist/g1.min.js"></script>',
    },
  });

  /** The total of a page's tree, and the scripts that it asked for after its data. */
  async function load(name) {
    const page = await site.open(`/${name}.html`);
    const after = page.requests.slice(page.requests.findIndex((url) => url.endsWith(".csv")));
    assert.deepEqual(page.problems, []);
    const total = await page.$eval("insight-tree", ({ tree }) => tree[0].sales);
    return { total, scripts: after.filter((url) => url.endsWith(".js")) };
  }

  it("loads more code only for a file that needs it", async () => {
    assert.deepEqual(await load("plain"), { total: 3.5, scripts: [] });
    const { total, scripts } = await load("local");
    assert.equal(total, 3.5);
    assert.ok(scripts.length > 0);
  });

  for (const entry of ["module", "classic"]) {
    it(`writes and reads 10,000 rows in every format, from the ${entry} build`, async () => {
      const page = await site.open("/classic.html");
      const changed = await page.evaluate(async (entry) => {
        const g1 = entry === "classic" ? window.g1 : await import("/dist/cdn/g1.js");
        const table = await g1.readTable(await fetch("/datasets/birdstrikes.csv"));
        const changed = {};
        for (const format of ["csv", "json", "html", "xlsx"]) {
          const copy = await g1.readTable(await g1.writeTable(table, format));
          changed[format] = JSON.stringify(copy.rows()) !== JSON.stringify(table.rows());
        }
        return changed;
      }, entry);
      assert.deepEqual(changed, { csv: false, json: false, html: false, xlsx: false });
      assert.deepEqual(page.problems, []);
    });
  }
});
