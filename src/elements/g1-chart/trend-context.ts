import type { Grain } from "../../analysis/series/chart.js";
import type { DateTools } from "../../analysis/series/frame.js";
import type { Formatter } from "../../data/format/formatter.js";
import type { Dataset } from "../../query/dataset.js";
import type { Timeline } from "../../query/time/timeline.js";
import { Job } from "../shared/controllers/job.js";
import { type Scope, SCOPE_TAG } from "../shared/controllers/scope.js";
import type { Status } from "../shared/controllers/status.js";
import { closestAcrossShadows } from "../shared/dom/language.js";

/**
 * A trend of the scope's time draws the scope's period. But a range in `_period` is the trend's own
 * selection, which it shows inside the period that it drew before, or else inside the author's. So is
 * a period of one point, which it shows among all the others.
 */
export class TrendContext {
  /** The last `_period` that was not a range. Clearing the selection goes back to it. */
  named?: string;
  /** `_period`, if it is a range. */
  range?: string;
  canZoom = true;
  /** A range that the person has zoomed in on. */
  #zoomed?: string;
  readonly #wider: Job<Timeline>;

  constructor(private readonly status: Status) {
    this.#wider = new Job(status);
  }

  /** Whether the scope's period is only a part of what is drawn. */
  get isWider(): boolean {
    return !!this.#wider.value;
  }

  zoom(): void {
    this.#zoomed = this.range;
    this.status.onChange();
  }

  /**
   * Call this from `willUpdate`. Returns the timeline to draw, if that is not the scope's.
   * @param dataset Undefined, as `dates` is, unless the chart is by the scope's time.
   */
  update(
    dataset: Dataset | undefined,
    dates: DateTools | undefined,
    scope: Scope | undefined,
    formatter: Formatter,
    grainOf: () => Grain | undefined,
  ): Timeline | undefined {
    // The URL may be an update ahead of the timeline, so the text comes from the timeline.
    const timeline = scope?.timeline;
    const text = timeline?.chosen.key === "period" ? undefined : timeline?.chosen.value;
    const range = (this.range = dataset && text?.includes("..") ? text : undefined);
    if (!text?.includes("..")) [this.named, this.#zoomed] = [text, undefined];
    return this.#wider.run([dataset, timeline, range, this.#zoomed], () => {
      if (!dataset || !dates || !timeline) return undefined;
      this.canZoom = !dates.isOnePoint(timeline);
      if (this.canZoom && (!range || range === this.#zoomed)) return undefined;
      const element = closestAcrossShadows(this.status.host, SCOPE_TAG) as { period?: string };
      const candidates = [this.#zoomed, this.named, String(element?.period || "all")];
      const options = { formatter, grain: grainOf() };
      const wider = dates.findContext(
        dataset,
        timeline,
        candidates.flatMap((one) => one ?? []),
        options,
      );
      // With nothing around it, the range itself is drawn, and the next drag is inside it.
      if (!wider) this.#zoomed = range;
      return wider;
    });
  }
}
