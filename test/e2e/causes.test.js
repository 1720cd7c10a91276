import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { describe, it } from "node:test";
import { settle, textAt, useSite } from "../support/site.js";

const pageWith = (attributes) => `<script type="module" src="/dist/cdn/insight-tree.js"></script>
  <insight-tree ${attributes}></insight-tree>`;
const SALES = 'src="/data/sales.csv" groups="city,product,channel"';
const GAP = 'actual="sales" expected="target"';

describe("causes in the built tree", () => {
  const site = useSite({
    pages: {
      "/plain.html": pageWith(SALES),
      "/gap.html": pageWith(`${SALES} ${GAP}`),
      "/found.html": pageWith(`${SALES} ${GAP} causes`),
      "/periods.html": `<script type="module" src="/dist/cdn/g1.js"></script>
        <script type="module" src="/periods.js"></script>
        <g1-scope src="/datasets/birdstrikes.csv"><insight-tree impact="-(actual - expected)"
          groups="Origin State,Aircraft Airline Operator,Wildlife Size,Time of day,Phase of flight"
          ></insight-tree></g1-scope>`,
      "/periods.js": `const from = (year) => (row) => +[year, year + 1].includes(row["Flight Date"].getUTCFullYear());
        Object.assign(document.querySelector("insight-tree"), { actual: from(1995), expected: from(1993), causes: true });`,
      "/orders.html": pageWith(`src="/api/orders" remote groups="auto" ${GAP} causes`),
    },
  });
  const wheresOf = (page) =>
    page.$eval("insight-tree", ({ causes }) => causes.map(({ where }) => where));

  it("loads the search and the waterfall only for a tree that shows them", async () => {
    const marks = ["Causes can be sought in", ".step-track", "cannot be used under a comparison"];
    const loaded = async (path) => {
      const { requests } = await site.open(path);
      const scripts = requests
        .filter((url) => url.endsWith(".js"))
        .map((url) => readFileSync(`.${new URL(url).pathname}`, "utf8"));
      return marks.map((mark) => scripts.some((script) => script.includes(mark)));
    };
    assert.deepEqual(await loaded("/plain.html"), [false, false, false]);
    assert.deepEqual(await loaded("/gap.html"), [false, false, true]);
    assert.deepEqual(await loaded("/found.html"), [true, true, true]);
  });

  it("finds the one cause in 10,000,000 rows on a server", async () => {
    const page = await site.open("/orders.html");
    assert.deepEqual(await wheresOf(page), [
      { region: "West", product: "Laptop", channel: "Online" },
    ]);
    assert.deepEqual(page.problems, []);
  });

  it("compares two periods of bird strikes, and a reload keeps the cause", async () => {
    const page = await site.open("/periods.html");
    const root = await page.$eval("insight-tree", ({ tree }) => ({ ...tree[0] }));
    const file = readFileSync("node_modules/vega-datasets/data/birdstrikes.csv", "utf8");
    const [actual, expected] = [/,199[56]-/g, /,199[34]-/g].map((year) => file.match(year).length);
    assert.deepEqual(root, { actual, expected });

    await page.click("insight-tree >>> [part~=cause]");
    await settle(page);
    const sentence = await textAt(page, "insight-tree >>> [part=sentence]");
    assert.match(sentence, /^Hawaii: actual 74 against expected 20/);
    assert.ok(
      await page.$eval("insight-tree >>> .step-bar.positive", (bar) => bar.offsetWidth > 20),
    );

    await page.waitForFunction(() => location.hash.includes("_cause"));
    await page.reload();
    await settle(page);
    assert.equal(await textAt(page, "insight-tree >>> [part=sentence]"), sentence);
    assert.deepEqual(page.problems, []);
  });
});
