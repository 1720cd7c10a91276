// Loads CSV or JSON files into DuckDB as the page's reader would read them. The reader makes every
// choice, from as little of the files as that choice rests on, and DuckDB does the bulk of the work:
//   1. csv.ts, json.ts  The encoding, separator and header, from the first rows of each file
//   2. stage.ts         All cells into one table, with common spellings parsed on the way (casts.ts)
//   3. layout.ts        Totals and notes, from an excerpt of the rows and the sums of the others
//   4. types.ts         Types, from the distinct values that the casts left, once for all the files
//   5. convert.ts       The reader's value for each of those, looked up by DuckDB
// If step 4 overrules a cast, as a late `007` does, it starts again at step 2.
import { basename } from "node:path";
import { Pacer } from "../../../data/pacer.js";
import type { SqlColumn } from "../../../engines/sql/dialect.js";
import { MEGABYTE, type Reading } from "../../../io/base/reading.js";
import { listed, quote } from "../../../io/base/wording.js";
import { FALLBACK, findEncoding } from "../../../io/bytes/encodings.js";
import { parseNumber } from "../../../io/sheet/cells/numbers.js";
import { formatOf } from "../../../io/text.js";
import { headOf } from "./bytes.js";
import { convert } from "./convert.js";
import { scanCsv } from "./csv.js";
import { scanJson } from "./json.js";
import { type Approach, type Scan, SplitMismatch, type TextFile } from "./scan.js";
import { lookUp, type Session, TABLE } from "./session.js";
import { StagingTable } from "./stage.js";
import {
  chooseCasts,
  guessCasts,
  inferTypes,
  isOverruled,
  type TypedColumn,
  type Typing,
} from "./types.js";

interface Loaded {
  columns: Omit<SqlColumn, "type">[];
  warnings: string[];
}

/** After this many loads, a column gets no further cast. */
const MAX_LOADS = 3;

/** Fills the session's table from some files, in their order. */
export async function loadText(paths: string[], session: Session): Promise<Loaded> {
  const approach: Approach = { pads: true, isThorough: false, copies: false };
  for (;;) {
    const { scans, isJson, size } = await scanFiles(paths, approach, session);
    try {
      return await loadScans(scans, { session, isJson, reading: scans[0].file.reading }, size);
    } catch (error) {
      if (!(error instanceof SplitMismatch) || approach.copies) throw error;
      approach.failure = error.message.split("\n")[0];
      const [, cause] = /(null_padding in conj|Invalid unicode)/.exec(error.message) ?? [];
      if (cause === "Invalid unicode" && !approach.isThorough) approach.isThorough = true;
      else if (cause?.startsWith("null_padding") && approach.pads) approach.pads = false;
      else approach.copies = true;
    }
  }
}

function readingOf(path: string, { signal }: Session): Reading {
  const name = basename(path);
  const options = { name: name.replace(/\.(gz|zst)$/i, ""), signal };
  return {
    subject: `\`${name}\``,
    options,
    pacer: new Pacer(signal),
    warnings: [],
    size: 0,
    advance() {},
  };
}

/** Files with no rows are passed over, as the export of a quiet day may hold only a remark. */
async function scanFiles(paths: string[], approach: Approach, session: Session) {
  const found = { csv: [] as Scan[], json: [] as Scan[] };
  let size = 0;
  for (const path of paths) {
    const reading = readingOf(path, session);
    const { bytes, isWhole } = await headOf(path, MEGABYTE, session.signal);
    size += isWhole ? bytes.length : Infinity;
    const encoding = (await findEncoding(bytes.subarray(0, 4096), "", reading)) ?? FALLBACK;
    const head = new TextDecoder(encoding).decode(bytes).trimStart();
    const format = formatOf(head);
    if (format === "html") throw new Error(`${reading.subject} is an HTML page, not CSV or JSON.`);
    const file: TextFile = {
      path,
      reading,
      bytes: bytes.length <= session.smallFile ? bytes : undefined,
    };
    const scan = await (format === "json"
      ? scanJson(file, head, approach, session)
      : scanCsv(file, approach, session));
    file.bytes = undefined;
    if (scan?.names.length) found[format].push(scan);
  }
  const hasRows = [...found.csv, ...found.json].some(({ isEmpty }) => !isEmpty);
  const [csv, json] = [found.csv, found.json].map((scans) =>
    scans.filter(({ isEmpty }) => !(hasRows && isEmpty)),
  );
  const nameOf = ({ file }: Scan) => file.reading.subject;
  if (csv.length + json.length === 0) throw new Error(`\`${basename(paths[0])}\` is empty.`);
  if (csv.length > 0 && json.length > 0) {
    throw new Error(
      `${nameOf(csv[0])} is CSV, but ${nameOf(json[0])} is JSON. Give files of one kind.`,
    );
  }
  const [semicolons, other] = [true, false].map((has) =>
    csv.find(({ file }) => (file.reading.delimiter === ";") === has),
  );
  if (semicolons && other) {
    throw new Error(
      `${nameOf(semicolons)} has semicolons between its cells and ${nameOf(other)} does not, so 1.200 may mean one thing in each. Export them in one format.`,
    );
  }
  return { scans: [...csv, ...json], isJson: json.length > 0, size };
}

async function loadScans(scans: Scan[], typing: Typing, size: number): Promise<Loaded> {
  const { session, isJson } = typing;
  const stage = new StagingTable(scans, session, isJson);
  if (size > session.smallTotal) await guessCasts(stage.columns, await stage.readHead(), typing);

  for (let loads = 1; ; loads++) {
    const { texts, removed, asides } = await stage.load();
    const { results, warnings } = await inferTypes(texts, removed, typing);
    if (await recast(results, loads >= MAX_LOADS, typing)) continue;

    if (scans.length > 1 && !isJson) await checkMarks(results, scans, session);
    const columns = await convert(results, typing);
    const byFile = scans.map(({ file: { reading } }, at): [string, string[]] => {
      const missing = listed(stage.missingFrom(at).map((name) => `\`${name}\``));
      const lacks = missing ? [`It lacks ${missing}, so its rows are blank there.`] : [];
      return [reading.subject, [...reading.warnings, ...(asides[at] ?? []), ...lacks]];
    });
    return { columns, warnings: [...joinWarnings(byFile), ...warnings].map(withoutAdvice) };
  }
}

/** Gives new casts to the columns that need or would gain from one. Returns whether any did. */
async function recast(results: TypedColumn[], isLast: boolean, typing: Typing): Promise<boolean> {
  const open = results.filter(
    (one) => isOverruled(one) || (one.isSample && one.column.type !== "text" && !isLast),
  );
  // With no cast, nothing is left to overrule.
  const casts = isLast ? [] : await chooseCasts(open, typing);
  let isChanged = false;
  for (const [at, result] of open.entries()) {
    const [{ staged, distinct, firstLeft }, cast] = [result, casts[at]];
    const gain = (cast?.examples.length ?? 0) - firstLeft;
    if (!isOverruled(result) && gain * 2 <= distinct.length - firstLeft) continue;
    Object.assign(staged, { cast, earlier: distinct.slice(firstLeft) });
    isChanged = true;
  }
  return isChanged;
}

/** Merges warnings of one kind across files, with any about rows counted twice first. */
function joinWarnings(byFile: [subject: string, warnings: string[]][]): string[] {
  if (byFile.length === 1) return byFile[0][1];
  const kinds = new Map<string, { example: string; subjects: string[] }>();
  for (const [subject, warnings] of byFile) {
    for (const warning of warnings) {
      const kind = warning.replace(/".*"/s, "").replace(/[\d,]+ (\w+?)s?\b|[\d,]+/g, "$1");
      if (!kinds.has(kind)) kinds.set(kind, { example: warning, subjects: [] });
      kinds.get(kind)!.subjects.push(subject);
    }
  }
  const isKept = ({ example }: { example: string }) => Number(example.startsWith("Kept"));
  return [...kinds.values()]
    .sort((a, b) => isKept(b) - isKept(a))
    .map(({ example, subjects: [first, ...more] }) => {
      const others = more.length > 0 ? ` Likewise in ${listed(more)}.` : "";
      return `${first}: ${withoutAdvice(example)}${others}`;
    });
}

/** The reader's warnings end by naming one of its options, and a handler takes none of those. */
const withoutAdvice = (warning: string): string => warning.replace(/ (Set `|In `types`, ).*$/, "");

// The files of a pattern are typed together, which is right only if they write their numbers alike.

/** 1 for text that is a number only with a decimal point, −1 for one only with a comma, and else 0. */
const leaningOf = (text: string): number =>
  Number(Number.isNaN(parseNumber(text, ","))) - Number(Number.isNaN(parseNumber(text, ".")));

/** Refuses files of which one mostly has decimal points in some column, and another commas. */
async function checkMarks(results: TypedColumn[], scans: Scan[], session: Session): Promise<void> {
  for (const { name, staged, distinct, firstLeft } of results) {
    const telling = distinct.map(({ text }) => text).filter(leaningOf);
    const [point, comma] = [1, -1].map((side) => telling.find((text) => leaningOf(text) === side));
    const wordCount = distinct.filter(
      ({ text }) => !/\d/.test(text) || /\p{L}{4}/u.test(text),
    ).length;
    if (!point || !comma || wordCount * 2 > distinct.length) continue;
    const keys = [...new Set(telling)];
    const left = await lookUp(session, staged.text, keys, keys.map(leaningOf));
    // A fraction that the cast has read has the mark of its examples.
    const side = Math.sign(
      distinct.slice(0, firstLeft).reduce((sum, { text }) => sum + leaningOf(text), 0),
    );
    const read =
      staged.cast?.type === "number"
        ? `CASE WHEN ${staged.value} % 1 <> 0 THEN ${side} END`
        : "NULL";
    const files = await session.rows<[number, number]>(
      `SELECT file, sum(coalesce(${left}, ${read}, 0)) FROM ${TABLE} GROUP BY file ORDER BY file`,
    );
    const [first, second] = [1, -1].map((side) => files.find(([, sum]) => Math.sign(sum) === side));
    if (!first || !second) continue;
    const [withPoints, withCommas] = [first, second].map(
      ([file]) => scans[file].file.reading.subject,
    );
    throw new Error(
      `In \`${name}\`, ${withPoints} has decimal points and ${withCommas} has commas, as in ${quote(point)} and ${quote(comma)}. Export them in one format.`,
    );
  }
}
