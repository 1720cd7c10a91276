import assert from "node:assert/strict";
import { describe, it } from "node:test";
import fc from "fast-check";
import { stacksOf } from "../../../../src/elements/g1-chart/layout/pieces.ts";
import { fitAll } from "../../../../src/elements/shared/layout/scene.ts";
import { chartOf, font, sceneOf } from "../../../support/charts.js";
import { forAll } from "../../../support/property.js";
import { orders } from "../../../support/shop.js";

const NAMES = [
  "IT",
  "Sales",
  "Research and development",
  "W".repeat(90),
  ..."abcdefghijkl".split("").map((end) => `Department of Works, region ${end}`),
];

const anyData = fc
  .tuple(
    fc.array(
      fc.tuple(
        fc.nat(1000),
        fc.integer({ min: -1000, max: 3000 }),
        fc.constantFrom(...NAMES),
        fc.constantFrom(...NAMES),
      ),
      { minLength: 2, maxLength: 60, size: "max" },
    ),
    fc.constantFrom(0.05, 1, 9, 90, 900),
    fc.constantFrom(1e-4, 1, -1, 1e7),
  )
  .map(([rows, hours, scale]) =>
    rows.map(([step, v, name, kind], at) => ({
      date: new Date(Date.UTC(1990, 4, 7) + step * hours * 36e5),
      v: v * scale,
      name,
      kind,
      side: "AB"[at % 2],
    })),
  );
const anyAttributes = fc.record({
  by: fc.constantFrom("date", "v", "name"),
  measure: fc.constantFrom(undefined, "v", "avg(v)"),
  color: fc.constantFrom(undefined, "kind"),
  scenarios: fc.constantFrom(undefined, ["side", "A", "B"]),
});
const anySize = fc.record({
  width: fc.integer({ min: 280, max: 1200 }),
  height: fc.integer({ min: 120, max: 500 }),
});

function boxOf({ text, x, y, anchor = "start" }) {
  const width = font.widthOf(text);
  const left = x - { start: 0, middle: 0.5, end: 1 }[anchor] * width;
  return { text, left, right: left + width, top: y - font.size / 2, bottom: y + font.size / 2 };
}

const textsOf = ({ labels }, anchor) =>
  labels.filter((label) => label.anchor === anchor).map(({ text }) => text);

describe("a chart's layout", () => {
  it("has no label that touches another or leaves the drawing, and no broken path", () =>
    forAll(
      [anyData, anyAttributes, fc.constantFrom("bar", "column", "line"), anySize],
      async (data, attributes, type, size) => {
        const { labels, shapes, width, height } = sceneOf(
          await chartOf(data, attributes),
          type,
          size,
        );
        for (const { d } of shapes) assert.doesNotMatch(d, /NaN|Infinity|undefined/);
        const boxes = labels.map(boxOf);
        boxes.forEach((a, at) => {
          assert.ok(
            a.left > -1 && a.right < width + 1 && a.top > -1 && a.bottom < height + 1,
            `"${a.text}" is outside`,
          );
          const other = boxes
            .slice(0, at)
            .find(
              (b) => a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom,
            );
          assert.ok(!other, `"${a.text}" touches "${other?.text}"`);
        });
      },
      { numRuns: Number(process.env.FUZZ_RUNS ?? 300) },
    ));

  it("starts bars at zero, with lengths in proportion and negatives the other way", async () => {
    const data = [1000, 990, -500].map((v, at) => ({ name: "abc"[at], v }));
    const { shapes } = sceneOf(await chartOf(data, { by: "name", measure: "v" }), "bar");
    const bars = shapes
      .filter(({ part }) => part === "bar")
      .map(({ d }) => /M([\d.]+),.*?H([\d.]+)/.exec(d).slice(1));
    assert.equal(new Set(bars.map(([start]) => start)).size, 1);
    const lengths = bars.map(([start, end]) => end - start);
    assert.deepEqual(
      lengths.map((length) => (length / lengths[0]).toFixed(2)),
      ["1.00", "0.99", "-0.50"],
    );
  });

  it("cuts Other short where it would flatten the rest, and gives its figure", async () => {
    const data = Array.from({ length: 5000 }, (_, at) => ({ name: `n${at}`, v: 10 }));
    const chart = await chartOf(data, { by: "name", measure: "v" });
    const { domain, cut } = stacksOf(chart);
    assert.ok(domain[1] < 15 && cut > 10 && cut < domain[1]);
    for (const type of ["bar", "column"])
      assert.ok(
        sceneOf(chart, type).labels.some(({ text }) => /^49(\.9K|,900)$/.test(text)),
        type,
      );
  });

  it("has round ticks, fewer of them where it is narrow, and names each year once", async () => {
    const chart = await chartOf(orders("2023-07-01", "2024-06-30"), {
      by: "date",
      measure: "sales",
    });
    const narrow = sceneOf(chart, "line", { width: 200, height: 240 });
    assert.deepEqual(textsOf(narrow, "middle"), ["Jul", "2023", "Oct", "Jan", "2024", "Apr"]);
    assert.equal(textsOf(sceneOf(chart, "line"), "middle").length, 14);
    assert.deepEqual(textsOf(sceneOf(chart, "column"), "end"), [
      "0",
      "20",
      "40",
      "60",
      "80",
      "100",
    ]);
  });

  it("names series beside their lines, or in a legend where there is no room", async () => {
    const data = orders("2024-01-01", "2024-01-20").map((row) => ({
      ...row,
      city: `${row.city} city centre`,
    }));
    const chart = await chartOf(data, { by: "date", color: "city", measure: "sales" });
    const [wide, narrow] = [700, 300].map((width) =>
      sceneOf(chart, "line", { width, height: 240 }),
    );
    const nameIn = ({ labels }) => labels.find(({ text }) => text === "Oslo city centre");
    assert.ok(nameIn(wide).x > wide.plot.x + wide.plot.width);
    assert.ok(nameIn(narrow).y < narrow.plot.y);
  });

  it("cuts long names so that they can still be told apart", () => {
    const names = ["Northern", "Southern"].map(
      (word) => `Department of Public Works, ${word} Region`,
    );
    const [north, south] = fitAll(names, 130, font);
    assert.match(north, /^Dep.*….*North/);
    assert.match(south, /^Dep.*….*South/);
  });
});
