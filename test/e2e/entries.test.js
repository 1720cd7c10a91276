import assert from "node:assert/strict";
import { isAscii } from "node:buffer";
import { readdirSync, readFileSync } from "node:fs";
import { it } from "node:test";

const { exports } = JSON.parse(readFileSync("package.json", "utf8"));

for (const entry of Object.keys(exports).filter((name) => /^\.(\/[\w-]+)?$/.test(name))) {
  it(`${entry} imports in Node without a DOM`, async () => {
    assert.notDeepEqual(Object.keys(await import(`g1-elements${entry.slice(1)}`)), []);
  });
}

it("has bundles in ASCII, which a page of any encoding reads alike", () => {
  const bundles = readdirSync("dist/cdn", { recursive: true }).filter((name) =>
    name.endsWith(".js"),
  );
  for (const name of ["g1.min.js", "insighttree.css", ...bundles.map((name) => `cdn/${name}`)]) {
    assert.ok(isAscii(readFileSync(`dist/${name}`)), name);
  }
});
