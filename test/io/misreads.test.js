import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { describe, it } from "node:test";
import { assertTable } from "./support.js";

const FOLDER = "test/fixtures/files";
const NO_HEADER = /columns with no header.*`header`/;

/** By file: its table, and then its warnings. */
const FILES = {
  "bank-noheader.csv": [
    [
      "Column 1|Column 2|Column 3",
      "2024-01-15|COFFEE SHOP|-4.5",
      "2024-01-16|SALARY|2500",
      "2024-01-17|RENT|-900",
    ],
    NO_HEADER,
  ],
  "bug-crlf.xlsx": [["k|note", "a|one\r\ntwo", "b|z"]],
  "cover-kv.xlsx": [["region|sales|units", "N|1|2", "S|3|4", "E|5|6"], /`Data`.*`About`.*`sheet`/],
  "datetime-as-time.xlsx": [["who|in", "a|2024-03-01T08:30", "b|2024-03-02T09:15"]],
  "dots-missing.csv": [
    ["country|gdp", "A|1.5", "B|", "C|2.5", "D|", "E|", "F|3.1", "G|4", "H|5"],
    /"\.\." in `gdp` as no value.*`missing`/,
  ],
  "dur.xlsx": [
    [
      "who|hours|lap|neg",
      'a|"37:30:00"|"00:01:24.4"|"-01:30:00"',
      'b|"08:00:00"|"00:01:24.672"|"03:00:00"',
    ],
  ],
  "errors.xlsx": [
    [
      "k|margin",
      "a|0.1",
      'b|"#DIV/0!"',
      "c|0.3",
      'd|"#DIV/0!"',
      "e|0.2",
      'f|"#DIV/0!"',
      "g|0.4",
      "h|0.5",
    ],
    /3 values that are not numbers: "#DIV\/0!"/,
  ],
  "fiscal.csv": [["year|spend", '"2009-10"|5', '"2010-11"|6', '"2011-12"|7']],
  "half-dates.xlsx": [
    [
      "who|hired",
      "a|2019-01-14",
      "b|2008-08-30",
      "c|2005-08-08",
      "d|2017-02-25",
      "e|2009-09-15",
      "f|2011-02-25",
    ],
    /3 numbers among the dates.*`types`/,
  ],
  "header-colon-na.csv": [
    ["Account: Name|Owner|Amount", "Acme|Ann|", "Beta|Bob|700", "Corp|Cy|900"],
  ],
  "index-header-na.csv": [
    ["Column 1|name|score", "a|Ann|", "b|Bob|7", "c|Cy|9"],
    /1 column with no header/,
  ],
  "inline-with-v.xlsx": [["item|qty", "bolt|12", "nut|7"]],
  "kv-preamble.csv": [["region|sales", "North|1", "South|2", "East|3"], /3 lines above.*`header`/],
  "mmm-yy.csv": [["month|sales", "2024-01-01|10", "2024-02-01|20", "2024-03-01|15"]],
  "one-col-commas.csv": [["name", "Smith, John", "Lee, Ann", "Berg, Eva"], /comma.*`delimiter`/],
  "pending.csv": [
    [
      "posted|amount",
      ...[1, 2, 3, 3, 3, 3].map((amount, at) => `2024-01-${15 + at}|${amount}`),
      "Pending|4",
      "Pending|5",
      "Pending|6",
    ],
    /3 values that are not dates/,
  ],
  "r-rownames.csv": [
    ["Column 1|mpg|cyl", "Mazda|21|6", "Fiat|32.4|4", "Volvo|21.4|4"],
    /one cell short.*`header`/,
  ],
  "sci-nohead.csv": [["Column 1|Column 2", "1.5|2.5", "3.5|4.5", "5.5|6.5"], NO_HEADER],
  "semi-in-header.csv": [
    ["name|emails (a;b)", "Ann|a@example.com;b@example.com", "Bob|c@example.com;d@example.com"],
  ],
  "semi-ragged-nohead.csv": [
    [
      "Column 1|Column 2|Column 3|Column 4|Column 5",
      "2024-01-15|Bakery|-3.5|EUR|card",
      "2024-01-16|Shop|-2.55|EUR|",
      "2024-01-17|Rent|-900|EUR|order",
    ],
    NO_HEADER,
  ],
  "semi-ragged.csv": [
    [
      "Artikel|Preis|Notiz",
      "Brot|3.5|frisch",
      "Milch|1.2|",
      "Käse|4.8|",
      "Eier|2.9|",
      "Saft|1.99|neu",
      "Tee|2.49|neu",
    ],
  ],
  "short-footer.csv": [
    [
      "task|owner|due",
      "Design|Ann|2024-01-05",
      "Build|Bob|2024-02-05",
      "Write the manual||",
      "Ship||",
    ],
    /Kept 2 short rows.*`range`/,
  ],
  "text-codes.xlsx": [["account|sum", '"1.10"|5', '"1.1"|6', '"2.20"|7', '"1E5"|1']],
  "total-in-memo.csv": [
    [
      "date|memo|amount",
      "2024-01-02|Coffee|5",
      "2024-01-03|Lunch|15",
      "2024-01-04|Total Wine & More|20",
      "2024-01-05|Books|33",
    ],
    /Kept row 3.*`keepTotals`/,
  ],
  "total-one-col.csv": [
    [
      "company|country|sites|revenue|staff",
      "Shell|UK|2|380|93",
      "BP|UK|3|240|67",
      "Total|FR|5|260|101",
      "Eni|IT|4|130|32",
    ],
    /Kept row 3.*`keepTotals`/,
  ],
  "tsv-quote2.tsv": [["title|year", '"Up" (remastered)|2009', "Heat|1995"]],
  "two-row.xlsx": [
    [
      "Region|Plan Units|Plan Sales|Actual Units|Actual Sales",
      "N|1|10|2|20",
      "S|3|30|4|40",
      "E|3|30|4|40",
    ],
    /Joined rows 1, 2.*`header`/,
  ],
  "units-first-row2.csv": [
    ["order|qty|price", "||TBD", '"A2"|3|4.5', '"A3"|1|2', '"A4"|6|9'],
    /"TBD" in row 1/,
  ],
};

/** By rule: a file, its table, and then its warnings. */
const TEXTS = {
  "a last company whose one round figure is the sum of the others stays": [
    "company,revenue\nShell,10\nBP,20\nTotal Energies,30",
    ["company|revenue", "Shell|10", "BP|20", "Total Energies|30"],
    /Kept the last row.*`keepTotals`/,
  ],
  "a sum with too many digits to be chance is a total": [
    "city,sales\nOslo,104\nLyon,233\nTotal Europe,337",
    ["city|sales", "Oslo|104", "Lyon|233"],
    /Left out the last row/,
  ],
  "a label that goes on with an amount's name is a total": [
    "item,eur\nRent,10\nFood,20\nTotal Costs,30",
    ["item|eur", "Rent|10", "Food|20"],
    /Left out the last row/,
  ],
  "one pair above a header is a note": [
    "Report,Sales\nregion,amount\nN,1\nS,2",
    ["region|amount", "N|1", "S|2"],
    /Skipped 1 line above/,
  ],
  "a first row with N/A for all its figures is data": [
    "Ann,N/A\nBob,7\nCy,9",
    ["Column 1|Column 2", "Ann|", "Bob|7", "Cy|9"],
    NO_HEADER,
  ],
  "a row of dashes under the names of figures is their units": [
    "city,sales\n,-\nOslo,7\nLyon,9",
    ["city|sales", "Oslo|7", "Lyon|9"],
    /Skipped the units/,
  ],
  "a column may be called x": ["name,x\nBob,7\nCy,9", ["name|x", "Bob|7", "Cy|9"]],
  "R's short header is found between semicolons": [
    "mpg;hp\nMazda;21;110\nFiat;32;100",
    ["Column 1|mpg|hp", "Mazda|21|110", "Fiat|32|100"],
    /one cell short/,
  ],
};

describe("layouts that are easily misread", () => {
  for (const [name, [text, table, ...warnings]] of Object.entries(TEXTS)) {
    it(name, () => assertTable(text, table, { warnings }));
  }
});

describe("files that are easily misread", () => {
  it("each have a result here", () =>
    assert.deepEqual(readdirSync(FOLDER).sort(), Object.keys(FILES)));

  for (const [name, [table, ...warnings]] of Object.entries(FILES)) {
    it(name, () => assertTable(readFileSync(`${FOLDER}/${name}`), table, { warnings }));
  }
});
