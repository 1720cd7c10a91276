import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { describe, it } from "node:test";
import * as g1 from "../../../src/core.ts";
import { SALES_TREE } from "../../support/sales.js";

const {
  subtotal,
  CHILDREN,
  DESCENDANT_COUNT,
  GROUP,
  IMPACT,
  INDEX,
  LEVEL,
  PARENT,
  RANK,
  SURPRISE,
} = g1;
const sales = await g1.readTable(readFileSync("demo/data/sales.csv"));
const pick = (tree, ...keys) => tree.map((row) => keys.map((key) => row[key]));
const top = (tree) => tree.find((row) => row[RANK] === 1);

describe("subtotal on the sales data", () => {
  const expected = JSON.parse(readFileSync("test/fixtures/sales-tree.json", "utf8"));
  const round = (value) => Number(value.toFixed(6));
  const forms = {
    "a Table and an expression": { data: sales },
    "row objects and a function": { data: sales.rows(), impact: (row) => row.sales - row.target },
    "a column that is not a metric": { data: sales, impact: "gap" },
    "a reversed expression": { data: sales, impact: "-(target - sales)" },
  };
  for (const [name, options] of Object.entries(forms)) {
    it(`gives every recorded node, from ${name}`, () => {
      const nodes = subtotal({ ...SALES_TREE, ...options }).map((row) => ({
        path: SALES_TREE.groups.slice(0, row[LEVEL]).map((group) => row[group]),
        sales: row.sales,
        target: row.target,
        impact: round(row[IMPACT]),
        surprise: round(row[SURPRISE]),
        rank: row[RANK],
      }));
      assert.deepEqual(nodes, expected);
    });
  }

  it("links parents and children", () => {
    const tree = subtotal({ data: sales, ...SALES_TREE });
    assert.deepEqual(pick(tree.slice(0, 4), GROUP, INDEX, DESCENDANT_COUNT), [
      ["Total", 0, 160],
      ["Aden", 1, 15],
      ["Clock", 2, 2],
      ["Online", 3, 0],
    ]);
    assert.equal(tree[0][PARENT], undefined);
    assert.equal(tree[3][PARENT], tree[2]);
    assert.equal(tree[2][CHILDREN][1], tree[4]);
  });

  it("ranks by rankBy, highest first", () => {
    const ranked = (rankBy) => subtotal({ data: sales, ...SALES_TREE, rankBy });
    assert.equal(top(ranked("sales")).sales, 5143);
    assert.equal(top(ranked("-sales")).sales, Math.min(...sales.rows().map((row) => row.sales)));
    assert.equal(top(ranked(({ sales, target }) => target - sales))[GROUP], "Total");
    assert.deepEqual(
      ranked((row) => row[IMPACT] * row[SURPRISE]).map((row) => row[RANK]),
      expected.map(({ rank }) => rank),
    );
  });

  it("takes the first metric, largest first, when there is no impact", () => {
    const ranks = (impact) => pick(subtotal({ data: sales, ...SALES_TREE, impact }), RANK);
    assert.deepEqual(
      ranks(undefined),
      ranks((row) => -row.sales),
    );
    assert.deepEqual(
      ranks("+sales"),
      ranks((row) => row.sales),
    );
  });
});

describe("subtotal's groups, metrics and sort", () => {
  const data = Array.from({ length: 6 }, (_, i) =>
    Object.freeze({
      a: i < 3 ? "a1" : "a2",
      b: `b${(i % 3) + 1}`,
      x: 3 * i + 1,
      y: 3 * i + 2,
      z: 3 * i + 3,
    }),
  );
  const outline = (options) =>
    pick(subtotal({ data, metrics: ["x"], ...options }), GROUP, "x").join(" ");

  it("sums a list of columns", () => {
    const tree = subtotal({ data, groups: ["a"], metrics: ["x", "y", "z"], totalGroup: "All" });
    assert.deepEqual(pick(tree, LEVEL, GROUP, "a", "x", "y", "z"), [
      [0, "All", undefined, 51, 57, 63],
      [1, "a1", "a1", 12, 15, 18],
      [1, "a2", "a2", 39, 42, 45],
    ]);
  });

  it("groups by a function", () => {
    assert.equal(
      outline({ groups: { a: "a", b: (row) => row.b.slice(-1) } }),
      "Total,51 a1,12 1,1 2,4 3,7 a2,39 1,10 2,13 3,16",
    );
  });

  it("works out metrics in order, each seeing those before it", () => {
    const metrics = { x: "sum", y: "avg", z: (rows) => rows[0].z, diff: (_, { x, y }) => x - y };
    assert.deepEqual(pick(subtotal({ data, groups: ["a"], metrics }), "x", "y", "z", "diff"), [
      [51, 9.5, 3, 41.5],
      [12, 5, 3, 7],
      [39, 14, 12, 25],
    ]);
  });

  it("keeps two aggregations of one column apart, and a metric apart from its group", () => {
    const [, row] = subtotal({ data, groups: ["a"], metrics: ["x:min", "x:max", "a:count"] });
    assert.deepEqual(Object.entries(row), [
      ["a", "a1"],
      ["x", 1],
      ["x:max", 7],
      ["a:count", 3],
    ]);
  });

  it("sorts every level by a metric", () => {
    assert.equal(
      outline({ groups: ["a", "b"], sort: "-x" }),
      "Total,51 a2,39 b3,16 b2,13 b1,10 a1,12 b3,7 b2,4 b1,1",
    );
  });

  it("sorts each level in its own way", () => {
    const sort = { a: "+x", b: (m, n) => (m.b.slice(-1) < n.b.slice(-1) ? -1 : 1) };
    assert.equal(
      outline({ data: data.toReversed(), groups: ["a", "b"], sort }),
      "Total,51 a1,12 b1,1 b2,4 b3,7 a2,39 b1,10 b2,13 b3,16",
    );
    assert.equal(outline({ groups: ["b"], sort: "-b" }), "Total,51 b3,23 b2,17 b1,11");
  });

  it("names what is wrong with an option", () => {
    const fails = (options, message) => assert.throws(() => outline(options), message);
    fails({ groups: ["aa"] }, /No column `aa`. Did you mean `a`\?/);
    fails({ groups: "a" }, /`groups` must be an array or an object/);
    fails({ metrics: ["x:mean"] }, /No aggregation `mean`/);
    fails({ metrics: { x: "total" } }, /No aggregation `total`/);
    fails({ groups: ["a"], sort: { c: "x" } }, /No group `c`/);
    fails({ groups: ["a"], sort: "-w" }, /No column `w`/);
    fails({ groups: ["a"], metrics: { a: () => 1 } }, /both a group and a metric/);
  });
});

describe("subtotal's values", () => {
  const tree = (pairs, options) =>
    subtotal({
      data: pairs.map(([k, v]) => ({ k, v })),
      groups: ["k"],
      metrics: ["v"],
      ...options,
    });

  it("totals 0.1, 0.2 and −0.3 to 0", () => {
    assert.equal(
      tree([
        ["a", 0.1],
        ["b", 0.2],
        ["c", -0.3],
      ])[0].v,
      0,
    );
  });

  it("puts every kind of blank key in one group", () => {
    const rows = tree([
      ["A", 1],
      [null, 2],
      [null, 3],
      ["", 0],
      [undefined, 0],
      [NaN, 0],
    ]);
    assert.deepEqual(pick(rows, GROUP, "k", "v"), [
      ["Total", undefined, 6],
      ["A", "A", 1],
      ["(blank)", null, 5],
    ]);
  });

  it("puts equal dates in one group, and 1 with '1'", () => {
    const rows = tree([
      [new Date(5), 1],
      [new Date(5), 2],
      [1, 4],
      ["1", 8],
    ]);
    assert.deepEqual(pick(rows.slice(1), "k", "v"), [
      [new Date(5), 3],
      [1, 12],
    ]);
  });

  it("converts numeric text, skips blanks, and counts rows", () => {
    const metrics = ["v", "v:avg", "v:min", "v:max", "v:count"];
    const rows = tree(
      [
        ["a", "2"],
        ["a", 4],
        ["a", ""],
        ["b", null],
      ],
      { metrics },
    );
    assert.deepEqual(pick(rows.slice(1), ...metrics), [
      [6, 3, 2, 4, 3],
      [0, null, null, null, 1],
    ]);
  });

  it("reports text that is no number, by default on the console", (test) => {
    const warn = test.mock.method(console, "warn", () => {});
    assert.equal(
      tree([
        ["a", 1],
        ["a", "ten"],
        ["b", "0x10"],
        ["b", " "],
      ])[0].v,
      1,
    );
    assert.deepEqual(
      warn.mock.calls.map((call) => call.arguments),
      [['Skipped 2 values that are not numbers in `v`, such as "ten".']],
    );
  });

  it("gives the earliest date as a date", () => {
    const [root] = tree(
      [
        ["a", new Date(9)],
        ["b", new Date(7)],
      ],
      { metrics: { v: "min" } },
    );
    assert.deepEqual(root.v, new Date(7));
  });

  it("ranks a node with no finite impact last, and leaves the others as they were", () => {
    const data = [
      { k: "a", x: 1, y: 2 },
      { k: "b", x: 3, y: 1 },
      { k: "c", x: 2, y: 9 },
    ];
    const build = (data) => subtotal({ data, groups: ["k"], metrics: ["x", "y"], impact: "x / y" });
    const [root, broken, ...others] = build([{ k: "zero", x: 0, y: 0 }, ...data]);
    assert.equal(broken[RANK], 5);
    assert.deepEqual(pick([root, ...others], RANK, IMPACT), pick(build(data), RANK, IMPACT));
  });

  it("gives an impact of 0 when all are equal, and ranks in tree order", () => {
    const rows = tree([
      ["a", 0],
      ["b", 0],
    ]);
    assert.deepEqual(pick(rows, IMPACT, RANK), [
      [0, 1],
      [0, 2],
      [0, 3],
    ]);
  });

  it("treats __proto__, constructor and a.b as ordinary columns", () => {
    const data = JSON.parse('[{"__proto__": "p", "constructor": 2, "a.b": 3}]');
    const [, row] = subtotal({
      data,
      groups: ["__proto__"],
      metrics: ["constructor", "a.b"],
      rankBy: "constructor - a.b",
    });
    assert.deepEqual(Object.entries(row), Object.entries(data[0]));
    assert.equal(Object.getPrototypeOf(row), Object.prototype);
  });

  it("gives a lone root for no rows", () => {
    const metrics = { v: "sum", first: (rows) => rows[0].v };
    assert.deepEqual(pick(tree([], { metrics, impact: "v - w" }), "v", "first", RANK), [
      [0, null, 1],
    ]);
  });

  it("takes a node with 300,000 children", () => {
    const rows = tree(
      Array.from({ length: 300_000 }, (_, i) => [i, i]),
      { sort: "-v" },
    );
    assert.equal(rows[1].k, 299_999);
    assert.equal(rows[0][CHILDREN].length, 300_000);
  });

  it("refuses more than 32 groups or 2,000,000 nodes, naming the limit", () => {
    const levels = (count) =>
      Object.fromEntries(Array.from({ length: count }, (_, i) => [`g${i}`, "k"]));
    assert.equal(tree([["a", 1]], { groups: levels(32) }).length, 33);
    assert.throws(() => tree([["a", 1]], { groups: levels(33) }), /at most 32 groups/);
    const pairs = Array.from({ length: 100_000 }, (_, i) => [i, 1]);
    assert.throws(() => tree(pairs, { groups: levels(20) }), /at most 2,000,000 nodes.*`g19`/);
  });
});
