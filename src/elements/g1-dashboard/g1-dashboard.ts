import { html, nothing, type TemplateResult } from "lit";
import { property } from "lit/decorators.js";
import { keyed } from "lit/directives/keyed.js";
import { analyse, type TableAnalysis } from "../../analysis/suggest/analyse.js";
import { toMeasure } from "../../analysis/suggest/measures.js";
import { type Tag, type Tags, tagsOf, toHtml } from "../../analysis/suggest/tags.js";
import type { MeasureCandidate, Suggestion, SuggestOptions } from "../../analysis/suggest/types.js";
import { strings } from "../../data/strings/dashboard.js";
import { unfiltered } from "../../query/dataset.js";
import { list, parseList } from "../shared/controllers/attributes.js";
import { byValue, Job } from "../shared/controllers/job.js";
import { type UrlFilterEvent, UrlState } from "../shared/controllers/url-state.js";
import { DataElement, unusedSourceOptions } from "../shared/data-element.js";
import { renderStates, stateStyles, withCode } from "../shared/states.js";
import { theme } from "../shared/theme.js";
import { renderKpis } from "./kpis.js";
import { renderTag, withAttributes } from "./render-tag.js";
import { styles } from "./styles.js";

/** A link cannot make the page work out more KPIs than this. */
const MAX_IN_URL = 12;

/**
 * Looks at a table, and shows the dashboard that an analyst would have built of it.
 *
 * @tag g1-dashboard
 * @fires {UrlFilterEvent} urlfilter - The person changed a filter, the period or a measure. `detail` is `{ url }`.
 * @csspart kpi - Each KPI, with its menu.
 * @csspart kpi-chosen - The KPI whose measure the other views show.
 * @csspart aggregation - The menu that says how a KPI is worked out.
 * @csspart heading - The headings of the tree and of the rows.
 * @csspart reasons - Why these views were chosen.
 */
export class G1Dashboard extends DataElement<{ urlfilter: UrlFilterEvent }> {
  static override styles = [theme, stateStyles, styles];

  /** The column of dates or years, or `none`. Like each attribute below, it overrides a choice of `suggest`. */
  @property() time?: string;

  /** The KPIs: columns, expressions, or objects as `<g1-measure>` takes. `_measures` in the URL wins. */
  @property({ converter: list }) measures?: SuggestOptions["measures"] | string;

  /** The columns or expressions to break the measure down by. */
  @property({ converter: list }) groups?: readonly string[] | string;

  /** The period to show at first, as for a scope. */
  @property() period?: string;

  /** What to compare it with at first, as for a scope. */
  @property() compare?: string;

  /** A column with two values to compare in place of two periods, or `none`. */
  @property({ attribute: "compare-by" }) compareBy?: string;

  /** With `compare-by`, the value for what happened. */
  @property() actual?: string;

  /** With `compare-by`, the value for what should have happened. */
  @property() expected?: string;

  /** The name of the file or table, which may say what a row is. Default: `src`. */
  @property({ attribute: "source-name" }) sourceName?: string;

  /** Where the state is kept, as for a scope. Default: `#`. */
  @property() target?: string;

  /** A prefix for its keys in the URL, as for a scope. */
  @property() namespace?: string;

  readonly #state = new UrlState(this, () => ({
    target: this.target ?? "#",
    namespace: this.namespace,
  }));
  readonly #analysis = new Job<TableAnalysis>(this.status);
  readonly #measures = new Job<MeasureCandidate[]>(this.status);

  /** What was chosen, and why, as `suggest` gives it. */
  get suggestion(): Suggestion | undefined {
    return this.#analysis.value?.suggestion;
  }

  /** The same dashboard as plain tags, with the reader's measures and periods. Empty until the data has loaded. */
  get html(): string {
    const { src, remote, readOptions, target, namespace } = this;
    const options = typeof readOptions === "object" ? JSON.stringify(readOptions) : readOptions;
    const tags = this.#tags;
    if (!tags) return "";
    const { _period, _compare } = this.#state.params;
    const period = _period?.at(-1) ?? tags.scope.period;
    const scope = { ...tags.scope, period, compare: _compare?.at(-1) ?? tags.scope.compare };
    return toHtml({ ...tags, scope }, { src, remote, "read-options": options, target, namespace });
  }

  /** Resolves when every view has loaded and drawn. */
  override get settled(): Promise<void> {
    return this.status.settled().then(() => this.renderRoot.querySelector("g1-scope")?.settled);
  }

  protected override willUpdate(): void {
    const dataset = this.source.open(this);
    const { time, period, compare, compareBy, actual, expected } = this;
    const given = {
      time,
      period,
      compare,
      compareBy,
      actual,
      expected,
      name: this.sourceName ?? this.src,
    };
    const analysis = this.#analysis.run(
      [dataset, byValue([given, this.measures, this.groups])],
      (signal) => {
        if (!dataset?.schema.length) return undefined;
        const [measures, groups] = [
          parseList(this.measures, "measures"),
          parseList(this.groups, "groups"),
        ];
        return analyse(unfiltered(dataset), { ...given, measures, groups }, signal);
      },
    );
    const { _measures: wanted } = this.#state.params;
    this.#measures.run(
      [analysis, byValue(wanted)],
      () => analysis && this.#measuresOf(analysis, wanted),
    );
  }

  #measuresOf(analysis: TableAnalysis, wanted: readonly string[] = []): MeasureCandidate[] {
    const { dataset, setting, shown, ranked } = analysis;
    const measures = wanted.slice(0, MAX_IN_URL).map((text) => {
      try {
        return toMeasure(text, dataset, setting, [...shown, ...ranked], true);
      } catch (error) {
        throw this.#state.fixable(Object.assign(error as Error, { key: "_measures", value: text }));
      }
    });
    const distinct = measures.filter(
      ({ name }, at) => measures.findIndex((one) => one.name === name) === at,
    );
    return distinct.length > 0 ? distinct : shown;
  }

  get #lead(): MeasureCandidate | undefined {
    const name = this.#state.params._measure?.at(-1);
    const measures = this.#measures.value;
    return measures?.find((measure) => measure.name === name) ?? measures?.[0];
  }

  get #tags(): Tags | undefined {
    const [analysis, measures, lead] = [this.#analysis.value, this.#measures.value, this.#lead];
    return analysis && measures && lead && tagsOf(analysis, measures, lead);
  }

  /** A rank or a step of the bridge belongs to the measure that it was chosen for. */
  #write(measures: readonly MeasureCandidate[], lead: MeasureCandidate): void {
    const isUsual =
      byValue(measures.map(({ value }) => value)) ===
      byValue(this.#analysis.value!.shown.map(({ value }) => value));
    const changes = {
      _measures: isUsual ? null : measures.map(({ value }) => value),
      _measure: lead === measures[0] ? null : lead.name,
      ...(lead !== this.#lead && { _rank: null, _cause: null, _without: null }),
    };
    this.#state.write(changes, { trigger: this });
  }

  protected override render(): TemplateResult {
    const { error, loading } = this.status;
    const states = {
      error,
      loading,
      progress: this.source.progress,
      warnings: unusedSourceOptions(this),
    };
    const tags = this.#tags;
    return renderStates(states, tags && keyed(this.#analysis.value, this.#renderScope(tags)));
  }

  #renderScope(tags: Tags): TemplateResult {
    const [analysis, measures, lead] = [this.#analysis.value!, this.#measures.value!, this.#lead!];
    const { target, namespace } = this;
    const kpis = renderKpis(tags.kpis, {
      analysis,
      measures,
      lead,
      onLead: (measure) => this.#write(measures, measure),
      onReplace: (at, measure) =>
        this.#write(measures.with(at, measure), measures[at] === lead ? measure : lead),
    });
    const section = (views: Tag[], heading?: string) =>
      views.length > 0
        ? html`<div class="views">
            ${heading ? html`<h2 part="heading">${heading}</h2>` : nothing}${views.map(renderTag)}
          </div>`
        : nothing;
    const { reasons } = analysis.suggestion;
    const sentences = new Set([...Object.values(reasons), ...measures.map(({ reason }) => reason)]);
    return html`<g1-scope
      .engine=${this.source.isOwn ? analysis.dataset.engine : undefined}
      ${withAttributes({ ...tags.scope, target, namespace })}
    >
      <div class="page">
        ${tags.definitions.map(renderTag)}
        <div class="controls">${tags.controls.map(renderTag)}</div>
        ${kpis} ${section(tags.trend)}
        ${section(tags.tree, tags.tree[0]?.attributes.causes ? strings.whatChanged : strings.breakdown)}
        <div class="breakdowns">${tags.breakdowns.map(renderTag)}</div>
        ${section(tags.rows, strings.theRows)}
        <details part="reasons">
          <summary>${strings.whyChosen}</summary>
          <ul lang="en">
            ${[...sentences].map((sentence) => html`<li>${withCode(sentence)}</li>`)}
          </ul>
        </details>
      </div>
    </g1-scope>`;
  }
}
