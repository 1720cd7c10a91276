// Phrases for warnings and errors.

const MAX_QUOTE_LENGTH = 100;
const MAX_LISTED = 5;

export function quote(text: string): string {
  return `"${text.length > MAX_QUOTE_LENGTH ? `${text.slice(0, MAX_QUOTE_LENGTH)}…` : text}"`;
}

/** "1 row" or "1,200 rows". */
export function counted(count: number, noun: string): string {
  return `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;
}

/** The first few of `count` items, and how many more there are. */
export function listed(items: readonly string[], count = items.length): string {
  const shown = items.slice(0, MAX_LISTED);
  const more = count - shown.length;
  return shown.join(", ") + (more > 0 ? ` and ${more.toLocaleString("en")} more` : "");
}
