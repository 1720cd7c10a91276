// Has DuckDB store each column as the reader read it.
import type { SqlColumn } from "../../../engines/sql/dialect.js";
import { quote } from "../../../io/base/wording.js";
import { parseNumber } from "../../../io/sheet/cells/numbers.js";
import { type DistinctText, lookUp, TABLE } from "./session.js";
import { listOf } from "./sql.js";
import { infer, type TypedColumn, type Typing } from "./types.js";

/** A column that SQL fills anew. */
interface ColumnChange {
  name: string;
  type: string;
  using: string;
}

/** Each ALTER takes time for every column of the table, so more changes than this are made in one copy of it. */
const MAX_ALTERS = 12;

const STORED = {
  number: ["DOUBLE", (double: string) => double],
  date: ["TIMESTAMP", (double: string) => `epoch_ms(CAST(${double} AS BIGINT))`],
  boolean: ["BOOLEAN", (double: string) => `${double} = 1`],
} as const;

const fromJson = (cell: string) =>
  `CASE WHEN ${cell} LIKE '"%' THEN nullif(json_extract_string(${cell}, '$'), '')
   ELSE regexp_replace(nullif(${cell}, 'NaN'), '\\.0$', '') END`;

/** Takes off the apostrophe that keeps a spreadsheet from running a cell. */
const withoutApostrophe = (cell: string) =>
  `CASE WHEN ${cell} LIKE '''%' THEN regexp_replace(${cell}, '^''(''*[-=+@\\t\\r])', '\\1') ELSE ${cell} END`;

/** Stores a text column in its `text`, and any other in its `value`, with only strays in `text`. */
export async function convert(
  results: TypedColumn[],
  typing: Typing,
): Promise<Omit<SqlColumn, "type">[]> {
  const { session, isJson } = typing;
  const columns: Omit<SqlColumn, "type">[] = [];
  const changes: ColumnChange[] = [];
  const change = (name: string, type: string, using: string) => changes.push({ name, type, using });
  const added = new Set<string>();
  for (const result of results) {
    const { name, staged, column, isSample } = result;
    const [{ text, value, cast }, { type }] = [staged, column];
    const shown = isJson ? fromJson(text) : withoutApostrophe(text);
    if (type === "text") {
      if (isJson || staged.isPadded) change(text, "VARCHAR", shown);
      columns.push({ name, storage: type, sql: text });
      continue;
    }
    const { parsed, isStray } = await (isSample ? parseInBatches : lookUpTexts)(result, typing);
    const [stored, from] = STORED[type];
    const found = from(parsed ?? "CAST(NULL AS DOUBLE)");
    if (!cast) added.add(value);
    if (parsed || !cast) change(value, stored, cast ? `coalesce(${value}, ${found})` : found);
    if (isStray) change(text, "VARCHAR", `CASE WHEN ${isStray} THEN ${shown} END`);
    const storage = type === "number" ? "float" : type;
    columns.push({ name, storage, sql: value, strays: isStray && text });
  }

  const kept = columns.flatMap(({ sql, strays }) => (strays ? [sql!, strays] : [sql!]));
  if (changes.length > MAX_ALTERS) {
    const using = new Map(
      changes.map(({ name, type, using }) => [name, `CAST(${using} AS ${type}) AS ${name}`]),
    );
    await session.rows(
      `CREATE OR REPLACE TABLE ${TABLE} AS SELECT ${["file", ...kept.map((name) => using.get(name) ?? name)]} FROM ${TABLE}`,
    );
    return columns;
  }
  for (const { name, type, using } of changes) {
    if (added.has(name)) await session.rows(`ALTER TABLE ${TABLE} ADD ${name} BOOLEAN`);
    await session.rows(`ALTER TABLE ${TABLE} ALTER ${name} TYPE ${type} USING ${using}`);
  }
  for (const { staged } of results) {
    const isSpent = added.has(staged.value) && !kept.includes(staged.text);
    if (isSpent) await session.rows(`ALTER TABLE ${TABLE} DROP ${staged.text}`);
  }
  return columns;
}

/**
 * SQL for the number that each cell's text spells, and for whether it is a stray. Each is undefined
 * if it applies to no cell.
 */
interface Readings {
  parsed?: string;
  isStray?: string;
}

async function lookUpTexts(
  { staged, distinct, firstLeft, column }: TypedColumn,
  { session }: Typing,
): Promise<Readings> {
  const left = distinct.map(({ text }, at) => ({ text, cell: column.get(at) })).slice(firstLeft);
  const lookUpWhere = async (
    test: (cell: unknown) => boolean,
    valueOf: (cell: unknown) => number,
  ) => {
    const found = left.filter(({ cell }) => test(cell));
    const [keys, values] = [found.map(({ text }) => text), found.map(({ cell }) => valueOf(cell))];
    return found.length > 0 ? lookUp(session, staged.text, keys, values) : undefined;
  };
  const strays = await lookUpWhere(isText, () => 1);
  return {
    parsed: await lookUpWhere((cell) => cell !== null && !isText(cell), Number),
    isStray: strays && `${strays} = 1`,
  };
}

const isText = (cell: unknown) => typeof cell === "string";

/** Has the reader parse, in batches, spellings that no cast reads and that are too many to hold. */
async function parseInBatches(
  { name, staged: { text }, distinct, column }: TypedColumn,
  typing: Typing,
): Promise<Readings> {
  const { rows, distinctValues } = typing.session;
  const size = Math.ceil(distinctValues / 4);
  // Other columns may have settled the decimal mark. A total in that mark settles it the same way.
  const hasPoint = distinct.every(({ text }, at) => !(parseNumber(text, ".") - column.numbers[at]));
  const removed = [hasPoint ? "1,000,000" : "1.000.000"];
  await rows(`CREATE OR REPLACE TABLE spellings AS SELECT DISTINCT ${text} AS spelling FROM ${TABLE} WHERE ${text} IS NOT NULL;
    CREATE OR REPLACE TABLE readings (id BIGINT, parsed DOUBLE, is_stray BOOLEAN)`);
  // A batch may be all strays, and must not outweigh the sample.
  const heavy = distinct.map((one) => ({ ...one, weight: one.weight * size }));
  let hasStrays = false;
  for (let from = 0; ; from += size) {
    const found = await rows<[string]>(
      `SELECT spelling FROM spellings WHERE rowid BETWEEN ${from} AND ${from + size - 1} ORDER BY rowid`,
    );
    if (found.length === 0) break;
    const batch = found.map(([text]): DistinctText => ({ text, weight: 1, row: 0 }));
    const [read] = await infer([{ name, distinct: [...heavy, ...batch], removed }], typing, []);
    if (
      read.type !== column.type ||
      distinct.some((_, at) => !Object.is(read.numbers[at], column.numbers[at]))
    ) {
      throw new Error(
        `\`${name}\` has too many different values to tell whether ${quote(distinct[0].text)} and its like are ${column.type}s, since a few rare ones disagree. Spell them all in one way.`,
      );
    }
    const cells = batch.map((_, at) => read.get(distinct.length + at));
    hasStrays ||= cells.some(isText);
    const numbers = cells.map((cell) => (cell === null || isText(cell) ? null : Number(cell)));
    await rows(
      `INSERT INTO readings SELECT unnest(range(${from}, ${from + cells.length})), unnest(${listOf(numbers, "DOUBLE")}), unnest(${listOf(cells.map(isText), "BOOLEAN")})`,
    );
  }
  const [parsed, isStray] = [`${text}_parsed`, `${text}_is_stray`];
  await rows(`ALTER TABLE ${TABLE} ADD ${parsed} DOUBLE; ALTER TABLE ${TABLE} ADD ${isStray} BOOLEAN;
    UPDATE ${TABLE} SET ${parsed} = parsed, ${isStray} = is_stray FROM spellings JOIN readings ON spellings.rowid = id WHERE ${text} = spelling;
    DROP TABLE spellings; DROP TABLE readings`);
  return { parsed, isStray: hasStrays ? isStray : undefined };
}
