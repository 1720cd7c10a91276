// What a database can do with text, given its encoding and whether it has ICU.
import type { Client } from "pg";
import { PLAIN_LETTERS } from "../../../../data/table/text.js";
import type { Dialect } from "../../../../engines/sql/dialect.js";
import { postgres, postgresWith } from "../../../../engines/sql/dialects/postgres.js";
import { Refusal } from "../../../../engines/sql/wire.js";

/** `TextDecoder`'s labels for encodings of one byte a letter, beside those such as WIN1252. */
const LABELS: Record<string, string | undefined> = {
  LATIN1: "iso-8859-1",
  LATIN2: "iso-8859-2",
  LATIN9: "iso-8859-15",
  KOI8R: "koi8-r",
};

export interface TextSupport {
  encoding: string;
  dialect: Dialect;
  warnings?: string[];
  /** Takes out of a statement the letters that it folds and the encoding lacks, which would fail it. */
  adapt(sql: string): string;
}

export async function findTextSupport(client: Client): Promise<TextSupport> {
  const { rows } = await client.query<{ encoding: string; hasIcu: boolean }>(
    `SELECT current_setting('server_encoding') AS encoding,
       EXISTS (SELECT FROM pg_collation WHERE collname = 'und-x-icu') AS "hasIcu"`,
  );
  const [{ encoding, hasIcu }] = rows;
  if (encoding === "UTF8" && hasIcu) return { encoding, dialect: postgres, adapt: (sql) => sql };

  const letters = lettersOf(encoding);
  const lacking = Object.entries(PLAIN_LETTERS).filter(([letter]) => !letters.includes(letter));
  const adapt = (sql: string) =>
    lacking.reduce(
      (rest, [from, to]) => rest.replaceAll(`, '${from}', '${to}')`, ", '', '')"),
      sql,
    );
  const dialect = postgresWith(letters);
  if (letters.length > 0) return { encoding, dialect, adapt };

  const cause =
    encoding === "UTF8"
      ? "the database lacks ICU's collation `und-x-icu`"
      : `the database's encoding is ${encoding}, not UTF8`;
  const reason = `Text cannot be searched, since ${cause}.`;
  const contains = () => {
    throw new Refusal(reason, 422);
  };
  const warnings = [`${reason} Sorting, \`lower()\` and \`upper()\` know only the letters A to Z.`];
  return { encoding, dialect: { ...dialect, contains }, warnings, adapt };
}

/** The letters beyond ASCII of an encoding of one byte a letter. Any other has none. */
function lettersOf(encoding: string): string[] {
  const isWindows = /^WIN125[0-4]$/.test(encoding);
  const label = isWindows ? encoding.replace("WIN", "windows-") : LABELS[encoding];
  if (!label) return [];
  // Only Windows has letters below 0xA0, though `TextDecoder` gives them to ISO 8859-1 as well.
  const first = isWindows ? 0x80 : 0xa0;
  const bytes = Uint8Array.from({ length: 0x100 - first }, (_, at) => first + at);
  return new TextDecoder(label).decode(bytes, { stream: true }).match(/[\p{Lu}\p{Ll}]/gu) ?? [];
}

/** The refusal for a SQLSTATE that says that text could not pass between an encoding and UTF-8. */
export function encodingFailure(
  code: string,
  encoding: string,
  cause: unknown,
): Refusal | undefined {
  if (encoding === "UTF8" || !/^(22P05|22021)$/.test(code)) return undefined;
  const message =
    code === "22P05"
      ? `Some text has a character that cannot pass between UTF-8 and the database's encoding, ${encoding}.`
      : `The database's encoding is ${encoding}, and some of its text is not valid UTF-8.`;
  return new Refusal(message, 422, { cause });
}
