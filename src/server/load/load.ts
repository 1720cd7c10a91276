// Loads CSV or JSON files into DuckDB as the page's reader would read them. The reader makes every
// choice, from as little of the files as that choice rests on, and DuckDB does the bulk of the work:
//   1. csv.ts, json.ts  The encoding, separator and header, from the first rows of each file
//   2. stage.ts         All cells into one table, with common spellings parsed on the way (casts.ts)
//   3. layout.ts        Totals and notes, from an excerpt of the rows and the sums of the others
//   4. types.ts         Types, from the distinct values that the casts left, once for all the files
// If step 4 overrules a cast, as a late `007` does, it starts again at step 2.
import { basename } from "node:path";
import type { SqlColumn } from "../../core/engine/sql/dialect.js";
import { FALLBACK, findEncoding } from "../../core/files/bytes/encodings.js";
import { MEGABYTE, type Reading } from "../../core/files/reading.js";
import { formatOf } from "../../core/files/text.js";
import { counted, listed, quote } from "../../core/files/wording.js";
import { Pacer } from "../../core/pacer.js";
import { headOf } from "./bytes.js";
import { scanCsv } from "./csv.js";
import { scanJson } from "./json.js";
import { type Approach, type Scan, SplitDoubt } from "./scan.js";
import type { Session } from "./session.js";
import { Stage } from "./stage.js";
import {
  chooseCast,
  convert,
  guessCasts,
  isUnsettled,
  judge,
  type Typing,
  type Verdict,
} from "./types.js";

export interface Loaded {
  columns: Omit<SqlColumn, "type">[];
  warnings: string[];
}

/** The first load, one for a late change of type, and one for the spellings which that shows. */
const MAX_LOADS = 3;
const MAX_WARNINGS = 20;

/** Fills the session's table from some files, in their order. */
export async function loadText(paths: string[], session: Session): Promise<Loaded> {
  const approach: Approach = { pads: true, isThorough: false, copies: false };
  for (;;) {
    const { scans, isJson, size } = await scanFiles(paths, approach, session);
    try {
      return await loadScans(scans, { session, isJson, reading: scans[0].file.reading }, size);
    } catch (error) {
      if (!(error instanceof SplitDoubt) || approach.copies) throw error;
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

/** Empty files are passed over, as the export of a day with no rows may be one. */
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
    const file = { path, reading, isSmall: bytes.length <= session.smallFile };
    const scan = await (format === "json"
      ? scanJson(file, head, approach, session)
      : scanCsv(file, approach, session));
    if (scan?.names.length) found[format].push(scan);
  }
  const { csv, json } = found;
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
  const stage = new Stage(scans, session, isJson);
  if (size > session.smallTotal) await guessCasts(stage.columns, await stage.readHead(), typing);

  for (let loads = 1; ; loads++) {
    const { texts, removed, asides } = await stage.load();
    const { verdicts, warnings } = await judge(texts, removed, typing);
    const unsettled = verdicts.filter(isUnsettled);
    if (unsettled.length > 0 && loads === MAX_LOADS) throw tooVaried(unsettled[0], session);
    for (const { staged, column, witnesses, firstLeft } of unsettled) {
      staged.cast = await chooseCast(column, witnesses, typing);
      staged.earlier = witnesses.slice(firstLeft);
    }
    if (unsettled.length > 0) continue;

    const columns: Loaded["columns"] = [];
    for (const verdict of verdicts) columns.push(await convert(verdict, typing));
    const byFile = scans.map(({ file: { reading } }, at): [string, string[]] => {
      const missing = listed(stage.missingFrom(at).map((name) => `\`${name}\``));
      const lacks = missing ? [`It lacks ${missing}, so its rows are blank there.`] : [];
      return [reading.subject, [...reading.warnings, ...(asides[at] ?? []), ...lacks]];
    });
    return { columns, warnings: [...joinWarnings(byFile), ...warnings].map(withoutAdvice) };
  }
}

function tooVaried({ name, witnesses }: Verdict, { distinctValues }: Session): Error {
  return new Error(
    `\`${name}\` has over ${counted(distinctValues, "value")} in spellings such as ${quote(witnesses.at(-1)!.text)}, which are too many to read one by one. Write numbers as 1234.5, and times as 2024-03-31 09:30.`,
  );
}

/** Of several files, each warning says which it is about. */
function joinWarnings(byFile: [subject: string, warnings: string[]][]): string[] {
  if (byFile.length === 1) return byFile[0][1];
  const subjects = new Map<string, string[]>();
  for (const [subject, warnings] of byFile) {
    for (const warning of warnings)
      subjects.set(warning, [...(subjects.get(warning) ?? []), subject]);
  }
  const all = [...subjects].map(([warning, names]) => `${listed(names)}: ${warning}`);
  const more = all.length - MAX_WARNINGS;
  return more > 0
    ? [
        ...all.slice(0, MAX_WARNINGS),
        `There are ${counted(more, "more warning")} about single files.`,
      ]
    : all;
}

/** The reader's warnings end by naming one of its options, and a handler takes none of those. */
const withoutAdvice = (warning: string): string => warning.replace(/ (Set `|In `types`, ).*$/, "");
