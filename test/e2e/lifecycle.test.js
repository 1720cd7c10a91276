import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { failures, settle, useSite } from "../support/site.js";

const ELEMENTS = {
  "insight-tree": 'groups="city,product" impact="sales - target" controls',
  "radar-plot": 'level="channel" spoke="product" color="sales"',
  "g1-formhandler": 'page-size="10" edit',
  "g1-mapviewer": 'latitude="lat" longitude="lon" color="sales"',
  "g1-dropdown": 'key="city" multiple search',
  "g1-scope": "",
};
const ROWS =
  "id,city,product,channel,sales,target,lat,lon\n1,Oslo,Fan,Web,1,2,60,11\n2,Lima,Lamp,Shop,5,3,-12,-77\n";
const markup = (tag) => `<${tag} ${ELEMENTS[tag]}></${tag}>`;
const DASHBOARD = `<g1-scope src="rows.csv">${Object.keys(ELEMENTS).map(markup).join("")}</g1-scope>`;
const script = (folder) => `<script type="module" src="/${folder}/cdn/g1.js"></script>`;

const site = useSite({
  folders: { "/copy": "dist" },
  pages: {
    "/rows.csv": ROWS,
    "/empty.html": `<!doctype html>${script("dist")}<g1-scope src="rows.csv"></g1-scope>`,
    "/twice.html": `<!doctype html>${script("dist")}${script("copy")}<script src="/dist/g1.min.js"></script>${DASHBOARD}`,
    "/mixed.html": `<!doctype html><script type="module" src="/copy/cdn/insight-tree.js"></script>${script("dist")}${DASHBOARD}`,
  },
});

/** Adds a new element to the scope and removes it: once drawn, while loading, or after a move. */
async function cycle(html, times) {
  const scope = document.querySelector("g1-scope");
  for (let round = 0; round < times; round++) {
    scope.insertAdjacentHTML("beforeend", html);
    const element = scope.lastElementChild;
    if (round % 2) element.src = "rows.csv";
    await (round % 3 === 1 ? element.updateComplete : element.settled);
    if (element.error) throw element.error;
    if (round % 3 === 2) await scope.appendChild(element).settled;
    element.remove();
  }
}

/** Counts what is alive after garbage collection. */
async function census(page, tag) {
  const session = await page.createCDPSession();
  await page.evaluate(() => new Promise((resolve) => setTimeout(resolve, 500)));
  for (let round = 0; round < 3; round++) await session.send("HeapProfiler.collectGarbage");
  const { nodes, jsEventListeners: listeners } = await session.send("Memory.getDOMCounters");
  const counts = { nodes, listeners };
  for (const type of [
    `customElements.get("${tag}")`,
    "ResizeObserver",
    "MutationObserver",
    "IntersectionObserver",
  ]) {
    const objects = await page.queryObjects(await page.evaluateHandle(`${type}.prototype`));
    counts[type] = await objects.evaluate((list) => list.length);
    await objects.dispose();
  }
  return counts;
}

describe("adding and removing an element 200 times", () => {
  for (const tag of Object.keys(ELEMENTS)) {
    it(`leaves no node, listener or observer of <${tag}>`, async () => {
      const page = await site.open("/empty.html");
      // The first rounds load code and cache Lit's templates.
      await page.evaluate(cycle, markup(tag), 12);
      const before = await census(page, tag);
      await page.evaluate(cycle, markup(tag), 200);
      const grown = Object.entries(await census(page, tag)).filter(
        ([name, count]) => count > before[name],
      );
      assert.deepEqual([grown, page.problems], [[], []], JSON.stringify({ before, grown }));
      await page.close();
    });
  }
});

describe("the library, loaded from two addresses", () => {
  for (const name of ["twice", "mixed"]) {
    it(`throws nothing, and links the elements of ${name}.html`, async () => {
      const page = await site.open(`/${name}.html`);
      const total = () => page.$eval("insight-tree", ({ tree }) => tree[0].sales);
      assert.equal(await total(), 6);
      await page.evaluate(() => (location.hash = "?city=Lima"));
      await settle(page);
      assert.deepEqual([await total(), await failures(page), page.problems], [5, [], []]);
    });
  }
});
