import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { define } from "../../src/query/define.ts";
import { localDataset } from "../../src/engines/local/engine.ts";
import { describeUnmatched } from "../../src/query/lookup.ts";
import { Formatter } from "../../src/data/format/formatter.ts";
import { datafilter, query, Table } from "../../src/core.ts";
import { finish } from "../../src/data/steps.ts";

const orders = [
  ["A1", "2023-12-31", "West", "Desk", 100, 10],
  ["A1", "2024-01-01", "West", "Lamp", 300, 90],
  ["A2", "2024-03-31", "West", "Desk", 200, -20],
  ["A3", "2024-04-01", "East", "Desk", 0, null],
].map(([id, day, Region, Category, Sales, Profit]) => {
  return { "Order ID": id, "Order Date": new Date(day), Region, Category, Sales, Profit };
});
const cells = async (options, data = orders) =>
  (await query(data, options)).rows().map(Object.values);
const total = async (text, data) => (await cells({ measures: [text] }, data))[0][0];
const each = async (text) => (await cells({ by: ["Sales", text] })).map(([, value]) => value);

describe("query()", () => {
  it("filters, groups, measures, sorts and limits", async () => {
    const table = await query(orders, {
      where: "Region=West&Sales>=100",
      by: { Kind: "category", Year: "year([Order Date])" },
      measures: { Margin: "sum(Profit) / sum(Sales)", Orders: "distinct([Order ID])" },
      sort: "-Margin",
      limit: 10,
    });
    assert.deepEqual(table.rows(), [
      { Kind: "Lamp", Year: new Date("2024"), Margin: 0.3, Orders: 1 },
      { Kind: "Desk", Year: new Date("2024"), Margin: -0.1, Orders: 1 },
    ]);
  });

  it("sums a column or an expression of a row, and gives a blank for nothing", async () => {
    assert.deepEqual(
      await cells({
        by: ["Region"],
        measures: ["Profit", "Sales - Profit", "sum(Profit) / sum(Sales)"],
      }),
      [
        ["East", null, null, null],
        ["West", 80, 520, 80 / 600],
      ],
    );
  });

  it("gives rows if it is asked for no groups, and filters by an expression", async () => {
    const found = await query(orders, {
      where: { "quarter([Order Date])": "2024-01-01" },
      sort: "Sales",
    });
    assert.deepEqual(found.rows(), [orders[2], orders[1]]);
    assert.deepEqual(datafilter(orders, { "Profit / Sales>": [0.2] }), [orders[1]]);
  });

  it("lets a real column's name win over what it could mean", async () => {
    assert.equal(await total("a - b", [{ a: 5, b: 1, "a - b": 99 }]), 99);
    assert.equal(
      await total(
        "sum([__proto__] + constructor)",
        JSON.parse('[{"__proto__":1,"constructor":2}]'),
      ),
      3,
    );
  });

  it("shows periods and weekdays by name", async () => {
    const labels = async (unit) => {
      const column = (await query(orders, { by: { key: `${unit}([Order Date])` } })).column("key");
      return [...Array(column.length).keys()].map((at) =>
        Formatter.for("en").label(column.get(at), column.dictionary.values),
      );
    };
    assert.deepEqual(await labels("year"), ["2023", "2024"]);
    assert.deepEqual(await labels("quarter"), ["Q4 2023", "Q1 2024", "Q2 2024"]);
    assert.deepEqual(await labels("month"), ["Dec 2023", "Jan 2024", "Mar 2024", "Apr 2024"]);
    assert.deepEqual(await labels("weekday"), ["Monday", "Sunday"]);
  });

  it("works with decimals as they are written", async () => {
    assert.equal(await total("sum(bin(x, 0.1))", [{ x: 0.3 }]), 0.3);
    assert.equal(await total("sum(round(x, 2))", [{ x: 1.005 }]), 1.01);
    assert.deepEqual(await each("not Sales > 100 and Region == 'West'"), [
      false,
      true,
      false,
      false,
    ]);
    assert.deepEqual(await each("[Order Date] >= '2024-03-31'"), [true, false, true, false]);
  });

  const faults = {
    "sum(Profit) / sum(Sale)": /at character 19\): No column `Sale`. Did you mean `Sales`\?/,
    "average(Sales)": /at character 1\): No function `average`.*`avg`/,
    "sum(Order ID)": /at character 11\): an operator is missing before `ID`.*\[Net Sales\]/,
    "sum(Region = 'West')": /at character 12\): `=` is not allowed there. Write `==`/,
    'sum(Region == "West")': /Write text as 'text'/,
    "sum(Sales": /at character 4\): a `\(` is not closed/,
    "sum(Region)": /`sum` needs a number, but `Region` is text/,
    "sum(sum(Sales))": /cannot hold another aggregate/,
    "sum(round())": /`round` takes 1 or 2 values, not 0/,
    "sum([Order Date] - 1)": /use `days\(from, to\)`/,
    "Profit / Sales": /does not say how to add up `Profit`/,
    "sum(Profit) / Sales": /does not say how to add up `Sales`/,
    Region: /`Region` has no numbers to add up/,
    "constructor.constructor('return 1')()": /an operator is missing/,
    "toString(1)": /No function `tostring`/,
    "sum(Sales); process.exit()": /`;` is not allowed/,
    [`${"(".repeat(60)}Sales${")".repeat(60)}`]: /more than 50 parentheses deep/,
    [`Sales${" + 1".repeat(300)}`]: /longer than 1000 characters/,
  };
  for (const [text, message] of Object.entries(faults)) {
    it(`refuses the measure ${text.slice(0, 40)}`, () => assert.rejects(total(text), message));
  }

  it("refuses a wrong option, filter, group or order", async () => {
    await assert.rejects(query(orders, { measure: "Sales" }), /Did you mean `measures`/);
    await assert.rejects(query(orders, { where: "Regin=West" }), /Did you mean `Region`/);
    await assert.rejects(query(orders, { where: "Sales>=many" }), /must be a number/);
    await assert.rejects(query(orders, { by: ["sum(Sales)"] }), /is a measure of many rows/);
    await assert.rejects(query(orders, { by: ["Region"], sort: "Sales" }), /No column `Sales`/);
    await assert.rejects(query(orders, { limit: -1 }), /`limit` must be a whole number/);
  });
});

describe("definitions", () => {
  const list = (entries = {}) => Object.entries(entries).map(([name, value]) => ({ name, value }));
  const defined = ({ columns, measures, lookups = [] }) =>
    define(localDataset(orders), { columns: list(columns), measures: list(measures), lookups });
  const failures = (definitions) =>
    [...defined(definitions).failures.values()].map(({ message }) => message).join("\n");

  it("may come in any order, and a measure may have the name of its column", () => {
    const {
      failures: none,
      schema,
      measures,
    } = defined({
      columns: { Twice: "Cost * 2", Cost: "Sales - Profit" },
      measures: { Share: "Profit / Sales", Profit: "sum(Profit)", Sales: "Sales" },
    });
    assert.deepEqual([none.size, [...schema.column("Twice").numbers]], [0, [180, 420, 440, NaN]]);
    assert.deepEqual(measures.get("Share").value.args, [
      measures.get("Profit").value,
      measures.get("Sales").value,
    ]);
  });

  it("name a circle, an unknown name and a name that is taken", () => {
    assert.match(
      failures({ columns: { a: "b + 1", b: "a + 1" } }),
      /defined by each other: `a` → `b` → `a`/,
    );
    assert.match(failures({ measures: { a: "b * 2", b: "a * 2" } }), /`a` → `b` → `a`/);
    assert.match(failures({ columns: { a: "Proft" } }), /column `a`.*Did you mean `Profit`/);
    assert.match(failures({ columns: { Sales: "1" } }), /already a column `Sales`/);
  });

  it("are refused if they multiply out too far", () => {
    const doubling = Array.from({ length: 40 }, (_, at) => [`c${at + 1}`, `c${at} + c${at}`]);
    assert.match(
      failures({ columns: { c0: "Sales", ...Object.fromEntries(doubling) } }),
      /over 2000 parts/,
    );
  });

  it("look up by forgiving keys, and count and name the rows with no match", () => {
    const rows = Table.from([{ region: " wést", boss: "Ada" }]);
    const dataset = defined({ lookups: [{ rows, match: "Region" }] });
    assert.deepEqual(
      dataset.schema.rows().map(({ boss }) => boss),
      ["Ada", "Ada", "Ada", null],
    );
    assert.deepEqual(finish(describeUnmatched(dataset)), [
      "1 row has no match for the `Region` in the lookup: `East`.",
    ]);
  });

  it("refuse a lookup whose key is repeated", () => {
    const rows = Table.from(["West", "West"].map((Region, boss) => ({ Region, boss })));
    assert.match(
      failures({ lookups: [{ rows, match: "Region" }] }),
      /one row for each `Region`, but `West` is repeated/,
    );
  });
});
