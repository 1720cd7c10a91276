// Lets the reader choose the encoding, separator and header of a CSV file, for DuckDB to follow.
import { isUtf8 } from "node:buffer";
import { makeInert } from "../../../io/base/inert.js";
import { countOf, MAX_COLUMNS, MEGABYTE, tooManyColumns } from "../../../io/base/reading.js";
import { decodeAs, FALLBACK, findEncoding } from "../../../io/bytes/encodings.js";
import { type CsvPlan, planCsv } from "../../../io/csv/plan.js";
import { extentOf, readCsv, withoutPadding } from "../../../io/csv/read.js";
import { badRow, type CsvDialect, CsvSplitter } from "../../../io/csv/split.js";
import { cleanText } from "../../../io/sheet/cells/cells.js";
import {
  cleanSheet,
  dropEmptyColumns,
  hasContent,
  unwrap,
} from "../../../io/sheet/layout/clean.js";
import { SAMPLE_ROWS } from "../../../io/sheet/layout/sheet.js";
import { decodeText } from "../../../io/text.js";
import { chunksOf, evidenceOf, findEmptyLine, piecesOf } from "./bytes.js";
import {
  type Approach,
  copyCells,
  csvOptions,
  type Scan,
  type TextFile,
  toLine,
  writeCopy,
} from "./scan.js";
import type { Session } from "./session.js";

/** The most text that is read to find the first rows, which may have very long cells. */
const MAX_HEAD = 64 * MEGABYTE;

interface Csv {
  file: TextFile;
  encoding: string;
  plan: CsvPlan;
  /** The first pieces of the file's text, as the plan left them. */
  head: string[];
}

/** Plans how DuckDB is to read a CSV file. Undefined if the file has no text. */
export async function scanCsv(
  file: TextFile,
  approach: Approach,
  session: Session,
): Promise<Scan | undefined> {
  const { path, reading } = file;
  const { signal } = session;
  const { copies } = approach;
  if (file.bytes) return readWhole(file, file.bytes, session);
  const evidence = await evidenceOf(path, copies || approach.isThorough, signal);
  const found = await findEncoding(evidence, "", reading);
  // The text is not kept. Decoding it gives the warning for one that looks wrong.
  if (!isUtf8(evidence)) await decodeAs(found, evidence, reading);
  const encoding = found ?? FALLBACK;
  const head = await readHead(textOf(path, encoding, signal));
  const csv = { file, encoding, head, plan: await planCsv(head, reading) };
  const { names, isOdd, hasLineBreaks, rows } = lookAtHead(csv);
  if (names.length === 0) return undefined;
  if (copies) return copyCsv(csv, names, session);
  if (isOdd || (encoding !== FALLBACK && encoding !== "utf-8")) {
    reading.warnings.length = 0;
    return scanCsv(file, { ...approach, copies: true }, session);
  }

  const { plan } = csv;
  // DuckDB's Latin-1 fails on just the bytes in which Windows-1252 differs from it.
  const more = `skip = ${plan.area.top - 1}, encoding = '${found ?? "latin-1"}', null_padding = ${approach.pads && !hasLineBreaks}`;
  const options = csvOptions(names.length, plan.dialect.delimiter, more);
  const above = head[0].split("\n", plan.area.top - 1).join("\n");
  const start = Buffer.byteLength(above, found ? "utf8" : "latin1") + 1;
  const countRowsAfterGap = gapCounter(path, encoding, plan.dialect, start, signal);
  return { file, path, names, reader: "read_csv", options, countRowsAfterGap, minRows: rows };
}

/** Reads a small file as the page does, up to the point where its columns would get their types. */
async function readWhole(file: TextFile, bytes: Buffer, session: Session): Promise<Scan> {
  const reading = Object.assign(file.reading, { size: bytes.length });
  const sheet = await readCsv(await decodeText(bytes, bytes, reading), reading);
  const isFilled = sheet.columns.map(hasContent);
  dropEmptyColumns(sheet);
  if (sheet.columns.length > 0) await cleanSheet(sheet, reading);
  // A column that is empty in this file keeps its place, as it may not be in the next.
  const columns = isFilled.map((is) => (is ? sheet.columns.shift() : undefined));
  return copyCells(file, session, { columns, length: sheet.length }, (cells, row) =>
    cells.isVerbatim(row) ? makeInert(cells.textAt(row)) : cells.textAt(row),
  );
}

async function* textOf(path: string, encoding: string, signal: AbortSignal, from = 0) {
  let last = "";
  for await (const piece of piecesOf(chunksOf(path, signal, from), encoding)) {
    if (last) yield last;
    last = piece;
  }
  yield withoutPadding(last);
}

async function readHead(pieces: AsyncIterable<string>): Promise<string[]> {
  const head: string[] = [];
  let [size, lines] = [0, 0];
  for await (const piece of pieces) {
    head.push(piece);
    size += piece.length;
    lines += Math.max(countOf("\n", piece), countOf("\r", piece));
    // Cells may have line breaks of their own, and rows may be blank.
    if (lines > 50 * SAMPLE_ROWS || size > MAX_HEAD) break;
  }
  return head;
}

/** A name for each column of the first rows, and whether DuckDB may skip to the wrong one of them. */
function lookAtHead({ plan, head }: Csv) {
  const splitter = new CsvSplitter(plan.dialect);
  const text = head.join("");
  splitter.feed(text, true);
  const [feeds, returns, pairs] = ["\n", "\r", "\r\n"].map((mark) =>
    countOf(mark, text.slice(0, text.lastIndexOf("\n") + 1)),
  );
  let [width, isOdd, hasLineBreaks] = [plan.names.length, plan.dialect.newline !== "\n", false];
  let rows = 0;
  for (let row = 1; row < plan.area.top + SAMPLE_ROWS && splitter.next(); row++) {
    if (row === plan.area.top) isOdd ||= splitter.line !== row;
    if (row < plan.area.top) isOdd ||= splitter.cells.some((cell) => /["\r]/.test(cell));
    else {
      const extent = extentOf(splitter, plan);
      isOdd ||= extent < 0 || extent > plan.width;
      width = Math.max(width, extent, plan.width < Infinity ? plan.width : 0);
      if (extent > 0) rows++;
      hasLineBreaks ||= splitter.cells.some((cell) => cell.includes("\n"));
    }
  }
  const names = Array.from({ length: width }, (_, at) => unwrap(cleanText(plan.names[at] ?? "")));
  // A spreadsheet ends its rows with CRLF, and the lines inside a cell with LF.
  isOdd ||=
    returns !== pairs ||
    (pairs > 0 && pairs < feeds && !(hasLineBreaks && /^[^\n]*\r\n/.test(text)));
  return { names, isOdd, hasLineBreaks, rows };
}

/** Counts the rows after the last empty line, unless that is inside a cell or before the offset `start`. */
function gapCounter(
  path: string,
  encoding: string,
  dialect: CsvDialect,
  start: number,
  signal: AbortSignal,
) {
  return async (isThorough: boolean): Promise<number | undefined> => {
    const gap = await findEmptyLine(path, isThorough, signal);
    if (gap === undefined || gap <= start) return undefined;
    let rows = 0;
    for await (const splitter of feed(dialect, textOf(path, encoding, signal, gap))) {
      while (splitter.next()) {
        const isEmpty = splitter.count === 1 && splitter.cell(0) === "";
        if (!isEmpty) rows++;
      }
      if (splitter.fault) return undefined;
    }
    return rows;
  };
}

/** Gives a splitter one piece after another, and yields it when it is time to take its rows. */
async function* feed(
  dialect: CsvDialect,
  pieces: AsyncIterable<string>,
): AsyncGenerator<CsvSplitter> {
  const splitter = new CsvSplitter(dialect);
  for await (const piece of pieces) {
    splitter.feed(piece, false);
    yield splitter;
  }
  splitter.feed("", true);
  yield splitter;
}

/** Splits a file as the page does, and writes its rows as plain CSV. */
async function copyCsv(csv: Csv, names: string[], session: Session): Promise<Scan> {
  const { file, encoding, plan, head } = csv;
  const { path, reading } = file;
  let width = names.length;
  async function* pieces() {
    let at = 0;
    for await (const piece of textOf(path, encoding, session.signal)) yield head[at++] ?? piece;
  }
  async function* batches() {
    let row = 0;
    for await (const splitter of feed(plan.dialect, pieces())) {
      let batch = "";
      while (splitter.next()) {
        if (++row < plan.area.top) continue;
        const extent = extentOf(splitter, plan);
        if (extent < 0) throw badRow(splitter, reading);
        width = Math.max(width, extent);
        const cells: string[] = [];
        for (let at = 0; at < extent; at++) cells.push(splitter.cell(at));
        batch += toLine(cells, width);
      }
      if (splitter.fault) throw badRow(splitter, reading);
      yield batch;
    }
  }
  const scan = await writeCopy(file, session, names, batches());
  if (width > MAX_COLUMNS) throw tooManyColumns(reading);
  if (width === names.length) return scan;
  // A later row was longer than the first ones, which must then be padded to match it.
  const padded = Array.from({ length: width }, (_, at) => names[at] ?? "");
  return copyCsv(csv, padded, session);
}
