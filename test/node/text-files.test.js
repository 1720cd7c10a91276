// CSV and JSON files that DuckDB loads, alone and as a pattern.
import assert from "node:assert/strict";
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { describe, it } from "node:test";
import { gzipSync } from "node:zlib";
import { query, readTable } from "../../src/core.ts";
import { AS_LARGE, assertSameBothWays, contentOf, throughDuckDB } from "../support/both-ways.js";
import { folder, inDuckDB, serve, until } from "../support/sql.js";

let made = 0;

/** Writes files into a new folder, and gives a pattern for them. */
function write(files, pattern = "*") {
  const own = join(folder, `${made++}`);
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(own, name)), { recursive: true });
    writeFileSync(join(own, name), content);
  }
  return join(own, pattern);
}

/** Asserts the table of some files, as lines of cells between bars, with each way of loading them. */
async function assertTable(files, expected, pattern) {
  const path = write(files, pattern);
  let table;
  for (const thresholds of [AS_LARGE, {}]) {
    table = await throughDuckDB(path, thresholds);
    const { columns, rows } = contentOf(table);
    const header = columns.map(({ name, type }) => `${name}:${type}`);
    assert.deepEqual(
      [header, ...rows].map((cells) => cells.join("|")),
      expected,
    );
  }
  return table;
}

describe("a CSV file through DuckDB", () => {
  const cases = {
    "points that set off thousands": [
      "k;n\na;1.200\nb;15\nc;2.500",
      "k:text|n:number",
      "a|1200",
      "b|15",
      "c|2500",
    ],
    "years of two digits": [
      "d,n\n13.02.24,1\n30.01.24,2",
      "d:date|n:number",
      "2024-02-13|1",
      "2024-01-30|2",
    ],
    "days that could be months": [
      "d,n\n01/02/2024,1\n03/04/2024,2",
      "d:text|n:number",
      "01/02/2024|1",
      "03/04/2024|2",
    ],
    "a total": ["k,n\na,5\nb,7\nTotal,12", "k:text|n:number", "a|5", "b|7"],
    "NA, and commas in quotes": [
      'k,n\na,"1,045.81"\nb,NA\nc,2',
      "k:text|n:number",
      "a|1045.81",
      "b|",
      "c|2",
    ],
    "a footer": ["k,n\na,5\nb,7\n\nSource: our shop\n", "k:text|n:number", "a|5", "b|7"],
    "Windows-1252": [
      Buffer.from("k;n\nK\xF6ln;1,5 \x80\nBonn;2 \x80", "latin1"),
      "k:text|n:number",
      "Köln|1.5",
      "Bonn|2",
    ],
    "names that differ in case": ["n,N,rowid\n1,2,3", "n:number|N:number|rowid:number", "1|2|3"],
  };
  for (const [name, [content, ...expected]] of Object.entries(cases)) {
    it(`reads ${name} as the page does`, () => assertTable({ "a.csv": content }, expected));
  }

  it("finds an encoding and a line break in quotes that only its last megabyte shows", async () => {
    const rows = `${"x".repeat(500)},1\n`.repeat(7000);
    const path = write(
      { "a.csv": Buffer.from(`k,n\n${rows}"K\xF6ln\nam Rhein",2\n`, "latin1") },
      "a.csv",
    );
    await assertSameBothWays(path);
  });

  it("refuses more subtotals than it can check, also after many products called Total", async () => {
    const groups = Array.from({ length: 60 }, (_, at) => `G${at},x,1\nG${at},y,2\nG${at} Total,,3`);
    const late = `a,x,1\nb,x,2\n${"Total Wine,x,0\n".repeat(200)}Subtotal,,3\n${"c,x,1\n".repeat(99)}`;
    for (const rows of [groups.join("\n"), late]) {
      await assert.rejects(
        throughDuckDB(write({ "a.csv": `k,j,n\n${rows}` }), { ...AS_LARGE, suspectRows: 30 }),
        /`a.csv` has over 30 rows that look like subtotals/,
      );
    }
  });

  it("finds a total after any number of dashes that stand for no name", () => {
    const rows = `${"a,1\n---,1\n".repeat(100)}Subtotal,200\n${"b,1\n".repeat(99)}`;
    return assertSameBothWays(write({ "a.csv": `k,n\n${rows}` }, "a.csv"), {
      ...AS_LARGE,
      suspectRows: 30,
    });
  });

  it("reads more values than it can hold at once, in spellings that it has no cast for", async () => {
    const spellings = [
      (at) => `${1 + (at % 28)} März 2024 10:${10 + (at % 50)}`,
      (at) => `2021-03-08 23:${10 + (at % 50)}:${10 + (at % 47)} +0100`,
      (at) => `Sun, 21 Feb 2021 23:${10 + (at % 50)}:${10 + (at % 47)} GMT`,
      (at) => `1.${at}e-270`,
      (at) => `00${at}.50`,
      (at) => (at % 8 ? `${at}` : `C${at}`),
    ];
    const rows = Array.from({ length: 400 }, (_, at) =>
      spellings.map((spell) => spell(at)).join("\t"),
    );
    const path = write({ "a.csv": `a\tb\tc\td\te\tf\n${rows.join("\n")}` }, "a.csv");
    await assertSameBothWays(path, { ...AS_LARGE, sampleRows: 100, distinctValues: 40 });
  });

  it("does not take a year for a day because the first rows have one date", async () => {
    for (const time of ["", " 10:30"]) {
      const rows = Array.from(
        { length: 100 },
        (_, at) => `24-03-${10 + Math.floor(at / 10)}${time},1`,
      );
      await assertSameBothWays(write({ "a.csv": `d,n\n${rows.join("\n")}` }, "a.csv"), AS_LARGE);
    }
  });

  it("reads more columns than it alters one by one", async () => {
    const line = (spell) => Array.from({ length: 30 }, (_, at) => spell(at)).join(";");
    const text = [
      line((at) => `c${at}`),
      line((at) => `${at},5`),
      line((at) => `${at}`),
      line((at) => (at % 2 ? "7" : "oops")),
    ];
    await assertSameBothWays(write({ "a.csv": text.join("\n") }, "a.csv"));
  });

  it("reads hundreds of columns that are spelled alike, with a stray and a late code", async () => {
    const cell = (row, at) => [`${row + at}.5`, `2024-03-1${row}`, `"$1,${at + 100}"`][at % 3];
    const rows = Array.from({ length: 9 }, (_, row) =>
      Array.from({ length: 180 }, (_, at) => cell(row, at)),
    );
    [rows[5][3], rows[6][6], rows[7][4]] = ["soon", "007", ""];
    const path = write(
      { "a.csv": [rows[0].map((_, at) => `c${at}`), ...rows].join("\n") },
      "a.csv",
    );
    for (const thresholds of [AS_LARGE, { smallFile: 0, smallTotal: 0 }]) {
      await assertSameBothWays(path, thresholds);
    }
  });

  it("keeps more products called Total than it can check, and drops the total under them", async () => {
    const rows = Array.from(
      { length: 300 },
      (_, at) => `${at % 3 ? "Fan" : "Total Wine"},UK,${at}`,
    );
    const path = write({ "a.csv": `k,land,n\n${rows.join("\n")}\nTotal,,44850` }, "a.csv");
    await assertSameBothWays(path, { ...AS_LARGE, suspectRows: 10 });
  });
});

describe("a pattern", () => {
  it("has its types decided once, by all of its files", () =>
    assertTable(
      { "1.csv": "d,n\n01/02/2024,1.200", "2.csv.gz": gzipSync('d,n\n01/13/2024,"2,5"') },
      ["d:date|n:number", "2024-01-02|1200", "2024-01-13|2.5"],
    ));

  it("loses each file's own title and total, and says so", async () => {
    const { warnings } = await assertTable(
      {
        "1.csv": "January\n\nk,n\na,5\nb,7\nTotal,12",
        "2.csv": "",
        "3.csv": "k,n\n",
        "4.csv": "k,n\nc,1\nd,2\nTotal,3",
      },
      ["k:text|n:number", "a|5", "b|7", "c|1", "d|2"],
    );
    assert.deepEqual(warnings, [
      '`1.csv`: Skipped 1 line above the header: "January".',
      '`1.csv`: Left out the last row, "Total": it is the sum of the others. Likewise in `4.csv`.',
    ]);
  });

  it("says first which file has a total that does not add up, among any number of titles", async () => {
    const month = (at) => [
      `${at + 10}.csv`,
      `Month ${at}\n\nk,n\na,5\nb,7\nTotal,${at === 29 ? 99 : 12}`,
    ];
    const { warnings } = await throughDuckDB(
      write(Object.fromEntries([...Array(30).keys()].map(month))),
    );
    assert.equal(warnings.length, 3);
    assert.match(warnings[0], /^`39.csv`: Kept the last row, "Total", as data/);
  });

  it("matches columns by name, and continues with a file that has no header", async () => {
    const { warnings } = await assertTable(
      { "1.csv": "k,n\na,5", "2.csv": "b,6.5\nc,7.5\nd,8.5", "3.csv": "N,more,k\n9,x,e" },
      ["k:text|n:number|more:text", "a|5|", "b|6.5|", "c|7.5|", "d|8.5|", "e|9|x"],
    );
    assert.deepEqual(warnings, [
      "`1.csv`: It lacks `more`, so its rows are blank there. Likewise in `2.csv`.",
    ]);
  });

  it("is refused if its files may write numbers differently, or one is broken", async () => {
    const refuses = (files, message) =>
      assert.rejects(throughDuckDB(write(files), AS_LARGE), message);
    await refuses(
      { "de.csv": "k;n\na;1.200", "us.csv": "k,n\nb,1.5" },
      /`de.csv` has semicolons.*`us.csv`/,
    );
    await refuses(
      { "1.csv": "k,n\na,0.5\nb,1.5\nc,2.5", "2.csv": 'k,n\nd,"2,5"\ne,"1,250"' },
      /In `n`, `1.csv` has decimal points and `2.csv` has commas, as in "0.5" and "2,5"/,
    );
    await refuses(
      { "1.csv": "n;m\n130;0.45\n7;0.5", "2.csv": "n;m\n130.000;0,35\n9;0,3" },
      /In `m`, `1.csv` has decimal points/,
    );
    await refuses(
      { "1.csv": "k,n\na,1", "2.csv": "k,n\na,1\nb,2\nc,3,4" },
      /`2.csv` has more cells on line 4/,
    );
    await refuses(
      { "1.csv": "k,n\na,1", "2.json": '[{"k":"a"}]' },
      /`1.csv` is CSV, but `2.json` is JSON/,
    );
    await refuses({ "1.csv.gz": gzipSync("k,n\na,1").subarray(0, 15) }, /1.csv.gz` cannot be read/);
  });

  it("gets a column from its folders, unless the files have one of that name", async () => {
    const expected = ["env:text|year:number", "own|2023", "own|2024"];
    const folders = [2023, 2024].map((year) => `env=prod/year=${year}`);
    const files = (name, content) =>
      Object.fromEntries(folders.map((at) => [`${at}/${name}`, content]));
    await assertTable(files("a.csv", "env\nown"), expected, "*/*/*");
    await inDuckDB(`COPY (SELECT 'own' AS env) TO '${join(folder, "own.parquet")}'`);
    const parquet = readFileSync(join(folder, "own.parquet"));
    await assertTable(files("a.parquet", parquet), expected, "*/*/*");
    await assertTable({ "env=prod/a.parquet": parquet }, ["env:text", "own"], "*/*");
    await assertTable(
      { "year=2024/a.parquet": parquet },
      ["env:text|year:number", "own|2024"],
      "*/*",
    );
  });

  it("passes over a file that has only a remark", async () => {
    const table = await throughDuckDB(
      write({ "1.csv": "No data for this day", "2.csv": "k;n\nTotal Wine;1,5" }),
    );
    assert.deepEqual(table.rows(), [{ k: "Total Wine", n: 1.5 }]);
  });

  it("reads Zstandard", async () => {
    const path = write({ "a.txt": "" }, "a.csv.zst");
    await inDuckDB(`COPY (SELECT '1,5' AS n, 'a' AS k) TO '${path}' (DELIMITER ';')`);
    assert.deepEqual((await throughDuckDB(path, AS_LARGE)).rows(), [{ n: 1.5, k: "a" }]);
  });
});

describe("JSON through DuckDB", () => {
  const rows = [
    { day: "13.02.24", code: "12", n: 1.5, on: true, nested: { a: [1] } },
    { day: "30.01.24", code: "7", n: null, on: false },
    { day: "01.02.24", code: "", n: 3, on: null },
    { day: "02.02.24", code: "x", n: 4, on: null, late: "2024-03-01T10:30:00Z" },
  ];
  const forms = {
    "an array": JSON.stringify(rows, null, 2),
    "a row on each line": rows.map((row) => JSON.stringify(row)).join("\n"),
    "an object with the rows as `data`": JSON.stringify({ count: 4, data: rows }),
    "columns and lists": '{"columns":["k","n"],"data":[["a",1],["b",9007199254740993]]}',
    "a line that is no object": '{"k":1}\n{"k":2}\nnull',
    "numbers among words": '[{"k":1.0},{"k":"a"},{"k":"b"},{"k":"c"}]',
    "a broken array": '[{"k":1},\n{"k":2},{"k":}]',
  };
  for (const [form, text] of Object.entries(forms)) {
    it(`reads ${form} as the page does`, async () => {
      for (const thresholds of [AS_LARGE, {}])
        await assertSameBothWays(write({ "a.json": text }, "a.json"), thresholds);
    });
  }
});

describe("the handler over loaded text", () => {
  const text = `k,n,day\na,5,2024-03-01\nb,oops,Pending\na,7,2024-03-02\nb,,2024-03-02\nc,5,\nc,oops,2024-03-01\nd,1,2024-03-04`;

  it("keeps, counts, groups and filters strays as the page does", async () => {
    const [page, engine] = [
      await readTable(text),
      await (await serve({ database: write({ "a.csv": text }) })).open(),
    ];
    const measures = ["sum(n)", "avg(n)", "count(n)", "distinct(n)", "count(day)", "max(day)"];
    const wheres = [
      "n=",
      "n!=",
      "n=oops",
      "n=oops&n=5",
      "n!=oops",
      "n>=2",
      "n~=oo",
      "_q=pend",
      "day=Pending",
      "n=5&_blank=n",
    ];
    for (const asked of [
      {},
      { measures },
      { by: ["k"], measures },
      { by: ["n", "day"], measures: ["count()"] },
      ...wheres.map((where) => ({ where })),
    ]) {
      const [inPage, inDatabase] = [await query(page, asked), await query(engine, asked)];
      assert.deepEqual([asked, inDatabase.rows()], [asked, inPage.rows()]);
      assert.notEqual(inPage.length, 0);
    }
  });

  it("counts no groups where no row matches", async () => {
    const { post } = await serve({ database: write({ "a.csv": text }) });
    const k = { kind: "column", name: "k" };
    const where = [{ of: k, operator: "", values: ["z"] }];
    assert.equal((await post({ where, by: [{ name: "k", value: k }], limit: 10 })).count, 0);
  });

  it("passes the reader's warnings on, but not to a user who may see only some rows", async () => {
    const database = write({ "a.csv": text });
    const warningsOf = async (options) =>
      (await (await serve({ database, ...options })).open()).schema().warnings;
    assert.deepEqual(await warningsOf(), [
      '`n` has 2 values that are not numbers: "oops" in row 2 and 1 more.',
      '`day` has 1 value that is not a date: "Pending" in row 2.',
    ]);
    assert.deepEqual(await warningsOf({ where: () => ({ k: "a" }) }), []);
  });

  it("stops loading when it is closed, and leaves no folder", async (test) => {
    const database = write({ "a.csv": `k,n\n${"a,1\n".repeat(2e6)}` });
    const temporary = dirname(write({ "kept.txt": "" }));
    const { TMPDIR } = process.env;
    process.env.TMPDIR = temporary;
    test.after(() => (TMPDIR ? (process.env.TMPDIR = TMPDIR) : delete process.env.TMPDIR));
    const { handler } = await serve({ database });
    const stopped = assert.rejects(handler.ready(), /shutting down/);
    await until(() => readdirSync(temporary).length > 1);
    await handler.close();
    await stopped;
    assert.deepEqual(readdirSync(temporary), ["kept.txt"]);
  });
});
