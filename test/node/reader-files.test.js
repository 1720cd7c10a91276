// One reader decides what a CSV file means, also when DuckDB loads it.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdirSync, readdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { before, describe, it } from "node:test";
import fc from "fast-check";
import { formatOf } from "../../src/io/text.ts";
import { AS_LARGE, assertSameBothWays } from "../support/both-ways.js";
import { forAll } from "../support/property.js";
import { folder } from "../support/sql.js";

const SUITES = ["columns", "csv", "layout", "misreads", "notes", "overrule", "reports"];

describe("each CSV file of the reader's own tests", () => {
  const saved = join(folder, "saved");
  const paths = [];
  before(() => {
    mkdirSync(saved);
    const env = { ...process.env, SAVE_INPUTS: saved, NODE_TEST_CONTEXT: undefined };
    const TEST_FILES = JSON.stringify(SUITES.map((name) => `test/io/${name}.test.js`));
    execFileSync(process.execPath, ["--import=tsx", "test/support/together.js"], {
      env: { ...env, TEST_FILES },
      maxBuffer: 2 ** 26,
    });
    for (const path of readdirSync(saved).map((name) => join(saved, name))) {
      const start = readFileSync(path, "latin1").trimStart();
      if (start.startsWith("PK\x03") || formatOf(start) !== "csv") continue;
      renameSync(path, `${path}.csv`);
      paths.push(`${path}.csv`);
    }
  });

  for (const [way, thresholds] of Object.entries({
    "as it is": {},
    "as if it were large": AS_LARGE,
  })) {
    it(`gives the same table or the same refusal through DuckDB, ${way}`, async (test) => {
      assert.ok(paths.length > 300);
      test.diagnostic(`${paths.length} files`);
      const faults = [];
      for (const path of paths)
        await assertSameBothWays(path, thresholds).catch(({ message }) => faults.push(message));
      assert.deepEqual(faults, []);
    });
  }
});

describe("a long file with surprises after its first rows", () => {
  const two = (number) => String(number).padStart(2, "0");
  const group = (number, language) => number.toLocaleString(language, { maximumFractionDigits: 2 });
  const day = (row) => [2024, 1 + (Math.floor(row / 20) % 12), 1 + (Math.floor(row / 14) % 28)];
  /** Ways to spell a row's amount and its date. */
  const AMOUNTS = [
    (cents) => `${cents / 100}`,
    (cents) => group(cents / 100, "de"),
    (cents) => group(cents / 100, "en"),
    (cents) => group(cents, "de"),
    (cents) => (cents < 0 ? `($${group(-cents / 100, "en")})` : `$${group(cents / 100, "en")}`),
    (cents) => `  ${group(cents / 100, "fr")} €`,
    (cents) => `${cents / 100}%`,
  ];
  const DATES = [
    ([y, m, d]) => `${y}-${two(m)}-${two(d)}`,
    ([y, m, d]) => `${two(d)}.${two(m)}.${y - 2000}`,
    ([y, m, d]) => `${m}/${d}/${y}`,
    ([y, m, d], row) =>
      `${m}/${d}/${y} ${1 + (row % 12)}:${two(row % 60)} ${row % 2 ? "AM" : "PM"}`,
    ([y, m, d], row) => `${y}-${two(m)}-${two(d)}T10:${two(row % 60)}:00.${row}+02:00`,
    ([y, m, d], row) => `${two(d)}/${two(m)}/${y} 23:59:${two(row % 60)}`,
  ];
  const CELLS = [
    "NA",
    "..",
    "007",
    "1.200",
    "1,200",
    "1.5",
    "2,5",
    "oops",
    "#DIV/0!",
    " 5 ",
    "'-3",
    "1_0",
    "1.2.10",
    "31.02.24",
    "1/2/55",
    "-inf",
    "+5",
    "-0",
    "0x1F",
    "5.",
    "1e3",
    "",
    "13/01/2024",
    "Total Wine",
    "Köln",
    "„€“",
    'a "b"',
    "two\n\nlines",
    '="12"',
    "12345678901234567",
  ];
  const LINES = ["", " ", "a", "-----", ",,,", '  "x,y",b', '"Up" now,b'];
  const ENDS = [
    [],
    ["Source: our shop"],
    ["", "Made by our team"],
    ["", "Note:,Figures are provisional"],
    ["", "Rome"],
    ["\x1A"],
  ];

  const files = fc.record({
    cents: fc.array(fc.integer({ min: -200_000, max: 900_000 }), {
      minLength: 150,
      maxLength: 330,
    }),
    amount: fc.constantFrom(...AMOUNTS),
    date: fc.constantFrom(...DATES),
    delimiter: fc.constantFrom(",", ";", "\t"),
    newline: fc.constantFrom("\n", "\r\n"),
    encoding: fc.constantFrom("utf8", "utf8", "latin1"),
    title: fc.constantFrom([], ["Sales", ""]),
    totals: fc.constantFrom("none", "last", "first", "sections", "both"),
    cells: fc.array(fc.tuple(fc.nat(), fc.nat(3), fc.constantFrom(...CELLS)), { maxLength: 3 }),
    lines: fc.array(fc.tuple(fc.nat(), fc.constantFrom(...LINES, "\r", "city,day,amount,id")), {
      maxLength: 1,
    }),
    end: fc.constantFrom(...ENDS),
    distinctValues: fc.constantFrom(100, 1000),
  });

  function textOf({ cents, amount, date, delimiter, newline, title, totals, cells, lines, end }) {
    const sum = (from, to) => amount(cents.slice(from, to).reduce((a, b) => a + b, 0));
    const rows = cents.map((one, row) => [
      `City ${"ABCDEFG"[Math.floor(row / 50)]}`,
      date(day(row), row),
      amount(one),
      `${row + 1}`,
    ]);
    for (const [row, at, text] of cells) rows[row % rows.length][at] = text;
    const quoted = (cell) =>
      /["\n]/.test(cell) || cell.includes(delimiter) ? `"${cell.replaceAll('"', '""')}"` : cell;
    const body = rows.flatMap((cells, row) => {
      const isLast = /sections|both/.test(totals) && (row % 50 === 49 || row === rows.length - 1);
      const section = [
        `City ${"ABCDEFG"[Math.floor(row / 50)]} Total`,
        "",
        sum(row - (row % 50), row + 1),
        "",
      ];
      return isLast ? [cells, section] : [cells];
    });
    if (totals === "first") body.unshift(["Total", "", sum(), ""]);
    if (/last|both/.test(totals)) body.push(["Total", "", sum(), ""]);
    const all = body.map((cells) => cells.map(quoted).join(delimiter));
    const plain = (line) => line.replaceAll(",", delimiter);
    for (const [row, line] of lines) all.splice(row % all.length, 0, plain(line));
    return [...title, plain("city,day,amount,id"), ...all, ...end.map(plain)].join(newline);
  }

  it("gives the same table or the same refusal through DuckDB", () =>
    forAll(
      [files],
      (file) => {
        const path = join(folder, "long.csv");
        const text = textOf(file);
        writeFileSync(path, text, /[^\0-\xFF]/.test(text) ? "utf8" : file.encoding);
        return assertSameBothWays(path, {
          ...AS_LARGE,
          sampleRows: 40,
          distinctValues: file.distinctValues,
        });
      },
      { numRuns: Number(process.env.FUZZ_RUNS ?? 120), endOnFailure: true },
    ));
});
