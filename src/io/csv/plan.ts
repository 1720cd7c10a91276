// Works out from the first rows of separated text how to read all of it.
import type { Reading } from "../base/reading.js";
import { findHeader, nameColumns } from "../sheet/layout/header.js";
import { Sample } from "../sheet/layout/lines.js";
import type { Area } from "../sheet/layout/range.js";
import { chooseDelimiter, DELIMITERS, findNewline } from "./dialect.js";
import { badRow, type CsvDialect, CsvSplitter } from "./split.js";

export interface CsvPlan {
  dialect: CsvDialect;
  names: readonly unknown[];
  /** How many cells a row may have. */
  width: number;
  /** Where the data is, under the header. */
  area: Area;
}

/**
 * Finds the dialect and the header row. Takes a byte-order mark and a first line of `sep=;` off
 * `pieces`. That line stays as a blank row.
 */
export async function planCsv(pieces: string[], reading: Reading): Promise<CsvPlan> {
  const { options } = reading;
  const hasMark = pieces[0][0] === "\uFEFF";
  pieces[0] = pieces[0].replace(/^\uFEFF+/, "");
  const [prefix = "", declared] = /^"?sep=(.)"?[,;\t]*(?=[\r\n])/i.exec(pieces[0]) ?? [];
  const start = (pieces[0] = pieces[0].slice(prefix.length));
  const given = options.delimiter ?? declared ?? (options.format === "tsv" ? "\t" : undefined);
  // R's `write.table` puts spaces between quoted names.
  const candidates = given
    ? [given]
    : /^"[^"\n]*"( "[^"\n]*")+\r?\n/.test(start)
      ? [" "]
      : DELIMITERS;
  const newline = findNewline(start, candidates);

  const samples = new Map<string, Sample>();
  const splitters = candidates.map((delimiter) => new CsvSplitter({ delimiter, newline }));
  for (const splitter of splitters) {
    samples.set(splitter.dialect.delimiter, await takeSample(splitter, pieces, reading));
  }
  const delimiter = samples.size > 1 ? chooseDelimiter(samples, reading) : candidates[0];
  const splitter = splitters[candidates.indexOf(delimiter)];
  if (splitter.fault) throw badRow(splitter, reading);
  // The warnings about the header quote lines with the delimiter.
  reading.delimiter = delimiter;

  const sample = samples.get(delimiter)!;
  const header = findHeader(sample, {
    isQuoted: start.startsWith('"'),
    hasCommas: delimiter === ",",
    // `writeTable` writes a byte-order mark, CRLF, and the names first, whatever they look like.
    mayBeExport: hasMark && delimiter === "," && start.includes("\r\n"),
  });
  const { area } = sample;
  const isOpen = header.lines.length === 0 || area.right < Infinity;
  return {
    dialect: splitter.dialect,
    names: nameColumns(header, reading),
    width: isOpen ? Infinity : header.lines.at(-1)!.cells.length + Number(header.hasRowNames),
    area: { ...area, top: header.firstRow },
  };
}

async function takeSample(
  splitter: CsvSplitter,
  pieces: string[],
  reading: Reading,
): Promise<Sample> {
  const sample = new Sample(reading);
  let rowNumber = 0;
  for (let at = 0; at < pieces.length && !sample.isFull && !splitter.fault; at++) {
    splitter.feed(pieces[at], at === pieces.length - 1);
    while (!sample.isFull && splitter.next()) {
      rowNumber++;
      if (splitter.count > 1 || splitter.cell(0)) sample.add(rowNumber, splitter.cells);
    }
    await reading.pacer.pause();
  }
  return sample;
}
