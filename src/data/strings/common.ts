// The interface's words are one table. Each section adds its own as it loads, so that a page
// downloads only the words of the elements that it uses.

const table = {
  loading: "Loading…",
  empty: "No rows to show.",
  someRows: "Showing only the first {count} rows. Add a filter to narrow them down.",
  clear: "Clear",
  retry: "Retry",
  noData: "No data",
  legendMore: "+{count} more",
  blank: "(blank)",
  total: "Total",
  quarter: "Q{quarter} {year}",
  points: "{value} pts",
  count: "count",
  avg: "average",
  min: "min",
  max: "max",
};

/** The table, typed with just the words that more than one element uses. */
export const strings: Readonly<typeof table> = table;

/** Adds a section's words, and gives the table typed with those too. */
export function defineStrings<Section>(words: Section): Readonly<typeof table & Section> {
  return Object.assign(table, words);
}

const listeners = new Set<() => void>();

/** Replaces some words, and has elements redraw. */
export function changeStrings(changes: object): void {
  Object.assign(table, changes);
  for (const listener of listeners) listener();
}

/** Calls `listener` after each change, until the returned function is called. */
export function onStringsChange(listener: () => void): () => void {
  listeners.add(listener);
  return () => void listeners.delete(listener);
}

/** Puts values in a string's `{name}` places. */
export function fill(text: string, values: Readonly<Record<string, string | number>>): string {
  return text.replace(/\{(\w+)\}/g, (place, name: string) =>
    Object.hasOwn(values, name) ? String(values[name]) : place,
  );
}

/**
 * A warning for each of these options that is set. Pass `false` where they do have an effect.
 * @param reason Ends the sentence, as in "without `color`".
 * @example noEffect(!color && { scheme, scale }, "without `color`")
 */
export function noEffect(options: Record<string, unknown> | false, reason: string): string[] {
  return Object.entries(options).flatMap(([option, value]) =>
    value ? `\`${option}\` has no effect ${reason}.` : [],
  );
}
