import assert from "node:assert/strict";
import { describe, it } from "node:test";
import fc from "fast-check";
import { forAll } from "../support/property.js";
import { assertColumn, assertTable, assertWarnings, day, readTable } from "./support.js";

/** A test for each entry: a file, its table, and then its warnings. */
function itReads(cases) {
  for (const [name, [text, table, ...warnings]] of Object.entries(cases)) {
    it(name, () => assertTable(text, table, { warnings }));
  }
}

const SKIPPED = /above the header.*`header`/;
const NO_HEADER = /with no header.*`header`/;

describe("the separator", () => {
  itReads({
    "is a semicolon, though every line has one comma": [
      "k;net, EUR;x\na;1,5\nb;2,5;y",
      ["k|net, EUR|x", "a|1.5|", "b|2.5|y"],
    ],
    "is a comma, though a list has more semicolons": [
      "id,path\n1,a;b;c\n2,d;e;f",
      ["id|path", "1|a;b;c", "2|d;e;f"],
    ],
    "is a tab, though the title and a name have commas": [
      "Stock, by city\nk\twhat, why\na\tb",
      ["k|what, why", "a|b"],
      SKIPPED,
    ],
    "gets a warning if another fits as well": [
      "id,to;cc\n1,a;b\n2,c;d",
      ["id|to;cc", "1|a;b", "2|c;d"],
      /`delimiter`/,
    ],
    "is none in a column of addresses": [
      "place\nMain St, Oslo, Norway\nHigh St, Rome",
      ["place", "Main St, Oslo, Norway", "High St, Rome"],
      /`delimiter`/,
    ],
  });

  it("gets a warning if stray quotes may enclose rows", async () =>
    assertWarnings(await readTable('t\ty\n"Up\t1\nHeat\t2\npipe 5"\t3'), [/Row 1 .* may be rows/]));
});

describe("the header", () => {
  const SALES = ["region|sales", "N|1", "S|2"];
  itReads({
    "is under more pairs than it has rows": [
      "Dept,Toys\nBoss,Ann\nFloor,Top\nWing,East\n\nregion,sales\nN,1\nS,2",
      SALES,
      SKIPPED,
    ],
    "is right under pairs": ["Report,Sales\nOwner,Ann\nregion,sales\nN,1\nS,2", SALES, SKIPPED],
    "is under pairs with figures": [
      "Site,Oslo\nLat,59.9\nLon,10.7\nday,temp\n2024-01-01,1\n2024-01-02,2",
      ["day|temp", "2024-01-01|1", "2024-01-02|2"],
      SKIPPED,
    ],
    "is under pairs, and over text": [
      "Report,Staff\nOwner,Ann\n\nname,city\nBo,Oslo\nCy,Rome",
      ["name|city", "Bo|Oslo", "Cy|Rome"],
      SKIPPED,
    ],
    "is under a wide note": [
      "Lists sales, costs, and staff\nregion,sales\nN,1\nS,2",
      SALES,
      SKIPPED,
    ],
    "is over a blank row, and a column of words and numbers": [
      "k,size,year\n\na,M,2013\nb,40,2016\nc,38,2014",
      ["k|size|year", "a|M|2013", "b|40|2016", "c|38|2014"],
      /"M" in row 1/,
    ],
    "is missing over amounts": [
      "Ann,34\nBob,28\nCy,41",
      ["Column 1|Column 2", "Ann|34", "Bob|28", "Cy|41"],
      NO_HEADER,
    ],
    "is missing over booleans": [
      "Ann,true\nBob,false\nCy,true",
      ["Column 1|Column 2", "Ann|true", "Bob|false", "Cy|true"],
      NO_HEADER,
    ],
    "is missing over codes": [
      "A-01,x\nA-02,y\nA-03,z",
      ["Column 1|Column 2", '"A-01"|x', '"A-02"|y', '"A-03"|z'],
      NO_HEADER,
    ],
    "is a cell short, with spaces as R writes it": [
      '"a" "b"\n"x" 1 2\n"y" 3 4',
      ["Column 1|a|b", "x|1|2", "y|3|4"],
      /one cell short/,
    ],
    "is on two rows, with years in the second": [
      ",Men,,Women,\nk,2023,2024,2023,2024\nN,1,2,3,4",
      ["k|Men 2023|Men 2024|Women 2023|Women 2024", "N|1|2|3|4"],
      /Joined rows 1, 2/,
    ],
    "is on two rows, with one group": [
      "k,Sales,,Staff\n,Net,Gross,\nN,1,2,3",
      ["k|Sales Net|Sales Gross|Staff", "N|1|2|3"],
      /Joined rows 1, 2/,
    ],
  });

  it("is not a cell short where a comma splits each amount", () =>
    assert.rejects(readTable("name,amount\nAnn,1,234\nBob,2,500"), /more cells on line 2/));

  it("gets a warning if text after a blank row may be the real table", async () =>
    assertWarnings(await readTable("Report,Staff\nBoss,Ann\n\nname,city\nBo,Oslo\nCy,Rome"), [
      /second table.*"name, city"/,
    ]));
});

describe("any table", () => {
  const VALUES = {
    "Account: Name": fc.constantFrom("Oslo", "New York", "Acme (UK)", "Project A"),
    note: fc.constantFrom("Late, again", "See a; b", "x|y", 'a "b"', "ok"),
    units: fc.nat(500),
    price: fc.nat(9999).map((cents) => (cents * 10 + 5) / 100),
    posted: fc.integer({ min: 10, max: 28 }).map((date) => day(`2024-03-${date}`)),
  };
  const tables = fc.shuffledSubarray(Object.keys(VALUES), { minLength: 2 }).chain((names) =>
    fc.tuple(
      fc.constant(names),
      fc.array(
        fc.record(Object.fromEntries(names.map((name) => [name, VALUES[name]])), {
          noNullPrototype: true,
        }),
        { minLength: 2 },
      ),
    ),
  );
  const above = fc.constantFrom(
    [],
    [["Sales 2024"]],
    [["Stock, by city"], []],
    [["Report", "Sales"], ["Made by", "Ann"], ["Rows", "12"], []],
  );
  const below = fc.constantFrom([], [[], ["Source: our shops"]]);

  it("is found whatever separates it and stands around it", () =>
    forAll(
      [tables, fc.constantFrom(...",;|\t"), above, below, fc.boolean()],
      async ([names, rows], mark, top, bottom, isPadded) => {
        const spell = (value = "") => {
          if (value instanceof Date) return value.toISOString().slice(0, 10);
          if (typeof value === "number")
            return String(value).replace(".", mark === ";" ? "," : ".");
          return value.includes(mark) || value.includes('"')
            ? `"${value.replaceAll('"', '""')}"`
            : value;
        };
        const lines = [...top, names, ...rows.map(Object.values), ...bottom].map((cells) =>
          Array.from(isPadded ? names : cells, (_, at) => spell(cells[at])).join(mark),
        );
        assert.deepEqual((await readTable(lines.join("\n"))).rows(), rows);
      },
      { numRuns: 200 },
    ));
});

describe("a row that may be a total", () => {
  const kept = {
    "in the middle, laid out like the rest": "k,n\na,5\nb,7\nTotal,12\nc,3",
    "with a word of its own": "k,land,n\na,UK,5\nb,UK,7\nTotal,FR,12",
    "with one figure of three that is no sum": "k,x,y,z\na,5,10,100\nb,7,30,300\nTotal,12,40,250",
    "with no owner, but a task": "owner,task,hours\nAnn,a,2\nBob,b,3\nCy,c,4\n,d,9",
  };
  for (const [how, text] of Object.entries(kept)) {
    it(`stays ${how}`, async () => {
      const table = await readTable(text);
      assert.equal(table.length, text.split("\n").length - 1);
      assertWarnings(table, [/Kept .* as data.*`keepTotals`/]);
    });
  }

  it("goes from under a company of that name, which stays", async () => {
    for (const company of ["Total", "Total Wine"]) {
      const table = await readTable(`k,land,n\na,UK,5\n${company},FR,6\nb,UK,7\nc,UK,1\nTotal,,19`);
      assert.deepEqual(
        table.rows().map(({ k }) => k),
        ["a", company, "b", "c"],
      );
      assert.match(table.warnings[0], /Left out the last row/);
    }
  });

  it("goes though it has a rate, a quotient or a weighted mean", async () => {
    for (const [name, total] of [
      ["share", "65"],
      ["z", "10"],
      ["z", "12.3"],
    ]) {
      const table = await readTable(`k,x,y,${name}\na,1,16,16\nb,3,24,8\nTotal,4,40,${total}`);
      assertWarnings(table, [/Left out the last row.*`keepTotals`/]);
    }
  });
});

describe("a column that is not all of one type", () => {
  it("is numbers among the marks of statistical offices", async () => {
    for (const mark of ["..", "...", ":", ": c", "x", "*", "[c]", "(D)", "n.d."]) {
      await assertColumn([mark, "1.5", mark, mark, "2"], "number", [null, 1.5, null, null, 2], {
        warnings: [/as no value, in 3 rows.*`missing`/],
      });
    }
  });

  it("gets a warning if it nearly fits a type", async () => {
    const columns = [
      ["<5", "<5", "10", "<5", "20", "30"],
      ["1", "2", "TBD", "TBD", "TBD"],
      ["2024-01-01", "open", "open", "open", "2024-01-05"],
      ["true", "false", "maybe"],
      ["24-Jan", "24-Feb"],
      ["Jan-15", "Jan-22"],
      ["2000-01", "2001-02"],
    ];
    for (const cells of columns) {
      await assertColumn(cells, "text", cells, { warnings: [/Kept `v` as text.*`types`/] });
    }
  });

  it("is months if only some could be fiscal years", () =>
    assertColumn(["2011-11", "2011-12"], "date", [day("2011-11-01"), day("2011-12-01")]));
});
