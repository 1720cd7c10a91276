// The distinct texts of a loaded column, which stand for it before the reader.
import { type Session, type Staged, TABLE, type Witness } from "./session.js";
import { listOf, literal } from "./sql.js";

export interface Texts {
  witnesses: Witness[];
  /** Whether the column has too many texts, so that these are only some of them. */
  isSample: boolean;
  /** The texts of the rows that were not data. */
  removed?: string[];
}

/** A day over 12 in first or second place. One such date decides a whole column, so no sample may miss it. */
const TELLING_DATES = ["^(1[3-9]|[23]\\d)[-/.]", "^\\d\\d?[-/.] ?(1[3-9]|[23]\\d)[-/.]"];

/** The first distinct texts of some rows: one more than the limit at most. */
export async function distinctTexts(
  { text }: Staged,
  session: Session,
  where = "true",
): Promise<Witness[]> {
  const found = await session.rows<[string, number, number]>(
    `SELECT ${text}, count(*), min(rowid) AS row FROM ${TABLE} WHERE ${text} IS NOT NULL AND ${where}
     GROUP BY 1 ORDER BY row LIMIT ${session.distinctValues + 1}`,
  );
  return found.map(([text, weight, row]) => ({ text, weight, row }));
}

export async function readTexts(column: Staged, session: Session): Promise<Texts> {
  const { rows, distinctValues, sampleRows } = session;
  const { text } = column;
  // Ids and comments show in the first rows that they are too many, which saves grouping all of them.
  const [[early]] = await rows<[number]>(
    `SELECT count(DISTINCT ${text}) FROM ${TABLE} WHERE rowid < ${1.5 * distinctValues}`,
  );
  if (early <= distinctValues) {
    const witnesses = await distinctTexts(column, session);
    if (witnesses.length <= distinctValues) return { witnesses, isSample: false };
  }

  const [[count]] = await rows<[number]>(`SELECT count(${text}) FROM ${TABLE}`);
  const step = Math.ceil(count / sampleRows);
  const sample = await distinctTexts(column, session, `hash(rowid) % ${step} = 0`);
  const witnesses = sample.map((witness) => ({ ...witness, weight: witness.weight * step }));
  const mayBeDates = sample.some((witness) => /^"?\d\d?[-/.] ?\d\d?[-/.]/.test(witness.text));
  for (const pattern of mayBeDates ? TELLING_DATES : []) {
    const telling = await rows<[string, number]>(
      `SELECT ${text}, rowid FROM ${TABLE} WHERE regexp_matches(ltrim(${text}, '"'), '${pattern}') LIMIT 1`,
    );
    witnesses.push(...telling.map(([text, row]) => ({ text, row, weight: 1 })));
  }
  return { witnesses, isSample: true };
}

/** Whether any text of a column matches a regular expression. */
export async function hasMatch(
  { text }: Staged,
  { witnesses, isSample }: Texts,
  pattern: string,
  { rows }: Session,
): Promise<boolean> {
  const distinct = () =>
    listOf(
      witnesses.map((witness) => witness.text),
      "VARCHAR",
    );
  const from = isSample ? TABLE : `(SELECT unnest(${distinct()}) AS ${text})`;
  const [[found]] = await rows(
    `SELECT bool_or(regexp_matches(${text}, ${literal(pattern)})) FROM ${from}`,
  );
  return Boolean(found);
}

/** Takes away the cells of rows that are not data. */
export function subtract(texts: Texts, cells: readonly string[]): void {
  const counts = new Map<string, number>();
  for (const cell of cells) counts.set(cell, (counts.get(cell) ?? 0) + 1);
  for (const witness of texts.witnesses) {
    const count = counts.get(witness.text) ?? 0;
    // A sample's weights are only estimates, so what is left of one would stand for nothing.
    witness.weight = texts.isSample && count > 0 ? 0 : witness.weight - count;
  }
  texts.removed = cells.filter(Boolean);
  texts.witnesses = texts.witnesses.filter(({ weight }) => weight > 0);
}
