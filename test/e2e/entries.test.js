import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { it } from "node:test";

const { exports } = JSON.parse(readFileSync("package.json", "utf8"));

for (const entry of Object.keys(exports).filter((name) => /^\.(\/[\w-]+)?$/.test(name))) {
  it(`${entry} imports in Node without a DOM`, async () => {
    assert.notDeepEqual(Object.keys(await import(`g1-elements${entry.slice(1)}`)), []);
  });
}
