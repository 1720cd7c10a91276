// The table's chips. They load when the URL first has a filter, or a column is hidden.
import { fill } from "../../../data/strings/common.js";
import { strings } from "../../../data/strings/table.js";
import { sameValues } from "../../../data/url/search.js";
import { type Filter, parseFilters } from "../../../query/filters/parse.js";
import { chipStyles, renderChips } from "../../shared/chips/chips.js";
import { clearing, filterChips } from "../../shared/chips/describe.js";
import type { Scope } from "../../shared/controllers/scope.js";
import type { WriteUrl } from "../../shared/controllers/url-state.js";
import { adoptStyles } from "../../shared/dynamic-styles.js";
import { hiding } from "../page/columns.js";
import { ungrouping } from "../page/grouping.js";
import type { PageView } from "../page/view.js";
import type { TableContext } from "./context.js";

/** A chip for each filter in the URL, each column that the rows are grouped by, and each hidden column. */
export function renderFilters(view: PageView, table: TableContext): unknown {
  const { host, source } = table;
  const [{ params }, { scope }] = [source.state, source.dataSource];
  adoptStyles(host.shadowRoot!, chipStyles);
  const { page, hidden, all, format } = view;
  const names = [...page.dataset.schema.names, ...page.query.aggregates.map(({ name }) => name)];
  const shown = scope && !host.filtersTarget ? shownBy(scope) : [];
  const isShown = ({ key, column }: Filter) =>
    sameValues(params[key], scope?.state.params[key]) &&
    shown.some((other) => other.key === key && other.column === column);
  const filters = parseFilters(params, names).filter((filter) => !isShown(filter));
  const columnChips = hidden.map((column) => {
    const title = column.title || column.name;
    const others = hidden.filter((other) => other !== column);
    const label = fill(strings.showColumn, { column: title });
    return { words: [title, strings.hiddenColumn], keys: { _c: hiding(others, all) }, label };
  });
  const { by } = page.query;
  const groupChips = (by ?? []).map((name) => {
    const column = all.find((one) => one.name === name)?.title || name;
    const label = fill(strings.ungroup, { column });
    return { words: ["", strings.groupedBy, column], keys: ungrouping(name, view, params), label };
  });
  const ungrouped = by && ungrouping(undefined, view, params);
  if (by?.length === 0)
    groupChips.push({ words: [strings.total], keys: ungrouped!, label: strings.showAllRows });
  const chips = [...filterChips(filters, page.dataset, all, format), ...groupChips, ...columnChips];
  const changes = {
    ...clearing(filters),
    ...ungrouped,
    ...(hidden.length > 0 && { _c: hiding([], all) }),
  };
  const write: WriteUrl = (keys, options) => {
    table.write(keys, options);
    void table.focus(".chip");
  };
  return renderChips(chips, write, chips.length > 1 ? { text: strings.clear, changes } : undefined);
}

/** The filters that a `<g1-filters>` in the scope has chips for. */
function shownBy({ members }: Scope): Filter[] {
  return members.flatMap((member) => (member as { shownFilters?: Filter[] }).shownFilters ?? []);
}
