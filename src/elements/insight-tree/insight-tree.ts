import { html, nothing, type PropertyValues, type TemplateResult } from "lit";
import { property } from "lit/decorators.js";
import type { Bridge } from "../../analysis/bridge/types.js";
import type { Cause, RowMeasure } from "../../analysis/causes/options.js";
import { describeRow, hasImpact } from "../../analysis/tree/describe.js";
import type { Groups, Metrics, Score, Sort } from "../../analysis/tree/options.js";
import {
  type Outline,
  type RevealOptions,
  toView,
  type View,
  type ViewOptions,
} from "../../analysis/tree/outline.js";
import { pathKey, pathOf } from "../../analysis/tree/path.js";
import { INDEX, type TreeRow } from "../../analysis/tree/symbols.js";
import { noEffect, strings } from "../../data/strings/common.js";
import type { Row } from "../../data/table/values.js";
import { flag, list, numeric, parseList } from "../shared/controllers/attributes.js";
import { emit } from "../shared/controllers/events.js";
import { byValue, Job } from "../shared/controllers/job.js";
import { DataElement, unusedSourceOptions } from "../shared/data-element.js";
import { isolate } from "../shared/dom/isolate.js";
import { formatterFor } from "../shared/dom/language.js";
import { printStyles } from "../shared/print.js";
import { renderStates, stateStyles } from "../shared/states.js";
import { theme } from "../shared/theme.js";
import { renderControls, type Tool } from "./controls.js";
import { Disclosure } from "./disclosure.js";
import type { InsightTreeEvents } from "./events.js";
import { indexOfTarget } from "./function/targets.js";
import type { RowTest } from "./function/view.js";
import { TreeGrid } from "./grid.js";
import { planColumns, type ShownColumn, type TreeColumn } from "./model/columns.js";
import { isAuto } from "./model/shape.js";
import { TreeState } from "./model/tree-state.js";
import type { RenderRow } from "./row.js";
import { styles } from "./styles.js";
import type { ToolModel, TreeTools } from "./tools.js";
import { TreeSource } from "./tree-source.js";

const DEFAULT_RANK = 3;

/**
 * Breaks a metric down by groups, and opens the tree at the gaps that are large and easy to miss.
 *
 * @tag insight-tree
 * @fires {InsightEvent} insight - The current insight changed, or was first drawn. `detail` is `{ rank, row, path }`.
 * @fires {TreeToggleEvent} toggle - The person expanded or collapsed a row. `detail` is `{ open, row, path }`.
 * @fires {UrlFilterEvent} urlfilter - In a scope, the person changed the rank or the levels, searched, chose a cause or filtered to a row. `detail` is `{ url }`.
 * @csspart causes - The waterfall from expected to actual, or the note that there are no causes.
 * @csspart remark - What is said of a bridge as a whole.
 * @csspart one-offs - The table of the few rows that make most of a step.
 * @csspart step - Each row of the waterfall.
 * @csspart cause - Each row of the waterfall that is a cause. It is a button.
 * @csspart cause-chosen - The cause that the tree is grouped around.
 * @csspart step-bar - Each bar of the waterfall.
 * @csspart step-total - The bars of expected and actual.
 * @csspart step-negative - Each bar that steps down.
 * @csspart step-positive - Each bar that steps up.
 * @csspart controls - The bar of controls.
 * @csspart button - Each button in the controls.
 * @csspart slider - The rank slider.
 * @csspart level - Each level, in the panel that changes them.
 * @csspart search - The field that finds rows.
 * @csspart headline - The sentence about the strongest insight, above that about a later one.
 * @csspart sentence - The sentence about the current insight.
 * @csspart grid - The box that scrolls.
 * @csspart header - The header row.
 * @csspart row - Each row.
 * @csspart insight-current - The row of the current insight.
 * @csspart insight-highlight - The rows of the insights up to the current one.
 * @csspart insight-closed - Each collapsed row.
 * @csspart insight-leaf - Each row that has no children.
 * @csspart insight-toggle - The arrow that shows whether a row is expanded.
 * @csspart rank - Each rank cell.
 * @csspart group - Each group cell.
 * @csspart more - The count of children that an open row leaves out.
 * @csspart filter - In a scope, the button that filters it to a row.
 * @csspart figure - Each metric or impact cell.
 * @csspart bar - Each impact bar.
 * @csspart bar-negative - Each impact bar below zero.
 * @csspart bar-positive - Each impact bar above zero.
 */
export class InsightTree extends DataElement<InsightTreeEvents> {
  static override styles = [theme, stateStyles, printStyles, styles];

  /** The columns or expressions to group by, from the top, or `auto` to follow the causes. Default: up to three category columns. */
  @property({ converter: list }) groups?: Groups | string;

  /** The figure to break down and rank by: a defined measure, an expression, or a column to sum. */
  @property() measure?: string;

  /** A group with fewer rows is not ranked as an insight. It still counts in the totals. */
  @property({ attribute: "min-rows", converter: numeric }) minRows?: number;

  /** The figures to work out: measures, columns to sum, or `column:avg`, `:min`, `:max`, `:count`. Default: `measure`, else up to three numbers. */
  @property({ converter: list }) metrics?: Metrics | string;

  /** A metric, `-metric` or arithmetic, where lowest is worst. Default: first metric, largest first. */
  @property() impact?: Score;

  /** What happened: a column, or a function of a row. With `expected`, it sets the default metrics and impact. */
  @property() actual?: RowMeasure;

  /** What should have happened, given like `actual`. */
  @property() expected?: RowMeasure;

  /** Shows the causes of the gap above the tree, or with `measure` its bridge. Reading it gives the causes, as `explain` does. */
  @property({ converter: flag })
  get causes(): Cause[] {
    return (this.#trees.tree && this.#trees.comparison?.findings?.causes) ?? [];
  }

  set causes(show: boolean | readonly Cause[] | undefined) {
    this.#trees.showsCauses = !!show;
    this.requestUpdate();
  }

  /** With `measure` and `causes` under a comparison: what `bridge` gives. */
  get bridge(): Bridge | undefined {
    return this.#trees.comparison?.findings?.bridge;
  }

  /** Ranks by this, highest first, in place of impact × surprise. Written like `impact`. */
  @property({ attribute: "rank-by" }) rankBy?: Score;

  /** The order of siblings: `x`, `-x`, or JSON with one for each group. Default: as in the data. */
  @property() sort?: Sort;

  /** The name of the root row. Default: "Total". */
  @property({ attribute: "total-group" }) totalGroup?: string;

  /** Shows the insights up to this rank. Default: 3, unless `level` is set. */
  @property({ converter: numeric }) rank?: number;

  /** Shows the levels down to this one. The root is level 0. */
  @property({ converter: numeric }) level?: number;

  /** Shows only the insight at `rank`. */
  @property({ attribute: "exact-rank", converter: flag }) exactRank = false;

  /** Counts leaves only, and shows the one at `rank`. */
  @property({ converter: flag }) leaf = false;

  /** Also shows the siblings of each shown row. */
  @property({ attribute: "show-siblings", converter: flag }) showSiblings = false;

  /** Shows the rank slider, expand and collapse all, the buttons that change levels, search and copy, and the sentence. */
  @property({ converter: flag }) controls = false;

  /** The figures to show: names, or `{ name, title, format }`. Default: the metrics and the impact. */
  @property({ converter: list }) columns?: readonly (string | TreeColumn)[] | string;

  /** Takes a row and its cells (rank, group, then each figure), and returns the cells to show. */
  @property({ attribute: false }) renderRow?: RenderRow;

  readonly #state = new TreeState(this, this.source);
  readonly #trees = new TreeSource(this.status, this.#state);
  readonly #loadingTools = new Job<TreeTools>(this.status);
  readonly #view = new Job<View>(this.status);
  readonly #columns = new Job<ShownColumn[]>(this.status);
  readonly #disclosure = new Disclosure();
  readonly #grid = new TreeGrid(this, (index, open) => {
    this.#disclosure.toggle(index, open);
    this.#announceToggle(index, open);
  });
  #announcedInsight?: string;
  #tools?: TreeTools;

  /** The rows, in tree order. Empty until the data has loaded. */
  get tree(): TreeRow[] {
    return this.#trees.tree?.rows ?? [];
  }

  /** Sets `rank`, `level` and the options at once, and forgets rows that were opened by hand. */
  override update(view?: View | number, options?: ViewOptions): this;
  /** Lit calls a method of the same name to render. */
  override update(changes: PropertyValues): void;
  /** Sets `rank`, `level` and the options at once, and forgets rows that were opened by hand. */
  override update(view?: View | number | PropertyValues, options: ViewOptions = {}): this | void {
    if (view instanceof Map) return super.update(view);
    const { exactRank = false, leaf = false, showSiblings = false } = options;
    Object.assign(this, toView(view), { exactRank, leaf, showSiblings });
    this.#dropUrlRank();
    this.#disclosure.reset();
    this.#grid.classes.delete("insight-current");
    this.#grid.classes.delete("insight-highlight");
    this.requestUpdate();
    return this;
  }

  /** Shows the nth ranked leaf, counted from 1. */
  updateLeaf(rank: number): this {
    return this.update(rank, { leaf: true });
  }

  /** Expands the rows that pass `test(row, node)`, and collapses the rest. With `expand: false` it only shows them. */
  show(test: RowTest, options?: RevealOptions): this {
    this.#endSearch(true);
    this.#disclosure.show((row) => test(row, this.#grid.nodeOf(row[INDEX])), options);
    return this;
  }

  /** Expands or collapses one row of `tree`. Its ancestors stay as they are. */
  toggle(target: TreeRow | Element, open?: boolean): this {
    const outline = this.#catchUp();
    if (!outline) throw new Error("There are no rows to toggle yet. Wait for `settled`.");
    const index = indexOfTarget(outline.tree, target);
    this.#disclosure.toggle(index, open ?? !outline.isOpen(index));
    return this;
  }

  /** Gives a class, and a part of the same name, to the rows that pass `test(row, node)`. */
  classed(className: string, test: RowTest): this {
    this.#grid.classes.set(className, test);
    this.requestUpdate();
    return this;
  }

  protected override willUpdate(changes: PropertyValues): void {
    if (this.hasUpdated && (changes.has("rank") || changes.has("level"))) this.#dropUrlRank();
    this.#sync();
  }

  /** Brings the tree and its open rows into line with the properties. */
  #sync(): void {
    const tree = this.#trees.read(this);
    const { level, columns } = this;
    const rank = this.#state.rank ?? this.rank;

    const format = formatterFor(this);
    this.#columns.run([tree, byValue([columns, strings]), format], () => {
      return tree && planColumns(tree, parseList(columns, "columns"), format);
    });

    const view = this.#view.run([rank, level], () => {
      return toView({ rank: rank ?? (level == null ? DEFAULT_RANK : undefined), level });
    });
    const { exactRank, leaf, showSiblings } = this;
    const cause = this.#state.rank ? undefined : this.#trees.comparison?.view;
    const search = this.#search;
    this.#loadingTools.run([!search], () =>
      search && !this.#tools ? this.#loadTools() : undefined,
    );
    const changed = this.#disclosure.sync(tree, {
      showSiblings,
      search,
      ...(cause ?? { ...view, exactRank, leaf }),
    });
    const { outline } = this.#disclosure;
    if (search && !this.#disclosure.rule) this.#tools?.find(search, format);
    if (!changed || !outline) return;
    if (cause && !search) outline.toggle(outline.atRank!, true);
    this.#grid.moveTo(outline, search ? 0 : (outline.current ?? 0), { centre: true });
  }

  protected override render(): TemplateResult {
    const { loading } = this.status;
    // A level in the URL may be what is wrong, and its panel is not there to remove it.
    const fix = this.#trees.isRegrouped && (() => this.#trees.regroup());
    const error =
      this.error && fix ? { fix, ...this.error, message: this.error.message } : this.error;
    const { progress } = this.source;
    const outline = this.#shownOutline;
    const warnings = [
      ...this.source.warnings,
      ...(this.#trees.tree?.plan.warnings ?? []),
      ...(outline ? this.#unusedOptions(outline) : []),
    ];
    // A step that has no rows under the filters must still be there to clear.
    const step =
      outline || error ? nothing : this.#trees.comparison?.renderChip(formatterFor(this));
    return html`${step}${renderStates(
      { error, loading, progress, warnings },
      outline && this.#renderTree(outline),
    )}`;
  }

  protected override updated(): void {
    // What is drawn may be the tree from before.
    if (this.status.loading) return;
    const outline = this.#shownOutline;
    if (!outline?.currentRank) return void (this.#announcedInsight = undefined);
    // The row at the rank is announced even if it has no impact, and so is not highlighted.
    const { tree, currentRank: rank, atRank: current = 0 } = outline;
    const row = tree.rows[current];
    const path = pathOf(tree, row);
    const insight = `${rank} ${tree.values[current]} ${pathKey(path)}`;
    if (insight === this.#announcedInsight) return;
    this.#announcedInsight = insight;
    emit(this, "insight", { rank, row, path });
  }

  /** The outline, unless there is an error or no rows. */
  get #shownOutline(): Outline | undefined {
    const { outline } = this.#disclosure;
    return !this.error && outline?.tree.sizes[0] ? outline : undefined;
  }

  #unusedOptions({ currentRank }: Outline): string[] {
    const { actual, expected, leaf } = this;
    const isUnranked = currentRank === undefined && this.rank == null && !this.controls;
    const byRank = { "exact-rank": this.exactRank, leaf, "show-siblings": this.showSiblings };
    const searches = this.#trees.showsCauses || isAuto(this.groups);
    const isSpelledOut = !!this.metrics && !!this.impact && !searches;
    return [
      ...unusedSourceOptions(this),
      ...noEffect(isUnranked && byRank, "with `level` and no `rank`"),
      ...noEffect(isSpelledOut && { actual, expected }, "with `metrics`, `impact` and no `causes`"),
    ];
  }

  /** Applies properties set a moment ago, so that `update(2).toggle(row)` acts in that order. */
  #catchUp(): Outline | undefined {
    this.#sync();
    this.requestUpdate();
    return this.#disclosure.outline;
  }

  get #search(): string | undefined {
    return (this.controls && this.#state.get("_find")?.at(-1)?.trim()) || undefined;
  }

  /** Makes way for another rule about which rows are open. */
  #endSearch(isQuiet = false): void {
    if (this.#search) this.#state.set({ _find: [] }, { isQuiet });
    this.#catchUp();
  }

  async #loadTools(): Promise<TreeTools> {
    const { TreeTools } = await import("./tools.js");
    return (this.#tools ??= new TreeTools(this, this.#disclosure, this.#state));
  }

  async #useTool(tool: Tool, model: ToolModel): Promise<void> {
    await (await this.#loadTools()).use(tool, model);
  }

  /** Lets a rank that a script has just set take effect. */
  #dropUrlRank(): void {
    this.#trees.comparison?.leaveCause();
    if (this.#search) this.#state.set({ _find: [] }, { isQuiet: true });
    if (this.#state.rank !== this.rank) this.#state.set({ _rank: [] }, { isQuiet: true });
  }

  #chooseRank(rank: number, replace?: EventTarget): void {
    if (this.source.scope) return this.#state.set({ _rank: [`${rank}`], _find: [] }, { replace });
    // `rank` may have this value already, while a cause or a search is shown in its place.
    this.#dropUrlRank();
    this.rank = rank;
  }

  #filterTo(row: TreeRow, where: Row): void {
    // The ranks are about to change, and the row must stay in view for its button to be undone.
    this.#disclosure.toggle(row[INDEX], true);
    this.#trees.comparison?.hold();

    this.source.scope!.togglePicks(where, this);
  }

  #renderTree(outline: Outline): TemplateResult {
    const format = formatterFor(this);
    const columns = this.#columns.value!;
    const { tree, current } = outline;
    const { dataset } = this.#trees;
    const model = {
      outline,
      columns,
      format,
      dataset,
      isChanged: this.#trees.isRegrouped,
      onChange: (levels?: string[]) => this.#trees.regroup(levels),
    };
    const strongest = outline
      .ranking(this.leaf)
      .subarray(0, outline.currentRank ?? 0)
      .find((index) => hasImpact(tree, index));
    const leads =
      this.controls && !this.#trees.showsCauses && strongest !== undefined && strongest !== current;
    return html`
      ${this.#trees.comparison?.render(format, columns, () => (this.#announcedInsight = undefined))}
      ${
        this.controls
          ? renderControls({
              rank: outline.currentRank ?? 0,
              count: outline.ranking(this.leaf).length,
              format,
              onRank: (rank, slider) => this.#chooseRank(rank, slider),
              onToggleAll: (open) => {
                this.#endSearch();
                this.#disclosure.toggleAll(open);
                this.#announceToggle(0, open);
              },
              openTool: this.#tools?.open,
              onTool: (tool) => void this.#useTool(tool, model),
            })
          : nothing
      }
      ${this.controls ? this.#tools?.render(model) : nothing}
      ${leads ? html`<p part="headline" class="headline">${isolate(describeRow(tree, strongest, format))}</p>` : nothing}
      <p part="sentence" class=${this.controls ? "sentence" : "visually-hidden"} role="status">
        ${isolate(describeRow(tree, current ?? 0, format))}
      </p>
      <div class="frame">
        ${this.#grid.render({ outline, columns, format, renderRow: this.renderRow, scope: this.source.scope, onFilter: (row, where) => this.#filterTo(row, where) })}
      </div>
    `;
  }

  #announceToggle(index: number, open: boolean): void {
    const tree = this.#trees.tree!;
    this.requestUpdate();
    emit(this, "toggle", { open, row: tree.rows[index], path: pathOf(tree, tree.rows[index]) });
  }
}
