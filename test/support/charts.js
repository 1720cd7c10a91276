// A chart's figures and its scene, with no browser.
import { askChart } from "../../src/analysis/series/ask-chart.ts";
import { findFrame } from "../../src/analysis/series/frame.ts";
import { Figures } from "../../src/analysis/series/figures.ts";
import { layOutBars } from "../../src/elements/g1-chart/layout/bars.ts";
import { layOutPlot } from "../../src/elements/g1-chart/layout/plot.ts";
import { chooseMeasure } from "../../src/analysis/series/options.ts";
import { openData } from "../../src/engines/open.ts";
import { withExpressions } from "../../src/query/names.ts";
import { Formatter } from "../../src/data/format/formatter.ts";
import { finishInSlices } from "../../src/data/steps.ts";
import {
  axisOf,
  compared,
  findScenarios,
  findSpan,
  toTimeline,
} from "../../src/query/time/compared.ts";

export const formatter = Formatter.for("en");

function* askFor(data, { by, time, period = "all", compare = "none", scenarios, ...options }) {
  const whole = yield* withExpressions(yield* openData(data), {
    columns: [by],
    measures: [options.measure],
  });
  const span = time && (yield* findSpan(whole, axisOf(whole, time)));
  const settings = {
    period: { key: "period", value: period },
    compare: { key: "compare", value: compare },
  };
  const timeline = span && toTimeline(time, { span, fiscalStart: 1 }, settings, formatter);
  const sides = scenarios && (yield* findScenarios(whole, scenarios[0], scenarios.slice(1)));
  const frame = yield* findFrame(whole, by, timeline);
  const measure = chooseMeasure(whole, options);
  return yield* askChart(compared(whole, timeline, sides), frame, {
    limit: 10,
    ...options,
    measure,
    formatter,
  });
}

/** Takes the attributes of a chart and its scope. `scenarios` is a column and its two values. */
export const chartOf = (data, attributes) => finishInSlices(askFor(data, attributes));

/** Close to Arial, and the same on every machine. */
const widthOfLetter = (letter) =>
  /[ ,.:()ijlrtfI]/.test(letter) ? 3.6 : /[A-Zmw%…]/.test(letter) ? 9 : 6.7;

export const font = {
  size: 12,
  widthOf: (text) => [...text].reduce((sum, letter) => sum + widthOfLetter(letter), 0),
};

export function sceneOf(chart, type, size = { width: 560, height: 240 }) {
  const canvas = { ...size, font, figures: new Figures(chart.measure, formatter) };
  return type === "bar" ? layOutBars(chart, canvas) : layOutPlot(chart, type === "line", canvas);
}
