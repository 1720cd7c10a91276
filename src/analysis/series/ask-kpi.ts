// Asks an engine for one headline figure.
import { typeOf } from "../../data/expression/types.js";
import type { Steps } from "../../data/steps.js";
import { strings } from "../../data/strings/chart.js";
import { isBlank } from "../../data/table/values.js";
import { ask, type Dataset, type NamedMeasure } from "../../query/dataset.js";
import { isAdditive } from "../../query/model/aggregates.js";
import { sidesOf } from "../../query/sides.js";
import { describeStrays } from "../../query/strays.js";
import type { Timeline } from "../../query/time/timeline.js";
import { askChart, type ChartOptions } from "./ask-chart.js";
import type { Chart } from "./chart.js";
import { describeBlank, divisorsIn } from "./figures.js";
import { loadDates } from "./frame.js";

type KpiValue = number | Date | string | undefined;

export interface Kpi {
  measure: NamedMeasure;
  /** A figure for each side. It is usually a number, but `max(date)` gives a date. */
  figures: KpiValue[];
  sides: readonly string[];
  isByPeriod: boolean;
  hasRows: boolean;
  warnings: string[];
}

export function* askKpi(dataset: Dataset, measure: NamedMeasure, signal?: AbortSignal): Steps<Kpi> {
  const sides = sidesOf(dataset, measure);
  const { measures, counts, labels } = sides;
  const divisors = measures.map((one) =>
    divisorsIn(one.value).map((value, at) => ({
      ...one,
      name: `${one.name} divisor ${at}`,
      value,
    })),
  );
  const query = { by: [], measures: [...measures, ...counts, ...divisors.flat()] };
  const { table } = yield* ask(sides.dataset, query, signal);
  const read = ({ name }: { name: string }) => table.column(name).get(0);
  const hasRows = counts.map((count) => Number(read(count)) > 0);
  const figures = measures.map((one) => {
    if (!isBlank(read(one))) return read(one) as KpiValue;
    return !hasRows[0] && isAdditive(one.value) ? 0 : undefined;
  });
  const causes = figures.flatMap((figure, side) => {
    if (figure !== undefined || !hasRows.includes(true)) return [];
    const zero = divisors[side].find((divisor) => read(divisor) === 0);
    const isOwn = side === 1 && measure.expected;
    const where = (!measure.expected && labels[side]) || strings.theseRows;
    return describeBlank(
      isOwn || measure,
      where,
      hasRows[side] === false ? undefined : zero?.value,
    );
  });
  return {
    measure,
    figures,
    sides: labels,
    isByPeriod: !measure.expected && !!dataset.comparison?.isByPeriod,
    hasRows: hasRows.includes(true),
    warnings: [...new Set(causes), ...(yield* describeStrays(sides.dataset, measures, signal))],
  };
}

/** The measure over the scope's time. Undefined if the data has no such column, or the measure is not a number. */
export function* askTrend(
  dataset: Dataset,
  timeline: Timeline,
  options: Pick<ChartOptions, "measure" | "formatter">,
  signal?: AbortSignal,
): Steps<Chart | undefined> {
  const { schema } = dataset;
  const type = typeOf(options.measure.value, (name) => schema.column(name).type);
  if (schema.find(timeline.column) === undefined || type === "date" || type === "text")
    return undefined;
  const dates = yield* loadDates();
  if (dates.isOnePoint(timeline)) {
    timeline = dates.withPeriod(timeline, "all", options.formatter);
    dataset = dates.during(dataset, timeline);
  }
  const frame = { ...dates.timeFrameOf(dataset, timeline), dates };
  return yield* askChart(dataset, frame, { ...options, limit: 0 }, signal);
}
