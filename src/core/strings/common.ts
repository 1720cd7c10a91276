/** Words that more than one element uses. */
export const commonStrings = {
  loading: "Loading…",
  empty: "No rows to show.",
  someRows: "Showing only the first {count} rows. Add a filter to narrow them down.",
  clear: "Clear",
  blank: "(blank)",
  total: "Total",
  count: "count",
  avg: "average",
  min: "min",
  max: "max",
};
