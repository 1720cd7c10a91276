// Columns whose first rows, or whose stored type, do not say how the page treats them.
import assert from "node:assert/strict";
import { before, describe, it } from "node:test";
import { ask, COUNT } from "../../src/query/dataset.ts";
import { openData } from "../../src/engines/open.ts";
import { column } from "../../src/data/expression/expression.ts";
import { query } from "../../src/core.ts";
import { finishInSlices } from "../../src/data/steps.ts";
import { serve, until } from "./sql.js";

const TEXTS = {
  price: ["1.50", "1.5", "15e-1", "2", "10.0", "-0.0", null],
  code: ["007", "7", "7.0", "10", "9", "1.50", null],
  size: ["1.50", "1.5", "M", "2", "10", "S", null],
  stamp: [
    ...["2024-03-01T10:00Z", "2024-03-01 10:00:00", "2024-03-01T12:00+02:00", "2024-03-01"],
    ...["2024-03-01T09:00-05:00", "2023-12", null],
  ],
  typo: ["2024-03-01T10:00Z", "2024-03-01 10:00", "2024-02-30", null, null, null, null],
  none: Array(7).fill(null),
};
const TEXT_KINDS = [["id", "integer"], ...Object.keys(TEXTS).map((name) => [name, "text"])];
const TEXT_ROWS = TEXTS.price.map((_, id) => {
  const cells = Object.entries(TEXTS).map(([name, values]) => [name, values[id]]);
  return { id, ...Object.fromEntries(cells) };
});

const OPERATORS = ["", "!", ">", ">~", "<", "<~", "~", "!~"];
const TIME = "2024-03-01T10:00Z";
const VALUES = {
  price: ["1.5", "0", "M"],
  code: ["7", "M"],
  size: ["1.5", "M"],
  stamp: [TIME],
  typo: [TIME],
  none: ["M"],
};

/** The rows of an answer, or the message of its error. */
const outcome = (data, asked) =>
  query(data, asked).then(
    (table) => table.rows(),
    ({ message }) => message,
  );

/** Counts the rows with each value of a column, once the cache has fetched the counts by that column. */
export async function countsFromCache(engine, name, values, where = []) {
  const dataset = await finishInSlices(openData(engine));
  const count = async (...more) => {
    const asked = { where: [...where, ...more], by: [], measures: [COUNT] };
    return (await finishInSlices(ask(dataset, asked))).table.column(COUNT.name).get(0);
  };
  await count();
  const { bytes } = dataset.connection;
  dataset.connection.prepare(column(name));
  await until(() => dataset.connection.bytes > bytes);
  const counts = [];
  for (const value of values)
    counts.push(await count({ of: column(name), operator: "", values: [value] }));
  return counts;
}

const LONG_IDS = Array.from({ length: 1300 }, (_, id) => {
  const card = id < 1200 ? id : 9007199254740992n + BigInt(id);
  return { id, card, debt: id === 1100 ? "-9007199254740993" : 5, small: id };
});

/** @param create Takes `createTable`'s first three arguments, and gives the handler's options. */
export function typesAsThePage(create) {
  describe("text that spells numbers or times", () => {
    let options, engine;
    before(async () => {
      options = await create("spelled", TEXT_KINDS, TEXT_ROWS);
      engine = await (await serve(options)).open();
    });
    const assertSame = async (asked) =>
      assert.deepEqual(
        [asked, await outcome(engine, asked)],
        [asked, await outcome(TEXT_ROWS, asked)],
      );

    it("finds 1.50 by `price=1.5`", async () => {
      const table = await query(engine, { where: "price=1.5", by: ["id"], sort: "id" });
      assert.deepEqual(table.rows(), [{ id: 0 }, { id: 1 }, { id: 2 }]);
    });

    for (const [name, values] of Object.entries(VALUES)) {
      it(`filters \`${name}\` as the page does, with every operator`, async () => {
        for (const operator of OPERATORS) {
          for (const value of values) {
            await assertSame({ where: { [name + operator]: [value] }, by: ["id"], sort: "id" });
          }
        }
      });
    }

    it("judges a column by all its rows, whatever the other filters keep", async () => {
      for (const where of ["id<=2&size=1.5", "id<=2&size=M", "price=2&price=10&_blank=price"]) {
        await assertSame({ where, by: ["id"], sort: "id" });
      }
    });

    it("does so too when the cache holds only the rows that spell numbers", async () => {
      const first = [{ of: column("id"), operator: "<", values: ["2"] }];
      assert.deepEqual(await countsFromCache(engine, "size", ["1.5", "M"], first), [1, 0]);
    });

    it("judges it by a user's own rows, and matches `where` itself to the letter", async () => {
      const idsUnder = async (fixed, where) => {
        const own = await (await serve({ ...options, where: () => fixed })).open();
        return (await query(own, { where, sort: "id" })).rows().map(({ id }) => id);
      };
      assert.deepEqual(await idsUnder({ "id<": 2 }, "size=1.5"), [0, 1]);
      assert.deepEqual(await idsUnder({ "id<": 2 }, { typo: [TIME] }), [0, 1]);
      assert.deepEqual(await idsUnder({ price: "1.5" }, ""), [1]);
    });
  });

  it("holds ids as text on every page, also if the long ones begin after the first rows", async () => {
    const kinds = Object.keys(LONG_IDS[0]).map((name) => [name, "integer"]);
    const engine = await (await serve(await create("late", kinds, LONG_IDS))).open();
    const types = ["card", "debt", "small"].map((name) => engine.schema().column(name).type);
    assert.deepEqual(types, ["text", "text", "number"]);
    const rowAt = async (offset) => (await query(engine, { sort: "id", offset, limit: 1 })).rows();
    assert.deepEqual(
      [...(await rowAt(7)), ...(await rowAt(1201))],
      [
        { id: 7, card: "7", debt: "5", small: 7 },
        { id: 1201, card: "9007199254742193", debt: "5", small: 1201 },
      ],
    );
  });
}

/** @param open Gives an engine over the 32-bit floats 0.1, 0.2 and 0.7, in the column `size`. */
export function readsSingles(open) {
  it("shows and filters a 32-bit float as the decimal that was stored", async () => {
    const engine = await open();
    for (const [where, sizes] of [
      ["size=0.1&size=0.7", [0.1, 0.7]],
      ["size=0.10000000149011612", [0.1]],
      ["size!=0.1", [0.2, 0.7]],
      ["size>=0.1", [0.2, 0.7]],
      ["size<~=0.1", [0.1]],
      ["size>~=0.7", [0.7]],
      ["size<=0.7&size<=1e300", [0.1, 0.2, 0.7]],
      ["size~=000", []],
      ["_q=0.2", [0.2]],
    ]) {
      const table = await query(engine, { where, by: ["size"], sort: "size" });
      assert.deepEqual([where, [...table.column("size").numbers]], [where, sizes]);
    }
    const [totals] = (await query(engine, { measures: ["max(size)", "sum(size)"] })).rows();
    assert.deepEqual([totals["max(size)"], Math.fround(totals["sum(size)"])], [0.7, 1]);
  });
}
