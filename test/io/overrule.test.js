import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { assertColumn, assertTable, readTable } from "./support.js";
import { workbook } from "./workbooks.js";

const REPORT = [
  ["Stock"],
  [],
  [null, "Plan", null, "Aside"],
  ["k", "low", "high", "x"],
  ["a", 1, 2, "p"],
  ["b", 3, -999, "q"],
  ["Total", 4],
];

const FORMS = {
  CSV: async () => REPORT.map((cells) => cells.join()).join("\n"),
  "a workbook": () => workbook({ A: REPORT }),
};

for (const [form, make] of Object.entries(FORMS)) {
  describe(`options that overrule a guess, in ${form}`, () => {
    const assertGives = async (options, ...table) => assertTable(await make(), table, options);
    const warnings = [/Left out the last row.*`keepTotals`/];

    it("`header` counts blank rows too", () =>
      assertGives({ header: 4, warnings }, "k|low|high|x", "a|1|2|p", "b|3|-999|q"));

    it("`header` joins a list of rows", () =>
      assertGives(
        { header: [3, 4], warnings },
        "k|Plan low|Plan high|Aside x",
        "a|1|2|p",
        "b|3|-999|q",
      ));

    it("`header: false` makes every row data", () =>
      assertGives({ header: false, range: "A4:A6" }, "Column 1", "k", "a", "b"));

    it("`keepTotals` keeps a total", () =>
      assertGives({ range: "A4:B", keepTotals: true }, "k|low", "a|1", "b|3", "Total|4"));

    it("`missing` blanks numbers and text", () =>
      assertGives({ range: "C4:D6", missing: [-999, "p"] }, "high|x", "2|", "|q"));

    it("`range` may leave out the header's row", () =>
      assertGives({ header: 4, range: "$b$6:$c$6" }, "low|high", "3|-999"));

    it("a row or a range with nothing in it is an error", async () => {
      await assert.rejects(
        readTable(await make(), { header: 2 }),
        /no names in row 2 \(`header`\)/,
      );
      await assert.rejects(
        readTable(await make(), { range: "H1:K9" }),
        /empty in H1:K9 \(`range`\)/,
      );
    });
  });
}

describe("options that overrule a guess", () => {
  it("`header` takes figures for names", () =>
    assertTable("1.5,2.5\n3.5,4.5\n5.5,6.5", ["1.5|2.5", "3.5|4.5", "5.5|6.5"], { header: 1 }));

  it("`header` keeps a row that looks like units", () =>
    assertTable("k,v\n,kg\na,1\nb,2", ["k|v", "|kg", "a|1", "b|2"], {
      header: 1,
      warnings: [/"kg" in row 1/],
    }));

  it("`range` keeps what looks like a note", () =>
    assertTable("k,v\na,1\n\nFix: login", ["k|v", "a|1", "Fix: login|"], { range: "1:4" }));

  it("`missing` matches a number however it is spelled", async () => {
    await assertColumn(["-999.0", "1.5"], "number", [null, 1.5], { missing: [-999] });
    await assertColumn(["-999,0", "1,5"], "number", [null, 1.5], { missing: ["-999"] });
    await assertTable('[{"v":"?"},{"v":1},{"v":-1}]', ["v", "", "1", ""], { missing: ["?", -1] });
  });

  it("`missing` replaces the marks that are guessed", () =>
    assertColumn(["x", "1", "2"], "number", ["x", 1, 2], {
      missing: [],
      warnings: [/"x" in row 1/],
    }));

  it("are checked", async () => {
    const wrong = {
      header: [0, true, [], "1"],
      range: ["B", "C1:A2", 4],
      missing: [".."],
      keepTotals: [1],
    };
    for (const [key, values] of Object.entries(wrong)) {
      for (const value of values) {
        await assert.rejects(readTable("a\n1", { [key]: value }), new RegExp(`\`${key}\` must be`));
      }
    }
  });
});
