// The distinct texts of a loaded column, from which the reader infers its type.
import { escapePattern } from "../../../io/base/markup.js";
import { RULE } from "../../../io/sheet/layout/lines.js";
import { mayLabelTotal, WORD } from "../../../io/sheet/layout/total-labels.js";
import { type DistinctText, type Session, type Staged, TABLE } from "./session.js";
import { literal, PADDED } from "./sql.js";

export interface Texts {
  distinct: DistinctText[];
  /** Whether the column has too many texts, so that these are only some of them. */
  isSample: boolean;
  /** Whether some text is `PADDED`. */
  isPadded: boolean;
  /** SQL that is true of the cells that may mark a row that is not data, if there are any. */
  suspects?: string;
  /** The texts of the rows that were not data. */
  removed: string[];
}

/** The most text of one column that is brought into Node. */
const MAX_BYTES = 2 ** 24;
/** Up to this many suspect texts are looked up by name, which is quicker than by pattern. */
const MAX_NAMED = 20;

const PADDED_TEXT = new RegExp(PADDED);

/** A day over 12 in first or second place. One such date decides a whole column, so no sample may miss it. */
const TELLING_DATES = ["^(1[3-9]|[23]\\d)[-/.]", "^\\d\\d?[-/.] ?(1[3-9]|[23]\\d)[-/.]"];

/** DuckDB's pattern for what the reader may take for the label of a total, a ruled line, or the column's name again. */
const suspectPattern = (name: string): string =>
  `(?i:^[\\s*]*${WORD}([^\\p{L}\\d]|$)| ${WORD}:?$)|^\\*+( |$)|${RULE.source}|^${escapePattern(name).replaceAll("\0", "")}$`;

/** The first distinct texts of some rows, up to the limits, and whether those are all. */
export async function distinctTexts({ text }: Staged, session: Session, where: string) {
  const rows = await session.rows<[string, number, number, number]>(
    `FROM (
       SELECT *, sum(strlen(${text})) OVER (ORDER BY row) AS bytes FROM (
         SELECT ${text}, count(*), min(rowid) AS row FROM ${TABLE} WHERE ${text} IS NOT NULL AND ${where}
         GROUP BY 1 ORDER BY row LIMIT ${session.distinctValues + 1}))
     WHERE bytes - strlen(${text}) <= ${MAX_BYTES} ORDER BY row`,
  );
  const found = rows.map(([text, weight, row]): DistinctText => ({ text, weight, row }));
  return {
    found,
    isWhole: rows.length <= session.distinctValues && (rows.at(-1)?.[3] ?? 0) <= MAX_BYTES,
  };
}

export async function readTexts(columns: Staged[], session: Session): Promise<Map<Staged, Texts>> {
  const { rows, distinctValues } = session;
  const texts = new Map<Staged, Texts>();
  if (columns.length === 0) return texts;
  const counts = columns.map(({ text }) => `count(${text})`);
  const [[length, ...filled]] = await rows<number[]>(`SELECT count(*), ${counts} FROM ${TABLE}`);
  // Ids and comments show by their first rows that they will be too many, which saves grouping all of them.
  const variety = async (end: number) => {
    const estimates = columns.map(({ text }) => `approx_count_distinct(${text})`);
    return (await rows<number[]>(`SELECT ${estimates} FROM ${TABLE} WHERE rowid < ${end}`))[0];
  };
  const [early, later] =
    length > distinctValues
      ? [await variety(distinctValues / 4), await variety(distinctValues)]
      : [[], []];
  const isShort = length <= Math.min(session.sampleRows, distinctValues);
  const withTexts = columns.filter((_, at) => isShort && filled[at] > 0);
  const known = await readTogether(withTexts, session);
  for (const [at, column] of columns.entries()) {
    const isVaried =
      later[at] > 2.5 * early[at] && (later[at] * length) / distinctValues > 2 * distinctValues;
    // A cast often leaves no text.
    let all = filled[at] > 0 ? known.get(column) : [];
    if (!all && !isVaried) {
      const { found, isWhole } = await distinctTexts(column, session, "true");
      if (isWhole) all = found;
    }
    texts.set(column, await describeTexts(column, all, session));
  }
  return texts;
}

/**
 * The distinct texts of a short table's columns, except those over `MAX_BYTES`. A statement for each
 * column would take far longer to plan than to run.
 */
async function readTogether(columns: Staged[], { rows }: Session) {
  const found = new Map<Staged, DistinctText[]>();
  if (columns.length === 0) return found;
  const cells = `SELECT rowid AS row, unnest(range(${columns.length})) AS place, unnest([${columns.map(({ text }) => text)}]) AS text FROM ${TABLE}`;
  const groups = await rows<[number, string, number, number]>(
    `SELECT place, text, count(*), min(row) FROM (${cells}) WHERE text IS NOT NULL GROUP BY 1, 2
     QUALIFY sum(strlen(text)) OVER (PARTITION BY place) <= ${MAX_BYTES} ORDER BY 4`,
  );
  for (const [place, text, weight, row] of groups) {
    if (!found.has(columns[place])) found.set(columns[place], []);
    found.get(columns[place])!.push({ text, weight, row });
  }
  return found;
}

/** @param all Every distinct text of the column, unless there are too many. */
async function describeTexts(
  column: Staged,
  all: DistinctText[] | undefined,
  session: Session,
): Promise<Texts> {
  const { text, name } = column;
  const isOdd = `regexp_matches(${text}, ${literal(`${PADDED}|${suspectPattern(name)}`)})`;
  const odd = all ? { found: all, isWhole: true } : await distinctTexts(column, session, isOdd);
  const marks = odd.found.filter(
    ({ text }) => text === name || RULE.test(text) || mayLabelTotal(text),
  );
  const named = `rowid >= ${marks[0]?.row} AND ${text} IN (${marks.slice(0, MAX_NAMED).map((mark) => literal(mark.text))})`;
  const isNamed =
    odd.isWhole && marks.length <= MAX_NAMED && !marks.some((mark) => mark.text.includes("\0"));
  const suspects = isNamed ? named : `regexp_matches(${text}, ${literal(suspectPattern(name))})`;
  return {
    distinct: all ?? (await sampleTexts(column, session)),
    isSample: !all,
    isPadded: !odd.isWhole || odd.found.some(({ text }) => PADDED_TEXT.test(text)),
    suspects: marks.length > 0 || !odd.isWhole ? suspects : undefined,
    removed: [],
  };
}

async function sampleTexts(column: Staged, session: Session): Promise<DistinctText[]> {
  const { text } = column;
  const [[count]] = await session.rows<[number]>(`SELECT count(${text}) FROM ${TABLE}`);
  const step = Math.ceil(count / session.sampleRows);
  const { found } = await distinctTexts(column, session, `hash(rowid) % ${step} = 0`);
  const drawn = found.reduce((sum, { weight }) => sum + weight, 0);
  const distinct = found.map(({ text, row, weight }) => ({
    text,
    row,
    weight: Math.round((weight * count) / drawn),
  }));
  const mayBeDates = found.some((one) => /^"?\d\d?[-/.] ?\d\d?[-/.]/.test(one.text));
  for (const pattern of mayBeDates ? TELLING_DATES : []) {
    const telling = await session.rows<[string, number]>(
      `SELECT ${text}, rowid FROM ${TABLE} WHERE regexp_matches(ltrim(${text}, '"'), '${pattern}') LIMIT 1`,
    );
    distinct.push(...telling.map(([text, row]) => ({ text, row, weight: 1 })));
  }
  return distinct;
}

/** Takes away the cells of rows that are not data. */
export function subtract(texts: Texts, cells: readonly string[]): void {
  const counts = new Map<string, number>();
  for (const cell of cells) counts.set(cell, (counts.get(cell) ?? 0) + 1);
  for (const one of texts.distinct) {
    const count = counts.get(one.text) ?? 0;
    // A sample's weights are only estimates, so what is left of one would stand for nothing.
    one.weight = texts.isSample && count > 0 ? 0 : one.weight - count;
  }
  texts.removed = texts.removed.concat(cells.filter(Boolean));
  texts.distinct = texts.distinct.filter(({ weight }) => weight > 0);
}
