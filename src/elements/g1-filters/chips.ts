// The chips of <g1-filters>, which load when there is first a filter.
import type { Formatter } from "../../data/format/formatter.js";
import { strings } from "../../data/strings/filters.js";
import type { SearchList } from "../../data/url/search.js";
import type { Dataset } from "../../query/dataset.js";
import { type Filter, parseFilters } from "../../query/filters/parse.js";
import { fitsColumn } from "../../query/url-filters.js";
import { chipStyles, renderChips } from "../shared/chips/chips.js";
import { clearing, filterChips } from "../shared/chips/describe.js";
import type { WriteUrl } from "../shared/controllers/url-state.js";
import { adoptStyles } from "../shared/dynamic-styles.js";

interface ChipContext {
  root: ShadowRoot;
  dataset: Dataset;
  /** The values of `_q`. */
  search?: readonly string[];
  format: Formatter;
  write: WriteUrl;
}

/** The filters in force. One that does not fit its column is left out, and the scope reports it. */
export const filtersOn = (dataset: Dataset, params: SearchList): Filter[] =>
  parseFilters(params, dataset.schema.names).filter((filter) => fitsColumn(dataset, filter));

/** The chips, or undefined if there is no filter and no search. */
export function renderFilters(filters: readonly Filter[], context: ChipContext): unknown {
  const { root, dataset, search, format, write } = context;
  const chips = filterChips(filters, dataset, [], format);
  const text = search?.join(" ").trim();
  if (text) chips.push({ words: ["", strings.searchedFor, text], keys: { _q: "" } });
  if (chips.length === 0) return undefined;
  adoptStyles(root, chipStyles);
  const changes = { ...clearing(filters), _q: null };
  return renderChips(chips, write, { text: strings.clearAll, changes });
}
