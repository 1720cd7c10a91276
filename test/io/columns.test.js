import assert from "node:assert/strict";
import { describe, it } from "node:test";
import fc from "fast-check";
import { subtotal } from "../../src/core.ts";
import { forAll } from "../support/property.js";
import { inTimeZone } from "../support/time-zone.js";
import { assertColumn, assertReads, day, readTable } from "./support.js";

// West of Greenwich, a day read as local time would come out as the day before.
const WEST = "America/Los_Angeles";

describe("numbers", () => {
  const spellings = [
    ["1,234.5", 1234.5],
    ["1.234,5", 1234.5],
    ["1 234,5", 1234.5],
    ["1\u202F234\u00A0567", 1_234_567],
    ["1’234.50", 1234.5],
    ["1,23,456", 123_456],
    ["1.234.567", 1_234_567],
    ["0,125", 0.125],
    ["$12", 12],
    ["$1,234", 1234],
    ["12 €", 12],
    ["-$12.50", -12.5],
    ["R$ -3,20", -3.2],
    ["CHF 12", 12],
    ["(45)", -45],
    ["($1,045.00)", -1045],
    ["45,10-", -45.1],
    ["−3", -3],
    ["+3", 3],
    ["-0", 0],
    [".097", 0.097],
    ["1e3", 1000],
    ["1,5E-2", 0.015],
    ["12%", 0.12],
    ["7 %", 0.07],
    ["１２", 12],
    ["0.30000000000000004", 0.1 + 0.2],
  ];
  for (const [text, value] of spellings) {
    it(`reads ${text}`, () => assertColumn([text, "1"], "number", [value, 1]));
  }

  it("reads whatever Intl writes", () => {
    const locales = fc.constantFrom("en-US", "en-IN", "de-DE", "de-CH", "fr-FR", "sv-SE", "pt-BR");
    const cents = fc.array(fc.integer({ min: -1e12, max: 1e12 }), { minLength: 1 });
    const style = fc.constantFrom("decimal", "currency");
    return forAll([locales, cents, style], (locale, amounts, style) => {
      const options = { style, currency: "EUR", minimumFractionDigits: 2 };
      const values = amounts.map((amount) => amount / 100);
      const cells = values.map((value) => value.toLocaleString(locale, options));
      return assertColumn(cells, "number", values);
    });
  });

  it("agrees with Number on plain digits, and keeps their spelling in a text column", () => {
    const plain = fc.array(fc.stringMatching(/^-?(0|[1-9]\d{0,12})(\.\d{1,12})?$/), {
      minLength: 1,
    });
    return forAll([plain], async (cells) => {
      await assertColumn(
        cells,
        "number",
        cells.map((cell) => Number(cell) + 0),
      );
      await assertColumn([...cells, "007"], "text", [...cells, "007"]);
    });
  });

  it("decides the mark for each column, from all of its rows", async () => {
    await assertReads("a|b\n1,234|1,234\n0.5|0,5", [
      { a: 1234, b: 1.234 },
      { a: 0.5, b: 0.5 },
    ]);
    const table = await readTable(`k\tv\n${"a\t1.250\n".repeat(30_000)}b\t1,5`);
    assert.equal(table.rows()[0].v, 1250);
  });

  it("lets the rest of the file settle a column that could go either way", async () => {
    await assertReads("a;b\n1.234;0,5", [{ a: 1234, b: 0.5 }]);
    await assertReads('a,b\n"1,234",0.5', [{ a: 1234, b: 0.5 }]);
    await assertColumn(["1.234"], "number", [1.234]);
  });

  it("names the column and `decimal` where nothing settles it", async () => {
    const warnings = [/in `v` as 1234, but it could be 1\.234\. Set `decimal`/];
    await assertColumn(["1,234"], "number", [1234], { warnings });
    await assertReads("k;v\na;1.234", [{ k: "a", v: 1234 }], { warnings });
    await assertColumn(["1,234"], "number", [1.234], { decimal: "," });
    await assertColumn(["1.234"], "number", [1234], { decimal: "," });
  });

  it("warns of mixed marks and mixed currencies", async () => {
    await assertColumn(["1.5", "2.5", "3,5"], "number", [1.5, 2.5, "3,5"], {
      warnings: [/mixes decimal marks.*`decimal`/, /"3,5" in row 3/],
    });
    await assertColumn(["$1", "€2"], "number", [1, 2], { warnings: [/mixes currencies/] });
  });

  it("sums around a few stray words, reports their rows and keeps their text", async () => {
    const values = [1, "pending", 2000, 3, "#DIV/0!"];
    const data = await assertColumn(["1", "pending", "2,000.0", "3", "#DIV/0!"], "number", values, {
      warnings: [/`v` has 2 values that are not numbers: "pending" in row 2, "#DIV\/0!" in row 5/],
    });
    assert.equal(subtotal({ data, groups: [], metrics: ["v"] })[0].v, 2004);
  });
});

describe("text", () => {
  const columns = [
    ["007", "12", "007-3"],
    ["02134", "10001"],
    ["9007199254740993", "9007199254740992"],
    ["+4712345678", "+4787654321"],
    ["+47 123 456 789", "+47 987 654 321"],
    ["(555) 123-4567", "555-123-4567"],
    ["NA", "None", "-", "null"],
    ["1.50", "Oslo", "Lima"],
    ["1.2.10", "1.13.10"],
    ["10.0.0.1", "192.168.1.20"],
    ["1,2,3", "4,5,6"],
    ["2010-11", "2011-12", "2012-13"],
    ["10:30", "11:45"],
    ["TOP 10", "TOP 20"],
    ["2024-02-30", "2024-04-31"],
  ];
  for (const cells of columns) {
    it(`leaves ${cells.join(" / ")} unchanged`, () => assertColumn(cells, "text", cells));
  }

  it("keeps bare digits under a header that says phone", () =>
    assertReads("Phone,iPhone\n5551234567,5551234567", [
      { Phone: "5551234567", iPhone: 5551234567 },
    ]));

  it("keeps ids that look like exponents", () =>
    assertReads("Order ID,v\n1E5,1E5", [{ "Order ID": "1E5", v: 1e5 }]));

  it("is decided by the last row too", async () => {
    const table = await readTable(`id\n${"12\n".repeat(50_000)}012`);
    assert.deepEqual([table.rows()[0], table.rows().at(-1)], [{ id: "12" }, { id: "012" }]);
  });

  it("gives each of very many values one code", async () => {
    const ids = Array.from({ length: 70_000 }, (_, at) => `id${at}`);
    const table = await readTable(["k", ...ids, ...ids].join("\n"));
    assert.deepEqual(
      table.rows().map(({ k }) => k),
      [...ids, ...ids],
    );
    assert.equal(table.column("k").dictionary.values.length, ids.length + 1);
  });
});

describe("blanks", () => {
  const marks = ["", "NA", "N/A", "#N/A", "null", "-"];
  const nulls = marks.map(() => null);

  it("have many spellings among numbers, dates and booleans", async () => {
    await assertColumn(["1", ...marks], "number", [1, ...nulls]);
    await assertColumn(["2024-03-01", ...marks], "date", [day("2024-03-01"), ...nulls]);
    await assertColumn(["TRUE", "false", ...marks], "boolean", [true, false, ...nulls]);
  });

  it("have one among text", () =>
    assertColumn(["ZA", ...marks], "text", ["ZA", null, ...marks.slice(1)]));
});

describe("dates", () => {
  inTimeZone(WEST);
  const spellings = [
    ["2024-03-01", "2024-03-01"],
    ["2024-03", "2024-03-01"],
    ["2024-03-01 10:30", "2024-03-01T10:30"],
    ["2024-03-01T10:30:15.250+05:30", "2024-03-01T05:00:15.250"],
    ["2024-03-01 10:30:00 UTC", "2024-03-01T10:30"],
    ["2024/3/1", "2024-03-01"],
    ["13/02/2024", "2024-02-13"],
    ["2/13/2024 12:05 AM", "2024-02-13T00:05"],
    ["2/13/24 1:05:09 pm", "2024-02-13T13:05:09"],
    ["13.02.2024 08:00", "2024-02-13T08:00"],
    ["03/03/2024", "2024-03-03"],
    ["1 Mar 2024", "2024-03-01"],
    ["01-MAR-24", "2024-03-01"],
    ["1. März 2024", "2024-03-01"],
    ["March 1st, 2024", "2024-03-01"],
    ["Fri, 01 Mar 2024 10:30:00 GMT", "2024-03-01T10:30"],
    ["March 2024", "2024-03-01"],
    ["2024年3月1日", "2024-03-01"],
  ];
  for (const [text, iso] of spellings) {
    it(`reads ${text}`, () => assertColumn([text], "date", [day(iso)]));
  }

  it("lets one row settle the order for all", async () => {
    await assertColumn(["01/02/2024", "13/02/2024"], "date", ["2024-02-01", "2024-02-13"].map(day));
    await assertColumn(["01/02/2024", "02/13/2024"], "date", ["2024-01-02", "2024-02-13"].map(day));
  });

  it("stays text, and names `dayFirst`, if the order is open or changes", async () => {
    const warnings = [/Kept `v` as text.*`dayFirst`/];
    for (const cells of [
      ["01/02/2024", "03/03/2024"],
      ["13/02/2024", "02/13/2024"],
    ]) {
      await assertColumn(cells, "text", cells, { warnings });
    }
    await assertColumn(["01/02/2024"], "date", [day("2024-02-01")], { dayFirst: true });
    await assertColumn(["01/02/2024"], "date", [day("2024-01-02")], { dayFirst: false });
  });

  it("reports a day that does not exist", () =>
    assertColumn(
      ["2024-02-28", "2024-02-29", "2024-02-30"],
      "date",
      [day("2024-02-28"), day("2024-02-29"), "2024-02-30"],
      { warnings: [/not a date: "2024-02-30" in row 3/] },
    ));

  it("says which century it gave a doubtful year", () =>
    assertColumn(["13/02/55"], "date", [day("1955-02-13")], { warnings: [/1950 to 2049/] }));

  it("points out Excel's day numbers", async () => {
    await assertReads("Date\n45352", [{ Date: 45_352 }], { warnings: [/2024-03-01.*`types`/] });
    await assertReads("Cost per day\n45352", [{ "Cost per day": 45_352 }]);
  });
});

describe("the types option", () => {
  inTimeZone(WEST);
  const as = (type) => ({ types: { V: type } });

  it("overrides what the values suggest", async () => {
    await assertColumn(["1.50", "NA"], "text", ["1.50", "NA"], as("text"));
    await assertColumn(["007", "12"], "number", [7, 12], as("number"));
    await assertColumn(["yes", "0", ""], "boolean", [true, false, null], as("boolean"));
    const dates = ["2024-03-01", "2024-03-01T12:00", "2024-01-01"].map(day);
    await assertColumn(["20240301", "45352.5", "2024"], "date", dates, as("date"));
  });

  it("keeps and reports what does not fit", async () => {
    const warnings = [/"maybe" in row 1/];
    await assertColumn(["maybe"], "number", ["maybe"], { ...as("number"), warnings });
    await assertColumn(["maybe", "no"], "text", ["maybe", "no"], { ...as("boolean"), warnings });
  });
});
