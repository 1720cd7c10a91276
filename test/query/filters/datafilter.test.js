import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { describe, it } from "node:test";
import fc from "fast-check";
import { datafilter, Table, url } from "../../../src/core.ts";
import { forAll } from "../../support/property.js";

const run = (data, query, namespace) =>
  datafilter(data, url.parse(`?${query}`).searchList, namespace);

describe("datafilter against a recorded server", () => {
  const { rows, reads } = JSON.parse(readFileSync("test/fixtures/formhandler.json", "utf8"));
  // Where the server's two back ends disagree, the one that follows our rule.
  const DATABASE_IS_RIGHT = ["product~=AM", "_c=city&sales>=100&_sort=-sales"];
  const rounded = (rows) =>
    JSON.parse(JSON.stringify(rows), (_, value) =>
      typeof value === "number" ? +value.toFixed(8) : value,
    );

  for (const { query, file, database } of reads) {
    it(query, () => {
      const { status, body } = DATABASE_IS_RIGHT.includes(query) ? database : file;
      if (status !== 200)
        return assert.throws(
          () => run(rows, query),
          ({ message }) => message.includes(query),
        );
      const expected = query.startsWith("_format=csv") ? rows.slice(0, 3) : body;
      assert.deepEqual(rounded(run(rows, query)), rounded(expected));
    });
  }
});

describe("datafilter", () => {
  const sales = [
    ["1", "Fan", "100", "NY"],
    ["2", "Fan", "80", "London"],
    ["3", "Fan", "120", "NJ"],
    ["4", "Fan", "130", "London"],
    ["5", "Light", "500", "NY"],
    ["5", "Light", "100", "London"],
  ].map(([ID, product, sales, city]) => ({ ID, product, sales, city }));
  const values = (list, query) =>
    run(
      list.map((v) => ({ v })),
      query,
    ).map(({ v }) => v);

  it("compares numeric text as numbers, and gives back the caller's rows", () => {
    const found = datafilter(sales, {
      "sales>": ["100"],
      city: ["London", "NJ"],
      product: ["Fan"],
    });
    assert.deepEqual(found, [sales[2], sales[3]]);
    assert.equal(found[0], sales[2]);
  });

  it("applies plain keys and its own namespace's", () => {
    const filters = { "two:city": ["London", "NJ"], "sales>~": [100], "one:product": ["Fan"] };
    assert.deepEqual(datafilter(sales, filters, "one"), [sales[0], sales[2], sales[3]]);
    assert.deepEqual(datafilter(sales, filters, "two"), [sales[2], sales[3], sales[5]]);
  });

  it("gives a Table for a Table", () => {
    assert.deepEqual(run(Table.from(sales), "city=NJ&_c=ID").rows(), [{ ID: "3" }]);
  });

  it("lets an exact column name win over an operator, a sign or a namespace", () => {
    const data = [
      { a: 1, "a!": 1, "-a": 2, "x:a": 1 },
      { a: 2, "a!": 2, "-a": 1, "x:a": 2 },
    ];
    assert.deepEqual(run(data, "a!=1"), [data[0]]);
    assert.deepEqual(run(data, "a!!=1"), [data[1]]);
    assert.deepEqual(run(data, "x:a=2"), [data[1]]);
    assert.deepEqual(run(data.toReversed(), "_sort=-a"), data.toReversed());
    assert.deepEqual(run(data, "A>=1&__proto__=1&constructor=2"), [data[1]]);
  });

  it("keeps ids apart that are equal as numbers", () => {
    assert.deepEqual(values(["007", "7"], "v=7"), ["7"]);
    assert.deepEqual(values(["9007199254740993", "9007199254740992"], "v=9007199254740993"), [
      "9007199254740993",
    ]);
    assert.deepEqual(values(["7.0", "8"], "v=7"), ["7.0"]);
  });

  it("matches text literally", () => {
    assert.deepEqual(values(["a.c", "abc", null], "v~=A.C"), ["a.c"]);
    assert.deepEqual(values(["a.c", "abc", null], "v!~=."), ["abc", null]);
  });

  it("filters dates and booleans, and names a value that does not fit", () => {
    const days = ["2024-02-29", "2024-03-01", "2024-03-01T10:00Z"].map((text) => new Date(text));
    assert.deepEqual(values(days, "v>~=2024-03"), days.slice(1));
    assert.deepEqual(values(days, "v=2024-03-01T10:00"), [days[2]]);
    assert.deepEqual(values([true, false], "v=TRUE"), [true]);
    assert.throws(() => values(days, "v=2024-02-30"), /`v=2024-02-30`: the value must be a date/);
    assert.throws(() => values([true], "v=maybe"), /must be true or false/);
    assert.throws(() => values([1], "_offset=-1"), /`_offset=-1`/);
    assert.throws(() => values(["a"], "_by=&_c=v|sum"), /`_c=v\|sum`/);
  });

  it("searches every word in any text cell, ignoring case and accents", () => {
    const data = [
      { a: "São Paulo", b: "Lamp", n: 7 },
      { a: "Tromsø", b: "lamp", n: 8 },
    ];
    assert.deepEqual(run(data, "_q=LAMP+sao"), [data[0]]);
    assert.deepEqual(run(data, "_q=tromso"), [data[1]]);
    assert.deepEqual(run(data, "_q=7"), [data[0]]);
  });

  it("sorts blanks last both ways, and text naturally", () => {
    assert.deepEqual(values([10, null, -1, 0, 9], "_sort=v"), [-1, 0, 9, 10, null]);
    assert.deepEqual(values([10, null, -1, 0, 9], "_sort=-v"), [10, 9, 0, -1, null]);
    assert.deepEqual(values(["b10", "", "É", "B2", "f"], "_sort=v"), ["B2", "b10", "É", "f", ""]);
  });

  it("groups text and blanks", () => {
    const data = [
      { k: null, t: "b" },
      { k: "x", t: null },
      { k: "", t: "a" },
    ];
    assert.deepEqual(run(data, "_by=k&_c=t|min&_c=t|count"), [
      { k: "x", "t|min": null, "t|count": 0 },
      { k: null, "t|min": "a", "t|count": 2 },
    ]);
  });

  it("filters as the obvious loop does", () => {
    const tests = {
      "": (v, xs) => xs.includes(v),
      "!": (v, xs) => !xs.includes(v),
      ">": (v, xs) => v !== null && xs.some((x) => v > x),
      ">~": (v, xs) => v !== null && xs.some((x) => v >= x),
      "<": (v, xs) => v !== null && xs.some((x) => v < x),
      "<~": (v, xs) => v !== null && xs.some((x) => v <= x),
    };
    const cells = { n: fc.integer({ min: -3, max: 3 }), t: fc.constantFrom(..."abcd") };
    const filter = fc.oneof(
      ...Object.entries(cells).map(([column, cell]) =>
        fc.tuple(
          fc.constant(column),
          fc.constantFrom(...Object.keys(tests)),
          fc.array(cell, { minLength: 1, maxLength: 3 }),
        ),
      ),
    );
    const rows = fc.array(fc.record({ n: fc.option(cells.n), t: fc.option(cells.t) }), {
      size: "medium",
    });
    const filters = fc.uniqueArray(filter, {
      maxLength: 3,
      selector: ([column, operator]) => column + operator,
    });
    return forAll([rows, filters], (data, filters) => {
      const query = Object.fromEntries(
        filters.map(([column, operator, xs]) => [column + operator, xs]),
      );
      const passes = (row) =>
        filters.every(([column, operator, xs]) => tests[operator](row[column], xs));
      assert.deepEqual(datafilter(data, query), data.filter(passes));
    });
  });
});

describe("datafilter on a long column of distinct values", () => {
  const data = Array.from({ length: 10_000 }, (_, i) => ({ t: i % 101 ? `Name ${i}` : "" }));

  for (const query of ["t~=ME 77", "t!~=1", "t=Name 5&t=Name 6", "t!=", "t=", "t<=Name 200"]) {
    it(`gives for ${query} what its short pieces give`, () => {
      const pieces = [0, 5000].flatMap((start) => run(data.slice(start, start + 5000), query));
      assert.deepEqual(run(data, query), pieces);
      assert.ok(pieces.length > 0 && pieces.length < data.length);
    });
  }
});
