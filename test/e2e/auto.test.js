import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { describe, it } from "node:test";
import { useSite } from "../support/site.js";

const page = (body) => `<script type="module" src="/dist/cdn/auto.js"></script>${body}`;
const scope = (inside) => page(`<g1-scope src="/data/sales.csv">${inside}</g1-scope>`);
const LINK = '<a href="?city=Oslo" id="link">Oslo</a>';
const KPI = '<g1-kpi measure="sales"></g1-kpi>';
const TREE = '<insight-tree groups="city"></insight-tree>';

const { modules } = JSON.parse(readFileSync("custom-elements.json", "utf8"));
const TAGS = modules.flatMap(({ declarations }) => declarations.map(({ tagName }) => tagName));

describe("auto.js", () => {
  const site = useSite({
    pages: {
      "/empty.html": page("<div></div><own-tag></own-tag>"),
      "/link.html": scope(LINK.replace("<a", '<a class="urlfilter"')),
      "/plain.html": scope(LINK),
      "/below.html": scope(KPI + TREE),
      "/above.html": scope(TREE + KPI),
    },
  });
  const defined = (page) =>
    page.evaluate((tags) => tags.filter((tag) => customElements.get(tag)), TAGS);
  const whenDefined = (page, tag) => page.waitForFunction(`customElements.get("${tag}")`);

  it("registers a tag only once the page has it, whichever tag that is", async () => {
    const page = await site.open("/empty.html");
    assert.deepEqual(await defined(page), []);
    await page.evaluate(() => document.body.append(document.createElement("g1-kpi")));
    await whenDefined(page, "g1-kpi");
    assert.deepEqual(await defined(page), ["g1-kpi"]);
    for (const tag of TAGS) {
      const fresh = await site.open("/empty.html");
      await fresh.$eval("div", (div, tag) => div.append(document.createElement(tag)), tag);
      await whenDefined(fresh, tag);
      await fresh.close();
    }
  });

  it("finds a tag in the shadow root of an element that is defined later", async () => {
    const page = await site.open("/empty.html");
    await page.evaluate(() => {
      class Own extends HTMLElement {
        connectedCallback() {
          const root = this.attachShadow({ mode: "open" });
          setTimeout(() => (root.innerHTML = "<g1-chart></g1-chart>"), 50);
        }
      }
      customElements.define("own-tag", Own);
    });
    await whenDefined(page, "g1-chart");
  });

  /** Opens a page, and leaves its request for data unanswered. */
  async function openWithoutData(path) {
    const page = await site.browser.newPage();
    await page.setRequestInterception(true);
    const isData = (request) => request.url().endsWith(".csv");
    page.on("request", (request) => isData(request) || request.continue());
    const [request] = await Promise.all([
      page.waitForRequest(isData),
      page.goto(site.server.url + path),
    ]);
    await whenDefined(page, "g1-kpi");
    return { page, request };
  }

  it("loads a tree after the KPI above it, also if the data fails", async () => {
    for (const answer of ["continue", "abort"]) {
      const { page, request } = await openWithoutData("/below.html");
      await page.waitForNetworkIdle({ idleTime: 200, concurrency: 1 });
      assert.ok(!(await defined(page)).includes("insight-tree"));
      await request[answer]();
      await whenDefined(page, "insight-tree");
    }
  });

  it("loads a tree at once if no KPI or chart is above it", async () => {
    const { page } = await openWithoutData("/above.html");
    await whenDefined(page, "insight-tree");
  });

  it("makes a scope's links work, and marks the one that is on", async () => {
    const page = await site.open("/link.html#?city=Oslo");
    await page.waitForSelector("a[aria-current]");
    await page.$eval("a", (link) => link.setAttribute("href", "?city=Rome"));
    await page.click("a");
    assert.equal(await page.evaluate(() => location.search + location.hash), "#?city=Rome");
  });

  it("makes a link work that a script turns into a trigger", async () => {
    const page = await site.open("/plain.html");
    await page.$eval("a", (link) => link.classList.add("urlfilter"));
    await page.hover("a");
    await page.waitForNetworkIdle({ idleTime: 200 });
    await page.click("a");
    assert.equal(await page.evaluate(() => location.search + location.hash), "#?city=Oslo");
  });
});
