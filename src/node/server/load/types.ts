// Lets the reader choose each column's type from its distinct values.
import type { Column } from "../../../data/table/column.js";
import { renameColumns } from "../../../io/base/column-names.js";
import type { Reading } from "../../../io/base/reading.js";
import { toCell } from "../../../io/json/read.js";
import { JsonScanner } from "../../../io/json/scanner.js";
import { CellGrid } from "../../../io/sheet/cells/grid.js";
import { Sheet } from "../../../io/sheet/layout/sheet.js";
import { inferColumns } from "../../../io/sheet/types/infer.js";
import { type FirstLook, lookAt } from "../../../io/sheet/types/plain.js";
import { asNumber, type Cast, groupByCast, proposeCasts } from "./casts.js";
import { type DistinctText, fill, type Session, type Staged, TABLE } from "./session.js";
import { listOf } from "./sql.js";
import type { Texts } from "./texts.js";

/** What the reader made of a column. */
export interface TypedColumn {
  staged: Staged;
  /** The column's name, made unique. */
  name: string;
  /** The cast's examples, and from `firstLeft` on the cells that it left. */
  distinct: DistinctText[];
  firstLeft: number;
  /** The reader's result, with a row for each distinct text. */
  column: Column;
  /** Whether the distinct texts are only a sample of the cells that the cast left. */
  isSample: boolean;
}

export interface Typing {
  session: Session;
  reading: Reading;
  isJson: boolean;
}

/** Runs the reader's inference over the distinct texts of all columns, since one may settle another. */
export async function infer(
  columns: { name: string; distinct: DistinctText[]; removed?: string[] }[],
  { reading: given, isJson }: Typing,
  warnings: string[],
): Promise<Column[]> {
  const reading = { ...given, warnings };
  const grid = new (isJson ? CellGrid : Sheet)(reading);
  const cellOf = ({ text }: DistinctText) =>
    isJson ? toCell(new JsonScanner([text], reading.subject).value()) : text;
  fill(grid, columns, (at) => columns[at].distinct.map(cellOf));
  const looks: FirstLook[] = [];
  for (const [at, { distinct: list, removed = [] }] of columns.entries()) {
    const cells = Object.assign(grid.columns[at], { removed });
    cells.weigh(
      list.map(({ weight }) => weight),
      list.map(({ row }) => row),
    );
    looks.push(await lookAt(cells, reading.pacer));
  }
  return inferColumns(grid, looks, new Map(), reading);
}

/** For each column, the cast that reads the most of its distinct texts, and each of those as the reader did. */
export async function chooseCasts(
  columns: { column: Column; distinct: DistinctText[] }[],
  { session, isJson }: Typing,
): Promise<(Cast | undefined)[]> {
  const proposals = columns.map(({ column, distinct }) => proposeFor(column, distinct, isJson));
  // A statement takes far longer to plan than to run, so columns with the same cast share one.
  const wrong = new Set<Cast>();
  for (const [sql, casts] of groupByCast(proposals.flat(), (cast) => cast)) {
    const texts = casts.flatMap(({ examples }) => examples.map(({ text }) => text));
    const rows = await session.rows<[number | null]>(
      `SELECT ${asNumber(sql, casts[0].type)} FROM (SELECT unnest(${listOf(texts, "VARCHAR")}) AS cell)`,
    );
    let next = 0;
    for (const cast of casts) {
      cast.examples = cast.examples.filter(({ value }) => {
        const [read] = rows[next++];
        if (read !== null && read !== value) wrong.add(cast);
        return read !== null;
      });
    }
  }
  return proposals.map((casts) =>
    casts
      .filter((cast) => cast.examples.length > 0 && !wrong.has(cast))
      .sort((a, b) => b.examples.length - a.examples.length)
      .at(0),
  );
}

/** Casts that are yet to be checked, each with all of the distinct texts as its examples. */
function proposeFor(column: Column, distinct: DistinctText[], isJson: boolean): Cast[] {
  const { type } = column;
  if (type !== "number" && type !== "date") return [];
  const isQuoted = isJson && type === "date";
  const examples = distinct.map(({ text, row }, at) => ({ text, row, value: column.numbers[at] }));
  const spellings = examples
    .filter(({ value }) => !Number.isNaN(value))
    .map(({ text, value }) => ({ text: isQuoted ? text.slice(1, -1) : text, value }));
  return proposeCasts(type, spellings).map((read) => ({
    type,
    examples,
    of: (cell) => read(isQuoted ? `json_extract_string(${cell}, '$')` : cell),
  }));
}

/** Chooses casts by the first rows, before the table is loaded. */
export async function guessCasts(columns: Staged[], distinct: DistinctText[][], typing: Typing) {
  const named = columns.map(({ name }, at) => ({ name, distinct: distinct[at] }));
  const first = await infer(named, typing, []);
  const seen = columns
    .map((staged, at) => ({ staged, column: first[at], distinct: distinct[at] }))
    // Only the whole column shows whether the year of `24-03-01` is first.
    .filter(({ distinct }) => !distinct.some(({ text }) => /^"?\d\d([-/.]\d\d){2}\b/.test(text)));
  const casts = await chooseCasts(seen, typing);
  for (const [at, { staged }] of seen.entries()) staged.cast = casts[at];
}

/**
 * Names and types the loaded table's columns, except any with neither a name nor a value.
 * @param removed The `rowid`s of the rows that were not data.
 */
export async function inferTypes(texts: Map<Staged, Texts>, removed: number[], typing: Typing) {
  const counts = [...texts.keys()].map(({ value, cast }) => (cast ? `count(${value})` : "0"));
  const [read] = await typing.session.rows<number[]>(`SELECT ${counts} FROM ${TABLE}`);
  const isRemoved = new Set(removed);
  const all = [...texts].map(([staged, { distinct, isSample, removed: subtracted }], at) => {
    const { name, cast, earlier = [] } = staged;
    const examples = (cast?.examples ?? []).filter(({ row }) => !isRemoved.has(row));
    // The examples share out the cells that the cast has read.
    const upTo = (place: number) => Math.floor((read[at] * place) / examples.length);
    const standIns = examples.map(({ text, row }, place) => ({
      text,
      row,
      weight: upTo(place + 1) - upTo(place),
    }));
    // A sample must not lose the one `007` for which the column was loaded again.
    const kept = earlier
      .filter(({ row }) => isSample && !isRemoved.has(row))
      .map((one) => ({ ...one, weight: 1 }));
    const gone = [...earlier, ...(cast?.examples ?? [])].filter(({ row }) => isRemoved.has(row));
    return {
      staged,
      name,
      isSample,
      distinct: [...standIns, ...kept, ...distinct],
      firstLeft: standIns.length,
      removed: [...subtracted, ...gone.map(({ text }) => text)],
    };
  });
  const columns = all.filter(
    ({ name, distinct }) => name || distinct.some(({ weight }) => weight > 0),
  );
  const warnings: string[] = [];
  renameColumns(columns, { ...typing.reading, warnings });
  const inferred = await infer(columns, typing, warnings);
  return {
    warnings,
    results: columns.map((one, at): TypedColumn => ({ ...one, column: inferred[at] })),
  };
}

/** Whether the whole file has led the reader to read a column in another way than its cast does. */
export function isOverruled({ staged: { cast }, distinct, column }: TypedColumn): boolean {
  if (!cast) return false;
  const values = new Map(cast.examples.map(({ text, value }) => [text, value]));
  const checked = [...distinct.keys()].filter((at) => values.has(distinct[at].text));
  const isChanged = (at: number) => values.get(distinct[at].text) !== column.numbers[at];
  return column.type !== cast.type || checked.length === 0 || checked.some(isChanged);
}
