import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { strToU8, unzipSync, zipSync } from "fflate";
import { readTable } from "../../src/core.ts";
import { assertReads, day } from "./support.js";
import { handMade, workbook } from "./workbooks.js";

const column = (...values) => values.map((v) => ({ v }));
const TABLE = [
  ["k", "n"],
  ["a", 1],
  ["b", 2],
];
const ROWS = [
  { k: "a", n: 1 },
  { k: "b", n: 2 },
];

describe("a workbook", () => {
  it("gives each cell as its format shows it", async () => {
    const cells = {
      text: ["R&D <1>", "R&D <1>"],
      id: ["007", "007"],
      typed: ["1,234.5", 1234.5],
      flag: [true, true],
      day: [{ value: day("2024-03-01"), format: "dd/mm/yyyy" }, day("2024-03-01")],
      moment: [
        { value: day("2001-09-09T01:46:40"), format: "d mmm h:mm" },
        day("2001-09-09T01:46:40"),
      ],
      time: [{ value: 0.4375, format: "h:mm" }, "10:30:00"],
      zip: [{ value: 2134, format: "00000" }, "02134"],
      share: [{ value: 0.12, format: "0%" }, 0.12],
      days: [{ value: 3, format: '[Red][>1]0 "days"' }, 3],
    };
    const entries = Object.entries(cells);
    const file = await workbook({ A: [Object.keys(cells), entries.map(([, [cell]]) => cell)] });
    await assertReads(file, [
      Object.fromEntries(entries.map(([name, [, value]]) => [name, value])),
    ]);
  });

  it("skips a title, a margin and a total", async () => {
    const rows = [["Sales"], [], ...[...TABLE, ["Total", 3]].map((row) => [null, ...row])];
    await assertReads(await workbook({ A: rows }), ROWS, { warnings: [/"Sales"/, /"Total"/] });
  });

  it("gives the sheet that holds a table, or the one asked for", async () => {
    const file = await workbook({
      Blank: [],
      Cover: [["Report"], ["By us"]],
      Data: TABLE,
      More: [["v"], [5]],
    });
    await assertReads(file, ROWS, { warnings: [/`Data`, since `Cover` holds no table.*`sheet`/] });
    await assertReads(file, column(5), { sheet: "more" });
    await assertReads(file, column(5), { sheet: 4 });
    await assert.rejects(
      readTable(file, { sheet: "Date" }),
      /No sheet `Date`. Did you mean `Data`/,
    );
    await assert.rejects(readTable(file, { sheet: "Blank" }), /is empty/);
  });

  it("passes over notes about the data, and names the others", async () => {
    const facts = [
      ["Title", "Sales"],
      ["Owner", "Ann"],
      ["Year", 2024],
      ["Unit", "EUR"],
    ];
    const lookup = [["code", "meaning"], ...[..."abcdefgh"].map((code) => [code, `The ${code}`])];
    const counts = [
      ["Rows", 2],
      ["Year", 2024],
      ["Version", 1.2],
    ];
    for (const first of [facts, counts, lookup]) {
      await assertReads(await workbook({ Sheet1: first, Sheet2: TABLE }), ROWS, {
        warnings: [/`Sheet2`\. Other sheets with tables: `Sheet1`\. Set `sheet`/],
      });
    }
    await assertReads(await workbook({ Jan: TABLE, Feb: [...TABLE, ["c", 3]] }), ROWS, {
      warnings: [/`Jan`\. Other sheets with tables: `Feb`/],
    });
  });

  describe("before a longer sheet", () => {
    const cities = ["Oslo", "Lima", "Kiev"];
    const orders = [
      ["city", "product", "sales"],
      ...Array.from({ length: 30 }, (_, at) => [cities[at % 3], at % 2 ? "Fan" : "Lamp", at + 1]),
    ];
    const byCity = (name, ...values) => [
      ["city", name],
      ...cities.map((city, at) => [city, values[at]]),
    ];
    const chosen = async (sheets) => {
      const { warnings } = await readTable(await workbook({ ...sheets, Orders: orders }));
      return /`(.+?)`/.exec(warnings[0])[1];
    };

    it("takes a table, whatever its name starts with", async () => {
      for (const name of ["Sheet1", "Metals", "Coverage", "Titles", "Notebooks"]) {
        assert.equal(await chosen({ [name]: byCity("target", 30, 150, 170) }), name);
      }
      const overview = [
        ["city", "staff", "rent"],
        ["Oslo", 4, 900],
        ["Lima", 2, 300],
      ];
      assert.equal(await chosen({ Overview: overview }), "Overview");
    });

    const split = (text) =>
      text.split(";").map((row) => row.split(",").map((cell) => Number(cell) || cell));

    it("takes a table that is named as a summary of something else, or has colons", async () => {
      for (const [name, text] of Object.entries({
        "Staff summary": "team,heads,rent;Red,4,900;Blue,2,300",
        Balance: "item,amount;Assets:,5;Cash,3;Debts:,2",
        Products: "Code,Description,Category;a,Fan,Air;b,Lamp,Light",
        Index: "Date,Close;2024-01-01,7;2024-01-02,8",
      })) {
        assert.equal(await chosen({ [name]: split(text) }), name);
      }
    });

    it("passes over covers, notes and key figures", async () => {
      for (const [name, text] of Object.entries({
        "Notes and sources": "Topic,Text;Area,All shops;Method,Counted by hand",
        "Cover letter": "Firm,Acme;Job,Audit;Partner,Ann",
        "Change log": "Version,Change;1,First;2,Fixed",
        KPIs: "city,Average sale,Largest;Oslo,14.5,28;Lima,15.5,29;Kiev,16.5,30",
        Sheet1: "Quarterly sales;Department,Finance;Approved,Ann Lee;Status,Final",
      })) {
        assert.equal(await chosen({ [name]: split(text) }), "Orders", name);
      }
    });

    it("takes a long table before a lookup, and one that only shares its sum with the next", async () => {
      const long = (header, row) =>
        split([header, ...Array.from({ length: 300 }, (_, at) => row(at))].join(";"));
      const lookup = split("city,country;Oslo,NO;Lima,PE");
      const shops = "shop,sales;Oslo,120;Rome,333;Bonn,71";
      for (const sheets of [
        { Index: long("Date,Close", (at) => `${1700 + at}-01-01,${at + 1}`), lookup },
        { List: long("Name,City,Email", (at) => `Ann ${at},Oslo,a${at}@x.com`), lookup },
        { Products: long("Code,Description", (at) => `p${at},Thing ${at}`), lookup },
        { Jan: split(shops), Feb: split("shop,sales;Oslo,100;Rome,333;Bonn,71;Lyon,20") },
        { Invoices: split(shops), Payments: split("ref,paid;Oslo,100;Oslo,20;Rome,333;Bonn,71") },
      ]) {
        const { warnings } = await readTable(await workbook(sheets));
        assert.match(warnings[0], new RegExp(`^Read the sheet \`${Object.keys(sheets)[0]}\``));
      }
    });

    it("passes over a summary of it, and a list of its columns", async () => {
      for (const first of [
        byCity("sum", 145, 155, 165),
        [...byCity("sum", 145, 155, 165), ["Grand Total", 465]],
        byCity("orders", 10, 10, 10),
        [
          ["city", "Lamp", "Fan"],
          ["Oslo", 65, 80],
          ["Lima", 85, 70],
          ["Kiev", 75, 90],
        ],
        [
          ["figure", "value"],
          ["Sales", 465],
          ["Orders", 30],
        ],
        [
          ["name", "what it holds"],
          ["city", "Where it was sold"],
          ["sales", "In euros"],
        ],
      ]) {
        assert.equal(await chosen({ Sheet1: first }), "Orders");
      }
      assert.equal(await chosen({ Summary: byCity("mean", 14.5, 15.5, 16.5) }), "Orders");
    });
  });

  it("keeps a Text cell as text, whatever it spells", async () => {
    for (const value of ["12", "1.10", "2024-03-01", "true", "50%"]) {
      const cell = { value, type: String, format: "@" };
      await assertReads(await workbook({ A: [["v"], [cell], [cell]] }), column(value, value));
    }
  });

  it("keeps a Text cell among numbers as a stray", async () => {
    const file = await workbook({
      A: [["v"], [1], [{ value: "10", type: String, format: "@" }], [2]],
    });
    const table = await assertReads(file, column(1, "10", 2), {
      warnings: [/"10" in row 2 \(marked as text\).*`types`/],
    });
    assert.equal(table.columns[0].type, "number");
    await assertReads(file, column(1, 10, 2), { types: { v: "number" } });
  });

  it("keeps a date whose format shows only a part of it", async () => {
    const value = day("2024-03-01T08:30");
    for (const format of ["h:mm", "mm", "m", "mm:ss", "h:mm AM/PM", "yyyy", "dddd", "[$-409]hh"]) {
      await assertReads(await workbook({ A: [["v"], [{ value, format }]] }), column(value));
    }
  });

  it("joins a merged name to those under it, as far as it reaches", async () => {
    const file = await workbook({
      A: [
        [null, { value: "Plan", columnSpan: 2 }, null, null],
        ["Region", "Units", "Sales", "Staff"],
        ["N", 1, 2, 3],
      ],
    });
    await assertReads(file, [{ Region: "N", "Plan Units": 1, "Plan Sales": 2, Staff: 3 }], {
      warnings: [/Joined rows 1, 2.*`header`/],
    });
  });

  it("reads an inline string once, wherever its value is", () => {
    const cells = ["<v>1</v><is><t>1</t></is>", "<is><t>2</t></is><v>2</v>", "<v>3</v>"];
    return assertReads(
      handMade(cells.map((xml) => `<c t="inlineStr">${xml}</c>`)),
      column(1, 2, 3),
    );
  });

  it("passes over comments", () =>
    assertReads(handMade(["<c><!-- <v>7</v> --><v>1</v></c>"]), column(1)));

  it("is refused if its XML is broken, or a byte has changed", async () => {
    for (const cell of ['<c r="A2><v>1</v></c>', "<c><v>1</v>", '<c r="2"><v>1</v></c>']) {
      await assert.rejects(readTable(handMade([cell])), /undamaged/);
    }
    const stored = Buffer.from(zipSync(unzipSync(handMade(["<c><v>123</v></c>"])), { level: 0 }));
    await assertReads(stored, column(123));
    stored.write("9", stored.indexOf(">123<") + 1);
    await assert.rejects(readTable(stored), /undamaged/);
  });

  it("counts days from 1900 or 1904", async () => {
    const cells = [1, 45_352].map((serial) => `<c s="1"><v>${serial}</v></c>`);
    await assertReads(handMade(cells), column(day("1900-01-01"), day("2024-03-01")));
    const from1904 = handMade(cells, { properties: 'date1904="true"' });
    await assertReads(from1904, column(day("1904-01-02"), day("2028-03-02")));
  });

  it("joins runs of text, without their pronunciation", () => {
    const strings =
      "<si><r><t>a</t></r><r><t>_x000A_&#98;</t></r><rPh><t>x</t></rPh></si><si/>" +
      "<si><t><![CDATA[<c>]]></t></si>";
    const cells = [0, 2].map((index) => `<c t="s"><v>${index}</v></c>`);
    return assertReads(handMade(cells, { strings }), column("a\nb", "<c>"));
  });

  it("takes the results of formulas, and reports those that have none", () => {
    const results = ["<c><f>1+1</f><v>2</v></c>", "<c><v>3</v></c>", '<c t="e"><v>#REF!</v></c>'];
    return assertReads(handMade([...results, '<c r="A5"><f>1+1</f></c>']), column(2, 3, "#REF!"), {
      warnings: [/1 formula with no saved result as blank: A5/, /"#REF!" in row 3/],
    });
  });

  it("warns of cells merged across rows", () => {
    const after = '<mergeCell ref="A1:B1"/><mergeCell ref="A2:A3"/>';
    return assertReads(handMade(["<c><v>1</v></c>"], { after }), column(1), {
      warnings: [/first row only: A2:A3\./],
    });
  });

  it("keeps a long id that is stored as a number", () =>
    assertReads(handMade(["<c><v>9007199254740993</v></c>"]), column("9007199254740993")));

  it("is refused past a limit", async () => {
    const file = handMade(["<c><v>1</v></c>"]);
    const sizeField = file.lastIndexOf("PK\x01\x02") + 24;
    file.writeUInt32LE(2 ** 30, sizeField);
    await assert.rejects(readTable(file), /limit of 1 GB/);
    file.writeUInt32LE(10, sizeField);
    await assert.rejects(readTable(file), /undamaged/);
    await assert.rejects(readTable(handMade(['<c r="XFD2"><v>1</v></c>'])), /10,000 columns/);
  });

  it("is told from other archives, and from half of one", async () => {
    await assert.rejects(
      readTable(zipSync({ "a.csv": strToU8("a") })),
      /ZIP archive, not an Excel/,
    );
    await assert.rejects(readTable(zipSync({ "content.xml": strToU8("a") })), /OpenDocument/);
    await assert.rejects(readTable(handMade([]).subarray(0, 300)), /not a whole/);
  });
});
