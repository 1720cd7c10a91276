// Every view, with every kind of measure, on an engine. Each is asked as its element asks, with no DOM.
import assert from "node:assert/strict";
import { before, describe, it } from "node:test";
import { growTree } from "../../src/analysis/tree/grow.ts";
import { fetchLeaves } from "../../src/analysis/tree/plan.ts";
import { specifyTree } from "../../src/analysis/tree/spec.ts";
import { LEVEL } from "../../src/analysis/tree/symbols.ts";
import { finishInSlices } from "../../src/data/steps.ts";
import { toText } from "../../src/data/table/values.ts";
import { Combiner, propertyTable } from "../../src/elements/g1-mapviewer/layout/combine.ts";
import { linkShapes } from "../../src/elements/g1-mapviewer/layout/link.ts";
import { shownIn, withMeasures } from "../../src/elements/g1-mapviewer/layout/shown.ts";
import { openData } from "../../src/engines/open.ts";
import { under } from "../../src/query/where.ts";
import { measureOf, withExpressions } from "../../src/query/names.ts";
import { chartOf } from "./charts.js";
import { forAll } from "./property.js";
import { squares } from "./shapes.js";
import { anyMeasure } from "./slow-query.js";

const rounded = (value) => (typeof value === "number" ? Number(value.toPrecision(12)) + 0 : value);
const cell = (value) => (Number.isNaN(value) ? "" : toText(rounded(value)));

/** Each group's label and figures, and the same for each series. */
export async function chartFrom(data, attributes) {
  const { groups, total, series, warnings } = await chartOf(data, attributes);
  const figures = ({ value, expected }) => [value.map(cell), expected?.map(cell)];
  return {
    groups,
    keys: groups.map((group) => group.label()),
    total: figures(total),
    series: series.map((one) => [one.label, ...figures(one)]),
    warnings,
  };
}
const drawn = async (...asked) => ({ ...(await chartFrom(...asked)), groups: undefined });

/** @param data Rows, an engine, or a dataset that is open already. */
function* datasetFor(data, measure, where) {
  return yield* under(
    yield* withExpressions(data.connection ? data : yield* openData(data), { measures: [measure] }),
    where,
  );
}

/** Each node's keys and figure, in no order. */
export async function treeFrom(data, groups, measure, where) {
  function* grow() {
    const dataset = yield* datasetFor(data, measure, where);
    const metrics = [measureOf(dataset, measure).name];
    const spec = yield* specifyTree(dataset, { groups, metrics });
    return yield* growTree(yield* fetchLeaves(dataset, spec));
  }
  const { rows } = await finishInSlices(grow());
  const pathOf = (row) => groups.slice(0, row[LEVEL]).map((name) => toText(row[name]));
  return rows.map((row) => JSON.stringify([pathOf(row), cell(row[measure])])).sort();
}

/** The figure of each of some shapes. */
export async function mapFrom(data, key, names, measure, where) {
  function* combine() {
    const { features } = squares(names);
    const shapes = { features, hidden: [], properties: propertyTable(features) };
    const shown = shownIn({ measure, label: measure });
    const filtered = yield* datasetFor(data, measure, where);
    const dataset = yield* withMeasures({ ...filtered, filters: [] }, shown);
    const combiner = new Combiner(dataset, yield* linkShapes(shapes, dataset, key, "name"), shown);
    return yield* combiner.combine(combiner.under(filtered));
  }
  const { table } = await finishInSlices(combine());
  return names.map((_, at) => cell(table.column(measure).get(at)));
}

/** Checks the views against the slow version. @param engineOf Gives an engine over `rows`, which are from `makeRows`. */
export function viewsAnswer(rows, engineOf) {
  const measures = anyMeasure.filter(({ text }) => !/size|land|^m(in|ax)\(/.test(text));
  const RUNS = { numRuns: Number(process.env.RUNS ?? 12) };
  const check = (test) => async () => {
    // One of each kind, and then any.
    const values = (name) => (own) => own.map((row) => row[name]).filter((one) => one !== null);
    const distinct = { text: "distinct(x)", of: (own) => new Set(values("x")(own)).size };
    const max = { text: "max(n)", of: (own) => values("n")(own).sort((a, b) => b - a)[0] ?? null };
    for (const measure of [distinct, max]) await test(measure);
    await forAll([measures], test, RUNS);
  };
  const slow = ({ of }, keep) => {
    const own = rows.filter(keep);
    return own.length > 0 ? cell(of(own)) : undefined;
  };
  /** Where there are no rows or no values, a chart draws either 0 or nothing. */
  const assertFigures = (found, expected) =>
    assert.deepEqual(
      found.map((one, at) => (expected[at] || one !== "0" ? one : "")),
      expected.map((one) => one ?? ""),
    );

  it(
    "draws the top categories, and one figure for all the others",
    check(async (measure) => {
      const asked = { by: "city", limit: 2, picked: ["Pune"], measure: measure.text };
      const { groups, total, keys } = await chartFrom(engineOf(), asked);
      const shown = groups.filter(({ isOther }) => !isOther).map(({ key }) => key);
      const expected = groups.map(({ key, isOther }) =>
        slow(measure, ({ city }) => (isOther ? !shown.includes(city) : city === key)),
      );
      assertFigures(total[0], expected);
      assert.ok(shown.includes("Pune"));
      assert.equal(keys.at(-1), `Other (${5 - shown.length})`);
      assert.deepEqual(await drawn(engineOf(), asked), await drawn(rows, asked));
    }),
  );

  it(
    "draws a trend in series, and a histogram",
    check(async (measure) => {
      for (const [by, grain] of [["at", "quarter"], ["at", "week"], ["n"]]) {
        const asked = { by, grain, color: "kind", measure: measure.text };
        const { groups, total, series } = await chartFrom(engineOf(), asked);
        const within = ({ start, end }, row) =>
          row[by] !== null && row[by] >= start && row[by] < end;
        const figuresOf = (keep) =>
          groups.map((group) => slow(measure, (row) => within(group, row) && keep(row)));
        assertFigures(
          total[0],
          figuresOf(() => true),
        );
        const [, figures] = series.find(([label]) => label === "b");
        assertFigures(
          figures,
          figuresOf(({ kind }) => kind === "b"),
        );
      }
    }),
  );

  it(
    "draws two periods as the page does",
    check(async ({ text: measure }) => {
      const periods = { time: "at", period: "2024-12-30..2024-12-31", compare: "year", measure };
      for (const view of [{ by: "at" }, { by: "city", limit: 2 }, { by: "n", color: "city" }]) {
        const asked = { ...periods, ...view };
        assert.deepEqual(await drawn(engineOf(), asked), await drawn(rows, asked));
      }
    }),
  );

  it(
    "gives every level of a tree",
    check(async (measure) => {
      const paths = rows.flatMap(({ kind, city }) => [[], [kind], [kind, city]]);
      const nodes = [...new Set(paths.map((path) => JSON.stringify(path.map(toText))))].map(
        (json) => {
          const path = JSON.parse(json);
          const isIn = (row) => path.every((key, at) => toText(row[["kind", "city"][at]]) === key);
          return JSON.stringify([path, slow(measure, isIn)]);
        },
      );
      assert.deepEqual(await treeFrom(engineOf(), ["kind", "city"], measure.text), nodes.sort());
    }),
  );

  it(
    "gives each shape of a map its figure",
    check(async (measure) => {
      const names = ["OSLO", "Lima", "Nowhere"];
      assert.deepEqual(
        await mapFrom(engineOf(), "city", names, measure.text),
        names.map(
          (name) => slow(measure, ({ city }) => city?.toUpperCase() === name.toUpperCase()) ?? "",
        ),
      );
    }),
  );
}

const [USERS, VISITS] = [500_000, 600_000];
const PLACES = ["East", "West", "North", "South", "WEST", "Atlantis"];

/** The same rows in SQL and here. A few users come back often, and the map has two spellings of West. */
const visitAt = (n) => ({
  visitor: `u${n < USERS ? n : (n * n) % 997}`,
  region: PLACES[n % 4],
  place: PLACES[n % 6],
  tier: n % 7 < 2 ? "paid" : "free",
  spend: (n * 7919) % 1009,
  seen: new Date(Date.UTC(2024, 0, 1 + (n % 366))),
});
const cases = (count) =>
  `CASE ${PLACES.slice(0, count)
    .map((name, at) => `WHEN n % ${count} = ${at} THEN '${name}'`)
    .join(" ")} ELSE '' END`;

/** @param numbers SQL for a table with a 64-bit column `n`, from 0 up to a count. */
const visitsSql = (
  numbers,
) => `SELECT concat('u', CAST(CASE WHEN n < ${USERS} THEN n ELSE n * n % 997 END AS VARCHAR)) AS visitor,
  ${cases(4)} AS region, ${cases(6)} AS place, CASE WHEN n % 7 < 2 THEN 'paid' ELSE 'free' END AS tier,
  n * 7919 % 1009 AS spend, CAST('2024-01-01' AS DATE) + CAST(n % 366 AS INTEGER) AS seen FROM ${numbers(VISITS)}`;

/** @param serveSelect Serves the rows of a SELECT, and gives the engine. */
export function viewsStaySmall(numbers, serveSelect) {
  describe(`views of ${USERS.toLocaleString("en")} users`, () => {
    let engine, page;
    before(async () => {
      engine = await serveSelect(visitsSql(numbers));
      page = (await finishInSlices(openData(Array.from({ length: VISITS }, (_, n) => visitAt(n)))))
        .engine;
    });

    const topTen = async () => {
      const { groups } = await chartFrom(page, { by: "visitor", measure: "spend" });
      return { visitor: groups.slice(0, 10).map(({ key }) => key) };
    };
    const regions = PLACES.slice(0, 4);
    const views = {};
    for (const measure of [
      "distinct(visitor)",
      "median(spend)",
      "sum(spend) / distinct(visitor)",
    ]) {
      Object.assign(views, {
        [`a chart of ${measure}`]: (data) => drawn(data, { by: "region", measure }),
        [`a trend of ${measure}`]: (data) => drawn(data, { by: "seen", color: "tier", measure }),
        [`a tree of ${measure}`]: (data) => treeFrom(data, ["region", "tier"], measure),
        [`a map of ${measure}`]: (data) => mapFrom(data, "place", regions, measure),
      });
    }
    Object.assign(views, {
      "a trend of distinct users by week": (data) =>
        drawn(data, { by: "seen", grain: "week", measure: "distinct(visitor)" }),
      "a chart of the top ten users": (data) => drawn(data, { by: "visitor", measure: "spend" }),
      "a chart of the top ten users by their median, and one that is picked": (data) =>
        drawn(data, { by: "visitor", measure: "median(spend)", picked: ["u499999"] }),
      "a chart with a series for each top user": (data) =>
        drawn(data, { by: "region", color: "visitor", measure: "spend" }),
      "a tree of the top ten users": (data, where) => treeFrom(data, ["visitor"], "spend", where),
      "a map of the top ten users": (data, where) =>
        mapFrom(data, "place", regions, "spend", where),
    });

    for (const [name, view] of Object.entries(views)) {
      it(`${name} is as in the page, from a few kB`, async (test) => {
        const where = view.length > 1 ? await topTen() : undefined;
        const spy = test.mock.method(globalThis, "fetch");
        const found = await view(engine, where);
        const responses = await Promise.all(spy.mock.calls.map(({ result }) => result));
        const bytes = responses.reduce(
          (sum, { headers }) => sum + +headers.get("content-length"),
          0,
        );
        test.diagnostic(`${responses.length} requests, ${bytes} bytes`);
        assert.deepEqual(found, await view(page, where));
        // A trend also asks which days have rows.
        const limit = /^a trend/.test(name) ? 15_000 : 2000;
        assert.ok(bytes > 0 && bytes < limit, `${bytes} bytes`);
      });
    }
  });
}
