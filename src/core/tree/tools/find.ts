import type { Formatter } from "../../format/formatter.js";
import { fold, searchWords } from "../../table/text.js";
import { rowLabel } from "../describe.js";
import type { Tree } from "../grow.js";
import { GROUP, LEVEL } from "../symbols.js";

/**
 * The indexes of the rows that a search names, ignoring case and accents. Each word is in the row's
 * label or an ancestor's. The rows under a match are left out, unless their own label has every word.
 */
export function findRows({ plan, rows }: Tree, search: string, format: Formatter): number[] {
  const words = searchWords(search);
  // A level has few values, however many rows it has.
  const lacking = plan.groups.map(() => new Map<unknown, string[]>());
  /** For each level, the words that the path down to its latest row lacks. */
  const missing = [words];
  return [...rows.keys()].filter((index) => {
    const row = rows[index];
    const level = row[LEVEL];
    if (level === 0) return false;
    let own = lacking[level - 1].get(row[GROUP]);
    if (!own) {
      const label = fold(rowLabel(plan, row, format));
      lacking[level - 1].set(row[GROUP], (own = words.filter((word) => !label.includes(word))));
    }
    const above = missing[level - 1];
    missing[level] = own.filter((word) => above.includes(word));
    return own.length === 0 || (above.length > 0 && missing[level].length === 0);
  });
}
