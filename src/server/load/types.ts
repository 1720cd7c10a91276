// Lets the reader choose each column's type from its distinct values.
import { renameColumns } from "../../core/files/base/column-names.js";
import type { Reading } from "../../core/files/base/reading.js";
import { toCell } from "../../core/files/json/read.js";
import { Scanner } from "../../core/files/json/scanner.js";
import { Grid } from "../../core/files/sheet/cells/grid.js";
import { Sheet } from "../../core/files/sheet/layout/sheet.js";
import { inferColumns } from "../../core/files/sheet/types/infer.js";
import { lookAt, type Plain } from "../../core/files/sheet/types/plain.js";
import type { Column } from "../../core/table/column.js";
import { asNumber, type Cast, proposeCasts } from "./casts.js";
import { fill, type Session, type Staged, TABLE, type Witness } from "./session.js";
import { listOf } from "./sql.js";
import type { Texts } from "./texts.js";

/** What the reader made of a column. */
export interface Verdict {
  staged: Staged;
  /** One that no other column has. */
  name: string;
  /** The cast's examples, and from `firstLeft` on the cells that it left. */
  witnesses: Witness[];
  firstLeft: number;
  /** Has a row for each witness. */
  column: Column;
  /** Whether the witnesses are only a sample of the cells that the cast left. */
  isSample: boolean;
}

export interface Typing {
  session: Session;
  reading: Reading;
  isJson: boolean;
}

/** Runs the reader's inference over the witnesses of all columns, since one may settle another. */
export async function infer(
  columns: { name: string; witnesses: Witness[]; removed?: string[] }[],
  { reading: given, isJson }: Typing,
  warnings: string[],
): Promise<Column[]> {
  const reading = { ...given, warnings };
  const grid = new (isJson ? Grid : Sheet)(reading);
  const cellOf = ({ text }: Witness) =>
    isJson ? toCell(new Scanner([text], reading.subject).value()) : text;
  fill(
    grid,
    columns.map(({ name, witnesses }) => [name, witnesses.map(cellOf)]),
  );
  const looks: Plain[] = [];
  for (const [at, { witnesses: list, removed = [] }] of columns.entries()) {
    const cells = Object.assign(grid.columns[at], { removed });
    cells.weigh(
      list.map(({ weight }) => weight),
      list.map(({ row }) => row),
    );
    looks.push(await lookAt(cells, reading.pacer));
  }
  return inferColumns(grid, looks, new Map(), reading);
}

/** A cast that reads the most of some witnesses, and each of those as the reader did. */
export async function chooseCast(
  column: Column,
  witnesses: Witness[],
  { session, isJson }: Typing,
): Promise<Cast | undefined> {
  const { type, numbers } = column;
  if (type !== "number" && type !== "date") return undefined;
  const isQuoted = isJson && type === "date";
  const all = witnesses.map(({ text, row }, at) => ({ text, row, value: numbers[at] }));
  const spellings = all
    .filter(({ value }) => !Number.isNaN(value))
    .map(({ text, value }) => ({ text: isQuoted ? text.slice(1, -1) : text, value }));
  let best: Cast | undefined;
  for (const propose of proposeCasts(type, spellings)) {
    const of = (cell: string) => propose(isQuoted ? `json_extract_string(${cell}, '$')` : cell);
    const cells = listOf(
      all.map(({ text }) => text),
      "VARCHAR",
    );
    const read = await session.rows<[number | null]>(
      `SELECT ${asNumber(of("cell"), type)} FROM (SELECT unnest(${cells}) AS cell)`,
    );
    const isRight = all.every(({ value }, at) => read[at][0] === null || read[at][0] === value);
    const examples = all.filter((_, at) => read[at][0] !== null);
    if (isRight && examples.length > (best?.examples.length ?? 0)) best = { type, of, examples };
  }
  return best;
}

/** Chooses casts by the first rows, before the table is loaded. */
export async function guessCasts(columns: Staged[], witnesses: Witness[][], typing: Typing) {
  const first = await infer(
    columns.map(({ name }, at) => ({ name, witnesses: witnesses[at] })),
    typing,
    [],
  );
  for (const [at, column] of columns.entries()) {
    // Only the whole column shows whether the year of `24-03-01` is first.
    if (witnesses[at].some(({ text }) => /^"?\d\d([-/.]\d\d){2}\b/.test(text))) continue;
    column.cast = await chooseCast(first[at], witnesses[at], typing);
  }
}

/**
 * Names and types the columns of the loaded table. Those with neither a name nor a value are left out.
 * @param removed The `rowid`s of the rows that were not data.
 */
export async function judge(texts: Map<Staged, Texts>, removed: number[], typing: Typing) {
  const counts = [...texts.keys()].map(({ value, cast }) => (cast ? `count(${value})` : "0"));
  const [read] = await typing.session.rows<number[]>(`SELECT ${counts} FROM ${TABLE}`);
  const isRemoved = new Set(removed);
  const all = [...texts].map(([staged, { witnesses, isSample, removed: subtracted }], at) => {
    const { name, cast, earlier = [] } = staged;
    const examples = (cast?.examples ?? []).filter(({ row }) => !isRemoved.has(row));
    // They share out the cells that the cast has read.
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
      witnesses: [...standIns, ...kept, ...witnesses],
      firstLeft: standIns.length,
      removed: [...subtracted, ...gone.map(({ text }) => text)],
    };
  });
  const columns = all.filter(
    ({ name, witnesses }) => name || witnesses.some(({ weight }) => weight > 0),
  );
  const warnings: string[] = [];
  renameColumns({ columns }, { ...typing.reading, warnings });
  const inferred = await infer(columns, typing, warnings);
  return {
    warnings,
    verdicts: columns.map((one, at): Verdict => ({ ...one, column: inferred[at] })),
  };
}

/** Whether the whole file has led the reader to read a column in another way than its cast does. */
export function isOverruled({ staged: { cast }, witnesses, column }: Verdict): boolean {
  if (!cast) return false;
  const values = new Map(cast.examples.map(({ text, value }) => [text, value]));
  const checked = [...witnesses.keys()].filter((at) => values.has(witnesses[at].text));
  const isChanged = (at: number) => values.get(witnesses[at].text) !== column.numbers[at];
  return column.type !== cast.type || checked.length === 0 || checked.some(isChanged);
}
