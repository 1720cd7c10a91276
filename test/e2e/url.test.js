import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { settle, textAt, useSite } from "../support/site.js";

const SCRIPT = '<script type="module" src="/dist/cdn/g1.js"></script>';
const dashboard = (target) => `${SCRIPT}
  <g1-scope src="/data/sales.csv" data-target="${target}">
    <a id="online" class="urlfilter" href="?channel=Online" data-mode="toggle">Online</a>
    <g1-dropdown key="city" search></g1-dropdown>
    <insight-tree groups="city,channel" metrics="sales" controls></insight-tree>
  </g1-scope>`;

describe("a dashboard's URL, in a real page", () => {
  const site = useSite({
    pages: {
      "/hash.html": dashboard("#"),
      "/push.html": dashboard("pushState"),
      "/load.html": dashboard(""),
      "/links.html": `${SCRIPT}<g1-scope>
        <a id="page" class="urlfilter" href="?name=John">page</a>
        <a id="frame" class="urlfilter" href="?city=NY" data-target="iframe">frame</a>
        <a id="block" class="urlfilter" href="?city=NY" data-target=".block">block</a>
        <iframe src="/part.html?country=US"></iframe><div class="block" src="/part.html?country=US"></div>
      </g1-scope>`,
      "/part.html": "<b>part</b>",
      "/late.html": dashboard("#").replace("g1.js", "insight-tree.js"),
    },
  });

  /** The address, and what the link, the dropdown and the tree each show. */
  async function stateOf(page) {
    await settle(page);
    return page.evaluate(() => [
      location.search + location.hash,
      document.querySelector("#online").ariaCurrent,
      document.querySelector("g1-dropdown").value,
      document.querySelector("insight-tree").tree[0].sales,
    ]);
  }

  for (const [name, prefix, loads] of [
    ["hash", "#", false],
    ["push", "", false],
    ["load", "", true],
  ]) {
    it(`restores every element on reload, Back and Forward, with ${name}.html`, async () => {
      const page = await site.open(`/${name}.html`);
      const act = async (action) => {
        await page.evaluate(() => (window.isSamePage = true));
        await Promise.all([page.waitForNavigation(), action()]);
        assert.equal(await page.evaluate(() => !window.isSamePage), loads);
      };
      await act(() => page.click("#online"));
      const online = await stateOf(page);
      assert.deepEqual(online.slice(0, 3), [`${prefix}?channel=Online`, "true", ""]);
      await act(() => page.type("g1-dropdown >>> input", "aden\n"));
      const found = await stateOf(page);
      assert.deepEqual(found.slice(0, 3), [`${prefix}?channel=Online&city=Aden`, "true", "Aden"]);
      assert.ok(found[3] < online[3] && online[3] < 5143);

      await page.reload();
      assert.deepEqual(await stateOf(page), found);
      await page.goBack();
      assert.deepEqual(await stateOf(page), online);
      await page.goBack();
      assert.deepEqual(await stateOf(page), ["", null, "", 5143]);
      await page.goForward();
      await page.goForward();
      assert.deepEqual(await stateOf(page), found);
      assert.deepEqual(page.problems, []);
    });
  }

  it("loads the page, an iframe and a selector's target from a scope of links", async () => {
    const page = await site.open("/links.html?city=NY");
    await page.click("#frame");
    await page.waitForFrame((frame) => frame.url().endsWith("/part.html?country=US&city=NY"));
    await page.click("#block");
    await page.waitForSelector('.block[src="/part.html?country=US&city=NY"] b');
    await Promise.all([page.waitForNavigation(), page.click("#page")]);
    assert.match(page.url(), /links\.html\?city=NY&name=John$/);
  });

  it("opens the merged URL in a new tab on a Ctrl-click or a middle click", async () => {
    for (const [city, button] of [
      ["Aden", "left"],
      ["Kiev", "middle"],
    ]) {
      const page = await site.open(`/hash.html#?city=${city}`);
      if (button === "left")
        await page.keyboard.down(process.platform === "darwin" ? "Meta" : "Control");
      await page.click("#online", { button });
      await site.browser.waitForTarget((target) =>
        target.url().endsWith(`#?city=${city}&channel=Online`),
      );
      assert.match(page.url(), new RegExp(`city=${city}$`));
      await page.waitForSelector('#online[href="?channel=Online"]');
    }
  });

  it("links up with a scope that is defined after the elements in it", async () => {
    const page = await site.browser.newPage();
    await page.goto(`${site.server.url}/late.html#?city=Aden&_rank=1`);
    await page.waitForSelector('insight-tree >>> [part="loading"]');
    await page.evaluate(() => import("/dist/cdn/g1-scope.js").then(() => {}));
    await settle(page);
    assert.match(await textAt(page, "insight-tree >>> .sentence"), /of the total of 625/);
  });
});
