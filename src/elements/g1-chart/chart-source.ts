import { askChart, withoutSelection } from "../../analysis/series/ask-chart.js";
import { type Chart, CHART_TYPES, type ChartType, GRAINS } from "../../analysis/series/chart.js";
import { findFrame, type Frame, inTimeline } from "../../analysis/series/frame.js";
import {
  chooseMeasure,
  type MeasureInputs,
  measuresIn,
  oneOf,
} from "../../analysis/series/options.js";
import { type Dataset, fieldOf, queryOn, unfiltered } from "../../query/dataset.js";
import { pickedValues } from "../../query/filters/values.js";
import type { DataInputs, DataSource } from "../shared/controllers/data-source.js";
import { byValue, Job } from "../shared/controllers/job.js";
import type { Status } from "../shared/controllers/status.js";
import { formatterFor } from "../shared/dom/language.js";
import { TrendContext } from "./trend-context.js";

export interface ChartInputs extends DataInputs, MeasureInputs {
  by?: string;
  color?: string;
  type?: string;
  grain?: string;
  limit?: number;
}

const USUAL_TYPES = { category: "bar", date: "line", number: "column" } as const;

/** From a chart's attributes and its scope to the figures that it draws. */
export class ChartSource {
  readonly context: TrendContext;
  readonly #frame: Job<Frame>;
  readonly #chart: Job<Chart>;
  #dataset?: Dataset;
  #type?: ChartType;

  constructor(
    private readonly status: Status,
    private readonly source: DataSource,
  ) {
    this.#frame = new Job(status);
    this.context = new TrendContext(status);
    this.#chart = new Job(status);
  }

  get chart(): Chart | undefined {
    return this.#chart.value;
  }

  get type(): ChartType {
    return this.#type ?? USUAL_TYPES[this.chart?.kind ?? "category"];
  }

  /** Tells the engine that the chart's own filter is about to change. */
  prepare(): void {
    const frame = this.#frame.value;
    if (!frame) return;
    const { value } = frame.field;
    this.#dataset?.connection.prepare?.(
      frame.kind === "number" ? frame.binning.binOf(value, frame.bins.width) : value,
    );
  }

  /** Call this from `willUpdate`. */
  update(inputs: ChartInputs): void {
    const { by, color, type, grain, measure, better } = inputs;
    const { source, context } = this;
    const read = source.read(inputs, { columns: [by, color], measures: measuresIn(inputs) });
    const dataset = (this.#dataset = read?.names.length ? read : undefined);
    const { scope } = source;
    const formatter = formatterFor(this.status.host);

    // Bins and spans hold still under the person's filters and periods.
    const whole = dataset && { ...unfiltered(dataset), period: undefined };
    const { column, span, fiscalStart } = scope?.timeline ?? {};
    const found = this.#frame.run([...keysOf(whole, [by]), column, span, fiscalStart], (signal) => {
      if (!whole) return undefined;
      if (by) return findFrame(whole, by, scope?.timeline, signal);
      throw new Error(`A chart needs \`by\`, the column to draw, such as \`${whole.names[0]}\`.`);
    });
    if (this.#frame.pending) return;

    const trend = found?.kind === "date" && found.isScopeTime ? found : undefined;
    const wider = context.update(
      trend && dataset,
      trend?.dates,
      scope,
      formatter,
      () => oneOf("grain", grain, GRAINS) ?? trend?.grain,
    );
    const timeline = wider ?? scope?.timeline;
    const own =
      dataset &&
      found &&
      withoutSelection(wider ? trend!.dates.during(dataset, wider) : dataset, found);
    const picked =
      scope && found?.kind === "category" ? pickedValues(scope.state.params, found.field.name) : [];
    const limit = inputs.limit ?? 10;
    const settings = byValue([measure, better, type, grain, limit, picked, timeline?.period]);
    this.#chart.run([...keysOf(own, [color]), found, formatter, settings], (signal) => {
      this.#type = oneOf("type", type, CHART_TYPES);
      if (!(limit >= 1)) throw new RangeError(`\`limit\` is a number from 1, not \`${limit}\`.`);
      if (!own) return undefined;
      const options = {
        measure: chooseMeasure(own, inputs),
        grain: oneOf("grain", grain, GRAINS),
        isLine: this.#type === "line",
        earlier: this.chart?.series,
        formatter,
        limit: Math.floor(limit),
        color,
        picked,
      };
      return askChart(own, inTimeline(found, timeline), options, signal);
    });
  }
}

/** A job's inputs, which are the same for as long as the rows and these columns are. */
function keysOf(dataset: Dataset | undefined, names: (string | undefined)[]): unknown[] {
  if (!dataset) return [undefined, names.join()];
  const { connection, schema, measures, comparison } = dataset;
  const fields = names.map((name) => (name && schema.find(name) ? fieldOf(dataset, name) : name));
  const sides = comparison?.isByPeriod && !dataset.period ? undefined : comparison;
  const parts = [queryOn(dataset, { by: [] }), fields, [...measures], sides];
  return [connection, byValue(parts)];
}
