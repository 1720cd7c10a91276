import assert from "node:assert/strict";
import { before, describe, it } from "node:test";
import fc from "fast-check";
import { exportFile } from "../../../src/query/export.ts";
import { datafilter, query, readTable, Table } from "../../../src/core.ts";
import { finishInSlices } from "../../../src/data/steps.ts";
import { toText } from "../../../src/data/table/values.ts";
import { useGramex } from "../../support/gramex/suite.js";
import { forAll } from "../../support/property.js";
import { narrowed, openRemote, pageFor, queryFor } from "./support.js";

const RUNS = { numRuns: Number(process.env.RUNS ?? 150) };
const TIMES = ["2024-03-31", "2024-03-31T09:30", "2024-03-31T23:59:59.999", "2024-04-01"];
const VALUES = {
  city: ["Oslo", "oslo", "Oslo ", "São Paulo", "são", "Lima", "o ", "Nowhere"],
  item: ["C++ & R", "C++", "(", "%", "_", "a\\b", "item 3", "item 10", ".", "fan"],
  code: ["X1", "100", "99", "101"],
  units: ["0", "2", "2.5", "-4", "1e0"],
  share: ["2.5", "7", "0.31", "-0.25"],
  "a:b": ["1", "2"],
  day: ["2024-01-15", ...TIMES],
  at: TIMES,
  stamp: [...TIMES, "2024-04-01T18:00:05.000Z"],
  zoned: [...TIMES, "2024-04-01T01:30"],
  ok: ["true", "FALSE"],
  late: ["0", "1"],
  gappy: ["3", "7"],
  worded: ["2", "10"],
};
const NAMES = Object.keys(VALUES);

const filter = fc.constantFrom(...NAMES).chain((name) => {
  const values = fc.subarray(VALUES[name], { minLength: 1, maxLength: 2 });
  const operator = fc.constantFrom("", "", "!", ">", ">~", "<", "<~", "~", "!~");
  return fc.oneof(
    { weight: 6, arbitrary: fc.tuple(operator, values).map(([op, v]) => ({ [name + op]: v })) },
    fc.constantFrom({ [name]: [""] }, { [`${name}!`]: [""] }),
    values.map((picked) => ({ [name]: picked, _blank: [name] })),
  );
});
/** The filters of nested scopes, all of which must hold. */
const scopes = fc.array(filter, { maxLength: 3 });

const plain = (rows) =>
  rows.map((row) =>
    Object.values(row).map((v) => (typeof v === "number" ? +v.toFixed(6) : toText(v))),
  );

for (const backEnd of ["file", "db"]) {
  describe(`an endpoint over a ${backEnd} gives what its rows give in the page`, () => {
    const gramex = useGramex();
    let remote, rows;
    before(async () => {
      const src = `${gramex.url}/${backEnd}/mixed`;
      remote = await openRemote(src);
      rows = await (await fetch(src)).json();
      for (const name of ["day", "at", "stamp", "zoned"]) {
        const inUtc = (text) => text.replace(/ (.*)/, "T$1Z");
        for (const row of rows) row[name] &&= new Date(row[name].at ? inUtc(row[name]) : row[name]);
      }
    });
    // As a file's reader has them, a word among numbers is neither more nor less than they are.
    const isFigures = (key) => /^(worded|code)[<>]/.test(key);
    const filtered = (table, keys) => {
      const [[key, values]] = Object.entries(keys);
      const bounded = isFigures(key) &&
        values.every(Number) && { [`${key.match(/\w+/)}<`]: ["1e99"] };
      return datafilter(datafilter(table, bounded || {}), keys);
    };
    const matching = (list) => list.reduce(filtered, Table.from(rows));

    it("for a page of rows, or past the end the last page", () =>
      forAll(
        [scopes, fc.constantFrom(0, 0, 7, 21, 9800)],
        async (list, offset) => {
          const ids = matching(list)
            .rows()
            .map(({ id }) => id)
            .reverse();
          const keys = { _sort: ["-id"], _offset: [String(offset)] };
          const { rows: found, meta, hasMore } = await pageFor(narrowed(remote, list), keys, 7);
          const start =
            offset < ids.length ? offset : Math.max(0, Math.ceil(ids.length / 7) * 7 - 7);
          assert.deepEqual(
            found.map(({ id }) => id),
            ids.slice(start, start + 7),
          );
          assert.deepEqual([meta.offset, hasMore], [start, start + 7 < ids.length]);
          if (!hasMore || meta.count !== undefined) assert.equal(meta.count, ids.length);
        },
        RUNS,
      ));

    it("for groups, with their blanks and each figure under its own name", () => {
      const figures = fc.shuffledSubarray(
        [
          ...["units|sum", "share|sum", "units|avg", "share|max", "units|min", "late|avg"],
          ...["gappy|avg", "gappy|max", "gappy|count", "worded|count"],
          ...["city|count", "city|min", "stamp|max", "at|min", "day|max", "a:b|sum", "ok|count"],
        ],
        { minLength: 1, maxLength: 4 },
      );
      return forAll(
        [scopes, fc.shuffledSubarray(NAMES, { maxLength: 3 }), figures],
        async (list, by, _c) => {
          const keys = { _by: by.length > 0 ? by : [""], _c };
          const page = await pageFor(narrowed(remote, list), keys, 1000);
          // "Oslo" and "oslo" tie, for a group's place and for the least of some text.
          const inOrder = (groups) =>
            plain(groups)
              .map((row) => row.join().toLowerCase())
              .sort();
          assert.deepEqual(inOrder(page.rows), inOrder(datafilter(matching(list), keys).rows()));
        },
        RUNS,
      );
    });

    for (const name of NAMES) {
      it(`for each value of \`${name}\` that is offered with a count`, async () => {
        const groups = (
          await query(remote.engine, { by: [name], measures: { rows: "count()" } })
        ).rows();
        assert.equal(
          groups.reduce((sum, group) => sum + group.rows, 0),
          rows.length,
        );
        for (const { [name]: value, rows: count } of groups) {
          const keys = toText(value) === "" ? { [`${name}!`]: [""] } : { [name]: [toText(value)] };
          assert.equal((await query(remote.engine, { where: keys })).length, count, toText(value));
        }
      });
    }

    it("for the average of numbers that have words among them", async () => {
      const fresh = await openRemote(`${gramex.url}/${backEnd}/mixed`);
      const numbers = rows.map(({ worded }) => Number(worded)).filter(Number.isFinite);
      const [totals] = (await pageFor(fresh, { _by: [""], _c: ["worded|avg"] }, 1)).rows;
      assert.equal(totals["worded|avg"], numbers.reduce((a, b) => a + b) / numbers.length);
    });

    it("under a filter in `src` that a link uses too", async () => {
      const { engine } = await openRemote(`${gramex.url}/${backEnd}/mixed?city=Lima`);
      const countFor = async (city) => (await query(engine, { where: { city } })).length;
      assert.deepEqual([await countFor(["Oslo"]), await countFor(["Oslo", "Lima"])], [0, 30]);
    });

    it("over a `src` that groups the rows itself", async () => {
      const src = `${gramex.url}/${backEnd}/mixed?_by=item&_by=units&_c=id|count`;
      const groups = await query((await openRemote(src)).engine, {
        by: "units",
        measures: "id|count",
      });
      assert.deepEqual([...groups.column("id|count").numbers], [48, 48, 48, 48, 48]);
    });

    it("for an export", async () => {
      const list = [{ "city!": ["Oslo"] }];
      const file = { format: "json", filename: "a.json", columns: ["id", "stamp"] };
      const exported = await readTable(
        await finishInSlices(exportFile(narrowed(remote, list), queryFor(remote, {}), file)),
      );
      const expected = datafilter(matching(list), { _c: file.columns });
      assert.deepEqual(plain(exported.rows()), plain(expected.rows()));
    });
  });
}
