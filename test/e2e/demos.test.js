import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { describe, it } from "node:test";
import { failures, settle, useSite } from "../support/site.js";

const PAGES = readdirSync("demo").filter((name) => name.endsWith(".html"));
const AXE = readFileSync("node_modules/axe-core/axe.min.js", "utf8");

describe("the demo site", () => {
  const site = useSite();

  for (const name of PAGES) {
    it(`shows ${name} on a phone, accessibly, under its content security policy`, async () => {
      const page = await site.open(`/${name}`, { width: 360, height: 740 });
      await page.waitForNetworkIdle({ idleTime: 200 });
      await settle(page);
      assert.deepEqual([await failures(page), page.problems], [[], []]);
      assert.ok(await page.$("nav.site [aria-current]"), "the menu does not lead here");
      assert.equal(await page.evaluate("document.documentElement.scrollWidth"), 360);
      assert.deepEqual(
        page.requests.filter((url) => /^http/.test(url) && !url.startsWith(site.server.url)),
        [],
      );

      await page.evaluate(AXE);
      const violations = await page.evaluate(async () => {
        // Thousands of dots take axe minutes. The radar's own tests check them.
        const exclude = { fromShadowDom: ["radar-plot", "[part=dot]"] };
        const { violations } = await globalThis.axe.run({ exclude }, { preload: false });
        return violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`);
      });
      assert.deepEqual(violations, []);
      await page.close();
    });
  }
});
