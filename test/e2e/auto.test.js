import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { describe, it } from "node:test";
import { useSite } from "../support/site.js";

const page = (body) => `<script type="module" src="/dist/cdn/auto.js"></script>${body}`;
const scope = (inside) => page(`<g1-scope src="/data/sales.csv">${inside}</g1-scope>`);
const LINK = '<a href="?city=Oslo" id="link">Oslo</a>';

const { modules } = JSON.parse(readFileSync("custom-elements.json", "utf8"));
const TAGS = modules.flatMap(({ declarations }) => declarations.map(({ tagName }) => tagName));

describe("auto.js", () => {
  const site = useSite({
    pages: {
      "/empty.html": page("<div></div><own-tag></own-tag>"),
      "/link.html": scope(LINK.replace("<a", '<a class="urlfilter"')),
      "/plain.html": scope(LINK),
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
