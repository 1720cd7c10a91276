// Lets the reader find the totals, notes and page breaks of each CSV file, and deletes them.
import type { Reading } from "../../../io/base/reading.js";
import { counted } from "../../../io/base/wording.js";
import { cleanSheet } from "../../../io/sheet/layout/clean.js";
import { Sheet } from "../../../io/sheet/layout/sheet.js";
import { ExcerptPicker, type FileRows, OmittedRows } from "./excerpt.js";
import { type Scan, SplitMismatch } from "./scan.js";
import { fill, hasValue, type Session, type Staged, TABLE } from "./session.js";
import { listOf } from "./sql.js";
import { subtract, type Texts } from "./texts.js";

/** A file that has rows. */
interface Filled extends FileRows {
  /** The file's position among the files. */
  file: number;
  /** The `rowid` of the last row that is not blank, and of the last blank one before that. */
  lastFilled: number;
  lastBlank?: number;
}

/**
 * Deletes the rows that are not data, and takes them out of `texts`. Returns their `rowid`s, and
 * each file's warnings.
 * @param own Each file's columns.
 */
export async function removeAsides(
  scans: Scan[],
  own: Staged[][],
  texts: Map<Staged, Texts>,
  session: Session,
) {
  const columns = [...texts.keys()];
  const asides: string[][] = [];
  let removed: number[] = [];
  if (scans.every((scan) => scan.removed)) return { removed, asides };
  for (const part of await findParts(columns, own, scans, session)) {
    const scan = scans[part.file];
    const reading = { ...scan.file.reading, warnings: (asides[part.file] = []) };
    const suspects = new Map(part.columns.map((column) => [column, texts.get(column)!.suspects]));
    removed = removed.concat(await findAsides(part, suspects, scan, reading, session));
  }
  if (removed.length === 0) return { removed, asides };
  const which = `${TABLE} WHERE rowid BETWEEN ${removed[0]} AND ${removed.at(-1)} AND rowid IN (SELECT unnest(${listOf(removed, "BIGINT")}))`;
  const cells = await session.rows<string[]>(
    `SELECT ${columns.map(({ text }) => text)} FROM ${which}`,
  );
  for (const [at, column] of columns.entries()) {
    const own = cells.map((row) => row[at]);
    subtract(texts.get(column)!, own);
  }
  await session.rows(`DELETE FROM ${which}`);
  return { removed, asides };
}

/** Finds where each file's rows are, and deletes the blank ones. */
async function findParts(
  columns: Staged[],
  own: Staged[][],
  scans: Scan[],
  { rows }: Session,
): Promise<Filled[]> {
  const cells = columns.flatMap(({ text, value, cast }) => (cast ? [value, text] : [text]));
  const isBlank = cells.map((cell) => `${cell} IS NULL`).join(" AND ");
  const unnamed = columns.filter(({ name }) => !name);
  const tests = unnamed.map((column) => `bool_or${hasValue(column)}`);
  const found = await rows<[number, number, number, ...boolean[]]>(
    `SELECT ${["file, min(rowid), max(rowid)", ...tests]} FROM ${TABLE} GROUP BY file ORDER BY file`,
  );
  const lengths = new Map(found.map(([file, first, last]) => [file, last + 1 - first]));
  if (scans.some(({ minRows = 0 }, file) => (lengths.get(file) ?? 0) < minRows))
    throw new SplitMismatch();
  const withBlanks = new Set(
    (await rows<[number]>(`SELECT DISTINCT file FROM ${TABLE} WHERE ${isBlank}`)).flat(),
  );
  const lastOf = async (from: number, to: number, condition: string) => {
    const [[last]] = await rows<[number | null]>(
      `SELECT max(rowid) FROM ${TABLE} WHERE rowid BETWEEN ${from} AND ${to} AND ${condition}`,
    );
    return last ?? undefined;
  };

  const parts: Filled[] = [];
  for (const [file, first, last, ...isFilled] of found) {
    if (scans[file].removed) continue;
    const hasBlanks = withBlanks.has(file);
    const lastFilled = hasBlanks ? await lastOf(first, last, `NOT (${isBlank})`) : last;
    if (lastFilled === undefined) continue;
    const lastBlank = hasBlanks ? await lastOf(first, lastFilled, isBlank) : undefined;
    const kept = own[file].filter((column) => column.name || isFilled[unnamed.indexOf(column)]);
    parts.push({ file, first, last, hasBlanks, lastFilled, lastBlank, columns: kept });
  }
  if (withBlanks.size > 0) await rows(`DELETE FROM ${TABLE} WHERE ${isBlank}`);
  return parts;
}

/** The `rowid`s of a file's rows that are not data, in order. */
async function findAsides(
  part: Filled,
  suspects: Map<Staged, string | undefined>,
  scan: Scan,
  reading: Reading,
  session: Session,
): Promise<number[]> {
  const picker = new ExcerptPicker(part, session);
  const edges = new Set(await picker.findEdges());
  const { rows: marked, isCut } = await picker.findSuspects(suspects);
  // Far from the end, a gap matters only to a total beside it.
  const rowsAfter = await scan.countRowsAfterGap?.(
    !isCut && marked.some((row) => row <= part.last && row >= part.first && !edges.has(row)),
  );
  const afterGap = Math.max(
    part.last + 1 - (rowsAfter ?? Infinity),
    (part.lastBlank ?? -Infinity) + 1,
  );
  if (afterGap > part.lastFilled) throw new SplitMismatch();
  const hasGap = afterGap > part.first;
  let rows = await picker.read([
    ...edges,
    ...marked,
    ...(hasGap ? await picker.findAround(afterGap) : []),
  ]);
  const signs = await picker.findSigns(rows);
  if (signs.length > 0) rows = await picker.read([...rows.keys(), ...signs]);

  const ids = [...rows.keys()];
  const sheet = new Sheet(reading);
  const cellsOf = (at: number) => [...rows.values()].map((row) => row[at]);
  fill(sheet, part.columns, cellsOf);
  if (hasGap) sheet.lastGap = ids.findIndex((id) => id >= afterGap);
  const rest = new OmittedRows(ids, picker.within, session);
  const excerpt = (sheet.excerpt = {
    places: [...ids.keys(), ids.length],
    omitted: await rest.count(!part.hasBlanks),
    addUp: (at, decimal) => rest.addUp(part.columns[at], decimal),
  } satisfies Sheet["excerpt"]);
  await cleanSheet(sheet, reading);

  const kept = new Set(excerpt.places);
  const removed = ids.filter((_, place) => !kept.has(place));
  if (isCut && removed.some((id) => !edges.has(id))) {
    throw new Error(
      `${reading.subject} has over ${counted(session.suspectRows, "row")} that look like subtotals or page breaks, which is too many to check. Export it without them.`,
    );
  }
  return removed;
}
