// Fails if the build has lost anything that a release offered. See "Compatibility" in CONTRIBUTING.md.
import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { before, describe, it } from "node:test";
import { readTable, writeTable } from "g1-elements/core";
import { workbook } from "../io/workbooks.js";
import { useSite } from "../support/site.js";
import { exportRadar, resultOf } from "./bookmarks.js";
import { packageNames } from "./package-names.js";
import { missing, pathOf, readJson, readText, SAVED, SITE } from "./record.js";
import { tour } from "./tour.js";
import { typeBreaks } from "./typings.js";
import { WORKBOOKS } from "./workbooks.js";

const names = readJson("names.json");

describe("what earlier releases offer", () => {
  const site = useSite(SITE);

  it("has every entry, file and export", async () => {
    assert.deepEqual(missing(names.package, await packageNames(site)), []);
  });

  it("compiles the programs that their typings allow", () => {
    const releases = readdirSync(pathOf("typings")).map((file) => [
      file.replace(".json", ""),
      readJson(`typings/${file}`),
    ]);
    assert.deepEqual(typeBreaks(Object.fromEntries(releases)), []);
  });

  describe("in running elements", () => {
    let found;
    before(async () => {
      const members = Object.entries(names.tags).map(([tag, { properties, methods }]) => [
        tag,
        [...properties, ...methods],
      ]);
      found = await tour(site, Object.fromEntries(members), names.cssProperties);
    });

    it("can be clicked through", () => assert.deepEqual(found.stuck, []));

    for (const [tag, released] of Object.entries(names.tags)) {
      it(`<${tag}> has its attributes, properties, methods, events and parts`, () =>
        assert.deepEqual(missing(released, found.seen.tags[tag] ?? {}), []));
    }

    it("follows every CSS property", () =>
      assert.deepEqual(missing(names.cssProperties, found.seen.cssProperties), []));
  });

  describe("bookmarks", () => {
    let page;
    before(async () => (page = await site.open("/library.html")));

    for (const [name, bookmarks] of Object.entries(readJson("bookmarks.json"))) {
      it(`show the same on the page "${name}"`, async () => {
        const results = {};
        for (const address in bookmarks) results[address] = await resultOf(page, name, address);
        assert.deepEqual(results, bookmarks);
      });
    }
  });

  describe("workbooks", () => {
    for (const [name, { sheets, opens }] of Object.entries(WORKBOOKS)) {
      it(`with ${name} open on the same sheet`, async () => {
        const file = await workbook(sheets);
        const [chosen, named] = [await readTable(file), await readTable(file, { sheet: opens })];
        assert.deepEqual(chosen.rows(), named.rows());
      });
    }
  });

  describe("exported files", () => {
    for (const format of ["csv", "json", "html", "xlsx"]) {
      it(`reads a saved ${format} file, and still writes one that holds the same`, async () => {
        const saved = readFileSync(pathOf(`exported/table.${format}.bin`));
        const written = Buffer.from(await (await writeTable(SAVED, format)).arrayBuffer());
        for (const bytes of [saved, written]) {
          const table = await readTable(bytes);
          assert.deepEqual([table.rows(), table.warnings], [SAVED, []]);
        }
        // Other programs parse these two, so their spelling counts as well.
        if (["csv", "json"].includes(format)) assert.equal(String(written), String(saved));
      });
    }

    it("exports a radar as an image with the dots and words of a saved one", async () => {
      const page = await site.open("/library.html");
      const contentOf = (svg) =>
        page.evaluate(async (svg) => {
          const src = URL.createObjectURL(new Blob([svg], { type: "image/svg+xml" }));
          await Object.assign(new Image(), { src }).decode();
          const file = new DOMParser().parseFromString(svg, "image/svg+xml");
          const words = [...file.querySelectorAll("text")].map((text) => text.textContent);
          return { words, dots: file.querySelectorAll("circle").length };
        }, svg);
      const saved = await contentOf(readText("exported/radar.svg.bin"));
      assert.deepEqual(missing(saved, await contentOf(await exportRadar(page))), []);
    });
  });
});
