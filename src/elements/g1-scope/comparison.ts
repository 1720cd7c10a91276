import type { Span } from "../../data/calendar/span.js";
import type { Formatter } from "../../data/format/formatter.js";
import { lazily, type Steps } from "../../data/steps.js";
import { QueryError } from "../../data/url/keys.js";
import type { Dataset } from "../../query/dataset.js";
import { withExpressions } from "../../query/names.js";
import type { Scenarios } from "../../query/time/compared.js";
import type { Setting, Timeline } from "../../query/time/timeline.js";
import { byValue, Job } from "../shared/controllers/job.js";
import type { WorkGroup } from "../shared/controllers/status.js";
import type { UrlState } from "../shared/controllers/url-state.js";

export interface ComparisonInputs {
  time?: string;
  period?: string;
  compare?: string;
  fiscalYearStart?: number;
  compareBy?: string;
  actual?: string;
  expected?: string;
}

/** The data's span of time and its scenarios, which do not depend on the chosen period. */
interface ComparisonData {
  tools: typeof import("../../query/time/compared.js");
  dataset: Dataset;
  time?: { column: string; isYears: boolean; span?: Span };
  scenarios?: Scenarios;
}

const loadTools = lazily(() => import("../../query/time/compared.js"));

/** A scope's period, and what its measures are compared with. */
export class ScopeComparison {
  readonly #survey: Job<ComparisonData>;
  readonly #timeline: Job<Timeline>;
  readonly #dataset: Job<Dataset>;
  readonly #failure: Job<void>;

  constructor(
    work: WorkGroup,
    private readonly state: UrlState,
  ) {
    this.#survey = new Job(work);
    this.#timeline = new Job(work);
    this.#dataset = new Job(work);
    this.#failure = new Job(work);
  }

  /** The result of the last `update`. */
  get dataset(): Dataset | undefined {
    return this.#dataset.value;
  }

  get timeline(): Timeline | undefined {
    return this.#timeline.value;
  }

  get isLoading(): boolean {
    return !!this.#survey.pending;
  }

  /** Other data under the same period and comparison, if it has their columns. */
  apply(dataset: Dataset): Dataset {
    const { tools, scenarios } = this.#survey.value ?? {};
    return tools?.compared(dataset, this.timeline, scenarios) ?? dataset;
  }

  /** Call this from `willUpdate`. `dataset` is undefined until the sides are known. */
  update(base: Dataset | undefined, inputs: ComparisonInputs, format: Formatter): void {
    const { time, compareBy, actual, expected, period, compare, fiscalYearStart } = inputs;
    const isWanted = !!(time || compareBy) && !!base?.names.length;
    const found = this.#survey.run([base, time, compareBy, actual, expected], (signal) => {
      return isWanted ? surveyOf(base, inputs, signal) : undefined;
    });
    const survey = this.isLoading ? undefined : found;
    const { _period, _compare } = this.state.params;
    const settings = byValue([period, compare, fiscalYearStart, _period, _compare]);
    const timeline = this.#timeline.run(
      [survey, settings, format],
      () => survey && this.#read(survey, inputs, format),
    );
    this.#dataset.run([base, survey, timeline, isWanted], () => {
      return !isWanted
        ? base
        : survey && !this.#timeline.error
          ? this.apply(survey.dataset)
          : undefined;
    });
    this.#failure.run([timeline], () => {
      if (timeline?.error) throw this.state.fixable(timeline.error);
    });
  }

  /** Reads the timeline. A bad value in the URL is reported, and the attribute holds in its place. */
  #read(
    { tools, time, scenarios }: ComparisonData,
    inputs: ComparisonInputs,
    format: Formatter,
  ): Timeline | undefined {
    if (!time?.span) return undefined;
    const { fiscalYearStart: month = 1 } = inputs;
    if (!Number.isInteger(month) || month < 1 || month > 12) {
      throw new RangeError(`\`fiscal-year-start\` is a month from 1 to 12, not \`${month}\`.`);
    }
    const calendar = { span: time.span, fiscalStart: time.isYears ? 1 : month };
    const refused: QueryError[] = [];
    const setting = (name: "period" | "compare", usual: string): Setting => {
      const key = `_${name}`;
      const value = refused.some((error) => error.key === key)
        ? ""
        : this.state.params[key]?.at(-1);
      return value ? { key, value } : { key: name, value: String(inputs[name] || usual) };
    };
    for (;;) {
      const compare = scenarios ? { key: "compare", value: "none" } : setting("compare", "none");
      try {
        const timeline = tools.toTimeline(
          time.column,
          calendar,
          { period: setting("period", "all"), compare },
          format,
        );
        return { ...timeline, error: refused[0] ?? timeline.error };
      } catch (error) {
        if (!(error instanceof QueryError) || !error.key.startsWith("_")) throw error;
        refused.push(error);
      }
    }
  }
}

function* surveyOf(
  base: Dataset,
  inputs: ComparisonInputs,
  signal: AbortSignal,
): Steps<ComparisonData> {
  const { time, compareBy, actual, expected } = inputs;
  const tools = yield* loadTools();
  const dataset = yield* withExpressions(base, { columns: [time, compareBy] });
  const survey: ComparisonData = { tools, dataset };
  if (time) {
    const axis = tools.axisOf(dataset, time);
    survey.time = {
      column: axis.name,
      isYears: axis.isYears,
      span: yield* tools.findSpan(dataset, axis, signal),
    };
  }
  if (compareBy)
    survey.scenarios = yield* tools.findScenarios(dataset, compareBy, [actual, expected], signal);
  return survey;
}
