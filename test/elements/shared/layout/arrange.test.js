import assert from "node:assert/strict";
import { describe, it } from "node:test";
import fc from "fast-check";
import { arrange } from "../../../../src/elements/shared/layout/arrange.ts";
import { forAll } from "../../../support/property.js";
import { checkDots } from "../../../support/swarm.js";

const rows = (length) => Array.from({ length }, () => ({}));
const side = fc.integer({ min: 1, max: 1000 });

describe("arrange", () => {
  for (const [layout, cover] of Object.entries({ grid: 0.75, hexpack: 0.85, spiral: 0.45 })) {
    it(`keeps a ${layout} inside its box, with no overlap`, () =>
      forAll([fc.integer({ min: 1, max: 300 }), side, side], (count, width, height) => {
        const { r, points } = arrange(rows(count), { layout, width, height });
        assert.equal(points.length, count);
        checkDots(points.map((point) => ({ ...point, r })));
        for (const { x, y } of points) assert.ok(Math.min(x, y, width - x, height - y) > r - 1e-6);
      }));

    it(`fills its box with a ${layout}`, () => {
      const { r } = arrange(rows(2500), { layout, width: 1, height: 1 });
      assert.ok(2500 * Math.PI * r * r > cover);
    });
  }

  it("sorts either way with blanks last, and leaves the data as it is", () => {
    const data = Object.freeze([10, null, -1, 9].map((age) => Object.freeze({ age })));
    const places = (options) =>
      arrange(data, { layout: "Grid", width: 4, height: 1, ...options }).points.map(
        ({ x }) => x - 0.5,
      );
    assert.deepEqual(places({ sort: "age" }), [2, 3, 0, 1]);
    assert.deepEqual(places({ sort: "age", ascending: false }), [0, 3, 2, 1]);
    assert.deepEqual(places({ sort: (_, index) => -index }), [3, 2, 1, 0]);
    assert.deepEqual(places({ ascending: false }), [3, 2, 1, 0]);
  });

  it("takes no rows, and names what is wrong", () => {
    const box = { layout: "grid", width: 1, height: 1 };
    assert.deepEqual(arrange([], box).points, []);
    assert.throws(() => arrange([], { ...box, layout: "hexpak" }), /No layout `hexpak`.*`hexpack`/);
    assert.throws(() => arrange([], { layout: "grid" }), /`width` and a `height`/);
    assert.throws(() => arrange([{ age: 1 }], { ...box, sort: "agee" }), /No column `agee`/);
  });
});
