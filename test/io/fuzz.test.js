// Reads seeded mutations of the fixtures. For a longer search, set `FUZZ_RUNS`.
import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { describe, it } from "node:test";
import fc from "fast-check";
import { unzipSync, zipSync } from "fflate";
import { readTable } from "../../src/core.ts";
import { forAll } from "../support/property.js";

const FOLDER = "test/fixtures/files";
const RUNS = { numRuns: Number(process.env.FUZZ_RUNS ?? 300) };

const fixtures = (ending) =>
  readdirSync(FOLDER)
    .filter((name) => ending.test(name))
    .map((name) => readFileSync(`${FOLDER}/${name}`));

const JSON_FILES = [
  '[{"k":"a\\u00e9\\n","n":-1.5e3,"o":{"x":[1,null]}},{"k":"2024-03-01","n":9007199254740993}]',
  '{"meta":{"a":[1]},"columns":["k",{"name":"n"}],"data":[["a",true],["b",NaN]]}',
  '{"k":"a","n":1}\n{"k":"b","n":[2]}\n',
  '[["k","n"],["a",1],["b"]]',
].map((text) => Buffer.from(text));

const MARKS = {
  csv: [
    '"',
    '""',
    ",",
    ";",
    "\t",
    "|",
    "\n",
    "\r",
    "\n\n",
    " ",
    "\0",
    "\xFF",
    "Total",
    "-",
    "1e999",
    "sep=",
    '="',
  ],
  json: [...'"\\[]{},:\n\0\xFF', "null", "1e999", '"__proto__"', "\\ud800", "[]", "{}"],
  xml: [
    ..."<>/\"'&-",
    "<![CDATA[",
    "]]>",
    "<!--",
    "&#99999999;",
    "99999999999",
    "1e999",
    "ZZ",
    "<row>",
    "</row>",
    "<c/>",
    ' t="s"',
    ' s="1"',
  ],
  zip: ["\0", "\0\0\0\0", "\xFF\xFF", "\xFF\xFF\xFF\xFF", "\x7F"],
};

/** Functions that insert, overwrite, remove or repeat bytes, or cut a file short. */
function mutations(marks) {
  const place = fc.noBias(fc.nat(1e6));
  const kind = fc.constantFrom(
    "insert",
    "insert",
    "overwrite",
    "overwrite",
    "remove",
    "repeat",
    "cut",
  );
  const edit = fc.tuple(kind, place, fc.nat(40), fc.constantFrom(...marks));
  return fc.array(edit, { minLength: 1, maxLength: 3 }).map((edits) => (bytes) => {
    let text = Buffer.from(bytes).toString("latin1");
    for (const [kind, place, length, mark] of edits) {
      const at = place % (text.length + 1);
      const rest = text.slice(at);
      const endings = {
        insert: mark + rest,
        overwrite: mark + rest.slice(mark.length),
        remove: rest.slice(length),
        repeat: rest.slice(0, length).repeat(length) + rest,
        cut: "",
      };
      text = text.slice(0, at) + endings[kind];
    }
    return Buffer.from(text, "latin1");
  });
}

/** The file's rows, or nothing if it is refused with one of the reader's own messages. */
async function rowsOrRefusal(bytes, format) {
  try {
    return (
      await readTable(bytes, { name: "f", format, signal: AbortSignal.timeout(20_000) })
    ).rows();
  } catch (error) {
    assert.match(error.message, /^`f` (is|has|unpacks) /, error.stack);
    return undefined;
  }
}

describe("a damaged file gives a table or a clear error", () => {
  const workbooks = fixtures(/xlsx$/);

  it("as separated text", () =>
    forAll(
      [fc.constantFrom(...fixtures(/sv$/)), mutations(MARKS.csv)],
      (file, mutate) => rowsOrRefusal(mutate(file)),
      RUNS,
    ));

  it("as JSON", () =>
    forAll(
      [fc.constantFrom(...JSON_FILES), mutations(MARKS.json)],
      (file, mutate) => rowsOrRefusal(mutate(file)),
      RUNS,
    ));

  it("as a workbook's XML", () => {
    const part = fc.constantFrom(
      /sheet1\.xml$/,
      /sheet1\.xml$/,
      /styles/,
      /workbook\.xml$/,
      /^xl.*rels$/,
      /^_rels/,
    );
    return forAll(
      [fc.constantFrom(...workbooks.map((file) => unzipSync(file))), part, mutations(MARKS.xml)],
      (parts, pattern, mutate) => {
        const path = Object.keys(parts).find((name) => pattern.test(name));
        return rowsOrRefusal(zipSync({ ...parts, [path]: mutate(parts[path]) }, { level: 0 }));
      },
      RUNS,
    );
  });

  it("as a workbook's archive, and then the table is the right one", () =>
    forAll(
      [fc.constantFrom(...workbooks), mutations(MARKS.zip)],
      async (file, mutate) => {
        const rows = await rowsOrRefusal(mutate(file), "xlsx");
        if (rows) assert.deepEqual(rows, await rowsOrRefusal(file));
      },
      RUNS,
    ));
});
