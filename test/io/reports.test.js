import assert from "node:assert/strict";
import { describe, it } from "node:test";
import fc from "fast-check";
import { forAll } from "../support/property.js";
import { assertColumn, assertReads, assertWarnings, day, readTable } from "./support.js";

const lines = (...texts) => texts.join("\r\n");

/** Asserts that a file gives the same table as a clean one, but for its warnings. */
async function assertSame(text, clean, ...warnings) {
  await assertReads(text, (await readTable(clean)).rows(), { warnings });
}

/** Asserts that every line under the first is a row. */
async function assertKept(text, ...warnings) {
  const table = await readTable(text);
  assert.equal(table.length, text.split(/[\r\n]+/).length - 1);
  assertWarnings(table, warnings);
}

describe("exports from SAP", () => {
  it("reads a ruled list of two pages, with subtotals", () => {
    const rule = "-".repeat(32);
    const top = (page) => [`Stock list    ${page}`, rule, "| |Plant|Material|     Value|", rule];
    const list = lines(
      ...top(1),
      "| |1000 |A-1     | 1.234,50 |",
      "| |1000 |A-2     |   234,00-|",
      "|*|1000 |        | 1.000,50 |",
      rule,
      ...top(2),
      "| |2000 |A-1     |     5,00 |",
      "|*|2000 |        |     5,00 |",
      `|${rule}|`,
      "|**|    |        | 1.005,50 |",
      rule,
    );
    return assertSame(
      list,
      "Plant,Material,Value\n1000,A-1,1234.5\n1000,A-2,-234\n2000,A-1,5",
      /1 line above the header: "Stock list +1"\./,
      /1 repeat of the header, under "Stock list +2"/,
      /Left out 3 rows .*"\*", "\*\*"/,
    );
  });

  it("reads a list with tabs, a margin and dates of zeros", () =>
    assertReads(
      lines("\tCleared\tAmount", "", "\t13.03.2024\t 1,50", "\t00.00.0000\t 2,25", "*\t\t 3,75"),
      [
        { Cleared: day("2024-03-13"), Amount: 1.5 },
        { Cleared: null, Amount: 2.25 },
      ],
      { warnings: [/Left out the last row, "\*"/] },
    ));
});

describe("exports from banks", () => {
  it("skips the account above and the balance below", () =>
    assertSame(
      lines(
        '"Konto:";"DE00 1234";',
        "",
        "Buchungstag;Text;Betrag",
        "13.03.2024;Miete;-800,00",
        "14.03.2024;Lohn;2.500,00",
        "Kontostand;;9.700,00",
      ),
      "Buchungstag,Text,Betrag\n2024-03-13,Miete,-800\n2024-03-14,Lohn,2500",
      /above the header: "Konto:/,
      /below the table: "Kontostand, 9.700,00"/,
    ));

  it("loses no row of a file with no header", () =>
    assertSame(
      lines('"03/14/2024","-5.00","*"', '"03/15/2024","-5.00","*"'),
      "Column 1,Column 2,Column 3\n2024-03-14,-5,*\n2024-03-15,-5,*",
      /3 columns with no header/,
    ));

  it("unwraps text that is written as a formula, or padded with NUL", () =>
    assertSame('="id",k,n\n="007",a\0\0,="5"\n"=""012""",a,6', "id,k,n\n007,a,5\n012,a,6"));
});

describe("subtotals", () => {
  const clean = "region,city,n\nEast,a,1\nEast,b,2\nWest,c,4";
  const withTotals = (east, west, ...rest) =>
    lines("region,city,n", "East,a,1", "East,b,2", east, "West,c,4", west, ...rest);

  const forms = {
    "as Excel inserts them": ["East Total,,3", "West Total,,4", "Grand Total,,7"],
    "in German": ["East Ergebnis,,3", "West Ergebnis,,4", "Gesamtergebnis,,7"],
    "with one label": [",Total,3", ",Total,4"],
    "that name their group last": ["Total for East,,3", "Total for West,,4"],
    "in full rows": ["East,Subtotal,3", "West,Subtotal,4"],
  };
  for (const [form, totals] of Object.entries(forms)) {
    it(`are left out, ${form}`, () =>
      assertSame(withTotals(...totals), clean, new RegExp(`Left out ${totals.length} rows`)));
  }

  it("are left out at any depth", () => {
    const group = (item) => fc.array(item, { minLength: 1, maxLength: 4 });
    return forAll([group(group(group(fc.integer({ min: -999, max: 999 }))))], async (regions) => {
      const sum = (nested) => nested.flat(2).reduce((a, b) => a + b);
      const report = regions.flatMap((cities, r) => [
        ...cities.flatMap((values, c) => [
          ...values.map((value) => `R${r},C${r}${c},x,${value}`),
          `,C${r}${c} Total,,${sum(values)}`,
        ]),
        `R${r} Total,,,${sum(cities)}`,
      ]);
      const table = await readTable(lines("r,c,k,n", ...report, `Grand Total,,,${sum(regions)}`));
      assert.deepEqual(
        table.rows().map(({ n }) => n),
        regions.flat(2),
      );
    });
  });

  it("stay, with a warning, if they do not add up", () =>
    assertKept(withTotals("Subtotal,,30", "Subtotal,,40"), /Kept 2 rows, "Subtotal"/));

  it("stay, with a warning, where they are a category", () =>
    assertKept(
      "sex,n,note\nF,1,x\nM,2,x\nTotal,3,\nF,4,x\nM,5,x\nTotal,9,x",
      /Kept the rows labelled "Total".*twice/,
    ));

  it("are not a customer whose name starts alike", () =>
    assertKept("who,year,n,note\nA,2024,1,x\nTotal Wine,2024,1,\nB,2024,5,x\nTotal Wine,2024,5,"));
});

describe("other rows that are not data", () => {
  const clean = "city,n,m\nA,5,1\nB,4,2\nC,3,7\n";
  const under = (line) => clean.replace("\n", `\n${line}\n`);
  const forms = {
    "a total in the first row": [under("Total,12,10"), /Left out the first row, "Total"/],
    "a total with no label": [`${clean},12,10`, /the last row, which has no label/],
    units: [under(",EUR,kg"), /units under the header: "EUR, kg"/],
    "a ruled line": [under("----,--,--")],
    "a Markdown table": [under(":---,--:,--:").replace(/^(?=.)|,|(?<=.)$/gm, "|")],
    "a code fence": [`\`\`\`csv\n${clean}\`\`\``, /above the header/, /below the table/],
    "a count of rows": [`${clean}(3 rows affected)`, /below the table: "\(3 rows affected\)"/],
    "notes after a blank row": [`${clean}\nSales\nMade by our team`, /2 lines below the table/],
    "notes beside a margin": [`${clean}Source: us`.replace(/^/gm, ","), /"Source: us"/],
    "the header again": [clean.replace("C,", "city,n,m\nC,"), /1 repeat of the header/],
  };
  for (const [form, [text, ...warnings]] of Object.entries(forms)) {
    it(`leaves out ${form}`, () => assertSame(text, clean, ...warnings));
  }

  it("keeps short rows, and a last row with a blank key", async () => {
    for (const end of ["\nRome", "Rio de Janeiro", ",2,2"]) await assertKept(clean + end);
    await assertKept("k,v\nA,1\n,2\n,3");
  });

  it("warns of a second table", () =>
    assertKept(`${clean}\nitem,units\nX,100`, /second table .* row 4/, /`n` has 1 value/));
});

describe("figures that may mislead", () => {
  it("warns of ids that a spreadsheet has rounded", () =>
    assertColumn(["1.23457E+15"], "number", [1.23457e15], { warnings: [/has rounded/] }));

  it("warns of plain numbers among percentages", async () => {
    await assertColumn(["12%", "5"], "number", [0.12, 5], { warnings: [/mixes percentages/] });
    await assertColumn(["12%", "0"], "number", [0.12, 0]);
  });

  it("warns of dates without separators", () =>
    assertReads("Datum\n20240314", [{ Datum: 20240314 }], { warnings: [/2024-03-14.*`types`/] }));

  it("does not take a short year for a day", async () => {
    const cells = ["24-03-01", "24-03-14"];
    await assertColumn(cells, "text", cells, { warnings: [/year could be first/] });
    await assertColumn(["14/03/24", "15/03/24"], "date", [day("2024-03-14"), day("2024-03-15")]);
  });

  it("keeps IP addresses and mobile numbers as text", async () => {
    await assertColumn(["192.168.100.200"], "text", ["192.168.100.200"]);
    await assertReads("Mobile\n9876543210", [{ Mobile: "9876543210" }]);
    await assertReads("Mobile\n9876543", [{ Mobile: 9876543 }]);
  });

  it("reads past marks of direction", () => assertColumn(["\u200E-1", "2"], "number", [-1, 2]));
});
