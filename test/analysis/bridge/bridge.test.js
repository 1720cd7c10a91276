import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { seededRandom } from "../../../bench/data.js";
import { bridge, datafilter } from "../../../src/core.ts";
import { assertClose, labelsOf, ledger, orders, SIDES, standing } from "./support.js";

const GROUPS = ["city", "item", "hour", "discount"];

const run = (data, measure = "sales", more = {}) =>
  bridge({ data, measure, groups: GROUPS, ...SIDES, ...more });

const named = async (...args) => labelsOf(standing(await run(...args)));

const scaled = (has, factor) => (row) => void (has(row) && (row.sales *= factor));

describe("a log", () => {
  it("in which nothing changed gets ordinary steps from one column", async () => {
    const { steps, hasGeneralMove } = await run(orders(4000));
    assert.ok(steps.length > 0 && steps.every(({ standsOut }) => !standsOut));
    assert.equal(new Set(steps.map(({ terms }) => terms[0].column)).size, 1);
    assert.equal(hasGeneralMove, false);
  });

  it("has segments that moved in opposite ways both named", async () => {
    const data = orders(4000, (row) => {
      if (row.city === "Oslo") row.sales *= 1.3;
      if (row.city === "Lima" && row.item === "tea") row.sales *= 0.5;
    });
    assert.deepEqual(await named(data), ["Oslo", "Lima › tea"]);
  });

  it("in which all else grew names the segment that stood still", async () => {
    const result = await run(
      orders(
        4000,
        scaled(({ city }) => city !== "Cork", 1.4),
      ),
    );
    assert.deepEqual(labelsOf(standing(result)), ["Cork"]);
    assert.equal(result.hasGeneralMove, true);
  });

  it("has a step leave out the rows of one above it", async () => {
    const data = orders(6000, (row) => {
      if (row.city === "Oslo") row.sales *= 2;
      else if (row.item === "jam") row.sales *= 0.7;
    });
    const [oslo, jam] = standing(await run(data));
    assert.deepEqual([oslo.label, jam.label, jam.without], ["Oslo", "jam", [0]]);
    assert.deepEqual(
      datafilter(data, jam.filter),
      data.filter(({ item, city }) => item === "jam" && city !== "Oslo"),
    );
  });

  it("does not name a trifle, however sure it is", async () => {
    const data = orders(4000, (row) => void (row.sales *= 2));
    const free = { side: "then", city: "Bonn", item: "tea", hour: 1, discount: 0, sales: 1 };
    assert.deepEqual(await named([...data, ...Array(200).fill(free)]), []);
    assert.deepEqual(await named([...data, ...Array(200).fill({ ...free, sales: 99 })]), ["Bonn"]);
  });

  it("gives the same steps in any order of rows", async () => {
    const data = orders(
      2000,
      scaled(({ item }) => item === "oil", 0.5),
    );
    assert.deepEqual(await run(data.toReversed()), await run(data));
  });

  it("keeps to `limit`", async () => {
    const data = orders(
      2000,
      scaled(({ item }) => item === "oil", 0.5),
    );
    assert.deepEqual(labelsOf((await run(data, "sales", { limit: 1 })).steps), ["oil"]);
    const none = await run(data, "sales", { limit: 0 });
    assert.deepEqual([none.steps, none.rest], [[], none.gap]);
  });
});

describe("mix and rate", () => {
  const withDearOil = (rows) =>
    rows.map((row) => ({ ...row, sales: row.sales + (row.item === "oil" ? 100 : 0) }));

  it("put a segment that only shrank down to mix", async () => {
    const data = withDearOil(orders(4000, ({ item }, random) => item !== "oil" || random() < 0.4));
    const [oil, ...others] = standing(await run(data, "avg(sales)"));
    assert.deepEqual([oil.label, oil.namedFor, others], ["oil", "mix", []]);
    assert.ok(oil.mix < 0 && Math.abs(oil.rate) < -oil.mix / 10);
  });

  it("split a change of both at the midpoint", async () => {
    const data = [
      { side: "then", item: "tea", orders: 10, visits: 100 },
      { side: "now", item: "tea", orders: 90, visits: 300 },
      ...["jam", "oil", "rye"].flatMap((item) =>
        ["then", "now"].map((side) => ({ side, item, orders: 5, visits: 100 })),
      ),
    ];
    const [tea] = (await run(data, "sum(orders) / sum(visits)", { groups: ["item"] })).steps;
    assert.equal(tea.namedFor, "both");
    assertClose(tea.rate, ((1 / 4 + 1 / 2) / 2) * (0.3 - 0.1));
    assertClose(tea.mix, (1 / 2 - 1 / 4) * ((0.3 + 0.1) / 2 - 0.05));
  });
});

describe("a column of numbers", () => {
  for (const [label, has] of Object.entries({
    "hour 17 to 20": ({ hour }) => hour >= 17 && hour <= 20,
    "hour of 5 or less": ({ hour }) => hour <= 5,
    "discount of 0.3 or more": ({ discount }) => discount >= 0.3,
    "Pune › hour of 12 or more": ({ city, hour }) => city === "Pune" && hour >= 12,
  })) {
    it(`gives "${label}"`, async () => {
      const data = orders(6000, scaled(has, 0.5));
      const steps = standing(await run(data));
      assert.deepEqual(labelsOf(steps), [label]);
      assert.deepEqual(datafilter(data, steps[0].filter), data.filter(has));
    });
  }

  it("with many values is cut at round numbers", async () => {
    const weighed = ({ id }) => ((id * 7919) % 6000) / 60;
    const data = orders(
      6000,
      scaled((row) => weighed(row) >= 40 && weighed(row) < 60, 0.5),
    );
    const rows = data.map((row) => ({ ...row, weight: weighed(row) }));
    const [label] = await named(rows, "sales", { groups: ["city", "weight"] });
    assert.match(label, /^weight (39.5|40|40.5) to under (59.5|60|60.5)$/);
  });
});

describe("one-offs", () => {
  const order = { side: "now", city: "Graz", item: "rye", hour: 3, discount: 0 };

  it("are counted, and their filter gives just those rows", async () => {
    const large = [40_000, 39_000, 1000].map((sales) => ({ ...order, sales }));
    const data = [...orders(2000), ...large];
    const [{ oneOffs }] = (await run(data)).steps;
    assert.equal(oneOffs.count, 2);
    assert.deepEqual(datafilter(data, oneOffs.filter), large.slice(0, 2));
  });

  it("are found on the expected side too", async () => {
    const large = { ...order, side: "then", sales: 90_000 };
    const data = [...orders(2000), large];
    const [{ oneOffs }] = (await run(data, "avg(sales)")).steps;
    assert.deepEqual(datafilter(data, oneOffs.filter), [large]);
  });

  it("are not claimed where every row moved", async () => {
    const { steps } = await run(
      orders(
        2000,
        scaled(({ city }) => city === "Graz", 5),
      ),
    );
    assert.deepEqual([steps[0].label, steps[0].oneOffs], ["Graz", undefined]);
  });
});

describe("a ledger", () => {
  const lines = (data) => bridge({ data, measure: "cost", ...SIDES });

  it("that is met exactly but for two lines gives those two, however small one is", async () => {
    const changes = { "North Pay": 500, "West Tools": -1 };
    const { steps, rest } = await lines(ledger((cost, line) => cost + (changes[line] ?? 0)));
    assert.deepEqual(
      steps.map(({ label, gap, standsOut }) => [label, gap, standsOut]),
      [
        ["North › Pay", 500, true],
        ["West › Tools", -1, true],
      ],
    );
    assert.equal(rest, 0);
  });

  it("that is met exactly has no steps", async () => {
    const { steps, gap } = await lines(ledger((cost) => cost));
    assert.deepEqual([steps, gap], [[], 0]);
  });

  it("whose lines all grew alike has a general move and nothing that stands out", async () => {
    const result = await lines(ledger((cost) => cost * 1.1));
    assert.deepEqual([standing(result), result.hasGeneralMove], [[], true]);
  });

  it("of mere noise seldom has a line that stands out", async () => {
    const random = seededRandom(20_240_301);
    let alarms = 0;
    for (let round = 0; round < 40; round++) {
      const noisy = ledger((cost) => cost * (1 + (random() + random() + random() - 1.5) / 10));
      alarms += Number(standing(await lines(noisy)).length > 0);
    }
    assert.ok(alarms <= 4, `${alarms} of 40`);
  });
});

describe("a measure that cannot be split", () => {
  const data = orders(
    2000,
    scaled(({ city }) => city === "Kyiv", 3),
  );

  for (const measure of ["median(sales)", "max(sales)", "distinct(sales)"]) {
    it(`${measure} gets its largest movers, which do not add up`, async () => {
      const rows = measure.startsWith("distinct")
        ? data.map((row) => (row.sales > 150 ? { ...row, sales: 1 } : row))
        : data;
      const { steps, addsUp, kind } = await run(rows, measure, { groups: ["city"] });
      assert.deepEqual([steps[0].label, addsUp, kind], ["Kyiv", false, "other"]);
      assert.equal(steps[0].gap, steps[0].actual - steps[0].expected);
    });
  }
});

describe("bad input", () => {
  const data = orders(200);

  for (const [name, options, message] of [
    ["a side with no rows", { actual: "side=never" }, /no rows for `side=never`/],
    ["a side with no filter", { expected: "" }, /`expected` must be a filter/],
    ["a misspelt measure", { measure: "sum(sale)" }, /Did you mean `sales`/],
    ["a misspelt group", { groups: ["cty"] }, /Did you mean `city`/],
    ["groups as text", { groups: "city" }, /`groups` must be an array/],
    ["a negative limit", { limit: -1 }, /`limit` must be a whole number/],
    ["an unknown option", { group: [] }, /Did you mean `groups`/],
    [
      "a ratio with nothing above the line",
      {
        data: data.map((row) => ({ ...row, hour: row.side === "now" ? null : 1 })),
        measure: "sum(hour) / sum(sales)",
      },
      /no value for `side=now`: it has no numbers/,
    ],
    ["no rows", { data: [] }, /`data` has no rows/],
    [
      "a denominator of zero",
      { measure: "sum(sales) / sum(if(side == 'now', 0, 1))" },
      /no value for `side=now`: its denominator is zero/,
    ],
  ]) {
    it(`names ${name}`, () => assert.rejects(run(data, "sales", options), message));
  }

  it("refuses too many columns", async () => {
    const groups = Array.from({ length: 40 }, (_, at) => `hour + ${at}`);
    await assert.rejects(run(data, "sales", { groups }), /at most \d+ columns, and this has 40/);
  });

  it("refuses too many combinations", async () => {
    const many = Array.from({ length: 500_002 }, (_, at) => {
      return { side: at ? "now" : "then", a: `a${at % 1000}`, b: `b${Math.floor(at / 1000)}` };
    });
    const refused = run(many, "count()", { groups: ["a", "b"] });
    await assert.rejects(refused, /`a`, `b` occur in over 500,000 combinations/);
  });
});

describe("a signal", () => {
  it("that has fired stops the bridge before it starts", async () => {
    const signal = AbortSignal.abort();
    await assert.rejects(run(orders(20), "sales", { signal }), { name: "AbortError" });
  });

  it("stops it on the way, since it gives the event loop turns", async () => {
    const [data, controller] = [orders(100_000), new AbortController()];
    const running = run(data, "sales", { signal: controller.signal });
    setTimeout(() => controller.abort());
    await assert.rejects(running, { name: "AbortError" });
  });
});
