import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { describe, it } from "node:test";
import { gzipSync } from "node:zlib";
import { failures, settle, useSite } from "../support/site.js";

const scripts = (...names) =>
  names.map((name) => `<script type="module" src="/dist/cdn/${name}.js"></script>`).join("");

const [, README] = /^```html\n.*auto\.js.*\n([^]*?)^```/m.exec(readFileSync("README.md", "utf8"));
const DASHBOARD = README.replace("orders.csv", "/data/orders.csv");
const TAGS = ["g1-scope", "g1-period", "g1-filters", "g1-kpi", "g1-chart", "insight-tree"];

const PAGES = {
  "/tree.html": `${scripts("insight-tree")}
    <insight-tree src="/data/sales.csv" groups="city,product" impact="sales - target" controls></insight-tree>`,
  "/table.html": `${scripts("g1-formhandler")}<g1-formhandler src="/data/sales.csv"></g1-formhandler>`,
  "/bars.html": `${scripts("auto")}<g1-scope src="/data/orders.csv">
    <g1-kpi measure="Profit"></g1-kpi><g1-chart by="Region" measure="Profit"></g1-chart></g1-scope>`,
  "/trend.html": scripts("auto") + DASHBOARD.replace(/<(g1-period|insight-tree|.*Region).*/g, ""),
  "/readme.html": scripts("auto") + DASHBOARD,
  "/tags.html": scripts(...TAGS) + DASHBOARD,
  "/everything.html": scripts("g1") + DASHBOARD,
};

/** The bridge, and a chart's controls. Each is asked for as the first paint is drawn. */
const LATER = /\/chunks\/(bridge|sides|waterfall|layer)-/;

/** Runs in the page, and notes the time at which every KPI and chart has been drawn. */
function notePaint() {
  const isDrawn = (view) => view.shadowRoot?.querySelector("[part=value], [part=drawing]");
  const views = [...document.querySelectorAll("g1-kpi, g1-chart")];
  if (views.length > 0 && views.every(isDrawn)) window.paintedAt = performance.now();
  else requestAnimationFrame(notePaint);
}

describe("the script that a page downloads, gzipped", () => {
  const site = useSite({ pages: PAGES });

  /**
   * The bytes of script that were requested before the KPIs and charts were painted, and in all.
   * `LATER` is held back until that paint, which shows that the paint does not wait for it.
   */
  async function measure(path, shown, holdsBack) {
    const page = await site.browser.newPage();
    const painted = () => page.waitForFunction("window.paintedAt");
    await page.setRequestInterception(true);
    page.on("request", async (request) => {
      if (holdsBack && LATER.test(request.url())) await painted();
      await request.continue();
    });
    await page.evaluateOnNewDocument(notePaint);
    await page.goto(site.server.url + path);
    await settle(page);
    await page.waitForNetworkIdle({ idleTime: 300 });
    assert.ok(await page.$(shown), `it does not show ${shown}`);
    assert.deepEqual(await failures(page), []);
    const files = await page.evaluate(() =>
      performance.getEntriesByType("resource").map(({ name, startTime }) => ({
        path: new URL(name).pathname,
        isEarly: startTime < window.paintedAt,
      })),
    );
    await page.close();
    const sizeOf = (some) =>
      some
        .filter(({ path }) => path.endsWith(".js"))
        .reduce((sum, { path }) => sum + gzipSync(readFileSync(`.${path}`)).length, 0);
    const early = files.filter(({ path, isEarly }) => isEarly && !LATER.test(path));
    return { untilPaint: sizeOf(early), all: sizeOf(files) };
  }

  const CAUSE = "insight-tree >>> [part~=cause]";
  const BAR = "g1-chart >>> [role=option]";
  // The aims are 70 kB for the trend too, and 115 kB for all of the README's page. Until those are
  // reached, these budgets keep the pages from growing.
  const CASES = [
    ["a tree", "/tree.html", "insight-tree >>> ::-p-text(Drone)", { all: 45_000 }],
    ["a table", "/table.html", "g1-formhandler >>> ::-p-text(Drone)", { all: 50_000 }],
    ["a scope, a KPI and bars", "/bars.html", BAR, { untilPaint: 70_000 }],
    [
      "a scope, a KPI and a trend",
      "/trend.html",
      "g1-chart >>> [role=slider]",
      { untilPaint: 78_000 },
    ],
    ["the README's page", "/readme.html", CAUSE, { untilPaint: 90_000, all: 129_000 }],
    [
      "that page with a script for each tag",
      "/tags.html",
      CAUSE,
      { untilPaint: 104_000, all: 134_000 },
    ],
    ["that page from g1.js", "/everything.html", CAUSE, { all: 295_000 }],
  ];

  for (const [name, path, shown, budgets] of CASES) {
    it(`is within its budget for ${name}`, async (test) => {
      const sizes = await measure(path, shown, "untilPaint" in budgets);
      test.diagnostic(`${name}: ${JSON.stringify(sizes)}`);
      for (const [until, budget] of Object.entries(budgets)) {
        assert.ok(sizes[until] <= budget, `${until}: ${sizes[until]} bytes, over ${budget}`);
      }
    });
  }
});
