/** Words that more than one element uses. */
export const commonStrings = {
  loading: "Loading…",
  empty: "No rows to show.",
  blank: "(blank)",
  total: "Total",
  count: "count",
  avg: "average",
  min: "min",
  max: "max",
};
