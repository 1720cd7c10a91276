// The demo pages in WebKit, Safari's engine, with real clicks and keys.
import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { after, before, describe, it } from "node:test";
import { startServer } from "../../demo/server/server.mjs";
import { eventually, launchWebKit } from "./driver.js";

const PAGES = readdirSync("demo").filter((name) => name.endsWith(".html"));

/** Runs first in each page. WebDriver has no events, so the page collects its own problems. */
function prepare() {
  window.problems = [];
  const note = (problem) => window.problems.push(String(problem));
  console.warn = console.error = note;
  addEventListener("error", (event) => note(event.message));
  addEventListener("unhandledrejection", (event) => note(event.reason));
  addEventListener("securitypolicyviolation", (event) => note(event.violatedDirective));
  /** Every match of a selector, in which `>>>` enters a shadow root. */
  window.all = (selector) => {
    const [outer, inner] = selector.split(">>>");
    const hosts = [...document.querySelectorAll(outer)];
    return inner ? hosts.flatMap((host) => [...host.shadowRoot.querySelectorAll(inner)]) : hosts;
  };
  // The oldest supported Safari has neither.
  delete URL.parse;
  delete window.navigation;
}

const pages = { "/prepare.js": `(${prepare})()` };
for (const name of PAGES) {
  const html = readFileSync(`demo/${name}`, "utf8");
  pages[`/${name}`] = html.replace("<script", '<script src="/prepare.js"></script><script');
}

describe("the demo in WebKit", () => {
  let server, browser;
  before(async () => {
    server = await startServer({ port: 0, pages });
    browser = await launchWebKit();
  });
  after(() => Promise.all([browser?.close(), server?.close()]));

  /** Waits for every element to draw, and fails on any problem so far. */
  async function settle() {
    const problems = await browser.evaluate(async () => {
      await new Promise(requestAnimationFrame);
      for (const { localName } of window.all(":not(:defined)"))
        await customElements.whenDefined(localName);
      for (const element of window.all("*")) await element.settled;
      const failed = window
        .all(":not(:defined)")
        .concat(window.all("*").filter(({ error }) => error));
      return [
        ...window.problems,
        ...failed.map(({ localName, error }) => `${localName}: ${error}`),
      ];
    });
    assert.deepEqual(problems, []);
  }

  async function open(path) {
    await browser.goto("about:blank");
    await browser.goto(server.url + path);
    // WebKit's driver may answer before a page's modules have run.
    await eventually(async () =>
      assert.ok(await browser.evaluate(() => !!window.all && document.readyState === "complete")),
    );
    await settle();
  }

  async function click(selector, index = 0) {
    const middleOf = async (selector, index) => {
      const node = window.all(selector).at(index);
      node.scrollIntoView({ block: "nearest", inline: "nearest" });
      await new Promise(requestAnimationFrame);
      const { x, y, width, height } = node.getBoundingClientRect();
      return [x + width / 2, y + height / 2];
    };
    await browser.mouse.click(
      ...(await eventually(() => browser.evaluate(middleOf, selector, index))),
    );
    await settle();
  }

  const textsOf = (selector) =>
    browser.evaluate(
      (selector) =>
        window.all(selector).map((node) => node.textContent.replace(/\s+/g, " ").trim()),
      selector,
    );
  const shows = (selector, pattern) =>
    eventually(async () => assert.match((await textsOf(selector)).join("|"), pattern));
  const hashIs = (pattern) =>
    eventually(async () =>
      assert.match(await browser.evaluate(() => decodeURIComponent(location.hash)), pattern),
    );

  for (const name of PAGES) {
    it(`draws ${name}`, async () => {
      await open(`/${name}`);
      const blank = await browser.evaluate(() =>
        window
          .all("*")
          .filter((element) => element.localName !== "g1-filters")
          .filter((node) => "settled" in node && node.checkVisibility() && node.offsetHeight < 20)
          .map(({ localName }) => localName),
      );
      assert.deepEqual(blank, []);
    });
  }

  it("filters a dashboard from a dropdown, and goes back", async () => {
    await open("/linked.html");
    await click("g1-dropdown >>> [part~=control]", 1);
    await click("g1-dropdown >>> [part~=option]");
    await browser.keyboard.press("Escape");
    await hashIs(/^#\?Time of day=Dawn$/);
    await shows("g1-formhandler >>> [part~=count]", /\b429\b/);
    await browser.back();
    await shows("g1-formhandler >>> [part~=count]", /10,000/);
  });

  it("searches a dropdown and picks by keyboard", async () => {
    await open("/dropdown.html");
    await click("g1-dropdown >>> [part~=control]");
    await browser.keyboard.type("texa");
    await browser.keyboard.press("Enter");
    await hashIs(/Origin State=Texas/);
  });

  it("chooses a cause, and opens a tree's rows by click and key", async () => {
    await open("/budget.html");
    await click("insight-tree >>> [part~=cause]");
    await hashIs(/_cause=/);
    await click("insight-tree >>> [part~=insight-toggle]");
    const count = async () => (await textsOf("insight-tree >>> [part~=row]")).length;
    const before = await count();
    await browser.keyboard.press("Enter");
    await eventually(async () => assert.notEqual(await count(), before));
  });

  it("sorts, searches and pages a table", async () => {
    await open("/linked.html");
    await click("g1-formhandler >>> [part~=header] button", 1);
    await click("g1-formhandler >>> [part~=panel] button");
    await hashIs(/_sort=Airport Name/);
    await click("g1-formhandler >>> [part~=search] input");
    await browser.keyboard.type("denver");
    await hashIs(/_q=denver/);
    await shows("g1-formhandler >>> [part~=row]", /^[^|]*DENVER/);
    await click("g1-formhandler >>> [part~=page] button", -1);
    await hashIs(/_offset=/);
  });

  it("edits a row on a server, and asks before deleting one", async () => {
    await open("/edit.html");
    await click("g1-formhandler >>> [part~=edit]");
    await browser.keyboard.type("Zed");
    await browser.keyboard.press("Enter");
    await shows("g1-formhandler >>> [part~=row]:not([part~=editor])", /Zed/);
    await click("g1-formhandler >>> [data-action=delete]");
    await click("g1-formhandler >>> [part~=dialog] button", -1);
    await shows("g1-formhandler >>> [part~=row]", /^(?!.*Zed)./);
  });

  it("filters from a map by click and key", async () => {
    await open("/map-scope.html");
    const texas = await browser.evaluate(async () => {
      const [{ map, gLayers }] = window.all("g1-mapviewer");
      const shape = gLayers.shapes
        .getLayers()
        .find(({ feature }) => feature.properties.name === "Texas");
      const { x, y } = map.latLngToContainerPoint(shape.getBounds().getCenter());
      const { left, top } = map.getContainer().getBoundingClientRect();
      return [left + x, top + y];
    });
    await browser.mouse.click(...texas);
    await hashIs(/Origin State=Texas/);
    await settle();
    await browser.keyboard.press("Enter");
    await hashIs(/^$/);
    await browser.keyboard.press("Home");
    await shows("g1-mapviewer >>> [part~=tooltip]", /Alabama/);
  });

  it("describes a radar's dot, and filters by a label", async () => {
    await open("/radar.html");
    await click("radar-plot >>> [part~=dot]");
    await browser.keyboard.press("ArrowRight");
    await shows("radar-plot >>> [part~=tooltip]", /\w/);
    await click("radar-plot >>> [part~=spoke-label]");
    await hashIs(/^#\?.+=./);
  });

  it("follows links, fields and highlights", async () => {
    await open("/triggers.html");
    await click("a.urlfilter");
    await click("[name=channel]");
    await click("[name=_q]");
    await browser.keyboard.type("fan");
    await hashIs(/^#\?city=Oslo&channel=Online&_q=fan$/);
    await click("[data-mode=click]");
    await shows(".south.active", /Lima/);
  });

  it("renders templates, moves marks and reads a file", async () => {
    await open("/helpers.html");
    await shows("#files li", /penguins.json has 344 rows/);
    await open("/sanddance.html");
    const [caption] = await textsOf("#caption");
    await click("button[value=scatter]");
    assert.notDeepEqual(await textsOf("#caption"), [caption]);
    await open("/playground.html");
    await click('[data-sample$="untidy.csv"]');
    await shows("#file-size", /54 rows, 6 columns/);
  });

  it("writes and reads every export format", async () => {
    await open("/linked.html");
    const changed = await browser.evaluate(async () => {
      const { readTable, writeTable } = await import("/dist/cdn/g1.js");
      const table = await readTable(await fetch("/data/sales.csv"));
      const changed = [];
      for (const format of ["csv", "json", "html", "xlsx"]) {
        const copy = await readTable(await writeTable(table, format));
        if (JSON.stringify(copy.rows()) !== JSON.stringify(table.rows())) changed.push(format);
      }
      return changed;
    });
    assert.deepEqual(changed, []);
  });
});
