import assert from "node:assert/strict";
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { after, describe, it } from "node:test";
import { gzipSync } from "node:zlib";
import { readTable } from "../../dist/core.js";
import { settle, textAt, useSite } from "../support/site.js";

const FIXTURES = "test/fixtures/columnar";
const CSV = "city,count\nOslo,1\nLima,2\n";

describe("Parquet, Arrow and gzip in a page, under a strict content security policy", () => {
  const folder = mkdtempSync(join(tmpdir(), "g1-"));
  writeFileSync(join(folder, "cities.csv.gz"), gzipSync(CSV));
  after(() => rmSync(folder, { recursive: true }));

  const treeOver = (src) =>
    `<script type="module" src="dist/cdn/insight-tree.js"></script>
    <insight-tree src="${src}" groups="city" metrics="count"></insight-tree>`;
  const site = useSite({
    folders: { "/fixtures": FIXTURES, "/made": pathToFileURL(folder).href },
    pages: {
      "/classic.html": '<script src="dist/g1.min.js"></script>',
      "/parquet.html": treeOver("fixtures/orders-spark.parquet"),
      "/arrow.html": treeOver("fixtures/orders-pandas.arrow"),
      "/gzip.html": treeOver("made/cities.csv.gz"),
    },
  });

  const files = readdirSync(FIXTURES)
    .filter((name) => !name.endsWith(".py"))
    .map((name) => readFileSync(`${FIXTURES}/${name}`))
    .concat(gzipSync(CSV), gzipSync(CSV).subarray(0, -3))
    // A browser's own unpacker refuses these, and Node's does not.
    .concat(Buffer.concat([gzipSync(CSV), gzipSync("Pune,3\n")]));

  for (const entry of ["module", "classic"]) {
    it(`reads every file as Node does, from the ${entry} build`, async () => {
      const page = await site.open("/classic.html");
      const readInPage = async (entry, bytes) => {
        const g1 = entry === "classic" ? window.g1 : await import("/dist/cdn/g1.js");
        const table = g1.readTable(Uint8Array.from(bytes));
        return table.then((table) => JSON.stringify(table.rows()), String);
      };
      for (const bytes of files) {
        const expected = await readTable(bytes).then(
          (table) => JSON.stringify(table.rows()),
          String,
        );
        assert.equal(await page.evaluate(readInPage, entry, [...bytes]), expected);
      }
      assert.deepEqual(page.problems, []);
    });
  }

  for (const [format, total, used, unused] of [
    ["parquet", -999_999_999_999_998, "snappy", /zstd|brotli|lz4/],
    ["arrow", -999_999_999_999_998, "lz4", /zstd|brotli|snappy/],
    ["gzip", 3, "insight-tree", /zstd|brotli|snappy|lz4/],
  ]) {
    it(`draws a tree from ${format}, and loads no codec that it does not need`, async () => {
      const page = await site.open(`/${format}.html`);
      assert.equal(await page.$eval("insight-tree", ({ tree }) => tree[0].count), total);
      assert.match(page.requests.join(), new RegExp(used));
      assert.doesNotMatch(page.requests.join(), unused);
      assert.deepEqual(page.problems, []);
    });
  }

  it("opens each in the playground", async () => {
    const page = await site.open("/playground.html");
    for (const [path, size] of [
      [`${FIXTURES}/orders-polars.parquet`, "3 rows, 11 columns"],
      [join(folder, "cities.csv.gz"), "2 rows, 2 columns"],
      [`${FIXTURES}/orders-polars.arrows`, "3 rows, 11 columns"],
    ]) {
      const [chooser] = await Promise.all([page.waitForFileChooser(), page.click("#choose")]);
      await chooser.accept([path]);
      const hasSize = (size) => document.querySelector("#file-size").textContent === size;
      await page.waitForFunction(hasSize, {}, size);
      await settle(page);
      assert.equal(await textAt(page, "#error"), "");
      assert.ok(await page.$eval("g1-dashboard >>> g1-kpi", ({ value }) => Number.isFinite(value)));
    }
    assert.deepEqual(page.problems, []);
  });
});
