// Chooses the delimiter. Each candidate splits the first lines, and the most regular table wins.
import type { Reading } from "../base/reading.js";
import { quote } from "../base/wording.js";
import { textOf } from "../sheet/cells/cells.js";
import { isFigureKind, isNumeral } from "../sheet/cells/kinds.js";
import {
  describeBody,
  hasFigures,
  type Line,
  type Sample,
  weightedMode,
} from "../sheet/layout/lines.js";
import type { CsvDialect } from "./split.js";

/**
 * The candidates, best first. A comma is last, because it also turns up in numbers and sentences.
 */
export const DELIMITERS = ["\t", ";", "|", ","];

/** A row scores 1, times the factor for its worst cell, times `uneven` if that applies. */
const SHARE = {
  /** The row is shorter or longer than most. Many files leave off empty cells. */
  uneven: 0.8,
  /** A cell has a comma and a space, as a sentence does. */
  prose: 0.7,
  /** A cell that is no number holds another separator. */
  separator: 0.5,
  /** A cell has half of a pair of brackets, or a quote beside another separator. */
  cut: 0.3,
};

/** The bonus if the first line splits as the next ones do, which outweighs a list in every row. */
const EVEN_START = 1.6;
/** The bonus for a column of figures, which is rarely an accident and so breaks a tie. */
const FIGURES = 1.1;
/** A rival that scores this share of the best gets a warning. */
const CLOSE = 0.9;

/** The CR of a CRLF is trimmed off like any other space, so a file may mix CRLF and LF. */
export function findNewline(text: string, delimiters: string[]): CsvDialect["newline"] {
  const marks = delimiters.join("").replace(/[\\\]^-]/g, "\\$&");
  const unquoted = text.replace(new RegExp(`(^|[\r\n${marks}]) *"[^"]*(?:""[^"]*)*"?`, "g"), "$1");
  return unquoted.split("\r").length - 1 > 2 * (unquoted.split("\n").length - 1) ? "\r" : "\n";
}

/** @param samples The start of the file, as each separator splits it. */
export function chooseDelimiter(samples: Map<string, Sample>, { warnings }: Reading): string {
  const scores = [...samples].map(([delimiter, { lines }]) => ({ delimiter, score: score(lines) }));
  const [best, rival] = scores.sort((a, b) => b.score - a.score);
  if (best.score === 0 || (best.delimiter === "," && rival.score === 0)) {
    return splitOrKeepCommas(samples.get(",")!.lines, samples.get(";")!.lines, warnings);
  }
  if (rival.score > CLOSE * best.score) {
    const [taken, other] = [best, rival].map(({ delimiter }) => JSON.stringify(delimiter));
    warnings.push(`Split the lines at ${taken}, but ${other} fits as well. Set \`delimiter\`.`);
  }
  return best.delimiter;
}

/**
 * Commas under a first line that has none may be part of the values of one column. Any other
 * separator then leaves them whole.
 */
function splitOrKeepCommas(split: Line[], whole: Line[], warnings: string[]): string {
  const [name, ...values] = whole.map(({ texts }) => texts[0]);
  const withCommas = values.filter((_, at) => split[at + 1]?.cells.length > 1);
  const isColumn = split[0]?.cells.length === 1 && whole.every(({ cells }) => cells.length === 1);
  if (!isColumn || withCommas.length === 0) return ",";
  // A semicolon also says that the commas are decimal marks.
  if (values.length > 1 && withCommas.every(isAmount)) return ";";
  if (!isProse(name, withCommas, split)) return ",";
  warnings.push(
    `Read one column, with the comma in ${quote(withCommas[0])} as part of the text. ` +
      'Set `delimiter` to "," to split it.',
  );
  return "\t";
}

const isAmount = (text: string): boolean => isNumeral(text) && !text.includes(", ");

/** Whether lines such as "Smith, John" are the values of one column, not a table under a title. */
function isProse(name: string, texts: string[], split: Line[]): boolean {
  const [, first, ...rest] = split;
  const isEven = rest.every(({ cells }) => cells.length === first.cells.length);
  const isTitled = first.number > split[0].number + 1 || /\d| .* /.test(name);
  const isTable = isEven && (isTitled || (!hasFigures(first) && rest.some(hasFigures)));
  return !isTable && texts.every((text) => !/,\S/.test(text));
}

/** The mean score of the lines, times the bonuses. A line that is not split scores 0. */
function score(lines: Line[]): number {
  const split = lines.filter(({ cells }) => cells.length > 1);
  const start = lines.indexOf(split[0]);
  // A mark in the odd line further down is part of the text.
  if (start !== 0 && split.length < Math.max(2, (lines.length - start) / 2)) return 0;
  const width = weightedMode(split.map(({ cells }) => [cells.length, 1]));
  let sum = 0;
  for (const { cells, kinds } of split) {
    const shares = kinds.map((kind, at) => shareOf(textOf(cells[at]), isFigureKind(kind)));
    sum += Math.min(...shares) * (cells.length === width ? 1 : SHARE.uneven);
  }
  const [first, ...next] = lines.slice(0, 3).map(({ cells }) => cells.length);
  const isSentence = lines[0].cells.slice(1).some((cell) => textOf(cell).startsWith(" "));
  const startsEven =
    start === 0 && !isSentence && next.every((length) => length > 1 && length <= first);
  const hasNumbers = describeBody(split.slice(1)).kinds.size > 0;
  return (sum / lines.length) * (startsEven ? EVEN_START : 1) * (hasNumbers ? FIGURES : 1);
}

function shareOf(text: string, isFigure: boolean): number {
  const isCut = /\(/.test(text) !== /\)/.test(text) || /\[/.test(text) !== /\]/.test(text);
  const hasSeparator = /[\t;|]|,\S/.test(text) && !(isFigure && isNumeral(text.trim()));
  if (hasSeparator) return isCut || /"[\t;|,]|[\t;|,]"/.test(text) ? SHARE.cut : SHARE.separator;
  return text.includes(", ") ? SHARE.prose : 1;
}
