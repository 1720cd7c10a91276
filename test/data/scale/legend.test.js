import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { Formatter } from "../../../src/data/format/formatter.ts";
import { planLegend } from "../../../src/data/scale/legend.ts";
import { scale } from "../../../src/data/scale/scale.ts";

function legend(values, config, options = {}, noData) {
  const color = scale(
    values.map((v) => ({ v })),
    { metric: "v", ...config },
  );
  return planLegend(color, options, Formatter.for("en"), noData);
}
const labels = (...args) => {
  const { ramp, swatches } = legend(...args);
  return [...(ramp?.ticks ?? []), ...swatches].map(({ label }) => label).join("|");
};

describe("planLegend", () => {
  it("leaves room for the label at the end, which slides inwards", () => {
    assert.equal(labels([2, 14], {}), "2|6|10|14");
  });

  it("labels a ramp at round values, in their places", () => {
    const { title, ramp } = legend([0, 40], { range: ["black", "white"] });
    assert.equal(title, "v");
    assert.deepEqual(ramp.ticks[1], { label: "10", position: 0.25 });
    assert.deepEqual([ramp.colors[0], ramp.colors.at(-1)], ["rgb(0, 0, 0)", "rgb(255, 255, 255)"]);
    assert.equal(labels([1, 20_000], { scale: "log" }), "1|10|100|1K|10K");
    assert.equal(labels([2001, 2004]), "2001|2002|2003|2004");
    assert.equal(
      labels([new Date("2024-01-01"), new Date("2024-03-01")]),
      "Jan 1, 2024|Mar 1, 2024",
    );
  });

  it("lists steps, of which ties leave none empty", () => {
    assert.equal(labels([0, 30], { scale: "quantize", count: 3 }), "< 10|10 – 20|≥ 20");
    assert.equal(labels([0, 1, 1, 1, 1, 1, 9], { scale: "quantile" }), "< 1|1 – 9|≥ 9");
    assert.equal(
      labels([], { scale: "threshold", domain: [1000.1, 1000.2] }),
      "< 1,000.1|1,000.1 – 1,000.2|≥ 1,000.2",
    );
  });

  it("lists categories, and counts those beyond `cells`", () => {
    assert.equal(labels(["b", "a"]), "a|b");
    assert.equal(legend(["b", "a", "c"], {}, { cells: 1 }).more, "+2 more");
  });

  it("has a No data entry when there are blanks, or when told to", () => {
    assert.equal(labels(["a", null]), "a|No data");
    assert.equal(labels([null]), "No data");
    assert.equal(labels([7], {}, {}, true), "7|No data");
  });

  it("takes cells and each kind of format", () => {
    assert.equal(labels([0, 1], {}, { cells: 3, format: ".0%" }), "0%|50%|100%");
    assert.equal(labels([0, 1], {}, { cells: [0.2], format: { style: "percent" } }), "20%");
    assert.equal(labels(["a"], {}, { format: (text) => text.toUpperCase() }), "A");
    assert.throws(() => legend([1], {}, { orient: "up" }), /No orient `up`/);
  });
});
