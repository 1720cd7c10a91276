// What every engine must answer. Each query is checked against the obvious slow version.
import assert from "node:assert/strict";
import { before, it } from "node:test";
import fc from "fast-check";
import { ask, fieldOf } from "../../src/query/dataset.ts";
import { openData } from "../../src/engines/open.ts";
import { define } from "../../src/query/define.ts";
import { measureOf, withExpressions } from "../../src/query/names.ts";
import { under } from "../../src/query/where.ts";
import { finishInSlices } from "../../src/data/steps.ts";
import { Table } from "../../src/data/table/table.ts";
import { forAll } from "./property.js";
import { viewsAnswer } from "./view-suite.js";
import {
  anyColumn,
  anyFilter,
  anyMeasure,
  LOOKUP,
  makeRows,
  passing,
  PLACES,
  slowGroups,
  spelled,
} from "./slow-query.js";

export const ROWS = makeRows(240);

const RUNS = { numRuns: Number(process.env.RUNS ?? 100) };

export async function withLookup(engine) {
  const lookups = [{ ...LOOKUP, rows: Table.from(PLACES) }];
  return define(await finishInSlices(openData(engine)), { columns: [], measures: [], lookups });
}

function* predicatesFor(dataset, filters = []) {
  const predicates = [];
  for (const { keys } of filters) predicates.push(...(yield* under(dataset, keys)).filters);
  return predicates;
}

/** Asks for the groups that `slowGroups` gives, as rows of cells. */
export function* groupsFrom(whole, filters, by, measures, rest) {
  const texts = (terms) => terms.map(({ text }) => text);
  const dataset = yield* withExpressions(whole, { columns: texts(by), measures: texts(measures) });
  const query = {
    where: yield* predicatesFor(dataset, filters),
    by: by.map(({ text }, at) => ({ ...fieldOf(dataset, text), name: `key ${at}` })),
    measures: [],
  };
  for (const [at, { text, where }] of measures.entries()) {
    const own = where && (yield* predicatesFor(dataset, where));
    query.measures.push({
      name: `figure ${at}`,
      value: measureOf(dataset, text).value,
      where: own,
    });
  }
  const { table } = yield* ask(dataset, { ...query, ...rest });
  return table.rows().map(Object.values);
}

/** @param open Gives an engine over `ROWS`. */
export function conformance(open) {
  let dataset;
  before(async () => (dataset = await withLookup(await open())));
  const filters = fc.array(anyFilter, { maxLength: 2 });
  const groups = fc.array(anyColumn, { maxLength: 2 });

  it("groups and measures, with a filter on the query or on one measure", () => {
    const measure = fc.tuple(anyMeasure, fc.option(filters, { nil: undefined, freq: 2 }));
    const measures = fc.array(
      measure.map(([one, where]) => ({ ...one, where })),
      { minLength: 1, maxLength: 3 },
    );
    return forAll(
      [filters, groups, measures],
      async (where, by, figures) => {
        const found = await finishInSlices(groupsFrom(dataset, where, by, figures));
        assert.deepEqual(
          spelled(found).sort(),
          spelled(slowGroups(passing(ROWS, where), by, figures)).sort(),
        );
      },
      RUNS,
    );
  });

  it("keeps, sorts and pages groups, with blanks last", () =>
    forAll(
      [filters, fc.constantFrom(1, -1), fc.nat(3)],
      async (where, direction, offset) => {
        const by = [{ text: "n", of: ({ n }) => n }];
        const figures = [{ text: "count()", of: (rows) => rows.length }];
        const having = [{ of: { kind: "column", name: "figure 0" }, operator: ">", values: ["2"] }];
        const rest = { having, sort: [{ name: "key 0", direction }], offset, limit: 5 };
        const expected = slowGroups(passing(ROWS, where), by, figures)
          .filter(([, count]) => count > 2)
          .sort(([a], [b]) => (a === null) - (b === null) || direction * (a - b));
        assert.deepEqual(
          await finishInSlices(groupsFrom(dataset, where, by, figures, rest)),
          expected.slice(offset, offset + 5),
        );
      },
      { numRuns: 30 },
    ));

  it("gives a page of rows, with a column that is worked out", () =>
    forAll(
      [filters, anyColumn, fc.nat(20)],
      async (where, { text, of }, offset) => {
        const { table } = await finishInSlices(
          (function* () {
            const known = yield* withExpressions(dataset, { columns: [text] });
            const sort = [{ name: "id", direction: -1 }];
            return yield* ask(known, {
              where: yield* predicatesFor(known, where),
              sort,
              offset,
              limit: 9,
            });
          })(),
        );
        const expected = passing(ROWS, where)
          .reverse()
          .slice(offset, offset + 9);
        assert.deepEqual(
          spelled(table.rows().map((row) => [row.id, row.at, row[text]])),
          spelled(expected.map((row) => [row.id, row.at, of(row)])),
        );
      },
      RUNS,
    ));

  it("answers a filter on a lookup that matches no key, or all but a few", async () => {
    const rows = Table.from(ROWS.map(({ id }) => ({ id, band: id < 3 ? "first" : "later" })));
    const banded = define(dataset, { columns: [], measures: [], lookups: [{ rows, match: "id" }] });
    for (const band of ["none", "first", "later"]) {
      const narrowed = await finishInSlices(under(banded, { band }));
      const sort = [{ name: "id", direction: 1 }];
      const { table } = await finishInSlices(ask(narrowed, { sort, limit: 4 }));
      const expected = rows.rows().filter((row) => row.band === band);
      assert.deepEqual(
        table.rows().map(({ id }) => id),
        expected.slice(0, 4).map(({ id }) => id),
      );
    }
  });

  it("sorts rows by a column that is worked out", async () => {
    const sort = [
      { name: "size", direction: -1 },
      { name: "id", direction: 1 },
    ];
    const { table } = await finishInSlices(ask(dataset, { sort, limit: 5 }));
    const largest = ROWS.filter(({ city }) => city === "Lima" || city === "Pune");
    assert.deepEqual(
      table.rows().map(({ id }) => id),
      largest.slice(0, 5).map(({ id }) => id),
    );
  });

  viewsAnswer(ROWS, () => dataset.engine);

  it("gives no answer once it is aborted", async () => {
    const stop = new AbortController();
    stop.abort(new Error("No longer wanted."));
    const query = {
      where: [],
      by: [],
      measures: [{ name: "n", value: { kind: "aggregate", name: "count" } }],
    };
    await assert.rejects(async () => dataset.engine.query(query, stop.signal), /No longer wanted/);
  });
}
