import assert from "node:assert/strict";
import { describe, it } from "node:test";
import fc from "fast-check";
import { subtotal } from "../../src/core.ts";
import { forAll } from "../support/property.js";
import { assertReads, day, readTable } from "./support.js";

const ROWS = [
  { city: "Oslo", kind: "a", n: 1 },
  { city: "Lima", kind: "b", n: 2 },
];
const CLEAN = "city,kind,n\nOslo,a,1\nLima,b,2\n";

describe("separators and line ends", () => {
  const forms = {
    tabs: CLEAN.replaceAll(",", "\t"),
    semicolons: CLEAN.replaceAll(",", ";"),
    bars: CLEAN.replaceAll(",", "|"),
    "a sep= line": `sep=;\r\n${CLEAN.replaceAll(",", ";")}`,
    "a quoted sep= line with an unusual mark": `"sep=^"\n${CLEAN.replaceAll(",", "^")}`,
    "a byte-order mark in a string": `\uFEFF${CLEAN}`,
    "a byte-order mark before a quote": `\uFEFF"city"${CLEAN.slice(4)}`,
    CRLF: CLEAN.replaceAll("\n", "\r\n"),
    CR: CLEAN.replaceAll("\n", "\r"),
    "mixed line ends": CLEAN.replace("\n", "\r\n"),
    "no last newline": CLEAN.trimEnd(),
    "a closing Ctrl-Z": `${CLEAN}\x1A`,
    "blank rows": `\n\n${CLEAN.replaceAll("\n", "\n\n,,\n \n")}`,
    "blank trailing columns": CLEAN.replaceAll("\n", ",,\n"),
    "trailing separators in rows only": CLEAN.replace(/\d/g, "$&,"),
    "a blank leading column": CLEAN.replace(/^(?=.)/gm, ","),
    "spaces around cells": CLEAN.replace(/\w+/g, " $& "),
    "quotes around cells": CLEAN.replace(/\w+/g, '"$&"').replaceAll("\n", "\r\n"),
    "spaces around quotes": CLEAN.replace(/\w+/g, ' "$&" '),
  };
  for (const [form, text] of Object.entries(forms)) {
    it(`reads ${form}`, () => assertReads(text, ROWS));
  }

  it("takes semicolons over decimal commas", () =>
    assertReads("k;v\na;1,5\nb;2,5", [
      { k: "a", v: 1.5 },
      { k: "b", v: 2.5 },
    ]));

  it("reads a lone column of decimal commas", () =>
    assertReads("v\n1,5\n2,5", [{ v: 1.5 }, { v: 2.5 }]));

  it("leaves other separators in the text", async () => {
    await assertReads("k,v\na;b;c,1\nd|e,2", [
      { k: "a;b;c", v: 1 },
      { k: "d|e", v: 2 },
    ]);
    await assertReads("k\na\nb;c\nd", [{ k: "a" }, { k: "b;c" }, { k: "d" }]);
  });

  it("follows the delimiter and format options", async () => {
    await assertReads("a::b\n1::x,y", [{ a: 1, b: "x,y" }], { delimiter: "::" });
    await assertReads("a,b\nx,y", [{ "a,b": "x,y" }], { format: "tsv" });
  });

  it("splits quoted cells the same with and without a line break in one", () => {
    const cell = fc.string({ unit: fc.constantFrom(...'ab," ') }).map((text) => `<${text}>`);
    return forAll([fc.array(fc.tuple(cell, cell), { minLength: 1 })], async (pairs) => {
      const lines = pairs.map((pair) => pair.map((text) => `"${text.replaceAll('"', '""')}"`));
      const text = `a,b\r\n${lines.join("\r\n")}\r\n`;
      const rows = pairs.map(([a, b]) => ({ a, b }));
      await assertReads(text, rows);
      await assertReads(`${text}"two\nlines",x`, [...rows, { a: "two\nlines", b: "x" }]);
    });
  });

  it("keeps a quote in mid-cell", () => assertReads('a,b\n5" pipe,2', [{ a: '5" pipe', b: 2 }]));

  it("reads quoted cells wherever the pieces of a large file are cut", () => {
    const unit = fc.constantFrom(...'ab,;" \n\ré😀');
    const cells = fc.array(fc.string({ unit }), { minLength: 2 });
    const newline = fc.constantFrom("\n", "\r\n", "\r");
    return forAll([cells, newline, fc.nat(120)], async (texts, end, shift) => {
      const values = [...Array(60).fill("x"), "x".repeat(2 ** 16 - 400 - shift)];
      values.push(...texts.map((text) => `<${text}>`));
      const lines = values.map((text) => `1,"${text.replaceAll('"', '""')}"`);
      const table = await readTable(Buffer.from(["n,t", ...lines].join(end)));
      assert.deepEqual(
        table.rows(),
        values.map((t) => ({ n: 1, t })),
      );
    });
  });
});

describe("headers", () => {
  const notes = {
    "a title": ["Sales 2024\n", /Skipped 1 line above the header: "Sales 2024"/],
    "a padded title": ["Sales,,\n,,\n", /"Sales"/],
    "a title with a comma": ["Sales, March\n", /"Sales, March"/],
    "labelled notes": ["Account:,12345\nFrom:,2024-01-01\n\n", /2 lines.*"Account:, 12345"/],
    "a note as wide as the table": ["Sales, by city, in euros\n\n", /by city/],
    "a note wider than the table": ["Regions: North, South, East, West\n", /Regions: North/],
    "a note with figures": ["Account,123,45.5\n", /Account, 123/],
    comments: ["# made by us, today, quickly\n", /# made by us/],
    "a row of group names": ["Place,,Figures\n", /"Place, Figures"/],
  };
  for (const [what, [text, warning]] of Object.entries(notes)) {
    it(`skips and quotes ${what}`, () => assertReads(text + CLEAN, ROWS, { warnings: [warning] }));
  }

  it("skips notes with commas above a file with semicolons", () =>
    assertReads(`Sales, March\nOslo, Lima\n${CLEAN.replaceAll(",", ";")}`, ROWS, {
      warnings: [/2 lines/],
    }));

  it("takes years and counts as names", async () => {
    await assertReads("Title\nk,2023,2024\na,1,2", [{ k: "a", 2023: 1, 2024: 2 }], {
      warnings: [/"Title"/],
    });
    await assertReads("k,1,2,3,4\na,5,5,5,5", [{ k: "a", 1: 5, 2: 5, 3: 5, 4: 5 }]);
  });

  it("keeps a header that is wider than its rows, or has a gap under it", async () => {
    await assertReads(
      "a,b,c\nx\ny",
      ["x", "y"].map((a) => ({ a, b: null, c: null })),
    );
    await assertReads("a,b\n\nx,y\nz,w", [
      { a: "x", b: "y" },
      { a: "z", b: "w" },
    ]);
  });

  it("takes brackets as part of a name", async () => {
    await assertReads("<DAY>,<OPEN>\nx,1", [{ "<DAY>": "x", "<OPEN>": 1 }]);
    await assertReads("[id],[n]\nx,1", [{ "[id]": "x", "[n]": 1 }]);
  });

  it("warns of a header that looks like data", () =>
    assertReads("Oslo,1.5\nLima,2", [{ Oslo: "Lima", 1.5: 2 }], { warnings: [/row of data/] }));

  it("loses no column to a repeated or empty name", async () => {
    const row = { "Column 1": 1, a: 2, "a 3": 3, "a 2": 4, "Column 5": 5 };
    await assertReads(",a,a,a 2,\n1,2,3,4,5", [row], {
      warnings: [/repeated header: `a 3`/, /no header: `Column 1`, `Column 5`/],
    });
    await assertReads(",v\nx,y", [{ "Column 1": "x", v: "y" }], { warnings: [/no header/] });
  });

  it("treats __proto__ as any other name", async () => {
    for (const text of ["__proto__,a.b\n1,2", '[{"__proto__":1,"a.b":2}]']) {
      const [row] = (await readTable(text)).rows();
      assert.deepEqual(Object.entries(row).flat(), ["__proto__", 1, "a.b", 2]);
    }
  });

  it("gives no rows for a header alone", async () => {
    const table = await assertReads("a,b\n", []);
    assert.deepEqual(
      table.columns.map(({ name }) => name),
      ["a", "b"],
    );
  });

  it("finds a column by its exact name, else ignoring case and spacing", async () => {
    const data = await readTable("\uFEFFcity,Unit Price,n,N\nOslo,5,1,10");
    const total = (metric) => subtotal({ data, groups: ["City"], metrics: [metric] })[0];
    assert.deepEqual(
      ["unitprice", "n", "N"].map((name) => Object.values(total(name))),
      [[5], [1], [10]],
    );
  });
});

describe("a row of totals", () => {
  const dropped = [/Left out the last row, "(Grand )?Total:?"/i];

  for (const line of ["Total,,3", "GRAND TOTAL,,3", ",Total:,3", "Total,,3\n,,\n"]) {
    it(`is left out: ${line.trim()}`, () => assertReads(CLEAN + line, ROWS, { warnings: dropped }));
  }

  it("does not decide the type of the column with its label", () =>
    assertReads(
      "d;v;mean\n2024-01-01;1.000,5;2\n2024-01-02;2,25;4\nTotal;1.002,75;3",
      [
        { d: day("2024-01-01"), v: 1000.5, mean: 2 },
        { d: day("2024-01-02"), v: 2.25, mean: 4 },
      ],
      { warnings: dropped },
    ));

  it("may differ by rounding", async () => {
    const table = await readTable("k,v\na,33.3\nb,33.3\nc,33.3\nTotal,100.0");
    assert.equal(table.length, 3);
  });

  it("is found above closing notes", () =>
    assertReads(`${CLEAN}Total,,3\n\nSource: our shops`, ROWS, {
      warnings: [/below the table: "Source: our shops"/, ...dropped],
    }));

  it("is found above an average, and when it is zero", async () => {
    await assertReads(`${CLEAN}Total,,3\nAverage,,1.5`, ROWS, {
      warnings: [...dropped, /"Average"/],
    });
    assert.equal((await readTable("k,v\na,5\nb,-5\nTotal,0")).length, 2);
  });

  it("stays, with a warning, if it is not the sum", () =>
    assertReads(`${CLEAN}Total,,9`, [...ROWS, { city: "Total", kind: null, n: 9 }], {
      warnings: [/Kept the last row/],
    }));

  it("is not a name that only starts alike, or a category", async () => {
    for (const text of ["k,v\na,1\nb,2\nTotalEnergies,3", "k,v\nTotal,1\nb,2\nTotal,3"]) {
      const { length, warnings } = await readTable(text);
      assert.deepEqual([length, warnings], [3, []]);
    }
  });
});

describe("broken rows", () => {
  const many = 'x,"two\nlines"\n\n'.repeat(20_000);
  const faults = {
    "an unclosed quote": ['a,b\n1,2\n3,"x\n4,5', /unclosed quote on line 3\./],
    "an unclosed quote before another": ['a,b\n1,"x\n2,"y"\n', /unclosed quote on line 2\./],
    "an unclosed quote far down": [`a,b\n${many}1,"x\n`, /unclosed quote on line 60002\./],
    "a long first row": ["a,b\n1,2,3", /more cells on line 2 /],
    "long rows of text": ["a,b\nx,y,z\nx,y,z", /more cells on line 2 /],
    "a long row under a sep= line": ["sep=;\na;b\n1;2\n1;2;3", /more cells on line 4 /],
    "a long row far down": [`a,b\n${many}1,2,3\n`, /more cells on line 60002 /],
  };
  for (const [fault, [text, message]] of Object.entries(faults)) {
    it(`gives the line of ${fault}`, () => assert.rejects(readTable(text), message));
  }

  it("pads a short row", () =>
    assertReads(`${CLEAN}Rome`, [...ROWS, { city: "Rome", kind: null, n: null }]));
});

describe("encodings", () => {
  const text = "city,note\nMálaga,“5 €” – œuvre\n";
  const rows = [{ city: "Málaga", note: "“5 €” – œuvre" }];
  const latin = (bytes) => Buffer.from(bytes, "latin1");
  const western = latin("city,note\nM\xE1laga,\x935 \x80\x94 \x96 \x9Cuvre\n");
  const cyrillic = latin("city,n\n\xCC\xEE\xF1\xEA\xE2\xE0,1\n");
  const served = (bytes, charset) =>
    new Response(bytes, { headers: { "content-type": `text/csv; charset=${charset}` } });
  const forms = {
    "UTF-8": Buffer.from(text),
    "UTF-8 with a mark": Buffer.from(`\uFEFF${text}`),
    "UTF-16": Buffer.from(`\uFEFF${text}`, "utf16le"),
    "big-endian UTF-16": Buffer.from(`\uFEFF${text}`, "utf16le").swap16(),
    "UTF-16 with no mark": Buffer.from(text, "utf16le"),
    "Windows-1252": western,
    "Windows-1252 that a server calls UTF-8": served(western, "utf-8"),
    "UTF-8 that a server calls Latin-1": served(Buffer.from(text), "iso-8859-1"),
  };
  for (const [form, input] of Object.entries(forms)) {
    it(`decodes ${form}`, () => assertReads(input, rows));
  }

  it("follows a declared charset, and the option", async () => {
    await assertReads(served(cyrillic, "windows-1251"), [{ city: "Москва", n: 1 }]);
    await assertReads(cyrillic, [{ city: "Москва", n: 1 }], { encoding: "windows-1251" });
  });

  it("names `encoding` for bytes that look like another script", async () => {
    const [japanese, polish] = ["\x93\x8C\x8B\x9E\x93s", "Wroc\xB3aw"];
    for (const bytes of [cyrillic, latin(`a\n${japanese}`), latin(`a\n${polish}`)]) {
      assert.match((await readTable(bytes)).warnings.join(), /line 2.*`encoding`/);
    }
  });

  it("does not doubt Western European words", () => {
    const words = ["Größe", "Ação", "Hämeenkyrö", "Þórður", "12 m²", "£5", "1º andar", "L´Aquila"];
    return assertReads(
      latin(["w", ...words].join("\n")),
      words.map((w) => ({ w })),
    );
  });

  it("keeps UTF-8 that has one bad byte, and says where it is", () =>
    assertReads(
      Buffer.concat([Buffer.from("a\nÅre Malmö\n"), latin("Z\xFCrich")]),
      [{ a: "Åre Malmö" }, { a: "Z\uFFFDrich" }],
      { warnings: [/not valid utf-8, on line 3/] },
    ));

  it("names `encoding` in an error that the wrong one may have caused", () =>
    assert.rejects(
      readTable(latin('[{"a":"\x93\x8C\x8B\x9E\x95\\"}]')),
      /not valid JSON.*`encoding`/,
    ));

  it("finds Windows-1252 far into a file", async () => {
    const table = await readTable(latin(`a\n${"x\n".repeat(1e5)}Z\xFCrich`));
    assert.deepEqual(table.rows().at(-1), { a: "Zürich" });
  });
});
