/** In order of preference. A comma is last, because it also turns up in numbers and sentences. */
const DELIMITERS = ["\t", ";", "|", ","];

/** Matches each quoted cell, after what comes before it, and apart from any spaces in between. */
export const quotedCells = (delimiters: string): RegExp =>
  new RegExp(`(^|[\r\n${delimiters.replace(/[\\\]^-]/g, "\\$&")}]) *("[^"]*(?:""[^"]*)*"?)`, "g");

/** The text with each quoted cell reduced to a letter, which leaves only real separators. */
export const withoutQuoted = (text: string, delimiters = DELIMITERS.join("")): string =>
  text.replace(quotedCells(delimiters), "$1q");

/** The separator that splits the most lines, and splits them the most evenly. */
export function findDelimiter(sample: string): string {
  const lines = withoutQuoted(sample)
    .split(/[\r\n]+/, 100)
    .filter((line) => line.trim());
  const [first, ...rest] = lines;
  // A lone column of numbers with decimal commas.
  const isNumber = (line: string) => /^[^\p{L},;|\t]*(,\d+[^\p{L}\d,;|\t]*)?$/u.test(line);
  if (rest.length > 1 && !/[,;|\t]/.test(first) && rest.every(isNumber)) return ";";

  let [best, bestScore] = [",", 0];
  for (const delimiter of DELIMITERS) {
    const widths = lines.map((line) => line.split(delimiter).length);
    const split = widths.filter((width) => width > 1);
    const start = widths.findIndex((width) => width > 1);
    // A mark in the odd line further down is part of the text.
    if (start > 0 && split.length < Math.max(2, (lines.length - start) / 2)) continue;
    const even = Math.max(0, ...split.map((width) => split.filter((w) => w === width).length));
    if (split.length + even > bestScore) [best, bestScore] = [delimiter, split.length + even];
  }
  return best;
}
