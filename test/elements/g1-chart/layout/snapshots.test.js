// After a change to the drawing, run this with UPDATE_SNAPSHOTS=1 and look at the files that changed.
import assert from "node:assert/strict";
import { readFileSync, writeFileSync } from "node:fs";
import { describe, it } from "node:test";
import { titleOf } from "../../../../src/elements/g1-chart/layout/describe.ts";
import { toSvg } from "../../../../src/elements/g1-chart/layout/svg.ts";
import { readTable } from "../../../../src/io/index.ts";
import { chartOf, sceneOf } from "../../../support/charts.js";

const read = (name) => readTable(readFileSync(`node_modules/vega-datasets/data/${name}`));
const [strikes, flights, weather] = await Promise.all(
  ["birdstrikes.csv", "flights-5k.json", "seattle-weather.csv"].map(read),
);
const budget = await readTable(readFileSync("demo/data/budget.csv"));

const YEAR = { time: "Flight Date", period: "2001", compare: "previous" };
const MONTH = { time: "date", period: "2001-03", compare: "previous" };
const PLAN = { measure: "Amount", scenarios: ["Scenario", "Actual", "Budget"] };

const CHARTS = {
  "strikes-ranked": [strikes, "bar", { by: "Origin State" }],
  "strikes-cost-change": [
    strikes,
    "bar",
    { by: "Origin State", measure: "Cost Total $", better: "lower", ...YEAR },
  ],
  "strikes-trend": [strikes, "line", { by: "Flight Date", ...YEAR }],
  "strikes-series": [strikes, "line", { by: "Flight Date", color: "Time of day", grain: "year" }],
  "strikes-stacked": [
    strikes,
    "column",
    { by: "Flight Date", color: "Wildlife Size", grain: "year" },
  ],
  "flights-histogram": [flights, "column", { by: "delay", ...MONTH }],
  "flights-average": [flights, "line", { by: "date", measure: "avg(delay)", ...MONTH }],
  "weather-negatives": [weather, "column", { by: "weather", measure: "min(temp_min)" }],
  "budget-departments": [budget, "bar", { by: "Department", ...PLAN }],
  "budget-months": [budget, "line", { by: "Month", ...PLAN }],
};

const COLORS = {
  text: "#111",
  muted: "#666",
  rule: "#ddd",
  surface: "#fff",
  other: "#aaa",
  positive: "#46d",
  negative: "#d52",
  good: "#075",
  bad: "#b21",
  "series-1": "#46d",
  "series-2": "#e80",
  "series-3": "#198",
  "series-4": "#d43",
};

describe("the drawing of real data", () => {
  for (const [name, [table, type, attributes]] of Object.entries(CHARTS)) {
    it(`is as in ${name}.svg`, async () => {
      const chart = await chartOf(table, attributes);
      const title = titleOf(chart);
      const svg = toSvg(sceneOf(chart, type), {
        title,
        heading: title,
        fontFamily: "Arial, sans-serif",
        colorOf: (color) => COLORS[color],
      });
      const file = new URL(`snapshots/${name}.svg`, import.meta.url);
      if (process.env.UPDATE_SNAPSHOTS) writeFileSync(file, svg);
      assert.equal(svg, readFileSync(file, "utf8"));
    });
  }
});
