// Gramex finds the rows to edit by the `id` in its own configuration, and sets every other column
// that it is sent. If the author's `key` is another, an edit can land on the wrong rows.

/** The columns that an error page says a write must name. */
export function missingKeyIn(
  status: number,
  page: string,
  names: readonly string[],
): string[] | undefined {
  if (status !== 400) return undefined;
  const [, escaped] = /missing column\(s\) in URL query: ([^<\n]*)/.exec(page) ?? [];
  const signs: Record<string, string> = { amp: "&", lt: "<", gt: ">", quot: '"', "#39": "'" };
  const list = escaped?.replace(/&(amp|lt|gt|quot|#39);/g, (_, name: string) => signs[name]);
  const key = names.filter((name) => `, ${list}, `.includes(`, ${name}, `));
  return key.length > 0 ? key : undefined;
}
