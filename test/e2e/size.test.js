import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { describe, it } from "node:test";
import { gzipSync } from "node:zlib";
import { useSite } from "../support/site.js";

const BUDGETS = { "insight-tree": 45_000, "g1-formhandler": 50_000 };
const ATTRIBUTES = { "insight-tree": 'groups="city,product" impact="sales - target" controls' };

describe("the script that a page downloads", () => {
  const pageFor = (entry, tag) =>
    `<script type="module" src="/dist/cdn/${entry}.js"></script><${tag} src="/data/sales.csv" ${ATTRIBUTES[tag] ?? ""}></${tag}>`;
  const site = useSite({
    pages: Object.fromEntries(
      Object.keys(BUDGETS).map((tag) => [`/${tag}.html`, pageFor(tag, tag)]),
    ),
  });

  for (const [tag, budget] of Object.entries(BUDGETS)) {
    it(`is at most ${budget / 1000} kB gzipped for <${tag}> over a CSV file`, async (test) => {
      const page = await site.open(`/${tag}.html`);
      await page.waitForNetworkIdle({ idleTime: 300 });
      assert.ok(await page.$(`${tag} >>> ::-p-text(Drone)`), "it shows no rows");
      const files = page.requests
        .map((address) => new URL(address).pathname)
        .filter((path) => path.endsWith(".js"));
      const size = files.reduce((sum, path) => sum + gzipSync(readFileSync(`.${path}`)).length, 0);
      test.diagnostic(`${tag}: ${size} bytes in ${files.length} files`);
      assert.ok(size <= budget, `${size} bytes: ${files.join(" ")}`);
    });
  }
});
