import assert from "node:assert/strict";
import { describe, it } from "node:test";
import fc from "fast-check";
import { balanceEdges } from "../../../../src/elements/radar-plot/layout/balance.ts";
import { distanceTo, overlap } from "../../../../src/data/geometry.ts";
import { groupRadar, layoutRadar } from "../../../../src/elements/radar-plot/layout/radar.ts";
import { packSwarm } from "../../../../src/elements/radar-plot/layout/swarm.ts";
import { Table } from "../../../../src/data/table/table.ts";
import { forAll } from "../../../support/property.js";
import { checkDots } from "../../../support/swarm.js";

const TURN = 2 * Math.PI;
const range = (length) => Array.from({ length }, (_, index) => index);
const group = (data, shape = {}) => groupRadar(Table.from(data), shape);
const frameOf = (width, height = width) => ({
  left: -width / 2,
  right: width / 2,
  top: -height / 2,
  bottom: height / 2,
});
const font = { lineHeight: 15, widthOf: (text) => 6.5 * text.length };
const layOut = (data, options = {}) =>
  layoutRadar(group(data, options), { frame: frameOf(600), font, textOf: String, ...options });

function check({ cells, points, r }, sizes) {
  const dots = cells.flatMap((cell) =>
    cell.members.map((row) => ({ ...points[row], r: r * (sizes?.[row] ?? 1), cell })),
  );
  checkDots(dots);
  assert.equal(Object.keys(points).length, dots.length);
  return dots;
}

/** Anything from a hair to a whole disc. */
const spread = (least, most) => fc.nat(1000).map((n) => least * (most / least) ** (n / 1000));
const sector = fc
  .tuple(
    fc.oneof(fc.constant(0), spread(0.1, 300)),
    spread(0.2, 300),
    fc.integer({ min: -7, max: 7 }),
    fc.oneof(fc.constantFrom(TURN, TURN / 2), spread(0.002, TURN)),
  )
  .map(([r0, depth, a0, span]) => ({ r0, r1: r0 + depth, a0, a1: a0 + span }));
const count = spread(1, 150).map(Math.round);

describe("packSwarm", () => {
  it("puts one dot for each row wholly inside any cell, with no overlap, the same each time", () =>
    forAll([sector, count, fc.boolean()], (shape, n, sized) => {
      const cells = [{ ...shape, members: range(n) }];
      const sizes = sized ? range(n).map((index) => 0.2 + 0.8 * ((index * 0.618) % 1)) : undefined;
      const swarm = packSwarm(cells, { cap: 1000, sizes });
      assert.equal(check({ cells, ...swarm }, sizes).length, n);
      assert.deepEqual(packSwarm(cells, { cap: 1000, sizes }), swarm);
    }));

  it("is as right when there are too many dots to relax", () =>
    forAll(
      [sector],
      (shape) => {
        const cells = [{ ...shape, members: range(4500) }];
        check({ cells, ...packSwarm(cells, { cap: 1000 }) });
      },
      { numRuns: 20 },
    ));

  it("comes near the best known packings", () => {
    const disc = { r0: 0, r1: 1, a0: 0, a1: TURN };
    const radius = (shape, n) => packSwarm([{ ...shape, members: range(n) }], { cap: 9 }).r;
    // The proven best radii for 1, 2, 7 and 19 circles in a circle, and for one in a quarter.
    const best = { 1: 1, 2: 1 / 2, 7: 1 / 3, 19: 1 / (1 + Math.SQRT2 + Math.sqrt(6)) };
    for (const [n, r] of Object.entries(best)) assert.ok(radius(disc, +n) > 0.9 * r, n);
    assert.ok(radius({ ...disc, a1: TURN / 4 }, 1) > 0.9 * (Math.SQRT2 - 1));
    // No packing covers more than 0.907 of an area.
    assert.ok(1000 * radius(disc, 1000) ** 2 > 0.66);
  });
});

describe("layoutRadar", () => {
  it("keeps 200 rows in one cell of eight spokes", () => {
    const layout = layOut(
      range(200).map(() => ({ level: "a", spoke: 3 })),
      { spokes: range(8) },
    );
    assert.equal(check(layout).length, 200);
    assert.equal(layout.cells[3].members.length, 200);
  });

  it("places every row, and shows labels whole in the frame and apart, at any size", () => {
    const name = fc
      .array(fc.constantFrom("a", "long", "Consulting", "x/y"), { minLength: 1, maxLength: 5 })
      .map((words) => words.join(" "));
    const rows = fc.array(fc.record({ level: fc.nat(5), spoke: name }), {
      minLength: 1,
      maxLength: 60,
      size: "max",
    });
    const side = fc.integer({ min: 120, max: 900 });
    return forAll(
      [rows, side, side],
      (data, width, height) => {
        const layout = layOut(data, { frame: frameOf(width, height) });
        assert.equal(check(layout).length, data.length);
        assert.ok(2 * layout.radius <= Math.min(width, height));
        const shown = layout.spokeLabels.filter(({ hidden }) => !hidden);
        shown.forEach((label, at) => {
          assert.ok(2 * Math.abs(label.x) + label.width <= width + 1e-6);
          assert.ok(2 * Math.abs(label.y) + label.height <= height + 1e-6);
          assert.ok(
            !shown
              .slice(0, at)
              .some((other) => overlap({ ...label, height: label.height - 4 }, other)),
          );
        });
      },
      { numRuns: 60 },
    );
  });

  it("keeps dots off the level labels", () => {
    const layout = layOut(
      range(900).map((i) => ({ level: ["low", "medium"][i % 2], spoke: i % 3 })),
    );
    for (const dot of check(layout)) assert.ok(distanceTo(layout.levelLabels, dot) >= dot.r - 1e-9);
  });

  it("caps the radius of a lone dot", () => {
    const { r, radius } = layOut([{ level: 1, spoke: 1 }]);
    assert.ok(r > radius / 30 && r < radius / 20);
  });

  it("fills the frame with spokes that cover only a quarter", () => {
    const frame = { left: -10, top: -10, right: 400, bottom: 400 };
    assert.ok(
      layOut([{ level: 1, spoke: 1 }], { frame, spokeScale: () => [90, 180] }).radius > 380,
    );
  });

  it("names a span that cannot be drawn", () => {
    const data = [{ level: "low", spoke: "x" }];
    assert.throws(() => layOut(data, { levelScale: () => undefined }), /`levelScale`.*`low`/);
    assert.throws(() => layOut(data, { levelScale: () => [5, 5] }), /`\[5,5\]`/);
    assert.throws(() => layOut(data, { spokeScale: () => [0, 400] }), /`spokeScale`.*one turn/);
    assert.throws(() => layOut(data, { frame: frameOf(0) }), /no room/);
  });
});

describe("groupRadar", () => {
  const levelsOf = (...values) => group(values.map((level) => ({ level, spoke: 1 }))).levels;

  it("keeps words in the order of the data, and sorts numbers and numbered names", () => {
    assert.deepEqual(levelsOf("low", "medium", "high"), ["low", "medium", "high"]);
    assert.deepEqual(levelsOf(10, 9, -1), [-1, 9, 10]);
    assert.deepEqual(levelsOf("Band 10", "Band 2"), ["Band 2", "Band 10"]);
  });

  it("gives blanks one level of their own, last", () => {
    assert.deepEqual(levelsOf(null, "a", "", undefined), ["a", null]);
  });

  it("matches 1 with '1', and counts the rows that a list leaves out", () => {
    const data = [1, 2, null].map((level) => ({ level, spoke: "x" }));
    const { members, omitted } = group(data, { levels: ["1", 1, "7"] });
    assert.deepEqual([members, omitted], [[[0], []], 2]);
  });

  it("refuses a wrong column, and more cells than can be drawn", () => {
    assert.throws(() => group([{ level: 1, spoke: 1 }], { level: "levl" }), /No column `levl`/);
    assert.throws(() => group(range(400).map((i) => ({ level: i, spoke: i }))), /400 levels/);
    assert.throws(
      () => group([{ level: 1, spoke: 1 }], { levels: "a" }),
      /`levels` must be a list/,
    );
  });
});

describe("balanceEdges", () => {
  const room = { radius: 200, hole: 0.2, minWidth: 15 };

  it("keeps cells even while the dots can be seen", () => {
    assert.deepEqual(
      balanceEdges(
        [
          [100, 1],
          [1, 1],
        ],
        room,
      ).spokes,
      [0, 0.5, 1],
    );
  });

  it("makes room for a crowded inner cell", () => {
    const loads = range(8).map((level) => range(12).map((spoke) => (level + spoke ? 2 : 400)));
    const data = loads.flatMap((row, level) =>
      row.flatMap((n, spoke) => range(n).map(() => ({ level, spoke }))),
    );
    const balanced = layOut(data, { edges: balanceEdges(loads, room) });
    check(balanced);
    assert.ok(balanced.r > 3 * layOut(data).r);
  });

  it("always gives rising edges from the hole to the rim, and round one turn", () => {
    const loads = fc.integer({ min: 1, max: 9 }).chain((length) => {
      const load = fc.oneof(fc.constant(0), fc.nat(5), fc.nat(50_000));
      return fc.array(fc.array(load, { minLength: length, maxLength: length }), { minLength: 1 });
    });
    return forAll([loads], (cells) => {
      const { levels, spokes } = balanceEdges(cells, room);
      assert.deepEqual([levels[0], spokes[0], spokes.at(-1)], [0.2, 0, 1]);
      assert.ok(Math.abs(levels.at(-1) - 1) < 1e-12);
      for (const edges of [levels, spokes])
        assert.ok(edges.every((edge, at) => !at || edge > edges[at - 1]));
    });
  });
});
