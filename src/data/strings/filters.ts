import { defineStrings } from "./common.js";

export const strings = defineStrings({
  filters: "Filters",
  noFilters: "No filters",
  clearAll: "Clear all",
  searchedFor: "Search for",
  removeFilter: "Remove the filter: {filter}",
  is: "is",
  isNot: "is not",
  contains: "contains",
  lacks: "does not contain",
  isBlank: "is blank",
  isNotBlank: "is not blank",
  after: "after",
  onOrAfter: "on or after",
  before: "before",
  onOrBefore: "on or before",
  between: "{from} to {to}",
  bothBounds: "{lower} and {upper}",
  rowsOnly: "narrows rows only",
  rowsOnlyReason:
    "It narrows only the views of rows. Figures still compare all of {actual} with {expected}.",
});
