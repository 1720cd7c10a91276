import assert from "node:assert/strict";
import { describe, it } from "node:test";
import fc from "fast-check";
import { readTidyCsv } from "../../src/io/csv/tidy.ts";
import { readTable } from "../../src/core.ts";
import { Pacer } from "../../src/data/pacer.ts";
import { forAll } from "../support/property.js";

const shortcut = (content) => readTidyCsv(content, { pacer: new Pacer(), advance() {} });

const list = (text) => fc.constantFrom(...text.split("~"));
const NAMES = list(
  "city~sales~date~phone~id~Report~year~Q1~größe~__proto__~x~NA~N/A~Total~a b~rate %",
);
const KINDS = [
  list("Oslo~Bonn~None~x~Q1~city~2025-W10~2024-Q1~St. John's~Author~東京~A-001~a@b.c~"),
  list(
    `"Oslo, Norway"~"Bonn"~"a,b,"~"x "~"None"~"NA"~"true"~"Jan 5, 2024"~"Total, all"~"Rs 1,200"~Lima`,
  ),
  list("1~0~-0~-3.50~1.234~2024~45352~20240301~4712345678~0.30000000000000004~"),
  list("2024-03-01~1999-12-31~2024-03-01T08:30Z~2024-03-01 08:30:15~"),
  list("2024-01~2024-12~1999-03"),
];
const ODD = list(
  "Total~Source: us~---~007~1e3~2011-12~2024-13~true~ a~b ~'=1~..~$5~1234567890123456~a;b~\"~\t~\r~\n~,~\0~\u00A0~sep=x~(3 rows)",
);

/** Columns that each hold one kind of value, with up to two cells changed to something else. */
const files = fc
  .tuple(
    fc.uniqueArray(NAMES, { minLength: 2, maxLength: 4 }),
    fc.array(fc.constantFrom(...KINDS), { minLength: 4, maxLength: 4 }),
  )
  .chain(([names, kinds]) =>
    fc.tuple(
      fc.constant(names),
      fc.array(fc.tuple(...kinds.slice(0, names.length)), { minLength: 1, maxLength: 6 }),
      fc.array(fc.tuple(fc.nat(), fc.nat(), fc.oneof(ODD, ...KINDS)), { maxLength: 2 }),
      list("\n~\r\n"),
    ),
  )
  .map(([names, rows, changes, newline]) => {
    const lines = [names, ...rows].map((cells) => [...cells]);
    for (const [row, at, text] of changes) lines[row % lines.length][at % names.length] = text;
    return lines.join(newline) + newline;
  });

describe("the shortcut for tidy CSV", () => {
  it("gives the whole reader's table, or none", async () => {
    let taken = 0;
    const contentsOf = (table) => [table.columns, table.rows(), table.warnings];
    await forAll(
      [files],
      async (text) => {
        const table = await shortcut(text);
        if (!table) return;
        taken++;
        assert.deepEqual(contentsOf(table), contentsOf(await readTable(text, { format: "csv" })));
      },
      { numRuns: Number(process.env.FUZZ_RUNS ?? 800) },
    );
    assert.ok(taken > 50, `It took only ${taken} files.`);
  });

  it("takes text, numbers, days and months, with blanks and a byte-order mark", async () => {
    const file =
      "\uFEFFweek,day,month,n\r\n2025-W10,,2025-03,\r\n2025-W11,2025-03-10,2025-04,2\r\n";
    const table = await shortcut(Buffer.from(file));
    assert.deepEqual(
      table.columns.map(({ type }) => type),
      ["text", "date", "date", "number"],
    );
  });
});
