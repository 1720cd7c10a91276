import { findDelimiter, withoutQuoted } from "./dialect.js";
import type { Grid } from "./grid.js";
import { countOf, MOST_COLUMNS, type Reading, tooManyColumns } from "./reading.js";
import { HEADER_SAMPLE, Sheet } from "./sheet.js";

/** Some text, split into rows. */
export interface Split {
  rows: string[][];
  /** The last row, if it does not end within the text. */
  rest: string;
  /** How many lines come before a cell whose quotes are wrong. */
  fault?: number;
}

/** Reads separated values. It empties `pieces` as it goes, so that their memory can be reused. */
export async function readCsv(pieces: string[], reading: Reading): Promise<Grid> {
  const { subject, options } = reading;
  // Excel's own way to name the separator is a first line of `sep=;`.
  const [prefix, declared] = /^\uFEFF*(?:"?sep=(.)"?[,;\t]*(?=[\r\n]))?/i.exec(pieces[0] ?? "")!;
  const sample = (pieces[0] = (pieces[0] ?? "").slice(prefix.length));
  const delimiter = (reading.delimiter =
    options.delimiter ?? declared ?? (options.format === "tsv" ? "\t" : findDelimiter(sample)));
  // The CR of a CRLF is trimmed off like any other space, so a file may mix CRLF and LF.
  const unquoted = withoutQuoted(sample, delimiter);
  const newline = countOf("\r", unquoted) > 2 * countOf("\n", unquoted) ? "\r" : "\n";

  const sheet = new Sheet(reading);
  let text = "";
  let line = 1;
  let wanted = 0;
  for (let at = 0; at < pieces.length; at++) {
    const isLast = at === pieces.length - 1;
    // DOS ends a file with Ctrl-Z, and some programs pad it with zeros.
    text += isLast ? pieces[at].replace(/(?<![\0\cZ])[\0\cZ]+$/, "") + newline : pieces[at];
    pieces[at] = "";
    if (text.length < wanted && !isLast) continue;

    const { rows, rest, fault } = text.includes('"')
      ? (await import("./quoted.js")).splitQuoted(text, delimiter, newline)
      : splitPlain(text, delimiter, newline);
    if (fault !== undefined || (isLast && rest)) {
      const start = line + (fault ?? countOf(newline, text) - countOf(newline, rest));
      throw new Error(
        `${subject} has an unclosed quote on line ${start}. Inside quotes, write a quote as "".`,
      );
    }

    // Waiting for twice the text before trying again keeps a huge cell from taking quadratic time.
    if (!isLast && rows.length < (line === 1 ? HEADER_SAMPLE : 1)) {
      wanted = text.length * 2;
      const open = withoutQuoted(rest, delimiter);
      if (countOf(delimiter, open) > 2 * MOST_COLUMNS) throw tooManyColumns(reading);
    } else {
      const long = await sheet.add(rows);
      if (long >= 0) {
        const start = line + long + countOf(newline, rows.slice(0, long).join());
        throw new Error(
          `${subject} has more cells on line ${start} than in its header. ` +
            `Put quotes around text that contains ${JSON.stringify(delimiter)}, or set \`delimiter\`.`,
        );
      }
      line += countOf(newline, text) - countOf(newline, rest);
      text = rest;
      wanted = 0;
    }
    reading.advance(at / pieces.length);
    await reading.pacer.pause();
  }
  return sheet;
}

/** Text with no quote needs no parser, which spares most pages the download of one. */
function splitPlain(text: string, delimiter: string, newline: string): Split {
  const lines = text.split(newline);
  const rest = lines.pop()!;
  return { rows: lines.map((line) => line.split(delimiter)), rest };
}
